//===- Switches.h - Turning the engine's methods off --------------*- C -*-===//
//
// LAMTM_WITHOUT=shifts,blocks runs without those methods. The tape and the
// steps stay the same, so this shows what a method buys, or which one is at
// fault.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_SWITCHES_H
#define LAMTM_SIMULATE_CORE_SWITCHES_H

#include "Base.h"
#include <stdio.h>

/// In the order of the bits of CoreMethod.
static const char *const MethodNames[] = {
    "sweeps",      "summaries",   "walks",  "shifts",     "copy-loops",
    "memoisation", "macro-steps", "blocks", "run-length", "induction"};

enum { NumMethods = sizeof MethodNames / sizeof *MethodNames };

/// The bit of the method with the \p Length letters of \p Name, or else zero
/// and a warning.
static unsigned findMethod(const char *Name, size_t Length) {
  for (unsigned I = 0; I != NumMethods; ++I)
    if (strlen(MethodNames[I]) == Length &&
        !memcmp(MethodNames[I], Name, Length))
      return 1U << I;
  fprintf(stderr, "warning: LAMTM_WITHOUT has '%.*s', but the methods are:",
          (int)Length, Name);
  for (unsigned I = 0; I != NumMethods; ++I)
    fprintf(stderr, " %s", MethodNames[I]);
  fputc('\n', stderr);
  return 0;
}

static unsigned methodsOff(void) {
  unsigned Off = 0;
  const char *Rest = getenv("LAMTM_WITHOUT");
  while (Rest && *(Rest += strspn(Rest, ", "))) {
    size_t Length = strcspn(Rest, ", ");
    Off |= findMethod(Rest, Length);
    Rest += Length;
  }
  return Off;
}

#endif // LAMTM_SIMULATE_CORE_SWITCHES_H
