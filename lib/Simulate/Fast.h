//===- Fast.h - The C core as a Simulator -----------------------*- C++ -*-===//

#ifndef LAMTM_SIMULATE_FAST_H
#define LAMTM_SIMULATE_FAST_H

#include "Simulate/Core/Core.h"
#include "Simulate/Simulator.h"
#include "Support/EmbeddedFiles.h"

namespace lamtm {

/// The core's source files, each after those that it includes.
extern const EmbeddedFiles SimulateFiles;

/// The CoreMethods that the environment variable LAMTM_WITHOUT switches off.
unsigned methodsOff();

/// A rulebook in the core's form, where neighbouring symbols that a state
/// treats alike share a rule. It has at least one state.
struct PackedRules {
  explicit PackedRules(const Rulebook &Book);

  CoreRulebook book() const {
    return {uint32_t(FirstRule.size() - 1), NumSymbols, FirstRule.data(),
            Rules.data()};
  }

  unsigned NumSymbols;
  std::vector<uint32_t> FirstRule;
  std::vector<CoreRule> Rules;
};

/// \p Config under \p Limits. The result points to its cells.
CoreRun coreRunOf(const Configuration &Config, const Budget &Limits,
                  bool AllowsGrowth);
std::optional<Cycle> cycleOf(const CoreCycle &Proof);

/// \p Interface is LamtmCore, or the same from a compiled runner. \p Owner
/// keeps it and \p Book alive.
std::unique_ptr<Simulator> makeFastSimulator(const CoreInterface &Interface,
                                             const CoreRulebook &Book,
                                             std::shared_ptr<void> Owner,
                                             VectorPath Path);

} // namespace lamtm

#endif // LAMTM_SIMULATE_FAST_H
