//===- Table.h - The rules, laid out for speed --------------------*- C -*-===//
//
// A state gets its row of actions only when a run first reaches it, and an
// action is filled in only when it is first needed. So a huge rulebook is ready
// at once, and the states that work together lie together.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_TABLE_H
#define LAMTM_SIMULATE_CORE_TABLE_H

#include "Rules.h"
#include "Sweep.h"

enum ActionKind {
  /// Left to stepCarefully(): not filled in yet, a halt, no rule, or the edge.
  CarefulAction,
  MoveAction,
  /// It moves, and changes no cell. A few such steps cost less than a scan.
  WalkAction,
  SweepAction,
  ShiftAction,
  CopyLoopAction,
  StayAction
};

struct Action {
  uint32_t NextRow;
  uint8_t Kind, Write, Steps;
  int8_t Way;
};

enum CopyLoopKind { MovingLoop, CopyingLoop, AppendingLoop };

/// How a state sends cells to a destination: see CopyLoop.h.
struct CopyLoop {
  struct SymbolSet Takes;
  /// One of the states that sweep to the destination, and the one that leaves
  /// it.
  uint32_t OutwardRow, ReturnRow;
  uint8_t Mark, Dest;
  int8_t Way; ///< Zero if the state has no copy loop.
  uint8_t Kind;
};

/// Stands just before the actions of its row.
struct RowHeader {
  struct Sweep Leftwards, Rightwards;
  /// The symbols that it moves along, if it is a carrier: see Shift.h.
  struct Sweep Shifts;
  struct CopyLoop CopyLoop;
  /// Whether memos are worth looking up here: see Memoisation.h.
  int32_t Payoff;
  uint32_t State;
  bool IsCarrier;
};

enum {
  HeaderSlots = (sizeof(struct RowHeader) - 1) / sizeof(struct Action) + 1,
  FirstTableSlots = 1 << 16,
  /// Enough for a state's first memos to prove themselves. fact 6 takes
  /// 1.3 times as long with a quarter, and 1.1 with four times.
  FirstPayoff = 1 << 18
};

struct Table {
  struct RuleSource Rules;
  /// By state, and zero until it has one.
  uint32_t *Rows;
  /// A row is known by the index of its first action.
  struct Action *Actions;
  size_t Size, Capacity;
  /// The methods that are switched off.
  unsigned Off;
};

static inline bool mayUse(const struct Table *T, enum CoreMethod Method) {
  return !(T->Off & Method);
}

static inline struct RowHeader *rowHeader(struct Action *Actions, size_t Row) {
  return (struct RowHeader *)(Actions + Row - HeaderSlots);
}

static inline struct Sweep *rowSweep(struct Action *Actions, size_t Row,
                                     int Way) {
  struct RowHeader *Header = rowHeader(Actions, Row);
  return Way > 0 ? &Header->Rightwards : &Header->Leftwards;
}

static inline uint32_t stateOf(const struct Table *T, size_t Row) {
  return rowHeader(T->Actions, Row)->State;
}

/// Forgets all rows. False for lack of memory.
static bool resetTable(struct Table *T) {
  free(T->Rows);
  T->Rows = calloc(numStates(&T->Rules), sizeof *T->Rows);
  T->Size = 0;
  return T->Rows;
}

static void describeSweep(const struct RuleSource *Rules, struct Sweep *S) {
  uint64_t MayPass = 0;
  for (unsigned Read = 0; Read < Rules->NumSymbols; ++Read)
    *(hasSymbol(&S->Passes, Read) ? &MayPass : &S->MayStop) |= summaryBit(Read);
  S->Stops = ~MayPass;
  S->MayStop |= S->Stops;
  // With no bit to look for, a search would run past the edge.
  S->MayStop += !S->MayStop;
}

static void describeSweeps(struct Table *T, size_t Row) {
  const struct RuleSource *Rules = &T->Rules;
  uint32_t State = stateOf(T, Row);
  for (unsigned Read = 0; Read < Rules->NumSymbols && Read < SweepableSymbols;
       ++Read) {
    struct Transition R = transitionOf(Rules, State, Read);
    if (mayUse(T, CoreSweeps) && R.Next == State && R.Write == Read &&
        goesStraight(Rules, R))
      toggleSymbol(&rowSweep(T->Actions, Row, R.Move)->Passes, Read);
  }
  describeSweep(Rules, rowSweep(T->Actions, Row, CoreLeft));
  describeSweep(Rules, rowSweep(T->Actions, Row, CoreRight));
}

/// The row of \p State, or zero for lack of memory. This may move all rows.
static uint32_t rowOf(struct Table *T, uint32_t State) {
  if (T->Rows[State])
    return T->Rows[State];
  // The last slot is for the edge.
  size_t Slots = HeaderSlots + T->Rules.NumSymbols + 1;
  if (T->Size + Slots > T->Capacity) {
    // Memory costs nothing until it is touched, and moving rows touches it.
    size_t Capacity = 2 * T->Capacity + FirstTableSlots;
    struct Action *Actions = realloc(T->Actions, Capacity * sizeof *Actions);
    if (!Actions)
      return 0;
    T->Actions = Actions;
    T->Capacity = Capacity;
  }
  memset(T->Actions + T->Size, 0, Slots * sizeof *T->Actions);
  uint32_t Row = (uint32_t)T->Size + HeaderSlots;
  T->Size += Slots;
  struct RowHeader *Header = rowHeader(T->Actions, Row);
  Header->State = State;
  Header->Payoff = FirstPayoff;
  describeSweeps(T, Row);
  return T->Rows[State] = Row;
}

/// The action for \p R on \p Read. Its NextRow is zero for lack of memory.
static struct Action actionOf(struct Table *T, unsigned Read,
                              struct Transition R) {
  CORE_ASSERT(R.Steps && "there is no such rule");
  struct Action A = {rowOf(T, R.Next), StayAction, R.Write, R.Steps, 0};
  if (R.Move == CoreLeft || R.Move == CoreRight) {
    A.Way = R.Move;
    A.Kind =
        R.Write == Read && goesStraight(&T->Rules, R) ? WalkAction : MoveAction;
  }
  return A;
}

#endif // LAMTM_SIMULATE_CORE_TABLE_H
