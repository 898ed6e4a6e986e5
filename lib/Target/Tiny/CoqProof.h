//===- CoqProof.h - A tiny machine, with a proof about it -------*- C++ -*-===//
//
// The file has the definitions, then the machine, its term and the claim, and
// then the proof in Proof/. docs/internals/proof.md says how that is laid out.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_TINY_COQPROOF_H
#define LAMTM_TARGET_TINY_COQPROOF_H

#include "Target/TypedMachine.h"

namespace lamtm {

/// Writes one file, in which Coq can check when the tiny machine \p M halts.
/// The term is the one that the rules write, so a stored machine will do.
Error writeTinyProof(TermContext &Ctx, const TypedMachine &M, raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_TARGET_TINY_COQPROOF_H
