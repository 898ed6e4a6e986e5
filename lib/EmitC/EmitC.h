//===- EmitC.h - A machine as a C program -----------------------*- C++ -*-===//

#ifndef LAMTM_EMITC_EMITC_H
#define LAMTM_EMITC_EMITC_H

#include "Target/TypedMachine.h"

namespace lamtm {

/// Writes one self-contained C99 file: the rules and configuration of \p M, the
/// fast engine, and a main() that runs them as `lamtm run` would.
void emitC(const TypedMachine &M, raw_ostream &OS);

/// Writes just the rules, as LamtmRules, and the engine, as LamtmCore.
void emitCLibrary(const Rulebook &Rules, raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_EMITC_EMITC_H
