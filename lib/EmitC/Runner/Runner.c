//===- Runner.c - The main() of an emitted machine ------------------------===//
//
// It prints what `lamtm run` prints for a machine file, with the same exit
// statuses. test/EmitC/same-words.test compares the two.
//
//===----------------------------------------------------------------------===//

#include "Decode.h"
#include <time.h>

struct Outcome {
  struct CoreRun End;
  /// Still CoreRunning if a signal came.
  enum CoreStatus Status;
  double Seconds;
  /// Whether it can reach no halting move and no missing rule.
  bool CannotHalt;
  /// Whether it was stopped by something other than a limit that the user set.
  bool CutShort;
  /// What came of decoding its result.
  enum Reading Reading;
};

static bool halted(const struct Outcome *O) {
  return O->Status == CoreHaltMove || O->Status == CoreNoRule;
}

static void interrupt(int Signal) {
  // In strict C a handler may serve only once, and `timeout` signals twice.
  signal(Signal, interrupt);
  Interrupted = Signal;
}

/// A signal that is ignored stays so.
static void handleSignals(void (*Handler)(int)) {
  static const int Signals[] = {SIGINT, SIGTERM};
  for (int I = 0; I < 2; ++I)
    if (signal(Signals[I], SIG_IGN) != SIG_IGN)
      signal(Signals[I], Handler);
}

static void flushOutput(void) {
  if (fflush(stdout) || ferror(stdout))
    fail(ExitBadInput, "cannot write to standard output");
}

static void printPlainByte(char Byte) { putchar(Byte); }

static void printJsonByte(char Byte) {
  if ((uint8_t)Byte < ' ') {
    printf("\\u%04x", (unsigned)Byte);
    return;
  }
  if (Byte == '"' || Byte == '\\')
    putchar('\\');
  putchar(Byte);
}

/// Prints the part of \p Out that has not yet been printed.
static void printNewOutput(struct Request *R, const struct Output *Out) {
  for (; R->Printed < Out->Size; ++R->Printed)
    putchar(Out->Bytes[R->Printed]);
  flushOutput();
}

/// The same, unless looking at the tape so often would slow the run.
static void pollOutput(struct Request *R, struct Core *C) {
  enum { RunTimePerLookTime = 50 };
  static clock_t NextLook;
  clock_t Start = clock();
  if (Start < NextLook)
    return;
  struct CoreRun Now = LamtmCore.View(C);
  printNewOutput(R, readOutput(&Now, false));
  NextLook =
      Start + CLOCKS_PER_SEC / 20 + (clock() - Start) * RunTimePerLookTime;
}

/// As Engine::seekCycle(). A cycle says more than CannotHalt.
static bool soonFindsCycle(struct Core *C, struct CoreRun Run) {
  enum { Slices = 640, MoreCells = 1 << 20 };
  Run.MaxCells = Run.NumCells + MoreCells;
  if (!LamtmCore.Start(C, &Run))
    return false;
  for (int Slice = 0; Slice != Slices; ++Slice)
    if (LamtmCore.Advance(C) != CoreRunning)
      break;
  return LamtmCore.Count(C).Cycle.Period;
}

static struct Outcome run(struct Request *R) {
  struct Outcome O = {.End = R->Run, .Status = CoreRunning};
  if (LamtmMachine.Halted && !R->GivenCells)
    O.Status = CoreHaltMove;
  else if (R->Run.NumCells > R->Run.MaxCells ||
           (uint64_t)R->Run.Head - (uint64_t)R->Run.FirstCell >=
               R->Run.NumCells)
    O.Status = CoreCellLimit;
  if (O.Status != CoreRunning)
    return O;

  clock_t Start = clock();
  // The core is kept until exit, as the cells that are printed lie in it.
  static struct Core *C;
  C = LamtmCore.Create(&LamtmRules, LamtmCore.DefaultPath(),
                       LamtmCore.MethodsOff());
  O.CannotHalt =
      !R->Run.AllowsGrowth && LamtmCore.CannotHalt(&LamtmRules, &R->Run);
  if (C && O.CannotHalt && !R->LimitsSteps && !R->LimitsCells &&
      !soonFindsCycle(C, R->Run)) {
    O.Status = CoreNeverHalts;
    return O;
  }
  if (!C || !LamtmCore.Start(C, &R->Run))
    fail(ExitLimit, "out of memory for the tape");
  free(R->GivenCells);
  R->GivenCells = NULL;
  handleSignals(interrupt);
  while ((O.Status = LamtmCore.Advance(C)) == CoreRunning && !Interrupted)
    if (R->Decodes && LamtmMachine.Stream && !R->Json)
      pollOutput(R, C);
  handleSignals(SIG_DFL);
  O.End = LamtmCore.View(C);
  O.Seconds = (double)(clock() - Start) / CLOCKS_PER_SEC;
  return O;
}

/// Prints the tape without its outer blanks.
static void printTape(const struct CoreRun *Run, void (*Print)(char)) {
  static struct Text Spellings[UINT8_MAX + 1];
  for (uint32_t Symbol = 0; Symbol < LamtmRules.NumSymbols; ++Symbol)
    Spellings[Symbol] = toUTF8(LamtmMachine.Characters[Symbol]);
  const uint8_t *Cell = Run->Cells, *End = Cell + Run->NumCells;
  while (Cell < End && !*Cell)
    ++Cell;
  while (Cell < End && !End[-1])
    --End;
  for (; Cell < End; ++Cell) {
    const char *Byte = Spellings[*Cell].Bytes;
    do
      Print(*Byte);
    while (*++Byte);
  }
}

/// The tape at a chosen step is an answer; at any other limit it is a flood.
static bool hasResult(const struct Outcome *O) {
  return halted(O) || (O->Status == CoreStepLimit && !O->CutShort);
}

/// Narrows \p Run to \p Reach cells on each side of its head, and drops its
/// outer blanks. Says whether it lost a symbol on the \p Left or the \p Right.
static void cutTape(struct CoreRun *Run, int64_t Reach, bool *Left,
                    bool *Right) {
  *Left = *Right = false;
  while (Run->NumCells &&
         (!*Run->Cells || Run->FirstCell < Run->Head - Reach)) {
    *Left |= *Run->Cells++ != 0;
    ++Run->FirstCell;
    --Run->NumCells;
  }
  while (Run->NumCells &&
         (!Run->Cells[Run->NumCells - 1] ||
          Run->FirstCell + (int64_t)Run->NumCells - 1 > Run->Head + Reach))
    *Right |= Run->Cells[--Run->NumCells] != 0;
}

/// JSON is text, so a byte that is not UTF-8 becomes U+FFFD.
static void printOutputAsJson(const struct Output *Out) {
  const uint8_t *Next = Out->Bytes, *End = Next + Out->Size;
  while (Next < End) {
    const uint8_t *First = Next;
    if (takeCharacter(&Next, End) == NotUTF8) {
      fputs(toUTF8(0xFFFD).Bytes, stdout);
      Next = ++First;
    }
    while (First < Next)
      printJsonByte((char)*First++);
  }
}

/// \p Out is null unless the result is decoded.
static void printJson(const struct Outcome *O, const struct Output *Out) {
  const struct StateLabel *State = &LamtmMachine.States[O->End.State];
  printf("{\"status\":\"%s\",\"result\":\"", O->Reading == IsUnreadable
                                                 ? "stuck"
                                             : halted(O) ? "halted"
                                                         : "limit");
  if (Out)
    printOutputAsJson(Out);
  else if (hasResult(O))
    printTape(&O->End, printJsonByte);
  printf("\",\"tape\":\"");
  enum { Reach = 1000 };
  struct CoreRun Near = O->End;
  bool Left = false, Right = false;
  if (O->CutShort)
    cutTape(&Near, Reach, &Left, &Right);
  printTape(&Near, printJsonByte);
  putchar('"');
  printf(",\"state\":\"");
  for (const char *Byte = State->Name; *Byte; ++Byte)
    printJsonByte(*Byte);
  putchar('"');
  if (halted(O) && (State->Verdict == Accepted || State->Verdict == Rejected))
    printf(",\"accepted\":%s", State->Verdict == Accepted ? "true" : "false");
  printf(",\"head\":%" PRId64 ",\"steps\":%" PRIu64 ",\"cells\":%zu"
         ",\"states\":%" PRIu64 ",\"symbols\":%" PRIu64
         ",\"quintuples\":%" PRIu64 ",\"seconds\":%.6f",
         O->End.Head, O->End.Steps, O->End.NumCells, LamtmMachine.NumStates,
         LamtmMachine.NumSymbols, LamtmMachine.NumQuintuples, O->Seconds);
  if (O->CannotHalt || O->End.Cycle.Period)
    printf(",\"never_halts\":true");
  if (O->End.Cycle.Period)
    printf(",\"period\":%" PRIu64, O->End.Cycle.Period);
  if (Left || Right)
    printf(",\"tape_cut\":true,\"tape_start\":%" PRId64,
           Near.NumCells ? Near.FirstCell : 0);
  puts("}");
}

/// Writes the proof that a machine never halts in \p Words.
static void describeCycle(const struct CoreCycle *Cycle, char *Words) {
  Words += sprintf(Words, "the machine never halts: it repeats itself every %s",
                   countOf(Cycle->Period, "step").Bytes);
  if (Cycle->Shift)
    sprintf(Words, ", %s further %s",
            countOf((uint64_t)imaxabs(Cycle->Shift), "cell").Bytes,
            Cycle->Shift < 0 ? "left" : "right");
}

static void failUnfinished(const struct Outcome *O) {
  struct Text Steps = countOf(O->End.Steps, "step");
  struct Text Cells = countOf(O->End.NumCells, "cell");
  char Cycle[200] = "";
  if (O->End.Cycle.Period)
    describeCycle(&O->End.Cycle, Cycle);
  else if (O->CannotHalt)
    strcpy(Cycle, "the machine never halts: it can reach no halting move and "
                  "no missing rule");
  if (O->Status == CoreNeverHalts)
    fail(ExitLimit, "%s%s, so it was stopped after %s",
         LamtmMachine.WrongType ? "the term loops, and " : "", Cycle,
         Steps.Bytes);
  if (O->Status != CoreStepLimit && O->Status != CoreCellLimit)
    fail(ExitLimit, "%s after %s and %s",
         O->Status == CoreRunning ? "interrupted"
                                  : "out of memory for the tape",
         Steps.Bytes, Cells.Bytes);
  const char *Limit = O->Status == CoreStepLimit ? "step" : "cell";
  fail(ExitLimit,
       *Cycle ? "reached the %s limit after %s and %s; --max-%ss raises it\n"
                "%s: note: %s"
              : "reached the %s limit after %s and %s; --max-%ss raises it",
       Limit, Steps.Bytes, Cells.Bytes, Limit, ProgramName, Cycle);
}

/// Fails unless the machine halted without complaint.
static void checkHalted(const struct Outcome *O) {
  if (!halted(O))
    failUnfinished(O);
  const struct StateLabel *State = &LamtmMachine.States[O->End.State];
  if (State->Verdict == BadInput)
    fail(ExitBadInput, "the tape is malformed: the machine halted in state @%s",
         State->Name);
  if (State->Verdict == WrongType || O->Reading == HasWrongType)
    fail(ExitMismatch, "%s", LamtmMachine.WrongType);
  if (O->Reading == IsUnreadable)
    fail(ExitStuck,
         "the machine stopped in state @%s after %s without a result",
         State->Name, countOf(O->End.Steps, "step").Bytes);
}

/// A final state is not expected to have a rule.
static bool lackedRule(const struct Outcome *O) {
  const uint32_t *FirstRule = &LamtmRules.FirstRule[O->End.State];
  return O->Status == CoreNoRule && FirstRule[0] != FirstRule[1];
}

static void printSummary(const struct Outcome *O) {
  const struct CoreRun *End = &O->End;
  const struct StateLabel *State = &LamtmMachine.States[End->State];
  if (State->Verdict == Accepted || State->Verdict == Rejected)
    fputs(State->Verdict == Accepted ? "accepted: " : "rejected: ", stderr);
  fprintf(stderr, "halted in state @%s", State->Name);
  if (lackedRule(O) && State->Verdict != Accepted) {
    uint8_t Symbol = End->Cells[End->Head - End->FirstCell];
    fprintf(stderr, ", which has no rule for '%s',",
            toUTF8(LamtmMachine.Characters[Symbol]).Bytes);
  }
  fprintf(stderr, " after %s (%s, ", countOf(End->Steps, "step").Bytes,
          countOf(End->NumCells, "cell").Bytes);
  if (O->Seconds >= 1)
    fprintf(stderr, "%.1f s)\n", O->Seconds);
  else
    fprintf(stderr, "%.*f ms)\n", O->Seconds < 0.01, O->Seconds * 1000);
}

/// As much of the result as there is. Sets O->Reading.
static const struct Output *decode(struct Outcome *O) {
  enum Verdict Verdict = LamtmMachine.States[O->End.State].Verdict;
  bool HasAnswer = halted(O) && Verdict != BadInput && Verdict != WrongType;
  if (!LamtmMachine.Stream) {
    if (HasAnswer)
      O->Reading = decodeTape(&O->End, lackedRule(O));
    Value.Whole = HasAnswer && O->Reading == WasRead;
    return &Value;
  }
  struct Output *Out = readOutput(&O->End, halted(O));
  if (HasAnswer && !(isDone(&O->End) && Out->Whole))
    O->Reading = isDone(&O->End) ? HasWrongType : IsUnreadable;
  Out->Whole = HasAnswer && O->Reading == WasRead;
  return Out;
}

int main(int Count, char **Words) {
  if (Count)
    ProgramName = *Words++;
  struct Request R = parseArguments(Words);
  if (isFilter() && LamtmMachine.Stream->AwaitsInput && !R.GivenCells)
    addInput(&R);
  struct Outcome O = run(&R);
  O.CutShort = !halted(&O) && !(O.Status == CoreStepLimit && R.LimitsSteps) &&
               !(O.Status == CoreCellLimit && R.LimitsCells);
  const struct Output *Out = R.Decodes ? decode(&O) : NULL;
  // A filter adds nothing to its output, as it may be one of many in a
  // pipeline.
  bool Filters = Out && isFilter();
  if (R.Json) {
    printJson(&O, Out);
  } else if (Out) {
    printNewOutput(&R, Out);
    if (Out->Whole && !Filters)
      putchar('\n');
  } else if (hasResult(&O)) {
    printTape(&O.End, printPlainByte);
    putchar('\n');
  }
  flushOutput();
  checkHalted(&O);
  if (!R.Json && !Filters)
    printSummary(&O);
  return Out ? Out->Status : ExitDone;
}
