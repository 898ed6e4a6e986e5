//===- Diagnosis.h - Why a program gives no result --------------*- C++ -*-===//
//
// The reference reducer is asked within a small budget. What it finds is only
// ever a note: the machine runs on, and any answer is the machine's.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_RUN_DIAGNOSIS_H
#define LAMTM_RUN_DIAGNOSIS_H

#include "Driver/Compiler.h"

namespace lamtm {

/// Notes on why \p M, which \p C made of \p Program, may not be ending. Often
/// there are none.
std::vector<std::string> explainLongRun(const Compiler &C, Term Program,
                                        const TypedMachine &M);

/// Advice, if \p Program is a function that \p M gives no input.
std::optional<std::string> hintAtInput(TermContext &Ctx, Term Program,
                                       const TypedMachine &M);

} // namespace lamtm

#endif // LAMTM_RUN_DIAGNOSIS_H
