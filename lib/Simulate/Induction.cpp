//===- Induction.cpp - Macro steps that come round again ------------------===//

#include "Simulate/Induction.h"
#include "llvm/Support/MathExtras.h"

using namespace lamtm;

static bool differOnlyInCounts(const RepeatTape &A, const RepeatTape &B) {
  auto SameBlocks = [&](int Side) {
    return std::equal(A.Sides[Side].rbegin(), A.Sides[Side].rend(),
                      B.Sides[Side].rbegin(), B.Sides[Side].rend(),
                      [](Repeat X, Repeat Y) { return X.Block == Y.Block; });
  };
  return A.Head == B.Head && SameBlocks(0) && SameBlocks(1);
}

std::optional<InductiveRule>
InductiveRule::prove(const RepeatTape &First, const RepeatTape &Second,
                     const RepeatTape &Third,
                     ArrayRef<MacroStepMade> MacroSteps) {
  assert(differOnlyInCounts(First, Second) && differOnlyInCounts(First, Third));
  for (int Side : {0, 1})
    for (auto [A, B, C] :
         llvm::zip(First.Sides[Side], Second.Sides[Side], Third.Sides[Side]))
      if (B.Count - A.Count != C.Count - B.Count)
        return std::nullopt;

  uint64_t MostTimes = UINT64_MAX;
  for (auto [Old, New] :
       llvm::zip(MacroSteps.take_front(MacroSteps.size() / 2),
                 MacroSteps.drop_front(MacroSteps.size() / 2))) {
    // A macro step that does not cross a repeat must use it up always or never.
    uint64_t Least = New.Crosses ? 1 : 2;
    if (Old.MacroStep != New.MacroStep ||
        (Old.Count != New.Count && std::min(Old.Count, New.Count) < Least))
      return std::nullopt;
    if (New.Count < Old.Count)
      MostTimes =
          std::min(MostTimes, (New.Count - Least) / (Old.Count - New.Count));
  }
  return InductiveRule(First, Second, Third, MostTimes);
}

Cycle InductiveRule::cycle() const {
  assert(isEndless());
  uint64_t Period = Third.Steps - Second.Steps;
  bool Grows = Third.Cells != Second.Cells;
  if (Period != Second.Steps - First.Steps)
    return {0, 0, Grows};
  return {Period, Third.HeadCell - Second.HeadCell, Grows};
}

/// The factors of 1 + 2 + ... + \p N.
static std::pair<uint64_t, uint64_t> triangleFactors(uint64_t N) {
  return N % 2 ? std::pair(N, N / 2 + 1) : std::pair(N / 2, N + 1);
}

uint64_t InductiveRule::stepsOf(uint64_t Times) const {
  if (!Times)
    return 0;
  uint64_t Old = Second.Steps - First.Steps, New = Third.Steps - Second.Steps;
  // They are summed from the shortest up, so that nothing is subtracted.
  uint64_t Change = std::max(Old, New) - std::min(Old, New);
  assert((New >= Old || Times <= (New - 1) / Change) && "a passage has steps");
  uint64_t Shortest =
      New < Old ? New - Times * Change : llvm::SaturatingAdd(New, Change);
  auto [A, B] = triangleFactors(Times - 1);
  return llvm::SaturatingMultiplyAdd(
      Times, Shortest,
      llvm::SaturatingMultiply(llvm::SaturatingMultiply(Change, A), B));
}

uint64_t InductiveRule::timesWithinSteps(uint64_t MaxSteps) const {
  assert(Third.Steps && Third.Steps <= MaxSteps);
  uint64_t Fits = 0, StepsLeft = MaxSteps - Third.Steps;
  if (stepsOf(MostTimes) <= StepsLeft)
    return MostTimes;
  for (uint64_t TooMany = MostTimes; TooMany - Fits > 1;) {
    uint64_t Middle = Fits + (TooMany - Fits) / 2;
    (stepsOf(Middle) <= StepsLeft ? Fits : TooMany) = Middle;
  }
  return Fits;
}

uint64_t InductiveRule::timesWithinCells(uint64_t MaxCells) const {
  assert(Third.Cells <= MaxCells);
  uint64_t Growth = Third.Cells - Second.Cells;
  assert(Growth == Second.Cells - First.Cells && "no crossing takes new cells");
  return Growth ? std::min(MostTimes, (MaxCells - Third.Cells) / Growth)
                : MostTimes;
}

RepeatTape InductiveRule::after(uint64_t Times) const {
  assert(Times <= MostTimes);
  // Falling amounts wrap round, and come right in the sum.
  RepeatTape Tape = Third;
  for (int Side : {0, 1})
    for (auto [Now, Old] : llvm::zip(Tape.Sides[Side], Second.Sides[Side])) {
      Now.Count += Times * (Now.Count - Old.Count);
      assert(int64_t(Now.Count) > 0 && "a repeat has run out");
    }
  uint64_t Shift = Third.HeadCell - Second.HeadCell;
  uint64_t Change = Shift - (Second.HeadCell - First.HeadCell);
  auto [A, B] = triangleFactors(Times);
  Tape.HeadCell += int64_t(Times * Shift + A * B * Change);
  Tape.Steps += stepsOf(Times);
  Tape.Cells += Times * (Third.Cells - Second.Cells);
  return Tape;
}

void RuleProver::restart(const RepeatTape &Tape) {
  Sightings = {{0, Tape}};
  MacroSteps.clear();
}

std::optional<InductiveRule> RuleProver::follow(const MacroStepMade &MacroStep,
                                                const RepeatTape &Tape) {
  if (MacroSteps.size() >= Patience) {
    Patience = Patience < MostMacroSteps ? 2 * Patience : FewestMacroSteps;
    restart(Tape);
    return std::nullopt;
  }
  MacroSteps.push_back(MacroStep);
  const RepeatTape &First = Sightings.begin()->second;
  if (!differOnlyInCounts(First, Tape))
    return std::nullopt;
  const RepeatTape &Third = Sightings[MacroSteps.size()] = Tape;
  auto Second = Sightings.find(MacroSteps.size() / 2);
  if (MacroSteps.size() % 2 || Second == Sightings.end())
    return std::nullopt;
  std::optional<InductiveRule> Found =
      InductiveRule::prove(First, Second->second, Third, MacroSteps);
  // One that is soon over may be part of a longer one.
  constexpr uint64_t FewestTimes = 4;
  if (!Found || Found->timesWithinCells(UINT64_MAX) < FewestTimes)
    return std::nullopt;
  Patience = std::max(FewestMacroSteps, MacroSteps.size());
  return Found;
}
