//===- VariantRun.h - Running several tapes or choices ----------*- C++ -*-===//

#ifndef LAMTM_RUN_VARIANTRUN_H
#define LAMTM_RUN_VARIANTRUN_H

#include "Run/Run.h"
#include "Variant/Search.h"

namespace lamtm {

/// Its End is the first of its Tapes.
struct VariantOutcome : Outcome {
  TapeSet Tapes;
  uint64_t Branches = 1;

  std::vector<std::string> tapeTexts(const Rulebook &Names) const;
};

/// As runMachine(), for a variant.
Expected<VariantOutcome> searchVariant(const VariantMachine &M,
                                       const RunOptions &Options);

/// Runs \p M and prints its tapes on \p OS, one a line, with a summary on
/// standard error; or else one JSON object. Fails as checkHalted() does.
Error runVariant(const VariantMachine &M, const RunOptions &Options, bool Json,
                 raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_RUN_VARIANTRUN_H
