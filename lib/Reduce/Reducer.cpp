//===- Reducer.cpp - The reference reducers -------------------------------===//

#include "Reduce/Strategies.h"
#include "Support/Error.h"
#include "Support/Text.h"

using namespace lamtm;

Expected<Reduction> lamtm::reduce(TermContext &Ctx, Term T,
                                  const ReduceOptions &Options) {
  assert(T->isClosed());
  assert(Options.Rules == Calculus::Lambda || T->isCombinatory());
  // Before the first step nothing is shared, so it is normal order's.
  bool Shares = Options.Order == Strategy::Need && Options.To != Goal::Step &&
                Options.To != Goal::HeadNormalForm;
  Expected<Reduction> Reduced = Shares ? reduceLazily(Ctx, T, Options)
                                       : reduceByRewriting(Ctx, T, Options);
  if (Reduced && Reduced->Result->leaves() > limits::TermLeaves)
    return limitReached("the result is too large: it has more than {} leaves",
                        withCommas(limits::TermLeaves));
  return Reduced;
}

static Expected<Term> normalFormIn(Calculus Rules, TermContext &Ctx, Term T,
                                   const Budget &Limits) {
  ReduceOptions Options;
  Options.Rules = Rules;
  Options.Limits = Limits;
  Expected<Reduction> Reduced = reduce(Ctx, T, Options);
  if (!Reduced)
    return Reduced.takeError();
  return Reduced->Result;
}

Expected<Term> lamtm::betaNormalForm(TermContext &Ctx, Term T,
                                     const Budget &Limits) {
  return normalFormIn(Calculus::Lambda, Ctx, T, Limits);
}

Expected<Term> lamtm::combinatorNormalForm(TermContext &Ctx, Term T,
                                           const Budget &Limits) {
  return normalFormIn(Calculus::Combinatory, Ctx, T, Limits);
}

Expected<bool> lamtm::areExtensionallyEqual(TermContext &Ctx, Term A, Term B,
                                            const Budget &Limits) {
  for (auto [Side, Name] : {std::pair(&A, "first"), std::pair(&B, "second")}) {
    if (Error E = betaNormalForm(Ctx, *Side, Limits).moveInto(*Side))
      return limitReached("undecided, because of the {} term: {}", Name,
                          toString(std::move(E)));
    *Side = etaReduce(Ctx, *Side)->nameless();
  }
  return A == B;
}
