//===- Blueprint.cpp - What is decided before any rule is written ---------===//

#include "Target/Generated/Blueprint.h"
#include "Abstract/Inline.h"
#include "Support/Error.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "Target/Generated/Symbols.h"
#include "Term/Traversal.h"

using namespace lamtm;

Blueprint::Blueprint(TermContext &Ctx, const MachinePlan &Plan)
    : Plan(Plan), Reading(Ctx, Plan.Result), Ctx(Ctx) {
  if (!Plan.Inputs.empty())
    Input.emplace(Ctx, Plan.Inputs.front());
}

/// Finds every combinator and atom that can come to be on the tape.
Error Blueprint::gatherLeaves() {
  std::vector<Term> Roots;
  for (const Combinator *C : Plan.Universal)
    Roots.push_back(Ctx.constant(*C));
  llvm::append_range(Roots, Reading.Arguments);
  if (Input)
    llvm::append_range(Roots, ArrayRef({Input->Zero, Input->One, Input->End}));
  Roots.push_back(Plan.Program);

  TermSet Seen;
  for (size_t I = 0; I != Roots.size(); ++I) {
    if (!Roots[I])
      continue;
    if (Error E = checkFitsOnTape(Roots[I]))
      return E;
    postOrder(
        Roots[I], [&](Term T) { return !Seen.insert(T); },
        [&](Term T) {
          if (T->isAtom()) {
            Atoms.push_back(T);
          } else if (T->isConstant() && T->combinator().Body) {
            Combinators.push_back(&T->combinator());
            Roots.push_back(T->combinator().Body);
          }
        });
  }
  return Error::success();
}

/// Fails if a machine that takes at least \p States cannot be built.
static Error checkRoomFor(uint64_t States) {
  if (States <= limits::States)
    return Error::success();
  return limitReached("the rulebook would pass the limit of {} states, as it "
                      "needs at least {}; --machine=ski keeps a closed program "
                      "on the tape",
                      withCommas(limits::States), withCommas(States));
}

/// Each leaf that the rules write takes a state.
uint64_t Blueprint::leavesInRules() const {
  uint64_t Leaves = Input || Plan.BlankTape ? Plan.Program->leaves() : 0;
  for (const Combinator *C : Combinators)
    Leaves += C->Body->leaves();
  return Leaves;
}

/// A closer bound: each cell that the rules write takes a state, be it part of
/// a term or of a site's number.
uint64_t Blueprint::statesForScripts() const {
  uint64_t States = Input || Plan.BlankTape ? Start.size() : 0;
  uint64_t SiteCells = Contractions->sites().empty() ? 0 : siteCode(0).size();
  for (const Combinator *C : Combinators) {
    const Edit &First = Contractions->entry(*C);
    States += First.Kind == Edit::Finish ? First.Cells.size() : 1 + SiteCells;
  }
  for (const Site &S : Contractions->sites()) {
    for (const Site::Exit &Exit : S.Exits)
      States += Exit.Next.Kind == Edit::Finish ? Exit.Next.Cells.size() : 1;
    if (S.MayLackArguments && restoresHeads())
      States += headCode(*S.Owner).size();
  }
  return States;
}

TokenCounts Blueprint::countTokens(ArrayRef<Case> Cases) const {
  TokenCounts Counts;
  // A universal rulebook must not depend on the term that it is given.
  for (const Combinator *C : Plan.Universal)
    for (unsigned Packed = 0;
         Packed <= std::min(C->Arity, TokenCounts::MaxPacked); ++Packed)
      Counts.add({Ctx.constant(*C), Packed});
  if (Plan.Program && Plan.Universal.empty())
    Counts.addFrame(Plan.Program);
  else if (Plan.Program)
    forEachSubterm(Plan.Program, [&](Term T) {
      if (T->isConstant() &&
          !llvm::is_contained(Plan.Universal, &T->combinator()))
        Counts.add({T, 0});
    });
  for (const Case &Tree : Cases)
    Tree.forEachBody([&](Term Body) { Counts.addFrame(Body); });

  for (Term Leaf : llvm::concat<const Term>(Atoms, Reading.Arguments))
    Counts.add({Leaf, 0});
  // A combinator that lacks arguments is output by itself.
  if (Plan.Result == Answer::Combinators)
    for (const Combinator *C : Combinators)
      Counts.add({Ctx.constant(*C), 0});

  // These are recognised or written in one step.
  auto Pin = [&](Term Leaf, unsigned Packed) {
    if (Leaf)
      Counts.add({Leaf, Packed}, TokenCounts::Pinned);
  };
  if (llvm::any_of(Cases, [](const Case &Tree) { return Tree.Tested; })) {
    Pin(Fused->K, 1);
    Pin(Fused->I, 0);
  }
  for (const Probe &P : Reading.Probes)
    Pin(P.Leaf, 0);
  // After the input, a digit would be taken for the `0` between two numbers.
  if (Heap && Input)
    for (Term Argument : Reading.Arguments)
      Pin(Argument, 0);
  if (UnreadInput) {
    Pin(UnreadInput, 0);
    for (Term Constructor : {Input->Zero, Input->One, Input->End})
      Counts.add({Constructor, 0});
  } else if (Input) {
    Pin(Input->Zero, 1);
    Pin(Input->One, 1);
    Pin(Input->End, 0);
  }
  return Counts;
}

void Blueprint::chooseCodes(ArrayRef<Case> Cases) {
  if (bindsVariables())
    ValueLetters += symbol::Variable;
  Codes = CodeBook(countTokens(Cases), Heap,
                   [this](TapeToken Token) { return isValue(Token); });
  for (auto &[Token, Code] : Codes.codes()) {
    auto [Leaf, Packed] = Token;
    StringRef Denser = Codes.find({Leaf, Packed + 1});
    if (Code.size() == 1 && Denser.size() == 1)
      OneMore[Code[0]] = Denser[0];
    if (isValue(Token) && !StringRef(ValueLetters).contains(Code.back()))
      ValueLetters += Code.back();
    LongestCode = std::max(LongestCode, Code.size());
  }
}

void Blueprint::planHeap() {
  auto Copies = [](const Combinator *C) {
    return llvm::is_contained(countParameterUses(C->Body, C->Arity), 2U);
  };
  if (!Plan.ByNeed || !(Plan.HasLongInput || llvm::any_of(Combinators, Copies)))
    return;
  Heap = Plan.ByNeed;
  if (constexpr size_t Many = 150; Combinators.size() >= Many)
    Heap->Levels = HeapPlan::DeeperLevels;
  if (Input && Input->Zero)
    UnreadInput = Ctx.constant(Ctx.newCombinator("Input", 0));
}

/// Whether \p Token has too few arguments to reduce, and may be copied for
/// that.
bool Blueprint::isValue(TapeToken Token) const {
  auto [Leaf, Packed] = Token;
  if (Leaf == UnreadInput || Packed > HeapPlan::MaxPackedInValue)
    return false;
  return Leaf->isAtom() || !Leaf->combinator().Body ||
         Packed < Leaf->combinator().Arity;
}

/// Fusion decides what is written, and so the codes; the edits need those.
Error Blueprint::planContractions() {
  Fused.emplace(Ctx, Combinators);
  std::vector<Case> Cases;
  // K and I are rarer among a program's own combinators than in a fixed basis.
  bool OnlyToSpareCopies = Heap && Plan.Universal.empty();
  for (const Combinator *C : Combinators)
    Cases.push_back(fuse(Ctx, *C, *Fused, OnlyToSpareCopies));
  chooseCodes(Cases);
  Contractions.emplace(Codes, /*PacksApplications=*/!OneMore.empty(),
                       Heap.has_value());
  for (auto [C, Tree] : llvm::zip(Combinators, Cases)) {
    Contractions->add(*C, Tree);
    if (Error E = checkRoomFor(Contractions->sites().size()))
      return E;
  }
  return Error::success();
}

void Blueprint::writeTape() {
  if (Plan.Program)
    Codes.writeFrame(Plan.Program, Start);
  if (Input)
    Start += symbol::Separator;
  for (Term Argument : Reading.Arguments)
    End += symbol::Separator + Codes.find({Argument, 0}).str();
  if (Heap)
    End += {heap::Start, Heap->Levels.front(), heap::End};
  if (UnreadInput)
    Start += Codes.headCode(UnreadInput).str() + std::exchange(End, "");
  End += symbol::Output;
  if (bindsVariables())
    End += symbol::Counter;
}

void Blueprint::chooseAlphabet() {
  // Site numbers are written in these symbols too, and need at least two.
  HasApplications = !Plan.Universal.empty() || Input ||
                    !Contractions->sites().empty() ||
                    StringRef(Start).contains(symbol::Apply);
  for (auto &Entry : Codes.codes())
    HasApplications |= Entry.first.second != 0;
  for (const Combinator *C : Combinators)
    HasApplications |=
        StringRef(Contractions->entry(*C).Cells).contains(symbol::Apply);

  TermCells = Codes.symbols();
  if (Heap)
    llvm::erase_if(TermCells, [&](char C) { return Heap->Digits.contains(C); });
  if (HasApplications)
    TermCells += symbol::Apply;
  if (bindsVariables())
    TermCells += symbol::VariableCells;
  if (Heap)
    for (char Cell : (Heap->Digits + Heap->Slots).str())
      if (!StringRef(TermCells).contains(Cell))
        TermCells += Cell;
}

Expected<std::unique_ptr<Blueprint>> Blueprint::of(TermContext &Ctx,
                                                   const MachinePlan &Plan) {
  std::unique_ptr<Blueprint> Made(new Blueprint(Ctx, Plan));
  if (Error E = Made->gatherLeaves())
    return E;
  // Making rules is slow, so what cannot fit is refused before it starts.
  if (Error E = checkRoomFor(Made->leavesInRules()))
    return E;
  Made->planHeap();
  if (Error E = Made->planContractions())
    return E;
  Made->writeTape();
  Made->chooseAlphabet();
  if (Error E = checkRoomFor(Made->statesForScripts()))
    return E;
  return Made;
}

int Blueprint::subtermsAdded(char Cell) const {
  if (Cell == symbol::Apply)
    return 1;
  if ((bindsVariables() && Cell == symbol::Variable) ||
      (Heap && Heap->Slots.contains(Cell)))
    return -1;
  std::optional<unsigned> Packed = Codes.packedIn(Cell);
  return Packed ? int(*Packed) - 1 : 0;
}

StringRef Blueprint::codeOf(ArgumentForm Seen) const {
  if (Seen == ArgumentForm::Constant)
    return Codes.find({Fused->K, 1});
  return Seen == ArgumentForm::Identity ? Codes.find({Fused->I, 0}) : "";
}

std::optional<char> Blueprint::packOneMore(char Cell) const {
  auto Entry = OneMore.find(Cell);
  if (Entry == OneMore.end())
    return std::nullopt;
  return Entry->second;
}

std::string Blueprint::siteCode(unsigned SiteNumber) const {
  std::string Code;
  size_t Base = TermCells.size(), Largest = Contractions->sites().size() - 1;
  do {
    Code.insert(Code.begin(), TermCells[SiteNumber % Base]);
    SiteNumber /= Base;
  } while ((Largest /= Base) || Code.size() + 1 < LongestCode);
  return Code;
}
