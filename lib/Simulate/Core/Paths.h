//===- Paths.h - The main loop, for each set of instructions ------*- C -*-===//

#ifndef LAMTM_SIMULATE_CORE_PATHS_H
#define LAMTM_SIMULATE_CORE_PATHS_H

#include "Stepping.h"

// NOLINTBEGIN(bugprone-macro-parentheses): Target is an attribute.
#define CORE_DEFINE_PATH(Path, Target, NearSegments)                           \
  Target CORE_NOINLINE size_t search##Path(struct Tape *T, struct Sweep *S,    \
                                           size_t First, int Way) {            \
    return Way > 0 ? searchSegments(T, S, First, CoreRight, scan##Path,        \
                                    probe##Path)                               \
                   : searchSegments(T, S, First, CoreLeft, scan##Path,         \
                                    probe##Path);                              \
  }                                                                            \
  static const struct Scanner Scanner##Path = {scan##Path, search##Path,       \
                                               NearSegments};                  \
  Target CORE_NOINLINE struct Advance copyLoop##Path(                          \
      struct Motion *M, size_t Row, size_t Head, uint64_t StepsLeft) {         \
    struct Action *Actions = M->Table.Actions;                                 \
    return rowHeader(Actions, Row)->CopyLoop.Way > 0                           \
               ? runCopyLoop(&M->Tape, Actions, Row, Head, StepsLeft,          \
                             CoreRight, &Scanner##Path)                        \
               : runCopyLoop(&M->Tape, Actions, Row, Head, StepsLeft,          \
                             CoreLeft, &Scanner##Path);                        \
  }                                                                            \
  Target static void stepAndSweep##Path(struct Motion *M) {                    \
    stepAndSweep(M, &Scanner##Path, copyLoop##Path);                           \
  }
// NOLINTEND(bugprone-macro-parentheses)

CORE_DEFINE_PATH(Portable, , 1)
#ifdef CORE_X86
CORE_DEFINE_PATH(AVX2, CORE_AVX2, 4)
CORE_DEFINE_PATH(AVX512, CORE_AVX512, 8)
#endif

static StepFunction *loopOf(enum CorePath Path) {
#ifdef CORE_X86
  if (Path != CorePortable)
    return Path == CoreAVX2 ? stepAndSweepAVX2 : stepAndSweepAVX512;
#endif
  (void)Path;
  return stepAndSweepPortable;
}

static enum CorePath defaultPath(void) {
  const char *Wanted = getenv("LAMTM_VECTOR");
  if (Wanted && !strcmp(Wanted, "portable"))
    return CorePortable;
#ifdef CORE_X86
  // Every processor that has BMI2 has LZCNT too.
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
    return __builtin_cpu_supports("avx512bw") &&
                   !(Wanted && !strcmp(Wanted, "avx2"))
               ? CoreAVX512
               : CoreAVX2;
#endif
  return CorePortable;
}

#endif // LAMTM_SIMULATE_CORE_PATHS_H
