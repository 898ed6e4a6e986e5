//===- SourceReader.cpp - Choosing how to read a source text --------------===//
//
// Source text has one plain reading, and a text that it accepts is read in no
// other way. One that it refuses may show the signs of a Dialect, and is then
// read again in that. Each dialect is turned on at most once, so this ends.
//
//===----------------------------------------------------------------------===//

#include "Syntax/Modules.h"
#include "Syntax/Remedies.h"
#include "Syntax/Slips.h"
#include "Syntax/UnboundNames.h"
#include "llvm/ADT/StringSet.h"

using namespace lamtm;

namespace {
class SourceReader {
public:
  SourceReader(Scope &Outer, const SourceFile &File, Purpose Use)
      : Outer(Outer), Names(Scope::within(Outer)), File(File), Use(Use) {}

  Expected<Term> read();

private:
  Expected<Term> readOnce();
  bool adoptDialect(bool HasProgram);
  Error checkReading(bool HasProgram);
  Error unknownName() const;
  Error missingTerm() const;
  std::vector<ParseWarning> findWarnings();
  Error warn();

  Scope &Outer;
  /// The imports and definitions of the latest reading.
  Scope Names;
  const SourceFile &File;
  Purpose Use;

  Dialect Style;
  /// Why words are read as letters, if they are.
  ParseWarning LettersReason;
  ParsedFile Parsed;
  /// Empty unless the latest reading came to its end.
  std::optional<UnboundNames> Unbound;
};
} // namespace

//===----------------------------------------------------------------------===//
// Readings
//===----------------------------------------------------------------------===//

Expected<Term> SourceReader::readOnce() {
  Unbound.reset();
  Error NotParsed = parseSource(File, Style, Parsed);
  if (statusOf(NotParsed) == ExitStatus::BadInput && !Style.Lines &&
      File.text().trim().contains('\n')) {
    llvm::consumeError(std::move(NotParsed));
    Style.Lines = true;
    return readOnce();
  }
  // Half a reading, which has turned out to be wrong, earns no warnings.
  if (NotParsed)
    return blameForeignConstruct(std::move(NotParsed), File,
                                 std::exchange(Parsed, {}).Unexpected);

  Names = Scope::within(Outer);
  for (Token Import : Parsed.Imports)
    if (Error E = Names.modules().import(Names, File, Import))
      return E;
  Unbound.emplace(Names, Parsed, Style, Use);
  Expected<Term> Program =
      resolve(Names, File, Parsed, Use,
              [&](const UnboundUse &Name) { return Unbound->standIn(Name); });
  if (!Program)
    Unbound.reset();
  return Program;
}

/// Says whether the latest reading fails in a way that one more dialect may
/// mend.
bool SourceReader::adoptDialect(bool HasProgram) {
  bool IsOpen = Names.options().Open;
  bool LacksProgram = Use == Purpose::Program && !HasProgram;
  bool Fails = Unbound->Any || LacksProgram || Style.Lines ||
               !Parsed.Misplaced.Range.empty();
  if (Fails && Parsed.LastDefinitionJoinsLine && !Style.Lines)
    return Style.Lines = true;
  if (Fails && !Parsed.UnusedRec.empty() && !Style.Rec)
    return Style.Rec = true;
  if (!Unbound->Keyword.empty() && !Style.Conditionals &&
      (!IsOpen || Parsed.HasOperators))
    return Style.Conditionals = true;
  if (IsOpen || Unbound->Letters.Range.empty())
    return false;
  LettersReason = Unbound->Letters;
  Style.KeepsWord = Unbound->wordsToKeep();
  return true;
}

//===----------------------------------------------------------------------===//
// Errors and warnings
//===----------------------------------------------------------------------===//

Error SourceReader::unknownName() const {
  StringRef Name = Unbound->Unknown, Culprit = Name;
  // `def f x = ...` defines `def`, and so leaves `f` unbound.
  for (const Heading &H : Parsed.Headings)
    if (isDefiningKeyword(H.Name) && H.Parameters &&
        Parsed.parametersOf(H).front().Name == Name)
      Culprit = H.Name;
  return blameForeignConstruct(
      File.errorAt(Name, "unbound name '{}'{}", Name, Unbound->Hint), File,
      Culprit);
}

Error SourceReader::missingTerm() const {
  // `f 2 where f = ...` is a definition.
  auto Where = llvm::find_if(
      Parsed.Binders, [](const ParsedBinder &B) { return B.Name == "where"; });
  return blameForeignConstruct(
      File.errorAt(File.text().take_back(0), "there is no term to evaluate{}",
                   Names.ownNames().empty()
                       ? ""
                       : "; end with one, define 'main', or give one with -e"),
      File, Where == Parsed.Binders.end() ? "" : Where->Name);
}

/// Gives the errors that another dialect might have mended.
Error SourceReader::checkReading(bool HasProgram) {
  if (const auto &[Sign, Why] = Parsed.Misplaced; !Sign.empty())
    return blameForeignConstruct(File.errorAt(Sign, "{}", Why), File, Sign);
  if (Error E = checkHyphens(File, Parsed, Names))
    return E;
  if (!Unbound->Unknown.empty())
    return unknownName();
  if (!HasProgram && Use == Purpose::Program)
    return missingTerm();
  return Error::success();
}

std::vector<ParseWarning> SourceReader::findWarnings() {
  std::vector<ParseWarning> Warnings = Parsed.Warnings;
  llvm::append_range(Warnings, findSlips(Parsed, Names));
  llvm::append_range(Warnings, findFalseComments(File, Names));
  if (!Parsed.UnusedRec.empty())
    Warnings.push_back(
        {Parsed.UnusedRec,
         "this defines a function called 'rec', which is never used; leave "
         "'rec' out, as any 'let' may call itself"});
  if (!Unbound)
    return Warnings;

  if (StringRef Name = LettersReason.Range; !Name.empty()) {
    if (Unbound->isTextbookTerm())
      note({fmt::format("'{}' is unbound, so each letter is read as a "
                        "variable, as in a textbook",
                        Name),
            File.placeOf(Name)},
           *Names.options().Remarks);
    else
      Warnings.push_back(LettersReason);
  }
  Unbound->addWarnings(Warnings, LettersReason.Range);
  return Warnings;
}

/// Fails only if warnings are errors.
Error SourceReader::warn() {
  constexpr size_t MostWarnings = 10;
  std::vector<ParseWarning> Warnings = findWarnings();
  llvm::sort(Warnings, [](const ParseWarning &A, const ParseWarning &B) {
    return A.Range.data() != B.Range.data() ? A.Range.data() < B.Range.data()
                                            : A.Text < B.Text;
  });
  Warnings.resize(std::min(Warnings.size(), MostWarnings));

  Error All = Error::success();
  if (Names.options().WarningsAreErrors && !File.doubts().empty())
    All = joinErrors(std::move(All), badInput("{}", File.doubts().front()));
  for (const ParseWarning &Warning : Warnings)
    All = joinErrors(std::move(All),
                     Names.warn({Warning.Text, File.placeOf(Warning.Range)}));
  return All;
}

Expected<Term> SourceReader::read() {
  Names.modules().forgetFiles();
  Term Program = nullptr;
  do {
    if (Error E = readOnce().moveInto(Program))
      return joinErrors(warn(), std::move(E));
  } while (adoptDialect(Program));
  if (Error E = joinErrors(warn(), checkReading(Program)))
    return E;
  Outer.adopt(Names);
  return Program;
}

Expected<Term> lamtm::loadProgram(Scope &Names, const SourceFile &File,
                                  Purpose Use) {
  return SourceReader(Names, File, Use).read();
}

bool lamtm::mustBeSource(const Scope &Names, const SourceFile &File) {
  ParsedFile Parsed;
  if (llvm::errorToBool(parseSource(File, {}, Parsed)) || Parsed.HasOperators)
    return false;
  llvm::StringSet<> Defined;
  for (StringRef Name : Parsed.Definitions)
    Defined.insert(plainName(Name));
  bool IsAllBound = true;
  for (const ParseStep &Step : Parsed.Steps) {
    if (Step.Kind != StepKind::Global)
      continue;
    std::string Name = plainName(Step.Text);
    if (isOwnName(Names, Name))
      return true;
    IsAllBound &=
        Names.lookup(Name) || isAllDigits(Name) || Defined.contains(Name);
  }
  return IsAllBound || Names.options().Open;
}
