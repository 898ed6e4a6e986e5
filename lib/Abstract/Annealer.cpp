//===- Annealer.cpp - Searching for the smallest equal term ---------------===//
//
// Simulated annealing: a random change is kept if the term costs no more, and
// otherwise with a chance that falls as the search goes on. A variable costs
// more the further it is from its binder, in binary lambda calculus as in
// combinators. So it matters not only which values have a let, but also where
// each let stands. A change inlines a let, makes one, or does both and so moves
// it.
//
//===----------------------------------------------------------------------===//

#include "Abstract/Annealer.h"
#include "Support/Budget.h"
#include "Term/Random.h"

using namespace lamtm;

namespace {
class Annealer {
public:
  Annealer(TermContext &Ctx, const FlatTerm &Start, Fidelity Kept,
           TermCost Cost)
      : Kept(Kept), Cost(Cost), Random(Ctx, 1), Best(Start), Current(Start),
        Trial(Start) {}

  FlatTerm run();

private:
  void cool(const FlatTerm &Start, unsigned FirstHeat);
  bool acceptWithin(uint64_t Limit);
  bool change();

  bool inlineUse(unsigned Let);
  bool moveLet(unsigned Let);
  bool shareSubterm();
  bool bind(unsigned Near, const FlatPattern &Pattern, unsigned LeastUses);
  bool contract(unsigned Let, bool Simplifies);
  void simplify(unsigned At);
  FlatPattern patternOf(unsigned Let, bool HasParameters);

  uint64_t measure(const FlatTerm &T, uint64_t Limit) const {
    return Cost ? Cost(T, Limit) : bitsOf(T.subterm(0));
  }
  /// Pays for some passes over the term, if there is enough work left. The
  /// clock has no say, so that the same term always gives the same result.
  bool spend(unsigned Passes = 1) {
    WorkLeft -= int64_t(Passes) * Trial.size();
    return WorkLeft > 0;
  }
  bool chance(unsigned Percent) { return Random.below(100) < Percent; }
  unsigned pick(ArrayRef<unsigned> Choices) {
    return Choices[Random.below(Choices.size())];
  }
  /// A number that passes each further one with a chance of \p Percent.
  unsigned runOfLuck(unsigned Percent) {
    unsigned Count = 0;
    while (chance(Percent))
      ++Count;
    return Count;
  }

  Fidelity Kept;
  TermCost Cost;
  /// How long a call of Cost takes, roughly.
  unsigned PassesToMeasure = Cost ? 100 : 0;
  RandomTerms Random;
  FlatTerm Best, Current, Trial;
  uint64_t BestBits = measure(Best, UINT_MAX), Bits = 0;
  int64_t WorkLeft = 0;
  /// Those of Current.
  SmallVector<unsigned, 64> Lets;
  /// Whether Trial may differ from Current.
  bool IsEdited = false;
};
} // namespace

//===----------------------------------------------------------------------===//
// Changes
//===----------------------------------------------------------------------===//

/// Contracts what makes the subterm at \p At shorter, from the inside out.
void Annealer::simplify(unsigned At) {
  for (unsigned Next = Trial.end(At); Next-- != At;) {
    if (Trial.lambdaOf(Next)) {
      int64_t Growth = Trial.costOfContracting(Next);
      if ((Growth < 0 || (Growth < 4 && chance(30))) && contract(Next, false))
        Next = Trial.end(Next);
    } else if (Kept == Fidelity::UpToEta && Trial.contractEta(Next)) {
      ++Next;
    }
  }
}

/// Inlines \p Let. It may simplify each call of the value. Gives up if the term
/// grows so much that the rest of the change could hardly undo it.
bool Annealer::contract(unsigned Let, bool Simplifies) {
  FlatPattern Inlined(Trial.subterm(Trial.argument(Let)));
  unsigned Lambda = Trial.lambdaOf(Let), Level = Trial[Lambda].Depth;
  for (unsigned At = Trial.end(Lambda); --At != Lambda;) {
    if (!Trial[At].uses(Level, Level + 1))
      continue;
    if (Trial.size() > 4 * Current.size() + 64 || !spend())
      return false;
    Trial.unfold(At, Inlined.Value);
    if (Simplifies)
      simplify(At = Trial.spineTop(At));
  }
  Trial.removeLet(Let);
  return true;
}

/// Inlines \p Let at one of its uses.
bool Annealer::inlineUse(unsigned Let) {
  unsigned Lambda = Trial.lambdaOf(Let), Level = Trial[Lambda].Depth;
  SmallVector<unsigned, 16> Uses;
  for (unsigned At = Lambda; At != Trial.end(Lambda); ++At)
    if (Trial[At].uses(Level, Level + 1))
      Uses.push_back(At);
  if (Uses.empty())
    return false;
  unsigned At = pick(Uses);
  Trial.unfold(At, Trial.subterm(Trial.argument(Let)));
  simplify(Trial.spineTop(At));
  return true;
}

/// Gives a let to some of the subterms that fit \p Pattern. Its free variables
/// mean what they do at the place \p Near.
bool Annealer::bind(unsigned Near, const FlatPattern &Pattern,
                    unsigned LeastUses) {
  unsigned LeastDepth = 0;
  for (const FlatNode &Node : Pattern.Value)
    if (Node.uses(LeastDepth, Pattern.Value[0].Depth))
      LeastDepth = Node.Level + 1;
  unsigned Widest = *llvm::find_if(Trial.pathTo(Near), [&](unsigned At) {
    return Trial[At].Depth >= LeastDepth;
  });

  SmallVector<unsigned, 16> Uses;
  SmallVector<FlatSlice, 4> Arguments;
  for (unsigned At = Widest; At != Trial.end(Widest); ++At)
    if (Pattern.fits(Trial.subterm(At), Arguments))
      Uses.push_back(At);
  if (Uses.size() < LeastUses || !spend(Uses.size()))
    return false;

  // The scope is most often the smallest that holds all the uses, or a run.
  unsigned First = Uses.front(), Last = Uses.back();
  if (chance(30))
    std::tie(First, Last) = std::minmax({pick(Uses), pick(Uses)});
  SmallVector<unsigned, 64> Scopes = Trial.pathTo(Last);
  llvm::erase_if(Scopes,
                 [&](unsigned At) { return At < Widest || At > First; });
  unsigned Rise = chance(20) ? Random.below(Scopes.size()) : runOfLuck(60);
  unsigned Scope = Scopes.rbegin()[Rise % Scopes.size()];
  Trial.addLet(Scope, Pattern.Value);
  Trial.fold(Scope, Pattern, runOfLuck(50) + (Cost ? 100 : 0));
  IsEdited = true;
  // New parameters may have made the value an η-redex.
  if (Pattern.Parameters)
    simplify(Trial.argument(Scope));
  return true;
}

FlatPattern Annealer::patternOf(unsigned Let, bool HasParameters) {
  FlatPattern Pattern(Trial.subterm(Trial.argument(Let)));
  while (HasParameters && Pattern.Value[Pattern.Parameters].isLambda() &&
         chance(75))
    ++Pattern.Parameters;
  return Pattern;
}

/// Inlines \p Let and binds its value anew, perhaps with other parameters.
bool Annealer::moveLet(unsigned Let) {
  bool Simplifies = chance(30);
  FlatPattern Pattern = patternOf(Let, Simplifies);
  if (!contract(Let, Simplifies))
    return false;
  if (Simplifies && chance(30))
    Pattern.generalise(Random.below(Pattern.Value.size()));
  if (Pattern.Parameters > 1 && chance(50))
    Pattern.swapParameters(Random.below(Pattern.Parameters - 1),
                           Pattern.Parameters - 1);
  return bind(Let, Pattern, 1);
}

bool Annealer::shareSubterm() {
  unsigned At = Random.below(Trial.size());
  FlatPattern Pattern(Trial.subterm(At));
  // A parameter far from the root would leave a pattern that little else fits.
  for (unsigned Wanted = runOfLuck(55); Wanted; --Wanted)
    Pattern.generalise(
        Random.below(std::min<size_t>(Pattern.Value.size(), 16)));
  // A let with one use is always longer, but lifts its value out of lambdas,
  // which may well save combinators.
  return bind(At, Pattern, Cost && chance(30) ? 1 : 2);
}

/// Changes Trial at random, or returns false if the change does not apply.
bool Annealer::change() {
  if (Lets.empty() || chance(50))
    return shareSubterm();
  IsEdited = true;
  unsigned Let = pick(Lets);
  if (chance(50))
    return moveLet(Let);
  if (chance(30))
    return inlineUse(Let);
  if (chance(30)) {
    // Both draw numbers, and compilers differ in the order of arguments.
    FlatPattern Pattern = patternOf(Let, true);
    Trial.fold(Let, Pattern, runOfLuck(50));
    return true;
  }
  if (!contract(Let, chance(70)))
    return false;
  if (chance(30))
    simplify(Trial.spineTop(Let - (Let && Trial[Let - 1].isLambda())));
  return true;
}

//===----------------------------------------------------------------------===//
// Annealing
//===----------------------------------------------------------------------===//

/// Moves on to Trial, unless it has more bits than \p Limit.
bool Annealer::acceptWithin(uint64_t Limit) {
  spend(PassesToMeasure);
  uint64_t Measured = measure(Trial, Limit);
  if (Measured > Limit)
    return false;
  Current = Trial;
  IsEdited = false;
  Bits = Measured;
  Lets = Current.lets();
  if (Bits < BestBits)
    std::tie(Best, BestBits) = std::tie(Current, Bits);
  return true;
}

/// Wanders from \p Start. A step up by one bit is at first taken \p FirstHeat
/// times in a hundred, and then ever less often.
void Annealer::cool(const FlatTerm &Start, unsigned FirstHeat) {
  constexpr unsigned LastHeat = 20;
  // About half a second. Small terms have found their best long before that.
  constexpr double MostWork = 3e8;
  double Size = Start.size();
  const int64_t Allowed = WorkLeft =
      std::min(4 * Size * Size * (Size + 3 * PassesToMeasure), MostWork);
  Trial = Start;
  if (!Cost)
    simplify(0);
  if (!acceptWithin(UINT_MAX))
    return;
  while (spend() && !interrupted()) {
    unsigned Heat = LastHeat + (FirstHeat - LastHeat) * WorkLeft / Allowed;
    bool IsKept = change() && acceptWithin(Bits + runOfLuck(Heat));
    if (!IsKept && std::exchange(IsEdited, false))
      Trial = Current;
  }
}

FlatTerm Annealer::run() {
  // The first choices of lets are seldom undone, so start afresh a few times.
  const FlatTerm Start = Best;
  for (unsigned Heat : {55, 60, 65, 75})
    cool(Start, Heat);
  for (unsigned Heat : {72, 55})
    cool(FlatTerm(Best), Heat);
  return Best;
}

FlatTerm lamtm::anneal(TermContext &Ctx, const FlatTerm &Start, Fidelity Kept,
                       TermCost Cost) {
  return Annealer(Ctx, Start, Kept, Cost).run();
}
