//===- Shrink.cpp - Searching for a smaller equivalent term ---------------===//
//
// Simulated annealing over lambda terms, scored by their real size after
// abstraction. It always takes a neighbour that is no larger, and a larger one
// with a chance that falls as the search goes on. The number of trials depends
// on the term alone, and the generator is seeded.
//
//===----------------------------------------------------------------------===//

#include "Abstract/Shrink.h"
#include "Abstract/BitSearch.h"
#include "Abstract/Brackets.h"
#include "Abstract/Lets.h"
#include "Abstract/Mutator.h"
#include "Reduce/Reducer.h"
#include "Support/Limits.h"
#include "Term/Traversal.h"

using namespace lamtm;

static constexpr uint64_t TooLarge = UINT64_MAX;

/// Copies \p Root, nameless, into \p To, whose standard combinators it takes.
static Term transplant(const TermContext &From, Term Root, TermContext &To) {
  return rewrite(To, Root->nameless(), [&](Term T) {
    if (T->isVariable())
      return To.variable(T->index());
    if (T->isAtom())
      return To.atom(T->name());
    if (!T->isConstant())
      return T;
    return T == From.standard(T->name()) ? To.standard(T->name())
                                         : To.constant(T->combinator());
  });
}

/// The normal form of \p T, or null unless it is soon found.
static Term quickNormalForm(TermContext &Ctx, Term T) {
  return llvm::expectedToOptional(betaNormalForm(Ctx, T, {.MaxSteps = 100'000}))
      .getValueOr(nullptr);
}

namespace {
/// The translation whose result should be small.
struct Objective {
  const Abstraction *Algorithm;
  Fidelity Wanted;
};

/// A context for trials, which is thrown away before it outgrows the caches.
class Workshop {
public:
  Workshop(Objective Aim, uint64_t Seed)
      : Changes(Ctx, Aim.Algorithm->Keeps, Seed),
        Abstractor(Aim.Algorithm->Make(Ctx, Aim.Wanted)),
        CountsBits(Aim.Algorithm->CountsBits) {}

  /// The leaves of \p T after abstraction, where CountsBits takes I for the
  /// three of S K K.
  uint64_t sizeOf(Term T, uint64_t Limit);

  TermContext Ctx;
  Mutator Changes;

private:
  std::unique_ptr<Translator> Abstractor;
  bool CountsBits;
  TermMap<uint64_t> Sizes;
};
} // namespace

uint64_t Workshop::sizeOf(Term Root, uint64_t Limit) {
  Root = Abstractor->translate(Root, Limit, Ctx.size() + 1'000'000);
  if (!Root)
    return TooLarge;
  if (!CountsBits)
    return Root->leaves();
  return fold(Root, Sizes, [&](Term T) -> uint64_t {
    if (T->isApplication())
      return Sizes.lookup(T->function()) + Sizes.lookup(T->argument());
    return T == Ctx.I ? 3 : 1;
  });
}

namespace {
class Annealer {
public:
  Annealer(TermContext &Ctx, Objective Aim) : Ctx(Ctx), Aim(Aim) {}

  /// The best term equal to \p T, which is closed and has no references.
  Term search(Term T);

private:
  void consider(Term T);
  Term round(Term From, uint64_t Trials, unsigned Heat, uint64_t Seed);

  TermContext &Ctx;
  Objective Aim;
  Term Best = nullptr;
  uint64_t BestSize = TooLarge;
};
} // namespace

/// Offers another starting point.
void Annealer::consider(Term T) {
  if (T->leaves() > limits::ShrinkLeaves)
    return;
  Workshop Shop(Aim, 0);
  uint64_t Size = Shop.sizeOf(transplant(Ctx, T, Shop.Ctx), limits::TermLeaves);
  if (Size < BestSize)
    std::tie(Best, BestSize) = {T, Size};
}

/// Wanders from \p From, and returns where it ends. A step up by one is taken
/// \p Heat times in a hundred.
Term Annealer::round(Term From, uint64_t Trials, unsigned Heat, uint64_t Seed) {
  Workshop Shop(Aim, Seed);
  Term Current = transplant(Ctx, From, Shop.Ctx), Record = nullptr;
  uint64_t Size = Shop.sizeOf(Current, limits::TermLeaves);
  Shop.Changes.moveTo(Current);
  while (Trials-- && Size != TooLarge && !interrupted()) {
    Term Next = Shop.Changes.propose();
    if (!Next || Next == Current || Next->leaves() > limits::ShrinkLeaves)
      continue;
    uint64_t Allowed = Size;
    while (Shop.Changes.chance(Heat))
      ++Allowed;
    uint64_t NextSize = Shop.sizeOf(Next, 2 * Allowed + 16);
    // A term may grow without its translation growing, but not for ever.
    if (NextSize > Allowed ||
        Next->leaves() > std::max(Current->leaves(), 2 * Allowed))
      continue;
    Current = Next;
    Size = NextSize;
    Shop.Changes.moveTo(Current);
    if (Size < BestSize)
      std::tie(Record, BestSize) = {Current, Size};
  }
  if (Record)
    Best = transplant(Shop.Ctx, Record, Ctx);
  return transplant(Shop.Ctx, Current, Ctx);
}

Term Annealer::search(Term T) {
  consider(T);
  consider(constantsToLambdas(Ctx, T));
  if (Term Form = quickNormalForm(Ctx, T))
    consider(Form);
  if (!Best)
    return T;

  // A trial takes time about linear in the term.
  constexpr uint64_t TrialsPerLeaf = 4, WorkPerRound = 100'000;
  constexpr unsigned RoundsPerHeat = 4;
  uint64_t Seed = 0;
  // Cool three times, each from the best term so far.
  for (int FirstHeat : {20, 50, 40}) {
    Term Current = Best;
    for (int Heat = FirstHeat; Heat >= 0; Heat -= 10) {
      for (unsigned Round = 0; Round != RoundsPerHeat; ++Round) {
        uint64_t Leaves = Current->leaves();
        Current = round(Current,
                        std::min(TrialsPerLeaf * Leaves, WorkPerRound / Leaves),
                        Heat, ++Seed);
      }
    }
  }
  return Best;
}

Expected<Term> lamtm::shrinkToCombinators(TermContext &Ctx, Term T,
                                          const Abstraction &Algorithm,
                                          Fidelity Wanted) {
  T = Annealer(Ctx, {&Algorithm, Wanted}).search(closeDefinitions(Ctx, T));
  return abstractLambdas(Ctx, T, Algorithm, Wanted);
}

Term lamtm::shrinkLambdaTerm(TermContext &Ctx, Term T, Fidelity Wanted) {
  T = bindDefinitions(Ctx, T);
  Term Form = quickNormalForm(Ctx, T);
  if (Form && blcBitsWithAtoms(Form) < blcBitsWithAtoms(T))
    T = Form;
  if (T->leaves() > limits::ShrinkLeaves)
    return T;
  return searchForFewestBits(Ctx, T, Wanted);
}
