//===- Run.cpp - Running a machine for a user -----------------------------===//

#include "Run/Run.h"
#include "EmitC/Native.h"
#include "Formats/Quintuples.h"
#include "Machine/Measures.h"
#include "Run/Observer.h"
#include "Run/Output.h"
#include "Support/JSON.h"
#include "Support/OutputFile.h"
#include "Support/Text.h"
#include <cmath>

using namespace lamtm;

Budget RunLimits::start() const {
  Budget Limits;
  Limits.MaxSteps = MaxSteps.value_or(Limits.MaxSteps);
  // No longer tape could be held, and WebAssembly's sizes have only 32 bits.
  Limits.MaxCells =
      std::min<uint64_t>(MaxCells.value_or(Limits.MaxCells), PTRDIFF_MAX);
  if (Seconds)
    Limits.Deadline = Budget::Clock::now() +
                      std::chrono::duration_cast<Budget::Clock::duration>(
                          std::chrono::duration<double>(*Seconds));
  return Limits;
}

bool RunOptions::showsEndlessRun() const {
  return !WantsOnlyResult && (Limits.MaxSteps || Limits.MaxCells || SavePath ||
                              Profile || Trace.Kind != TraceKind::None);
}

void Outcome::noteLimits(const RunLimits &Limits) {
  IsCutShort = !How.halted() && How.Reason != StopReason::Timeout &&
               !(How.Reason == StopReason::StepLimit && Limits.MaxSteps) &&
               !(How.Reason == StopReason::CellLimit && Limits.MaxCells);
}

Expected<Engine> lamtm::makeEngine(const Rulebook &Rules, EngineChoice Choice) {
  if (Choice == EngineChoice::Native)
    return makeNativeEngine(Rules);
  return Engine(Rules, Choice == EngineChoice::Plain ? EngineKind::Plain
                                                     : EngineKind::Fast);
}

namespace {
/// One run, with what must be done while it goes on.
class WatchedRun {
public:
  WatchedRun(const TypedMachine &M, const RunOptions &Options)
      : M(M), Options(Options) {}

  Outcome run(Engine &Simulator, const Tracer &Trace);
  Error save(const Configuration &Reached);

private:
  RunResult runTraced(Engine &Simulator, const Tracer &Trace,
                      Configuration &Config, const Budget &Limits);
  void watch(const RunProgress &Now);
  bool saveIsDue() const;
  void saveAndGoOn(const Configuration &Reached);
  void makeRoomForMessage();
  void adviseIfSlow(uint64_t Steps, bool CutShort = false);
  void explain();

  const TypedMachine &M;
  const RunOptions &Options;
  Stopwatch Clock, SinceSave;
  ProgressLine Progress;
  bool Advised = false, Explained = false;
};
} // namespace

void WatchedRun::makeRoomForMessage() {
  Progress.clear();
  if (Options.Printer)
    Options.Printer->makeRoomForMessage();
}

Error WatchedRun::save(const Configuration &Reached) {
  if (!Options.SavePath)
    return Error::success();
  auto Write = [&](const TypedMachine &Noted) {
    return writeOutput(*Options.SavePath, [&](raw_ostream &OS) {
      return writeCheckpoint(Noted, Reached, OS);
    });
  };
  if (!Options.Printer && !M.awaitsInput())
    return Write(M);
  TypedMachine Noted = M;
  Noted.setPrinted(std::nullopt);
  // The checkpoint of a finished run shows its result again.
  if (M.io() || !Reached.Halted)
    Noted.setPrinted(Options.Printer ? Options.Printer->printed() : 0);
  return Write(Noted);
}

bool WatchedRun::saveIsDue() const {
  return Options.SaveEverySeconds &&
         SinceSave.seconds() >= *Options.SaveEverySeconds;
}

void WatchedRun::saveAndGoOn(const Configuration &Reached) {
  // A disk that is full now is no reason to give up hours of work.
  if (Error E = save(Reached)) {
    makeRoomForMessage();
    warn(toString(std::move(E)));
  }
  SinceSave = Stopwatch();
}

/// A run that a limit stops after so many was not stopped just to be looked at.
static constexpr uint64_t SlowStepsAtLimit = 100'000;

void WatchedRun::explain() {
  if (std::exchange(Explained, true) || !Options.Explain)
    return;
  for (StringRef Text : Options.Explain()) {
    // Another machine would do no better.
    Advised = true;
    makeRoomForMessage();
    note(Text);
  }
}

void WatchedRun::adviseIfSlow(uint64_t Steps, bool CutShort) {
  constexpr double SlowSeconds = 3;
  // An ordinary simulator takes seconds over these.
  constexpr uint64_t SlowSteps = 1'000'000'000;
  bool Slow = Clock.seconds() >= SlowSeconds ||
              Steps >= (CutShort ? SlowStepsAtLimit : SlowSteps);
  if (Advised || !Slow || Options.AdviceIfSlow.empty())
    return;
  Advised = true;
  makeRoomForMessage();
  note(Options.AdviceIfSlow);
}

void WatchedRun::watch(const RunProgress &Now) {
  if (RunObserver::Installed)
    RunObserver::Installed->running(Now);
  // Output would break into the lines of a trace.
  if (Options.Printer && (Options.Trace.Kind == TraceKind::None ||
                          Options.Trace.Output != &llvm::outs()))
    Options.Printer->poll(Now, Progress);
  if (saveIsDue())
    saveAndGoOn(Now.Snapshot());
  constexpr double SecondsToExplain = 1;
  double Seconds = Clock.seconds();
  if (Seconds >= SecondsToExplain)
    explain();
  adviseIfSlow(Now.Steps);
  if (Seconds >= 0.5 && !(Options.Printer && Options.Printer->hidesProgress()))
    Progress.show(fmt::format(
        "{}, {:.1e} a second, {}", countOf(Now.Steps, "step"),
        (Now.Steps - M.Config.Steps) / Seconds, countOf(Now.Cells, "cell")));
}

/// Runs at full speed before and after the steps that are to be shown.
RunResult WatchedRun::runTraced(Engine &Simulator, const Tracer &Trace,
                                Configuration &Config, const Budget &Limits) {
  auto Watch = [&](const RunProgress &Now) { watch(Now); };
  auto Until = [&](uint64_t Step) {
    Budget Part = Limits;
    Part.MaxSteps = std::min(Step, Limits.MaxSteps);
    return Part;
  };
  bool TracesAside = Options.Trace.Output == &llvm::errs();
  auto Observe = [&](const Configuration &Now, const Rule &R) {
    if (Options.Printer && TracesAside)
      Options.Printer->poll({Now.Steps, Now.Cells.size(), [&] { return Now; }},
                            Progress);
    if (saveIsDue()) {
      Options.Trace.Output->flush();
      saveAndGoOn(Now);
    }
    Trace(Now, R);
    stopIfUnwritable(TracesAside ? llvm::errs() : llvm::outs());
  };
  RunResult How =
      Simulator.run(Config, Until(Options.Trace.FirstStep - 1), Watch);
  Progress.clear();
  if (How.Reason == StopReason::StepLimit)
    How = runObserved(M.Rules, Config, Until(Options.Trace.LastStep), Observe);
  Options.Trace.Output->flush();
  stopIfUnwritable(TracesAside ? llvm::errs() : llvm::outs());
  if (How.Reason == StopReason::StepLimit)
    How = Simulator.run(Config, Limits, Watch);
  return How;
}

/// For a machine that cannot halt. A cycle says more than that, and so is worth
/// a short search.
static RunResult stopEndlessRun(Engine &Simulator, Configuration &Config,
                                const Budget &Limits) {
  constexpr uint64_t LongSearch = 1 << 20;
  Configuration Reached = Config;
  std::optional<Cycle> Found = Simulator.seekCycle(Reached);
  if (!Found)
    return {StopReason::NeverHalts, std::max<size_t>(Config.Cells.size(), 1)};
  // The search may run past its proof. A short one is made again, so that all
  // engines stop on the same step.
  if (!Found->Period || Reached.Steps - Config.Steps < LongSearch)
    return Simulator.run(Config, Limits);
  Config = std::move(Reached);
  return {StopReason::NeverHalts, Config.Cells.size(), Found};
}

Outcome WatchedRun::run(Engine &Simulator, const Tracer &Trace) {
  auto Watch = [&](const RunProgress &Now) { watch(Now); };
  Budget Limits = Options.Limits.start();
  Outcome Run{M.Config};
  if (RunObserver::Installed)
    RunObserver::Installed->starting(Run.End);
  Run.ReducesTerm = M.signature().has_value();
  if (M.mayWriteForEver())
    Simulator.allowGrowth();
  else if (cannotHalt(M.Rules, Run.End))
    Run.Proof = NoWayToHalt;
  if (!Run.Proof.empty() && !Options.showsEndlessRun())
    Run.How = stopEndlessRun(Simulator, Run.End, Limits);
  else if (Trace)
    Run.How = runTraced(Simulator, Trace, Run.End, Limits);
  else if (Options.Profile)
    Run.How = runProfiled(M.Rules, Run.End, Limits, *Options.Profile, Watch);
  else
    Run.How = Simulator.run(Run.End, Limits, Watch);
  Run.Seconds = Clock.seconds();
  if (RunObserver::Installed)
    RunObserver::Installed->ended(Run.End);
  Progress.clear();
  if (Options.Printer)
    Options.Printer->update(Run.End);
  Run.noteLimits(Options.Limits);
  if (!Run.whyEndless().empty())
    return Run;
  if (!Run.How.halted() && !interrupted() && Run.End.Steps >= SlowStepsAtLimit)
    explain();
  adviseIfSlow(Run.End.Steps, !Run.How.halted());
  return Run;
}

Expected<Outcome> lamtm::runMachine(const TypedMachine &M,
                                    const RunOptions &Options) {
  Expected<Engine> Simulator = makeEngine(M.Rules, Options.Engine);
  if (!Simulator)
    return Simulator.takeError();
  return runMachine(M, Options, *Simulator);
}

Expected<Outcome> lamtm::runMachine(const TypedMachine &M,
                                    const RunOptions &Options,
                                    Engine &Simulator) {
  if (Options.SavePath)
    if (Error E = checkOutput(*Options.SavePath))
      return E;
  Tracer Trace;
  if (Options.Trace.Kind != TraceKind::None)
    if (Error E = makeTracer(M, Options.Trace).moveInto(Trace))
      return E;

  InterruptScope StopCleanly;
  WatchedRun Watched(M, Options);
  Outcome Run = Watched.run(Simulator, Trace);
  if (Error E = Watched.save(Run.End))
    return E;
  if (Run.How.Reason == StopReason::Interrupted)
    if (Error E = flushStandardOutput())
      return E;
  return Run;
}

Error lamtm::checkHalted(const Outcome &Run, bool OnOneLine) {
  std::string Reached = fmt::format("{} and {}", countOf(Run.End.Steps, "step"),
                                    countOf(Run.How.Cells, "cell"));
  auto AtLimit = [&](StringRef What, StringRef Flag) {
    std::string Text =
        fmt::format("reached the {} limit after {}", What, Reached);
    std::string Proved = "the machine never halts: " + Run.whyEndless();
    if (OnOneLine && !Run.whyEndless().empty())
      return limitReached("{}, and {}", Text, Proved);
    Error E = limitReached("{}; {} raises it", Text, Flag);
    return Run.whyEndless().empty() ? std::move(E)
                                    : withNote(std::move(E), {Proved});
  };
  switch (Run.How.Reason) {
  case StopReason::HaltMove:
  case StopReason::NoRule:
    return Error::success();
  case StopReason::StepLimit:
    return AtLimit("step", "--max-steps");
  case StopReason::CellLimit:
    return AtLimit("cell", "--max-cells");
  case StopReason::Timeout:
    return AtLimit("time", "--timeout");
  case StopReason::NeverHalts:
    return limitReached(
        "{}the machine never halts: {}, so it was stopped after {}",
        Run.ReducesTerm ? "the term loops, and " : "", Run.whyEndless(),
        countOf(Run.End.Steps, "step"));
  case StopReason::Interrupted:
    return limitReached("interrupted after {}", Reached);
  case StopReason::OutOfMemory:
    return limitReached("out of memory for the tape after {}", Reached);
  }
  llvm_unreachable("every reason is handled");
}

Error lamtm::checkOutcome(const TypedMachine &M, const Outcome &Run) {
  if (!Run.How.halted())
    return checkHalted(Run);
  return M.signature() ? M.value(Run.End).takeError() : Error::success();
}

std::optional<bool> lamtm::accepted(const Machine &M, const Outcome &Run) {
  if (!Run.How.halted() || !M.Rules.givesVerdict())
    return std::nullopt;
  return M.Rules.isAccepting(Run.End.State);
}

std::string lamtm::summarize(const Machine &M, const Outcome &Run) {
  const Configuration &End = Run.End;
  std::string Text;
  if (std::optional<bool> Verdict = accepted(M, Run))
    Text = *Verdict ? "accepted: " : "rejected: ";
  Text += fmt::format("halted in state @{}", M.Rules.name(End.State));
  // A final state is not expected to have a rule.
  if (Run.How.Reason == StopReason::NoRule && !M.Rules.isAccepting(End.State) &&
      !M.Rules.rules(End.State).empty())
    Text += fmt::format(", which has no rule for {},",
                        describeCharacter(M.Rules.character(End.at(End.Head))));
  return fmt::format("{} after {} ({}, {})", Text, countOf(End.Steps, "step"),
                     countOf(Run.How.Cells, "cell"),
                     describeSeconds(Run.Seconds));
}

void lamtm::writeProof(const Outcome &Run, JSONWriter &JSON) {
  if (!Run.whyEndless().empty())
    JSON.attribute("never_halts", true);
  if (Run.How.Endless && Run.How.Endless->Period)
    JSON.attribute("period", Run.How.Endless->Period);
}

std::optional<Configuration> lamtm::cutTape(const Configuration &Tape) {
  constexpr int64_t Reach = 1000;
  int64_t Size = Tape.Cells.size(), Head = Tape.Head - Tape.FirstCell;
  auto Begin = Tape.Cells.begin() + std::clamp<int64_t>(Head - Reach, 0, Size);
  auto End =
      Tape.Cells.begin() + std::clamp<int64_t>(Head + Reach + 1, 0, Size);
  auto IsBlank = [](SymbolID Cell) { return Cell == BlankSymbol; };
  if (std::all_of(Tape.Cells.begin(), Begin, IsBlank) &&
      std::all_of(End, Tape.Cells.end(), IsBlank))
    return std::nullopt;
  Configuration Near{
      {Begin, End}, Tape.FirstCell + (Begin - Tape.Cells.begin()), Tape.Head};
  Near.trim();
  return Near;
}

void lamtm::printRunAsJSON(const Machine &M, const Outcome &Run,
                           TextInPieces Result, ExitStatus Status,
                           StringRef Reason, raw_ostream &OS) {
  printJSONObject(OS, [&](JSONWriter &JSON) {
    JSON.attribute("status", Status == ExitStatus::Stuck ? "stuck"
                             : Run.How.halted()          ? "halted"
                                                         : "limit");
    JSON.attributeInPieces("result", Result);
    std::optional<Configuration> Near =
        Run.IsCutShort ? cutTape(Run.End) : std::nullopt;
    JSON.attributeInPieces("tape", [&](function_ref<void(StringRef)> Take) {
      spellTape(M.Rules, Near ? *Near : Run.End, Take);
    });
    JSON.attribute("state", M.Rules.name(Run.End.State));
    if (std::optional<bool> Verdict = accepted(M, Run))
      JSON.attribute("accepted", *Verdict);
    JSON.attribute("head", Run.End.Head);
    JSON.attribute("steps", Run.End.Steps);
    JSON.attribute("cells", Run.How.Cells);
    MachineMeasures Size = measure(M.Rules);
    JSON.attribute("states", Size.States);
    JSON.attribute("symbols", Size.Symbols);
    JSON.attribute("quintuples", Size.Quintuples);
    JSON.attribute("seconds", std::round(Run.Seconds * 1e6) / 1e6);
    writeProof(Run, JSON);
    if (Near) {
      JSON.attribute("tape_cut", true);
      JSON.attribute("tape_start", Near->FirstCell);
    }
    if (!Reason.empty())
      JSON.attribute("error", Reason);
  });
}
