//===- Inline.h - Inlining wrappers -----------------------------*- C++ -*-===//

#ifndef LAMTM_ABSTRACT_INLINE_H
#define LAMTM_ABSTRACT_INLINE_H

#include "Term/Term.h"

namespace lamtm {

/// How often \p Body, a rule's, uses each of its \p Arity parameters, in order.
/// It counts no further than 2.
SmallVector<unsigned, 8> countParameterUses(Term Body, unsigned Arity);

/// The combinatory term \p Program, over copies of its combinators in which a
/// rule that only goes on to call a small one does that one's work itself.
Term inlineWrappers(TermContext &Ctx, Term Program);

} // namespace lamtm

#endif // LAMTM_ABSTRACT_INLINE_H
