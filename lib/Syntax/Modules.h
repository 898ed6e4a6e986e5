//===- Modules.h - The prelude, libraries and imported files ----*- C++ -*-===//

#ifndef LAMTM_SYNTAX_MODULES_H
#define LAMTM_SYNTAX_MODULES_H

#include "Syntax/Lexer.h"
#include "Syntax/Program.h"

namespace lamtm {

/// What a scope shares with all the scopes within it, so that it is read once.
class Modules : public std::enable_shared_from_this<Modules> {
public:
  using Exports = StringMap<Term>;

  Modules(TermContext &Ctx, ReadOptions Options);

  /// The prelude's names, and the user's combinators that it does not hide.
  const Exports &predefined();

  /// The names that stand in for one that is otherwise unbound.
  const Exports &usual();

  /// The prelude's function or usual name \p Name, whatever a program defines.
  Term preludeFunction(StringRef Name);

  /// Adds to \p Names the library or file that \p Importer calls \p Name.
  Error import(Scope &Names, const SourceFile &Importer, Token Name);

  /// Outside any import, has files read afresh, since a user may edit them.
  void forgetFiles();

  /// The first bundled library that defines \p Name.
  std::optional<StringRef> libraryWith(StringRef Name);

  /// Like makeNumeral, but at a cost only for the largest so far.
  Expected<Term> numeral(const SourceFile &File, StringRef Digits);

  TermContext &Ctx;
  const ReadOptions Options;

private:
  struct OpenFile {
    std::string RealPath;
    StringRef Name;
  };

  const Exports &library(StringRef Name);
  Expected<const Exports *> file(const SourceFile &Importer, StringRef Literal);
  Error checkNesting(const SourceFile &Importer, StringRef Literal,
                     StringRef RealPath) const;

  std::optional<Exports> Predefined;
  StringMap<Exports> Libraries;
  StringMap<Exports> Files; ///< By real path.
  std::vector<OpenFile> Importing;
  /// `x`, `f x`, `f (f x)` and so on.
  std::vector<Term> Iterates;
};

/// Whether a definition or an import has given \p Name its meaning in \p Names.
bool isOwnName(const Scope &Names, StringRef Name);

} // namespace lamtm

#endif // LAMTM_SYNTAX_MODULES_H
