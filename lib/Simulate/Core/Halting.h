//===- Halting.h - Machines that have no way to halt --------------*- C -*-===//
//
// A run can enter only the states that its rules lead to, and meet only the
// blank, the symbols on its tape and those that its rules write. If each such
// state has a rule that goes on for each such symbol, the run never halts.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_HALTING_H
#define LAMTM_SIMULATE_CORE_HALTING_H

#include "Rules.h"

/// The states and the symbols that a run may meet, in the order found.
struct Prospects {
  uint32_t *States, NumStates;
  /// By state: 0 until it is found, then one more than the symbols tried in it.
  uint32_t *Tried;
  uint8_t Symbols[UINT8_MAX + 1];
  bool HasSymbol[UINT8_MAX + 1];
  uint32_t NumSymbols;
};

static void addProspect(struct Prospects *P, uint32_t State, uint8_t Symbol) {
  if (!P->Tried[State]) {
    P->Tried[State] = 1;
    P->States[P->NumStates++] = State;
  }
  if (!P->HasSymbol[Symbol]) {
    P->HasSymbol[Symbol] = true;
    P->Symbols[P->NumSymbols++] = Symbol;
  }
}

/// Adds all that the prospects lead to. False as soon as one of them halts.
static bool closeProspects(struct Prospects *P,
                           const struct CoreRulebook *Book) {
  for (uint32_t Known = 0; Known != P->NumSymbols;) {
    Known = P->NumSymbols;
    for (uint32_t I = 0; I != P->NumStates; ++I)
      for (uint32_t State = P->States[I]; P->Tried[State] <= P->NumSymbols;) {
        uint8_t Read = P->Symbols[P->Tried[State]++ - 1];
        const struct CoreRule *R = findRule(Book, State, Read);
        if (!R || R->Move == CoreHalt)
          return false;
        addProspect(P, R->Next, symbolWritten(R, Read));
      }
  }
  return true;
}

static bool cannotHalt(const struct CoreRulebook *Book,
                       const struct CoreRun *Run) {
  struct Prospects P = {NULL, 0, NULL, {0}, {false}, 0};
  if (!(P.States = calloc(Book->NumStates, 2 * sizeof *P.States)))
    return false;
  P.Tried = P.States + Book->NumStates;
  addProspect(&P, Run->State, 0);
  // Most machines are seen to have a way out before their tape is looked at.
  bool Endless = closeProspects(&P, Book);
  for (size_t I = 0; Endless && I != Run->NumCells; ++I)
    addProspect(&P, Run->State, Run->Cells[I]);
  Endless = Endless && closeProspects(&P, Book);
  free(P.States);
  return Endless;
}

#endif // LAMTM_SIMULATE_CORE_HALTING_H
