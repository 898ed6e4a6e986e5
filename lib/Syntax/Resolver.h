//===- Resolver.h - From parsed steps to terms ------------------*- C++ -*-===//

#ifndef LAMTM_SYNTAX_RESOLVER_H
#define LAMTM_SYNTAX_RESOLVER_H

#include "Syntax/Parser.h"
#include "Syntax/Program.h"

namespace lamtm {

/// A use of a name that is neither bound nor defined.
struct UnboundUse {
  StringRef Text;
  bool IsInProgram;
  /// The names of the binders round it, the innermost last.
  ArrayRef<StringRef> Binders;
  /// Whether one of those is a given letter, or is a lambda's and holds it.
  function_ref<bool(StringRef)> IsBoundLetter;
  /// What it means if a `let` round it binds it later, or else null.
  Term BoundLater;
};

/// Builds the definitions of \p Parsed, adding them to \p Names, which already
/// holds its imports. Returns its term, or else its own `main`, or else null.
Expected<Term> resolve(Scope &Names, const SourceFile &File,
                       const ParsedFile &Parsed, Purpose Use,
                       function_ref<Term(const UnboundUse &)> StandIn);

} // namespace lamtm

#endif // LAMTM_SYNTAX_RESOLVER_H
