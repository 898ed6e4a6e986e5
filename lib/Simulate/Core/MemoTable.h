//===- MemoTable.h - What a machine did in a window of tape -------*- C -*-===//
//
// A memo records all that happens until the head leaves a window round where it
// stood: the steps, the last state, and the cells that are left. Windows are
// counted from the head, so a memo fits anywhere on the tape.
//
// A memo that is often used gets extensions. An extension begins as the memo
// does, and its window also takes in the stride of 16 cells that the head went
// on to. Together they make a trie, in which a window grows for as long as the
// tape is familiar.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_MEMOTABLE_H
#define LAMTM_SIMULATE_CORE_MEMOTABLE_H

#include "Tape.h"

enum {
  StrideCells = 2 * WordCells,
  /// Both are flat on fact 6.
  MemoIndexBits = 14,
  MemoTableWords = 1 << 19,
  /// How often a memo must be missed before it is worth fresh memory. fact
  /// 6 takes 2.4 times as long with 2, and 1.4 times with 32.
  FirstMemoMisses = 8,
  /// It takes 1.17 times as long with 4, and is flat with 64.
  ExtensionMisses = 16
};

/// It is followed in memory by the cells that it leaves in its window.
struct Memo {
  /// What it is an extension of: see originAfter().
  uint64_t Origin;
  /// What the stride that it adds to the window held.
  uint8_t Added[StrideCells];
  /// The extension that came last time, which saves hashing.
  struct Memo *Extension;
  uint64_t Steps;
  /// What stepping through it took.
  int32_t Work;
  uint32_t NextRow;
  /// The window, the head's last place, and the stride that an extension adds:
  /// all counted from the head's first place.
  int16_t Begin, End, Exit, Beyond;
};

struct MemoSlot {
  uint32_t Word;
  /// The last look-up that failed here, by its hash, and how often it has.
  uint16_t Missed, Misses;
};

struct MemoTable {
  struct MemoSlot Index[1 << MemoIndexBits];
  /// When the words run out, everything is forgotten.
  size_t Used;
  uint64_t Words[MemoTableWords];
};

/// Given a row, this is a memo of no steps, whose extensions begin in that
/// row.
static const struct Memo EmptyMemo = {.Begin = -StrideCells / 2,
                                      .End = -StrideCells / 2,
                                      .Beyond = -StrideCells / 2};

/// An empty memo is known by an odd number, and any other memo by its address.
static inline uint64_t originAfter(const struct Memo *E) {
  return E->Steps ? (uintptr_t)E : 2 * (uint64_t)E->NextRow + 1;
}

static inline const uint8_t *cellsAfter(const struct Memo *E) {
  return (const uint8_t *)(E + 1);
}

static inline struct Memo *memoAt(struct MemoTable *Memos, size_t Word) {
  return (struct Memo *)(Memos->Words + Word);
}

static inline uint64_t hashMemo(uint64_t Origin, const uint8_t *Added) {
  return hashWords(Origin, loadWord(Added), loadWord(Added + WordCells));
}

static inline struct MemoSlot *slotOf(struct MemoTable *Memos, uint64_t Hash) {
  return &Memos->Index[Hash >> (64 - MemoIndexBits)];
}

/// The extension of \p E that fits the tape round \p Start, or null.
static inline struct Memo *findExtension(struct MemoTable *Memos,
                                         struct Memo *E, const uint8_t *Start) {
  const uint8_t *Added = Start + E->Beyond;
  if (E->Extension && !memcmp(E->Extension->Added, Added, StrideCells))
    return E->Extension;
  uint64_t Origin = originAfter(E);
  struct Memo *Found =
      memoAt(Memos, slotOf(Memos, hashMemo(Origin, Added))->Word);
  if (Found->Origin != Origin || memcmp(Found->Added, Added, StrideCells) != 0)
    return NULL;
  return E->Extension = Found;
}

/// Counts a failure of findExtension(), and says whether it has been a common
/// one.
static inline bool wantsExtension(struct MemoTable *Memos, const struct Memo *E,
                                  const uint8_t *Start) {
  uint64_t Hash = hashMemo(originAfter(E), Start + E->Beyond);
  struct MemoSlot *Slot = slotOf(Memos, Hash);
  uint16_t Missed = (uint16_t)(Hash >> 32);
  unsigned Misses = (Slot->Missed == Missed) * Slot->Misses + 1U;
  bool Wanted = Misses >= (E->Steps ? ExtensionMisses : FirstMemoMisses);
  Slot->Missed = Missed;
  Slot->Misses = (uint16_t)(Wanted ? 0 : Misses);
  return Wanted;
}

static void forgetMemos(struct MemoTable *Memos) {
  memset(Memos->Index, 0, sizeof Memos->Index);
  // Every empty slot leads here.
  memoAt(Memos, 0)->Origin = 0;
  Memos->Used = 0;
}

/// Keeps \p E, which has just ended. Returns null if it forgot all instead.
static struct Memo *remember(struct MemoTable *Memos, const struct Memo *E,
                             const uint8_t *Start) {
  size_t Cells = (size_t)(E->End - E->Begin);
  size_t Words = (sizeof *E + Cells + WordCells - 1) / WordCells;
  if (Memos->Used + Words > MemoTableWords) {
    forgetMemos(Memos);
    return NULL;
  }
  struct Memo *Kept = memoAt(Memos, Memos->Used);
  slotOf(Memos, hashMemo(E->Origin, E->Added))->Word = (uint32_t)Memos->Used;
  Memos->Used += Words;
  *Kept = *E;
  Kept->Extension = NULL;
  memcpy(Kept + 1, Start + E->Begin, Cells);
  return Kept;
}

#endif // LAMTM_SIMULATE_CORE_MEMOTABLE_H
