//===- TapeCode.cpp - Terms on a generated machine's tape -----------------===//
//
// A machine carries its code book as annotations:
//
//   tape-end |t|e#     what follows the term on a starting tape
//   subterm S $3       the next numbered application, from $0
//   code ab 2 $4       the cells `ab` are `@@` and then this term
//   heap 0123 UV :/    the digits, slots and levels of a HeapPlan
//
// A term is `$` and a number, a standard combinator, or `:` and any other name.
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/TapeCode.h"
#include "Support/Error.h"
#include "Support/Text.h"
#include "Target/Generated/Heap/HeapTape.h"
#include "Target/Generated/Phases.h"
#include "Term/PrefixBuilder.h"
#include "Term/Traversal.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace lamtm;

static constexpr llvm::StringLiteral TapeEndKey = "tape-end";
static constexpr llvm::StringLiteral SubtermKey = "subterm";
static constexpr llvm::StringLiteral CodeKey = "code";
static constexpr llvm::StringLiteral HeapKey = "heap";

bool lamtm::startsContraction(StringRef Name) { return Name == HeadState; }

std::vector<Annotation>
TapeCode::annotate(const CodeBook &Codes, StringRef TapeEnd,
                   const std::optional<HeapPlan> &Heap) {
  std::vector<Annotation> Annotations = {{TapeEndKey.str(), TapeEnd.str()}};
  if (Heap)
    Annotations.push_back(
        {HeapKey.str(),
         fmt::format("{} {} {}", Heap->Digits, Heap->Slots, Heap->Levels)});
  TermMap<std::string> Words;
  unsigned NumSubterms = 0;
  auto WordFor = [&](Term T) {
    if (!T->isApplication())
      return (T->isAtom() ? ":" : "") + T->name().str();
    Annotations.push_back(
        {SubtermKey.str(), fmt::format("{} {}", Words.lookup(T->function()),
                                       Words.lookup(T->argument()))});
    return fmt::format("${}", NumSubterms++);
  };
  for (auto &[Token, Code] : Codes.codes()) {
    auto [Meaning, Packed] = Token;
    if (Meaning->isConstant() && Meaning->combinator().Abbreviates)
      Meaning = Meaning->combinator().Abbreviates;
    std::string Word = fold(Meaning, Words, WordFor);
    Annotations.push_back(
        {CodeKey.str(), fmt::format("{} {} {}", Code, Packed, Word)});
  }
  return Annotations;
}

bool TapeCode::describes(const Machine &M) { return M.annotation(TapeEndKey); }

/// The leaf that a combinator called \p Name is read back as.
static Term leafNamed(TermContext &Ctx, StringRef Name) {
  Term Standard = Ctx.standard(Name);
  return Standard ? Standard : Ctx.atom(Name);
}

Expected<TapeCode> TapeCode::of(TermContext &Ctx, const Machine &M) {
  if (!describes(M))
    return badInput("the machine does not say how its tape is coded");
  TapeCode Result(Ctx);
  Result.TapeEnd = M.annotation(TapeEndKey)->Value;
  std::vector<Term> Subterms;
  auto TermFor = [&](StringRef Word) -> Term {
    size_t Number;
    if (Word.consume_front("$"))
      return !Word.getAsInteger(10, Number) && Number < Subterms.size()
                 ? Subterms[Number]
                 : nullptr;
    return Word.consume_front(":") ? Ctx.atom(Word) : leafNamed(Ctx, Word);
  };
  auto Read = [&](const Annotation &A) {
    SmallVector<StringRef, 3> Words;
    StringRef(A.Value).split(Words, ' ', -1, /*KeepEmpty=*/false);
    if (A.Key == SubtermKey) {
      if (Words.size() != 2 || !TermFor(Words[0]) || !TermFor(Words[1]))
        return false;
      Subterms.push_back(Ctx.apply(TermFor(Words[0]), TermFor(Words[1])));
    } else if (A.Key == CodeKey) {
      unsigned Packed;
      if (Words.size() != 3 || Words[1].getAsInteger(10, Packed) ||
          Packed > TokenCounts::MaxPacked || !TermFor(Words[2]))
        return false;
      TapeToken T = {TermFor(Words[2]), Packed};
      Result.Codes.add(T, Words[0]);
      Result.Tokens[Words[0]] = T;
    } else if (A.Key == HeapKey) {
      if (Words.size() != 3)
        return false;
      Result.HeapText = std::make_shared<std::string>(A.Value);
      Words.clear();
      llvm::SplitString(*Result.HeapText, Words, " ");
      Result.Heap = {Words[0], Words[1], Words[2]};
    }
    return true;
  };
  for (const Annotation &A : M.Annotations)
    if (!Read(A))
      return A.refuse("it is damaged");
  if (Error E = M.checkSingle({TapeEndKey, HeapKey}))
    return E;
  return Result;
}

Expected<std::string> TapeCode::encode(Term T) const {
  if (Error E = checkFitsOnTape(T))
    return E;
  T = rewrite(*Ctx, T, [&](Term Part) {
    return Part->isConstant() ? leafNamed(*Ctx, Part->name()) : Part;
  });
  std::string Tape;
  if (Term Unknown = Codes.writeFrame(T, Tape))
    return badInput("the machine has no rule for '{}'", Unknown->name());
  return Tape + TapeEnd;
}

/// For a binder whose variable may be in a shared term.
static std::string binderName(uint64_t Number) {
  return fmt::format("x{}", Number + 1);
}

/// `a` to `w`, then `a1` and so on.
static std::string sharedName(size_t Index) {
  constexpr size_t Letters = 23;
  std::string Name(1, char('a' + Index % Letters));
  return Index < Letters ? Name : Name + std::to_string(Index / Letters);
}

namespace {
/// On a tape, a variable names its binder by the order in which binders come.
class TapeTermBuilder : public PrefixBuilder {
public:
  TapeTermBuilder(TermContext &Ctx, bool NamesBinders)
      : PrefixBuilder(Ctx), Ctx(Ctx) {
    if (NamesBinders)
      NameOfBinder = [this](unsigned Level) {
        return this->Ctx.atom(binderName(Enclosing[Level]))->name();
      };
  }

  void beginBinder() {
    Enclosing.resize(depth());
    Enclosing.push_back(Levels.size());
    Levels.push_back(depth());
    beginLambda();
  }

  /// Returns false if binder \p Number does not enclose this place.
  bool addVariable(uint64_t Number) {
    if (Number >= Levels.size() || Levels[Number] >= depth() ||
        Enclosing[Levels[Number]] != Number)
      return false;
    add(Ctx.variable(depth() - 1 - Levels[Number]));
    return true;
  }

private:
  TermContext &Ctx;
  std::vector<unsigned> Levels;    ///< Of each binder so far.
  std::vector<uint64_t> Enclosing; ///< The latest binder at each level.
};
} // namespace

static bool consumeCell(StringRef &Cells, char Cell) {
  return Cells.consume_front({&Cell, 1});
}

static bool startsWithBoundary(StringRef Cells) {
  return Cells.front() == symbol::Separator ||
         Cells.front() == symbol::NewSeparator ||
         Cells.front() == symbol::Pending;
}

/// Reads `bit* v`, a number in bijective binary with its low digit first.
static std::optional<uint64_t> takeVariable(StringRef &Cells) {
  StringRef Digits =
      Cells.take_while([](char C) { return C == '0' || C == '1'; });
  StringRef Rest = Cells.drop_front(Digits.size());
  if (Digits.size() > 40 || !consumeCell(Rest, symbol::Variable))
    return std::nullopt;
  Cells = Rest;
  uint64_t Number = 0;
  for (char Digit : llvm::reverse(Digits))
    Number = 2 * Number + 1 + (Digit - '0');
  return Number;
}

std::optional<TapeToken> TapeCode::takeToken(StringRef &Cells) const {
  size_t Length =
      1 + Cells.find_if([&](char C) { return Codes.packedIn(C).has_value(); });
  auto Entry = Tokens.find(Cells.take_front(Length));
  if (Entry == Tokens.end())
    return std::nullopt;
  Cells = Cells.drop_front(Length);
  return Entry->second;
}

/// Reads the first term from \p Cells, in which separators are passed over.
/// \p Shared are those that an UnfoldedTape refers to, and this may be one.
Term TapeCode::takeTerm(StringRef &Cells, ArrayRef<Term> Shared,
                        bool IsShared) const {
  TapeTermBuilder Builder(*Ctx, /*NamesBinders=*/!Shared.empty());
  while (!Builder.whole() && !Cells.empty()) {
    size_t Index;
    if (std::optional<uint64_t> Number = takeVariable(Cells)) {
      if (IsShared)
        Builder.add(Ctx->atom(binderName(*Number)));
      else if (!Builder.addVariable(*Number))
        return nullptr;
    } else if (!Shared.empty() && consumeCell(Cells, heap::Bookmark)) {
      if (Cells.consumeInteger(10, Index) || Index >= Shared.size() ||
          !consumeCell(Cells, heap::Bookmark))
        return nullptr;
      Builder.add(Shared[Index]);
    } else if (consumeCell(Cells, symbol::Apply)) {
      Builder.beginApplication();
    } else if (consumeCell(Cells, symbol::Binder)) {
      Builder.beginBinder();
    } else if (startsWithBoundary(Cells)) {
      Cells = Cells.drop_front();
    } else if (std::optional<TapeToken> Token = takeToken(Cells)) {
      auto [Leaf, Packed] = *Token;
      // A head that has been split from its arguments no longer holds them.
      if (!Cells.empty() && !startsWithBoundary(Cells))
        while (Packed--)
          Builder.beginApplication();
      Builder.add(Leaf);
    } else {
      return nullptr;
    }
  }
  return Builder.whole();
}

static Error notATerm(StringRef Tape) {
  return fail(ExitStatus::Stuck, "the tape does not spell a term: {}",
              abridge(Tape, 60));
}

Expected<Term> TapeCode::decodeResult(StringRef Tape) const {
  StringRef Rest = Tape;
  Term T = takeTerm(Rest);
  if (!T || !Rest.empty())
    return notATerm(Tape);
  return T;
}

Expected<Term> TapeCode::decodeProgress(StringRef Tape) const {
  auto [Work, Rest] = Tape.split(symbol::Output);
  StringRef Output = Rest.split(symbol::Counter).first;
  StringRef Frame = Work.split(symbol::Pending).first;
  // A term starts with a binder, an application or a leaf, never with bits
  // alone.
  bool IsPlain = Output.find_first_not_of("01") == StringRef::npos;

  UnfoldedTape Terms = {frameAsTerm(Frame) +
                        Work.drop_front(Frame.size()).str()};
  if (Heap) {
    std::optional<UnfoldedTape> Unfolded = unfoldHeap(Work, *Heap);
    if (!Unfolded)
      return notATerm(Tape);
    Terms = std::move(*Unfolded);
  }

  // A name must not be that of an atom or a combinator on the tape.
  llvm::StringSet<> Taken;
  if (!Terms.Shared.empty())
    for (auto &Entry : Codes.codes())
      if (Term Leaf = Entry.first.first; !Leaf->isApplication())
        Taken.insert(Leaf->name());
  std::vector<Definition *> Definitions;
  std::vector<Term> Shared;
  for (size_t Index = 0; Shared.size() != Terms.Shared.size(); ++Index)
    if (std::string Name = sharedName(Index); !Taken.contains(Name)) {
      Definitions.push_back(&Ctx->newDefinition(Name));
      Shared.push_back(Ctx->reference(*Definitions.back()));
    }
  for (auto [D, Text] : llvm::zip(Definitions, Terms.Shared)) {
    StringRef Cells = Text;
    D->Body = takeTerm(Cells, Shared, /*IsShared=*/true);
    if (!D->Body)
      return notATerm(Tape);
  }

  // The output so far is the start of the whole term's prefix code.
  std::string Whole = (IsPlain ? "" : Output.str()) + Terms.Work;
  StringRef Cells = Whole;
  Term T = takeTerm(Cells, Shared);
  if (!T)
    return notATerm(Tape);
  return T;
}
