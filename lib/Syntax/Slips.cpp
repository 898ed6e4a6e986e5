//===- Slips.cpp - Valid source text that is probably a mistake -----------===//

#include "Syntax/Slips.h"
#include "Support/Text.h"
#include "Syntax/Letters.h"
#include "Syntax/Modules.h"
#include "Syntax/Operators.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/StringSwitch.h"

using namespace lamtm;

static bool isAmong(StringRef Word, std::initializer_list<StringRef> Words) {
  return llvm::is_contained(Words, Word);
}

//===----------------------------------------------------------------------===//
// Definitions
//===----------------------------------------------------------------------===//

bool lamtm::isDefiningKeyword(StringRef Word) {
  return isAmong(Word, {"def", "defn", "define", "defun", "fn", "fun", "func",
                        "function", "letrec", "val", "var"});
}

/// Whether the body does nothing with \p Parameter, or only returns it.
static bool isIdle(const ParsedFile &Parsed, const ParsedBinder &Parameter) {
  ParseIndex Use = Parameter.LastUse;
  return Use == NoIndex ||
         (Parsed.Steps[Use - 1].Kind == StepKind::BeginLambda &&
          Parsed.Steps[Use + 1].Kind == StepKind::EndLambda);
}

static void checkParameters(const ParsedFile &Parsed,
                            ArrayRef<ParsedBinder> Parameters,
                            std::vector<ParseWarning> &Found) {
  // `nil` beside `cons` is how a list is encoded.
  bool HasCons = llvm::any_of(
      Parameters, [](const ParsedBinder &P) { return P.Name == "cons"; });
  for (const ParsedBinder &Parameter : Parameters) {
    StringRef Name = Parameter.Name;
    auto Warn = [&](StringRef Advice) {
      Found.push_back(
          {Name, fmt::format("'{}' is the name of a parameter here{}", Name,
                             Advice)});
    };
    if (isAllDigits(Name))
      Warn(", and matches any argument; test a number with '=='");
    else if (Name == "where")
      Warn("; local names are written 'let f = ... in ...'");
    else if (!isIdle(Parsed, Parameter))
      continue;
    else if (isAmong(Name, {"nil", "Nil"}) && !HasCons)
      Warn(", and matches any argument; test a list with 'null'");
    else if (isAmong(Name, {"true", "false", "True", "False"}))
      Warn(", and matches any argument; test it with 'if'");
  }
}

static void checkKeywords(const ParsedFile &Parsed,
                          std::vector<ParseWarning> &Found) {
  llvm::StringSet<> Used;
  for (const ParseStep &Step : Parsed.Steps)
    if (Step.Kind == StepKind::Global)
      Used.insert(Step.Text);
  for (const Heading &H : Parsed.Headings) {
    ArrayRef<ParsedBinder> Parameters = Parsed.parametersOf(H);
    if (Parameters.empty() || Used.contains(H.Name) ||
        (H.Binder != NoIndex && Parsed.Binders[H.Binder].LastUse != NoIndex))
      continue;
    // These two are also good names, so the text must use what follows them.
    StringRef Meant = Parameters.front().Name;
    if (isDefiningKeyword(H.Name) ||
        (isAmong(H.Name, {"and", "const"}) && Used.contains(Meant)))
      Found.push_back(
          {H.Name, fmt::format("this defines a function called '{0}', which is "
                               "never used; to define '{1}', leave '{0}' out",
                               H.Name, Meant)});
  }
}

//===----------------------------------------------------------------------===//
// Operators
//===----------------------------------------------------------------------===//

/// Whether \p Step ends a term that is more likely data than a function.
static bool endsData(const ParsedFile &Parsed, const ParseStep &Step) {
  if (Step.Kind == StepKind::Local)
    return isName(Step.Text) && Parsed.Binders[Step.Binder].ValueEnd == NoIndex;
  return Step.Kind == StepKind::Infix ||
         (Step.Kind == StepKind::Global && isAllDigits(Step.Text));
}

/// Finds `n mod 2`, which applies n to `mod`.
static void checkInfixWords(const ParsedFile &Parsed, const Scope &Names,
                            std::vector<ParseWarning> &Found) {
  for (ArrayRef<ParseStep> Rest = Parsed.Steps; Rest.size() >= 3;
       Rest = Rest.drop_front()) {
    StringRef Word = Rest[1].Text;
    if (Rest[1].Kind != StepKind::Global || Rest[2].Kind != StepKind::Apply ||
        !endsData(Parsed, Rest[0]))
      continue;
    // In pure lambda calculus, `p and q` may well be meant.
    StringRef Sign = llvm::StringSwitch<StringRef>(Word)
                         .Case("div", "/")
                         .Case("mod", "%")
                         .Case("and", Parsed.HasOperators ? "&&" : "")
                         .Case("or", Parsed.HasOperators ? "||" : "")
                         .Default("");
    if (!Sign.empty() && !isOwnName(Names, Word))
      Found.push_back(
          {Word, fmt::format("'{}' is read as an argument of the term before "
                             "it; for the operator, write '{}'",
                             Word, Sign)});
  }
}

/// Whether \p Step ends a term that is plainly a list or a boolean.
static bool endsNonNumeral(const ParsedFile &Parsed, const ParseStep &Step) {
  using enum StepKind;
  return Step.Kind == Nil || Step.Kind == String ||
         (Step.Kind == Infix && Step.Text == "[") ||
         (Step.Kind == EndLambda && Parsed.Binders[Step.Binder].Name.empty()) ||
         (Step.Kind == Global && isAmong(Step.Text, {"nil", "true", "false"}));
}

/// Finds `l == []`, `[1] + [2]` and `2(n + 1)`.
static void checkArithmetic(const ParsedFile &Parsed,
                            std::vector<ParseWarning> &Found) {
  llvm::DenseSet<const char *> WrongOnLeft;
  for (ArrayRef<ParseStep> Rest = Parsed.Steps; Rest.size() >= 2;
       Rest = Rest.drop_front()) {
    StringRef Text = Rest[0].Text, Sign = Rest[1].Text;
    if (Rest[0].Kind == StepKind::Global && isAllDigits(Text) &&
        *Text.end() == '(')
      Found.push_back({Text, "this numeral is applied to what follows it; to "
                             "multiply, write '*'"});
    bool IsWrong = endsNonNumeral(Parsed, Rest[0]);
    if (Rest[1].Kind == StepKind::Operator && IsWrong)
      WrongOnLeft.insert(Sign.data());
    if (Rest[1].Kind != StepKind::Infix ||
        !(IsWrong || WrongOnLeft.contains(Sign.data())))
      continue;
    const InfixOperator *Operator = leadingOperator(Sign);
    if (Operator &&
        !isAmong(Operator->Function, {"cons", "append", "and", "or"}))
      Found.push_back(
          {Sign, fmt::format("'{}' takes both sides for numerals; test a list "
                             "with 'null', and join lists with '++'",
                             Sign)});
  }
}

std::vector<ParseWarning> lamtm::findSlips(const ParsedFile &Parsed,
                                           const Scope &Names) {
  std::vector<ParseWarning> Found;
  for (const Heading &H : Parsed.Headings)
    checkParameters(Parsed, Parsed.parametersOf(H), Found);
  checkKeywords(Parsed, Found);
  checkInfixWords(Parsed, Names, Found);
  if (Parsed.HasOperators)
    checkArithmetic(Parsed, Found);
  return Found;
}

Error lamtm::checkHyphens(const SourceFile &File, const ParsedFile &Parsed,
                          const Scope &Names) {
  if (Parsed.Hyphenated.empty())
    return Error::success();
  // Both are in the order of the text.
  ArrayRef<StringRef> Words = Parsed.Hyphenated;
  for (const ParseStep &Step : Parsed.Steps) {
    if (Step.Kind != StepKind::Global)
      continue;
    Words = Words.drop_while(
        [&](StringRef Word) { return Word.end() <= Step.Text.begin(); });
    if (Words.empty() || Step.Text.begin() < Words.front().begin() ||
        isAllDigits(Step.Text) || isOneLetter(Step.Text) ||
        isOwnName(Names, Step.Text))
      continue;
    auto [Left, Right] = Words.front().split('-');
    std::string Joined = (Left + Right).str();
    for (StringRef Known : Names.names())
      if (Known.equals_insensitive(Joined))
        Joined = Known;
    return File.errorAt(Words.front(), "a name cannot hold '-'; {}",
                        Names.lookup(Joined)
                            ? fmt::format("did you mean '{}'?", Joined)
                            : "to subtract, put a space on each side of it");
  }
  return Error::success();
}

//===----------------------------------------------------------------------===//
// Comments
//===----------------------------------------------------------------------===//

/// Whether \p Comment starts with an operand made of \p Known words alone.
static bool startsWithOperand(const SourceFile &Comment,
                              function_ref<bool(StringRef)> IsKnown) {
  using enum TokenKind;
  Scanner Text(Comment, Comments::Source);
  Token T = lexToken(Text);
  while (T.is(OpenParen))
    T = lexToken(Text);
  if (!T.is(Name) || !IsKnown(T.Text))
    return false;
  for (; T.is(Name) && T.Text != "then" && T.Text != "else"; T = lexToken(Text))
    if (!IsKnown(T.Text))
      return false;
  return !T.is(Dot) && !T.is(Equals) && !T.is(Stray) && T.Text != ":";
}

std::vector<ParseWarning> lamtm::findFalseComments(const SourceFile &File,
                                                   const Scope &Names) {
  using enum TokenKind;
  std::vector<ParseWarning> Found;
  if (!File.text().contains("--") && !File.text().contains("//"))
    return Found;

  llvm::StringSet<> Words;
  SmallVector<StringRef> Divisors;
  Scanner Text(File, Comments::Source);
  for (Token T = lexToken(Text); !T.is(End); T = lexToken(Text)) {
    if (T.is(Name))
      Words.insert(T.Text);
    else if (!T.is(CloseParen))
      continue;
    StringRef Rest = Text.rest();
    if (Rest.size() > 2 && Rest.take_front(2) == "--" &&
        (isName(Rest.substr(2, 1)) || StringRef("();").contains(Rest[2])))
      Found.push_back({Rest.take_front(2),
                       "'--' starts a comment, so the rest of the line is left "
                       "out; to subtract, write one '-'"});
    if (Rest = Rest.ltrim(" \t"); Rest.consume_front("//"))
      Divisors.push_back(Rest.take_front(Rest.find('\n')));
  }

  auto IsKnown = [&](StringRef Word) {
    return isAllDigits(Word) || Words.contains(Word) || Names.lookup(Word);
  };
  for (StringRef Divisor : Divisors)
    if (startsWithOperand(File.slice(Divisor), IsKnown))
      Found.push_back({{Divisor.data() - 2, 2},
                       "'//' starts a comment, so the rest of the line is left "
                       "out; to divide, write '/'"});
  return Found;
}
