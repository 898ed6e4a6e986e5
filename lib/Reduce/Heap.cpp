//===- Heap.cpp - Where the lazy evaluator's cells live -------------------===//

#include "Reduce/Heap.h"

using namespace lamtm;

Cell *Cell::variable(unsigned Index) {
  const CellCode &Code = code();
  if (!Code.isChained())
    return field(Code.fieldOf(Index));
  Cell *Scope = field(0);
  uint64_t Wanted = Scope->scopeLength() - Index;
  while (Scope->scopeLength() != Wanted)
    Scope = Scope->skip()->scopeLength() >= Wanted ? Scope->skip()
                                                   : Scope->outerScope();
  return Scope->value();
}

/// The free words to allow beside \p Held ones. More room means fewer copies,
/// but a large heap must not grow far past the limit before that is noticed.
static size_t roomBeside(size_t Held) {
  constexpr size_t Plenty = 1 << 24;
  return std::max({Heap::LeastRoom, std::min(3 * Held, Plenty), Held / 3});
}

Heap::Heap() {
  // Most terms are small, and verify reduces millions of them.
  constexpr size_t FirstSize = 4096;
  Active = {std::unique_ptr<Cell[]>(new Cell[FirstSize]), FirstSize};
  Next = Active.Words.get();
  End = Next + FirstSize;
}

void Heap::beginCollection() {
  // Everything may be kept, but pages that are never touched cost nothing.
  size_t Used = Next - Active.Words.get();
  if (Spare.Size < Used + std::max(Used / 4, LeastRoom)) {
    Spare.Words.reset();
    Spare.Size = std::max(8 * LeastRoom, Used + roomBeside(Used));
    Spare.Words.reset(new Cell[Spare.Size]);
  }
  std::swap(Active, Spare);
  Scanned = Next = Active.Words.get();
  CellsKept = 0;
}

inline Cell *Heap::copy(Cell *Root) {
  Cell *Old = resolve(Root);
  CellCode &Code = Old->code();
  if (Code.IsUnreported) {
    Code.IsUnreported = false;
    Reported.push_back(&Code);
  }
  // A copy has replaced its original, and a constant is in neither space.
  Cell *New = Old;
  if (reinterpret_cast<uintptr_t>(Old) -
          reinterpret_cast<uintptr_t>(Spare.Words.get()) <
      Spare.Size * sizeof(Cell)) {
    New = Next;
    for (unsigned Word = 0, Words = Code.Words; Word != Words; ++Word)
      New[Word] = Old[Word];
    Next = New + Code.Words;
    Old->replaceBy(New);
    ++CellsKept;
  }
  // Nobody should follow a long chain of replacements twice.
  while (Root != Old)
    std::exchange(Root, Root->replacement())->replaceBy(New);
  return New;
}

Cell *Heap::keep(Cell *Root) { return copy(Root); }

void Heap::keepReached(SmallVectorImpl<Term> &Sources) {
  Cell *Kept = Scanned;
  for (; Kept != Next; Kept += Kept->code().Words)
    for (unsigned Index = 0, Fields = Kept->code().Fields; Index != Fields;
         ++Index)
      Kept->field(Index) = copy(Kept->field(Index));
  Scanned = Kept;
  for (CellCode *Code : llvm::drop_begin(Reported, Sources.size()))
    Sources.push_back(Code->Source);
}

size_t Heap::endCollection(size_t Roots) {
  assert(Scanned == Next);
  for (CellCode *Code : Reported)
    Code->IsUnreported = true;
  Reported.clear();
  size_t Held = Next - Active.Words.get();
  End = Next + std::min(roomBeside(Held + Roots), Active.Size - Held);
  constexpr size_t WordsInNode = 5;
  return std::max(CellsKept, Held / WordsInNode);
}
