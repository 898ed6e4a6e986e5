//===- Remedies.cpp - Advice on the habits of other languages -------------===//
//
// The statement that holds an error is written out with one space round each
// token, and matched against a table of regular expressions. There a `;` also
// stands at the start of each line, and after each keyword:
//
//   let f(x) = x in f 1      ; let ; f ( x ) = x in ; f 1 ;
//
//===----------------------------------------------------------------------===//

#include "Syntax/Remedies.h"
#include "Syntax/Lexer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"
#include <array>
#include <deque>

using namespace lamtm;

namespace {
struct Habit {
  /// May use the Abbreviations.
  const char *Pattern;
  /// The group in which the error must lie; 0 is the whole match.
  unsigned Culprit;
  /// A format whose arguments are the groups, without their commas.
  const char *Advice;
};

/// A statement's tokens, and the offset among them of the one at fault.
struct Outline {
  std::string Text = " ; ";
  size_t Culprit = 0;
};
} // namespace

/// None has a group.
static constexpr std::pair<StringRef, StringRef> Abbreviations[] = {
    {"<name>", "[^ -&(-/:-@[-^`{-~]+"},
    {"<operator>", "[-+*/%^<>:&|!=]?[-+*/%^<>:&|=]"},
    {"<comparison>", "[=!/<>]?[=<>]"},
    // The end of a token that ends an operand, and of one that does not.
    {"<operand>", "[]A-Za-z0-9_')\"]"},
    {"<start>", "[-+*/%^<>:&|=;([,.]"},
};

/// The first that matches is taken.
static constexpr Habit Habits[] = {
    // Statements.
    {R"( ; (data|newtype|datatype|type) (<name> )+(; )?= (; )?[A-Z|].*)", 0,
     R"(there are no types or data declarations; write each constructor as a )"
     R"(function, such as 'just x = \some none. some x')"},
    {R"( (case) .* of .*| (match) .* with .*)", 0,
     "'{1}{2}' is no keyword; choose with 'if', and take a list apart with "
     "'null', 'head' and 'tail'"},
    {R"( ; (def|function) (<name>) \( ((<name> , )*<name>) \) .*)", 0,
     "'{1}' is no keyword; write '{2} {3} = ...'"},
    {R"( ; (def|val|var|fun) ((<name> )+)= )", 0,
     "'{1}' is no keyword; write 'let {2} = ...'"},
    {R"( letrec ((<name> )+)= .*)", 0,
     "'letrec' is no keyword; write 'let {1} = ... in ...'"},
    {R"( where ((<name> )+)= )", 0,
     "'where' is no keyword; write 'let {1} = ... in ...' before the term"},
    {R"( where )", 0,
     "'where' is no keyword; write 'let ... in ...' before the term"},
    {R"( if [^;=]*(=) [^;]*(; )?then )", 1,
     "'=' defines a name; to compare, write '=='"},
    {R"(<operand> and (<name> )+(=) )", 2,
     "'and' does not join definitions; write ';' between them"},
    {R"( import [A-Z]<name> (\.) )", 1,
     "'import' takes the name of a bundled library, or a path in quotes"},

    // Types.
    {R"( : : | (\( <name> )?: ([[(] )*(Int|Nat|Bool|String|int|bool) [^;]*)", 0,
     "there are no types, and one ':' puts an item before a list"},
    {R"( ; <name> : [^;=\]*-> )", 0, "there are no types; leave this out"},
    {R"( \\ (\( )?(<name> )+: )", 0,
     R"(there are no types, and a lambda's names end with '.')"},

    // Parameters.
    {R"( \[ [^]]*\| .*< - | \[ [^]]* for <name> in )", 0,
     "there are no list comprehensions; use 'map' and 'filter'"},
    {R"( (\|) [^;]* = )", 1,
     "there are no guards or clauses; write one definition with 'if ... then "
     "... else ...'"},
    {R"( (;|\\) (<name> )*(<name>)-(<name>)( <name>|-<name>)* (=|\.|->) )", 0,
     "a name cannot hold '-'; write '{3}_{4}'"},
    {R"( ; <name> [^;=\]*[:[] ([^;=\]* )?= | \\ (<name> )*(\[|\( <name> :) )",
     0,
     "there are no patterns; take a list apart with 'null', 'head' and 'tail'"},
    {R"( ; <name> [^;=\]*[(,] (<name> \+ )?[0-9]+ ([^;=\]* )?= )", 0,
     "there are no patterns; write one definition with 'if n == 0 then ... "
     "else ...'"},
    {R"( ; (fun )?(<name>) \( ((<name> , )*<name>) \) = )", 0,
     "parameters have no brackets or commas; write '{2} {3} = ...'"},
    {R"( ; (<name> )*\( [^;=\]*\) (<name> )*= )", 0,
     "there are no patterns; a parameter is a name, without brackets"},

    // Lambdas.
    {R"( (lambda|fun|fn|function) ((<name> (, )?)+)(\.|->|=>|:) )", 0,
     R"('{1}' is no keyword; write a lambda as '\{2}. ...')"},
    {R"( \\ (\( )?((<name> , )+<name>) )", 0,
     R"(a lambda's names have no commas; write '\{2}. ...')"},
    {R"(<start> (\( )?((<name> (, )?)+)(\) )?(->|=>|↦) )", 6,
     R"(a lambda starts with '\'; write '\{2}. ...')"},

    // Commas and dots.
    {R"((<start>|<start> fst|<start> snd) \( (<name> (,) <name>) \) )", 3,
     "there are no tuples; write '(pair {2})'"},
    {R"(<start> (<name>) \( (<name> (,) <name>( , <name>)*) \) )", 3,
     "arguments have no commas between them; write '{1} {2}'"},
    {R"( \[ [^][;]*(;) [^]=[]*\] )", 1, "write ',' between a list's items"},
    {R"( \.\. (\]) )", 1,
     "a range needs an end; for an endless list, define "
     "'from n = n : from (n + 1)'"},
    {R"( , [^][,;]* (\.\.) )", 1, "a range has no step; write '[m..n]'"},
    {R"( [0-9]+ (\.) [0-9]+ )", 1, "there are only whole numbers"},
    {R"( [A-Z][a-z]+ (\.) <name> )", 1,
     "there are no modules, and a name cannot hold '.'"},
    {R"(<start> (<name>) (\.|∘) (<name>) [);] )", 2,
     "'{2}' is no operator; to compose functions, write 'compose {1} {3}'"},
    {R"(<operand> (\.|∘) )", 1,
     "'{1}' is no operator; to compose functions, write 'compose f g'"},

    // Operators.
    {R"( \( (\*) .*\* \) )", 1, "a comment stands between '{{-' and '-}}'"},
    {R"( (([0-9]+)([a-z])) )", 1, "to multiply, write '{2} * {3}'"},
    {R"( \* (\*) )", 1, "a power is written with '^'"},
    {R"( < (>) | != (=) )", 0, "to test for a difference, write '!='"},
    {R"( == (=) )", 1, "to compare, write '=='"},
    {R"( \( (<operator>) [^)])", 1,
     R"('{1}' needs a left operand; write a lambda, as in '\x. x {1} ...')"},
    {R"(<operand> (<operator>) (\)) )", 2,
     R"('{1}' needs a right operand; write a lambda, as in '\x. ... {1} x')"},
    {R"( <comparison> [^;&|]* (and|andalso) [^;&|]* (<comparison>) )", 2,
     "'{1}' is no operator; write '&&'"},
    {R"( <comparison> [^;&|]* (or|orelse) [^;&|]* (<comparison>) )", 2,
     "'{1}' is no operator; write '||'"},
    {R"(<operand> (&|∧|\||∨) )", 1, "to join conditions, write '&&' or '||'"},
    {R"( (`) (<name>) ` )", 1,
     "a name cannot be made an operator; write '{2} a b'"},
    {R"(<operand> (\$) )", 1, "there is no '$'; use brackets: 'f (g x)'"},
    {R"(<operand> (@) )", 1, "to join lists, write '++'"},
    {R"(<operand> (!) ! )", 1, "for item n of a list, write 'head (drop n l)'"},
    {R"(<start> (!|¬) [^!])", 1, "to negate, write 'not'"},
    {R"(<operand> (\?) .* : |<operand> if [^;]* else )", 0,
     "a choice is written 'if ... then ... else ...'"},
};

/// Whether \p Earlier and \p Later are part of a word such as `is-zero`.
static bool areHyphenated(const Token &Earlier, const Token &Later) {
  return Earlier.Text.end() == Later.Text.begin() &&
         ((Earlier.is(TokenKind::Name) && Later.Text == "-") ||
          (Earlier.Text == "-" && Later.is(TokenKind::Name)));
}

static bool startsLine(const Token &Earlier, const Token &Later) {
  return std::find(Earlier.Text.end(), Later.Text.begin(), '\n') !=
         Later.Text.begin();
}

/// The tokens from the last line that is not indented to the end of the line of
/// \p Culprit, and not too many on either side of it.
static std::deque<Token> statementRound(const SourceFile &File,
                                        StringRef Culprit) {
  constexpr size_t Reach = 60;
  std::deque<Token> Tokens;
  Scanner In(File, Comments::Source);
  for (Token T = lexToken(In); !T.is(TokenKind::End); T = lexToken(In)) {
    bool IsAfter = T.Text.data() > Culprit.data();
    if (!Tokens.empty() && startsLine(Tokens.back(), T)) {
      if (IsAfter)
        break;
      if (T.Text.data()[-1] == '\n' && T.startsTerm())
        Tokens.clear();
    }
    if (IsAfter && Tokens.size() == 2 * Reach)
      break;
    if (!IsAfter && Tokens.size() == Reach)
      Tokens.pop_front();
    Tokens.push_back(T);
  }
  return Tokens;
}

static StringRef plainSpelling(const Token &T) {
  if (T.is(TokenKind::Lambda))
    return "\\";
  if (T.is(TokenKind::String) || T.is(TokenKind::UnendedComment))
    return "\"\"";
  return T.is(TokenKind::Equals) ? "=" : T.Text.take_front(100);
}

static Outline outline(const SourceFile &File, StringRef Culprit) {
  Outline Out;
  const Token *Previous = nullptr;
  for (const Token &T : statementRound(File, Culprit)) {
    if (Previous && startsLine(*Previous, T))
      Out.Text += "; ";
    else if (Previous && areHyphenated(*Previous, T))
      Out.Text.pop_back();
    if (T.Text.data() == Culprit.data())
      Out.Culprit = Out.Text.size();
    Out.Text += plainSpelling(T);
    bool IsKeyword = T.is(TokenKind::Let) || T.is(TokenKind::In) ||
                     T.Text == "then" || T.Text == "else";
    Out.Text += IsKeyword ? " ; " : " ";
    Previous = &T;
  }
  Out.Text += "; ";
  return Out;
}

static std::string replaced(StringRef Text, StringRef Old, StringRef New) {
  return llvm::join(llvm::split(Text, Old), New);
}

static std::optional<std::string> adviceOn(const Habit &H,
                                           const Outline &Statement) {
  std::string Pattern = H.Pattern;
  for (auto [Short, Long] : Abbreviations)
    Pattern = replaced(Pattern, Short, Long);
  llvm::Regex Matcher(Pattern);
  assert(Matcher.isValid());

  const char *Culprit = &Statement.Text[Statement.Culprit];
  SmallVector<StringRef> Groups;
  for (StringRef Rest = Statement.Text; Matcher.match(Rest, &Groups);
       Rest = Rest.substr(Groups[0].data() + 1 - Rest.data())) {
    StringRef Blamed = Groups[H.Culprit];
    if (Blamed.empty() || Culprit < Blamed.begin() || Culprit >= Blamed.end())
      continue;
    std::array<std::string, 5> Words;
    for (auto [Word, Group] : llvm::zip(Words, Groups))
      Word = replaced(Group.trim(), " ,", "");
    return fmt::format(fmt::runtime(H.Advice), Words[0], Words[1], Words[2],
                       Words[3], Words[4]);
  }
  return std::nullopt;
}

Error lamtm::blameForeignConstruct(Error Failed, const SourceFile &File,
                                   StringRef Culprit) {
  if (Culprit.empty())
    return Failed;
  Outline Statement = outline(File, Culprit);
  for (const Habit &H : Habits)
    if (std::optional<std::string> Advice = adviceOn(H, Statement)) {
      llvm::consumeError(std::move(Failed));
      return File.errorAt(Culprit, "{}", *Advice);
    }
  return Failed;
}
