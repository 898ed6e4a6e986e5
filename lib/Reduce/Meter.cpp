//===- Meter.cpp - Counting a reduction's work against its limits ---------===//

#include "Reduce/Meter.h"
#include "Support/Text.h"

using namespace lamtm;

char LoopProof::ID;

Error Meter::poll(uint64_t Held) const {
  if (interrupted())
    return limitReached("interrupted after {}", countOf(Steps, "step"));
  if (Limits.timedOut())
    return limitReached("out of time after {}; --timeout raises the limit",
                        countOf(Steps, "step"));
  if (std::max<uint64_t>(Held, Ctx.size() - NodesAtStart) <=
      limits::ReducerNodes)
    return Error::success();
  return limitReached("the term outgrew the reducer's limit of {} nodes after "
                      "{}; it may have no normal form",
                      withCommas(limits::ReducerNodes), countOf(Steps, "step"));
}

Error Meter::outOfSteps() const {
  return limitReached("no normal form within {}; --max-steps raises the limit",
                      countOf(Steps, "step"));
}

Error Meter::loops(Strategy Order) const {
  // Only the leftmost outermost strategies find every normal form.
  return llvm::make_error<LoopProof>(
      fmt::format("the term loops: within {} its reduction comes back to "
                  "where it has been, {}",
                  countOf(Steps, "step"),
                  Order == Strategy::Applicative || Order == Strategy::Value
                      ? "but --strategy=need may still find a normal form"
                      : "so it has no normal form"));
}
