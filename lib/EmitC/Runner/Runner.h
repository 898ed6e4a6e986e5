//===- Runner.h - What a runner knows besides its rules -----------*- C -*-===//

#ifndef LAMTM_EMITC_RUNNER_RUNNER_H
#define LAMTM_EMITC_RUNNER_RUNNER_H

#include "Simulate/Core/Core.h"
#include "Target/Answer.h"

/// What it means to halt in a state.
enum Verdict { NoVerdict, Accepted, Rejected, BadInput, WrongType };

struct StateLabel {
  const char *Name;
  enum Verdict Verdict;
};

/// How bits or text that grow on the tape are read, and a filter's input
/// written.
struct Stream {
  /// The digits of a byte. A ninth comes first, and marks an exit status. Only
  /// a filter has InputBits.
  unsigned InputBits, OutputBits;
  /// The cells of a symbol: more than one if the machine has been lowered.
  size_t Width;
  /// The output is the digits that follow the mark. One that the machine never
  /// writes is null.
  const uint8_t *Mark, *Digits[2];
  bool AwaitsInput;
  /// The bytes that were printed before a checkpoint.
  uint64_t Printed;
};

/// As a meaning: a sign between tapes that lie side by side, or the end of one.
enum { NoCell = 0x110000, EndOfTape };

/// What --decode needs.
struct Decoding {
  /// The symbols that the machine had before any lowering, each Width cells.
  uint32_t NumSymbols;
  size_t Width;
  const uint8_t *Blocks;
  /// The code point of each on a starting tape, and on a final one.
  const uint32_t *Characters, *Meanings;
  unsigned NumTapes;
  bool TakesTape, IsFunction;
  /// Null if the result is the tapes themselves.
  enum Reading (*ReadAnswer)(const struct FinalTape *);
  enum AnswerKind Kind;
  unsigned ListDepth;
  /// Those that TapeWords refer to, from number 1, and then an empty one.
  const struct TermParts *Terms;
};

struct Description {
  const uint32_t *Characters; ///< The code point of each symbol.
  const struct StateLabel *States;
  /// As `lamtm stats` counts them.
  uint64_t NumStates, NumSymbols, NumQuintuples;
  /// Where a run begins on a tape that is given to it.
  uint32_t FirstState;
  /// Where it begins otherwise. This may be a checkpoint, even a halted one.
  struct CoreRun Run;
  bool Halted;
  /// Whether a run makes no sense until it is given a tape.
  bool NeedsTape;
  /// What to say of a result of the wrong type. Null unless it was compiled.
  const char *WrongType;
  /// Each is null for a machine that has no use for it.
  const struct Stream *Stream;
  const struct Decoding *Decoding;
};

extern const struct CoreRulebook LamtmRules;
extern const struct Description LamtmMachine;

#endif // LAMTM_EMITC_RUNNER_RUNNER_H
