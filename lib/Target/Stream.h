//===- Stream.h - Bits and bytes on a tape ----------------------*- C++ -*-===//

#ifndef LAMTM_TARGET_STREAM_H
#define LAMTM_TARGET_STREAM_H

#include "Machine/Machine.h"
#include "Term/IOConvention.h"

namespace lamtm {

/// How many digits on the tape stand for a byte of input, and for one of
/// output. Lazy K's ninth digit comes first, and is 1 in the exit status.
unsigned inputBitsPerByte(IOConvention Convention);
unsigned outputBitsPerByte(IOConvention Convention);

struct ProgramOutput {
  /// Bits are `0` and `1` characters.
  std::string Bytes;
  /// Whether it could end here.
  bool IsWhole = false;
  /// The exit status that a Lazy K program has asked for.
  uint8_t Status = 0;
};

/// \p Digits holds `0` and `1` characters.
ProgramOutput decodeOutput(StringRef Digits, IOConvention Coding);

/// The cells that stand for the symbols of an answer that grows on the tape.
/// Each is one cell or, on two symbols, one block.
struct StreamCells {
  /// The answer follows the mark.
  std::vector<SymbolID> Mark, Zero, One;

  /// The digits that follow the mark in \p Now or, once the machine is done and
  /// has erased that, the only ones.
  std::string digits(const Rulebook &Rules, const Configuration &Now) const;
};

} // namespace lamtm

#endif // LAMTM_TARGET_STREAM_H
