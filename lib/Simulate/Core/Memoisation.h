//===- Memoisation.h - Replaying work that was done before --------*- C -*-===//
//
// A machine that interprets a program does the same intricate work again and
// again, in sweeps too short to gain much from. So the engine looks for a memo
// (see MemoTable.h) that fits the cells round the head, and replays it. To
// record a new one, it puts edge symbols round the window, and steps until the
// head meets one.
//
// This suits reduction by name, which repeats its contractions. By need there
// is little to repeat.
//
// Most states are poor places to look. So each keeps its payoff: the work that
// memos have spared there, less what the look-ups took, times 64. A state whose
// payoff is negative is passed over, and gains 1 each time, so that it is tried
// again in the end.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_MEMOISATION_H
#define LAMTM_SIMULATE_CORE_MEMOISATION_H

#include "MemoTable.h"
#include "Stepping.h"

enum {
  /// Estimates, from the loads and branches of each.
  MemoWork = 10,
  StrideWork = 2,
  /// A window goes on growing at once while each stride adds this much work.
  /// Both are flat on fact 6.
  FruitfulWork = 64,
  WidestWindow = 256,
  /// fact 6 takes 2.1 times as long with 16, and 1.25 times with 256.
  PayoffPerWork = 64,
  /// The most that a state can save up. Flat.
  MostPayoff = 1 << 19
};

static uint8_t putEdge(struct Tape *T, size_t Index) {
  uint8_t Hidden = T->Cells[Index];
  T->Cells[Index] = T->Edge;
  forgetSummary(T, Index);
  return Hidden;
}

/// Steps on from the end of \p E, which began at \p Start, and makes it into
/// its extension. Says whether the head got out of the wider window.
static bool stepThroughExtension(struct Motion *M, StepFunction *Step,
                                 size_t Start, struct Memo *E) {
  struct Tape *T = &M->Tape;
  memcpy(E->Added, T->Cells + Start + E->Beyond, StrideCells);
  if (E->Beyond < E->Begin)
    E->Begin -= StrideCells;
  else
    E->End += StrideCells;
  size_t LeftEdge = Start + E->Begin - 1, RightEdge = Start + E->End;
  uint8_t OnLeft = putEdge(T, LeftEdge), OnRight = putEdge(T, RightEdge);
  uint64_t StepsLeft = M->StepsLeft;
  int64_t WorkLeft = M->WorkLeft;
  Step(M);
  T->Cells[LeftEdge] = OnLeft;
  T->Cells[RightEdge] = OnRight;

  E->Steps += StepsLeft - M->StepsLeft;
  // Without the edge symbol, a sweep would not have been cut in two.
  E->Work += (int32_t)(WorkLeft - M->WorkLeft) - SweepWork;
  E->NextRow = (uint32_t)M->Row;
  E->Exit = (int16_t)(M->Head - Start);
  E->Beyond = (int16_t)(M->Head == LeftEdge ? E->Begin - StrideCells : E->End);
  return M->Head == LeftEdge || M->Head == RightEdge;
}

CORE_NOINLINE void recordExtensions(struct Motion *M, struct MemoTable *Memos,
                                    StepFunction *Step, size_t Start,
                                    const struct Memo *Last) {
  while (Last->End - Last->Begin < WidestWindow) {
    struct Memo New = *Last;
    New.Origin = originAfter(Last);
    if (!stepThroughExtension(M, Step, Start, &New))
      return;
    bool Fruitful = New.Work - Last->Work >= FruitfulWork;
    Last = remember(Memos, &New, M->Tape.Cells + Start);
    if (!Last || !Fruitful)
      return;
  }
}

static inline void replay(struct Motion *M, const struct Memo *E) {
  size_t First = M->Head + E->Begin, Count = (size_t)(E->End - E->Begin);
  uint8_t *Window = M->Tape.Cells + First;
  for (size_t I = 0; I < Count; I += StrideCells)
    memcpy(Window + I, cellsAfter(E) + I, StrideCells);
  forgetSummaries(&M->Tape, First, First + Count - 1);
  M->Head += E->Exit;
  M->Row = E->NextRow;
  M->StepsLeft -= E->Steps;
}

/// Replays the longest memo that fits the tape, and perhaps records extensions
/// of it. Returns the work that this spared, less what it took.
static int32_t runMemo(struct Motion *M, struct MemoTable *Memos,
                       StepFunction *Step) {
  const size_t Start = M->Head;
  const uint8_t *Cells = M->Tape.Cells + Start;
  struct Memo First = EmptyMemo, *E = &First;
  First.NextRow = (uint32_t)M->Row;
  int32_t Work = MemoWork + StrideWork;
  for (struct Memo *Extension; (Extension = findExtension(Memos, E, Cells));
       Work += StrideWork)
    E = Extension;
  M->WorkLeft -= Work;
  if (E->Steps > M->StepsLeft)
    return -Work;
  int32_t Spared = E->Work - Work;
  bool Wanted = wantsExtension(Memos, E, Cells);
  if (E->Steps)
    replay(M, E);
  if (Wanted)
    recordExtensions(M, Memos, Step, Start, E);
  return Spared;
}

/// Steps to a state whose payoff is good, and tries a memo there. Returns the
/// work that this spared.
static int32_t stepWithMemos(struct Motion *M, struct MemoTable *Memos,
                             StepFunction *Step) {
  M->SeeksMemo = true;
  Step(M);
  M->SeeksMemo = false;
  struct RowHeader *Header = rowHeader(M->Table.Actions, M->Row);
  // Which carrier is at work is an accident of the tape.
  if (Header->IsCarrier)
    Header->Payoff = INT32_MIN;
  if (Header->Payoff < 0)
    return 0;
  int32_t Spared = runMemo(M, Memos, Step);
  int64_t Payoff = Header->Payoff + (int64_t)Spared * PayoffPerWork;
  Header->Payoff = (int32_t)(Payoff < MostPayoff ? Payoff : MostPayoff);
  return Spared;
}

#endif // LAMTM_SIMULATE_CORE_MEMOISATION_H
