//===- MachineFile.h - Making a stored machine ready to run -----*- C++ -*-===//

#ifndef LAMTM_DRIVER_MACHINEFILE_H
#define LAMTM_DRIVER_MACHINEFILE_H

#include "Driver/Compiler.h"
#include "Driver/Input.h"
#include "Formats/MachineFormat.h"

namespace lamtm {

struct ReadyMachine {
  TypedMachine M;
  /// Whether what is printed is the result, and not the tape.
  bool Decodes;

  /// The tape goes in as the result comes out: decoded, or as the machine has
  /// it. This says whether it is checked, and spelt in blocks if need be.
  bool takesCodedInput() const {
    return M.lowering() ? Decodes : M.isFunction();
  }
  /// Starts afresh on what --tape holds.
  Error setTape(StringRef Tape) {
    return takesCodedInput() ? M.setInput(Tape) : M.setTape(Tape);
  }
};

/// Reads the machine in \p In, which DefersMachine. It stays a variant unless
/// the options of \p C need one tape.
Expected<AnyMachine> readMachineToRun(const Input &In, const Compiler &C,
                                      std::optional<StringRef> Tape,
                                      WarningHandler Warn = printWarning);

/// Puts \p Loaded, which came from a file, on any new \p Tape, and transforms
/// it as \p C says. A filter that has no input yet gets it from \p GiveInput.
/// \p Decode is --decode; other options, and the machine itself, may imply it.
Expected<ReadyMachine>
prepareMachineFile(const Compiler &C, Machine Loaded,
                   std::optional<StringRef> Tape, bool Decode,
                   function_ref<Error(TypedMachine &)> GiveInput);

} // namespace lamtm

#endif // LAMTM_DRIVER_MACHINEFILE_H
