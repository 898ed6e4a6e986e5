//===- Player.h - A page that runs a machine --------------------*- C++ -*-===//

#ifndef LAMTM_DRAW_PLAYER_H
#define LAMTM_DRAW_PLAYER_H

#include "Support/LLVM.h"

namespace lamtm {

/// Writes one HTML file, which loads nothing else. \p Data is what
/// writeMachineData() has written.
void writePlayer(StringRef Title, StringRef Data, raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_DRAW_PLAYER_H
