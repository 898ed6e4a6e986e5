//===- Trace.h - Showing a run as it goes -----------------------*- C++ -*-===//

#ifndef LAMTM_RUN_TRACE_H
#define LAMTM_RUN_TRACE_H

#include "Support/Budget.h"
#include "Target/TypedMachine.h"
#include <functional>

namespace lamtm {

enum class TraceKind {
  None,
  Steps, ///< The state, the tape and the rule, as in the paper's Appendix B.
  Reductions, ///< The term that the tape spells before each contraction.
};

struct TraceOptions {
  TraceKind Kind = TraceKind::None;
  /// The steps to show, counted from 1.
  uint64_t FirstStep = 1;
  uint64_t LastStep = Budget::Unlimited;
  /// How many cells to show on each side of the head. Unset, a line is kept to
  /// a readable length.
  std::optional<uint64_t> Window;
  raw_ostream *Output = nullptr;
};

using Tracer = std::function<void(const Configuration &, const Rule &)>;

/// An observer that prints the steps of \p M, which must outlive it. Null if
/// there is nothing to show.
Expected<Tracer> makeTracer(const TypedMachine &M, const TraceOptions &Options);

} // namespace lamtm

#endif // LAMTM_RUN_TRACE_H
