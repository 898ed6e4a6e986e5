//===- Fusion.h - Contracting K and I as they are built ---------*- C++ -*-===//
//
// When `S x y z` builds `y z` and y is `K a`, the copy of z is garbage that
// every later contraction would have to move. So a contraction first looks at
// the arguments that it will apply, and writes `a`, or just `z` for I.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_GENERATED_FUSION_H
#define LAMTM_TARGET_GENERATED_FUSION_H

#include "Term/Term.h"

namespace lamtm {

/// The constants of a basis that act as K and as I. Either may be null.
struct Projections {
  explicit Projections(TermContext &Ctx, const Basis &Combinators);

  Term K = nullptr;
  Term I = nullptr;
};

/// What an argument is seen to be. Short is for Edit::Shorten.
enum class ArgumentForm { Other, Constant, Identity, Short };
constexpr unsigned NumArgumentForms = 4;

/// A decision tree for one combinator. Arguments are numbered from 1.
struct Case {
  /// The combinator's body, given what is known of the arguments.
  Term Body = nullptr;
  /// The arguments known to be `K a`, for which the parameter now means `a`.
  SmallVector<unsigned, 2> Unwrapped;

  /// The argument to look at next, and the case for each ArgumentForm that is
  /// told apart; a case without a body is not. None at a leaf.
  unsigned Tested = 0;
  std::vector<Case> Outcomes;

  /// Calls \p Visit on the body of each leaf.
  void forEachBody(function_ref<void(Term)> Visit) const;
};

/// With \p OnlyToSpareCopies, it tests no argument merely to spare a redex.
Case fuse(TermContext &Ctx, const Combinator &C, const Projections &Known,
          bool OnlyToSpareCopies);

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_FUSION_H
