//===- GeneratedKey.cpp - The key to a generated tape ---------------------===//
//
// A combinator's rule cannot be read back from quintuples, so a machine carries
// it as an annotation, after the codes that it is for:
//
//   means s 2c = succ x y z = y (x y z)
//
// Names would not do in place of codes: a program may have a `Nil` of its own.
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/GeneratedKey.h"
#include "Syntax/CombinatorNames.h"
#include "Target/Generated/Blueprint.h"
#include "Target/Generated/Symbols.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

static constexpr llvm::StringLiteral MeansKey = "means";

static std::string meaningOf(TermContext &Ctx, const Blueprint &Made,
                             Term Constant) {
  if (Constant == Made.UnreadInput)
    return "The bits of the input that have not been read.";
  for (const Probe &P : Made.Reading.Probes)
    if (P.Leaf == Constant)
      return fmt::format("Reads out the result: at the head, it outputs {}{}.",
                         P.Digit ? std::string(1, *P.Digit) : "nothing",
                         P.NumArguments ? ", and its arguments follow" : "");
  const Combinator &C = Constant->combinator();
  return C.Body ? showRule(Ctx, C) : "A constant with no rule.";
}

std::vector<Annotation> lamtm::annotateMeanings(TermContext &Ctx,
                                                const Blueprint &Made) {
  llvm::MapVector<Term, std::string> CodesOf;
  for (const auto &[Token, Code] : Made.Codes.codes())
    if (Term Leaf = Token.first; Leaf->isConstant() &&
                                 Leaf != Ctx.standard(Leaf->name()) &&
                                 !Leaf->combinator().Abbreviates)
      CodesOf[Leaf] += Code + " ";
  std::vector<Annotation> Meanings;
  for (const auto &[Constant, Codes] : CodesOf)
    Meanings.push_back(
        {MeansKey.str(), Codes + "= " + meaningOf(Ctx, Made, Constant)});
  return Meanings;
}

static void explainCodes(TermContext &Ctx, const Machine &M,
                         const TapeCode &Code, TapeKey &Key) {
  StringMap<StringRef> Recorded;
  for (const Annotation &A : M.Annotations)
    if (auto [Codes, Meaning] = StringRef(A.Value).split(" = ");
        A.Key == MeansKey)
      for (StringRef Cells : llvm::split(Codes, ' '))
        Recorded[Cells] = Meaning;

  for (const auto &Entry : Code.tokens()) {
    auto [Leaf, Packed] = Entry.second;
    std::string Name, Meaning = Recorded.lookup(Entry.first()).str();
    if (Leaf->isApplication()) {
      // A linked constant has no name but the term that it stands for.
      constexpr size_t LongestName = 16;
      Name = fmt::format("({})", showTerm(Leaf, LongestName));
      if (showTerm(Leaf) != showTerm(Leaf, LongestName))
        Meaning = showTerm(Leaf);
    } else {
      Name = Leaf->name();
      if (Meaning.empty() && Leaf->isConstant())
        Meaning = showRule(Ctx, Leaf->combinator());
    }
    Key.Entries.push_back({Entry.first().str(),
                           std::string(Packed, symbol::Apply) + Name, Meaning});
  }
  auto Place = [](const TapeKey::Entry &E) {
    return std::tuple(StringRef(E.Name).ltrim(symbol::Apply), E.Name.size(),
                      StringRef(E.Cells));
  };
  llvm::sort(Key.Entries,
             [&](const auto &A, const auto &B) { return Place(A) < Place(B); });
}

/// Gives each of \p Symbols an entry, or adds to the one that it has.
static void explain(TapeKey &Key, const llvm::Twine &Symbols, StringRef Name,
                    StringRef Meaning) {
  for (char Symbol : Symbols.str()) {
    auto Known = llvm::find_if(Key.Entries, [&](const TapeKey::Entry &E) {
      return E.Cells == StringRef(&Symbol, 1);
    });
    if (Known == Key.Entries.end())
      Key.Entries.push_back({{Symbol}, Name.str(), Meaning.str()});
    else
      Known->Meaning += " " + Meaning.str();
  }
}

static void explain(TapeKey &Key, char Symbol, StringRef Name,
                    StringRef Meaning) {
  explain(Key, llvm::Twine(Symbol), Name, Meaning);
}

static void explainFrame(TapeKey &Key, bool BindsVariables) {
  explain(Key, symbol::Apply, "apply",
          "@fx is f applied to x. A code may include the @ before it.");
  explain(Key, symbol::Separator, "argument",
          "Starts an argument of the frame.");
  explain(Key, symbol::NewSeparator, "new argument",
          "Starts the argument last split off, or fills a gap.");
  explain(Key, symbol::Pending, "pending", "Starts a pending term.");
  explain(Key, symbol::Output, "output", "Starts the output.");
  if (BindsVariables) {
    explain(Key, symbol::Binder, "λ", "A binder in the output.");
    explain(Key, symbol::Variable, "variable",
            "The digits before it say which binder it belongs to.");
    explain(Key, symbol::Counter, "counter", "Starts the count of binders.");
  }
  explain(
      Key, symbol::Cursor, "cursor",
      "The finished part of a contraction is to its right. At the left end, "
      "the number of the next edit follows it.");
  explain(Key, symbol::CopyMark, "copying", "How far a copy has got.");
  explain(Key, symbol::Gap, "gap", "Ends erased cells that will be closed up.");
}

static void explainHeap(TapeKey &Key, const HeapPlan &Plan) {
  explain(Key, heap::Start, "heap", "Starts the heap.");
  explain(Key, heap::End, "heap end",
          "Ends the heap, or replaces a bit of input that has been read.");
  explain(Key, Plan.Slots, "address",
          "With the digits before it, stands for the term in a slot.");
  explain(Key, heap::Thunk, "unevaluated", "Starts a slot not yet evaluated.");
  explain(Key, heap::Value, "evaluated", "Starts a slot that holds its value.");
  explain(Key, heap::Busy, "busy", "A slot whose term is now in the frame.");
  explain(Key, heap::Free, "free", "An empty slot.");
  explain(Key, heap::Tally, "shared", "One more reference to its slot.");
  explain(Key, Plan.Levels, "page",
          "Ends a page of slots, or a group of pages.");
  explain(Key, heap::Update, "update",
          "The value of what is before it will be written back to a slot.");
  explain(Key, heap::Bookmark, "bookmark", "Where the head will come back to.");
  explain(Key, heap::Dock, "dock", "What is moved left is put before it.");
  explain(Key, heap::Vacancy, "vacancy", "A cell that has been moved away.");
  explain(Key, flag::Retain, "retain",
          "At the left end, the addresses after it gain a reference.");
  explain(Key, flag::Release, "release",
          "At the left end, the addresses after it lose a reference.");
  explain(Key, flag::Task, "task", "The digit after it says what to do next.");
}

static std::vector<TapeKey::Region>
regionsOf(const Signature &Promised, bool HasHeap, bool BindsVariables) {
  std::vector<TapeKey::Region> Regions = {
      {"frame", "The term being reduced: a head and its arguments."}};
  auto Add = [&](char Opener, StringRef Name, StringRef Meaning) {
    Regions.push_back(
        {Name.str(),
         Meaning.str(),
         {Opener},
         /*IsOptional=*/Opener != symbol::Output && Opener != heap::Start});
  };
  Add(symbol::Pending, "pending", "Terms that wait for their turn.");
  if (HasHeap)
    Add(heap::Start, "heap", "Slots, each with a term that is evaluated once.");
  if (HasHeap && llvm::is_contained(Promised.Inputs, InputKind::Bits))
    Add(heap::End, "input", "The bits that have yet to be read.");
  Add(symbol::Output, "output", "The part of the result that is finished.");
  if (BindsVariables)
    Add(symbol::Counter, "counter", "The number of the next binder.");
  return Regions;
}

TapeKey lamtm::generatedKey(TermContext &Ctx, const Machine &M,
                            const Signature &Promised, const TapeCode &Code) {
  bool BindsVariables = answerFor(Promised.Answer) == Answer::Lambda;
  const std::optional<HeapPlan> &Heap = Code.heap();
  TapeKey Key = {.Regions =
                     regionsOf(Promised, Heap.has_value(), BindsVariables)};
  explainCodes(Ctx, M, Code, Key);
  explainFrame(Key, BindsVariables);
  if (Heap)
    explainHeap(Key, *Heap);
  explain(Key, "0123456789", "digit",
          "Part of a code or a number, or of the input or the output.");
  return Key;
}
