//===- GeneratorTest.cpp - Generated machines against the reducer ---------===//

#include "Target/Generated/Generator.h"
#include "Abstract/Abstraction.h"
#include "Abstract/Lift.h"
#include "Abstract/Link.h"
#include "RandomTerms.h"
#include "Simulate/Engine.h"
#include "Target/Generated/TapeCode.h"
#include "gtest/gtest.h"

using namespace lamtm;
using llvm::cantFail;

namespace {
/// So small that terms of a few leaves fill pages, groups and the top level.
constexpr HeapPlan CrampedHeap = {.Digits = "0123456",
                                  .Slots = "U",
                                  .Levels = ":/",
                                  .LongestInline = 2,
                                  .LargestCopied = 4};

/// Each test is run by name, by need, and by need with a cramped heap.
class GeneratorTest : public testing::TestWithParam<std::optional<HeapPlan>> {
protected:
  /// Runs \p M on both engines, and reads the normal form from its tape.
  Term normalFormOn(const Machine &M) {
    Configuration Plain = M.Config, Fast = M.Config;
    Engine(M.Rules, EngineKind::Plain).run(Plain, {.MaxSteps = 1'000'000'000});
    Engine(M.Rules, EngineKind::Fast).run(Fast, {.MaxSteps = 1'000'000'000});
    EXPECT_EQ(Plain, Fast);
    std::string Tape = tapeText(M.Rules, Fast);
    if (M.Rules.name(Fast.State) != DoneState) {
      ADD_FAILURE() << "from " << tapeText(M.Rules, M.Config) << " to " << Tape
                    << " in " << M.Rules.name(Fast.State).str();
      return nullptr;
    }
    return cantFail(cantFail(TapeCode::of(Ctx, M)).decodeResult(Tape));
  }

  Machine machineFor(MachinePlan Plan) {
    Plan.ByNeed = GetParam();
    return cantFail(generate(Ctx, Plan));
  }

  Term normalFormOn(const MachinePlan &Plan) {
    return normalFormOn(machineFor(Plan));
  }

  Term abstracted(Term T, StringRef Algorithm) {
    return cantFail(
        abstractLambdas(Ctx, T, *findAbstraction(Algorithm), Fidelity::Exact));
  }

  /// Checks the universal machine for \p Names on random terms.
  void checkUniversal(ArrayRef<StringRef> Names, StringRef Algorithm) {
    Machine M = machineFor({standardBasis(Ctx, Names)});
    TapeCode Code = cantFail(TapeCode::of(Ctx, M));
    for (SolvedTerm T : solvedTerms(Ctx, Calculus::Lambda, 1, 100, 10)) {
      cantFail(
          M.setTape(cantFail(Code.encode(abstracted(T.Source, Algorithm)))));
      ASSERT_EQ(normalFormOn(M), T.NormalForm);
    }
  }

  TermContext Ctx;
};
} // namespace

TEST_P(GeneratorTest, SKIFindsBetaNormalForms) {
  checkUniversal({"S", "K", "I"}, "beta");
}

TEST_P(GeneratorTest, TurnerFindsBetaNormalForms) {
  checkUniversal({"S", "K", "I", "B", "C", "S'", "B*", "C'"}, "turner");
}

TEST_P(GeneratorTest, LinkedFindsBetaNormalForms) {
  for (SolvedTerm T : solvedTerms(Ctx, Calculus::Lambda, 2, 40, 14)) {
    Term Linked =
        linkConstants(Ctx, abstracted(T.Source, "beta"), NormalForm::Beta);
    ASSERT_EQ(normalFormOn({.Program = Linked}), T.NormalForm);
  }
}

TEST_P(GeneratorTest, SuperFindsBetaNormalForms) {
  for (SolvedTerm T : solvedTerms(Ctx, Calculus::Lambda, 3, 80, 20))
    ASSERT_EQ(normalFormOn({.Program = cantFail(liftLambdas(Ctx, T.Source)),
                            .BlankTape = true}),
              T.NormalForm);
}

TEST_P(GeneratorTest, ShapesFindBetaNormalForms) {
  for (SolvedTerm T : solvedTerms(Ctx, Calculus::Lambda, 7, 40, 20))
    ASSERT_EQ(normalFormOn({.Program = cantFail(liftShapes(Ctx, T.Source))}),
              T.NormalForm);
}

TEST_P(GeneratorTest, RulesForShapesDoNotGrowWithDepth) {
  auto RulesFor = [&](unsigned Depth) {
    Term Left = Ctx.variable(0), Right = Left;
    while (Depth--) {
      Left = Ctx.apply(Left, Ctx.variable(1));
      Right = Ctx.apply(Ctx.variable(1), Right);
    }
    Term Lifted =
        cantFail(liftShapes(Ctx, Ctx.lambdas(2, Ctx.apply(Left, Right))));
    return machineFor({.Program = Lifted}).Rules.numRules();
  };
  EXPECT_EQ(RulesFor(2000), RulesFor(20));
}

TEST_P(GeneratorTest, LinkedFindsCombinatorNormalForms) {
  for (SolvedTerm T : solvedTerms(Ctx, Calculus::Combinatory, 4, 30, 80)) {
    Term Linked = linkConstants(Ctx, T.Source, NormalForm::Combinator);
    ASSERT_EQ(normalFormOn({.Program = Linked, .Result = Answer::Combinators}),
              T.NormalForm);
  }
}

// Random rules copy, drop and reorder their arguments in every way.
TEST_P(GeneratorTest, AnyRuleIsContracted) {
  RandomTerms Random(Ctx, 5);
  std::vector<Term> Leaves = {Ctx.atom("x"), Ctx.atom("y"), Ctx.K, Ctx.I};
  for (unsigned Trial = 0; Trial != 150; ++Trial) {
    Combinator &C = Ctx.newCombinator("X", Random.below(6));
    std::vector<Term> Parts = {Ctx.K, Ctx.atom("z")};
    for (unsigned Index = 0; Index != C.Arity; ++Index)
      Parts.push_back(Ctx.variable(Index));
    C.Body = Random.treeOf(Parts, 1 + Random.below(9));

    Term Call = Ctx.constant(C);
    for (unsigned Count = C.Arity + Random.below(2); Count; --Count)
      Call = Ctx.apply(Call, Random.treeOf(Leaves, 1 + Random.below(4)));
    ASSERT_EQ(normalFormOn({.Program = Call, .Result = Answer::Combinators}),
              cantFail(combinatorNormalForm(Ctx, Call)));
  }
}

TEST_P(GeneratorTest, ArgumentsTooDeepForTheStatesAreSplit) {
  Term Deep = Ctx.atom("x");
  for (unsigned Depth = 0; Depth != 100; ++Depth)
    Deep = Ctx.apply(Deep, Ctx.apply(Ctx.S, {Ctx.K, Ctx.atom("y")}));
  Term Normal = Ctx.apply(Ctx.atom("f"), {Deep, Deep, Ctx.K});
  EXPECT_EQ(normalFormOn({.Program = Ctx.apply(Ctx.I, Normal),
                          .Result = Answer::Combinators}),
            Normal);
}

TEST_P(GeneratorTest, EveryContractionLeavesAnEqualTerm) {
  for (SolvedTerm T : solvedTerms(Ctx, Calculus::Lambda, 6, 20, 8)) {
    Term Linked =
        linkConstants(Ctx, abstracted(T.Source, "beta"), NormalForm::Beta);
    Machine M = machineFor({.Program = Linked});
    TapeCode Code = cantFail(TapeCode::of(Ctx, M));
    unsigned Seen = 0;
    runObserved(M.Rules, M.Config, {}, [&](auto &Config, const Rule &) {
      if (!startsContraction(M.Rules.name(Config.State)))
        return;
      ++Seen;
      Term Now = cantFail(Code.decodeProgress(tapeText(M.Rules, Config)));
      // A variable in a shared term is only named after its binder.
      if (!Now->hasReferences() || !Now->isLambda()) {
        EXPECT_EQ(cantFail(betaNormalForm(Ctx, Now))->nameless(), T.NormalForm);
      }
    });
    EXPECT_GT(Seen, 0U);
  }
}

// `f a1 a1 (f a2 a2 ...)` is built before any of it is output, so every slot is
// live at once. In the cramped heap, the top digit becomes a sum.
TEST_P(GeneratorTest, AddressesGrowWithTheHeap) {
  Term F = Ctx.atom("f"), X = Ctx.variable(1), Rest = Ctx.variable(0);
  Combinator &Add = Ctx.newCombinator("Add", 3);
  Add.Body = Ctx.apply(Ctx.variable(2), Ctx.apply(F, {X, X, Rest}));
  Term Program = Ctx.I, Normal = Ctx.atom("z");
  std::vector<Term> Items;
  for (unsigned Number = 0; Number != 150; ++Number) {
    Term Item = Ctx.atom(fmt::format("a{}", Number % 11));
    Items.push_back(Item);
    Program = Ctx.apply(Ctx.constant(Add), {Program, Ctx.apply(Ctx.I, Item)});
  }
  Program = Ctx.apply(Program, Normal);
  for (Term Item : llvm::reverse(Items))
    Normal = Ctx.apply(F, {Item, Item, Normal});
  EXPECT_EQ(normalFormOn({.Program = Program, .Result = Answer::Combinators}),
            Normal);
}

INSTANTIATE_TEST_SUITE_P(Strategies, GeneratorTest,
                         testing::Values(std::nullopt, HeapPlan(),
                                         CrampedHeap));
