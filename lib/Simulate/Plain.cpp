//===- Plain.cpp - The obvious engine -------------------------------------===//

#include "Simulate/Plain.h"
#include "llvm/Support/MemAlloc.h"

using namespace lamtm;

static int shiftOf(Move Direction) {
  return (Direction == Move::Right) - (Direction == Move::Left);
}

PlainSimulator::PlainSimulator(const Rulebook &Rules, StepObserver Observe)
    : Rules(Rules), ShowsSteps(Observe), Observe(Observe) {
  if (Observe)
    return;
  size_t Symbols = Rules.numSymbols();
  Table.reset(static_cast<Entry *>(
      llvm::safe_calloc((Rules.numStates() + 1) * Symbols, sizeof(Entry))));
  for (StateID State = 0; State < Rules.numStates(); ++State)
    for (const Rule &R : Rules.rules(State))
      if (R.Direction != Move::Halt)
        Table[State * Symbols + R.Read] = {R.Next, R.Write,
                                           int8_t(shiftOf(R.Direction)), true};
}

bool PlainSimulator::start(Configuration &Start, const Budget &NewLimits) {
  Config = &Start;
  Limits = NewLimits;
  Margin = 0;
  Proof = {};
  LamtmCore.StartWatch(&Watch, Start.Steps);
  return true;
}

uint64_t PlainSimulator::stepWithin(Cursor &At, uint64_t Count) {
  const Entry *Entries = Table.get();
  size_t Symbols = Rules.numSymbols();
  auto [Tape, Size, Head, State] = At;
  uint64_t Made = 0;
  for (; Made < Count; ++Made) {
    Entry E = Entries[State * Symbols + Tape[Head]];
    if (!E.Continues || Head + E.Shift >= Size)
      break;
    Tape[Head] = E.Write;
    Head += E.Shift;
    State = E.Next;
  }
  At = {Tape, Size, Head, State};
  return Made;
}

void PlainSimulator::stepQuickly(uint64_t Count) {
  int64_t FirstCell = Config->FirstCell + Margin;
  Cursor At{Config->Cells.data() + Margin, size_t(cells()),
            size_t(Config->Head - FirstCell), Config->State};
  Config->Steps += stepWithin(At, Count);
  Config->Head = FirstCell + At.Head;
  Config->State = At.State;
}

std::optional<StopReason> PlainSimulator::addCell(Move Side) {
  if (cells() >= Limits.MaxCells)
    return StopReason::CellLimit;
  std::vector<SymbolID> &Cells = Config->Cells;
  if (Side == Move::Right) {
    Cells.push_back(BlankSymbol);
  } else {
    if (!Margin) {
      // An observer must see only the cells in use.
      Margin = Observe ? 1 : Cells.size() / 8 + 1;
      Cells.insert(Cells.begin(), Margin, BlankSymbol);
      Config->FirstCell -= Margin;
    }
    --Margin;
  }
  return std::nullopt;
}

std::optional<StopReason> PlainSimulator::stepCarefully() {
  size_t Index = Config->Head - Config->FirstCell;
  const Rule *R = Config->State < Rules.numStates()
                      ? Rules.findRule(Config->State, Config->Cells[Index])
                      : nullptr;
  if (!R)
    return StopReason::NoRule;
  if (Config->Steps >= Limits.MaxSteps)
    return StopReason::StepLimit;

  noteStep(*Config, *R);
  Config->Cells[Index] = R->Write;
  Config->Head += shiftOf(R->Direction);
  Config->State = R->Next;
  ++Config->Steps;
  if (R->Direction == Move::Halt)
    return StopReason::HaltMove;
  if (Index - Margin + shiftOf(R->Direction) >= cells())
    return addCell(R->Direction);
  return std::nullopt;
}

/// Stops short at the step of the next watch.
std::optional<StopReason> PlainSimulator::stepSlice() {
  constexpr uint64_t Slice = 1 << 18;
  if (Observe)
    return stepCarefully();
  uint64_t First = Config->Steps;
  uint64_t Last = std::min(Limits.MaxSteps, Watch.NextStep - 1);
  do {
    if (Config->Steps < Last)
      stepQuickly(std::min(Slice, Last - Config->Steps));
    if (std::optional<StopReason> Reason = stepCarefully())
      return Reason;
  } while (Config->Steps - First < Slice && Config->Steps != Watch.NextStep);
  return std::nullopt;
}

static CoreStep stepInRulebook(void *Rules, uint32_t State, uint8_t Read) {
  const Rule *R =
      (*static_cast<const Rulebook **>(Rules))->findRule(State, Read);
  if (!R || R->Direction == Move::Halt)
    return {0, 0, CoreHalt};
  return {R->Next, R->Write, int8_t(shiftOf(R->Direction))};
}

/// Says whether the run should stop.
bool PlainSimulator::watchForCycle() {
  CoreRun Run = coreRunOf(*Config, Limits, AllowsGrowth);
  Run.Cells += Margin;
  Run.NumCells -= Margin;
  Run.FirstCell += Margin;
  Run.Cycle = Proof;
  const Rulebook *Book = &Rules;
  bool Stops = LamtmCore.Watch(&Watch, &Run, stepInRulebook, &Book);
  Proof = Run.Cycle;
  return Stops;
}

std::optional<StopReason> PlainSimulator::advance() {
  uint64_t First = Config->Steps;
  std::optional<StopReason> Reason = stepSlice();
  uint64_t &Steps = Config->Steps;
  Watch.Work += Steps - First;
  Watch.LastStep = Steps;
  if (Reason)
    return Reason;
  if ((Steps == Watch.NextStep || Watch.Work >= Watch.NextWork) &&
      watchForCycle())
    return StopReason::NeverHalts;

  // A step limit that would take minutes is reached by leaving out whole
  // periods. Any nearer one is stepped to, as tests rely on this engine.
  constexpr uint64_t FarLimit = 1'000'000'000;
  if (Proof.Period && !Proof.Shift && Steps >= Proof.Step && !ShowsSteps &&
      Limits.MaxSteps - Steps > FarLimit) {
    Steps += (Limits.MaxSteps - Steps) / Proof.Period * Proof.Period;
    LamtmCore.StartWatch(&Watch, Steps);
  }
  return std::nullopt;
}

void PlainSimulator::dropMargin(Configuration &C) const {
  C.Cells.erase(C.Cells.begin(), C.Cells.begin() + Margin);
  C.FirstCell += Margin;
}

Configuration PlainSimulator::snapshot() const {
  Configuration Copy = *Config;
  dropMargin(Copy);
  return Copy;
}
