//===- Engine.cpp - Running a machine -------------------------------------===//

#include "Simulate/Engine.h"
#include "Simulate/Fast.h"
#include "Simulate/Plain.h"
#include "Simulate/Repeats.h"
#include "Support/Text.h"

using namespace lamtm;

static constexpr std::chrono::milliseconds ProgressInterval(100);

static std::unique_ptr<Simulator>
makeSimulator(const Rulebook &Rules, EngineKind Kind, VectorPath Path) {
  if (Kind == EngineKind::Plain)
    return std::make_unique<PlainSimulator>(Rules);
  auto Packed = std::make_shared<PackedRules>(Rules);
  return withRepeats(
      Rules, makeFastSimulator(LamtmCore, Packed->book(), Packed, Path));
}

Engine::Engine(const Rulebook &Rules, EngineKind Kind, VectorPath Path)
    : Sim(makeSimulator(Rules, Kind, Path)) {
  Sim->Restless = Kind == EngineKind::Restless;
}
Engine::Engine(std::unique_ptr<Simulator> Sim) : Sim(std::move(Sim)) {}
Engine::Engine(Engine &&) noexcept = default;
Engine &Engine::operator=(Engine &&) noexcept = default;
Engine::~Engine() = default;

void Engine::allowGrowth() { Sim->AllowsGrowth = true; }

std::string Cycle::describe() const {
  if (!Period)
    return "it goes back and forth in the same way over an ever longer tape";
  std::string Text = "it repeats itself every " + countOf(Period, "step");
  if (Shift)
    Text += fmt::format(", {} further {}", countOf(std::abs(Shift), "cell"),
                        Shift < 0 ? "left" : "right");
  return Text;
}

bool lamtm::coverHead(Configuration &Config, uint64_t MaxCells) {
  std::vector<SymbolID> &Cells = Config.Cells;
  if (Cells.empty())
    Config.FirstCell = Config.Head;
  bool OnLeft = Config.Head < Config.FirstCell;
  uint64_t Offset = uint64_t(Config.Head) - uint64_t(Config.FirstCell);
  if (!OnLeft && Offset < Cells.size())
    return true;
  uint64_t Gap = OnLeft ? -Offset - 1 : Offset - Cells.size();
  if (Cells.size() >= MaxCells || Gap >= MaxCells - Cells.size())
    return false;
  Cells.insert(OnLeft ? Cells.begin() : Cells.end(), Gap + 1, BlankSymbol);
  Config.FirstCell = std::min(Config.FirstCell, Config.Head);
  return true;
}

static StopReason advanceUntilStop(Simulator &Sim, const Budget &Limits,
                                   ProgressCallback OnProgress) {
  std::optional<Budget::Clock::time_point> NextReport;
  while (true) {
    if (std::optional<StopReason> Reason = Sim.advance())
      return *Reason;
    if (interrupted())
      return StopReason::Interrupted;
    if (Limits.timedOut())
      return StopReason::Timeout;
    if (!OnProgress || (NextReport && Budget::Clock::now() < *NextReport))
      continue;
    if (NextReport)
      OnProgress({Sim.steps(), Sim.cells(), [&] { return Sim.snapshot(); }});
    NextReport = Budget::Clock::now() + ProgressInterval;
  }
}

RunResult Engine::run(Configuration &Config, const Budget &Limits,
                      ProgressCallback OnProgress) {
  bool Covered = coverHead(Config, Limits.MaxCells);
  if (Config.Halted)
    return {StopReason::HaltMove, Config.Cells.size()};
  if (!Covered || Config.Cells.size() > Limits.MaxCells)
    return {StopReason::CellLimit, Config.Cells.size()};

  if (!Sim->start(Config, Limits))
    return {StopReason::OutOfMemory, Config.Cells.size()};
  RunResult Result{advanceUntilStop(*Sim, Limits, OnProgress), 0, Sim->cycle()};
  Sim->finish();
  Result.Cells = Config.Cells.size();
  Config.Halted = Result.Reason == StopReason::HaltMove;
  return Result;
}

std::optional<Cycle> Engine::seekCycle(Configuration &Config) {
  constexpr unsigned Slices = 640, MoreCells = 1 << 20;
  if (!coverHead(Config, limits::TapeCells))
    return std::nullopt;
  Budget Limits{.MaxCells = Config.Cells.size() + MoreCells};
  if (!Sim->start(Config, Limits))
    return std::nullopt;
  for (unsigned Slice = 0; Slice != Slices && !Sim->cycle(); ++Slice)
    if (Sim->advance())
      break;
  std::optional<Cycle> Found = Sim->cycle();
  Sim->finish();
  return Found;
}

RunResult lamtm::runObserved(const Rulebook &Rules, Configuration &Config,
                             const Budget &Limits, StepObserver Observe) {
  return Engine(std::make_unique<PlainSimulator>(Rules, Observe))
      .run(Config, Limits);
}
