//===- TapeReader.h - What a design's tape means ----------------*- C++ -*-===//

#ifndef LAMTM_TARGET_TAPEREADER_H
#define LAMTM_TARGET_TAPEREADER_H

#include "Reduce/Reducer.h"
#include "Target/Signature.h"
#include "Target/TapeKey.h"

namespace lamtm {

/// The states, all without rules, in which a compiled machine can end. It is
/// stuck if it stops anywhere else.
constexpr llvm::StringLiteral DoneState = "done";
constexpr llvm::StringLiteral BadInputState = "bad_input";
/// The value is not the Nat, Bool or Bits that was asked for.
constexpr llvm::StringLiteral WrongTypeState = "wrong_type";

/// Reads terms from the tape of a machine that rewrites them, as it runs.
class TermsOnTape {
public:
  /// Whether the tape spells a whole term when \p R is about to fire in
  /// \p State. That is so before each contraction, and perhaps at other times.
  virtual bool spellsTerm(const Rulebook &Rules, StateID State,
                          const Rule &R) const = 0;
  /// The term on the tape, at a moment for which spellsTerm() holds.
  virtual Expected<Term> termOnTape(const Rulebook &Rules,
                                    const Configuration &Now) const = 0;
  /// Whether that term may have shared parts, which are references.
  virtual bool mayShare() const { return false; }

protected:
  ~TermsOnTape() = default;
};

/// How the states of a machine divide into parts, where its design says.
struct Anatomy {
  /// The name of each part, and its number of states.
  std::vector<std::pair<std::string, uint64_t>> Parts;
  /// How many bits of program those states hold.
  uint64_t ProgramBits = 0;
};

/// How an emitted program reads a design's answer: see Target/Answer.h.
struct ReaderInC {
  /// Cells that stand for a combinator term, after so many applications.
  struct Word {
    std::string Cells;
    unsigned Applications;
    Term Meaning;
  };

  /// The text of the design's Answer.c.
  StringRef Source;
  std::vector<Word> Words;
};

/// What a design has read from the annotations of one machine.
class TapeReader {
public:
  virtual ~TapeReader() = default;

  /// Fails unless the answer can be read as a \p Type.
  virtual Error checkGives(ValueType Type) const = 0;
  /// The normal form with which the machine has halted in \p End. \p Rules name
  /// its states and symbols.
  virtual Expected<Term> value(const Rulebook &Rules, const Configuration &End,
                               ValueType Type) const = 0;
  /// Without this, only lamtm itself can decode the answer.
  virtual ReaderInC inC() const { return {}; }
  /// Set if the machine gives no value, but halts exactly when its program has
  /// this kind of normal form.
  virtual std::optional<Goal> haltsAt() const { return std::nullopt; }
  /// The symbol after which an answer of bits grows as it is computed, if it
  /// does. It is on the tape at most once.
  virtual std::optional<char> outputMark() const { return std::nullopt; }

  /// Null if the tape never spells a term.
  virtual const TermsOnTape *terms() const { return nullptr; }
  /// Whether pictures may take a machine's tape for one of this design's.
  virtual bool explains(const Machine &) const { return true; }
  /// What the symbols and the regions of the tape mean, for pictures.
  virtual TapeKey key(const Machine &) const { return {}; }
  virtual Anatomy anatomy() const { return {}; }

protected:
  /// The failure of a machine that has met no rule in \p End.
  static Error stuck(const Rulebook &Rules, const Configuration &End);
  /// A machine that halts without a term on its tape fails like a stuck one.
  static Error unreadable(const Rulebook &Rules, const Configuration &End,
                          Error Cause);
};

} // namespace lamtm

#endif // LAMTM_TARGET_TAPEREADER_H
