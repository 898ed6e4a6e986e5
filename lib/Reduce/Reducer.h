//===- Reducer.h - The reference reducers -----------------------*- C++ -*-===//
//
// What a term means, found without a machine and without any part of the
// compiler, so that the two can check each other.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_REDUCE_REDUCER_H
#define LAMTM_REDUCE_REDUCER_H

#include "Support/Budget.h"
#include "Term/Term.h"

namespace lamtm {

enum class Calculus {
  /// β-reduction, also under binders. A constant stands for its lambda term,
  /// and a normal form has only variables, lambdas, applications and atoms.
  Lambda,
  /// A combinator is rewritten only once it has all its arguments. The term
  /// must be combinatory.
  Combinatory,
};

enum class Strategy {
  Need,        ///< Leftmost outermost, and an argument is reduced only once.
  Normal,      ///< Leftmost outermost, copying arguments.
  Applicative, ///< Leftmost innermost.
  /// A function, then its argument, then the call. It goes under a binder only
  /// when no call is left that could take the lambda.
  Value,
};

/// HeadNormalForm needs a leftmost outermost strategy, and shares nothing.
enum class Goal { Step, WeakHeadNormalForm, NormalForm, HeadNormalForm };

/// One move down a term.
enum class Branch : uint8_t { Function, Argument, Body };

/// A contraction that is about to be made.
struct Redex {
  Term Whole;
  ArrayRef<Branch> Path; ///< From Whole to the redex.
};

struct ReduceOptions {
  Calculus Rules = Calculus::Lambda;
  Strategy Order = Strategy::Need;
  Goal To = Goal::NormalForm;
  /// MaxSteps counts contractions; MaxCells does not apply.
  Budget Limits;
  /// If set, sees each redex before it is contracted. Unfolding a definition or
  /// a constant's lambda term is then shown too, but is not counted as a step.
  function_ref<Error(const Redex &)> Trace;
};

struct Reduction {
  Term Result;
  uint64_t Steps;
};

/// Reduces the closed term \p T. Fails with ExitStatus::Limit when a limit is
/// reached, on an interrupt, and when the term provably has no such form.
Expected<Reduction> reduce(TermContext &Ctx, Term T,
                           const ReduceOptions &Options);

Expected<Term> betaNormalForm(TermContext &Ctx, Term T,
                              const Budget &Limits = {});
Expected<Term> combinatorNormalForm(TermContext &Ctx, Term T,
                                    const Budget &Limits = {});

/// Contracts every η-redex `\x. f x` of the closed term \p T, in time linear in
/// its leaves.
Term etaReduce(TermContext &Ctx, Term T);

/// Whether two closed terms have the same βη-normal form. Fails with
/// ExitStatus::Limit, saying "undecided", when either form is not found.
Expected<bool> areExtensionallyEqual(TermContext &Ctx, Term A, Term B,
                                     const Budget &Limits = {});

} // namespace lamtm

#endif // LAMTM_REDUCE_REDUCER_H
