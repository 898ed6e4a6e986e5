//===- Program.h - Source text and the names it may use ---------*- C++ -*-===//
//
// To evaluate `-e` text among a file's definitions:
//
//   Scope Names(Ctx);
//   loadProgram(Names, File);
//   parseProgram(Names, Text);
//
// A REPL calls loadProgram on each entry, with Purpose::Entry. Notation.h
// reads every other form of term in the same way.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SYNTAX_PROGRAM_H
#define LAMTM_SYNTAX_PROGRAM_H

#include "Support/SourceFile.h"
#include "Term/Term.h"

namespace lamtm {

class Modules;
class SourceMap;

struct ReadOptions {
  /// Whether an unbound name is an inert atom rather than an error.
  bool Open = false;
  /// A user's combinators. Combinator notations know these by name, ahead of
  /// the standard ones; so does source text, where nothing else has the name.
  Basis Combinators;
  /// Where warnings and notes go.
  raw_ostream *Remarks = &llvm::errs();
  bool WarningsAreErrors = false;
  /// If set, learns where each term of source text was written.
  SourceMap *Places = nullptr;
};

/// The named closed terms that a text may use: at first, only the prelude's.
/// Making one is free. The prelude and each import are read when first needed,
/// once for a scope and all the scopes within it.
class Scope {
public:
  explicit Scope(TermContext &Ctx, ReadOptions Options = {});

  /// A scope that sees the names of \p Outer, which must outlive it, and whose
  /// own definitions stay private.
  static Scope within(const Scope &Outer);

  /// What \p Name stands for, or null.
  Term lookup(StringRef Name) const;

  /// Gives \p Name a new meaning from now on. Earlier uses keep the old one.
  void define(StringRef Name, Term Value);

  /// Defines everything that \p Inner itself defines.
  void adopt(const Scope &Inner);

  /// Every name that source text could use, sorted.
  std::vector<StringRef> names() const;

  /// The names defined or imported in this very scope, sorted.
  std::vector<StringRef> ownNames() const;

  /// Prints \p Warning, or returns it if warnings are errors.
  Error warn(Message Warning) const;
  void note(StringRef Text) const { lamtm::note(Text, *options().Remarks); }

  TermContext &context() const;
  const ReadOptions &options() const;
  Modules &modules() const { return *Shared; }

private:
  friend class Modules;

  Scope(std::shared_ptr<Modules> Shared, const Scope *Outer)
      : Shared(std::move(Shared)), Outer(Outer) {}

  std::shared_ptr<Modules> Shared;
  const Scope *Outer = nullptr;
  StringMap<Term> Own;
};

/// What a text is read for. Except in an Entry, its term gets the name `main`,
/// and the bindings of a `let` that is the whole term join its definitions:
/// Tromp's files define everything there.
enum class Purpose : uint8_t {
  Definitions,
  Program, ///< It must have a term or a `main`.
  Entry,   ///< Of a REPL, where a definition too may have free variables.
};

/// Reads source text, and adds its imports and definitions to \p Names. Returns
/// the last term, or else the text's own `main`, or else null. A failure adds
/// nothing.
Expected<Term> loadProgram(Scope &Names, const SourceFile &File,
                           Purpose Use = Purpose::Definitions);

/// Whether \p File is source text even if it looks like another notation: every
/// name in it has a meaning, or one has a meaning that the user gave it.
bool mustBeSource(const Scope &Names, const SourceFile &File);

/// Reads source text that must have a last term or a `main`.
Expected<Term> parseProgram(const Scope &Names, const SourceFile &File);

/// The names that `import` takes without quotes.
std::vector<StringRef> bundledLibraries();

} // namespace lamtm

#endif // LAMTM_SYNTAX_PROGRAM_H
