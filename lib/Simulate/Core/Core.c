//===- Core.c - The fast engine -------------------------------------------===//
//
// A run goes in slices. Between them it may change the form of its tape, and is
// watched for a cycle. Both are done less and less often, so that they stay a
// small share of the work. docs/internals/simulator.md is a guide.
//
//===----------------------------------------------------------------------===//

#include "Cycles.h"
#include "Forms.h"
#include "Halting.h"
#include "Paths.h"
#include "Switches.h"

struct Core {
  struct CoreRulebook Book;
  struct Forms Forms;
  /// Only its limits and its cycle are kept up to date.
  struct CoreRun Run;
  /// The step count at which the motion has no steps left.
  uint64_t PauseStep;
  struct CoreWatch Watch;
};

static void destroyCore(struct Core *C) {
  if (!C)
    return;
  freeLevel(&C->Forms.Cells.Level);
  freeLevel(&C->Forms.Blocks.Level);
  free(C);
}

static struct Core *createCore(const struct CoreRulebook *Book,
                               enum CorePath Path, unsigned Off) {
  struct Core *C = calloc(1, sizeof *C);
  if (!C)
    return NULL;
  struct Motion *M = &C->Forms.Cells.Level.Motion;
  C->Book = *Book;
  C->Forms.Cells.Level.Step = C->Forms.Blocks.Level.Step = loopOf(Path);
  M->Table.Rules.Book = C->Forms.Blocks.Level.Motion.Table.Rules.Book =
      &C->Book;
  M->Table.Off = C->Forms.Blocks.Level.Motion.Table.Off = Off;
  M->Tape.IgnoresSummaries =
      C->Forms.Blocks.Level.Motion.Tape.IgnoresSummaries = Off & CoreSummaries;
  M->Table.Rules.Width = 1;
  M->Table.Rules.NumSymbols = Book->NumSymbols;
  M->Tape.Edge = (uint8_t)lesser(Book->NumSymbols, UINT8_MAX);
  if (resetLevel(&C->Forms.Cells.Level))
    return C;
  destroyCore(C);
  return NULL;
}

static uint64_t stepsMade(const struct Core *C) {
  return C->PauseStep - C->Forms.Cells.Level.Motion.StepsLeft;
}

/// Sets the step count, and lets the motion go on until it is next needed here.
static void planPause(struct Core *C, uint64_t Steps) {
  const struct CoreCycle *Cycle = &C->Run.Cycle;
  uint64_t Pause = lesser(C->Run.MaxSteps, C->Watch.NextStep);
  if (Cycle->Period && Cycle->Step > Steps)
    Pause = lesser(Pause, Cycle->Step);
  C->PauseStep = Pause > Steps ? Pause : Steps;
  C->Forms.Cells.Level.Motion.StepsLeft = C->PauseStep - Steps;
}

static bool startRun(struct Core *C, const struct CoreRun *Run) {
  CORE_ASSERT((uint64_t)(Run->Head - Run->FirstCell) < Run->NumCells &&
              Run->NumCells <= Run->MaxCells);
  struct Motion *M = &C->Forms.Cells.Level.Motion;
  M->Row = rowOf(&M->Table, Run->State);
  if (!M->Row || !resetTape(&M->Tape, Run->NumCells))
    return false;
  memcpy(M->Tape.Cells + M->Tape.Begin, Run->Cells, Run->NumCells);
  C->Forms.Cells.FirstCell = Run->FirstCell;
  C->Forms.Cells.MaxCells = Run->MaxCells;
  M->Head = indexOfCell(&C->Forms.Cells, Run->Head);
  C->Run = *Run;
  startWatch(&C->Watch, Run->Steps);
  planPause(C, Run->Steps);
  startForms(&C->Forms, Run->Steps, C->Watch.Work);
  return true;
}

static struct CoreRun countRun(const struct Core *C) {
  const struct Motion *M = &C->Forms.Cells.Level.Motion;
  struct CoreRun Run = C->Run;
  Run.Cells = NULL;
  Run.NumCells = M->Tape.End - M->Tape.Begin;
  Run.FirstCell = C->Forms.Cells.FirstCell;
  Run.Head = headCell(&C->Forms.Cells);
  Run.State = stateOf(&M->Table, M->Row);
  Run.Steps = stepsMade(C);
  return Run;
}

static struct CoreRun viewRun(struct Core *C) {
  const struct Tape *T = &C->Forms.Cells.Level.Motion.Tape;
  refreshCells(&C->Forms);
  struct CoreRun Run = countRun(C);
  Run.Cells = T->Cells + T->Begin;
  return Run;
}

static uint8_t *takeCells(struct Core *C) {
  struct Tape *T = &C->Forms.Cells.Level.Motion.Tape;
  returnToCells(&C->Forms);
  uint8_t *Cells = memmove(T->Cells, T->Cells + T->Begin, T->End - T->Begin);
  T->Cells = NULL;
  freeTape(T);
  uint8_t *Shrunk = realloc(Cells, T->End - T->Begin);
  return Shrunk ? Shrunk : Cells;
}

/// A CoreStepper over a table, whose states are known by their rows.
static struct CoreStep stepInTable(void *Table, uint32_t Row, uint8_t Read) {
  struct Table *T = Table;
  struct Action A = T->Actions[Row + Read];
  if (CORE_RARELY(A.Kind == CarefulAction)) {
    struct Transition R = transitionOf(&T->Rules, stateOf(T, Row), Read);
    if (R.Move == CoreHalt || !(A = actionOf(T, Read, R)).NextRow)
      return (struct CoreStep){0, 0, CoreHalt};
    hasAction(T, Row, Read);
  }
  return (struct CoreStep){A.NextRow, A.Write, A.Way};
}

static enum CoreStatus watchForCycle(struct Core *C) {
  struct Motion *M = &C->Forms.Cells.Level.Motion;
  struct CoreRun Run = viewRun(C);
  CORE_ASSERT(Run.NumCells > C->Watch.Work / WorkPerWatchedStep ||
              isTapeSound(&M->Tape, M->Tape.Begin - 1, M->Tape.End));
  Run.State = (uint32_t)M->Row;
  bool Stops = watchRun(&C->Watch, &Run, stepInTable, &M->Table);
  C->Run.Cycle = Run.Cycle;
  planPause(C, Run.Steps);
  return Stops ? CoreNeverHalts : CoreRunning;
}

/// At the end of a period, skips all that fit within the limits.
static enum CoreStatus skipPeriods(struct Core *C) {
  const struct CoreCycle *Cycle = &C->Run.Cycle;
  struct Motion *M = &C->Forms.Cells.Level.Motion;
  struct Tape *T = &M->Tape;
  uint64_t Periods = (C->Run.MaxSteps - Cycle->Step) / Cycle->Period;
  if (Cycle->Shift) {
    returnToCells(&C->Forms);
    CORE_ASSERT(M->Head == (Cycle->Shift > 0 ? T->End - 1 : T->Begin));
    uint64_t CellsLeft = C->Run.MaxCells - (T->End - T->Begin);
    Periods =
        lesser(Periods, lesser(CellsLeft, SIZE_MAX / 4) / distanceOf(Cycle));
    if (!driftOn(T, Cycle, Periods))
      return CoreOutOfMemory;
    M->Head = Cycle->Shift > 0 ? T->End - 1 : T->Begin;
    if (Cycle->Shift < 0)
      C->Forms.Cells.FirstCell += (int64_t)Periods * Cycle->Shift;
  }
  uint64_t Steps = Cycle->Step + Periods * Cycle->Period;
  scheduleWatch(&C->Watch, Steps);
  planPause(C, Steps);
  return CoreRunning;
}

static enum CoreStatus advanceRun(struct Core *C) {
  enum CoreStatus Status = runSlice(&C->Forms, &C->Watch.Work);
  if (Status == CoreRunning)
    Status = C->Run.Restless
                 ? changeForms(&C->Forms, C->Watch.Work)
                 : weighForms(&C->Forms, stepsMade(C), C->Watch.Work);
  uint64_t Steps = stepsMade(C);
  if (Status == CoreStepLimit && Steps < C->Run.MaxSteps)
    Status = CoreRunning;
  if (Status == CoreRunning && C->Run.Cycle.Period &&
      Steps == C->Run.Cycle.Step)
    Status = skipPeriods(C);
  else if ((Status == CoreRunning || Status == CoreStepLimit) &&
           (Steps == C->Watch.NextStep || C->Watch.Work >= C->Watch.NextWork) &&
           watchForCycle(C) == CoreNeverHalts)
    Status = CoreNeverHalts;
  C->Watch.LastStep = stepsMade(C);
  return Status;
}

const struct CoreInterface LamtmCore = {
    defaultPath, methodsOff, createCore, destroyCore, startRun, advanceRun,
    countRun,    viewRun,    takeCells,  startWatch,  watchRun, cannotHalt};
