//===- GeneratedReader.h - Reading a generated machine ----------*- C++ -*-===//

#ifndef LAMTM_TARGET_GENERATED_GENERATEDREADER_H
#define LAMTM_TARGET_GENERATED_GENERATEDREADER_H

#include "Target/TapeReader.h"

namespace lamtm {

/// As TapeDesign::Read, for a machine that came from generate().
Expected<std::unique_ptr<TapeReader>>
readGenerated(TermContext &Ctx, const Machine &M, const Signature &Promised);

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_GENERATEDREADER_H
