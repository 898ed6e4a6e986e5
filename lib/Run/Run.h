//===- Run.h - Running a machine for a user ---------------------*- C++ -*-===//
//
// An engine only moves a configuration on. This adds what a person watching
// needs: progress, traces, checkpoints, and words for how the run ended.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_RUN_RUN_H
#define LAMTM_RUN_RUN_H

#include "Run/Trace.h"
#include "Simulate/Engine.h"
#include "Support/Error.h"
#include "Support/JSON.h"

namespace lamtm {

class OutputPrinter;

/// A Budget whose clock has not been started.
struct RunLimits {
  std::optional<uint64_t> MaxSteps;
  std::optional<uint64_t> MaxCells;
  std::optional<double> Seconds;

  Budget start() const;
};

enum class EngineChoice { Plain, Fast, Native };

/// \p Rules must outlive the engine. Only a native one can fail to be made.
Expected<Engine> makeEngine(const Rulebook &Rules, EngineChoice Choice);

struct RunOptions {
  EngineChoice Engine = EngineChoice::Fast;
  RunLimits Limits;
  TraceOptions Trace;
  /// Where to write a checkpoint when the run ends, and how often before that.
  std::optional<std::string> SavePath;
  std::optional<double> SaveEverySeconds;
  /// If set, the run counts the firings of each rule into it.
  RuleCounts *Profile = nullptr;
  /// If set, it is shown the tape as the run goes on, and at its end.
  OutputPrinter *Printer = nullptr;
  /// A note to print once if the run is slow.
  std::string AdviceIfSlow;
  /// If set, gives notes on why the run may not be ending. It is called at most
  /// once, when the run has gone on for a while.
  std::function<std::vector<std::string>()> Explain;
  /// Whether the tape at a limit is of no interest.
  bool WantsOnlyResult = false;

  /// Whether a machine that cannot halt is to be run all the same.
  bool showsEndlessRun() const;
};

struct Outcome {
  Configuration End;
  RunResult How;
  double Seconds = 0;
  /// Whether the machine was compiled from a program.
  bool ReducesTerm = false;
  /// Why the machine never halts, if that is known without a cycle.
  std::string Proof;
  /// Whether it was stopped by something other than a limit that the user set.
  bool IsCutShort = false;

  /// Empty unless the machine is proved never to halt.
  std::string whyEndless() const {
    return How.Endless ? How.Endless->describe() : Proof;
  }
  /// Sets IsCutShort, for a run that is over.
  void noteLimits(const RunLimits &Limits);
  /// Whether the tape is an answer. Anywhere but at the end or at a chosen step
  /// it would be a flood.
  bool hasTapeToShow() const {
    return How.halted() || (How.Reason == StopReason::StepLimit && !IsCutShort);
  }
};

/// The Proof for a machine that cannotHalt().
constexpr llvm::StringLiteral NoWayToHalt =
    "it can reach no halting move and no missing rule";

/// Runs \p M from its own configuration, with progress if standard error is a
/// terminal. A limit or a signal is an Outcome; see checkHalted().
Expected<Outcome> runMachine(const TypedMachine &M, const RunOptions &Options);
/// The same on an engine that has been made for the rules of \p M.
Expected<Outcome> runMachine(const TypedMachine &M, const RunOptions &Options,
                             Engine &Simulator);

/// Fails with ExitStatus::Limit, saying how far the run got and which flag lets
/// it go further, unless the machine halted. A batch shows no notes, so it asks
/// for any proof that the machine never halts \p OnOneLine with the rest.
Error checkHalted(const Outcome &Run, bool OnOneLine = false);

/// As checkHalted(), and also fails if \p M was compiled
/// from a program and has stopped without a value.
Error checkOutcome(const TypedMachine &M, const Outcome &Run);

/// One line on a run that halted: its steps, cells, time and verdict.
std::string summarize(const Machine &M, const Outcome &Run);

/// Whether \p M accepted. Nothing if it gives no verdict or did not halt.
std::optional<bool> accepted(const Machine &M, const Outcome &Run);

/// Writes `never_halts` and `period`, as far as they are proved.
void writeProof(const Outcome &Run, JSONWriter &JSON);

/// The cells of \p Tape round its head, or nothing if the rest are blank.
std::optional<Configuration> cutTape(const Configuration &Tape);

/// What `run --json` prints for a run that gave \p Result and \p Status,
/// with any \p Reason for a failure.
void printRunAsJSON(const Machine &M, const Outcome &Run, TextInPieces Result,
                    ExitStatus Status, StringRef Reason, raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_RUN_RUN_H
