//===- Stepping.h - Running by steps and sweeps -------------------*- C -*-===//
//
// This is the main loop. Paths.h builds it once for each vector path.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_STEPPING_H
#define LAMTM_SIMULATE_CORE_STEPPING_H

#include "CopyLoop.h"

enum {
  /// Work is counted in the time of a single step. This is an estimate.
  SweepWork = 4,
  /// A walk becomes a sweep once it has passed this many cells in one state.
  /// Flat on gcd, as is LongestWalk.
  ShortestSweep = 4,
  /// A state that passes this many symbols sweeps from the start. gcd is flat
  /// with 2, and takes 1.16 times as long with 40.
  WideSweep = 10,
  LongestWalk = 64
};

/// A machine in motion. The fast paths go on until they meet a careful action,
/// or use up the steps or the work.
struct Motion {
  struct Tape Tape;
  struct Table Table;
  size_t Head, Row;
  uint64_t StepsLeft;
  int64_t WorkLeft;
  /// Whether to pause, after a move, in any row whose payoff is good.
  bool SeeksMemo;
};

/// Fills in the action of \p Row on \p Read, if the fast paths may take it, and
/// says whether they may. This may move all rows.
CORE_NOINLINE bool learnAction(struct Table *T, size_t Row, unsigned Read) {
  CORE_ASSERT(T->Actions[Row + Read].Kind == CarefulAction);
  if (Read == UINT8_MAX || Read == T->Rules.NumSymbols)
    return false;
  struct Transition R = transitionOf(&T->Rules, stateOf(T, Row), Read);
  if (!R.Steps || R.Move == CoreHalt)
    return false;
  struct Action A = actionOf(T, Read, R);
  if (!A.NextRow)
    return false;
  if (A.Kind == WalkAction && A.NextRow == Row && Read < SweepableSymbols &&
      countSymbols(&rowSweep(T->Actions, Row, A.Way)->Passes) >= WideSweep)
    A.Kind = SweepAction;
  if (A.Kind == WalkAction && !mayUse(T, CoreWalks))
    A.Kind = Read < SweepableSymbols &&
                     hasSymbol(&rowSweep(T->Actions, Row, A.Way)->Passes, Read)
                 ? SweepAction
                 : MoveAction;
  T->Actions[Row + Read] = A;
  if (A.Kind == MoveAction) {
    learnFamily(T, stateOf(T, Row), A.Write, A.Way);
    learnCarried(T, Row, Read);
  }
  return true;
}

/// Whether the fast paths may take an action. This may move all rows.
static inline bool hasAction(struct Table *T, size_t Row, unsigned Read) {
  return !CORE_RARELY(T->Actions[Row + Read].Kind == CarefulAction) ||
         learnAction(T, Row, Read);
}

/// Whether the steps left are enough for any one action.
static inline bool canAct(const struct Motion *M) {
  return M->StepsLeft >= longestTransition(&M->Table.Rules);
}

/// Makes from one to \p Most steps that go \p Way and write nothing, and says
/// how many. \p Row becomes the row after them. If they began with a sweep,
/// the first action is one from now on.
CORE_INLINE size_t walk(struct Action *Actions, size_t *Row,
                        const uint8_t *Cell, int Way, size_t Most,
                        ScanFunction *Scan) {
  const size_t FirstRow = *Row;
  const struct Action *A = &Actions[FirstRow + *Cell];
  size_t Length = 0;
  do {
    *Row = A->NextRow;
    A = &(Actions + Cell[(ptrdiff_t)++Length * Way])[*Row];
  } while (Length < Most && A->Kind == WalkAction && A->Way == Way);
  if (Length >= ShortestSweep && Scan(&rowSweep(Actions, FirstRow, Way)->Passes,
                                      Cell, Way) >= ShortestSweep)
    Actions[FirstRow + *Cell].Kind = SweepAction;
  return Length;
}

typedef struct Advance CopyLoopFunction(struct Motion *M, size_t Row,
                                        size_t Head, uint64_t StepsLeft);

CORE_INLINE void stepAndSweep(struct Motion *M, const struct Scanner *Scanner,
                              CopyLoopFunction *CopyLoop) {
  ScanFunction *Scan = Scanner->Scan;
  struct Tape *T = &M->Tape;
  struct Action *Actions = M->Table.Actions;
  uint8_t *Cells = T->Cells;
  size_t Head = M->Head, Row = M->Row, Symbol = Cells[Head];
  uint64_t StepsLeft = M->StepsLeft;
  int64_t WorkLeft = M->WorkLeft;
  const bool SeeksMemo = M->SeeksMemo;
  const uint64_t Width = M->Table.Rules.Width;
  const uint64_t Reserve = longestTransition(&M->Table.Rules);
  while (WorkLeft > 0 && StepsLeft >= Reserve) {
    const struct Action *A = &(Actions + Symbol)[Row];
    if (A->Kind == MoveAction) {
      // Reading both neighbours early takes the tape off the critical path.
      size_t OnLeft = Cells[Head - 1], OnRight = Cells[Head + 1];
      ptrdiff_t Way = (ptrdiff_t)A->Way;
      Row = A->NextRow;
      noteWrite(T, Head, A->Write);
      Cells[Head] = A->Write;
      Symbol = OnRight ^ ((OnLeft ^ OnRight) & (size_t)(Way >> 1));
      Head += Way;
    } else if (A->Kind == WalkAction) {
      size_t Most = StepsLeft < LongestWalk * WidestBlock ? 1 : LongestWalk;
      size_t Length;
      if (A->Way > 0)
        Head += Length =
            walk(Actions, &Row, Cells + Head, CoreRight, Most, Scan);
      else
        Head -= Length =
            walk(Actions, &Row, Cells + Head, CoreLeft, Most, Scan);
      Symbol = Cells[Head];
      StepsLeft -= Length * Width;
      WorkLeft -= 1 + (int64_t)Length / 2;
      continue;
    } else if (A->Kind == SweepAction) {
      size_t End, Length;
      if (A->Way > 0) {
        End = endOfSweep(T, rowSweep(Actions, Row, CoreRight), Head, CoreRight,
                         Scanner);
        Length = End - Head;
      } else {
        End = endOfSweep(T, rowSweep(Actions, Row, CoreLeft), Head, CoreLeft,
                         Scanner);
        Length = Head - End;
      }
      if (CORE_RARELY(Length * Width > StepsLeft)) {
        Length = (size_t)(StepsLeft / Width);
        End = Head + Length * A->Way;
      }
      Symbol = Cells[Head = End];
      StepsLeft -= Length * Width;
      WorkLeft -= SweepWork;
      continue;
    } else if (A->Kind == ShiftAction) {
      const struct SymbolSet *Shifts = &rowHeader(Actions, Row)->Shifts.Passes;
      size_t Length =
          A->Way > 0
              ? countAmong(Shifts, Cells + Head, CoreRight, Scan, StepsLeft)
              : countAmong(Shifts, Cells + Head, CoreLeft, Scan, StepsLeft);
      uint64_t Steps = Length;
      if (Width > 1) {
        Steps = stepsOfShift(Actions + Row, Actions, Cells + Head, A->Way,
                             &Length, StepsLeft);
        WorkLeft -= (int64_t)Length / 4;
      }
      size_t Last = Head + (Length - 1) * A->Way;
      Row = Actions[Row + Cells[Last]].NextRow;
      Symbol = Cells[Last + A->Way];
      shiftCells(T, Head, Last, A->Write);
      Head = Last + A->Way;
      StepsLeft -= Steps;
      WorkLeft -= SweepWork + (int64_t)Length / SegmentCells;
      continue;
    } else if (A->Kind == CarefulAction) {
      break;
    } else {
      if (A->Kind == CopyLoopAction) {
        struct Advance Made = CopyLoop(M, Row, Head, StepsLeft);
        WorkLeft -= CopyLoopWork + (int64_t)Made.Shifted;
        if (Made.Steps) {
          Symbol = Cells[Head = Made.Head];
          StepsLeft -= Made.Steps;
          continue;
        }
      }
      // A stay, or the first step of a trip that must be made in full.
      noteWrite(T, Head, A->Write);
      Cells[Head] = A->Write;
      Symbol = Cells[Head += A->Way];
      Row = A->NextRow;
    }
    StepsLeft -= A->Steps;
    --WorkLeft;
    if (SeeksMemo && CORE_RARELY(++rowHeader(Actions, Row)->Payoff >= 0))
      break;
  }
  M->Head = Head;
  M->Row = Row;
  M->StepsLeft = StepsLeft;
  M->WorkLeft = WorkLeft;
}

typedef void StepFunction(struct Motion *M);

#endif // LAMTM_SIMULATE_CORE_STEPPING_H
