//===- Origins.h - What each definition of a program became -----*- C++ -*-===//

#ifndef LAMTM_DRAW_ORIGINS_H
#define LAMTM_DRAW_ORIGINS_H

#include "Syntax/SourceMap.h"
#include "Target/TapeKey.h"

namespace lamtm {

/// Leads from the combinators in a key back to the source text.
class Origins {
public:
  /// \p Program was read with \p Places, and compiled in \p Ctx.
  Origins(TermContext &Ctx, Term Program, const SourceMap &Places);

  /// The program's own, and then those that it uses, the nearest first.
  ArrayRef<const Passage *> passages() const { return Passages; }

  struct Origin {
    /// An index into passages().
    size_t Passage;
    /// The part of its text that was lifted.
    StringRef Text;
    /// The combinator's rule, with the source's names for its parameters.
    std::string Rule;
  };

  /// Nothing unless \p Entry is for a combinator that was lifted.
  std::optional<Origin> of(const TapeKey::Entry &Entry) const;

private:
  std::vector<std::string> parametersOf(const Combinator &C) const;

  TermContext &Ctx;
  std::vector<Definition> Used;
  std::vector<const Passage *> Passages;
  StringMap<const Combinator *> Lifted;
};

} // namespace lamtm

#endif // LAMTM_DRAW_ORIGINS_H
