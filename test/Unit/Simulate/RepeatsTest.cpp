//===- RepeatsTest.cpp - Blocks, repeats and inductive rules --------------===//

#include "SmallMachines.h"

using namespace lamtm;

static constexpr const char *Beavers[] = {
    "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA",
    "1RB2LA1RA1RA_1LB1LA3RB1RZ",
    "1RB2LA1RA_1RC2RB0RC_1LA1RZ1LA",
    "1RB3LB4LB4LA2RA_2LA1RZ3RB4RA3RB",
    "1RB1RA_1LC1LB_0RF1LD_1RA0LE_1RZ1LF_0LA0LC",
    "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC",
    "1RB1RA_0LC1LE_1LD1LC_1LA0LB_1LF1RE_1RZ0RA"};

static Budget anyLimits(Dice &D) {
  return {D.below(1'000'000),
          D.below(2) ? limits::TapeCells : 100 + D.below(2000)};
}

TEST(Repeats, BeaversStopExactlyAtAnyLimit) {
  for (unsigned Seed = 0; Seed < numSeeds(42); ++Seed) {
    Dice D(Seed);
    Rulebook Rules = smallMachine(Beavers[Seed % std::size(Beavers)]);
    Configuration Start;
    Start.Cells.resize(D.below(32));
    ASSERT_TRUE(Contest(Rules).agree(Start, anyLimits(D))) << "seed " << Seed;
  }
}

/// Most random machines halt or cycle at once, and are passed over.
TEST(Repeats, AgreeOnRandomMachinesThatGoOn) {
  for (unsigned Seed = 0, Tried = 0; Tried < numSeeds(60); ++Seed) {
    Dice D(Seed);
    Rulebook Rules = randomSmallMachine(D);
    Configuration Start;
    for (unsigned Stretch = D.below(4); Stretch; --Stretch)
      Start.Cells.insert(Start.Cells.end(), D.anySize(8),
                         D.below(Rules.numSymbols()));
    Configuration Config = Start;
    RunResult Result = Engine(Rules).run(Config, {4096});
    if (Result.halted() || Result.Endless)
      continue;
    ++Tried;
    ASSERT_TRUE(Contest(Rules).agree(Start, anyLimits(D))) << "seed " << Seed;
  }
}

TEST(Repeats, AgreeWithCellsOverLongRuns) {
  for (const char *Text : Beavers) {
    Rulebook Rules = smallMachine(Text);
    Configuration Whole, Parts;
    constexpr uint64_t Steps = 300'000'007, Part = 10'000'000;
    Engine(Rules, EngineKind::Restless).run(Whole, {Steps});
    // No part is long enough for a trial of repeats.
    Engine Fast(Rules);
    for (uint64_t Until = Steps % Part; Until <= Steps; Until += Part)
      Fast.run(Parts, {Until});
    EXPECT_TRUE(Whole == Parts) << Text;
  }
}

TEST(Repeats, ProveThatASweepGrowsForEver) {
  Rulebook Rules = smallMachine("1LB1RA_1RA1LB");
  Configuration Config;
  RunResult Result = Engine(Rules, EngineKind::Restless).run(Config);
  EXPECT_EQ(Result.Reason, StopReason::NeverHalts);
  EXPECT_EQ(Result.Endless, (Cycle{0, 0, true}));
}
