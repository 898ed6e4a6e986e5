//===- CopyLoop.h - Moving or copying a string, a cell a trip -----*- C -*-===//
//
// A machine transports a string with a copy loop. One state picks up a cell and
// leaves a mark; a state for that symbol sweeps on to the destination and puts
// it down there; and a shift on the way back makes room for the next.
//
//   a move:      ab>c<w^    becomes    a>b<w^c
//   a copy:   _Fab>c<*w^    becomes   Fa>b<*cw^c
//   an append:   *>a<bw__   becomes    a*>b<wa_
//
// A move shifts only as far as the mark. A copy takes its mark `*` along, and
// shifts until it meets some other symbol, from where it sweeps back to the
// mark. An append is a copy that needs no room, as its destination is blank
// tape. Every trip is as long as the last, so many come to a few calls of
// memmove.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_COPYLOOP_H
#define LAMTM_SIMULATE_CORE_COPYLOOP_H

#include "Shift.h"

enum {
  /// Flat on fact 6.
  MostTrips = 1024,
  /// An estimate: two sweeps and three calls of memmove.
  CopyLoopWork = 16
};

/// Finds the rule by which \p State, going \p Way, puts \p Carried down on some
/// other symbol and turns back.
static const struct CoreRule *findDest(const struct CoreRulebook *Book,
                                       uint32_t State, unsigned Carried,
                                       int Way) {
  for (size_t I = Book->FirstRule[State]; I < Book->FirstRule[State + 1]; ++I)
    if (Book->Rules[I].Write == (int)Carried && Book->Rules[I].Move == -Way)
      return &Book->Rules[I];
  return NULL;
}

/// Whether action \p A on \p Carried begins a trip, which \p F then describes.
/// This learns the states of the trip, and so may move all rows.
static bool findCopyLoop(struct Table *T, struct Action A, unsigned Carried,
                         struct CopyLoop *F) {
  const struct CoreRulebook *Book = T->Rules.Book;
  uint32_t Outward = stateOf(T, A.NextRow);
  const struct CoreRule *PutBack = findRule(Book, Outward, A.Write);
  bool Copies =
      PutBack && PutBack->Move == A.Way && PutBack->Write == (int)Carried;
  F->Kind = Copies ? CopyingLoop : MovingLoop;
  if (Copies)
    Outward = PutBack->Next;
  const struct CoreRule *Dest = findDest(Book, Outward, Carried, A.Way);
  if (!Dest || !learnFamily(T, Dest->Next, Dest->First, -A.Way))
    return false;
  F->Way = A.Way;
  F->Mark = A.Write;
  F->Dest = Dest->First;
  F->ReturnRow = T->Rows[Dest->Next];
  F->OutwardRow = rowOf(T, Outward);
  if (!F->OutwardRow)
    return false;

  const struct SymbolSet *Passes =
      &rowSweep(T->Actions, F->OutwardRow, A.Way)->Passes;
  const struct SymbolSet *Shifts =
      &rowHeader(T->Actions, F->ReturnRow)->Shifts.Passes;
  // A copy's later trips pass what the earlier ones have put back.
  return includesSymbols(Shifts, Passes) &&
         hasSymbol(Shifts, F->Mark) == Copies &&
         (!Copies || hasSymbol(Passes, Carried));
}

/// As findCopyLoop(), for the action of \p Row on \p Carried and an append.
static bool findAppend(struct Table *T, size_t Row, unsigned Carried,
                       struct CopyLoop *F) {
  const struct CoreRulebook *Book = T->Rules.Book;
  const struct Action A = T->Actions[Row + Carried];
  const int Way = -A.Way;
  const struct CoreRule *PutBack =
      findRule(Book, stateOf(T, A.NextRow), A.Write);
  if (!PutBack || PutBack->Move != Way || PutBack->Write != (int)Carried)
    return false;
  const struct CoreRule *Dest = findRule(Book, PutBack->Next, 0);
  if (!Dest || Dest->Move != Way || Dest->Write != (int)Carried)
    return false;
  const struct CoreRule *Land = findRule(Book, Dest->Next, A.Write);
  if (!Land || Land->Move != Way || Land->Write != CoreKeep ||
      Land->Next != stateOf(T, Row))
    return false;
  *F = (struct CopyLoop){
      .Mark = A.Write, .Way = (int8_t)Way, .Kind = AppendingLoop};
  if (!(F->OutwardRow = rowOf(T, PutBack->Next)) ||
      !(F->ReturnRow = rowOf(T, Dest->Next)))
    return false;
  const struct SymbolSet *Out =
      &rowSweep(T->Actions, F->OutwardRow, Way)->Passes;
  const struct SymbolSet *Back =
      &rowSweep(T->Actions, F->ReturnRow, -Way)->Passes;
  return hasSymbol(Out, F->Mark) && hasSymbol(Out, Carried) &&
         hasSymbol(Back, F->Dest) && hasSymbol(Back, Carried);
}

static bool sameRoute(struct Action *Actions, const struct CopyLoop *F,
                      const struct CopyLoop *G) {
  return F->Way == G->Way && F->Kind == G->Kind && F->Mark == G->Mark &&
         F->Dest == G->Dest && F->ReturnRow == G->ReturnRow &&
         !memcmp(&rowSweep(Actions, F->OutwardRow, F->Way)->Passes,
                 &rowSweep(Actions, G->OutwardRow, G->Way)->Passes,
                 sizeof(struct SymbolSet));
}

/// Adds \p Carried to the copy loop of \p Row, if its action begins a trip of
/// it.
static void learnCarried(struct Table *T, size_t Row, unsigned Carried) {
  struct CopyLoop New = {{{0}}, 0, 0, 0, 0, 0, 0};
  // On blocks the trips would differ in their steps.
  if (!mayUse(T, CoreCopyLoops) || T->Rules.Width > 1 ||
      Carried >= SweepableSymbols ||
      T->Actions[Row + Carried].Kind != MoveAction ||
      !(findCopyLoop(T, T->Actions[Row + Carried], Carried, &New) ||
        findAppend(T, Row, Carried, &New)))
    return;
  struct CopyLoop *F = &rowHeader(T->Actions, Row)->CopyLoop;
  if (!F->Way)
    *F = New;
  if (!sameRoute(T->Actions, F, &New))
    return;
  toggleSymbol(&F->Takes, Carried);
  T->Actions[Row + Carried].Kind = CopyLoopAction;
}

/// The way between the head and the destination, as the tape now lies.
struct Crossing {
  /// The shift back from the destination ends on the cell Turn.
  size_t Dest, Turn;
  /// How many trips in a row go this way. It may be none.
  size_t Trips;
};

/// What ends the shift from the destination, when it reads \p Read holding \p
/// InHand.
static inline const struct Action *endOfShift(const struct Action *Actions,
                                              const struct CopyLoop *F,
                                              unsigned InHand, unsigned Read) {
  return &Actions[Actions[F->ReturnRow + InHand].NextRow + Read];
}

static inline bool isAction(const struct Action *A, unsigned Write, int Way) {
  return A->Way == Way && A->Write == Write;
}

/// Whether the trip of a move ends in \p Row again, given the cell that is next
/// to the mark.
static inline bool comesBack(struct Action *Actions, size_t Row,
                             unsigned InHand) {
  const struct CopyLoop *F = &rowHeader(Actions, Row)->CopyLoop;
  const struct Action *Land = endOfShift(Actions, F, InHand, F->Mark);
  return isAction(Land, InHand, -F->Way) && Land->NextRow == Row;
}

/// Narrows \p C to the trips that a copy can make.
CORE_INLINE void planCopy(struct Tape *T, struct Action *Actions, size_t Row,
                          size_t Head, int Way, const struct Scanner *Scanner,
                          struct Crossing *C) {
  const struct CopyLoop *F = &rowHeader(Actions, Row)->CopyLoop;
  const uint8_t *Cells = T->Cells;
  size_t Behind = countAmong(&rowHeader(Actions, F->ReturnRow)->Shifts.Passes,
                             Cells + Head, -Way, Scanner->Scan, UINT64_MAX);
  C->Turn = Head - Behind * Way;
  // The last cell to be shifted is in hand at the turn, and is never taken.
  size_t Most = C->Trips < Behind ? C->Trips : Behind - 1;
  C->Trips = 0;

  unsigned InHand = Cells[C->Turn + Way];
  const struct Action *Turn = endOfShift(Actions, F, InHand, Cells[C->Turn]);
  if (!isAction(Turn, InHand, Way))
    return;
  // Nothing has been shifted yet, so the mark is still just past the head.
  size_t Found = endOfSweep(T, rowSweep(Actions, Turn->NextRow, Way),
                            C->Turn + Way, Way, Scanner);
  const struct Action *Land = &Actions[Turn->NextRow + F->Mark];
  if (Found != Head + Way || !isAction(Land, F->Mark, -Way) ||
      Land->NextRow != Row)
    return;
  // Each trip shifts into one more cell, which must be like the first.
  while (C->Trips < Most && Cells[C->Turn - C->Trips * Way] == Cells[C->Turn])
    ++C->Trips;
}

/// The lowest of the \p Count cells from \p First on, going \p Way.
static inline uint8_t *lowestCell(uint8_t *First, size_t Count, int Way) {
  return Way > 0 ? First : First - Count + 1;
}

/// Leaves the tape as the trips of \p C would, and returns the head.
CORE_INLINE size_t makeTrips(struct Tape *T, const struct CopyLoop *F,
                             size_t Head, int Way, const struct Crossing *C) {
  uint8_t *Cells = T->Cells, Taken[MostTrips];
  const size_t Trips = C->Trips, Length = (C->Dest - C->Turn) * Way;
  const ptrdiff_t Back = -Way * (ptrdiff_t)Trips;
  uint8_t *Shifted = lowestCell(Cells + C->Dest, Length, -Way);
  memcpy(Taken, lowestCell(Cells + Head, Trips, -Way), Trips);
  memmove(Shifted + Back, Shifted, Length);
  memcpy(lowestCell(Cells + C->Dest, Trips, -Way), Taken, Trips);
  Head += Back;
  if (F->Kind == CopyingLoop) {
    memcpy(lowestCell(Cells + Head + Way, Trips, -Way), Taken, Trips);
    Head += Back;
    Cells[Head + Way] = F->Mark;
  }
  size_t Farthest = C->Turn + Back + Way;
  forgetSummaries(T, Way > 0 ? Farthest : C->Dest,
                  Way > 0 ? C->Dest : Farthest);
  return Head;
}

/// Where a run of trips leaves the head. With no steps, nothing was done.
struct Advance {
  size_t Head;
  uint64_t Steps;
  /// The whole segments that were moved.
  size_t Shifted;
};

/// What the trips of an append have done.
struct Appended {
  size_t Trips;
  uint64_t Steps;
  /// The summary bits of what they wrote.
  uint64_t Bits;
};

/// Makes trips of the append \p F, whose way from \p Head to the blank \p Dest,
/// which is \p Length cells on, and back to the mark is known to be clear.
CORE_INLINE struct Appended appendCells(const struct CopyLoop *F, uint8_t *Head,
                                        uint8_t *Dest, size_t Length,
                                        uint64_t StepsLeft, int Way) {
  const uint64_t TripSteps = 2 * (uint64_t)Length + 5;
  struct Appended Done = {0, 0, summaryBit(F->Mark)};
  for (; Done.Trips < lesser(Length, ScanCells - 1) &&
         hasSymbol(&F->Takes, *Head) && Dest[Way] == F->Dest &&
         StepsLeft - Done.Steps >= TripSteps;
       Head += Way, Dest += Way, ++Done.Trips, Done.Steps += TripSteps) {
    Done.Bits |= summaryBit(Head[-Way] = *Dest = *Head);
    *Head = F->Mark;
  }
  return Done;
}

CORE_NOINLINE struct Advance runAppend(struct Tape *T, struct Action *Actions,
                                       size_t Row, size_t Head,
                                       uint64_t StepsLeft, int Way,
                                       const struct Scanner *Scanner) {
  const struct CopyLoop *F = &rowHeader(Actions, Row)->CopyLoop;
  const size_t Mark = Head - Way;
  size_t Dest =
      endOfSweep(T, rowSweep(Actions, F->OutwardRow, Way), Head, Way, Scanner);
  if (T->Cells[Mark] != F->Mark || T->Cells[Dest] != F->Dest ||
      endOfSweep(T, rowSweep(Actions, F->ReturnRow, -Way), Dest, -Way,
                 Scanner) != Mark)
    return (struct Advance){Head, 0, 0};
  struct Appended Done = appendCells(F, T->Cells + Head, T->Cells + Dest,
                                     (Dest - Head) * Way, StepsLeft, Way);
  noteBits(T, Mark, Done.Bits);
  noteBits(T, Mark + Done.Trips * Way, Done.Bits);
  noteBits(T, Dest, Done.Bits);
  noteBits(T, Dest + Done.Trips * Way, Done.Bits);
  return (struct Advance){Head + Done.Trips * Way, Done.Steps, 0};
}

/// Makes as many trips as it can of the copy loop of \p Row, which goes \p Way.
CORE_INLINE struct Advance runCopyLoop(struct Tape *T, struct Action *Actions,
                                       size_t Row, size_t Head,
                                       uint64_t StepsLeft, int Way,
                                       const struct Scanner *Scanner) {
  struct Advance Made = {Head, 0, 0};
  const struct CopyLoop *F = &rowHeader(Actions, Row)->CopyLoop;
  const uint8_t *Cells = T->Cells;
  if (F->Kind == AppendingLoop)
    return runAppend(T, Actions, Row, Head, StepsLeft, Way, Scanner);
  const bool Copies = F->Kind == CopyingLoop;
  if (Copies && Cells[Head + Way] != F->Mark)
    return Made;
  struct Crossing C = {0, Head, 0};
  C.Dest = endOfSweep(T, rowSweep(Actions, F->OutwardRow, Way),
                      Head + (Copies ? Way : 0), Way, Scanner);
  if (Cells[C.Dest] != F->Dest)
    return Made;
  C.Trips = countAmong(&F->Takes, Cells + Head, -Way, Scanner->Scan, MostTrips);
  if (Copies)
    planCopy(T, Actions, Row, Head, Way, Scanner, &C);
  else if (!comesBack(Actions, Row, Cells[Head + Way]))
    return Made;

  size_t Length = (C.Dest - C.Turn) * Way;
  uint64_t TripSteps = 2 * (uint64_t)Length + !Copies;
  if (CORE_RARELY(C.Trips * TripSteps > StepsLeft))
    C.Trips = (size_t)(StepsLeft / TripSteps);
  if (!C.Trips)
    return Made;
  Made.Head = makeTrips(T, F, Head, Way, &C);
  Made.Steps = C.Trips * TripSteps;
  Made.Shifted = Length / SegmentCells;
  return Made;
}

#endif // LAMTM_SIMULATE_CORE_COPYLOOP_H
