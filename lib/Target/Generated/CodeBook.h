//===- CodeBook.h - Which cells stand for which leaves ----------*- C++ -*-===//
//
// Moving n cells on one tape takes about n² steps, so the code is made dense: a
// token is a leaf together with the applications just before it, and `@@S` is
// one cell. A code is any number of digits and then a letter, and the letter
// alone tells how many applications the token holds.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_GENERATED_CODEBOOK_H
#define LAMTM_TARGET_GENERATED_CODEBOOK_H

#include "Target/Generated/Heap/HeapPlan.h"
#include "Term/Term.h"
#include "llvm/ADT/MapVector.h"

namespace lamtm {

/// A constant or an atom, and the number of `@` packed in before it.
using TapeToken = std::pair<Term, unsigned>;

/// The tokens that a machine should have codes for, and how much each is used.
class TokenCounts {
public:
  /// Any more applications than this are written out as `@`.
  static constexpr unsigned MaxPacked = 6;
  /// The weight of a token whose code must be a single cell.
  static constexpr uint64_t Pinned = uint64_t(1) << 60;

  void add(TapeToken T, uint64_t Weight = 1);
  /// Counts what CodeBook::writeFrame would like to write.
  void addFrame(Term T);

private:
  friend class CodeBook;
  llvm::MapVector<TapeToken, uint64_t> Weights;
  /// Any token of a leaf can stand at the head of a frame.
  llvm::MapVector<Term, uint64_t> Heads;
};

class CodeBook {
public:
  CodeBook() = default;
  /// Gives the shortest codes to the most used tokens. With a \p Heap, codes
  /// leave room for its symbols, and the tokens that satisfy \p IsValue have
  /// letters of their own.
  CodeBook(TokenCounts Counts, const std::optional<HeapPlan> &Heap,
           function_ref<bool(TapeToken)> IsValue);

  void add(TapeToken T, StringRef Code);
  const auto &codes() const { return Codes; }

  /// The code of \p T, or nothing.
  StringRef find(TapeToken T) const;
  /// The code with the fewest applications that \p Leaf has, or nothing.
  StringRef headCode(Term Leaf) const;

  /// Every symbol that codes use.
  std::string symbols() const;
  /// How many applications a code that ends in \p Symbol holds, if any does.
  std::optional<unsigned> packedIn(char Symbol) const;

  /// Appends \p T to \p Cells as a frame, `head|argument|argument`, and calls
  /// \p OnVariable at each variable. Returns a leaf that has no code, or null.
  Term writeFrame(Term T, std::string &Cells,
                  function_ref<void(unsigned)> OnVariable = nullptr) const;

private:
  llvm::MapVector<TapeToken, std::string> Codes;
  llvm::SmallDenseMap<unsigned, unsigned> PackedByLetter;
};

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_CODEBOOK_H
