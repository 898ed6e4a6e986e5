//===- UnboundNames.cpp - Names that nothing binds or defines -------------===//

#include "Syntax/UnboundNames.h"
#include "Support/Text.h"
#include "Syntax/Letters.h"
#include "Syntax/Modules.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace lamtm;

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

static std::string spacedLetters(StringRef Word) {
  return llvm::join(lettersOf(Word), " ");
}

bool UnboundNames::mayBeFree(const UnboundUse &Name) const {
  return (Name.IsInProgram || Use == Purpose::Entry) && !followsBinder(Name);
}

bool UnboundNames::isTextbookTerm() {
  auto IsTextbookStep = [&](const ParseStep &Step) {
    if (Step.Kind != StepKind::Global)
      return true;
    std::string Name = plainName(Step.Text);
    if (isOwnName(Names, Name))
      return false;
    Term Meaning = Names.lookup(Name);
    return isOneLetter(Name) ||
           (Meaning ? Meaning->isConstant()
                    : !Names.modules().usual().count(Name));
  };
  if (!IsTextbookTerm)
    IsTextbookTerm = Parsed.HasTextbookSyntax && !Parsed.HasOperators &&
                     Parsed.Headings.empty() &&
                     llvm::all_of(Parsed.Steps, IsTextbookStep);
  return *IsTextbookTerm;
}

//===----------------------------------------------------------------------===//
// Letters
//===----------------------------------------------------------------------===//

/// Whether \p Name is more like `list` or `acc` than like `xyz` or `mnfx`. Only
/// a bound name counts as a short word, like `num` but not `pab`: of the names
/// defined, some such word is near any two letters.
static bool isWord(StringRef Name, bool IsBound) {
  if (Name.size() < 3 || !llvm::isASCII(Name))
    return false;
  if (llvm::any_of(Name, [&](char C) { return Name.count(C) > 1; }))
    return true;
  size_t Vowel = Name.find_first_of("aeiou", 1);
  return Name.size() > 3 ? Vowel != StringRef::npos
                         : IsBound && Vowel == 1 && Name[2] != Name[1] + 1;
}

/// Spelling alone tells `\count. cuont` from `\mnfx. nfx`. It never chooses
/// between two meanings, only between letters and an error. The rule cannot
/// widen without refusing programs that a release accepts.
static bool isMisspeltWord(const Scope &Names, StringRef Text,
                           ArrayRef<StringRef> Binders) {
  std::vector<StringRef> Words = Names.names();
  llvm::erase_if(Words, [](StringRef Name) { return !isWord(Name, false); });
  llvm::copy_if(Binders, std::back_inserter(Words),
                [](StringRef Name) { return isWord(Name, true); });
  return closestName(Text, Words).has_value();
}

/// All the letters are bound, or there are two and the other can be free.
bool UnboundNames::isSpeltFromLetters(const UnboundUse &Name) {
  SmallVector<StringRef, 4> Parts = lettersOf(Name.Text);
  size_t Bound = llvm::count_if(Parts, Name.IsBoundLetter);
  bool HasFreeLetter = Parts.size() == 2 && Bound == 1 && mayBeFree(Name) &&
                       !Name.BoundLater && !Names.options().Open;
  if (Bound != Parts.size() && !HasFreeLetter)
    return false;
  auto [Entry, IsNew] = Misspelt.try_emplace(Name.Text);
  if (IsNew)
    Entry->second = isMisspeltWord(Names, Name.Text, Name.Binders);
  return !Entry->second;
}

/// `\g c d. gcd` was three letters before `gcd` was a usual name, and stays so.
static bool wasLetters(const UnboundUse &Name) {
  return (Name.Text == "gcd" || Name.Text == "zipWith") &&
         llvm::all_of(lettersOf(Name.Text), Name.IsBoundLetter);
}

/// The innermost binder of several letters that has one of those in \p Name.
static StringRef binderWithLetterOf(const UnboundUse &Name) {
  SmallVector<StringRef, 4> Wanted = lettersOf(Name.Text);
  llvm::erase_if(Wanted, [&](StringRef Letter) {
    return llvm::is_contained(Name.Binders, Letter);
  });
  for (StringRef Binder : llvm::reverse(Name.Binders))
    for (StringRef Letter : lettersOf(Binder))
      if (llvm::is_contained(Wanted, Letter))
        return Binder;
  return {};
}

static ParseWarning warningOfLetters(const UnboundUse &Name) {
  StringRef Binder = binderWithLetterOf(Name);
  std::string Reading = fmt::format(
      "'{}' is unbound, so each letter is read as a variable", Name.Text);
  if (Binder.empty())
    return {Name.Text, fmt::format("{}; correct the name, or write '{}'",
                                   Reading, spacedLetters(Name.Text))};
  return {Name.Text,
          fmt::format("{0}, and '{1}' binds '{2}'; write '{1}' here, or put "
                      "spaces between the letters",
                      Reading, Binder, spacedLetters(Binder))};
}

/// A word that has a meaning stays whole, and so does a long misspelt one.
std::function<bool(StringRef)> UnboundNames::wordsToKeep() const {
  return [Names = Names, BoundLater = BoundLater, Spelt = Spelt,
          Known = StringMap<bool>()](StringRef Word) mutable {
    std::string Plain = plainName(Word);
    auto [Entry, IsNew] = Known.try_emplace(Word);
    if (IsNew)
      Entry->second = Names.lookup(Plain) ||
                      Names.modules().usual().count(Plain) ||
                      (Word.size() > 3 && isMisspeltWord(Names, Word, {}));
    return (Entry->second && !Spelt.contains(Word.data())) ||
           BoundLater.contains(Word.data());
  };
}

void UnboundNames::noteFreeLetter(const UnboundUse &Name) {
  auto [Entry, IsNew] = FreeLetters.try_emplace(Name.Text);
  if (!IsNew)
    return;
  StringRef Binder = binderWithLetterOf(Name);
  bool IsNear = !Binder.empty() && lettersOf(Binder).size() == 2;
  Entry->second = {
      Name.Text,
      fmt::format("'{}' is unbound, so it is read as a free variable; {}",
                  Name.Text,
                  IsNear ? fmt::format("did you mean '{}'?", Binder)
                         : "bind it, or say that it is free with --open")};
}

//===----------------------------------------------------------------------===//
// Errors
//===----------------------------------------------------------------------===//

static StringRef hintForForeignName(StringRef Name) {
  return llvm::StringSwitch<StringRef>(Name)
      .Cases("print", "printf", "putStrLn", "show",
             "a program's result is printed anyway, so leave this out")
      .Case("return", "a function's body is its result, so leave this out")
      .Case("end", "'let' and 'if' have no 'end', so leave this out")
      .Case("elif", "write 'else if'")
      .Case("andalso", "write '&&'")
      .Case("orelse", "write '||'")
      .Case("len", "did you mean 'length'?")
      .Case("hd", "did you mean 'head'?")
      .Case("tl", "did you mean 'tail'?")
      .Case("rev", "did you mean 'reverse'?")
      .Case("_", "it is a name like any other, and matches nothing")
      .Default("");
}

/// The name in scope for which \p Name is most likely a slip.
static std::optional<StringRef> likelySpelling(const Scope &Names,
                                               const UnboundUse &Name) {
  std::vector<StringRef> Near(Name.Binders.rbegin(), Name.Binders.rend());
  std::string Lower = Name.Text.lower();
  // The library has so many names that `last` is two edits from one, and `ab`
  // is one edit from another. So those must be closer than the user's own.
  auto IsNear = [&](StringRef Known) {
    if (isOwnName(Names, Known))
      return true;
    std::string Other = Known.lower();
    unsigned Leeway = Known.size() < 7 ? 1 : 2;
    return Known.size() > 1 &&
           (StringRef(Lower).edit_distance(Other, true, Leeway) <= Leeway ||
            std::is_permutation(Lower.begin(), Lower.end(), Other.begin(),
                                Other.end()));
  };
  llvm::copy_if(Names.names(), std::back_inserter(Near), IsNear);
  return closestName(Name.Text, Near);
}

std::string UnboundNames::hintFor(const UnboundUse &Name) {
  StringRef Text = Name.Text;
  if (followsBinder(Name))
    return "; to bind several names, end them with a '.'";
  if (StringRef Rest = Text; isPrime(takeCharacter(Rest)))
    return R"(; text stands in double quotes, and 'head "a"' is a character)";
  if (StringRef Foreign = hintForForeignName(Text); !Foreign.empty())
    return fmt::format("; {}", Foreign);
  if (std::optional<StringRef> Library = Names.modules().libraryWith(Text))
    return fmt::format("; 'import {};' defines it", *Library);
  if (Text.size() > 1 && Text.find_first_not_of("SKIBCW") == StringRef::npos)
    return "; put spaces between combinators, or use --from=ski";
  if (std::optional<StringRef> Meant = likelySpelling(Names, Name))
    return fmt::format("; did you mean '{}'?", *Meant);
  if (!isTextbookTerm())
    return "";
  std::string Advice = "; --open would make it an inert atom";
  if (lettersOf(Text).size() == 2 && !Parsed.Binders.empty())
    Advice +=
        fmt::format(" (--from=textbook reads it as '{}')", spacedLetters(Text));
  return Advice;
}

//===----------------------------------------------------------------------===//
// Meanings
//===----------------------------------------------------------------------===//

Term UnboundNames::standIn(const UnboundUse &Name) {
  std::string Plain = plainName(Name.Text);
  bool IsOpen = Names.options().Open;
  Any |= !IsOpen;
  Term Usual = IsOpen ? nullptr : Names.modules().usual().lookup(Plain);
  if (Keyword.empty() && (Plain == "then" || Plain == "else"))
    Keyword = Name.Text;
  bool GivesWay = Usual && !Name.BoundLater && wasLetters(Name);
  if (GivesWay)
    Spelt.insert(Name.Text.data());
  if (!Style.KeepsWord && Letters.Range.empty() &&
      (Usual ? GivesWay : isSpeltFromLetters(Name)))
    Letters = warningOfLetters(Name);

  if (Name.BoundLater) {
    BoundLater.insert(Name.Text.data());
    return Name.BoundLater;
  }
  if (Usual)
    return Usual;
  if (!IsOpen && mayBeFree(Name) &&
      (Style.KeepsWord ? isOneLetter(Plain) : isSmallLetterAlone(Plain))) {
    Term Letter = unboundLetter(Names, Plain);
    if (Letter->isAtom())
      noteFreeLetter(Name);
    return Letter;
  }
  if (!IsOpen && Unknown.empty()) {
    Unknown = Name.Text;
    Hint = hintFor(Name);
  }
  return Names.context().atom(Plain);
}

void UnboundNames::addWarnings(std::vector<ParseWarning> &Warnings,
                               StringRef Split) {
  for (EarlyUse Early : Parsed.EarlyUses)
    if (StringRef Name = Parsed.Steps[Early.Step].Text;
        !BoundLater.contains(Name.data()))
      Warnings.push_back(
          {Name, fmt::format("'{}' keeps the meaning that it has outside this "
                             "'let', which binds it only later; rename that "
                             "binding, or move it up",
                             Name)});
  // Beside an error, these would be guesses about a text that means nothing.
  if (!FreeLetters.empty() && Unknown.empty() && !isTextbookTerm())
    for (const auto &Free : FreeLetters)
      if (const char *At = Free.second.Range.data();
          At < Split.begin() || At >= Split.end())
        Warnings.push_back(Free.second);
  if (!Names.options().Open)
    return;
  if (!Letters.Range.empty() && !BoundLater.contains(Letters.Range.data()))
    Warnings.push_back(
        {Letters.Range, fmt::format("--open makes '{}' an atom; if each letter "
                                    "is a variable, use --from=textbook",
                                    Letters.Range)});
  if (!Keyword.empty())
    Warnings.push_back(
        {Keyword,
         fmt::format("--open makes '{}' an atom; write 'if p a b'", Keyword)});
}
