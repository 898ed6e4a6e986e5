//===- Level.h - Choosing between stepping and macro steps --------*- C -*-===//
//
// A level is the machine in motion on one kind of symbol, cells or blocks, with
// its caches. It goes in slices. Each is made either by stepping, with or
// without memoisation, or by macro steps. The pace of either is the steps that
// it makes for a unit of work. The level uses the faster, and tries the other
// now and then.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_LEVEL_H
#define LAMTM_SIMULATE_CORE_LEVEL_H

#include "MacroSteps.h"
#include "Memoisation.h"

enum {
  /// Slices start short, so that even a short run finds its best method. Flat.
  FirstSliceWork = 1 << 8,
  /// The counter takes 1.3 times as long with a quarter, and 0.8 with four
  /// times, but a run would then answer a signal later.
  SliceWork = 1 << 15,
  /// Flat on the counter.
  WorkPerCachedMacroStep = 256,
  /// Stepping at this pace is not worth bettering. fact 6 is flat with 3, and
  /// takes 1.14 times as long with 48.
  GoodPace = 12,
  /// How many slices go by between trials of the slower method: few at first,
  /// while the cache is still filling. The counter takes 2.9 times as long if
  /// that is 2, and 7 times if it is 32. The other two are flat.
  EagerSlices = 128,
  EagerInterval = 8,
  TrialInterval = 32,
  /// How many slices memoisation gets to show its worth: at first, in later
  /// trials, and once it has. All are flat on fact 6.
  FirstMemoTrial = 64,
  MemoTrial = 4,
  MemoGrace = 32
};

enum Method { Stepping, MacroStepping };

struct Level {
  struct Motion Motion;
  StepFunction *Step;
  struct MacroStepCache *MacroSteps;
  struct MemoTable *Memos;
  /// The method of this slice, and the work that it is given.
  enum Method Method;
  int64_t Work;
  /// Over the last few slices of each method.
  double Pace[2];
  uint64_t MacroWork;
  unsigned Slices, MemoSlices;
  /// The work that memoisation has spared in this slice.
  int64_t Spared;
};

/// Forgets all that has been learnt of the rules. False for lack of memory.
static bool resetLevel(struct Level *L) {
  if (L->MacroSteps)
    memset(L->MacroSteps->MacroSteps, 0,
           sizeof(struct MacroStep) << L->MacroSteps->Bits);
  if (L->Memos)
    forgetMemos(L->Memos);
  L->Method = Stepping;
  L->Work = L->Work ? L->Work : FirstSliceWork;
  L->Pace[Stepping] = L->Pace[MacroStepping] = 0;
  L->MacroWork = L->Slices = L->MemoSlices = 0;
  return resetTable(&L->Motion.Table);
}

static void freeLevel(struct Level *L) {
  freeTape(&L->Motion.Tape);
  free(L->Motion.Table.Rows);
  free(L->Motion.Table.Actions);
  free(L->MacroSteps);
  free(L->Memos);
}

/// The caches are made only for a run that lasts, and it does without them if
/// there is no memory.
static void tryMemo(struct Level *L) {
  unsigned Slices = L->Memos ? MemoTrial : FirstMemoTrial;
  if (!L->Memos)
    L->Memos = calloc(1, sizeof *L->Memos);
  if (L->Memos && L->MemoSlices < Slices)
    L->MemoSlices = Slices;
}

static enum Method chooseMethod(struct Level *L) {
  unsigned Interval = ++L->Slices < EagerSlices ? EagerInterval : TrialInterval;
  bool Trial = L->Slices % Interval == 0;
  if (L->Pace[MacroStepping] > L->Pace[Stepping])
    return Trial ? Stepping : MacroStepping;
  if (Trial && mayUse(&L->Motion.Table, CoreMemoisation))
    tryMemo(L);
  if (!Trial || !mayUse(&L->Motion.Table, CoreMacroSteps) ||
      L->Pace[Stepping] >= GoodPace * L->Motion.Table.Rules.Width)
    return Stepping;
  if (!L->MacroSteps)
    L->MacroSteps = calloc(1, sizeof *L->MacroSteps);
  return L->MacroSteps ? MacroStepping : Stepping;
}

/// Lets the cache of macro steps grow with the work done on it.
static void sizeMacroStepCache(struct Level *L) {
  struct MacroStepCache *Cache = L->MacroSteps;
  Cache->Bits = Cache->Bits ? Cache->Bits : FewestCacheBits;
  L->MacroWork += (uint64_t)L->Work;
  while (Cache->Bits < MostCacheBits &&
         L->MacroWork >> Cache->Bits > WorkPerCachedMacroStep)
    doubleMacroStepCache(Cache);
}

static void beginSlice(struct Level *L) {
  L->Method = chooseMethod(L);
  if (L->Method == MacroStepping)
    sizeMacroStepCache(L);
  L->Motion.WorkLeft = L->Work;
  L->Spared = 0;
}

/// Goes on by the slice's method, and says so, unless the next step needs care.
/// The head may end on the edge.
static inline bool hurry(struct Level *L) {
  struct Motion *M = &L->Motion;
  if (!canAct(M) || !hasAction(&M->Table, M->Row, M->Tape.Cells[M->Head]))
    return false;
  if (L->Method == MacroStepping) {
    if (!makeMacroSteps(M, L->MacroSteps, L->Step))
      L->Step(M);
  } else if (L->MemoSlices) {
    L->Spared += stepWithMemos(M, L->Memos, L->Step);
  } else {
    L->Step(M);
  }
  return true;
}

/// Returns the work that the slice took to make \p Steps.
static uint64_t endSlice(struct Level *L, uint64_t Steps) {
  const struct Motion *M = &L->Motion;
  CORE_ASSERT(isTapeSound(&M->Tape, M->Head, M->Head));
  int64_t Work = L->Work - M->WorkLeft;
  if (M->WorkLeft > 0) {
    // A slice that was cut short does not count.
    L->Slices -= L->Slices > 0;
    return (uint64_t)Work;
  }
  // One slow slice, as after a cache has grown, must not unseat a method.
  L->Pace[L->Method] = (L->Pace[L->Method] + (double)Steps / (double)Work) / 2;
  if (L->Spared > L->Work / 8 && L->MemoSlices <= MemoGrace)
    L->MemoSlices = MemoGrace;
  else if (L->MemoSlices)
    --L->MemoSlices;
  if (L->Work < SliceWork)
    L->Work += L->Work / 8;
  return (uint64_t)Work;
}

#endif // LAMTM_SIMULATE_CORE_LEVEL_H
