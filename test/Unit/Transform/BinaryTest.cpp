//===- BinaryTest.cpp - Lowering to two symbols ---------------------------===//

#include "Transform/Binary.h"
#include "RandomMachines.h"
#include "Simulate/Engine.h"
#include "gtest/gtest.h"

using namespace lamtm;

namespace {

constexpr std::u32string_view ManySymbols = U"0_1λ\"\\ ab";

/// All that lowering must keep of a run.
std::string describeEnd(const Rulebook &Rules, Configuration End) {
  End.trim();
  return fmt::format("'{}' from {}, head {}, in {}, accepting: {}",
                     tapeText(Rules, End), End.FirstCell, End.Head,
                     Rules.name(End.State), Rules.isAccepting(End.State));
}

bool haltsWithin(Machine &M, uint64_t Steps) {
  return Engine(M.Rules, EngineKind::Plain)
      .run(M.Config, {.MaxSteps = Steps})
      .halted();
}

/// Returns whether the original halted.
bool expectSameRun(Machine Original, Machine Lowered) {
  constexpr uint64_t Steps = 200, MaxSlowdown = 20;
  if (!haltsWithin(Original, Steps)) {
    // A run of stays is one step on bits, so it may get a little further.
    EXPECT_TRUE(!haltsWithin(Lowered, Steps) ||
                haltsWithin(Original, Steps * Steps));
    return false;
  }
  EXPECT_TRUE(haltsWithin(Lowered, (Steps + 1) * MaxSlowdown));
  Machine Raised = cantFail(
      cantFail(Lowering::of(Lowered)).raise(Lowered.Rules, Lowered.Config));
  EXPECT_EQ(describeEnd(Raised.Rules, Raised.Config),
            describeEnd(Original.Rules, Original.Config));
  EXPECT_EQ(Lowered.Rules.givesVerdict(), Original.Rules.givesVerdict());
  EXPECT_EQ(Raised.Rules.givesVerdict(), Original.Rules.givesVerdict());
  EXPECT_EQ(Lowered.Rules.numSymbols(), 2u);
  return true;
}

/// Tries \p Count machines, each on its own tape and on some of \p Tapes.
void expectLoweringKeepsRuns(unsigned Count, const Promises &Known,
                             ArrayRef<StringRef> Tapes) {
  std::mt19937 Random(7);
  unsigned Halted = 0;
  for (unsigned I = 0; I != Count && !testing::Test::HasFailure(); ++I) {
    SCOPED_TRACE(I);
    // Few are wide, as the search for a code is what takes time.
    size_t Symbols = I % 50 == 49 ? ManySymbols.size() : 1 + I % 4;
    Machine M =
        randomSmallMachine(Random, 1 + I % 7, ManySymbols.substr(0, Symbols));
    Machine Lowered = cantFail(lowerToBinary(M, Known));
    Halted += expectSameRun(M, Lowered);
    for (StringRef Tape : Symbols >= 3 ? Tapes : ArrayRef<StringRef>()) {
      cantFail(M.setTape(Tape));
      cantFail(cantFail(Lowering::of(Lowered)).setTape(Lowered, Tape));
      expectSameRun(M, Lowered);
    }
  }
  EXPECT_GT(Halted, Count / 4);
  EXPECT_LT(Halted, Count);
}

TEST(Binary, KeepsRunsOnAnyTape) {
  expectLoweringKeepsRuns(200, {}, {"", "1_01", "__1", "1001_"});
}

TEST(Binary, KeepsRunsOnPromisedInput) {
  expectLoweringKeepsRuns(200, {"_1"}, {"", "1", "1_11_", "___1_1__11"});
}

TEST(Binary, KeepsTheRunOnItsOwnTape) {
  expectLoweringKeepsRuns(300, {""}, {});
}

TEST(Binary, GoesOnFromACheckpoint) {
  std::mt19937 Random(8);
  unsigned HaltedBefore = 0;
  for (unsigned I = 0; I != 100; ++I) {
    Machine M = randomSmallMachine(Random, 4, U"_ab");
    haltsWithin(M, 5);
    HaltedBefore += M.Config.Halted;
    Machine Lowered = cantFail(lowerToBinary(M));
    expectSameRun(M, Lowered);
    cantFail(M.setTape("ab"));
    cantFail(cantFail(Lowering::of(Lowered)).setTape(Lowered, "ab"));
    expectSameRun(M, Lowered);
  }
  EXPECT_GT(HaltedBefore, 0u);
}

} // namespace
