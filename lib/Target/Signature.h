//===- Signature.h - What a compiled machine promises -----------*- C++ -*-===//
//
// A signature is stored as annotations:
//
//   %! as bits           the type of the answer on the final tape
//   %! arguments bits    what a function reads, as in --input
//   %! io bytes          a filter's convention, as in --io
//   %! output bytes      the bits of the answer are those of a string
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_SIGNATURE_H
#define LAMTM_TARGET_SIGNATURE_H

#include "Machine/Machine.h"
#include "Syntax/Values.h"
#include "Term/IOConvention.h"

namespace lamtm {

/// Every compiled machine has this annotation.
constexpr llvm::StringLiteral AnswerKey = "as";

enum class InputKind { Nat, Bits };

/// Reads a list such as `nat,nat`.
Expected<std::vector<InputKind>> parseInputKinds(StringRef Text);

/// How the input and the result of a compiled machine are coded.
struct Signature {
  /// Reads the annotations of \p M. Nothing if it was not compiled.
  static Expected<std::optional<Signature>> of(const Machine &M);
  void annotate(Machine &M) const;

  /// The type of the answer that the machine leaves.
  ValueType Answer;
  /// What it reads from its tape. Empty for a closed program.
  std::vector<InputKind> Inputs;
  /// Set for a filter, which is a function from bits to bits.
  std::optional<IOConvention> IO;
  /// Whether the answer is the bits of a string.
  bool GivesString = false;

  bool isFunction() const { return !Inputs.empty(); }
  /// Inputs, as --input takes them.
  std::string inputNames() const;
  /// How the bits of the answer make the result, if the answer is bits.
  std::optional<IOConvention> outputCoding() const;
  /// The type that the program was asked for, which may be coded as bits.
  ValueType resultType() const;

  /// The arguments that \p Tape stands for.
  Expected<std::vector<Term>> arguments(TermContext &Ctx, StringRef Tape) const;
  /// Fails for a mistake in \p Tape that the machine itself could not notice.
  Error checkTape(StringRef Tape) const;
  /// The error for a tape that the machine has refused, with what it reads.
  Error refusedTape(StringRef Cause) const;
  /// The error for a result that is not of the promised type.
  Error wrongType() const;
};

} // namespace lamtm

#endif // LAMTM_TARGET_SIGNATURE_H
