//===- Tape.h - The cells, and summaries of what they hold --------*- C -*-===//
//
// The cells in use lie between two margins filled with an edge symbol, on which
// every fast path stops, so none of them checks bounds.
//
// Each segment of 64 cells has a summary. One with an edge in it has every bit.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_TAPE_H
#define LAMTM_SIMULATE_CORE_TAPE_H

#include "Summaries.h"

enum {
  SegmentCells = ScanCells,
  /// How far a scan may read past the cells in use.
  Overhang = 2 * SegmentCells,
  /// Flat on the published machine.
  RecentGains = 32
};

/// Bits that a segment's summary has gained.
struct Gain {
  size_t Segment;
  uint64_t Bits;
};

struct Tape {
  uint8_t *Cells;
  /// The cells in use are those from Begin up to End.
  size_t Begin, End, Size;
  /// One past the last symbol. With 256 symbols it doubles as the last.
  uint8_t Edge;
  /// Whether sweeps look at every cell, as summaries are switched off.
  bool IgnoresSummaries;
  struct Summaries Summaries;
  /// The last few gains, by which a sweep knows whether its way is still clear.
  struct Gain Gains[RecentGains];
  uint64_t NumGains;
};

CORE_NOINLINE void addToSummary(struct Tape *T, size_t Segment, uint64_t Bits) {
  struct Gain Gain = {Segment, Bits};
  T->Gains[T->NumGains++ % RecentGains] = Gain;
  addBits(&T->Summaries, Segment, Bits);
}

static inline bool isInUse(const struct Tape *T, size_t Index) {
  return T->Begin <= Index && Index < T->End;
}

/// Notes that cell \p Index now holds \p Symbol.
static inline void noteWrite(struct Tape *T, size_t Index, unsigned Symbol) {
  CORE_ASSERT(isInUse(T, Index) && "the margins are never written");
  if (CORE_RARELY(
          !(T->Summaries.Nodes[0][Index / SegmentCells] >> Symbol % 64 & 1)))
    addToSummary(T, Index / SegmentCells, summaryBit(Symbol));
}

/// Notes that symbols with \p Bits may have been written in the segment of cell
/// \p Index.
static inline void noteBits(struct Tape *T, size_t Index, uint64_t Bits) {
  if (CORE_RARELY(Bits &= ~T->Summaries.Nodes[0][Index / SegmentCells]))
    addToSummary(T, Index / SegmentCells, Bits);
}

static inline void forgetSummary(struct Tape *T, size_t Index) {
  noteBits(T, Index, UINT64_MAX);
}

static void forgetSummaries(struct Tape *T, size_t First, size_t Last) {
  for (size_t I = First; I <= Last; I = (I | (SegmentCells - 1)) + 1)
    forgetSummary(T, I);
}

/// Gives the cells in use margins of new widths, and forgets all summaries.
/// The margin before them may not shrink.
static bool setMargins(struct Tape *T, size_t Before, size_t After) {
  CORE_ASSERT(Before >= T->Begin && Before >= Overhang && After >= Overhang);
  size_t Used = T->End - T->Begin, Size = Before + Used + After;
  if (!resetSummaries(&T->Summaries, Size / SegmentCells + 1))
    return false;
  T->NumGains += RecentGains + 1;

  uint8_t *Cells = realloc(T->Cells, Size);
  if (!Cells)
    return false;
  if (T->Cells && Before != T->Begin)
    memmove(Cells + Before, Cells + T->Begin, Used);
  memset(Cells, T->Edge, Before);
  memset(Cells + Before + Used, T->Edge, After);
  T->Cells = Cells;
  T->Begin = Before;
  T->End = Before + Used;
  T->Size = Size;
  return true;
}

static void freeTape(struct Tape *T) {
  free(T->Cells);
  freeSummaries(&T->Summaries);
  T->Cells = NULL;
}

/// Starts afresh with \p Count cells in use, which the caller must fill.
static bool resetTape(struct Tape *T, size_t Count) {
  freeTape(T);
  T->Begin = 0;
  T->End = Count;
  return setMargins(T, 2 * Overhang, 2 * Overhang);
}

/// Brings \p Count more cells on one side into use, which the caller must fill.
/// This may move all the cells.
static bool widenTape(struct Tape *T, int Way, size_t Count) {
  size_t Before = T->Begin, After = T->Size - T->End;
  if ((Way > 0 ? After : Before) < Overhang + Count) {
    // Growing by an eighth keeps the whole within two bytes a cell.
    size_t Wider = Count + (T->End - T->Begin) / 8 + 4 * Overhang;
    if (!setMargins(T, Way > 0 ? Before : Wider, Way > 0 ? Wider : After))
      return false;
  }
  if (Way > 0)
    T->End += Count;
  else
    T->Begin -= Count;
  return true;
}

/// Fills \p Size cells with copies of the first \p Period of them.
static void repeatCells(uint8_t *Cells, size_t Period, size_t Size) {
  for (size_t Done = Period; Done < Size; Done *= 2)
    memcpy(Cells + Done, Cells, Done < Size - Done ? Done : Size - Done);
}

/// For assertions: whether all that the head of this file says holds for the
/// segments of the cells from \p First to \p Last.
static inline bool isTapeSound(const struct Tape *T, size_t First,
                               size_t Last) {
  for (size_t I = First & -(size_t)SegmentCells;
       I <= (Last | (SegmentCells - 1)); ++I) {
    uint64_t Needed = isInUse(T, I) ? summaryBit(T->Cells[I]) : UINT64_MAX;
    if (isInUse(T, I) ? T->Cells[I] >= T->Edge && T->Edge != UINT8_MAX
                      : T->Cells[I] != T->Edge)
      return false;
    if (!hasBits(&T->Summaries, I / SegmentCells, Needed))
      return false;
  }
  return true;
}

#endif // LAMTM_SIMULATE_CORE_TAPE_H
