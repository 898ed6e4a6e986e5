//===- Parser.h - From source text to a list of steps -----------*- C++ -*-===//
//
// A term cannot be built as it is read: a definition may come after its uses,
// and whether a `let` makes a lambda, which renumbers variables, is known only
// at the end of its value. So the parser writes down steps for a stack machine,
// and Resolver.h runs them. Neither recurses.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SYNTAX_PARSER_H
#define LAMTM_SYNTAX_PARSER_H

#include "Syntax/TokenStream.h"

namespace lamtm {

enum class StepKind : uint8_t {
  Local,       ///< Push a use of the binder.
  Global,      ///< Push what the text names: a definition, numeral or atom.
  String,      ///< Push the string that the text spells.
  Nil,         ///< Push the empty list.
  Operator,    ///< Push the prelude's function for the sign, or for `..`.
  Apply,       ///< Apply the second term on the stack to the top one.
  Infix,       ///< Apply the second term to the third, and to the top one.
  BeginLambda, ///< The binder comes into scope.
  EndLambda,   ///< The top term is its body.
  BeginValue,  ///< The binder of a `let` comes into scope.
  EndValue,    ///< The top term is its value.
  EndLet,      ///< The top term is the body in which it is bound.
  Define,      ///< The top term is the body of the definition the text names.
  Skip,        ///< What was taken for the start of a list is that of a range.
};

/// A position in ParsedFile::Steps or ::Binders.
using ParseIndex = uint32_t;
constexpr ParseIndex NoIndex = UINT32_MAX;

struct ParseStep {
  StepKind Kind;
  /// Whether it is part of the text's term, or of its `main`.
  bool IsInProgram = false;
  ParseIndex Binder = NoIndex;
  StringRef Text;
  /// For a Local, the step that uses the same binder before it.
  ParseIndex EarlierUse = NoIndex;
};

struct ParsedBinder {
  StringRef Name;
  ParseIndex LastUse = NoIndex;
  /// For a `let`, its EndValue step.
  ParseIndex ValueEnd = NoIndex;
  /// For a `let`, its first binding and its next one.
  ParseIndex FirstOfLet = NoIndex, NextOfLet = NoIndex;
  /// Whether the value of a `let` uses it.
  bool IsRecursive = false;
  /// Whether it follows a `λ`, and is no parameter or local name.
  bool IsOfLambda = false;
};

/// The left side of a definition, or of a binding of a `let`.
struct Heading {
  StringRef Name;
  /// NoIndex for a definition.
  ParseIndex Binder;
  ParseIndex FirstParameter, Parameters;
};

/// A name in the value of one binding, which its `let` binds only later.
struct EarlyUse {
  ParseIndex Step, Binder;
};

struct ParseWarning {
  StringRef Range;
  std::string Text;
};

struct ParsedFile {
  ArrayRef<ParsedBinder> parametersOf(const Heading &H) const {
    return ArrayRef<ParsedBinder>(Binders).slice(H.FirstParameter,
                                                 H.Parameters);
  }

  /// Each a Name or a String.
  std::vector<Token> Imports;
  std::vector<StringRef> Definitions;
  /// These leave the file's last term on the stack, if it has one.
  std::vector<ParseStep> Steps;
  std::vector<ParsedBinder> Binders;
  /// The binders of a `let` that is the whole of the last term.
  std::vector<ParseIndex> OuterBinders;
  std::vector<Heading> Headings;
  std::vector<EarlyUse> EarlyUses;
  /// Each `a-b`: two names, and a minus that touches both.
  std::vector<StringRef> Hyphenated;

  /// The first of each kind.
  std::vector<ParseWarning> Warnings;
  /// Whether the text ends in a definition with no `;`, which has taken in a
  /// line that is not indented.
  bool LastDefinitionJoinsLine = false;
  /// A `rec` that `let rec f` has defined, and nothing uses.
  StringRef UnusedRec;
  bool HasOperators = false;
  /// Whether its terms are only names, lambdas and brackets.
  bool HasTextbookSyntax = true;
  /// The first operator that is out of place, as in `a < b < c`. It is an error
  /// unless another dialect finds a keyword near it.
  ParseWarning Misplaced;
  /// After a failure, the token that was not expected, if that was the cause.
  StringRef Unexpected;
};

/// After a failure, \p Parsed holds only what came before it.
Error parseSource(const SourceFile &File, const Dialect &Style,
                  ParsedFile &Parsed);

} // namespace lamtm

#endif // LAMTM_SYNTAX_PARSER_H
