//===- Search.cpp - Running a variant -------------------------------------===//

#include "Variant/Search.h"
#include "Support/Text.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Allocator.h"

using namespace lamtm;

namespace {
/// The cells that the input or the head has been on.
class BranchTape {
public:
  explicit BranchTape(ArrayRef<SymbolID> Input) : Right(Input) { reachHead(); }

  SymbolID read() const { return Head < 0 ? Left[~Head] : Right[Head]; }
  uint64_t cells() const { return Left.size() + Right.size(); }

  void apply(const TapeAction &Action) {
    if (Action.Write)
      (Head < 0 ? Left[~Head] : Right[Head]) = *Action.Write;
    Head +=
        (Action.Direction == Move::Right) - (Action.Direction == Move::Left);
    reachHead();
  }

  Configuration configuration() const {
    Configuration Config{.Cells = {Left.rbegin(), Left.rend()},
                         .FirstCell = -static_cast<int64_t>(Left.size()),
                         .Head = Head};
    llvm::append_range(Config.Cells, Right);
    return Config;
  }

private:
  void reachHead() {
    std::vector<SymbolID> &Half = Head < 0 ? Left : Right;
    if (static_cast<uint64_t>(Head < 0 ? ~Head : Head) == Half.size())
      Half.push_back(BlankSymbol);
  }

  /// Cells -1, -2, ... and cells 0, 1, ...
  std::vector<SymbolID> Left, Right;
  int64_t Head = 0;
};

struct SearchBranch {
  SmallVector<BranchTape, 1> Tapes;
  StateID State = 0;
  uint64_t Steps = 0;
  /// The rule taken at each choice, if someone is observing.
  std::vector<const VariantRule *> Taken;

  void apply(const VariantRule &R) {
    for (auto [Tape, Action] : llvm::zip(Tapes, R.Actions))
      Tape.apply(Action);
    State = R.Next;
    ++Steps;
  }

  uint64_t cells() const {
    uint64_t Cells = 0;
    for (const BranchTape &Tape : Tapes)
      Cells += Tape.cells();
    return Cells;
  }

  TapeSet configurations() const {
    TapeSet Set;
    for (const BranchTape &Tape : Tapes) {
      Set.push_back(Tape.configuration());
      Set.back().State = State;
      Set.back().Steps = Steps;
    }
    return Set;
  }
};

class Searcher {
public:
  Searcher(const VariantMachine &M, const Budget &Limits,
           VariantObserver Observe, ProgressCallback OnProgress)
      : M(M), Limits(Limits), Observe(Observe), OnProgress(OnProgress) {}

  Expected<SearchResult> run();

private:
  VariantRules choicesOf(const SearchBranch &B) const;
  bool isFirstVisit(const SearchBranch &B);
  bool dropStopped();
  std::optional<StopReason> advance();
  void split(SearchBranch &B, const VariantRules &Choices);
  std::optional<StopReason> poll(uint64_t Work);
  void show(const SearchBranch &B, const VariantRule &R) const;
  SearchResult finish(const SearchBranch &End, StopReason Reason);

  const VariantMachine &M;
  const Budget &Limits;
  VariantObserver Observe;
  ProgressCallback OnProgress;

  /// The branches that go on, each with the rules that apply to it, and what
  /// becomes of them in one more step.
  std::vector<SearchBranch> Live, Next;
  std::vector<VariantRules> LiveChoices;
  uint64_t Cells = 0, Branches = 1;
  std::optional<SearchBranch> LastStopped, LastRepeated, FirstChoice;

  /// The configurations at which a choice has been made.
  llvm::StringSet<llvm::BumpPtrAllocator> Visited;
  uint64_t WorkSincePoll = 0;
  Budget::Clock::time_point LastProgress = Budget::Clock::now();
};
} // namespace

VariantRules Searcher::choicesOf(const SearchBranch &B) const {
  VariantRules Fitting;
  for (const VariantRule &R : M.Rules[B.State])
    if (std::equal(R.Actions.begin(), R.Actions.end(), B.Tapes.begin(),
                   [](const TapeAction &Action, const BranchTape &Tape) {
                     return Action.Reads[Tape.read()];
                   }))
      Fitting.push_back(&R);
  keepChoices(Fitting);
  return Fitting;
}

/// A branch that comes to a choice that another has made can find nothing new.
/// Forgetting a choice costs only time, so the memory for them is bounded.
bool Searcher::isFirstVisit(const SearchBranch &B) {
  constexpr size_t MostBytes = 128 << 20;
  std::string Key = std::to_string(B.State);
  for (Configuration &Tape : B.configurations()) {
    Tape.trim();
    Key += fmt::format(" {} {}:", Tape.Cells.size(),
                       Tape.Cells.empty() ? 0 : Tape.Head - Tape.FirstCell);
    Key.append(Tape.Cells.begin(), Tape.Cells.end());
  }
  if (Visited.getAllocator().getBytesAllocated() > MostBytes)
    return !Visited.count(Key);
  return Visited.insert(Key).second;
}

/// Finds the choices of each live branch, and drops those that have none.
/// Returns true, with that branch in LastStopped, if one of them accepts.
bool Searcher::dropStopped() {
  LiveChoices.clear();
  for (SearchBranch &B : Live) {
    VariantRules Choices = choicesOf(B);
    if (Choices.empty()) {
      Cells -= B.cells();
      LastStopped = std::move(B);
      if (M.Names.isAccepting(LastStopped->State))
        return true;
      continue;
    }
    if (SearchBranch &Kept = Live[LiveChoices.size()]; &Kept != &B)
      Kept = std::move(B);
    LiveChoices.push_back(std::move(Choices));
  }
  Live.resize(LiveChoices.size());
  return false;
}

void Searcher::split(SearchBranch &B, const VariantRules &Choices) {
  if (!FirstChoice)
    FirstChoice = B;
  if (!isFirstVisit(B)) {
    LastRepeated = std::move(B);
    return;
  }
  Branches += Choices.size() - 1;
  for (const VariantRule *R : Choices) {
    SearchBranch &Copy = Next.emplace_back(B);
    if (Observe)
      Copy.Taken.push_back(R);
    Copy.apply(*R);
    Cells += Copy.cells();
  }
}

/// Reads the clock once in a while. \p Work is in steps or cells copied.
std::optional<StopReason> Searcher::poll(uint64_t Work) {
  constexpr uint64_t WorkBetweenPolls = 4096;
  constexpr std::chrono::milliseconds ProgressInterval(100);
  if ((WorkSincePoll += Work) < WorkBetweenPolls)
    return std::nullopt;
  WorkSincePoll = 0;
  if (interrupted())
    return StopReason::Interrupted;
  if (Limits.timedOut())
    return StopReason::Timeout;
  if (OnProgress && Budget::Clock::now() - LastProgress >= ProgressInterval) {
    LastProgress = Budget::Clock::now();
    OnProgress({Next.front().Steps, Cells,
                [&] { return Next.front().configurations().front(); }});
  }
  return std::nullopt;
}

/// Takes one step on every live branch. If a limit cuts that short, only the
/// branches that have taken it are left.
std::optional<StopReason> Searcher::advance() {
  std::optional<StopReason> Cut;
  Next.clear();
  for (auto [B, Choices] : llvm::zip(Live, LiveChoices)) {
    uint64_t Before = B.cells();
    Cells -= Before;
    if (Choices.size() > 1) {
      split(B, Choices);
    } else {
      if (!FirstChoice)
        show(B, *Choices.front());
      B.apply(*Choices.front());
      Cells += B.cells();
      Next.push_back(std::move(B));
    }
    if (Next.empty())
      continue;
    Cut = Cells > Limits.MaxCells ? StopReason::CellLimit
                                  : poll(Choices.size() > 1 ? Before : 1);
    if (Cut || Next.size() > MostBranches)
      break;
  }
  std::swap(Live, Next);
  return Cut;
}

void Searcher::show(const SearchBranch &B, const VariantRule &R) const {
  if (Observe)
    Observe(
        B.Steps + 1, [&] { return B.configurations(); }, R);
}

SearchResult Searcher::finish(const SearchBranch &End, StopReason Reason) {
  if (Observe && FirstChoice) {
    auto Taken = End.Taken.begin();
    for (SearchBranch &B = *FirstChoice; B.Steps != End.Steps;) {
      VariantRules Choices = choicesOf(B);
      const VariantRule &R = Choices.size() > 1 ? **Taken++ : *Choices.front();
      show(B, R);
      B.apply(R);
    }
    assert(Taken == End.Taken.end() && "the replay makes the same choices");
  }
  return {End.configurations(), {Reason, End.cells()}, Branches};
}

Expected<SearchResult> Searcher::run() {
  SearchBranch &First = Live.emplace_back();
  First.State = M.Names.Start;
  for (ArrayRef<SymbolID> Input : M.Inputs)
    First.Tapes.emplace_back(Input);
  Cells = First.cells();
  while (!dropStopped() && !Live.empty()) {
    if (Live.front().Steps >= Limits.MaxSteps)
      return finish(Live.front(), StopReason::StepLimit);
    if (std::optional<StopReason> Cut = advance())
      return finish(Live.front(), *Cut);
    if (Live.size() > MostBranches)
      return limitReached("after {} the search has more than the limit of {} "
                          "branches, and none has accepted",
                          countOf(Live.front().Steps, "step"),
                          withCommas(MostBranches));
  }
  if (!LastStopped)
    return finish(*LastRepeated, StopReason::NeverHalts);
  return finish(*LastStopped, StopReason::NoRule);
}

Expected<SearchResult> lamtm::search(const VariantMachine &M,
                                     const Budget &Limits,
                                     VariantObserver Observe,
                                     ProgressCallback OnProgress) {
  return Searcher(M, Limits, Observe, OnProgress).run();
}
