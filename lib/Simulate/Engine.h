//===- Engine.h - Running a machine -----------------------------*- C++ -*-===//
//
// Every engine ends a run with the same Configuration and the same RunResult,
// unless a deadline, a signal or lack of memory cuts it short. The exception is
// the proof of a long cycle, which a faster engine may find at another step.
// docs/internals/simulator.md explains how they work.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_ENGINE_H
#define LAMTM_SIMULATE_ENGINE_H

#include "Machine/Machine.h"
#include "Support/Budget.h"
#include <memory>

namespace lamtm {

class Simulator;

/// The third engine, `native`, comes from EmitC/Native.h.
enum class EngineKind {
  Plain,
  Fast,
  /// For tests: as Fast, but it changes the form of its tape early and
  /// often, whether or not they pay.
  Restless,
};

/// The instructions with which the fast engine scans the tape.
enum class VectorPath { Portable, AVX2, AVX512 };

/// The widest path that this processor has, but no wider than the one that the
/// environment variable LAMTM_VECTOR names: `avx512`, `avx2` or `portable`.
VectorPath defaultVectorPath();

enum class StopReason {
  HaltMove,
  NoRule,    ///< Even on the last step that the budget allows.
  StepLimit, ///< Config.Steps has reached Budget::MaxSteps.
  /// The head is on a cell that would be one more than Budget::MaxCells. That
  /// cell does not count as used.
  CellLimit,
  /// See RunResult::Endless. Such a run goes on instead if a limit is within
  /// reach, so that it ends where it was asked to: a step limit that comes
  /// before the cell limit, or a cell limit below the default.
  NeverHalts,
  Timeout,
  Interrupted,
  OutOfMemory,
};

/// What a machine that never halts does for ever.
struct Cycle {
  /// Its steps. Zero if it takes longer each time, as the tape grows.
  uint64_t Period = 0;
  /// How many cells further right it is each time.
  int64_t Shift = 0;
  /// Whether the cells that are not blank become ever more.
  bool Grows = false;

  /// Such as "it repeats itself every 2 steps".
  std::string describe() const;
  bool operator==(const Cycle &) const = default;
};

struct RunResult {
  StopReason Reason = StopReason::NoRule;
  /// The span of the cells that the run began with and that the head has been
  /// on. Config.Cells is left holding exactly these, outer blanks included, so
  /// a run made in parts counts the same as a whole one.
  uint64_t Cells = 0;
  /// Set if the machine was proved never to halt: always for NeverHalts, and
  /// possibly when a limit stopped it.
  std::optional<Cycle> Endless;

  bool halted() const {
    return Reason == StopReason::HaltMove || Reason == StopReason::NoRule;
  }
  bool operator==(const RunResult &) const = default;
};

struct RunProgress {
  uint64_t Steps;
  uint64_t Cells;
  /// Copies the configuration, for a checkpoint.
  function_ref<Configuration()> Snapshot;
};

/// Called about ten times a second, and never in a shorter run.
using ProgressCallback = function_ref<void(const RunProgress &)>;

/// A rulebook made ready to run. It is cheap to reuse, for many small tapes or
/// to resume one run many times. Each thread needs its own.
class Engine {
public:
  /// \p Rules must outlive the engine and stay as they are; note that
  /// Machine::setTape may add symbols. The processor must have \p Path.
  explicit Engine(const Rulebook &Rules, EngineKind Kind = EngineKind::Fast,
                  VectorPath Path = defaultVectorPath());
  explicit Engine(std::unique_ptr<Simulator> Sim);
  Engine(Engine &&) noexcept;
  Engine &operator=(Engine &&) noexcept;
  ~Engine();

  /// From now on, overlooks a cycle that Grows, as it may be endless output.
  void allowGrowth();

  /// Advances \p Config until the machine stops or \p Limits stop it.
  /// Limits.MaxSteps bounds Config.Steps, which includes any earlier steps.
  RunResult run(Configuration &Config, const Budget &Limits = {},
                ProgressCallback OnProgress = nullptr);

  /// Runs on from \p Config until that is proved Endless, but only for a fixed
  /// amount of work, which is some tens of milliseconds on the fast engine.
  std::optional<Cycle> seekCycle(Configuration &Config);

private:
  std::unique_ptr<Simulator> Sim;
};

/// Whether a run from \p Config can reach no halting move and no missing rule.
/// This takes no steps.
bool cannotHalt(const Rulebook &Rules, const Configuration &Config);

/// Sees the configuration just before a rule is applied to it.
using StepObserver = function_ref<void(const Configuration &, const Rule &)>;

/// As Engine::run, but shows every step to \p Observe. The configuration that
/// it sees holds just the cells used so far, the head's among them.
RunResult runObserved(const Rulebook &Rules, Configuration &Config,
                      const Budget &Limits, StepObserver Observe);

/// How often each rule has fired: Counts[State][I] is for rules(State)[I].
using RuleCounts = std::vector<std::vector<uint64_t>>;

/// As Engine::run, but adds the run's firings to \p Counts, which may be empty.
RunResult runProfiled(const Rulebook &Rules, Configuration &Config,
                      const Budget &Limits, RuleCounts &Counts,
                      ProgressCallback OnProgress = nullptr);

} // namespace lamtm

#endif // LAMTM_SIMULATE_ENGINE_H
