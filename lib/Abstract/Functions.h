//===- Functions.h - Closed functions as definitions ------------*- C++ -*-===//

#ifndef LAMTM_ABSTRACT_FUNCTIONS_H
#define LAMTM_ABSTRACT_FUNCTIONS_H

#include "Term/Term.h"

namespace lamtm {

/// Whether \p T is `Y (\f x. ...)`, the pure way to write a recursive function.
bool isFunctionByY(TermContext &Ctx, Term T);

/// \p Root, with the same β-normal form, but with a definition for each closed
/// function that it binds to a variable or makes with Y.
Term defineClosedFunctions(TermContext &Ctx, Term Root);

} // namespace lamtm

#endif // LAMTM_ABSTRACT_FUNCTIONS_H
