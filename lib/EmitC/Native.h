//===- Native.h - Machines built by the C compiler --------------*- C++ -*-===//
//
// The compiler is $CC, which may carry arguments, or else cc, gcc or clang. It
// is run directly, not through a shell.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_EMITC_NATIVE_H
#define LAMTM_EMITC_NATIVE_H

#include "Simulate/Engine.h"
#include "Target/TypedMachine.h"

namespace lamtm {

/// Builds what emitC() writes, and copies the program to \p OS.
Error emitExecutable(const TypedMachine &M, raw_ostream &OS);

/// Builds what emitCLibrary() writes, and loads it into this process.
Expected<Engine> makeNativeEngine(const Rulebook &Rules);

} // namespace lamtm

#endif // LAMTM_EMITC_NATIVE_H
