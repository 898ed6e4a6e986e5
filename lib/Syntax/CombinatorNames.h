//===- CombinatorNames.h - Combinators and atoms by name --------*- C++ -*-===//

#ifndef LAMTM_SYNTAX_COMBINATORNAMES_H
#define LAMTM_SYNTAX_COMBINATORNAMES_H

#include "Syntax/Program.h"
#include "Syntax/Scanner.h"

namespace lamtm {

/// Reads a name that may end in stars, as `B*` does.
StringRef takeCombinatorName(Scanner &In);

/// Whether \p Name is an atom in a combinator notation without --open: it
/// starts with no capital, digit, prime or ι.
bool isAtomName(StringRef Name);

/// The standard combinators, and ahead of them a user's.
class CombinatorNames {
public:
  explicit CombinatorNames(TermContext &Ctx, const ReadOptions &Options = {});

  /// The constant called \p Text, or null.
  Term find(StringRef Text) const;

  /// Reads the longest name of a combinator that comes next, as in `SK`.
  /// Returns null, reading nothing, if there is none.
  Term takeLongest(Scanner &In) const;

  /// Reads a combinator or an atom from a run of them such as `SKx`. A name in
  /// lower case ends where a combinator that starts with a capital begins.
  Expected<Term> takeFromRun(Scanner &In) const;

  /// The combinator or atom that the whole of \p Word, in \p File, names.
  Expected<Term> resolve(const SourceFile &File, StringRef Word) const;

private:
  TermContext &Ctx;
  bool Open;
  StringMap<Term> Users;
  /// No name has more characters.
  size_t Longest = 2;
};

/// Whether \p T is an atom that takeFromRun() would give back, at least with
/// --open. One called `xS` or `K` is not.
bool readsBackAsAtom(TermContext &Ctx, Term T);

/// What \p Name was defined as in a combinator notation, or null. The prelude
/// and other source text are out of such a notation's sight.
Term findAbbreviation(const Scope &Names, StringRef Name);

/// `S x y z = x z (y z)`. \p Parameters are one name for each, or else none.
std::string showRule(TermContext &Ctx, const Combinator &C,
                     ArrayRef<std::string> Parameters = {});

} // namespace lamtm

#endif // LAMTM_SYNTAX_COMBINATORNAMES_H
