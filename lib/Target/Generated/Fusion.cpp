//===- Fusion.cpp - Contracting K and I as they are built -----------------===//

#include "Target/Generated/Fusion.h"
#include "Term/Traversal.h"

using namespace lamtm;

/// Each test triples the rules for a combinator, so few are made, and only for
/// small bodies.
static constexpr unsigned MaxTests = 2;
static constexpr unsigned MaxFusedLeaves = 8;

Projections::Projections(TermContext &Ctx, const Basis &Combinators) {
  for (const Combinator *C : llvm::reverse(Combinators)) {
    if (C->Arity == 2 && C->Body == Ctx.variable(1))
      K = Ctx.constant(*C);
    if (C->Arity == 1 && C->Body == Ctx.variable(0))
      I = Ctx.constant(*C);
  }
}

void Case::forEachBody(function_ref<void(Term)> Visit) const {
  if (Outcomes.empty() && Body)
    Visit(Body);
  for (const Case &Outcome : Outcomes)
    Outcome.forEachBody(Visit);
}

static unsigned countUses(Term Parameter, Term Body) {
  TermMap<unsigned> Uses;
  return fold(Body, Uses, [&](Term T) -> unsigned {
    if (!T->isApplication())
      return T == Parameter;
    return Uses.lookup(T->function()) + Uses.lookup(T->argument());
  });
}

/// The parameters worth testing: those used once, and applied where the redex
/// would stay on the tape or would need a copy that it may not use.
static SmallVector<Term, 4> appliedParameters(Term Body,
                                              bool OnlyToSpareCopies) {
  SmallVector<Term, 4> Applied;
  if (Body->leaves() > MaxFusedLeaves)
    return Applied;
  Term Head = Spine(Body).Head;
  forEachSubterm(Body, [&](Term T) {
    if (!T->isApplication() || !T->function()->isVariable() ||
        countUses(T->function(), Body) != 1)
      return;
    bool NeedsCopy = false;
    forEachSubterm(T->argument(), [&](Term Part) {
      NeedsCopy |= Part->isVariable() && countUses(Part, Body) > 1;
    });
    if (NeedsCopy || (T->function() != Head && !OnlyToSpareCopies))
      Applied.push_back(T->function());
  });
  Applied.truncate(std::min<size_t>(Applied.size(), MaxTests));
  return Applied;
}

/// Splits \p Known on each of \p Parameters in turn.
static void branch(TermContext &Ctx, Case &Known, ArrayRef<Term> Parameters,
                   unsigned Arity, const Projections &Leaves) {
  if (Parameters.empty())
    return;
  Term Parameter = Parameters.front();
  auto Contract = [&](ArgumentForm Seen) {
    // Only once: `x z w` becomes `x w`, which looks like another such redex.
    bool Done = false;
    return rewrite(Ctx, Known.Body, [&](Term T) {
      if (Done || !T->isApplication() || T->function() != Parameter)
        return T;
      Done = true;
      return Seen == ArgumentForm::Constant ? Parameter : T->argument();
    });
  };
  // An earlier outcome may have dropped this application.
  if (Contract(ArgumentForm::Identity) == Known.Body)
    return branch(Ctx, Known, Parameters.drop_front(), Arity, Leaves);

  Known.Tested = Arity - Parameter->index();
  Known.Outcomes.assign(NumArgumentForms, {nullptr, Known.Unwrapped});
  Known.Outcomes[unsigned(ArgumentForm::Other)].Body = Known.Body;
  if (Leaves.K) {
    Case &Constant = Known.Outcomes[unsigned(ArgumentForm::Constant)];
    Constant.Body = Contract(ArgumentForm::Constant);
    Constant.Unwrapped.push_back(Known.Tested);
  }
  if (Leaves.I)
    Known.Outcomes[unsigned(ArgumentForm::Identity)].Body =
        Contract(ArgumentForm::Identity);
  for (Case &Outcome : Known.Outcomes)
    if (Outcome.Body)
      branch(Ctx, Outcome, Parameters.drop_front(), Arity, Leaves);
}

Case lamtm::fuse(TermContext &Ctx, const Combinator &C,
                 const Projections &Known, bool OnlyToSpareCopies) {
  Case Root{C.Body};
  if (Known.K || Known.I)
    branch(Ctx, Root, appliedParameters(C.Body, OnlyToSpareCopies), C.Arity,
           Known);
  return Root;
}
