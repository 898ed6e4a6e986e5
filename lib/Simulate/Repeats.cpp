//===- Repeats.cpp - Going over to repeats where they pay -----------------===//
//
// Each time that a run's slices have doubled, it tries repeats of every width
// for a small share of that time, and goes on with whatever was fastest. A run
// on repeats comes back to cells before each such trial, if that is cheap.
//
//===----------------------------------------------------------------------===//

#include "Simulate/Repeats.h"
#include "Simulate/Fast.h"
#include "Simulate/Induction.h"
#include "Simulate/Plain.h"

using namespace lamtm;

/// Estimates of what takes as long as a slice on cells, which is 0.1 ms.
static constexpr uint64_t MacroStepsPerSlice = 1 << 12, CellsPerSlice = 1 << 16;
/// The first trial thus has 680 macro steps for each width. On Marxen and
/// Buntrock's 6-state machine that finds a pace 200,000 times that on cells.
static constexpr uint64_t FirstRepeatTrial = 128, SlicesPerTrialSlice = 64;
static constexpr unsigned WidestRepeat = 12;

namespace {

/// A run on repeats, which applies the inductive rules that it proves.
class SkippingRun {
public:
  SkippingRun(const Rulebook &Rules, unsigned Width, const Budget &Limits,
              bool AllowsGrowth)
      : Run(Rules, Width), Limits(Limits), AllowsGrowth(AllowsGrowth) {}

  bool load(const Configuration &Config);
  /// Ends early with Stops if it has proved that the run should not go on.
  MacroStepEnd advance(uint64_t Work);
  /// Allows more cells, if the limits and the memory do.
  bool makeRoom();

  RepeatRun Run;
  std::optional<Cycle> Endless;
  bool NeverHalts = false;
  /// The tape must be written out in the end, so it may not outgrow this.
  uint64_t Room = 0;

private:
  void skip(const InductiveRule &P);

  const Budget &Limits;
  bool AllowsGrowth;
  bool ProvesRules = !(methodsOff() & CoreInduction);
  RuleProver Prover;
};

class RepeatSimulator final : public Simulator {
public:
  RepeatSimulator(const Rulebook &Rules, std::unique_ptr<Simulator> Fast)
      : Rules(Rules), Fast(std::move(Fast)) {}

  bool start(Configuration &Start, const Budget &NewLimits) override;
  std::optional<StopReason> advance() override;
  void finish() override;

  Configuration snapshot() const override;
  uint64_t steps() const override;
  uint64_t cells() const override;
  std::optional<Cycle> cycle() const override {
    return Endless || !OnCells ? Endless : OnCells->cycle();
  }

private:
  void tryRepeats();
  std::optional<StopReason> advanceOnRepeats();
  std::optional<StopReason> leaveRepeats(Simulator &Successor);
  void beginMeasuring(uint64_t Duration);

  const Rulebook &Rules;
  std::unique_ptr<Simulator> Fast;
  /// Makes the last few steps after repeats, as it needs no copy of the tape.
  std::unique_ptr<Simulator> Plain;
  /// The run is in one of these two, or else in Config.
  Simulator *OnCells = nullptr;
  std::unique_ptr<SkippingRun> OnRepeats;

  Configuration *Config = nullptr;
  Budget Limits;
  std::optional<Cycle> Endless;
  uint64_t Slices = 0, NextTrial = 0;
  /// Where the pace on cells is measured from.
  uint64_t MeasuredSlices = 0, MeasuredSteps = 0;
};

} // namespace

bool SkippingRun::load(const Configuration &Config) {
  constexpr uint64_t FirstRoom = 1 << 24;
  if (!Run.load(Config))
    return false;
  Room = std::min(Limits.MaxCells, std::max(FirstRoom, Run.Tape.Cells));
  Prover.restart(Run.Tape);
  return true;
}

bool SkippingRun::makeRoom() {
  uint64_t Wanted = Room + std::min(Room / 4, Limits.MaxCells - Room);
  void *volatile Memory = std::malloc(Wanted + Wanted / 4);
  bool Grew = Memory && Wanted > Room;
  std::free(Memory);
  if (Grew)
    Room = Wanted;
  return Grew;
}

void SkippingRun::skip(const InductiveRule &P) {
  uint64_t Times = P.timesWithinSteps(Limits.MaxSteps);
  if (P.isEndless()) {
    if (P.cycle().Grows && AllowsGrowth)
      return;
    Endless = P.cycle();
    NeverHalts = Endless->Grows
                     ? stopsIfEndless(Limits) &&
                           Times > P.timesWithinCells(Limits.MaxCells)
                     : Limits.MaxSteps == Budget::Unlimited;
  }
  if (!NeverHalts)
    Run.Tape = P.after(std::min(Times, P.timesWithinCells(Room)));
}

MacroStepEnd SkippingRun::advance(uint64_t Work) {
  constexpr uint64_t ProofWork = 16;
  for (uint64_t Until = Run.Work + Work; Run.Work < Until && !NeverHalts;) {
    MacroStepMade Made;
    if (MacroStepEnd End = Run.macroStep(Limits.MaxSteps, Room, Made);
        End != MacroStepEnd::Made)
      return End;
    if (!ProvesRules)
      continue;
    if (std::optional<InductiveRule> P = Prover.follow(Made, Run.Tape)) {
      skip(*P);
      Prover.restart(Run.Tape);
      Run.Work += ProofWork;
    }
  }
  return NeverHalts ? MacroStepEnd::Stops : MacroStepEnd::Made;
}

bool RepeatSimulator::start(Configuration &Start, const Budget &NewLimits) {
  Fast->AllowsGrowth = AllowsGrowth;
  Fast->Restless = Restless;
  if (!Fast->start(Start, NewLimits))
    return false;
  Config = &Start;
  Limits = NewLimits;
  OnCells = Fast.get();
  Endless.reset();
  Slices = 0;
  beginMeasuring(Restless ? 1 + Start.Cells.size() % 32 : FirstRepeatTrial);
  return true;
}

void RepeatSimulator::beginMeasuring(uint64_t Duration) {
  MeasuredSlices = Slices;
  MeasuredSteps = steps();
  NextTrial = Slices + Duration;
}

void RepeatSimulator::tryRepeats() {
  double BestPace = double(steps() - MeasuredSteps) /
                    double((Slices - MeasuredSlices) * MacroStepsPerSlice);
  uint64_t TrialWork = Slices * MacroStepsPerSlice / SlicesPerTrialSlice;
  if (Restless) {
    BestPace = 0;
    TrialWork = MacroStepsPerSlice / 8;
  }
  beginMeasuring(Slices);
  if (Fast->cycle() || cells() > Slices * CellsPerSlice / 4)
    return;

  Configuration Now = Fast->snapshot();
  std::unique_ptr<SkippingRun> Best;
  for (unsigned Width = 1; Width <= WidestRepeat; ++Width) {
    auto New =
        std::make_unique<SkippingRun>(Rules, Width, Limits, AllowsGrowth);
    if (!New->load(Now))
      continue;
    MacroStepEnd End = New->advance(TrialWork / WidestRepeat);
    double Pace = double(New->Run.Tape.Steps - Now.Steps) / New->Run.Work;
    if (End == MacroStepEnd::Stops) {
      Best = std::move(New);
      break;
    }
    if (End != MacroStepEnd::Unsuited && Pace > BestPace) {
      BestPace = Pace;
      Best = std::move(New);
    }
  }
  if (!Best)
    return;
  Fast->finish();
  Config->Cells = std::vector<SymbolID>();
  OnCells = nullptr;
  OnRepeats = std::move(Best);
}

std::optional<StopReason> RepeatSimulator::leaveRepeats(Simulator &Successor) {
  *Config = OnRepeats->Run.configuration();
  OnRepeats.reset();
  if (!coverHead(*Config, Limits.MaxCells))
    return StopReason::CellLimit;
  if (!Successor.start(*Config, Limits))
    return StopReason::OutOfMemory;
  OnCells = &Successor;
  return std::nullopt;
}

std::optional<StopReason> RepeatSimulator::advanceOnRepeats() {
  MacroStepEnd End = OnRepeats->advance(MacroStepsPerSlice);
  if (OnRepeats->Endless)
    Endless = OnRepeats->Endless;
  if (OnRepeats->NeverHalts)
    return StopReason::NeverHalts;
  if (End == MacroStepEnd::NeedsCells && OnRepeats->makeRoom())
    return std::nullopt;
  if (End == MacroStepEnd::NeedsCells && OnRepeats->Room < Limits.MaxCells)
    return StopReason::OutOfMemory;
  if (End == MacroStepEnd::Stops || End == MacroStepEnd::NeedsCells) {
    if (!Plain)
      Plain = std::make_unique<PlainSimulator>(Rules);
    Plain->AllowsGrowth = AllowsGrowth;
    return leaveRepeats(*Plain);
  }
  bool IsDue = Slices >= NextTrial &&
               cells() <= Slices * CellsPerSlice / SlicesPerTrialSlice;
  if (End == MacroStepEnd::Made && !IsDue)
    return std::nullopt;
  beginMeasuring(1 + Slices / (End == MacroStepEnd::Made ? 16 : 2));
  return leaveRepeats(*Fast);
}

std::optional<StopReason> RepeatSimulator::advance() {
  ++Slices;
  if (OnRepeats)
    return advanceOnRepeats();
  std::optional<StopReason> Reason = OnCells->advance();
  if (!Reason && OnCells == Fast.get() && Slices >= NextTrial)
    tryRepeats();
  return Reason;
}

void RepeatSimulator::finish() {
  if (OnCells)
    OnCells->finish();
  else if (OnRepeats)
    *Config = snapshot();
  OnRepeats.reset();
}

Configuration RepeatSimulator::snapshot() const {
  if (OnCells)
    return OnCells->snapshot();
  Configuration Now = OnRepeats->Run.configuration();
  coverHead(Now, Limits.MaxCells);
  return Now;
}

uint64_t RepeatSimulator::steps() const {
  return OnCells     ? OnCells->steps()
         : OnRepeats ? OnRepeats->Run.Tape.Steps
                     : Config->Steps;
}

uint64_t RepeatSimulator::cells() const {
  return OnCells     ? OnCells->cells()
         : OnRepeats ? OnRepeats->Run.Tape.Cells
                     : Config->Cells.size();
}

std::unique_ptr<Simulator>
lamtm::withRepeats(const Rulebook &Rules, std::unique_ptr<Simulator> OnCells) {
  if (methodsOff() & CoreRunLength)
    return OnCells;
  return std::make_unique<RepeatSimulator>(Rules, std::move(OnCells));
}
