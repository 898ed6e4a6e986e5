//===- Parser.cpp - From source text to a list of steps -------------------===//
//
// Each construct that has begun and not yet ended is a frame on a stack, and
// collects the application that stands directly in it. Lambdas, `let` bodies
// and `else` branches reach as far right as they can, so any token that cannot
// start a term ends them all. An operator begins a frame for its right operand,
// after ending those of the operators that bind tighter.
//
//===----------------------------------------------------------------------===//

#include "Syntax/Parser.h"
#include "Support/Text.h"
#include "Syntax/Letters.h"
#include "Syntax/Operators.h"

using namespace lamtm;

namespace {
class SourceParser {
public:
  SourceParser(const SourceFile &File, const Dialect &Style, ParsedFile &Parsed)
      : File(File), Style(Style), Tokens(File, Style), Parsed(Parsed) {}

  Error parseFile();

private:
  enum class Construct : uint8_t {
    Statement,
    Parentheses,
    LambdaBody,
    LetValue,
    LetBody,
    ListItem, ///< Within a lambda: the cell `\z. z item rest`.
    ListRest,
    RangeEnd,
    RightOperand,
    Condition,
    ThenBranch,
    ElseBranch,
  };

  struct Frame {
    Construct Kind;
    bool HasTerm = false;
    ParseIndex Binder = NoIndex;
    /// The binder that had the same name outside.
    ParseIndex Shadowed = NoIndex;
    StringRef Opening;
    /// Whether a bracket or a keyword must come before the statement can end.
    bool IsEnclosed = false;
    /// For a binding of a `let`, the first step of that `let`.
    ParseIndex LetStart = NoIndex;
    /// How many more arguments an `if` that begins the application needs.
    uint8_t OperandsDue = 0;
  };

  enum class Slip : uint8_t { JoinedLine, SecondTerm };

  Error parseStatement();
  Error parseImport();
  Error parseDefinition();
  Error parseLastTerm();
  Error parseTerm();
  Error parseOperand();
  Error parseLambda();
  Error parseOperator();
  bool parseBareOperator();
  Error checkMinus();
  void misplaceOperator(StringRef Why);
  Error parseBinding(bool IsFirst);
  Error parseParameters(StringRef Name, ParseIndex Binder);
  void findEarlyUses();
  void parseName(StringRef Word);
  bool atRecAndName() const;
  void beginListCell(StringRef Opening);

  Error closeFrame();
  Error closeParentheses();
  Error closeLetValue();
  Error closeListItem();
  Error closeRangeStart();
  Error closeRangeEnd();
  Error closeBranch();
  void closeRightOperand();
  void closeBinder(StepKind Last);

  void emit(StepKind Kind, ParseIndex Binder = NoIndex, StringRef Text = {}) {
    Parsed.Steps.push_back({Kind, IsInProgram, Binder, Text});
  }
  void emitLocal(ParseIndex Binder, StringRef Text = {});
  void emitGlobal(StringRef Name);
  ParseIndex binderOf(StringRef Name) const;
  void addOperand();
  void beginFrame(Construct Kind, StringRef Opening = {});
  void beginBinder(Construct Kind, StringRef Name);
  void findOuterBinders();

  bool lineEndsTerm() const;
  void warnOfJoinedLine();
  void warnOnce(Slip Kind, StringRef Range, std::string Text);
  Error expected(StringRef What) const;
  Error unclosed(StringRef What) const;
  Error checkSize() const;

  const SourceFile &File;
  const Dialect &Style;
  TokenStream Tokens;
  const Token &Next = Tokens.next();
  ParsedFile &Parsed;
  std::vector<Frame> Frames;
  /// The innermost binder of each name, or NoIndex.
  StringMap<ParseIndex> Visible;
  StringRef LastTerm;
  bool LastTermEndsAtLine = false;
  bool IsInProgram = false;
  bool StatementJoinsLine = false;
  unsigned OpenLetValues = 0;
  /// For each name, its Global steps in the value of some `let`.
  StringMap<SmallVector<ParseIndex, 1>> GlobalsInLets;
  /// The binders that `let rec f` has made of `rec`.
  std::vector<ParseIndex> Recs;
  SmallVector<Slip> Warned;
  size_t StringBytes = 0;
};
} // namespace

/// Whether, in the dialect of Lines, the term so far ends before the next
/// token.
bool SourceParser::lineEndsTerm() const {
  return Style.Lines && Frames.back().HasTerm &&
         (Tokens.startsDefiningLine() ||
          (Tokens.startsUnindentedLine() && !Frames.back().IsEnclosed));
}

void SourceParser::warnOnce(Slip Kind, StringRef Range, std::string Text) {
  if (llvm::is_contained(Warned, Kind))
    return;
  Warned.push_back(Kind);
  Parsed.Warnings.push_back({Range, std::move(Text)});
}

void SourceParser::warnOfJoinedLine() {
  if (!Tokens.startsUnindentedLine() || !Frames.back().HasTerm ||
      Frames.back().IsEnclosed)
    return;
  StatementJoinsLine = true;
  warnOnce(
      Slip::JoinedLine, Next.Text,
      "this line is read as more arguments of the one before; is a ';' "
      "missing before it? If not, indent it; --lines reads one term a line");
}

static StringRef adviceOnSign(const Token &T, bool FirstOfLine) {
  if (T.Text == "–" || T.Text == "—" || (FirstOfLine && T.Text == "%"))
    return "; a comment starts with '--', '#' or '//'";
  if (FirstOfLine && (T.Text == "`" || T.Text == "*"))
    return "; if this is another notation, name it with --from";
  if (FirstOfLine && T.is(TokenKind::Operator))
    return "; a line that goes on from the one before must be indented";
  return "";
}

Error SourceParser::expected(StringRef What) const {
  if (Next.is(TokenKind::End))
    return Tokens.ahead().expected(What);
  if (Next.is(TokenKind::UnendedComment))
    return File.errorAt(Next.Text.take_front(2), "this comment has no end");
  Parsed.Unexpected = Next.Text;
  StringRef Advice = adviceOnSign(Next, Tokens.startsUnindentedLine());
  if (StringRef Text = Next.Text; Next.is(TokenKind::Stray) || !Advice.empty())
    return File.errorAt(Next.Text, "unexpected character {}{}",
                        describeCharacter(takeCharacter(Text)), Advice);
  if (Next.is(TokenKind::Equals) && Tokens.previous().is(TokenKind::Name))
    Advice =
        "; is a ';' missing before this definition? To compare, write '=='";
  else if (Next.is(TokenKind::Comma) && !Frames.empty() &&
           Frames.back().Kind == Construct::Parentheses)
    Advice = "; write 'f a b' for two arguments, and 'pair a b' for a tuple";
  return File.errorAt(Next.Text, "expected {}, but found '{}'{}", What,
                      Next.Text, Advice);
}

Error SourceParser::unclosed(StringRef What) const {
  StringRef Opening = Frames.back().Opening;
  return withNote(expected(What), {fmt::format("to go with this '{}'", Opening),
                                   File.placeOf(Opening)});
}

Error SourceParser::checkSize() const {
  // Each byte of a string becomes a lambda and an application.
  return checkReadSize(File, Next.Text,
                       Parsed.Steps.size() + Frames.size() + 2 * StringBytes);
}

void SourceParser::emitGlobal(StringRef Name) {
  if (OpenLetValues)
    GlobalsInLets[plainName(Name)].push_back(Parsed.Steps.size());
  emit(StepKind::Global, NoIndex, Name);
}

void SourceParser::emitLocal(ParseIndex Binder, StringRef Text) {
  emit(StepKind::Local, Binder, Text);
  Parsed.Steps.back().EarlierUse =
      std::exchange(Parsed.Binders[Binder].LastUse, Parsed.Steps.size() - 1);
}

ParseIndex SourceParser::binderOf(StringRef Name) const {
  auto Found = Visible.find(plainName(Name));
  return Found == Visible.end() ? NoIndex : Found->second;
}

void SourceParser::parseName(StringRef Word) {
  auto IsBound = [&](StringRef Name) { return binderOf(Name) != NoIndex; };
  SmallVector<StringRef, 4> Names = {Word};
  if (Style.KeepsWord && !IsBound(Word))
    if (auto Letters = lettersOf(Word);
        llvm::all_of(Letters, IsBound) || !Style.KeepsWord(Word))
      Names = Letters;
  bool IsIf = Word == "if" && !Frames.back().HasTerm;
  for (StringRef Name : Names) {
    if (ParseIndex Binder = binderOf(Name); Binder != NoIndex)
      emitLocal(Binder, Name);
    else
      emitGlobal(Name);
    addOperand();
  }
  if (IsIf)
    Frames.back().OperandsDue = 3;
}

/// Joins the term just finished to the application in the innermost frame.
void SourceParser::addOperand() {
  Frame &Inner = Frames.back();
  Inner.OperandsDue =
      Inner.HasTerm && Inner.OperandsDue ? Inner.OperandsDue - 1 : 0;
  if (std::exchange(Inner.HasTerm, true))
    emit(StepKind::Apply);
}

void SourceParser::beginFrame(Construct Kind, StringRef Opening) {
  bool IsOpenEnded =
      Kind == Construct::LambdaBody || Kind == Construct::RightOperand;
  bool IsEnclosed = Kind != Construct::Statement &&
                    (!IsOpenEnded || Frames.back().IsEnclosed);
  Frames.push_back(
      {.Kind = Kind, .Opening = Opening, .IsEnclosed = IsEnclosed});
}

void SourceParser::beginBinder(Construct Kind, StringRef Name) {
  ParseIndex Binder = Parsed.Binders.size();
  Parsed.Binders.push_back({Name});
  ParseIndex &Slot =
      Visible.try_emplace(plainName(Name), NoIndex).first->second;
  beginFrame(Kind, Name);
  Frames.back().Binder = Binder;
  Frames.back().Shadowed = std::exchange(Slot, Binder);
  emit(Kind == Construct::LetValue ? StepKind::BeginValue
                                   : StepKind::BeginLambda,
       Binder);
}

void SourceParser::closeBinder(StepKind Last) {
  Frame Closed = Frames.back();
  Frames.pop_back();
  emit(Last, Closed.Binder);
  Visible[plainName(Parsed.Binders[Closed.Binder].Name)] = Closed.Shadowed;
  addOperand();
}

/// lambda = "\" name {name} ("." | "->") term | "\" name term
Error SourceParser::parseLambda() {
  if (!Next.is(TokenKind::Name))
    return expected("a name to bind");
  bool HasDot = Tokens.namesLeadTo(TokenKind::Dot);
  size_t Words = 0, FirstBinder = Parsed.Binders.size();
  do {
    StringRef Word = Tokens.take().Text;
    ++Words;
    for (StringRef Name :
         Style.KeepsWord ? lettersOf(Word) : SmallVector<StringRef, 4>{Word}) {
      beginBinder(Construct::LambdaBody, Name);
      Parsed.Binders.back().IsOfLambda = true;
    }
  } while (HasDot && !Tokens.consume(TokenKind::Dot));
  // Whoever writes `\xs ys.` does not mean four variables.
  if (Words > 1 && Parsed.Binders.size() - FirstBinder > Words)
    Parsed.HasTextbookSyntax = false;
  return Error::success();
}

/// parameters = {name} "="
Error SourceParser::parseParameters(StringRef Name, ParseIndex Binder) {
  Parsed.Headings.push_back(
      {Name, Binder, static_cast<ParseIndex>(Parsed.Binders.size()), 0});
  for (; Next.is(TokenKind::Name); ++Parsed.Headings.back().Parameters)
    beginBinder(Construct::LambdaBody, Tokens.take().Text);
  return Tokens.consume(TokenKind::Equals) ? Error::success() : expected("'='");
}

/// Finds the name of the binding just begun in the earlier values of its `let`.
void SourceParser::findEarlyUses() {
  const Frame &Let = Frames.back();
  const ParsedBinder &Later = Parsed.Binders[Let.Binder];
  auto &Globals = GlobalsInLets[plainName(Later.Name)];
  while (!Globals.empty() && Globals.back() > Let.LetStart)
    Parsed.EarlyUses.push_back({Globals.pop_back_val(), Let.Binder});
  if (Let.Shadowed >= Later.FirstOfLet)
    return;
  const ParsedBinder &Outer = Parsed.Binders[Let.Shadowed];
  // In `f = let g = f; f = ... in f` the two are one function.
  bool IsItsValue = Let.Shadowed + 1 == Later.FirstOfLet &&
                    Outer.FirstOfLet != NoIndex && Outer.ValueEnd == NoIndex;
  if (!IsItsValue && Outer.LastUse != NoIndex && Outer.LastUse > Let.LetStart)
    Parsed.EarlyUses.push_back({Outer.LastUse, Let.Binder});
}

bool SourceParser::atRecAndName() const {
  Scanner Ahead = Tokens.ahead();
  return Next.Text == "rec" && lexToken(Ahead).is(TokenKind::Name);
}

/// let     = "let" [binding {";" binding} [";"]] "in" term
/// binding = ["rec"] name parameters term
Error SourceParser::parseBinding(bool IsFirst) {
  if (Tokens.consume(TokenKind::In))
    return Next.startsTerm() ? Error::success() : expected("a term");
  if (!Next.is(TokenKind::Name))
    return expected("a name to define, or 'in'");
  if (atRecAndName()) {
    if (Style.Rec)
      Tokens.take();
    else
      Recs.push_back(Parsed.Binders.size());
  }
  Frame Earlier = Frames.back();
  ParseIndex Binder = Parsed.Binders.size();
  StringRef Name = Tokens.take().Text;
  beginBinder(Construct::LetValue, Name);
  ++OpenLetValues;
  Frames.back().LetStart = IsFirst ? Parsed.Steps.size() - 1 : Earlier.LetStart;
  Parsed.Binders[Binder].FirstOfLet =
      IsFirst ? Binder : Parsed.Binders[Earlier.Binder].FirstOfLet;
  if (!IsFirst) {
    Parsed.Binders[Earlier.Binder].NextOfLet = Binder;
    findEarlyUses();
  }
  return parseParameters(Name, Binder);
}

Error SourceParser::closeLetValue() {
  if (!Tokens.consume(TokenKind::Semicolon) && !Next.is(TokenKind::In) &&
      !Tokens.startsDefiningLine())
    return expected("';' or 'in'");
  Frame &Let = Frames.back();
  ParsedBinder &Binder = Parsed.Binders[Let.Binder];
  Binder.IsRecursive = Binder.LastUse != NoIndex;
  Binder.ValueEnd = Parsed.Steps.size();
  emit(StepKind::EndValue, Let.Binder);
  Let.Kind = Construct::LetBody;
  Let.HasTerm = false;
  Let.IsEnclosed = Frames.end()[-2].IsEnclosed;
  --OpenLetValues;
  return parseBinding(/*IsFirst=*/false);
}

/// list = "[" [term {"," term}] "]"
void SourceParser::beginListCell(StringRef Opening) {
  // The cell's binder has no name, so that no item can use it.
  beginBinder(Construct::ListItem, "");
  Frames.back().Opening = Opening;
  emitLocal(Frames.back().Binder, Opening);
}

/// range = "[" term ".." term "]"
Error SourceParser::closeRangeStart() {
  Frame &Range = Frames.back();
  // Take back the `\z. z` of the list cell that this seemed to be.
  ParseIndex Use = std::exchange(Parsed.Binders[Range.Binder].LastUse, NoIndex);
  Parsed.Steps[Use - 1].Kind = Parsed.Steps[Use].Kind = StepKind::Skip;
  Range.Kind = Construct::RangeEnd;
  Range.HasTerm = false;
  Parsed.HasOperators = true;
  emit(StepKind::Operator, NoIndex, Tokens.take().Text);
  return Error::success();
}

Error SourceParser::closeRangeEnd() {
  if (!Tokens.consume(TokenKind::CloseSquare))
    return unclosed("']'");
  closeRightOperand();
  addOperand();
  return Error::success();
}

Error SourceParser::closeListItem() {
  if (Next.is(TokenKind::DotDot) &&
      Frames.end()[-2].Kind != Construct::ListRest)
    return closeRangeStart();
  if (!Next.is(TokenKind::Comma) && !Next.is(TokenKind::CloseSquare))
    return unclosed("',' or ']'");
  emit(StepKind::Apply);
  Frames.back().Kind = Construct::ListRest;
  if (Tokens.take().is(TokenKind::Comma)) {
    beginListCell(Frames.back().Opening);
    return Error::success();
  }
  emit(StepKind::Nil);
  addOperand();
  while (Frames.back().Kind == Construct::ListRest)
    closeBinder(StepKind::EndLambda);
  return Error::success();
}

Error SourceParser::closeParentheses() {
  if (!Tokens.consume(TokenKind::CloseParen))
    return unclosed("')'");
  Frames.pop_back();
  addOperand();
  return Error::success();
}

/// conditional = "if" term "then" term "else" term
Error SourceParser::closeBranch() {
  Frame &If = Frames.back();
  bool IsCondition = If.Kind == Construct::Condition;
  if (!Tokens.consume(IsCondition ? TokenKind::Then : TokenKind::Else))
    return unclosed(IsCondition ? "'then'" : "'else'");
  If.HasTerm = false;
  If.Kind = IsCondition ? Construct::ThenBranch : Construct::ElseBranch;
  if (!IsCondition) {
    emit(StepKind::Apply);
    If.IsEnclosed = Frames.end()[-2].IsEnclosed;
  }
  return Error::success();
}

/// Refuses the minus that is next if it looks like the sign of a number.
Error SourceParser::checkMinus() {
  Scanner Ahead = Tokens.ahead();
  const Token &Left = Tokens.previous(), Right = lexToken(Ahead);
  if (Next.Text.end() != Right.Text.begin() || !Right.startsTerm())
    return Error::success();
  if (!Frames.back().HasTerm)
    return File.errorAt(Next.Text, "there are no negative numbers");
  if (Left.Text.end() != Next.Text.begin())
    return File.errorAt(Next.Text,
                        "there are no negative numbers; to subtract, "
                        "put a space on each side of the '-'");
  if (Next.Text == "-" && Left.is(TokenKind::Name) && Right.is(TokenKind::Name))
    Parsed.Hyphenated.push_back(Ahead.since(Left.Text));
  return Error::success();
}

void SourceParser::misplaceOperator(StringRef Why) {
  if (Parsed.Misplaced.Range.empty())
    Parsed.Misplaced = {Next.Text, Why.str()};
}

Error SourceParser::parseOperator() {
  const InfixOperator &Operator = *leadingOperator(Next.Text);
  if (Operator.isMinus())
    if (Error E = checkMinus())
      return E;
  // Elsewhere a `%` in the margin starts a comment.
  if (!Frames.back().HasTerm ||
      (Tokens.startsUnindentedLine() && !Frames.back().IsEnclosed))
    return expected("a term");
  if (Frames.back().OperandsDue)
    misplaceOperator("this operator cuts an 'if' short; write 'if ... then ... "
                     "else ...'");
  while (Frames.back().Kind == Construct::RightOperand) {
    unsigned Earlier = leadingOperator(Frames.back().Opening)->Precedence;
    bool IsTie = Earlier == Operator.Precedence;
    if (IsTie ? Operator.Groups == Associativity::Right
              : Earlier < Operator.Precedence)
      break;
    if (IsTie && Operator.Groups == Associativity::None)
      misplaceOperator("comparisons do not chain; join them with '&&', as in "
                       "'a < b && b < c'");
    closeRightOperand();
  }
  Parsed.HasOperators = true;
  emit(StepKind::Operator, NoIndex, Next.Text);
  beginFrame(Construct::RightOperand, Tokens.take().Text);
  return Error::success();
}

/// The result takes the place of the left operand in the frame outside.
void SourceParser::closeRightOperand() {
  emit(StepKind::Infix, NoIndex, Frames.back().Opening);
  Frames.pop_back();
}

/// Reads the rest of `(+)`, if that is next.
bool SourceParser::parseBareOperator() {
  Scanner Ahead = Tokens.ahead();
  if (!Next.is(TokenKind::Operator) ||
      !lexToken(Ahead).is(TokenKind::CloseParen))
    return false;
  Parsed.HasOperators = true;
  emit(StepKind::Operator, NoIndex, Tokens.take().Text);
  Tokens.take();
  return true;
}

/// operand = name | string | list | range | "(" (term | operator) ")" | lambda
///         | let | conditional
Error SourceParser::parseOperand() {
  warnOfJoinedLine();
  Token First = Tokens.take();
  Parsed.HasTextbookSyntax &= First.is(TokenKind::Name) ||
                              First.is(TokenKind::Lambda) ||
                              First.is(TokenKind::OpenParen);
  switch (First.Kind) {
  case TokenKind::Lambda:
    return parseLambda();
  case TokenKind::Let:
    return parseBinding(/*IsFirst=*/true);
  case TokenKind::OpenParen:
    if (parseBareOperator())
      break;
    beginFrame(Construct::Parentheses, First.Text);
    return Error::success();
  case TokenKind::If:
    beginFrame(Construct::Condition, First.Text);
    return Error::success();
  case TokenKind::OpenSquare:
    if (!Tokens.consume(TokenKind::CloseSquare)) {
      beginListCell(First.Text);
      return Error::success();
    }
    emit(StepKind::Nil, NoIndex, First.Text);
    break;
  case TokenKind::String:
    if (Error E = unquote(File, First.Text).takeError())
      return E;
    emit(StepKind::String, NoIndex, First.Text);
    StringBytes += First.Text.size();
    break;
  default:
    parseName(First.Text);
    return Error::success();
  }
  addOperand();
  return Error::success();
}

Error SourceParser::closeFrame() {
  if (!Frames.back().HasTerm)
    return expected("a term");
  switch (Frames.back().Kind) {
  case Construct::Parentheses:
    return closeParentheses();
  case Construct::LetValue:
    return closeLetValue();
  case Construct::ListItem:
    return closeListItem();
  case Construct::RangeEnd:
    return closeRangeEnd();
  case Construct::RightOperand:
    closeRightOperand();
    break;
  case Construct::Condition:
  case Construct::ThenBranch:
    return closeBranch();
  case Construct::ElseBranch:
    emit(StepKind::Apply);
    Frames.pop_back();
    addOperand();
    break;
  case Construct::LambdaBody:
  case Construct::ListRest:
    closeBinder(StepKind::EndLambda);
    break;
  case Construct::LetBody:
    closeBinder(StepKind::EndLet);
    break;
  case Construct::Statement:
    Frames.pop_back();
  }
  return Error::success();
}

/// term = operand {[operator] operand}
Error SourceParser::parseTerm() {
  while (!Frames.empty()) {
    if (Error E = checkSize())
      return E;
    if (Error E = Next.is(TokenKind::Operator)           ? parseOperator()
                  : Next.startsTerm() && !lineEndsTerm() ? parseOperand()
                                                         : closeFrame())
      return E;
  }
  return Error::success();
}

/// import = "import" (name | string)
Error SourceParser::parseImport() {
  Tokens.take();
  if (!Next.is(TokenKind::Name) && !Next.is(TokenKind::String))
    return expected("a library's name or a path in quotes");
  Parsed.Imports.push_back(Tokens.take());
  return Error::success();
}

/// definition = ["let" ["rec"]] name parameters term
Error SourceParser::parseDefinition() {
  if (Tokens.consume(TokenKind::Let) && atRecAndName())
    Tokens.take();
  if (!Next.is(TokenKind::Name))
    return expected("a name to define");
  StringRef Name = Tokens.take().Text;
  Parsed.Definitions.push_back(Name);
  IsInProgram = Name == "main";
  beginFrame(Construct::Statement);
  if (Error E = parseParameters(Name, NoIndex))
    return E;
  if (Error E = parseTerm())
    return E;
  emit(StepKind::Define, NoIndex, Name);
  Parsed.LastDefinitionJoinsLine =
      StatementJoinsLine && Next.is(TokenKind::End);
  return Error::success();
}

void SourceParser::findOuterBinders() {
  Parsed.OuterBinders.clear();
  // The outermost binder ends last.
  for (const ParseStep &Step : llvm::reverse(Parsed.Steps)) {
    if (Step.Kind != StepKind::EndLet)
      return;
    Parsed.OuterBinders.push_back(Step.Binder);
  }
}

Error SourceParser::parseLastTerm() {
  if (LastTermEndsAtLine && Next.startsTerm())
    warnOnce(
        Slip::SecondTerm, LastTerm,
        "this term is not evaluated, as a program is the last of its terms");
  else if (!LastTerm.empty() && Next.startsTerm())
    return withNote(File.errorAt(Next.Text,
                                 "a program has only one term outside its "
                                 "definitions; --lines reads one term a line"),
                    {"the first term starts here", File.placeOf(LastTerm)});
  LastTerm = Next.Text;
  IsInProgram = true;
  beginFrame(Construct::Statement);
  if (Error E = parseTerm())
    return E;
  LastTermEndsAtLine = !Next.is(TokenKind::Semicolon);
  findOuterBinders();
  return Error::success();
}

/// statement = import | definition | term
Error SourceParser::parseStatement() {
  Tokens.setMargin();
  StatementJoinsLine = false;
  if (Next.Text == "import")
    return parseImport();
  bool Defines = Next.is(TokenKind::Let)
                     ? !Tokens.letHasIn()
                     : Tokens.namesLeadTo(TokenKind::Equals);
  return Defines ? parseDefinition() : parseLastTerm();
}

/// file = [statement] {";" [statement]}
Error SourceParser::parseFile() {
  while (!Next.is(TokenKind::End)) {
    if (Tokens.consume(TokenKind::Semicolon))
      continue;
    if (Error E = parseStatement())
      return E;
    if (Next.is(TokenKind::CloseParen) || Next.is(TokenKind::CloseSquare))
      return File.errorAt(Next.Text, "unmatched '{}'", Next.Text);
    bool StartsStatement =
        Style.Lines && Next.startsTerm() &&
        (Tokens.startsUnindentedLine() || Tokens.startsDefiningLine());
    if (!Next.is(TokenKind::Semicolon) && !Next.is(TokenKind::End) &&
        !StartsStatement)
      return expected("';' or the end of the text");
  }
  for (ParseIndex Rec : Recs)
    if (Parsed.Binders[Rec].LastUse == NoIndex)
      Parsed.UnusedRec = Parsed.Binders[Rec].Name;
  return Error::success();
}

Error lamtm::parseSource(const SourceFile &File, const Dialect &Style,
                         ParsedFile &Parsed) {
  Parsed = {};
  return SourceParser(File, Style, Parsed).parseFile();
}
