//===- PlayerPage.h - What the player is told of a machine ------*- C++ -*-===//

#ifndef LAMTM_DRIVER_PLAYERPAGE_H
#define LAMTM_DRIVER_PLAYERPAGE_H

#include "Driver/Compiler.h"
#include "Driver/Input.h"
#include "Target/TapeKey.h"

namespace lamtm {

/// What pictures of \p M say of its symbols and regions. Empty unless its tape
/// holds terms as its design writes them.
TapeKey keyToTape(const TypedMachine &M);

/// Writes the player page for \p M, which \p In is or which \p C has compiled
/// it to. \p In is null for a rulebook alone.
Error writePlayerPage(const Compiler &C, const TypedMachine &M, StringRef Title,
                      Input *In, raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_DRIVER_PLAYERPAGE_H
