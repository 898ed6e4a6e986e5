//===- CodeTable.cpp - What the evaluator knows of each subterm -----------===//

#include "Reduce/CodeTable.h"
#include "Term/Traversal.h"

using namespace lamtm;

static constexpr unsigned NoVariables[] = {0};

static ArrayRef<unsigned> indicesIn(const unsigned *Free) {
  return {Free + 1, *Free};
}

/// The free variables of \p T, from those of its parts.
const unsigned *CodeTable::combineFree(Term T) {
  auto FreeIn = [&](Term Part) {
    return Part->isClosed() ? NoVariables : Entries.lookup(Part).Free;
  };
  SmallVector<unsigned, 32> Free = {0};
  if (T->isVariable()) {
    Free.push_back(T->index());
  } else if (T->isLambda()) {
    const unsigned *Inner = FreeIn(T->body());
    if (!Inner)
      return nullptr;
    for (unsigned Index : indicesIn(Inner))
      if (Index)
        Free.push_back(Index - 1);
  } else {
    const unsigned *Left = FreeIn(T->function()),
                   *Right = FreeIn(T->argument());
    if (!Left || !Right)
      return nullptr;
    ArrayRef<unsigned> InLeft = indicesIn(Left), InRight = indicesIn(Right);
    std::set_union(InLeft.begin(), InLeft.end(), InRight.begin(), InRight.end(),
                   std::back_inserter(Free));
    if (std::max(*Left, *Right) == Free.size() - 1)
      return *Left > *Right ? Left : Right;
  }
  Free[0] = Free.size() - 1;
  return Free[0] > CellCode::MostFields
             ? nullptr
             : ArrayRef<unsigned>(Free).copy(Arena).data();
}

const unsigned *CodeTable::freeVariables(Term T) {
  if (T->isClosed())
    return NoVariables;
  auto IsKnown = [&](Term Part) {
    return Part->isClosed() || Entries.contains(Part);
  };
  postOrder(T, IsKnown, [&](Term Part) {
    const unsigned *Free = combineFree(Part);
    Entries[Part].Free = Free;
  });
  return Entries[T].Free;
}

static CellKind closureKind(Term T, Calculus Rules) {
  if (T->isApplication())
    return CellKind::Thunk;
  if (T->isLambda())
    return CellKind::Lambda;
  if (T->isAtom())
    return CellKind::Atom;
  return T->isConstant() && Rules == Calculus::Combinatory
             ? CellKind::Combinator
             : CellKind::Name;
}

CellCode &CodeTable::codeFor(Term T) {
  assert(!T->isVariable());
  if (CellCode *Known = Entries.lookup(T).Code)
    return *Known;
  CellKind Kind = closureKind(T, Options.Rules);
  if (Kind == CellKind::Name && hidesNames() && Ctx.unfold(T)->isLambda())
    return *(Entries[T].Code = &codeFor(Ctx.unfold(T)));

  const unsigned *Free = freeVariables(T);
  auto &Code = *(Entries[T].Code = new (Arena) CellCode{Kind});
  Code.Fields = Free ? *Free : 1;
  Code.Words = 1 + Code.Fields;
  Code.IsUnreported = T->hasReferences();
  Code.Source = T;
  Code.Free = Free ? indicesIn(Free).data() : nullptr;
  Code.Constant.setCode(Code);
  return Code;
}

//===----------------------------------------------------------------------===//
// Plans
//===----------------------------------------------------------------------===//

/// Runs a closure with the frame's slots in place of cells.
class CodeTable::Planner {
public:
  Planner(CodeTable &Table, CellCode &Code, ArrayRef<Pending> Stack)
      : Table(Table), Code(Code), Stack(Stack), Rest(Code.Source) {}

  /// Adds the plan to the code's tree, unless it would need a chained closure.
  void run();

private:
  PlanWord valueOf(unsigned Index) const;
  PlanWord close(Term Part);
  PlanTree::Entry look();
  PlanWord takeEntry();
  bool findArgument();
  bool contract();
  CallPlan *finish();

  CodeTable &Table;
  CellCode &Code;
  ArrayRef<Pending> Stack;
  /// What is left to run, where the innermost variables have the Bound values.
  Term Rest;
  SmallVector<PlanWord, 16> Bound, Words, Pushes;
  SmallVector<PlanUpdate, 4> Updates;
  SmallVector<PlanTree::Entry, 16> Seen;
  unsigned Steps = 0, Entries = 0, BusyEntries = 0;
};

PlanWord CodeTable::Planner::valueOf(unsigned Index) const {
  if (Index < Bound.size())
    return Bound.rbegin()[Index];
  return {PlanWord::FirstField + Code.fieldOf(Index - Bound.size())};
}

PlanWord CodeTable::Planner::close(Term Part) {
  if (Part->isVariable())
    return valueOf(Part->index());
  auto AddressOf = [](const void *Fixed) -> PlanWord {
    return {PlanWord::Zero, reinterpret_cast<uintptr_t>(Fixed)};
  };
  CellCode &Inner = Table.codeFor(Part);
  if (Inner.isConstant())
    return AddressOf(&Inner.Constant);
  PlanWord Closure = {PlanWord::FreeHeap, Words.size() * sizeof(Cell)};
  Words.push_back(AddressOf(&Inner));
  for (unsigned Field = 0; Field != Inner.Fields; ++Field)
    Words.push_back(valueOf(Inner.Free[Field]));
  return Closure;
}

PlanTree::Entry CodeTable::Planner::look() {
  return Seen.emplace_back(PlanTree::topOf(Stack));
}

PlanWord CodeTable::Planner::takeEntry() {
  BusyEntries = BusyEntries << 1 | unsigned(Stack.back().getInt());
  Stack = Stack.drop_back();
  return {PlanWord::FirstEntry + Entries++};
}

/// Brings an argument from the stack, and gives the lambda in Rest to any busy
/// cell on the way.
bool CodeTable::Planner::findArgument() {
  if (Code.Kind == CellKind::Thunk || Entries + 2 > PlanWord::MostEntries ||
      look() == PlanTree::Bottom)
    return false;
  if (Seen.back() == PlanTree::Busy) {
    PlanWord Value = Steps ? close(Rest) : PlanWord{PlanWord::Self};
    Updates.push_back({takeEntry().Slot, Value});
    look();
    assert(Seen.back() == PlanTree::Argument && "busy entries would merge");
  }
  Pushes.push_back(takeEntry());
  return true;
}

/// Makes a step, if the head is a known lambda.
bool CodeTable::Planner::contract() {
  for (; Rest->isApplication(); Rest = Rest->function())
    Pushes.push_back(close(Rest->argument()));
  // Following a recursive definition must stop somewhere.
  constexpr unsigned MostSteps = 16;
  if (Rest->isVariable() || Steps == MostSteps)
    return false;
  Term Head = Table.codeFor(Rest).Source;
  if (!Head->isLambda() || !Table.freeVariables(Head->body()) ||
      (Pushes.empty() && !findArgument()))
    return false;
  Bound.push_back(Pushes.pop_back_val());
  Rest = Head->body();
  ++Steps;
  return true;
}

CallPlan *CodeTable::Planner::finish() {
  PlanWord Head = close(Rest);
  ptrdiff_t HeapWords = std::ssize(Words);
  Words.resize(llvm::alignTo(HeapWords, CallPlan::HeapBatch));
  void *Place = Table.Arena.Allocate(sizeof(CallPlan) + Words.size_in_bytes(),
                                     alignof(CallPlan));
  auto *Plan = new (Place) CallPlan{
      .Code = &Code,
      .Entries = ptrdiff_t(Entries),
      .BusyEntries = BusyEntries,
      .Steps = Steps,
      .Cost =
          std::max<int64_t>({Steps, std::ssize(Words), std::ssize(Pushes) + 1}),
      .Fields = Code.Fields,
      .HeapWords = HeapWords,
      .Updates = ArrayRef<PlanUpdate>(Updates).copy(Table.Arena),
      .Pushes = ArrayRef<PlanWord>(Pushes).copy(Table.Arena),
      .Head = Head};
  Plan->Successor = Plan;
  std::uninitialized_copy(Words.begin(), Words.end(),
                          reinterpret_cast<PlanWord *>(Plan + 1));
  return Plan;
}

void CodeTable::Planner::run() {
  if (Code.Kind == CellKind::Combinator) {
    const Combinator &Rule = Code.Source->combinator();
    if (!Rule.Arity || Rule.Arity > PlanWord::MostEntries)
      return;
    while (Entries != Rule.Arity) {
      look();
      Bound.push_back(takeEntry());
    }
    Rest = Rule.Body;
    Steps = 1;
  }
  if (!Table.freeVariables(Rest))
    return;
  while (contract())
    continue;
  if (!Entries && Code.Kind != CellKind::Thunk)
    return;

  auto Grow = [&](PlanTree *&Tree) {
    return Tree = Tree ? Tree : new (Table.Arena) PlanTree;
  };
  PlanTree *Tree = Grow(Code.Plans);
  for (PlanTree::Entry Entry : Seen)
    Tree = Grow(Tree->Below[Entry]);
  Tree->Plan = finish();
}

void CodeTable::noteUse(CellCode &Code, ArrayRef<Pending> Stack) {
  constexpr unsigned Often = 2;
  if (Code.Uses != Often)
    ++Code.Uses;
  else if (!Options.Trace && !PlanTree::find(Code, Stack))
    Planner(*this, Code, Stack).run();
}
