//===- Search.h - Running a variant -----------------------------*- C++ -*-===//
//
// Where several rules apply, a run splits into branches. All of them take each
// step together, as in JFLAP, so one that never stops cannot hide one that
// accepts. A machine without choices has one branch.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_VARIANT_SEARCH_H
#define LAMTM_VARIANT_SEARCH_H

#include "Simulate/Engine.h"
#include "Variant/VariantMachine.h"

namespace lamtm {

/// The most branches that may be alive at once.
constexpr uint64_t MostBranches = 1'000'000;

/// One configuration for each tape. They all have the same state and steps.
using TapeSet = std::vector<Configuration>;

struct SearchResult {
  /// The first branch to accept, or else the last to stop. At a limit, the
  /// first that is still alive.
  TapeSet Tapes;
  /// Its Cells are those of all the tapes in Tapes.
  RunResult How;
  /// How many there have been in all.
  uint64_t Branches = 1;
};

/// Sees step number \p Step, counted from 1, before \p R is applied.
using VariantObserver = function_ref<void(
    uint64_t Step, function_ref<TapeSet()> Tapes, const VariantRule &R)>;

/// Limits.MaxSteps bounds each branch, and Limits.MaxCells all the live ones
/// together. Fails past MostBranches. The reason is NeverHalts if every branch
/// goes round in a circle. \p Observe sees the steps of the branch in the
/// result, though those after a choice only when the search is over.
Expected<SearchResult> search(const VariantMachine &M, const Budget &Limits,
                              VariantObserver Observe = nullptr,
                              ProgressCallback OnProgress = nullptr);

} // namespace lamtm

#endif // LAMTM_VARIANT_SEARCH_H
