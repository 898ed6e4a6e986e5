//===- OneTapeTest.cpp - Several tapes agree with their one-tape form -----===//

#include "Variant/OneTape.h"
#include "Variant/Search.h"
#include "Variant/SideBySide.h"
#include "llvm/ADT/StringExtras.h"
#include "gtest/gtest.h"
#include <random>

using namespace lamtm;

/// Each rule has a rank of its own, so that wildcards leave no choices. Some
/// symbols are those that the one-tape form would like for itself.
static VariantMachine randomTapeMachine(std::mt19937 &Random) {
  auto Below = [&](size_t Bound) -> unsigned { return Random() % Bound; };
  VariantMachine M{cantFail(SourceFile::fromBytes("random", "")), Rulebook()};
  for (char32_t Character : std::u32string(U"aⓐ⟩#", 1 + Below(4)))
    M.Names.addSymbol(Character);
  auto AnySymbol = [&]() -> SymbolID { return Below(M.Names.numSymbols()); };
  M.Inputs.resize(2 + Below(3));
  for (std::vector<SymbolID> &Input : M.Inputs)
    for (unsigned Cells = Below(&Input == M.Inputs.data() ? 6 : 2); Cells--;)
      Input.push_back(AnySymbol());

  // The last state has no rules, and the others seldom lack one.
  M.Rules.resize(4 + Below(4));
  for (std::vector<VariantRule> &Row : M.Rules) {
    StateID State = M.Names.addNewState("setup");
    if (Below(3) == 0)
      M.Names.setAccepting(State);
    for (unsigned Rank = 0; Rank != 8 && &Row != &M.Rules.back(); ++Rank) {
      VariantRule R{.Next = Below(M.Rules.size()), .Rank = Rank};
      while (R.Actions.size() != M.numTapes()) {
        TapeAction &Action = R.Actions.emplace_back();
        Action.Reads.set(AnySymbol());
        if (Below(2))
          Action.Reads.flip();
        if (Below(8) < Rank)
          Action.Reads.set();
        if (Below(4))
          Action.Write = AnySymbol();
        Action.Direction = static_cast<Move>(Below(3));
      }
      Row.push_back(R);
    }
  }
  return M;
}

TEST(OneTape, KeepsTheTapesTheFirstHeadAndTheVerdict) {
  constexpr unsigned Machines = 400;
  constexpr uint64_t Steps = 30, LoweredSteps = 1'000'000;
  std::mt19937 Random(11);
  unsigned LongRuns = 0, Endless = 0;
  for (unsigned Trial = 0; Trial != Machines && !HasFailure(); ++Trial) {
    SCOPED_TRACE(Trial);
    VariantMachine M = randomTapeMachine(Random);
    SearchResult Want = cantFail(search(M, {.MaxSteps = Steps}));
    ASSERT_EQ(Want.Branches, 1U);
    Machine Lowered = cantFail(lowerToOneTape(M));
    Configuration End = Lowered.Config;
    Engine Stepper(Lowered.Rules, EngineKind::Plain);
    if (!Want.How.halted()) {
      // Each step of the original takes at least four.
      ++Endless;
      EXPECT_FALSE(Stepper.run(End, {.MaxSteps = 4 * Steps}).halted());
      continue;
    }
    ASSERT_TRUE(Stepper.run(End, {.MaxSteps = LoweredSteps}).halted());
    const Configuration &First = Want.Tapes.front();
    LongRuns += First.Steps >= 4;
    std::vector<std::string> Tapes;
    for (const Configuration &Tape : Want.Tapes)
      Tapes.push_back(tapeText(M.Names, Tape));
    std::optional<SideBySide> Layout = cantFail(SideBySide::of(Lowered));
    EXPECT_EQ(Layout ? cantFail(Layout->tapes(Lowered.Rules, End))
                     : tapeText(Lowered.Rules, End),
              llvm::join(Tapes, "\n"));
    EXPECT_EQ(End.Head, First.Head);
    EXPECT_EQ(Lowered.Rules.isAccepting(End.State),
              M.Names.isAccepting(First.State));
  }
  EXPECT_GT(LongRuns, Machines / 8);
  EXPECT_GT(Endless, 0U);
}
