//===- SourceReader.cpp - Choosing how to read a source text --------------===//
//
// Source text has one plain reading, and a text that it accepts is read in no
// other way. One that it refuses may show the signs of a Dialect, and is then
// read again in that. Each dialect is turned on at most once, so this ends.
//
//===----------------------------------------------------------------------===//

#include "Support/Text.h"
#include "Syntax/Letters.h"
#include "Syntax/Modules.h"
#include "Syntax/Remedies.h"
#include "Syntax/Resolver.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace lamtm;

namespace {
/// What the names that one reading left unbound suggest.
struct UnboundNames {
  bool Any = false;
  /// The first `then` or `else`.
  StringRef Keyword;
  /// The first that looks like a textbook's letters.
  StringRef Letters;
  /// The first that can be given no meaning, and what to say about it.
  StringRef Unknown;
  std::string Hint;
};

class SourceReader {
public:
  SourceReader(Scope &Outer, const SourceFile &File, Purpose Use)
      : Outer(Outer), Names(Scope::within(Outer)), File(File), Use(Use) {}

  Expected<Term> read();

private:
  Expected<Term> readOnce();
  bool adoptDialect(bool HasProgram);
  void readWordsAsLetters();

  Term standIn(const UnboundUse &Name);
  bool allowsFreeVariables(const UnboundUse &Name) const;
  bool looksLikeLetters(const UnboundUse &Name);
  bool isSlipOfThePen(StringRef Text, ArrayRef<StringRef> Binders);
  std::vector<StringRef> knownNames(ArrayRef<StringRef> Binders) const;
  std::string hintFor(const UnboundUse &Name);

  void remark() const;
  std::string at(StringRef Range, StringRef Text) const;

  Scope &Outer;
  /// The imports and definitions of the latest reading.
  Scope Names;
  const SourceFile &File;
  Purpose Use;

  Dialect Style;
  /// The name for which words are read as letters, if they are.
  StringRef LettersReason;
  ParsedFile Parsed;
  UnboundNames Unbound;
  StringMap<bool> SlipsOfThePen;
};
} // namespace

//===----------------------------------------------------------------------===//
// Unbound names
//===----------------------------------------------------------------------===//

/// Whether \p Name is more like `list` or `acc` than like `xyz` or `mnfx`.
static bool looksLikeWord(StringRef Name) {
  if (Name.size() < 3 || !llvm::isASCII(Name))
    return false;
  if (Name.size() > 3 && Name.find_first_of("aeiou", 1) != StringRef::npos)
    return true;
  return llvm::any_of(Name, [&](char C) { return Name.count(C) > 1; });
}

/// Whether \p Name is more like `num` than like `fgx` or `pab`.
static bool looksLikeShortWord(StringRef Name) {
  return Name.size() == 3 && StringRef("aeiou").contains(Name[1]) &&
         Name[2] != Name[1] + 1;
}

static bool isSmallLetterAlone(StringRef Text) {
  char32_t C = takeCharacter(Text);
  return Text.empty() && ((C >= 'a' && C <= 'z') || (C >= U'α' && C <= U'ω'));
}

/// Whether \p Name is the `y` of a dotless `\x y`.
static bool followsBinder(const UnboundUse &Name) {
  StringRef Binder = Name.Binders.empty() ? "" : Name.Binders.back();
  return !Binder.empty() &&
         StringRef(Binder.end(), Name.Text.begin() - Binder.end())
             .ltrim()
             .empty();
}

std::vector<StringRef>
SourceReader::knownNames(ArrayRef<StringRef> Binders) const {
  std::vector<StringRef> Known;
  llvm::copy_if(llvm::reverse(Binders), std::back_inserter(Known),
                [](StringRef Binder) { return !Binder.empty(); });
  llvm::append_range(Known, Names.names());
  return Known;
}

bool SourceReader::isSlipOfThePen(StringRef Text, ArrayRef<StringRef> Binders) {
  auto [Entry, IsNew] = SlipsOfThePen.try_emplace(Text);
  if (IsNew) {
    std::vector<StringRef> Words = knownNames(Binders);
    llvm::erase_if(Words, std::not_fn(looksLikeWord));
    // Of the names defined, some short word is near any two letters.
    llvm::copy_if(Binders, std::back_inserter(Words), looksLikeShortWord);
    Entry->second = closestName(Text, Words).has_value();
  }
  return Entry->second;
}

bool SourceReader::allowsFreeVariables(const UnboundUse &Name) const {
  return (Name.IsInProgram || Use == Purpose::Entry) && !followsBinder(Name);
}

/// All the letters are bound, or there are two and the other can be free.
bool SourceReader::looksLikeLetters(const UnboundUse &Name) {
  SmallVector<StringRef, 4> Letters = lettersOf(Name.Text);
  size_t Bound = llvm::count_if(Letters, Name.IsBoundLetter);
  bool HasFreeLetter = Letters.size() == 2 && Bound == 1 &&
                       allowsFreeVariables(Name) && !Names.options().Open;
  return (Bound == Letters.size() || HasFreeLetter) &&
         !isSlipOfThePen(Name.Text, Name.Binders);
}

std::string SourceReader::hintFor(const UnboundUse &Name) {
  StringRef Text = Name.Text;
  if (followsBinder(Name))
    return "; to bind several names, end them with a '.'";
  if (std::optional<StringRef> Library = Names.modules().libraryWith(Text))
    return fmt::format("; 'import {};' defines it", *Library);
  if (Text.size() > 1 && Text.find_first_not_of("SKIBCW") == StringRef::npos)
    return "; put spaces between combinators, or use --from=ski";
  std::string Hint = didYouMean(Text, knownNames(Name.Binders));
  if (Hint.empty())
    Hint = "; --open would make it an inert atom";
  if (size_t Letters = lettersOf(Text).size();
      Name.IsInProgram && (Letters == 2 || Letters == 3) && !Style.KeepsWord &&
      !isSlipOfThePen(Text, Name.Binders))
    Hint += fmt::format(" (--from=textbook reads it as '{}')",
                        fmt::join(lettersOf(Text), " "));
  return Hint;
}

/// Gives a term even for a name that is an error, since a later name may show
/// that the text is in a dialect.
Term SourceReader::standIn(const UnboundUse &Name) {
  std::string Plain = plainName(Name.Text);
  bool IsOpen = Names.options().Open;
  Unbound.Any |= !IsOpen;
  if (Term Usual = IsOpen ? nullptr : Names.modules().usual().lookup(Plain))
    return Usual;
  if (Unbound.Keyword.empty() && (Plain == "then" || Plain == "else"))
    Unbound.Keyword = Name.Text;
  if (!Style.KeepsWord && Unbound.Letters.empty() && looksLikeLetters(Name))
    Unbound.Letters = Name.Text;

  if (!IsOpen && allowsFreeVariables(Name) &&
      (Style.KeepsWord ? isOneLetter(Plain) : isSmallLetterAlone(Plain)))
    return unboundLetter(Names, Plain);
  if (!IsOpen && Unbound.Unknown.empty()) {
    Unbound.Unknown = Name.Text;
    Unbound.Hint = hintFor(Name);
  }
  return Names.context().atom(Plain);
}

//===----------------------------------------------------------------------===//
// Readings
//===----------------------------------------------------------------------===//

Expected<Term> SourceReader::readOnce() {
  Unbound = {};
  Error NotParsed = parseSource(File, Style, Parsed);
  if (statusOf(NotParsed) == ExitStatus::BadInput && !Style.Lines &&
      File.text().trim().contains('\n')) {
    llvm::consumeError(std::move(NotParsed));
    Style.Lines = true;
    return readOnce();
  }
  if (NotParsed) {
    // They are about a reading that has turned out to be wrong.
    Parsed.Warnings.clear();
    return blameForeignConstruct(std::move(NotParsed), File);
  }

  Names = Scope::within(Outer);
  for (Token Import : Parsed.Imports)
    if (Error E = Names.modules().import(Names, File, Import))
      return E;
  return resolve(Names, File, Parsed, Use,
                 [&](const UnboundUse &Name) { return standIn(Name); });
}

/// A word that is defined stays whole, and so does a long one that is misspelt.
/// While the text is parsed again, Names is still that of the last reading.
void SourceReader::readWordsAsLetters() {
  LettersReason = Unbound.Letters;
  Style.KeepsWord = [this](StringRef Word) {
    std::string Plain = plainName(Word);
    return Names.lookup(Plain) || Names.modules().usual().count(Plain) ||
           (Word.size() > 3 && isSlipOfThePen(Word, {}));
  };
}

/// Says whether the plain reading fails in a way that one more dialect may
/// mend.
bool SourceReader::adoptDialect(bool HasProgram) {
  bool LacksProgram = Use == Purpose::Program && !HasProgram;
  bool Fails = Unbound.Any || LacksProgram || Style.Lines;
  if (Fails && Parsed.LastDefinitionJoinsLine && !Style.Lines)
    return Style.Lines = true;
  if (Fails && !Parsed.UnusedRec.empty() && !Style.Rec)
    return Style.Rec = true;
  if (Names.options().Open)
    return false;
  if (!Unbound.Keyword.empty() && !Style.Conditionals)
    return Style.Conditionals = true;
  if (!Unbound.Letters.empty())
    readWordsAsLetters();
  return !Unbound.Letters.empty();
}

std::string SourceReader::at(StringRef Range, StringRef Text) const {
  Place Where = File.placeOf(Range);
  return fmt::format("{}:{}:{}: {}", Where.File, Where.Line, Where.Column,
                     Text);
}

void SourceReader::remark() const {
  auto warn = [&](StringRef Text) {
    lamtm::warn(Text, *Names.options().Remarks);
  };
  if (!LettersReason.empty())
    Names.note(at(LettersReason,
                  fmt::format("'{}' is unbound, so each letter is read as a "
                              "variable, as in a textbook",
                              LettersReason)));
  for (const ParseWarning &Warning : Parsed.Warnings)
    warn(at(Warning.Range, Warning.Text));
  if (!Parsed.UnusedRec.empty())
    warn(at(Parsed.UnusedRec,
            "this defines a function called 'rec', which is never used; "
            "leave 'rec' out, as any 'let' may call itself"));
  if (!Names.options().Open)
    return;
  if (!Unbound.Letters.empty())
    warn(at(Unbound.Letters,
            fmt::format("--open makes '{}' an atom; if each letter is a "
                        "variable, use --from=textbook",
                        Unbound.Letters)));
  if (!Unbound.Keyword.empty())
    warn(at(Unbound.Keyword,
            fmt::format("--open makes '{}' an atom; write 'if p a b'",
                        Unbound.Keyword)));
}

Expected<Term> SourceReader::read() {
  Names.modules().forgetFiles();
  Term Program = nullptr;
  do {
    if (Error E = readOnce().moveInto(Program)) {
      remark();
      return E;
    }
  } while (adoptDialect(Program));
  remark();

  if (!Unbound.Unknown.empty())
    return blameForeignConstruct(File.errorAt(Unbound.Unknown,
                                              "unbound name '{}'{}",
                                              Unbound.Unknown, Unbound.Hint),
                                 File);
  if (!Program && Use == Purpose::Program)
    return blameForeignConstruct(
        File.errorAt(
            File.text().take_back(0), "there is no term to evaluate{}",
            Names.ownNames().empty()
                ? ""
                : "; end with one, define 'main', or give one with -e"),
        File);
  Outer.adopt(Names);
  return Program;
}

Expected<Term> lamtm::loadProgram(Scope &Names, const SourceFile &File,
                                  Purpose Use) {
  return SourceReader(Names, File, Use).read();
}

bool lamtm::mustBeSource(const Scope &Names, const SourceFile &File) {
  ParsedFile Parsed;
  if (llvm::errorToBool(parseSource(File, {}, Parsed)))
    return false;
  llvm::StringSet<> Defined;
  for (StringRef Name : Parsed.Definitions)
    Defined.insert(plainName(Name));
  bool IsAllBound = true;
  for (const ParseStep &Step : Parsed.Steps) {
    if (Step.Kind != StepKind::Global)
      continue;
    std::string Name = plainName(Step.Text);
    Term Meaning = Names.lookup(Name);
    if (Meaning != Names.modules().predefined().lookup(Name))
      return true;
    IsAllBound &= Meaning || isAllDigits(Name) || Defined.contains(Name);
  }
  return IsAllBound || Names.options().Open;
}
