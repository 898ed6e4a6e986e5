//===- Lift.cpp - Lambda lifting to supercombinators ----------------------===//
//
// A run of lambdas becomes a combinator applied to its free variables. So does
// an argument that is more than a single call, or that uses a variable twice:
// as `T n r` in place of `mul n (r (pred n))` it is shorter on the tape, and n
// is copied only if the argument is ever needed.
//
// Lifting by shape makes a combinator of every open application too, and passes
// it its closed parts as arguments. `f (T f x)` is then `G T f x` for any T,
// with the one rule `G t f x = f (t f x)`.
//
//===----------------------------------------------------------------------===//

#include "Abstract/Lift.h"
#include "Abstract/Abstraction.h"
#include "Abstract/Link.h"
#include "Abstract/Numerals.h"
#include "Support/Error.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "Term/Traversal.h"
#include "llvm/ADT/StringSet.h"

using namespace lamtm;

/// A longer run of lambdas is split: the rules for finding an argument grow
/// with its number.
static constexpr unsigned MaxRun = 16;
/// A larger argument is left as it is, which keeps lifting linear.
static constexpr unsigned MaxDelayedLeaves = 256;

namespace {
class Lifter {
public:
  Lifter(TermContext &Ctx, bool ByShape, uint64_t LongestNumeral = UINT64_MAX)
      : Ctx(Ctx), ByShape(ByShape), LongestNumeral(LongestNumeral) {}
  Expected<Term> lift(Term Root);

private:
  /// A combinatory body under lambdas that are still to be lifted.
  struct Function {
    unsigned Arity = 0;
    Term Body = nullptr;
    /// What it was before lifting.
    Term Source = nullptr;
  };

  void liftDefinition(const Definition &D);
  Function combine(Term T);
  Term valueOf(Term Part);
  Term constantFor(const Definition &D);
  Term closureOf(Function F, bool IsPart = true);
  Term delay(Term Argument, Term Source);
  bool isTooLarge() const {
    return LeastStates > limits::States || TotalLeaves > limits::TermLeaves;
  }
  Combinator &newCombinator(unsigned Arity, StringRef Stem, bool IsPart);

  TermContext &Ctx;
  bool ByShape;
  uint64_t LongestNumeral;
  TermMap<Function> Lifted;
  TermMap<Term> Closures;
  DenseMap<const Definition *, Term> Values;
  DenseMap<const Definition *, Combinator *> Recursive;
  /// Equal rules are one combinator.
  DenseMap<std::pair<unsigned, Term>, Term> ByRule;
  /// The definition being lifted, after which new combinators are named.
  StringRef Owner;
  llvm::StringSet<> Names;
  StringMap<unsigned> NumParts;
  /// That the rules will take: one for each leaf, and two to find arguments.
  uint64_t LeastStates = 0;
  /// Of all the rules, before equal ones are shared.
  uint64_t TotalLeaves = 0;
};
} // namespace

/// Names it \p Stem, or `Stem_1` and so on for the parts of a definition.
Combinator &Lifter::newCombinator(unsigned Arity, StringRef Stem, bool IsPart) {
  std::string Name = Stem.str();
  for (; IsPart || !Names.insert(Name).second; IsPart = false)
    Name = fmt::format("{}_{}", Stem, ++NumParts[Stem]);
  return Ctx.newCombinator(Name, Arity);
}

/// The combinator for \p F, applied to F's free variables.
Term Lifter::closureOf(Function F, bool IsPart) {
  if (isTooLarge())
    return Ctx.I;
  // In order of first use, so that few of them need to be moved.
  SmallVector<Term, 8> Passed, Free, Calls;
  llvm::SmallDenseMap<Term, Term, 16> New;
  auto IsDone = [&](Term T) {
    if (!New.try_emplace(T, T).second)
      return true;
    if (T->isClosed() && ByShape)
      Passed.push_back(T);
    return T->isClosed();
  };
  postOrder(F.Body, IsDone, [&](Term T) {
    if (T->isApplication())
      Calls.push_back(T);
    else if (T->index() >= F.Arity)
      Free.push_back(T);
  });
  // Closed parts go first, so that they make a closed term with the combinator.
  Passed.append(Free);
  unsigned Arity = Passed.size() + F.Arity;
  for (unsigned Place = 0; Place != Passed.size(); ++Place) {
    Term &Part = Passed[Place];
    New[Part] = Ctx.variable(Arity - 1 - Place);
    if (Part->isVariable())
      Part = Ctx.variable(Part->index() - F.Arity);
  }
  for (Term Call : Calls)
    New[Call] = withParts(Ctx, Call, [&](Term T) { return New.lookup(T); });
  Term Body = New.lookup(F.Body);
  TotalLeaves = llvm::SaturatingAdd(TotalLeaves, Body->leaves());

  Term &Constant = ByRule[{Arity, Body}];
  if (!Constant) {
    Combinator &C = newCombinator(Arity, Owner, IsPart);
    C.Body = Body;
    LeastStates =
        llvm::SaturatingAdd(LeastStates + (Arity ? 2 : 0), Body->leaves());
    Constant = Ctx.constant(C);
    if (!ByShape)
      C.Origin = {Owner, F.Source, Ctx.apply(Constant, Passed)};
  }
  return Ctx.apply(Constant, Passed);
}

Term Lifter::delay(Term Argument, Term Source) {
  if (!Argument->isApplication() || Argument->leaves() > MaxDelayedLeaves)
    return Argument;
  unsigned NumVariables = 0;
  forEachSubterm(Argument, [&](Term T) { NumVariables += T->isVariable(); });
  if (Argument->leaves() <= NumVariables + 1 &&
      (Argument->leaves() == NumVariables ||
       Spine(Argument).Head->isConstant()))
    return Argument;
  return closureOf({0, Argument, Source});
}

Term Lifter::constantFor(const Definition &D) {
  Term &Value = Values[&D];
  if (!Value) {
    // It is still being lifted, so it is recursive.
    Combinator &C = newCombinator(0, D.Name, /*IsPart=*/false);
    Recursive[&D] = &C;
    Value = Ctx.constant(C);
  }
  return Value;
}

/// What stands for \p Part, which has been lifted, within an application.
Term Lifter::valueOf(Term Part) {
  Function F = Lifted.lookup(Part);
  bool IsOpenCall = F.Body->isApplication() && !F.Body->isClosed();
  if (!F.Arity && !(ByShape && IsOpenCall))
    return F.Body;
  Term &Closure = Closures[Part];
  if (!Closure)
    Closure = closureOf(F);
  return Closure;
}

Lifter::Function Lifter::combine(Term T) {
  if (T->isReference())
    return {0, constantFor(T->definition())};
  if (T->isApplication()) {
    Term Head = valueOf(T->function());
    Term Argument = valueOf(T->argument());
    return {0, Ctx.apply(Head,
                         ByShape ? Argument : delay(Argument, T->argument()))};
  }
  if (!T->isLambda())
    return {0, T};
  Function Inner = Lifted.lookup(T->body());
  if (Inner.Arity == MaxRun)
    return {1, closureOf(Inner)};
  return {Inner.Arity + 1, Inner.Body};
}

void Lifter::liftDefinition(const Definition &D) {
  Owner = D.Name;
  Function F = fold(spellLargeNumerals(Ctx, D.Body->nameless(), LongestNumeral),
                    Lifted, [this](Term T) {
                      Function Part = combine(T);
                      Part.Source = T;
                      return Part;
                    });
  if (Combinator *C = Recursive.lookup(&D)) {
    C->Arity = F.Arity;
    C->Body = F.Body;
    C->Origin = {Owner, F.Source, Ctx.constant(*C)};
  } else if (F.Arity || (F.Body->isApplication() && !ByShape)) {
    Values[&D] = closureOf(F, /*IsPart=*/false);
  } else {
    Values[&D] = F.Body;
  }
}

Expected<Term> Lifter::lift(Term Root) {
  // A definition is lifted before its users, so that equal ones can be shared.
  const Definition Main = {"main", Root};
  SmallVector<std::pair<const Definition *, bool>> Stack = {{&Main, false}};
  llvm::DenseSet<const Definition *> Begun;
  while (!Stack.empty()) {
    auto [D, UsesDone] = Stack.pop_back_val();
    if (UsesDone) {
      liftDefinition(*D);
    } else if (Begun.insert(D).second) {
      Stack.push_back({D, true});
      TermSet Seen;
      postOrder(
          D->Body,
          [&](Term T) { return !T->hasReferences() || !Seen.insert(T); },
          [&](Term T) {
            if (T->isReference())
              Stack.push_back({&T->definition(), false});
          });
    }
  }
  if (isTooLarge())
    return limitReached(
        "the supercombinators would pass the limit of {} "
        "states; --machine=ski keeps a closed program on the tape",
        withCommas(limits::States));
  return Values.lookup(&Main);
}

Expected<Term> lamtm::liftLambdas(TermContext &Ctx, Term T,
                                  uint64_t LongestNumeral) {
  return Lifter(Ctx, /*ByShape=*/false, LongestNumeral).lift(T);
}

Expected<Term> lamtm::liftShapes(TermContext &Ctx, Term T) {
  Expected<Term> Lifted =
      Lifter(Ctx, /*ByShape=*/true).lift(closeDefinitions(Ctx, T));
  if (!Lifted)
    return Lifted;
  return linkSharedConstants(Ctx, *Lifted);
}
