//===- Stages.h - A program on its way to a machine -------------*- C++ -*-===//

#ifndef LAMTM_PLAYGROUND_STAGES_H
#define LAMTM_PLAYGROUND_STAGES_H

#include "Driver/PlayerPage.h"

namespace lamtm {

/// Tells the page the λ-term and any combinators: their texts, cut short if
/// need be, and their sizes.
void showProgram(const Compiler &C, Term Program);

/// The same for the tape and the quintuples, and then the player's data.
Error showMachine(const TypedMachine &M, const PlayerRequest &From);

} // namespace lamtm

#endif // LAMTM_PLAYGROUND_STAGES_H
