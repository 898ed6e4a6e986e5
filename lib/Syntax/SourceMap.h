//===- SourceMap.h - Where terms were written -------------------*- C++ -*-===//
//
// Equal terms are one node, so a term cannot carry its own place. This table is
// kept beside them, and only for a reader that asks for it.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SYNTAX_SOURCEMAP_H
#define LAMTM_SYNTAX_SOURCEMAP_H

#include "Support/SourceFile.h"
#include "Term/Term.h"

namespace lamtm {

struct ParsedFile;
struct ParseStep;

/// A definition at the top level of a file, or the file's last term.
struct Passage {
  SourceFile File;
  /// `main` for a last term.
  StringRef Name;
  /// From its first word to its last.
  StringRef Words;
  /// The same for each nameless subterm, where it first occurs.
  DenseMap<Term, StringRef> Parts = DenseMap<Term, StringRef>();

  StringRef text() const;
  /// Within text(). Empty if the nameless \p Part is none of its subterms.
  StringRef textOf(Term Part) const;
};

class SourceMap {
public:
  /// The passage of the definition \p Name, whose body is \p Body. Null for one
  /// that is local to another, or was not written as source text.
  const Passage *find(StringRef Name, Term Body) const;

  /// Fills a map while the steps of a file are performed.
  class Recorder {
  public:
    /// \p Map may be null.
    Recorder(SourceMap *Map, const SourceFile &File, const ParsedFile &Parsed)
        : Map(Map), Parsed(Parsed), Open{File} {}

    /// \p Step has left the terms in \p Stack.
    void follow(const ParseStep &Step, ArrayRef<Term> Stack);

  private:
    void close(StringRef Name);

    SourceMap *Map;
    const ParsedFile &Parsed;
    Passage Open;
    /// For each term on the stack.
    SmallVector<StringRef> Words;
    Term Top = nullptr;
  };

private:
  DenseMap<std::pair<StringRef, Term>, Passage> Passages;
};

} // namespace lamtm

#endif // LAMTM_SYNTAX_SOURCEMAP_H
