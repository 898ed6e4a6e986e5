//===- Abstraction.h - From lambda terms to combinators ---------*- C++ -*-===//
//
// A program becomes a term over a basis in three passes: closeDefinitions,
// bracket abstraction, and expandInto. None of them evaluates the program.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_ABSTRACT_ABSTRACTION_H
#define LAMTM_ABSTRACT_ABSTRACTION_H

#include "Term/Term.h"
#include <memory>

namespace lamtm {

class Translator;

/// How a compiled term may differ from its source.
enum class Fidelity {
  Exact,   ///< It has the same β-normal form.
  UpToEta, ///< It has the same βη-normal form.
};

/// One way of removing lambdas. docs/reducing.md gives the rules of each.
struct Abstraction {
  StringRef Name;
  /// The best that the algorithm can be asked for.
  Fidelity Keeps;
  std::unique_ptr<Translator> (*Make)(TermContext &, Fidelity Wanted);
  /// How the size of the result grows with that of the term, at worst.
  enum { AboutLinearly, Polynomially, Exponentially } Grows = Polynomially;
  /// Whether whoever names the algorithm expects its η rule, though it can do
  /// without.
  bool ExpectsEta = false;
  /// Whether it aims at the fewest bits, where I takes those of S K K, and not
  /// at the fewest leaves.
  bool CountsBits = false;
};

/// Every algorithm, the default (`beta`) first.
ArrayRef<Abstraction> abstractions();

/// The algorithm called \p Name, or null.
const Abstraction *findAbstraction(StringRef Name);

/// Returns the closed term \p T without references: each definition in use
/// becomes a shared subterm, and recursion goes through a fixed-point
/// combinator. The β-normal form stays.
Term closeDefinitions(TermContext &Ctx, Term T);

/// Turns the closed term \p T into a combinatory one, over its own constants
/// and any of S K I B C S' B* C'. The result is exact if both \p Wanted and
/// Algorithm.Keeps are; only `turner` and `kiselyov` make use of a weaker wish.
/// Fails with ExitStatus::Limit if the term explodes. Shared definitions can
/// still make the result too large to write out.
Expected<Term> abstractLambdas(TermContext &Ctx, Term T,
                               const Abstraction &Algorithm,
                               Fidelity Wanted = Fidelity::UpToEta);

/// Rewrites the combinatory term \p T over the combinators of \p Target alone,
/// keeping its β-normal form. A combinator is recognised by its rule, whatever
/// its name. \p Spellings gives closed words over Target for some constants,
/// which are used even where Target has the constant itself. Fails with
/// ExitStatus::BadInput, saying what is missing, if that cannot be done.
Expected<Term>
expandInto(TermContext &Ctx, Term T, const Basis &Target,
           const DenseMap<Term, Term> &Spellings = DenseMap<Term, Term>());

/// The basis of the standard combinators called \p Names.
Basis standardBasis(const TermContext &Ctx, ArrayRef<StringRef> Names);

/// Like closeDefinitions, but also replaces each constant by its lambda term.
Term constantsToLambdas(TermContext &Ctx, Term T);

/// Like constantsToLambdas, but a definition is written once, as the argument
/// of a redex, where that takes fewer bits of binary lambda calculus.
Term bindDefinitions(TermContext &Ctx, Term T);

/// Though `S K K` in source text names lambda terms, this gives a term of only
/// such names and atoms as the standard combinators, and any other as it is.
Term asNamedCombinators(TermContext &Ctx, Term T);

} // namespace lamtm

#endif // LAMTM_ABSTRACT_ABSTRACTION_H
