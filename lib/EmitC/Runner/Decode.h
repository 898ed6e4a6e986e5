//===- Decode.h - What a runner's final tape means ----------------*- C -*-===//
//
// This follows TypedMachine::result(): it undoes any lowering, and then asks
// the design's reader, or else gives the tapes.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_EMITC_RUNNER_DECODE_H
#define LAMTM_EMITC_RUNNER_DECODE_H

#include "Values.h"

/// The symbol that the cells from \p First on stand for, or -1.
static int symbolAt(const struct CoreRun *Run, int64_t First) {
  const struct Decoding *D = LamtmMachine.Decoding;
  for (uint32_t Symbol = 0; Symbol != D->NumSymbols; ++Symbol)
    if (blockIs(Run, First, D->Blocks + Symbol * D->Width, D->Width))
      return (int)Symbol;
  return -1;
}

/// The characters that a tape stands for, without its outer blanks.
struct RaisedTape {
  uint32_t *Characters;
  size_t Size;
  int64_t Head;
};

static struct RaisedTape raiseTape(const struct CoreRun *Run) {
  const struct Decoding *D = LamtmMachine.Decoding;
  int64_t Width = (int64_t)D->Width;
  int64_t Cell = (Run->FirstCell / Width - 1) * Width;
  while (Cell < Run->FirstCell + (int64_t)Run->NumCells && !symbolAt(Run, Cell))
    Cell += Width;
  struct RaisedTape Tape = {NULL, 0, (Run->Head - Cell) / Width};
  for (size_t I = 0; Cell < Run->FirstCell + (int64_t)Run->NumCells;
       Cell += Width) {
    int Symbol = symbolAt(Run, Cell);
    if (Symbol < 0)
      fail(ExitBadInput, "the block at cell %" PRId64 " stands for no symbol",
           Cell);
    Tape.Characters = withRoomFor(Tape.Characters, I, sizeof(uint32_t));
    Tape.Characters[I++] = D->Meanings[Symbol];
    Tape.Size = Symbol ? I : Tape.Size;
  }
  return Tape;
}

/// Writes the tapes that lie side by side in \p Tape, the last first.
static void putTapes(struct RaisedTape Tape) {
  const struct Decoding *D = LamtmMachine.Decoding;
  size_t End = Tape.Size;
  for (unsigned Number = 0; Number != D->NumTapes; ++Number) {
    size_t Begin = End, Kept = Value.Size + !!Number, Start = Kept;
    while (Begin && Tape.Characters[Begin - 1] != EndOfTape)
      --Begin;
    putText(Number ? "\n" : "");
    for (size_t I = Begin; I != End; ++I) {
      uint32_t Character = Tape.Characters[I];
      bool IsBlank = Character == D->Meanings[0];
      if (Character != NoCell && !(IsBlank && Value.Size == Start))
        putText(toUTF8(Character).Bytes);
      Kept = IsBlank || Character == NoCell ? Kept : Value.Size;
    }
    Value.Size = Kept;
    End = Begin - !!Begin;
  }
}

/// Sets Value from \p End, on which the machine has stopped.
static enum Reading decodeTape(const struct CoreRun *End, bool IsStuck) {
  const struct Decoding *D = LamtmMachine.Decoding;
  struct RaisedTape Tape = raiseTape(End);
  enum Reading Result = WasRead;
  if (D->ReadAnswer) {
    char *Text = resize(NULL, Tape.Size + 1);
    for (size_t I = 0; I != Tape.Size; ++I)
      Text[I] = (char)(Tape.Characters[I] < 0x80 ? Tape.Characters[I] : '?');
    Text[Tape.Size] = 0;
    for (const struct TermParts *P = D->Terms; P->Name || P->Function; ++P)
      addTerm(*P);
    Result =
        D->ReadAnswer(&(struct FinalTape){Text, Tape.Head, isDone(End), IsStuck,
                                          D->ListDepth ? ListAnswer : D->Kind});
    free(Text);
  } else {
    putTapes(Tape);
  }
  free(Tape.Characters);
  if (Result != WasRead)
    Value.Size = 0;
  return Result;
}

#endif // LAMTM_EMITC_RUNNER_DECODE_H
