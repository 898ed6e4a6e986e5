//===- MachineFormat.h - The table of machine file formats ------*- C++ -*-===//
//
// To add a format, write a reader on Importer, a writer on Export, and a row in
// MachineFormat.cpp. docs/machine-formats.md describes each for users.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_FORMATS_MACHINEFORMAT_H
#define LAMTM_FORMATS_MACHINEFORMAT_H

#include "Variant/VariantMachine.h"
#include <variant>

namespace lamtm {

class Importer;

using WarningHandler = function_ref<void(StringRef)>;

/// The usual handler, which prints on standard error.
inline void printWarning(StringRef Text) { warn(Text); }

/// How fast a format's own simulator runs. One that redraws its rules at each
/// step slows down as they grow.
struct SimulatorPace {
  /// Steps a second, or 0 if there is no such simulator.
  double Top = 0;
  /// Beyond Knee quintuples, the pace falls as their number to this power.
  double Knee = 1, Power = 0;

  double stepsPerSecond(size_t Quintuples) const;
};

struct MachineFormat {
  /// As in --from and --emit.
  StringRef Name;
  /// With its dot, or empty for a format that is saved as plain .txt.
  StringRef Extension;
  SimulatorPace Pace;

  bool (*Recognise)(StringRef Text);
  /// Call these two through readMachine() and writeMachine().
  void (*Read)(Importer &In);
  Error (*Write)(const Machine &M, raw_ostream &OS, WarningHandler Warn);

  /// Whether a machine takes one line, so that a file may list many.
  bool IsOneLine = false;
};

/// Every format that can be read and written, .tm first.
ArrayRef<MachineFormat> machineFormats();

/// Each of these gives null if no format fits. An extension may be in any case.
/// They also know some formats whose reader only refuses the file by name.
const MachineFormat *findMachineFormat(StringRef Name);
const MachineFormat *machineFormatByExtension(StringRef Path);
const MachineFormat *machineFormatByContent(StringRef Text);
/// By extension, then by content.
const MachineFormat *recogniseMachineFormat(const SourceFile &File);

using AnyMachine = std::variant<Machine, VariantMachine>;

/// Reads a machine, and undoes any renaming that writeMachine() recorded.
///
/// \p Tape replaces the file's own input. Pass it here, not to setTape() later:
/// wildcards become one rule for each symbol, and must cover the tape's too.
/// For a machine with several tapes, it has a line for each.
Expected<AnyMachine>
readAnyMachine(const SourceFile &File, const MachineFormat &Format,
               std::optional<StringRef> Tape = std::nullopt,
               WarningHandler Warn = printWarning);

/// The same, but lowers several tapes to one, and fails for a machine that is
/// nondeterministic.
Expected<Machine> readMachine(const SourceFile &File,
                              const MachineFormat &Format,
                              std::optional<StringRef> Tape = std::nullopt,
                              WarningHandler Warn = printWarning);

/// Writes \p M with its configuration and annotations, as far as \p Format has
/// room for them. Writes nothing if it cannot hold the machine.
Error writeMachine(const Machine &M, const MachineFormat &Format,
                   raw_ostream &OS, WarningHandler Warn = printWarning);

} // namespace lamtm

#endif // LAMTM_FORMATS_MACHINEFORMAT_H
