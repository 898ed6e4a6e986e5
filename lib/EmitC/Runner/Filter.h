//===- Filter.h - A runner's standard input and output ------------*- C -*-===//
//
// This follows Driver/Filter.cpp and Target/Stream.cpp, and the tests compare
// the two.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_EMITC_RUNNER_FILTER_H
#define LAMTM_EMITC_RUNNER_FILTER_H

#include "Arguments.h"

/// Writes standard input after whatever input the machine came with.
static void addInput(struct Request *R) {
  const struct Stream *F = LamtmMachine.Stream;
  size_t Size, PerByte = F->InputBits * F->Width;
  uint8_t *Bytes = readStandardInput(&Size, R->Run.MaxCells / PerByte);
  if (Size > R->Run.MaxCells / PerByte)
    fail(ExitLimit,
         "the input takes more than the limit of %s; --max-cells raises it",
         countOf(R->Run.MaxCells, "cell").Bytes);

  size_t Own = R->Run.NumCells;
  while (Own && !R->Run.Cells[Own - 1])
    --Own;
  size_t Count = (Own + F->Width - 1) / F->Width * F->Width;
  uint8_t *Cells = resize(NULL, Count + Size * PerByte + 1);
  memset(Cells, 0, Count + 1);
  memcpy(Cells, R->Run.Cells, Own);
  for (size_t I = 0; I < Size; ++I)
    for (unsigned Bit = F->InputBits; Bit--; Count += F->Width)
      memcpy(Cells + Count, F->Digits[Bytes[I] >> Bit & 1], F->Width);
  free(Bytes);
  R->Run.Cells = R->GivenCells = Cells;
  R->Run.NumCells = Count ? Count : 1;
}

/// Whether \p Block is on the tape from cell \p First on.
static bool blockIs(const struct CoreRun *Run, int64_t First,
                    const uint8_t *Block, size_t Width) {
  for (size_t I = 0; I < Width; ++I) {
    uint64_t Offset = (uint64_t)(First - Run->FirstCell) + I;
    if (Block[I] != (Offset < Run->NumCells ? Run->Cells[Offset] : 0))
      return false;
  }
  return true;
}

/// As blockIs(), but false for a block that may be half written.
static bool surelyIs(const struct CoreRun *Run, bool Halted, int64_t First,
                     const uint8_t *Block) {
  int64_t Width = (int64_t)LamtmMachine.Stream->Width;
  bool Settled = Halted || Width == 1 || Run->Head < First - Width ||
                 Run->Head >= First + 2 * Width;
  return Block && Settled && blockIs(Run, First, Block, (size_t)Width);
}

/// The digit that stands at cell \p First, or -1.
static int digitAt(const struct CoreRun *Run, bool Halted, int64_t First) {
  for (int Digit = 0; Digit < 2; ++Digit)
    if (surelyIs(Run, Halted, First, LamtmMachine.Stream->Digits[Digit]))
      return Digit;
  return -1;
}

static bool isDone(const struct CoreRun *Run) {
  return !strcmp(LamtmMachine.States[Run->State].Name, "done");
}

/// The cell on which the output starts, or one past the tape.
static int64_t findOutput(const struct CoreRun *Run, bool Halted) {
  const struct Stream *F = LamtmMachine.Stream;
  int64_t Width = (int64_t)F->Width;
  int64_t Cell = (Run->FirstCell / Width - 1) * Width;
  bool Finished = Halted && isDone(Run);
  for (; Cell < Run->FirstCell + (int64_t)Run->NumCells; Cell += Width) {
    if (Finished && digitAt(Run, Halted, Cell) >= 0)
      break;
    if (!Finished && surelyIs(Run, Halted, Cell, F->Mark))
      return Cell + Width;
  }
  return Cell;
}

struct Output {
  uint8_t *Bytes;
  size_t Size;
  /// Whether it could end here, and with what exit status.
  bool Whole;
  int Status;
};

/// The output so far. It lasts until the next call.
static struct Output *readOutput(const struct CoreRun *Run, bool Halted) {
  const struct Stream *F = LamtmMachine.Stream;
  static struct Output Out;
  Out.Bytes = resize(Out.Bytes, Run->NumCells / F->OutputBits + 1);
  Out.Size = 0;
  unsigned Number = 0, Bits = 0;
  int64_t Cell = findOutput(Run, Halted);
  for (int Digit; (Digit = digitAt(Run, Halted, Cell)) >= 0;
       Cell += (int64_t)F->Width) {
    Number = Number << 1 | (unsigned)Digit;
    if (++Bits < F->OutputBits)
      continue;
    if (Number > UINT8_MAX)
      break;
    Out.Bytes[Out.Size++] = (uint8_t)(Bits == 1 ? '0' + Number : Number);
    Number = Bits = 0;
  }
  Out.Whole = F->OutputBits > 8 ? Number > UINT8_MAX : !Bits;
  Out.Status = (int)(Number & UINT8_MAX);
  return &Out;
}

#endif // LAMTM_EMITC_RUNNER_FILTER_H
