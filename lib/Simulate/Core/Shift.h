//===- Shift.h - Moving a stretch of tape along by one cell -------*- C -*-===//
//
// A machine opens or closes a gap with a family of carriers, one state for each
// symbol. A carrier writes its own symbol, moves on, and becomes the carrier of
// the symbol that it read. All of that comes to one scan and one memmove.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_SHIFT_H
#define LAMTM_SIMULATE_CORE_SHIFT_H

#include "Table.h"

struct Family {
  int Way;
  struct SymbolSet Symbols;
  uint32_t Carriers[SweepableSymbols];
};

/// Whether the carrier of \p Carried does its duty on reading \p Read.
static bool carries(const struct RuleSource *Rules, const struct Family *F,
                    unsigned Carried, unsigned Read) {
  struct Transition R = transitionOf(Rules, F->Carriers[Carried], Read);
  return R.Steps && R.Move == F->Way && R.Next == F->Carriers[Read] &&
         R.Write == Carried;
}

/// Finds a family in which \p State carries \p Own, if there is one.
static bool findFamily(const struct RuleSource *Rules, uint32_t State,
                       unsigned Own, struct Family *F) {
  unsigned Members[SweepableSymbols] = {Own}, NumMembers = 1;
  F->Carriers[Own] = State;
  if (!carries(Rules, F, Own, Own))
    return false;
  toggleSymbol(&F->Symbols, Own);
  for (unsigned New = 0; New < Rules->NumSymbols && New < SweepableSymbols;
       ++New) {
    struct Transition R = transitionOf(Rules, State, New);
    if (!R.Steps || New == Own)
      continue;
    F->Carriers[New] = R.Next;
    bool Fits = carries(Rules, F, New, New);
    for (unsigned I = 0; Fits && I < NumMembers; ++I)
      Fits = carries(Rules, F, Members[I], New) &&
             carries(Rules, F, New, Members[I]);
    if (!Fits)
      continue;
    toggleSymbol(&F->Symbols, New);
    Members[NumMembers++] = New;
  }
  return NumMembers > 1;
}

/// Fills in the shift actions of the carrier of \p Own, unless it has some.
static void learnCarrier(struct Table *T, const struct Family *F,
                         unsigned Own) {
  size_t Row = T->Rows[F->Carriers[Own]];
  struct RowHeader *Header = rowHeader(T->Actions, Row);
  if (Header->IsCarrier)
    return;
  Header->IsCarrier = true;
  Header->Shifts.Passes = F->Symbols;
  describeSweep(&T->Rules, &Header->Shifts);
  for (unsigned Read = 0; Read < SweepableSymbols; ++Read) {
    if (!hasSymbol(&F->Symbols, Read))
      continue;
    uint8_t Steps = transitionOf(&T->Rules, F->Carriers[Own], Read).Steps;
    struct Action A = {T->Rows[F->Carriers[Read]], ShiftAction, (uint8_t)Own,
                       Steps, (int8_t)F->Way};
    T->Actions[Row + Read] = A;
  }
}

/// Whether \p State carries \p Own along \p Way, in a family that is now
/// learnt.
static bool learnFamily(struct Table *T, uint32_t State, unsigned Own,
                        int Way) {
  if (Own >= SweepableSymbols || !mayUse(T, CoreShifts))
    return false;
  size_t Row = T->Rows[State];
  if (Row && rowHeader(T->Actions, Row)->IsCarrier) {
    const struct Action *A = &T->Actions[Row + Own];
    return A->Kind == ShiftAction && A->Write == Own && A->Way == Way;
  }
  struct Family F = {Way, {{0}}, {0}};
  if (!findFamily(&T->Rules, State, Own, &F))
    return false;
  for (unsigned Member = 0; Member < SweepableSymbols; ++Member)
    if (hasSymbol(&F.Symbols, Member) && !rowOf(T, F.Carriers[Member]))
      return false;
  for (unsigned Member = 0; Member < SweepableSymbols; ++Member)
    if (hasSymbol(&F.Symbols, Member))
      learnCarrier(T, &F, Member);
  return true;
}

/// How many cells in a row, from \p Cell on, are in \p Symbols: from one to
/// \p Most.
CORE_INLINE size_t countAmong(const struct SymbolSet *Symbols,
                              const uint8_t *Cell, int Way, ScanFunction *Scan,
                              uint64_t Most) {
  size_t Length = 1, Passed;
  while ((Passed = Scan(Symbols, Cell + (ptrdiff_t)Length * Way, Way)) ==
             SegmentCells &&
         Length < Most)
    Length += SegmentCells;
  return Length + Passed < Most ? Length + Passed : (size_t)Most;
}

/// The steps of a shift on blocks, where a carrier may have to turn back to
/// write. It cuts \p Length short if they would be over \p Most.
CORE_INLINE uint64_t stepsOfShift(const struct Action *First,
                                  const struct Action *Actions,
                                  const uint8_t *Cell, int Way, size_t *Length,
                                  uint64_t Most) {
  uint64_t Steps = First[*Cell].Steps;
  size_t Done = 1;
  for (; Done < *Length; ++Done, Cell += Way) {
    unsigned More = Actions[First[*Cell].NextRow + Cell[Way]].Steps;
    // A carrier that is in another family too may not have this action yet.
    if (CORE_RARELY(!More || Steps + More > Most))
      break;
    Steps += More;
  }
  *Length = Done;
  return Steps;
}

/// Moves the cells from \p First to \p Last one place towards Last, whose own
/// symbol drops out, and writes \p Carried on First.
CORE_INLINE void shiftCells(struct Tape *T, size_t First, size_t Last,
                            uint8_t Carried) {
  uint8_t *Cells = T->Cells;
  // Only the symbol that crosses into a segment can be new to it.
  if (First < Last) {
    for (size_t I = First | (SegmentCells - 1); I < Last; I += SegmentCells)
      noteWrite(T, I + 1, Cells[I]);
    memmove(Cells + First + 1, Cells + First, Last - First);
  } else {
    for (size_t I = Last | (SegmentCells - 1); I < First; I += SegmentCells)
      noteWrite(T, I, Cells[I + 1]);
    memmove(Cells + Last, Cells + Last + 1, First - Last);
  }
  Cells[First] = Carried;
  noteWrite(T, First, Carried);
}

#endif // LAMTM_SIMULATE_CORE_SHIFT_H
