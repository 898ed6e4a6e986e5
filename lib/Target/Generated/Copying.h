//===- Copying.h - Whether a program can do without the heap ----*- C++ -*-===//

#ifndef LAMTM_TARGET_GENERATED_COPYING_H
#define LAMTM_TARGET_GENERATED_COPYING_H

#include "Target/Generated/Generator.h"

namespace lamtm {

/// Whether it can be shown that every argument which the program of \p Plan
/// uses twice is a small value. Copying those repeats no work and doubles no
/// term, so a machine by name then makes the contractions of one by need.
bool copiesOnlySmallValues(TermContext &Ctx, const MachinePlan &Plan);

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_COPYING_H
