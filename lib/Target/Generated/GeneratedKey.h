//===- GeneratedKey.h - The key to a generated tape -------------*- C++ -*-===//

#ifndef LAMTM_TARGET_GENERATED_GENERATEDKEY_H
#define LAMTM_TARGET_GENERATED_GENERATEDKEY_H

#include "Target/Generated/TapeCode.h"
#include "Target/Signature.h"
#include "Target/TapeKey.h"

namespace lamtm {

class Blueprint;

/// What a machine must carry for its key to explain the constants that are not
/// standard.
std::vector<Annotation> annotateMeanings(TermContext &Ctx,
                                         const Blueprint &Made);

/// The key to the tape of \p M, whose code is \p Code.
TapeKey generatedKey(TermContext &Ctx, const Machine &M,
                     const Signature &Promised, const TapeCode &Code);

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_GENERATEDKEY_H
