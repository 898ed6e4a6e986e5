//===- Induction.h - Macro steps that come round again ----------*- C++ -*-===//
//
// An inductive rule is a series of macro steps after which only the counts on a
// run-length tape have changed. Here one is applied twice:
//
//   1^40 > 0 1^7     then     1^37 > 0 1^12     then     1^34 > 0 1^17
//
// So long as the same macro steps are made, and the same repeats are used up,
// the counts afterwards are an affine function of those before. If they change
// twice by the same amounts, they therefore always will. The number of steps,
// and the count that each macro step meets, then change by fixed amounts too.
// That gives how often the rule applies before a repeat runs out, and the tape
// and the steps after all those times.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_INDUCTION_H
#define LAMTM_SIMULATE_INDUCTION_H

#include "Simulate/Engine.h"
#include "Simulate/RepeatRun.h"

namespace lamtm {

/// An inductive rule that has just been applied twice. The tapes must outlive
/// it.
class InductiveRule {
public:
  /// Fails unless \p MacroSteps, which led from \p First through \p Second to
  /// \p Third, are one inductive rule applied twice.
  static std::optional<InductiveRule> prove(const RepeatTape &First,
                                            const RepeatTape &Second,
                                            const RepeatTape &Third,
                                            ArrayRef<MacroStepMade> MacroSteps);

  /// Whether no repeat ever runs out.
  bool isEndless() const { return MostTimes == UINT64_MAX; }
  /// What an endless one comes to. The period may be a multiple of the least.
  Cycle cycle() const;

  /// How many more times it applies within a limit.
  uint64_t timesWithinSteps(uint64_t MaxSteps) const;
  uint64_t timesWithinCells(uint64_t MaxCells) const;
  /// The tape after \p Times more.
  RepeatTape after(uint64_t Times) const;

private:
  InductiveRule(const RepeatTape &First, const RepeatTape &Second,
                const RepeatTape &Third, uint64_t MostTimes)
      : First(First), Second(Second), Third(Third), MostTimes(MostTimes) {}

  /// UINT64_MAX if they are that many or more.
  uint64_t stepsOf(uint64_t Times) const;

  const RepeatTape &First, &Second, &Third;
  uint64_t MostTimes;
};

/// Finds inductive rules by Brent's method: it compares each tape with one from
/// earlier, and moves on to a later one after a number of macro steps that
/// doubles.
class RuleProver {
public:
  /// Begins again from \p Tape.
  void restart(const RepeatTape &Tape);
  /// Notes a macro step, which has left \p Tape. The result lasts until the
  /// next call.
  std::optional<InductiveRule> follow(const MacroStepMade &MacroStep,
                                      const RepeatTape &Tape);

private:
  static constexpr size_t FewestMacroSteps = 16, MostMacroSteps = 1 << 14;

  /// The first tape, and those since that differ from it only in their counts,
  /// by the number of macro steps between.
  std::map<size_t, RepeatTape> Sightings;
  std::vector<MacroStepMade> MacroSteps;
  size_t Patience = FewestMacroSteps;
};

} // namespace lamtm

#endif // LAMTM_SIMULATE_INDUCTION_H
