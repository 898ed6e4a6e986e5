//===- PostfixBits.h - Terms and histories on the tiny tape -----*- C++ -*-===//
//
// The tiny machine has the tokens of binary lambda calculus, but in postfix: a
// variable is 1s and a 0, a lambda is its body and 00, and an application is
// its function, its argument and 01. Strings here are in the order in which the
// machine reads them, which is from right to left on its tape.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_TINY_POSTFIXBITS_H
#define LAMTM_TARGET_TINY_POSTFIXBITS_H

#include "Machine/Machine.h"
#include "Term/Term.h"

namespace lamtm {

/// \p T is closed, and has only variables, lambdas and applications. Fails past
/// \p MostBits.
Expected<std::string> postfixBits(Term T, size_t MostBits);

/// The inverse. Null if \p Bits do not spell exactly one term.
Term termOfPostfixBits(TermContext &Ctx, StringRef Bits);

/// \p Numeral applied to an identity function, the tally, that is spelt like no
/// argument within it. Each copy of the tally in a history is then one use.
Term withTally(TermContext &Ctx, Term Numeral);

/// Every other cell of \p Tape, leftwards from the last 1 as far as \p
/// LastCell.
std::string bitsOnTape(const Configuration &Tape, int64_t LastCell);

/// How often the tally was used in \p History, that of a term from withTally()
/// which has reached its head normal form. Unset if the term was no numeral.
std::optional<uint64_t> countTallies(StringRef History);

} // namespace lamtm

#endif // LAMTM_TARGET_TINY_POSTFIXBITS_H
