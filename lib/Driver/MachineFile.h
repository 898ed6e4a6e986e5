//===- MachineFile.h - Making a stored machine ready to run -----*- C++ -*-===//

#ifndef LAMTM_DRIVER_MACHINEFILE_H
#define LAMTM_DRIVER_MACHINEFILE_H

#include "Driver/Compiler.h"

namespace lamtm {

struct ReadyMachine {
  TypedMachine M;
  /// Whether what is printed is the result, and not the tape.
  bool Decodes;
};

/// Puts \p Loaded, which came from a file, on any new \p Tape, and transforms
/// it as \p C says. A filter that has no input yet gets it from \p GiveInput.
/// \p Decode is --decode; other options, and the machine itself, may imply it.
Expected<ReadyMachine>
prepareMachineFile(const Compiler &C, Machine Loaded,
                   std::optional<StringRef> Tape, bool Decode,
                   function_ref<Error(TypedMachine &)> GiveInput);

} // namespace lamtm

#endif // LAMTM_DRIVER_MACHINEFILE_H
