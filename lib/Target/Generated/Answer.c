//===- Answer.c - A generated machine's answer, in C ----------------------===//
//
// This follows GeneratedReader.cpp and TapeCode.cpp, and test/EmitC/decode.test
// compares the two.
//
//===----------------------------------------------------------------------===//

#include "Target/Answer.h"

/// An application or a binder whose end has not been read.
struct OpenPart {
  bool IsBinder;
  /// A binder's number, or an application's function once that is whole.
  size_t Known;
};

struct PrefixReader {
  struct OpenPart *Open;
  size_t NumOpen;
  /// By a binder's number: how many binders stand round its body, or 0 once
  /// that has ended.
  uint32_t *Levels, Depth;
  size_t NumBinders;
  TermID Whole;
};

static void openPart(struct PrefixReader *R, bool IsBinder) {
  R->Open = withRoomFor(R->Open, R->NumOpen, sizeof *R->Open);
  R->Open[R->NumOpen++] =
      (struct OpenPart){IsBinder, IsBinder ? R->NumBinders : 0};
  if (!IsBinder)
    return;
  R->Levels = withRoomFor(R->Levels, R->NumBinders, sizeof *R->Levels);
  R->Levels[R->NumBinders++] = ++R->Depth;
}

/// Closes every part that ends with \p T.
static void closeParts(struct PrefixReader *R, TermID T) {
  for (; R->NumOpen; --R->NumOpen) {
    struct OpenPart *Last = &R->Open[R->NumOpen - 1];
    if (Last->IsBinder) {
      R->Levels[Last->Known] = 0;
      --R->Depth;
      T = makeLambda(T);
    } else if (Last->Known) {
      T = makeApplication((TermID)Last->Known, T);
    } else {
      Last->Known = T;
      return;
    }
  }
  R->Whole = T;
}

/// Reads a variable or a word, and gives the cells after it, or null.
static const char *readLeaf(struct PrefixReader *R, const char *Cells) {
  enum { MostDigits = 40 };
  size_t Digits = strspn(Cells, "01");
  if (Cells[Digits] == 'v' && Digits <= MostDigits) {
    // Bijective binary, with the low digit first.
    uint64_t Number = 0;
    for (size_t I = Digits; I--;)
      Number = 2 * Number + 1 + (Cells[I] == '1');
    if (Number >= R->NumBinders || !R->Levels[Number])
      return NULL;
    closeParts(R, makeVariable(R->Depth - R->Levels[Number]));
    return Cells + Digits + 1;
  }
  for (const struct TapeWord *Word = TapeWords; Word->Cells; ++Word) {
    if (*Word->Cells != *Cells ||
        strncmp(Cells, Word->Cells, strlen(Word->Cells)) != 0)
      continue;
    for (unsigned I = 0; I != Word->Applications; ++I)
      openPart(R, false);
    closeParts(R, Word->Meaning);
    return Cells + strlen(Word->Cells);
  }
  return NULL;
}

// term ::= '@' term term | '\' term | variable | word
static TermID readPrefixCode(const char *Cells) {
  struct PrefixReader R = {NULL, 0, NULL, 0, 0, 0};
  while (Cells && *Cells && !R.Whole)
    if (*Cells == '@' || *Cells == '\\')
      openPart(&R, *Cells++ == '\\');
    else
      Cells = readLeaf(&R, Cells);
  free(R.Open);
  free(R.Levels);
  return Cells && !*Cells ? R.Whole : 0;
}

enum Reading readAnswer(const struct FinalTape *Tape) {
  if (!Tape->IsDone)
    return IsUnreadable;
  size_t Ones = strspn(Tape->Text, "1");
  if (Tape->Kind == NatAnswer)
    return Tape->Text[Ones] ? IsUnreadable : giveNumber(Ones);
  if (Tape->Kind == BoolAnswer)
    return strcmp(Tape->Text, Ones ? "1" : "0") != 0 ? IsUnreadable
                                                     : giveTruth(Ones);
  return giveTerm(readPrefixCode(Tape->Text));
}
