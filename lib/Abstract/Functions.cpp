//===- Functions.cpp - Closed functions as definitions --------------------===//
//
// A notation without definitions, such as BLC, spells them as terms:
//
//   (\f. body) (\x. value)     is     f x = value;  body
//   Y (\f x. ... f ...)        is     f x = ... f ...;  f
//
// As variables, such functions would travel in every closure that may call
// them. As definitions, they are constants of the rulebook.
//
//===----------------------------------------------------------------------===//

#include "Abstract/Functions.h"
#include "Abstract/OnDemand.h"
#include "Term/Traversal.h"
#include "Term/Variables.h"

using namespace lamtm;

bool lamtm::isFunctionByY(TermContext &Ctx, Term T) {
  if (!T->isApplication() || !T->argument()->isLambda() ||
      !T->argument()->body()->isLambda())
    return false;
  Term F = Ctx.variable(1), X = Ctx.variable(0), Head = T->function();
  Term Half = Ctx.lambda(Ctx.apply(F, Ctx.apply(X, X)));
  // `fix` is another name for Y.
  for (unsigned Names = 0; Names != 2 && Head->isReference(); ++Names)
    Head = Head->definition().Body;
  return Head->nameless() == Ctx.lambda(Ctx.apply(Half, Half));
}

namespace {
class FunctionDefiner {
public:
  explicit FunctionDefiner(TermContext &Ctx) : Ctx(Ctx) {}
  Term defineIn(Term Root);

private:
  Term define(StringRef Name, Term Body);
  Term open(Term T);
  Term rewrite(Term Body);

  TermContext &Ctx;
  /// Each binding rebuilds the term under it, which could take quadratic time.
  const size_t MostNodes = 4 * Ctx.size() + 1'000'000;
  TermMap<Term> Rewritten;
  DenseMap<Term, Term> Opened;
  /// The new definitions. Each has its old body until its turn comes.
  std::vector<Definition *> Defined;
  /// The one whose turn it is.
  const Definition *Owner = nullptr;
};
} // namespace

Term FunctionDefiner::define(StringRef Name, Term Body) {
  Defined.push_back(&Ctx.newDefinition(Name.empty() ? Owner->Name : Name));
  Defined.back()->Body = Body;
  Term Reference = Ctx.reference(*Defined.back());
  return Rewritten[Reference] = Reference;
}

/// If \p T spells a definition, makes that and returns what is left of T.
Term FunctionDefiner::open(Term T) {
  if (Term Known = Opened.lookup(T))
    return Known;
  if (!T->isApplication() || !T->argument()->isClosed() ||
      Ctx.size() > MostNodes)
    return nullptr;
  Term Function = T->function(), Value = T->argument();
  if (isFunctionByY(Ctx, T)) {
    Term Self = define(T == Owner->Body ? "" : Value->name(), nullptr);
    Defined.back()->Body = instantiate(Ctx, Value->body(), Self);
    return Opened[T] = Self;
  }
  if (!Function->isLambda() ||
      !(Value->isLambda() || isFunctionByY(Ctx, Value)))
    return nullptr;
  return Opened[T] = instantiate(Ctx, Function->body(),
                                 define(Function->name(), Value));
}

Term FunctionDefiner::rewrite(Term Body) {
  return computeOnDemand(Body, Rewritten, [this](Term T, auto Need) -> Term {
    if (T->isReference())
      return define(T->name(), T->definition().Body);
    if (Term Rest = open(T))
      return Need(Rest);
    if (!T->isLambda() && !T->isApplication())
      return T;
    return withNeededParts(Ctx, {T, 0},
                           [&](AtDepth Part) { return Need(Part.first); });
  });
}

Term FunctionDefiner::defineIn(Term Root) {
  Term Main = define("main", Root);
  // The definitions grow in number as they are met.
  for (size_t Next = 0; Next != Defined.size(); ++Next) {
    Owner = Defined[Next];
    Term Body = rewrite(Owner->Body);
    Defined[Next]->Body = Body;
  }
  return Opened.empty() ? Root : Main->definition().Body;
}

Term lamtm::defineClosedFunctions(TermContext &Ctx, Term Root) {
  return FunctionDefiner(Ctx).defineIn(Root);
}
