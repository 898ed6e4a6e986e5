//===- Meter.h - Counting a reduction's work against its limits -*- C++ -*-===//

#ifndef LAMTM_REDUCE_METER_H
#define LAMTM_REDUCE_METER_H

#include "Reduce/Reducer.h"
#include "Support/Error.h"

namespace lamtm {

/// A failure that no larger limit would cure, as the reduction never ends.
class LoopProof : public llvm::ErrorInfo<LoopProof, Failure> {
public:
  static char ID;

  explicit LoopProof(std::string Text)
      : ErrorInfo(ExitStatus::Limit, Message{std::move(Text)}) {}
};

class Meter {
public:
  Meter(const TermContext &Ctx, const Budget &Limits)
      : Ctx(Ctx), Limits(Limits), NodesAtStart(Ctx.size()) {}

  uint64_t steps() const { return Steps; }

  uint64_t stepsLeft() const { return Limits.MaxSteps - Steps; }

  /// Counts as many of \p Count contractions as the budget has left, and says
  /// whether that was all.
  bool takeSteps(uint64_t Count) {
    uint64_t Taken = std::min(Count, stepsLeft());
    Steps += Taken;
    return Taken == Count;
  }

  /// Checks the clock, the signals, the nodes made, and the \p Held entries of
  /// the reducer's largest table. Too slow to call on every move.
  Error poll(uint64_t Held) const;

  Error outOfSteps() const;
  Error loops(Strategy Order) const;

private:
  const TermContext &Ctx;
  const Budget &Limits;
  size_t NodesAtStart;
  uint64_t Steps = 0;
};

} // namespace lamtm

#endif // LAMTM_REDUCE_METER_H
