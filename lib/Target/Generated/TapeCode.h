//===- TapeCode.h - Terms on a generated machine's tape ---------*- C++ -*-===//

#ifndef LAMTM_TARGET_GENERATED_TAPECODE_H
#define LAMTM_TARGET_GENERATED_TAPECODE_H

#include "Machine/Machine.h"
#include "Target/Generated/CodeBook.h"

namespace lamtm {

/// Writes and reads the tapes of one generated machine. It needs only the
/// machine's annotations, so it serves a machine loaded from a file too.
class TapeCode {
public:
  /// What a machine must carry for of() to work. \p TapeEnd follows the term on
  /// a starting tape.
  static std::vector<Annotation> annotate(const CodeBook &Codes,
                                          StringRef TapeEnd,
                                          const std::optional<HeapPlan> &Heap);
  /// Whether \p M came from generate().
  static bool describes(const Machine &M);
  static Expected<TapeCode> of(TermContext &Ctx, const Machine &M);

  /// By their codes.
  const StringMap<TapeToken> &tokens() const { return Tokens; }
  const std::optional<HeapPlan> &heap() const { return Heap; }

  /// The starting tape for \p T, whose constants and atoms the machine knows.
  Expected<std::string> encode(Term T) const;

  /// The term on \p Tape: the normal form once the machine is done, unless it
  /// leaves a plain answer. Linked constants are written out; combinators that
  /// are not standard come back as atoms with their names.
  Expected<Term> decodeResult(StringRef Tape) const;

  /// The whole term that \p Tape spells when the machine is in a state for
  /// which startsContraction() holds. Constants come back as in decodeResult().
  /// The digits of a plain answer that are already output are left out. A
  /// shared slot is a reference to a definition, `a` and so on, in which any
  /// variable that is bound outside is an atom with the name of its binder.
  Expected<Term> decodeProgress(StringRef Tape) const;

private:
  explicit TapeCode(TermContext &Ctx) : Ctx(&Ctx) {}

  std::optional<TapeToken> takeToken(StringRef &Cells) const;
  Term takeTerm(StringRef &Cells, ArrayRef<Term> Shared = {},
                bool IsShared = false) const;

  TermContext *Ctx;
  CodeBook Codes;
  StringMap<TapeToken> Tokens;
  std::string TapeEnd;
  std::optional<HeapPlan> Heap;
  /// The text that Heap points into.
  std::shared_ptr<const std::string> HeapText;
};

/// Whether a generated machine in the state called \p Name is about to look at
/// the head of its term, with no contraction under way.
bool startsContraction(StringRef Name);

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_TAPECODE_H
