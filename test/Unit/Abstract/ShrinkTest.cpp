//===- ShrinkTest.cpp - The search keeps the meaning ----------------------===//

#include "Abstract/Shrink.h"
#include "Abstract/Annealer.h"
#include "Abstract/Lets.h"
#include "RandomTerms.h"
#include "Term/Measures.h"
#include "gtest/gtest.h"

using namespace lamtm;

TEST(Shrink, EveryChangeKeepsTheNormalForm) {
  TermContext Ctx;
  for (Fidelity Kept : {Fidelity::Exact, Fidelity::UpToEta}) {
    auto Canonical = [&](Term Form) {
      return Kept == Fidelity::Exact ? Form : etaReduce(Ctx, Form);
    };
    unsigned Changed = 0;
    for (auto [T, Form] : solvedTerms(Ctx, Calculus::Lambda, 1, 20, 14)) {
      std::vector<Term> Atoms;
      Term Wanted = Canonical(Form);
      // The cost function sees every term that the search tries.
      auto Check = [&](const FlatTerm &Tried, uint64_t) {
        Term Next = Tried.toTerm(Ctx, Atoms);
        EXPECT_EQ(Canonical(cantFail(betaNormalForm(Ctx, Next))->nameless()),
                  Wanted);
        ++Changed;
        return bitsOf(Tried.subterm(0));
      };
      anneal(Ctx, FlatTerm(T, Atoms), Kept, Check);
    }
    EXPECT_GT(Changed, 2000U);
  }
}

TEST(Shrink, IsExactAndNeverLarger) {
  TermContext Ctx;
  const Abstraction &Beta = *findAbstraction("beta");
  for (auto [T, Form] : solvedTerms(Ctx, Calculus::Lambda, 2, 12, 10)) {
    Term Code = cantFail(shrinkToCombinators(Ctx, T, Beta));
    EXPECT_EQ(tryNormalForm(Ctx, Code, 100000), Form);
    EXPECT_LE(Code->leaves(),
              cantFail(abstractLambdas(Ctx, T, Beta))->leaves());
    Term Lambda = shrinkLambdaTerm(Ctx, T, Fidelity::Exact);
    EXPECT_EQ(tryNormalForm(Ctx, Lambda, 100000), Form);
    EXPECT_LE(blcBits(Lambda), blcBits(T));
  }
}

/// Terms whose parts recur, whole or nearly, so that lets and parameters pay.
static Term repetitiveTerm(TermContext &Ctx, RandomTerms &Random,
                           SmallVectorImpl<Term> &Parts) {
  for (unsigned Count = 0; Count != 3; ++Count)
    Parts.push_back(Random.lambdaTerm(2 + Random.below(4)));
  SmallVector<Term> Alphabet(Parts.begin(), Parts.end());
  Alphabet.append({Ctx.variable(0), Ctx.variable(1), Ctx.atom("a")});
  Term Body = Ctx.variable(1);
  for (unsigned Count = 0; Count != 3; ++Count)
    Body = Ctx.apply(Body, Ctx.lambda(Random.treeOf(Alphabet, 3)));
  return Ctx.lambdas(2, Body);
}

static Term fewestBits(TermContext &Ctx, Term T, Fidelity Kept) {
  std::vector<Term> Atoms;
  return anneal(Ctx, FlatTerm(T, Atoms), Kept).toTerm(Ctx, Atoms);
}

TEST(Shrink, LetsAndTheSearchForBitsKeepTheNormalForm) {
  TermContext Ctx;
  RandomTerms Random(Ctx, 3);
  unsigned Bound = 0, Shrunk = 0;
  for (unsigned Trial = 0; Trial != 200; ++Trial) {
    SmallVector<Term> Parts;
    Term T = repetitiveTerm(Ctx, Random, Parts);
    Term Form = tryNormalForm(Ctx, T, 200);
    if (!Form)
      continue;
    Term WithLets = bindWhereShorter(Ctx, T, Parts);
    ASSERT_EQ(tryNormalForm(Ctx, WithLets, 100000), Form);
    Bound += blcBitsWithAtoms(WithLets) < blcBitsWithAtoms(T);
    if (Trial % 25)
      continue;
    Term Exact = fewestBits(Ctx, T, Fidelity::Exact);
    ASSERT_EQ(tryNormalForm(Ctx, Exact, 100000), Form);
    Term Loose = fewestBits(Ctx, T, Fidelity::UpToEta);
    ASSERT_TRUE(cantFail(areExtensionallyEqual(Ctx, Loose, T)));
    Shrunk += blcBitsWithAtoms(Exact) < blcBitsWithAtoms(T);
  }
  EXPECT_GT(Bound, 50U);
  EXPECT_GT(Shrunk, 4U);
}
