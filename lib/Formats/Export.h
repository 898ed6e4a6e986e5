//===- Export.h - Fitting a machine to another simulator --------*- C++ -*-===//

#ifndef LAMTM_FORMATS_EXPORT_H
#define LAMTM_FORMATS_EXPORT_H

#include "Formats/MachineFormat.h"
#include "Formats/Spelling.h"

namespace lamtm {

/// What a simulator can do beyond moving left and right from the input's first
/// cell until it meets no rule. None has a Halt move.
struct Abilities {
  bool Stays = false;
  bool PlacesHead = false;
  /// It has accepting states, and may stop as soon as it enters one.
  bool Accepts = false;
  /// Whether it is worth a step to leave the head where the machine left it.
  bool ShowsHead = true;
  /// Whether meeting no rule hides the state, and with it the verdict.
  bool ForgetsState = false;
};

/// A machine that ends with the same tape and verdict as \p M, using only what
/// \p Target can do. It may take more steps. Its run starts afresh, with the
/// tape on cell 0 and the head not to the left of that.
Expected<Machine> adapt(const Machine &M, const Abilities &Target,
                        WarningHandler Warn);

/// Fails unless \p M starts on a blank tape, as \p Format holds no input.
Error checkBlankTape(const Machine &M, StringRef Format);

/// Tells what \p M loses in \p Format, which has only digits and no comments.
/// \p Symbols has the symbol that each digit stands for.
void warnOfLosses(const Machine &M, StringRef Format,
                  ArrayRef<std::optional<SymbolID>> Symbols,
                  WarningHandler Warn);

/// Writes \p P as comments that begin with \p Marker.
void writeDirectivesInComments(raw_ostream &OS, const Preamble &P,
                               StringRef Marker);

/// JavaScript and Java hold a symbol in one UTF-16 unit.
inline bool isOneUTF16Unit(char32_t C) { return C <= 0xFFFF; }

/// Whether every JavaScript object has a property \p Name, so that a simulator
/// that keeps its states in one goes wrong.
bool isJavaScriptProperty(StringRef Name);

/// Removes the annotation `name` from \p P, for a format that has a title, and
/// gives it as plain text.
std::string takeTitle(Preamble &P);

} // namespace lamtm

#endif // LAMTM_FORMATS_EXPORT_H
