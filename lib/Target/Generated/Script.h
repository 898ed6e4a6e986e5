//===- Script.h - A contraction as edits of the tape ------------*- C++ -*-===//
//
// A contraction rewrites its arguments where they lie, from right to left:
//
//   ^site|remaining|arguments^finished part of the result
//
// Arguments that are already in order are never moved, and a last argument that
// stays last is not even read. The edits are done by routines that all
// combinators share, so the number of the next one, its site, is on the tape.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_GENERATED_SCRIPT_H
#define LAMTM_TARGET_GENERATED_SCRIPT_H

#include "Target/Generated/CodeBook.h"
#include "Target/Generated/Fusion.h"

namespace lamtm {

struct Edit {
  enum KindType {
    Test, ///< Go on according to the ArgumentForm of the argument.

    // A machine with a heap does these before it places the cursor.
    Count,   ///< Only make sure that the argument is there.
    Release, ///< Erase the argument.
    Share,   ///< Make it safe to copy the argument once.
    Shorten, ///< Store any long argument up to this one.

    OpenAt,    ///< Make the argument's separator the cursor.
    OpenAfter, ///< Insert the cursor after the argument.
    OpenOver,  ///< Put the cursor in place of the argument.

    Unwrap, ///< Turn the argument `K a` into `a`.
    Drop,   ///< Erase the argument.
    Insert, ///< Add Cells, which is one cell, to the result.
    Keep,   ///< Add the last argument, and Cells (at most one) after it.
    Move,   ///< Add the argument, which is not the last.
    Empty,  ///< The same, but leave its separator for Finish to erase.
    Copy,   ///< Add a copy of the argument.
    Finish, ///< With no arguments left, put Cells in place of the site.
  } Kind;
  /// Counts the remaining arguments, from 1.
  unsigned Argument = 0;
  std::string Cells;
  /// Where the script goes on, unless this is Finish.
  unsigned NextSite = 0;
  /// What else Finish replaces: any separators, and then any cursor.
  std::string AfterSite;
  /// Whether the frame may still turn out to have too few arguments.
  bool MayLackArguments = false;
};

/// A point between two edits.
struct Site {
  /// What comes next, by what the edit before has seen.
  struct Exit {
    ArgumentForm Seen;
    Edit Next;
  };
  SmallVector<Exit, 1> Exits;
  const Combinator *Owner = nullptr;
  /// Whether the edit that leads here can find too few arguments.
  bool MayLackArguments = false;
};

/// The scripts of all the combinators of a machine.
class Scripts {
public:
  /// \p PacksApplications says that an `@` inserted before a token may merge
  /// with it, which only the shared routines can do.
  Scripts(const CodeBook &Codes, bool PacksApplications, bool HasHeap)
      : Codes(Codes), PacksApplications(PacksApplications), HasHeap(HasHeap) {}

  void add(const Combinator &C, const Case &Cases);

  /// The first edit. If it is Finish, the contraction needs no site: Cells
  /// replace the combinator and, if it has an argument, the separator.
  const Edit &entry(const Combinator &C) const {
    return Entries.find(&C)->second;
  }
  ArrayRef<Site> sites() const { return Sites; }

private:
  Edit addCase(const Combinator &C, const Case &Cases);
  unsigned addSite(const Combinator &C, const Edit &Before);

  const CodeBook &Codes;
  bool PacksApplications, HasHeap;
  DenseMap<const Combinator *, Edit> Entries;
  std::vector<Site> Sites;
};

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_SCRIPT_H
