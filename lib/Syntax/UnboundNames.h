//===- UnboundNames.h - Names that nothing binds or defines -----*- C++ -*-===//
//
// Such a name may be a later binding of a `let`, a usual name, an atom, or the
// sign of a Dialect. If it is none of these it is an error.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SYNTAX_UNBOUNDNAMES_H
#define LAMTM_SYNTAX_UNBOUNDNAMES_H

#include "Syntax/Resolver.h"

namespace lamtm {

/// Gives meanings to the unbound names in one reading of a text, and notes what
/// they suggest.
class UnboundNames {
public:
  UnboundNames(const Scope &Names, const ParsedFile &Parsed,
               const Dialect &Style, Purpose Use)
      : Names(Names), Parsed(Parsed), Style(Style), Use(Use) {}

  /// Gives a term even for a name that is an error, since a later name may show
  /// that the text is in a dialect.
  Term standIn(const UnboundUse &Name);

  /// Whether the text is a term as a textbook prints one: nothing but lambdas,
  /// variables, numerals and combinators. There a free letter is no surprise.
  bool isTextbookTerm();

  /// The Dialect::KeepsWord with which to read the text as letters.
  std::function<bool(StringRef)> wordsToKeep() const;

  /// Adds a warning for each guess that the finished reading has made, but for
  /// the letters of the word \p Split, which has its own.
  void addWarnings(std::vector<ParseWarning> &Warnings, StringRef Split);

  /// Whether there is any, not counting the atoms of --open.
  bool Any = false;
  /// The first `then` or `else`.
  StringRef Keyword;
  /// The first that is spelt from bound letters, and the warning to give if the
  /// text is read as letters for its sake.
  ParseWarning Letters;
  /// The first that can be given no meaning, and what to add to its error.
  StringRef Unknown;
  std::string Hint;

private:
  bool mayBeFree(const UnboundUse &Name) const;
  bool isSpeltFromLetters(const UnboundUse &Name);
  void noteFreeLetter(const UnboundUse &Name);
  std::string hintFor(const UnboundUse &Name);

  const Scope &Names;
  const ParsedFile &Parsed;
  const Dialect &Style;
  Purpose Use;

  std::optional<bool> IsTextbookTerm;
  /// Where the uses of later bindings stand.
  llvm::DenseSet<const char *> BoundLater;
  /// Where usual names stand that give way to their letters.
  llvm::DenseSet<const char *> Spelt;
  /// The first use of each.
  StringMap<ParseWarning> FreeLetters;
  StringMap<bool> Misspelt;
};

} // namespace lamtm

#endif // LAMTM_SYNTAX_UNBOUNDNAMES_H
