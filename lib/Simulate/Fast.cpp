//===- Fast.cpp - The C core as a Simulator -------------------------------===//

#include "Simulate/Fast.h"

using namespace lamtm;

static_assert(int(VectorPath::Portable) == CorePortable &&
              int(VectorPath::AVX2) == CoreAVX2 &&
              int(VectorPath::AVX512) == CoreAVX512);

VectorPath lamtm::defaultVectorPath() {
  return VectorPath(LamtmCore.DefaultPath());
}

unsigned lamtm::methodsOff() {
  static const unsigned Off = LamtmCore.MethodsOff();
  return Off;
}

static CoreRule packRule(const Rule &R) {
  constexpr int8_t Moves[] = {CoreLeft, CoreRight, CoreStay, CoreHalt};
  return {R.Read, R.Read, int16_t(R.Write == R.Read ? CoreKeep : int(R.Write)),
          Moves[size_t(R.Direction)], R.Next};
}

static bool continues(const CoreRule &Old, const CoreRule &New) {
  return Old.Last + 1 == New.First && Old.Write == New.Write &&
         Old.Move == New.Move && Old.Next == New.Next;
}

PackedRules::PackedRules(const Rulebook &Book)
    : NumSymbols(Book.numSymbols()), FirstRule{0} {
  for (StateID State = 0; State < Book.numStates(); ++State) {
    for (const Rule &R : Book.rules(State)) {
      CoreRule Packed = packRule(R);
      if (Rules.size() > FirstRule.back() && continues(Rules.back(), Packed))
        Rules.back().Last = R.Read;
      else
        Rules.push_back(Packed);
    }
    FirstRule.push_back(Rules.size());
  }
  if (!Book.numStates())
    FirstRule.push_back(0);
}

CoreRun lamtm::coreRunOf(const Configuration &Config, const Budget &Limits,
                         bool AllowsGrowth) {
  return {Config.Cells.data(), Config.Cells.size(), Config.FirstCell,
          Config.Head,         Config.State,        Config.Steps,
          Limits.MaxSteps,     Limits.MaxCells,     stopsIfEndless(Limits),
          AllowsGrowth};
}

bool lamtm::cannotHalt(const Rulebook &Rules, const Configuration &Config) {
  PackedRules Packed(Rules);
  CoreRulebook Book = Packed.book();
  CoreRun Run = coreRunOf(Config, {}, /*AllowsGrowth=*/false);
  return !Config.Halted && LamtmCore.CannotHalt(&Book, &Run);
}

std::optional<Cycle> lamtm::cycleOf(const CoreCycle &Proof) {
  if (!Proof.Period)
    return std::nullopt;
  return Cycle{Proof.Period, Proof.Shift, Proof.Grows};
}

namespace {

class FastSimulator final : public Simulator {
public:
  FastSimulator(const CoreInterface &Interface, const CoreRulebook &Book,
                std::shared_ptr<void> Owner, VectorPath Path)
      : Owner(std::move(Owner)), Interface(Interface),
        TheCore(Interface.Create(&Book, CorePath(Path), methodsOff()),
                Interface.Destroy) {}

  bool start(Configuration &Start, const Budget &Limits) override;
  std::optional<StopReason> advance() override;
  void finish() override;

  Configuration snapshot() const override { return configurationOf(view()); }
  uint64_t steps() const override { return count().Steps; }
  uint64_t cells() const override { return count().NumCells; }
  std::optional<Cycle> cycle() const override { return cycleOf(count().Cycle); }

private:
  CoreRun count() const { return Interface.Count(TheCore.get()); }
  CoreRun view() const { return Interface.View(TheCore.get()); }

  static Configuration configurationOf(const CoreRun &Run) {
    return {{Run.Cells, Run.Cells + Run.NumCells},
            Run.FirstCell,
            Run.Head,
            Run.State,
            Run.Steps};
  }

  std::shared_ptr<void> Owner;
  const CoreInterface &Interface;
  std::unique_ptr<Core, void (*)(Core *)> TheCore;
  Configuration *Config = nullptr;
};

} // namespace

bool FastSimulator::start(Configuration &Start, const Budget &Limits) {
  CoreRun Run = coreRunOf(Start, Limits, AllowsGrowth);
  Run.Restless = Restless;
  if (!TheCore || !Interface.Start(TheCore.get(), &Run))
    return false;
  Config = &Start;
  // The core has its own copy, and two would be over the memory allowed.
  Config->Cells = std::vector<SymbolID>();
  return true;
}

std::optional<StopReason> FastSimulator::advance() {
  switch (Interface.Advance(TheCore.get())) {
  case CoreHaltMove:
    return StopReason::HaltMove;
  case CoreNoRule:
    return StopReason::NoRule;
  case CoreStepLimit:
    return StopReason::StepLimit;
  case CoreCellLimit:
    return StopReason::CellLimit;
  case CoreNeverHalts:
    return StopReason::NeverHalts;
  case CoreOutOfMemory:
    return StopReason::OutOfMemory;
  case CoreRunning:
    break;
  }
  return std::nullopt;
}

void FastSimulator::finish() {
  CoreRun Run = count();
  uint8_t *Cells = Interface.TakeCells(TheCore.get());
  Run.Cells = Cells;
  *Config = configurationOf(Run);
  std::free(Cells);
}

std::unique_ptr<Simulator>
lamtm::makeFastSimulator(const CoreInterface &Interface,
                         const CoreRulebook &Book, std::shared_ptr<void> Owner,
                         VectorPath Path) {
  return std::make_unique<FastSimulator>(Interface, Book, std::move(Owner),
                                         Path);
}
