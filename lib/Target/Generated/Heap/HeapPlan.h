//===- HeapPlan.h - The sizes of a heap -------------------------*- C++ -*-===//

#ifndef LAMTM_TARGET_GENERATED_HEAP_HEAPPLAN_H
#define LAMTM_TARGET_GENERATED_HEAP_HEAPPLAN_H

#include "Support/LLVM.h"

namespace lamtm {

/// An address is some digits, the highest first, and then one of Slots. Larger
/// alphabets make addresses and codes shorter, but each symbol costs some 400
/// rules.
struct HeapPlan {
  /// Codes and variables use these too. They are `0` and up, and at least
  /// seven, as tasks are numbered in them.
  StringRef Digits = "01234567";
  /// One for each slot of a page.
  StringRef Slots = "UVWXYZ";
  /// The markers that end a page, a group of pages, and so on.
  StringRef Levels = ":/M";
  /// A large program has rules to spare for one more, and is likely to need it.
  static constexpr StringRef DeeperLevels = ":/ML";
  /// An argument of more tokens is stored before it is built into another term.
  /// Each costs 30 rules. Steps are flat from 10 to 28.
  unsigned LongestInline = 12;
  /// A value up to this size is copied, not stored. A token counts 1, and an
  /// address more, as each copy of it costs a visit to its slot. The ordinary
  /// programs take about a tenth more steps with a size of 5 or of 12.
  unsigned LargestCopied = 8;
  static constexpr unsigned AddressSize = 3;
  /// A token with more arguments is seldom small, and would need more letters.
  static constexpr unsigned MaxPackedInValue = 2;

  /// How many letters the codes of \p NumTokens tokens may end in. By name, the
  /// rules grow with the square of up to 50 tokens; this keeps pace with that.
  static unsigned lettersFor(size_t NumTokens) {
    return std::clamp<size_t>(4 + NumTokens / 4, 8, 20);
  }
};

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_HEAP_HEAPPLAN_H
