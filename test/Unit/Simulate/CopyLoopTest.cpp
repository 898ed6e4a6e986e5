//===- CopyLoopTest.cpp - Machines that move and copy strings -------------===//
//
// The fast engine makes many trips of a copy loop at once, on the strength of
// what it has seen of the rules and the tape. A flaw in either must hold it
// back.
//
//===----------------------------------------------------------------------===//

#include "Contest.h"

using namespace lamtm;

namespace {
class CopyLoopMaker : public Dice {
public:
  explicit CopyLoopMaker(uint64_t Seed)
      : Dice(Seed), Copies(below(2)), Appends(!below(3)), Rightwards(below(2)),
        FlawOdds(below(4) ? 40 : UINT32_MAX) {
    for (char Character : StringRef("abc|^*"))
      Rules.addSymbol(Character);
    addRules();
  }

  const Rulebook &rules() const { return Rules; }

  /// Has the head on the first cell to be taken.
  Configuration tape() {
    Configuration Config;
    auto Add = [&](StringRef Characters, uint64_t Count) {
      for (; Count; --Count)
        Config.Cells.push_back(
            below(8 * FlawOdds) ? symbol(Characters[below(Characters.size())])
                                : anySymbol());
    };
    Add("_", anySize(8));
    Add("|", below(2));
    Add("abc", 1 + anySize(11));
    Config.Head = int64_t(Config.Cells.size()) - 1;
    if (Appends) {
      Config.Cells.back() = symbol('*');
      ++Config.Head;
      Add("abc", anySize(8));
    }
    Add("*", Copies && !Appends && below(8));
    Add("abc|", anySize(10));
    Add(Appends ? "_" : "^", Appends ? anySize(8) : 1);
    if (!Rightwards) {
      std::reverse(Config.Cells.begin(), Config.Cells.end());
      Config.Head = int64_t(Config.Cells.size()) - 1 - Config.Head;
    }
    return Config;
  }

private:
  SymbolID symbol(char Character) { return *Rules.findSymbol(Character); }
  SymbolID anySymbol() { return below(Rules.numSymbols()); }

  /// Adds a rule that goes towards the destination if \p Outwards, or one
  /// nearly like it.
  void add(StringRef State, char Read, char Write, bool Outwards,
           StringRef Next) {
    StateID From = Rules.addState(State);
    Rule R = {symbol(Read), symbol(Write),
              Outwards == Rightwards ? Move::Right : Move::Left,
              Rules.addState(Next)};
    uint64_t Flaw = below(FlawOdds) ? 0 : 1 + below(4);
    if (Flaw == 1)
      R.Write = anySymbol();
    else if (Flaw == 2)
      R.Direction = R.Direction == Move::Left ? Move::Right : Move::Left;
    else if (Flaw == 3)
      R.Next = below(Rules.numStates());
    if (Flaw != 4)
      Rules.addRule(From, R);
  }

  static std::string named(StringRef Job, char C) { return Job.str() + C; }

  void addAppend() {
    for (char C : StringRef("abc")) {
      add("take", C, '*', false, named("put", C));
      add(named("put", C), '*', C, true, named("outward", C));
      for (char Passed : StringRef("abc|*"))
        add(named("outward", C), Passed, Passed, true, named("outward", C));
      add(named("outward", C), '_', C, true, "seek");
    }
    for (char Passed : StringRef("abc|_"))
      add("seek", Passed, Passed, false, "seek");
    add("seek", '*', '*', true, "take");
  }

  void addMoveOrCopy() {
    for (char C : StringRef("abc")) {
      add("take", C, '*', true, named(Copies ? "put" : "outward", C));
      add(named("put", C), '*', C, true, named("outward", C));
      for (char Passed : StringRef("abc|"))
        add(named("outward", C), Passed, Passed, true, named("outward", C));
      add(named("outward", C), '^', C, false, "shift^");
      add("seek", C, C, true, "seek");
    }
    add("seek", '|', '|', true, "seek");
    add("seek", '*', '*', false, "take");
    StringRef Shifted = Copies ? "abc|^*" : "abc|^";
    for (char Own : Shifted) {
      for (char Read : Shifted)
        add(named("shift", Own), Read, Own, false, named("shift", Read));
      add(named("shift", Own), Copies ? '_' : '*', Own, Copies,
          Copies ? "seek" : "take");
    }
  }

  void addRules() {
    Appends ? addAppend() : addMoveOrCopy();
    // Whatever goes wrong, the run goes on.
    for (StateID State = 0; State != Rules.numStates(); ++State)
      for (unsigned Read = 0; Read != Rules.numSymbols(); ++Read)
        Rules.addRule(State, {SymbolID(Read), anySymbol(),
                              below(2) ? Move::Left : Move::Right,
                              StateID(below(Rules.numStates()))});
  }

  bool Copies, Appends, Rightwards;
  uint64_t FlawOdds;
  Rulebook Rules;
};
} // namespace

TEST(Engine, AgreesOnCopyLoops) {
  for (unsigned Seed = 0; Seed < numSeeds(400); ++Seed) {
    CopyLoopMaker Maker(Seed);
    Contest Engines(Maker.rules());
    for (uint64_t MostSteps : {2'000, 20'000, 20'000, 100'000})
      ASSERT_TRUE(Engines.agree(Maker.tape(), {Maker.below(MostSteps)}))
          << "seed " << Seed;
  }
}
