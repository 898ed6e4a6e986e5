//===- Inline.cpp - Inlining wrappers -------------------------------------===//
//
// A call at the head of a rule's body is always the next contraction, so the
// rule may as well make it:
//
//   lt m n = not (leq n m)     becomes     lt m n = leq n m false true
//
// This is no way to run the program. A call is inlined only if it is given one
// of the rule's parameters, so a closed term stays as it was written.
//
//===----------------------------------------------------------------------===//

#include "Abstract/Inline.h"
#include "Term/Traversal.h"
#include "Term/Variables.h"

using namespace lamtm;

static constexpr unsigned MaxInlinedCalls = 12, MaxWrapperLeaves = 12,
                          MaxInlinedLeaves = 32;

SmallVector<unsigned, 8> lamtm::countParameterUses(Term Body, unsigned Arity) {
  SmallVector<unsigned, 8> Uses(Arity);
  llvm::SmallDenseMap<Term, unsigned, 16> Met;
  for (SmallVector<Term, 16> Unseen = {Body}; !Unseen.empty();) {
    Term T = Unseen.pop_back_val();
    if (T->isClosed() || ++Met[T] > 2)
      continue;
    if (T->isVariable())
      ++Uses[Arity - 1 - T->index()];
    else
      Unseen.append({T->function(), T->argument()});
  }
  return Uses;
}

/// \p Body with the call at its head inlined, or null.
static Term inlineHead(TermContext &Ctx, Term Body) {
  if (Body->leaves() > MaxInlinedLeaves)
    return nullptr;
  Spine Call(Body);
  if (!Call.Head->isConstant())
    return nullptr;
  const Combinator &Called = Call.Head->combinator();
  if (!Called.Body || Called.Body->leaves() > MaxWrapperLeaves ||
      Call.Arguments.size() < Called.Arity)
    return nullptr;
  ArrayRef<Term> All = Call.Arguments, Given = All.take_front(Called.Arity);
  if (llvm::all_of(Given, [](Term T) { return T->isClosed(); }))
    return nullptr;
  // Only a parameter can be written twice and still be evaluated once.
  SmallVector<unsigned, 8> Uses = countParameterUses(Called.Body, Called.Arity);
  for (unsigned Place = 0; Place != Given.size(); ++Place)
    if (Uses[Place] > 1 && !Given[Place]->isVariable())
      return nullptr;
  return Ctx.apply(instantiate(Ctx, Called.Body, Given),
                   All.drop_front(Called.Arity));
}

Term lamtm::inlineWrappers(TermContext &Ctx, Term Program) {
  TermMap<Term> New;
  std::vector<Combinator *> Unfinished;
  auto Copy = [&](Term T) {
    if (!T->isConstant() || !T->combinator().Body)
      return withParts(Ctx, T, [&](Term Part) { return New.lookup(Part); });
    Combinator &C = Ctx.newCombinator(T->name(), T->combinator().Arity);
    C = T->combinator();
    Unfinished.push_back(&C);
    return Ctx.constant(C);
  };
  Program = fold(Program, New, Copy);
  while (!Unfinished.empty()) {
    Combinator &C = *Unfinished.back();
    Unfinished.pop_back();
    for (unsigned Calls = 0; Calls != MaxInlinedCalls; ++Calls)
      if (Term Body = inlineHead(Ctx, C.Body))
        C.Body = Body;
      else
        break;
    C.Body = fold(C.Body, New, Copy);
  }
  return Program;
}
