//===- Shrink.cpp - Searching for a smaller equivalent term ---------------===//

#include "Abstract/Shrink.h"
#include "Abstract/Annealer.h"
#include "Abstract/Brackets.h"
#include "Abstract/Lets.h"
#include "Reduce/Reducer.h"
#include "Support/Limits.h"
#include "Term/Traversal.h"

using namespace lamtm;

/// The normal form of \p T, or null unless it is soon found.
static Term quickNormalForm(TermContext &Ctx, Term T) {
  Expected<Term> Form = betaNormalForm(Ctx, T, {.MaxSteps = 100'000});
  return errorToBool(Form.takeError()) ? nullptr : *Form;
}

namespace {
/// Measures terms by really abstracting them. It counts leaves, and for an
/// algorithm that CountsBits takes I for the three of S K K.
class AbstractedSize {
public:
  AbstractedSize(const TermContext &Home, ArrayRef<Term> Atoms,
                 const Abstraction &Algorithm, Fidelity Wanted)
      : Home(Home), HomeAtoms(Atoms), Algorithm(Algorithm), Wanted(Wanted) {}

  uint64_t operator()(const FlatTerm &T, uint64_t Limit);

private:
  /// A context for trials, which is thrown away before it outgrows the caches.
  struct Scratch {
    TermContext Ctx;
    std::vector<Term> Atoms;
    std::unique_ptr<Translator> Abstractor;
    TermMap<uint64_t> Leaves;
  };

  void startAfresh();

  const TermContext &Home;
  ArrayRef<Term> HomeAtoms;
  const Abstraction &Algorithm;
  Fidelity Wanted;
  std::unique_ptr<Scratch> In;
};
} // namespace

void AbstractedSize::startAfresh() {
  In = std::make_unique<Scratch>();
  In->Abstractor = Algorithm.Make(In->Ctx, Wanted);
  for (Term T : HomeAtoms)
    In->Atoms.push_back(T->isAtom() ? In->Ctx.atom(T->name())
                        : T == Home.standard(T->name())
                            ? In->Ctx.standard(T->name())
                            : In->Ctx.constant(T->combinator()));
}

uint64_t AbstractedSize::operator()(const FlatTerm &T, uint64_t Limit) {
  constexpr size_t MostNodesKept = 200'000, MostNodesMade = 1'000'000;
  // A leaf weighs about as much as a variable and its application do in bits.
  constexpr uint64_t LeafBits = 4;
  if (!In || In->Ctx.size() > MostNodesKept)
    startAfresh();
  TermContext &Ctx = In->Ctx;
  // A term may grow without its translation growing, but not for ever.
  if (T.size() > 2 * Limit + 64)
    return UINT64_MAX;
  Term Code = In->Abstractor->translate(
      T.toTerm(Ctx, In->Atoms), std::min(Limit + 16, limits::TermLeaves),
      Ctx.size() + MostNodesMade);
  if (!Code)
    return UINT64_MAX;
  if (!Algorithm.CountsBits)
    return LeafBits * Code->leaves();
  return LeafBits * fold(Code, In->Leaves, [&](Term Part) -> uint64_t {
           if (Part->isApplication())
             return In->Leaves.lookup(Part->function()) +
                    In->Leaves.lookup(Part->argument());
           return Part == Ctx.I ? 3 : 1;
         });
}

Expected<Term> lamtm::shrinkToCombinators(TermContext &Ctx, Term T,
                                          const Abstraction &Algorithm,
                                          Fidelity Wanted) {
  Term WithLets = bindDefinitions(Ctx, T);
  T = closeDefinitions(Ctx, T);
  // The search cannot look into constants, so on a tie the lambdas go first.
  std::vector<Term> Atoms;
  std::vector<FlatTerm> Starts;
  for (Term Start :
       {WithLets, constantsToLambdas(Ctx, T), quickNormalForm(Ctx, T), T})
    if (Start && Start->leaves() <= limits::ShrinkLeaves)
      Starts.emplace_back(Start, Atoms);

  AbstractedSize Size(Ctx, Atoms, Algorithm, Wanted);
  SmallVector<uint64_t> Sizes;
  for (const FlatTerm &Start : Starts)
    Sizes.push_back(Size(Start, UINT_MAX));
  size_t Least = std::min_element(Sizes.begin(), Sizes.end()) - Sizes.begin();
  if (!Sizes.empty() && Sizes[Least] != UINT64_MAX) {
    FlatTerm Found = anneal(Ctx, Starts[Least], Algorithm.Keeps, Size);
    // On a tie the program stays: a weak basis may have its constants, but no
    // S.
    if (T->leaves() > limits::ShrinkLeaves ||
        Size(Found, UINT_MAX) < Sizes.back())
      T = Found.toTerm(Ctx, Atoms);
  }
  return abstractLambdas(Ctx, T, Algorithm, Wanted);
}

Term lamtm::shrinkLambdaTerm(TermContext &Ctx, Term T, Fidelity Wanted) {
  T = bindDefinitions(Ctx, T);
  Term Form = quickNormalForm(Ctx, T);
  if (Form && blcBitsWithAtoms(Form) < blcBitsWithAtoms(T))
    T = Form;
  if (T->leaves() > limits::ShrinkLeaves)
    return T;
  std::vector<Term> Atoms;
  return anneal(Ctx, FlatTerm(T, Atoms), Wanted).toTerm(Ctx, Atoms);
}
