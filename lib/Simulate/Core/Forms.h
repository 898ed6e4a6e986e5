//===- Forms.h - Choosing between cells and blocks ----------------*- C -*-===//
//
// A run begins on cells. Now and then its pace is weighed. On cells it may then
// try blocks; on blocks it comes back if they have been slower than cells were.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_FORMS_H
#define LAMTM_SIMULATE_CORE_FORMS_H

#include "Blocks.h"
#include "Width.h"

enum {
  /// The least work between weighings. They are also at least a unit for each
  /// cell apart, which pays for changing form. Flat on gcd.
  WeighingWork = 1 << 18,
  /// On fact 6 with --binary, 2e8 steps take as long with a quarter, and 1.4
  /// times as long with four times.
  FirstBlockTrial = 1 << 20,
  /// Blocks are not tried while cells have this pace. Flat on the same.
  GoodCellPace = 256
};

struct Forms {
  /// Its head, state and steps are up to date in every form.
  struct CellRun Cells;
  struct BlockRun Blocks;
  /// The steps and the work at the last weighing.
  uint64_t WeighedSteps, WeighedWork;
  /// The work before which blocks are not tried again.
  uint64_t NextBlockTrial;
  double CellPace;
};

/// Brings the cells up to date, and stays in the same form.
static void refreshCells(struct Forms *F) {
  if (F->Blocks.Active)
    unpackBlocks(&F->Blocks, &F->Cells, SIZE_MAX);
}

static void returnToCells(struct Forms *F) {
  if (F->Blocks.Active)
    leaveBlocks(&F->Blocks, &F->Cells, false);
}

static void beginWeighing(struct Forms *F, uint64_t Steps, uint64_t Work) {
  F->WeighedSteps = Steps;
  F->WeighedWork = Work;
}

static void startForms(struct Forms *F, uint64_t Steps, uint64_t Work) {
  F->Blocks.Active = false;
  beginWeighing(F, Steps, Work);
  F->NextBlockTrial = Work + FirstBlockTrial;
}

static inline bool fitsBlocks(const struct Forms *F) {
  return F->Cells.Level.Motion.Table.Rules.NumSymbols <= 1 << BitsPerCell;
}

static enum CoreStatus tryBlocks(struct Forms *F) {
  struct Sample Sample;
  enum CoreStatus Status = takeSample(&F->Cells, &Sample);
  unsigned Width = Status == CoreRunning ? chooseWidth(&Sample) : 1;
  if (Width == 1)
    return Status;
  return enterBlocks(&F->Blocks, &F->Cells, Width,
                     chooseBorder(&F->Cells, &Sample, (int)Width));
}

static enum CoreStatus weighForms(struct Forms *F, uint64_t Steps,
                                  uint64_t Work) {
  const struct Motion *M = &F->Cells.Level.Motion;
  const uint64_t Spent = Work - F->WeighedWork;
  if (Spent < WeighingWork + (M->Tape.End - M->Tape.Begin) + Work / 64)
    return CoreRunning;
  const double Pace = (double)(Steps - F->WeighedSteps) / (double)Spent;
  beginWeighing(F, Steps, Work);

  if (F->Blocks.Active) {
    if (Pace < F->CellPace)
      returnToCells(F);
    return CoreRunning;
  }
  F->CellPace = Pace;
  if (!mayUse(&M->Table, CoreBlocks) || Work < F->NextBlockTrial ||
      Pace >= GoodCellPace || !fitsBlocks(F))
    return CoreRunning;
  F->NextBlockTrial = 2 * Work;
  return tryBlocks(F);
}

/// For tests: changes form at random.
static enum CoreStatus changeForms(struct Forms *F, uint64_t Work) {
  uint64_t Chance = hashWords(Work, 0, 0) >> 32;
  if (Work < F->WeighedWork)
    return CoreRunning;
  F->WeighedWork = Work + Chance % SliceWork;
  if (F->Blocks.Active || !fitsBlocks(F)) {
    returnToCells(F);
    return CoreRunning;
  }
  if (Chance % 4 == 0)
    return tryBlocks(F);
  return enterBlocks(&F->Blocks, &F->Cells, 2 + Chance % 5, (int64_t)Chance);
}

/// Runs one slice in the present form, and adds to \p Work.
static enum CoreStatus runSlice(struct Forms *F, uint64_t *Work) {
  struct Motion *M = &F->Cells.Level.Motion;
  const bool OnBlocks = F->Blocks.Active;
  const uint64_t StepsLeft = M->StepsLeft;
  struct Level *L = OnBlocks ? &F->Blocks.Level : &F->Cells.Level;
  beginSlice(L);
  enum CoreStatus Status =
      OnBlocks ? runOnBlocks(&F->Blocks, &F->Cells) : runOnCells(&F->Cells);
  if (OnBlocks == F->Blocks.Active)
    *Work += endSlice(L, StepsLeft - M->StepsLeft);
  return Status;
}

#endif // LAMTM_SIMULATE_CORE_FORMS_H
