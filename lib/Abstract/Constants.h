//===- Constants.h - Evaluating a constant once -----------------*- C++ -*-===//

#ifndef LAMTM_ABSTRACT_CONSTANTS_H
#define LAMTM_ABSTRACT_CONSTANTS_H

#include "Term/Term.h"

namespace lamtm {

/// \p Root, with the same β-normal form, but with each definition that has work
/// to do and may be used twice turned into an argument. Whatever evaluates an
/// argument once then does so for these constants too.
Term shareConstants(TermContext &Ctx, Term Root);

} // namespace lamtm

#endif // LAMTM_ABSTRACT_CONSTANTS_H
