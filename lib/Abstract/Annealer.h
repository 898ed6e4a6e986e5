//===- Annealer.h - Searching for the smallest equal term -------*- C++ -*-===//

#ifndef LAMTM_ABSTRACT_ANNEALER_H
#define LAMTM_ABSTRACT_ANNEALER_H

#include "Abstract/Abstraction.h"
#include "Abstract/FlatTerm.h"

namespace lamtm {

/// The size of a term, in units about as coarse as bits. If that is over the
/// limit, any number over the limit will do.
using TermCost = function_ref<uint64_t(const FlatTerm &, uint64_t Limit)>;

/// A term equal to \p Start, as \p Kept understands that, which costs no more.
/// Without a \p Cost, a term costs its bits in binary lambda calculus. The work
/// done depends on the term alone, and so does the result.
FlatTerm anneal(TermContext &Ctx, const FlatTerm &Start, Fidelity Kept,
                TermCost Cost = nullptr);

} // namespace lamtm

#endif // LAMTM_ABSTRACT_ANNEALER_H
