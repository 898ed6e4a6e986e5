//===- Sweep.h - Finding where a sweep ends -----------------------*- C -*-===//
//
// In a sweep, one state moves one way and changes nothing. A short sweep looks
// at 64 cells at a time with vector instructions. A long one skips the segments
// whose summaries have no symbol that stops it, and remembers that stretch as a
// clear stretch, which it crosses the next time in one jump.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_SWEEP_H
#define LAMTM_SIMULATE_CORE_SWEEP_H

#include "Tape.h"

/// How one state sweeps one way.
struct Sweep {
  struct SymbolSet Passes;
  /// The summary bits that may stop it, and those of them that surely do.
  uint64_t MayStop, Stops;
  /// As of gain number Checked, nothing stopped it in the ClearSegments
  /// segments before segment ClearEnd.
  size_t ClearEnd, ClearSegments;
  uint64_t Checked;
};

static inline bool inClearStretch(const struct Sweep *S, size_t Segment,
                                  int Way) {
  return (S->ClearEnd - Segment) * Way <= S->ClearSegments;
}

/// Cuts the clear stretch short at any segment that may since have gained a
/// stop.
static inline void checkClearStretch(const struct Tape *T, struct Sweep *S,
                                     int Way) {
  if (T->NumGains - S->Checked > RecentGains) {
    S->ClearEnd = S->ClearSegments = 0;
    S->Checked = T->NumGains;
  }
  for (; S->Checked != T->NumGains; ++S->Checked) {
    const struct Gain *G = &T->Gains[S->Checked % RecentGains];
    if ((G->Bits & S->MayStop) && inClearStretch(S, G->Segment, Way)) {
      S->ClearSegments -= (S->ClearEnd - G->Segment) * Way;
      S->ClearEnd = G->Segment;
    }
  }
}

CORE_INLINE size_t segmentEntry(size_t Segment, int Way) {
  return Segment * SegmentCells + (Way > 0 ? 0 : SegmentCells - 1);
}

/// The first cell that stops \p S, from the segment \p First on.
CORE_INLINE size_t searchSegments(struct Tape *T, struct Sweep *S, size_t First,
                                  int Way, ScanFunction *Scan,
                                  ProbeFunction *Probe) {
  size_t Segment = First, Passed;
  if (CORE_RARELY(T->IgnoresSummaries)) {
    while ((Passed = Scan(&S->Passes, T->Cells + segmentEntry(Segment, Way),
                          Way)) == SegmentCells)
      Segment += Way;
    return segmentEntry(Segment, Way) + Passed * Way;
  }
  checkClearStretch(T, S, Way);
  if (inClearStretch(S, First, Way))
    Segment = S->ClearEnd;
  while ((Passed = Scan(&S->Passes, T->Cells + segmentEntry(Segment, Way),
                        Way)) == SegmentCells) {
    T->Summaries.Nodes[0][Segment] &= ~S->Stops;
    // After a copy loop whole stretches have every bit, and are best not
    // probed.
    Segment += Way;
    if (!(T->Summaries.Nodes[0][Segment] & S->MayStop))
      Segment = findSummary(&T->Summaries, Segment, S->MayStop, Way, Probe);
  }
  // A clear stretch is watched through its summaries, so they must be free of
  // stops.
  if (S->Stops == S->MayStop) {
    S->ClearEnd = Segment;
    S->ClearSegments = (Segment - First) * Way;
  }
  return segmentEntry(Segment, Way) + Passed * Way;
}

typedef size_t SearchFunction(struct Tape *T, struct Sweep *S, size_t First,
                              int Way);

/// How one vector path looks along the tape. It is a constant wherever it is
/// used, so that the calls are direct.
struct Scanner {
  ScanFunction *Scan;
  SearchFunction *Search;
  /// Up to this far, looking at every cell is quicker than a search.
  size_t NearSegments;
};

/// The first cell past \p Head that stops \p S.
CORE_INLINE size_t endOfSweep(struct Tape *T, struct Sweep *S, size_t Head,
                              int Way, const struct Scanner *Scanner) {
  ScanFunction *Scan = Scanner->Scan;
  size_t Next = Head + Way;
  size_t Tries =
      S->ClearSegments > Scanner->NearSegments ? 1 : Scanner->NearSegments;
  do {
    size_t Passed = Scan(&S->Passes, T->Cells + Next, Way);
    if (Passed < SegmentCells)
      return Next + Passed * Way;
    Next += SegmentCells * Way;
  } while (--Tries);
  if (S->Checked == T->NumGains &&
      inClearStretch(S, Next / SegmentCells, Way)) {
    size_t Entry = segmentEntry(S->ClearEnd, Way);
    size_t Passed = Scan(&S->Passes, T->Cells + Entry, Way);
    if (Passed < SegmentCells)
      return Entry + Passed * Way;
  }
  return Scanner->Search(T, S, Next / SegmentCells, Way);
}

#endif // LAMTM_SIMULATE_CORE_SWEEP_H
