//===- Start.h - The steps before the reducer starts ------------*- C++ -*-===//

#ifndef LAMTM_TARGET_TINY_START_H
#define LAMTM_TARGET_TINY_START_H

#include "Support/Budget.h"
#include "Target/TypedMachine.h"

namespace lamtm {

struct TinyStart {
  uint64_t Steps = 0;
  /// Empty unless the reducer is entered on these bits, and nothing else.
  std::string Bits;
};

/// Runs the rules of the tiny machine \p M until they would enter the reducer.
/// The limit on steps is not needed, and is ignored.
Expected<TinyStart> runToReducer(const TypedMachine &M, Budget Limits = {});

} // namespace lamtm

#endif // LAMTM_TARGET_TINY_START_H
