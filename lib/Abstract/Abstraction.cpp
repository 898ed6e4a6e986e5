//===- Abstraction.cpp - The table of abstraction algorithms --------------===//

#include "Abstract/Brackets.h"
#include "Support/Error.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "llvm/Support/MathExtras.h"

using namespace lamtm;

template <BracketRules Rules>
static std::unique_ptr<Translator> asWanted(TermContext &Ctx, Fidelity Wanted) {
  return makeBrackets(Ctx, Rules, Wanted);
}

template <BracketRules Rules, Fidelity Kept>
static std::unique_ptr<Translator> always(TermContext &Ctx, Fidelity) {
  return makeBrackets(Ctx, Rules, Kept);
}

ArrayRef<Abstraction> lamtm::abstractions() {
  constexpr Fidelity Exact = Fidelity::Exact, UpToEta = Fidelity::UpToEta;
  static constexpr Abstraction Table[] = {
      {"beta", Exact, always<BracketRules::Eta, Exact>},
      {"rosenbloom", Exact, always<BracketRules::Rosenbloom, Exact>,
       Abstraction::Exponentially},
      {"ski", Exact, always<BracketRules::SKI, Exact>,
       Abstraction::Exponentially},
      {"k", Exact, always<BracketRules::K, Exact>},
      {"eta", UpToEta, always<BracketRules::Eta, UpToEta>},
      {.Name = "tromp",
       .Keeps = UpToEta,
       .Make = always<BracketRules::Tromp, UpToEta>,
       .CountsBits = true},
      {.Name = "turner",
       .Keeps = Exact,
       .Make = asWanted<BracketRules::Turner>,
       .ExpectsEta = true},
      {"kiselyov", Exact, makeKiselyov, Abstraction::AboutLinearly},
  };
  return Table;
}

const Abstraction *lamtm::findAbstraction(StringRef Name) {
  for (const Abstraction &Algorithm : abstractions())
    if (Algorithm.Name == Name)
      return &Algorithm;
  return nullptr;
}

static Error exploded(const Abstraction &Algorithm) {
  StringRef Advice = "; --abstraction=kiselyov grows about linearly";
  if (Algorithm.Grows == Abstraction::AboutLinearly)
    Advice = "";
  else if (Algorithm.Grows == Abstraction::Exponentially)
    Advice = "; --abstraction=beta is not exponential, and kiselyov grows "
             "about linearly";
  return limitReached("the '{}' abstraction makes this term too large (the "
                      "limit is {} leaves, or {} distinct subterms){}",
                      Algorithm.Name, withCommas(limits::TermLeaves),
                      withCommas(limits::AbstractionNodes), Advice);
}

Expected<Term> lamtm::abstractLambdas(TermContext &Ctx, Term T,
                                      const Abstraction &Algorithm,
                                      Fidelity Wanted) {
  if (T->isCombinatory())
    return T;
  T = closeDefinitions(Ctx, T);
  // The limits are on growth: a large source, or one whose shared definitions
  // would be large if written out, is allowed as much more.
  constexpr uint64_t Growth = 16;
  uint64_t MaxLeaves = std::max(limits::TermLeaves,
                                llvm::SaturatingMultiply(T->leaves(), Growth));
  size_t MaxNodes = Ctx.size() + limits::AbstractionNodes +
                    Growth * std::min<uint64_t>(Ctx.size(), T->leaves());
  Term Result = Algorithm.Make(Ctx, Wanted)->translate(T, MaxLeaves, MaxNodes);
  if (!Result)
    return exploded(Algorithm);
  return Result;
}
