//===- Lexer.cpp - The tokens of the source language ----------------------===//

#include "Syntax/Lexer.h"
#include "Support/Text.h"
#include "Syntax/Operators.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

/// Each letter that may follow a backslash, above the byte that it stands for.
static constexpr llvm::StringLiteral EscapeLetters = "ntr\\\"";
static constexpr llvm::StringLiteral EscapedBytes = "\n\t\r\\\"";

static bool isCurlyQuote(char32_t C) { return C == U'“' || C == U'”'; }

/// A plain string may hold curly quotes; one from a word processor ends at one.
static bool closesString(char32_t C, char32_t Opening) {
  return C == '"' || (isCurlyQuote(Opening) && isCurlyQuote(C));
}

static StringRef lexString(Scanner &In) {
  char32_t Opening = In.peek();
  StringRef Start = In.takeOne();
  for (bool Escaped = false; In.peek() != EndOfText && In.peek() != '\n';) {
    char32_t C = In.peek();
    In.takeOne();
    if (!Escaped && closesString(C, Opening))
      break;
    Escaped = !Escaped && C == '\\';
  }
  return In.since(Start);
}

static TokenKind wordKind(StringRef Word) {
  if (Word == "let")
    return TokenKind::Let;
  return Word == "in" ? TokenKind::In : TokenKind::Name;
}

static TokenKind punctuationKind(char32_t C) {
  switch (C) {
  case '.':
    return TokenKind::Dot;
  case '=':
  case U'≡':
  case U'≔':
    return TokenKind::Equals;
  case ';':
    return TokenKind::Semicolon;
  case ',':
    return TokenKind::Comma;
  case '(':
    return TokenKind::OpenParen;
  case ')':
    return TokenKind::CloseParen;
  case '[':
    return TokenKind::OpenSquare;
  case ']':
    return TokenKind::CloseSquare;
  case EndOfText:
    return TokenKind::End;
  default:
    return isLambdaSign(C) ? TokenKind::Lambda : TokenKind::Stray;
  }
}

bool Token::startsTerm() const {
  using enum TokenKind;
  return is(Name) || is(String) || is(OpenParen) || is(OpenSquare) ||
         is(Lambda) || is(Let) || is(If);
}

Token lamtm::lexToken(Scanner &In) {
  In.skipSpace();
  StringRef Start = In.rest();
  char32_t C = In.peek();
  if (isNameCharacter(C)) {
    StringRef Word = In.takeName();
    return {wordKind(Word), Word};
  }
  if (C == '"' || isCurlyQuote(C))
    return {TokenKind::String, lexString(In)};
  if (In.consumeArrow() || In.consume("=>") || In.consume("↦"))
    return {TokenKind::Dot, In.since(Start)};
  if (In.consume(":="))
    return {TokenKind::Equals, In.since(Start)};
  if (In.consume(".."))
    return {TokenKind::DotDot, In.since(Start)};
  if (In.rest().take_front(2) == "{-" || In.rest().take_front(2) == "/*")
    return {TokenKind::UnendedComment, In.take(Start.size())};
  TokenKind Kind = punctuationKind(C);
  if (Kind == TokenKind::Stray || Kind == TokenKind::Equals)
    if (const InfixOperator *Operator = leadingOperator(Start))
      return {TokenKind::Operator, In.take(Operator->Sign.size())};
  return {Kind, In.takeOne()};
}

/// escape = "\" ("n" | "t" | "r" | "\" | '"' | "x" hex hex)
static std::optional<char> takeEscape(StringRef &Text) {
  uint8_t Byte = 0;
  if (Text.size() >= 3 && Text[0] == 'x' &&
      !Text.substr(1, 2).getAsInteger(16, Byte)) {
    Text = Text.drop_front(3);
    return Byte;
  }
  size_t Index = EscapeLetters.find(Text.front());
  if (Index == StringRef::npos)
    return std::nullopt;
  Text = Text.drop_front();
  return EscapedBytes[Index];
}

Expected<std::string> lamtm::unquote(const SourceFile &File,
                                     StringRef Literal) {
  std::string Bytes;
  StringRef Rest = Literal;
  char32_t Opening = takeCharacter(Rest);
  while (!Rest.empty()) {
    StringRef Start = Rest;
    char32_t C = takeCharacter(Rest);
    if (closesString(C, Opening))
      return Bytes;
    if (C != '\\' || Rest.empty())
      appendCharacter(Bytes, C);
    else if (std::optional<char> Byte = takeEscape(Rest))
      Bytes += *Byte;
    else
      return File.errorAt(Start.take_front(1),
                          R"(unknown escape; a string may hold \n, \t, \r, )"
                          R"(\\, \" and \x with two hexadecimal digits)");
  }
  return File.errorAt(Literal, "this string has no closing '\"' on its line");
}

std::string lamtm::quote(StringRef Bytes) {
  std::string Literal = "\"";
  for (char Byte : Bytes) {
    if (size_t Index = EscapedBytes.find(Byte); Index != StringRef::npos)
      Literal += {'\\', EscapeLetters[Index]};
    else if (llvm::isPrint(Byte))
      Literal += Byte;
    else
      Literal += fmt::format("\\x{:02X}", static_cast<uint8_t>(Byte));
  }
  return Literal + '"';
}

bool lamtm::isSourceName(StringRef Name) {
  return isName(Name) && wordKind(Name) == TokenKind::Name && Name != "import";
}
