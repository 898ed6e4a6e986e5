//===- Lexer.h - The tokens of the source language --------------*- C++ -*-===//

#ifndef LAMTM_SYNTAX_LEXER_H
#define LAMTM_SYNTAX_LEXER_H

#include "Syntax/Scanner.h"

namespace lamtm {

enum class TokenKind : uint8_t {
  Name,
  String,
  Let,
  In,
  If, ///< This and the next two are Names, except in a Dialect.
  Then,
  Else,
  Lambda,
  Dot,    ///< Or an arrow.
  Equals, ///< Or `:=` or `≡`.
  Operator,
  DotDot,
  Semicolon,
  Comma,
  OpenParen,
  CloseParen,
  OpenSquare,
  CloseSquare,
  End,
  UnendedComment,
  Stray, ///< A character that starts no token.
};

struct Token {
  bool is(TokenKind K) const { return Kind == K; }
  bool startsTerm() const;

  TokenKind Kind;
  StringRef Text;
};

/// Reads the next token. A string that is not closed ends with its line, and is
/// reported by unquote().
Token lexToken(Scanner &In);

/// The bytes for which the String token \p Literal stands.
Expected<std::string> unquote(const SourceFile &File, StringRef Literal);

/// The string literal for \p Bytes.
std::string quote(StringRef Bytes);

/// Whether source text can bind and use \p Name.
bool isSourceName(StringRef Name);

} // namespace lamtm

#endif // LAMTM_SYNTAX_LEXER_H
