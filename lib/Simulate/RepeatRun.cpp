//===- RepeatRun.cpp - A run on a tape of repeated blocks -----------------===//

#include "Simulate/RepeatRun.h"
#include "llvm/Support/MathExtras.h"
#include <sys/mman.h>

using namespace lamtm;

uint32_t RepeatRun::blockOf(StringRef Cells) {
  auto [Entry, IsNew] = BlockNumbers.try_emplace(Cells, Blocks.size());
  if (IsNew)
    Blocks.push_back(Entry->first());
  return Entry->second;
}

uint32_t RepeatRun::headOf(HeadState Head) {
  auto [Entry, IsNew] = HeadNumbers.try_emplace(Head, Heads.size());
  if (IsNew)
    Heads.push_back(Head);
  return Entry->second;
}

void RepeatRun::push(bool OnRight, uint32_t Block, uint64_t Count) {
  std::vector<Repeat> &Side = Tape.Sides[OnRight];
  if (!Side.empty() && Side.back().Block == Block)
    Side.back().Count += Count;
  else
    Side.push_back({Block, Count});
}

/// How many blocks of \p Width at the start of \p Cells are equal.
static size_t leadingCopies(StringRef Cells, size_t Width) {
  constexpr size_t Stride = 256;
  size_t End = Width;
  while (End + Stride <= Cells.size() &&
         Cells.substr(End, Stride) == Cells.substr(End - Width, Stride))
    End += Stride;
  while (End < Cells.size() && Cells[End] == Cells[End - Width])
    ++End;
  return End / Width;
}

bool RepeatRun::load(const Configuration &Config) {
  if (Rules.numSymbols() > Unused)
    return false;
  StringRef Cells(reinterpret_cast<const char *>(Config.Cells.data()),
                  Config.Cells.size());
  auto Padding = [&](StringRef Part) {
    return std::string(Width - Part.size(), char(Unused));
  };
  blockOf(Padding(""));
  auto AddBlocks = [&](bool OnRight, StringRef &Rest) {
    while (Rest.size() >= Width && Tape.numRepeats() <= MostRepeats) {
      size_t Count = leadingCopies(Rest, Width);
      push(OnRight, blockOf(Rest.take_front(Width)), Count);
      Rest = Rest.drop_front(Count * Width);
    }
  };

  size_t Head = Config.Head - Config.FirstCell;
  StringRef Behind = Cells.take_front(Head).take_back(Width);
  StringRef Left = Cells.take_front(Head - Behind.size());
  if (StringRef Part = Left.take_front(Left.size() % Width); !Part.empty())
    push(false, blockOf(Padding(Part) + Part.str()), 1);
  Left = Left.drop_front(Left.size() % Width);
  AddBlocks(false, Left);
  StringRef Right = Cells.drop_front(Head);
  AddBlocks(true, Right);
  constexpr size_t FewestBlocksPerRepeat = 4;
  if (Tape.numRepeats() > MostRepeats ||
      Tape.numRepeats() * Width * FewestBlocksPerRepeat > Cells.size())
    return false;
  if (!Right.empty())
    push(true, blockOf(Right.str() + Padding(Right)), 1);
  std::reverse(Tape.Sides[1].begin(), Tape.Sides[1].end());

  Tape.Head =
      headOf({Config.State, blockOf(Padding(Behind) + Behind.str()), true});
  Tape.HeadCell = Config.Head;
  Tape.Steps = Config.Steps;
  Tape.Cells = Cells.size();
  return true;
}

/// Writing out a long tape is mostly page faults, unless its pages are huge.
static void askForHugePages([[maybe_unused]] std::vector<SymbolID> &Cells) {
#ifdef MADV_HUGEPAGE
  constexpr size_t HugePage = 2 << 20;
  void *First = Cells.data();
  size_t Size = Cells.capacity();
  if (std::align(HugePage, HugePage, First, Size))
    madvise(First, Size / HugePage * HugePage, MADV_HUGEPAGE);
#endif
}

Configuration RepeatRun::configuration() const {
  const HeadState &Head = Heads[Tape.Head];
  Configuration Config{{}, 0, Tape.HeadCell, Head.State, Tape.Steps};
  std::vector<SymbolID> &Cells = Config.Cells;
  // The end of a run may add a few cells, which must not double the memory.
  Cells.reserve(Tape.Cells + 4 * Width);
  askForHugePages(Cells);
  auto Append = [&](Repeat R) {
    StringRef Used = Blocks[R.Block].trim(char(Unused));
    constexpr size_t BatchBlocks = 1024;
    std::vector<SymbolID> Batch;
    for (size_t I = 0; I < std::min<uint64_t>(R.Count, BatchBlocks); ++I)
      llvm::append_range(Batch, Used.bytes());
    for (uint64_t Left = R.Count * Used.size(), Part; Left; Left -= Part) {
      Part = std::min<uint64_t>(Left, Batch.size());
      Cells.insert(Cells.end(), Batch.begin(), Batch.begin() + Part);
    }
  };
  llvm::for_each(Tape.Sides[0], Append);
  if (!Head.FacesRight)
    Config.FirstCell = Tape.HeadCell + 1 - Cells.size();
  Append({Head.Behind, 1});
  if (Head.FacesRight)
    Config.FirstCell = Tape.HeadCell - Cells.size();
  llvm::for_each(llvm::reverse(Tape.Sides[1]), Append);
  assert(Cells.size() == Tape.Cells && "the count of cells has gone astray");
  return Config;
}

RepeatRun::MacroStep RepeatRun::learnMacroStep(HeadState From, uint32_t Faced) {
  // A machine that lingers longer is better served by Core/MacroSteps.h.
  constexpr uint32_t LongestMacroStep = 1 << 12, LearningWork = 16;
  std::string Window = From.FacesRight
                           ? (Blocks[From.Behind] + Blocks[Faced]).str()
                           : (Blocks[Faced] + Blocks[From.Behind]).str();
  const size_t First = From.FacesRight ? Width : Width - 1;
  size_t Cell = First;
  StateID State = From.State;
  MacroStep New{MacroStepEnd::Made};
  Work += LearningWork;
  for (; Cell < Window.size(); ++New.Steps, ++Work) {
    bool IsNew = SymbolID(Window[Cell]) == Unused;
    const Rule *R = Rules.findRule(State, IsNew ? BlankSymbol : Window[Cell]);
    if (!R || R->Direction == Move::Halt)
      return {MacroStepEnd::Stops};
    if (New.Steps == LongestMacroStep)
      return {MacroStepEnd::Unsuited};
    New.NewCells += IsNew;
    Window[Cell] = char(R->Write);
    Cell += (R->Direction == Move::Right) - (R->Direction == Move::Left);
    State = R->Next;
  }
  bool Right = Cell == Window.size();
  uint32_t Halves[] = {blockOf(StringRef(Window).take_front(Width)),
                       blockOf(StringRef(Window).take_back(Width))};
  New.NextHead = headOf({State, Halves[Right], Right});
  New.Dropped = Halves[!Right];
  New.Shift = int(Cell - First);
  return New;
}

MacroStepEnd RepeatRun::macroStep(uint64_t MaxSteps, uint64_t MaxCells,
                                  MacroStepMade &Made) {
  constexpr size_t MostMacroSteps = 1 << 16;
  ++Work;
  HeadState From = Heads[Tape.Head];
  std::vector<Repeat> &Ahead = Tape.Sides[From.FacesRight];
  Repeat Faced = Ahead.empty() ? Repeat{0, 0} : Ahead.back();
  auto [Entry, IsNew] =
      MacroStepNumbers.try_emplace({Tape.Head, Faced.Block}, MacroSteps.size());
  if (IsNew)
    MacroSteps.push_back(learnMacroStep(From, Faced.Block));
  const MacroStep &H = MacroSteps[Entry->second];
  if (H.End != MacroStepEnd::Made)
    return H.End;
  if (Tape.numRepeats() > 2 * MostRepeats || MacroSteps.size() > MostMacroSteps)
    return MacroStepEnd::Unsuited;

  Made = {Entry->second, H.NextHead == Tape.Head && Faced.Count && !H.NewCells,
          Faced.Count};
  uint64_t Times = Made.Crosses ? Faced.Count : 1;
  uint64_t StepsLeft = MaxSteps - Tape.Steps;
  if (llvm::SaturatingMultiply<uint64_t>(Times, H.Steps) >= StepsLeft)
    Times = std::min(Times, StepsLeft / H.Steps);
  if (!Times)
    return MacroStepEnd::Stops;
  if (H.NewCells > MaxCells - Tape.Cells)
    return MacroStepEnd::NeedsCells;

  if (Faced.Count && !(Ahead.back().Count -= Times))
    Ahead.pop_back();
  push(!Heads[H.NextHead].FacesRight, H.Dropped, Times);
  Tape.Head = H.NextHead;
  Tape.HeadCell += int64_t(Times) * H.Shift;
  Tape.Steps += Times * H.Steps;
  Tape.Cells += H.NewCells;
  return Made.Crosses && Times < Faced.Count ? MacroStepEnd::Stops
                                             : MacroStepEnd::Made;
}
