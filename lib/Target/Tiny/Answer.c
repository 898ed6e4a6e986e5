//===- Answer.c - A tiny machine's answer, in C ---------------------------===//
//
// This follows countTallies() in PostfixBits.cpp, and test/EmitC/decode.test
// compares the two.
//
//===----------------------------------------------------------------------===//

#include "Target/Answer.h"

/// One term of a history.
struct HistoryEntry {
  const char *Bits;
  size_t Size;
  /// Its outermost argument, if that has no lambda round it.
  const char *Argument;
  size_t ArgumentSize;
  /// From the outside in, each argument adds one and each lambda takes one
  /// away. These are the sum, and the least that it is on the way.
  int64_t Gain, Least;
};

/// Reads the term at the start of \p Bits. Its Size is 0 if there is none.
static struct HistoryEntry readEntry(const char *Bits) {
  struct HistoryEntry Entry = {Bits, 0, NULL, 0, 0, 0};
  const char *Rest = Bits, *Argument = NULL;
  size_t Open = 0;
  while (*Rest && !(Open == 1 && !strncmp(Rest, "01", 2))) {
    const char *Token = Rest;
    Rest += *Token == '1' ? strspn(Token, "1") : 1;
    if (!*Rest || (*Token == '0' && !Open))
      return Entry;
    bool Applies = *Rest++ == '1';
    if (*Token == '1') {
      Argument = ++Open == 2 ? Token : Argument;
    } else if ((Open -= Applies) == 1) {
      int Step = Applies ? 1 : -1;
      Entry.Gain += Step;
      Entry.Least = Entry.Least + Step < 0 ? Entry.Least + Step : 0;
      Entry.Argument = Applies ? Argument : NULL;
      Entry.ArgumentSize = Applies ? (size_t)(Token - Argument) : 0;
    }
  }
  Entry.Size = Open == 1 ? (size_t)(Rest - Bits) : 0;
  return Entry;
}

/// The last entry is the program, whose outermost argument is the tally.
static enum Reading countTallies(const struct HistoryEntry *Entries,
                                 size_t Size) {
  const struct HistoryEntry *Program = &Entries[Size - 1];
  uint64_t Count = 0;
  int64_t Waiting = 1;
  while (Size--) {
    const struct HistoryEntry *Entry = &Entries[Size];
    bool IsTally = Entry->Size == Program->ArgumentSize &&
                   !memcmp(Entry->Bits, Program->Argument, Entry->Size);
    if ((IsTally && Waiting != 1) || Waiting + Entry->Least < 0)
      return HasWrongType;
    Count += IsTally;
    Waiting += Entry->Gain;
  }
  return Waiting ? HasWrongType : giveNumber(Count);
}

enum Reading readAnswer(const struct FinalTape *Tape) {
  if (!Tape->IsDone)
    return IsUnreadable;
  if (Tape->Kind != NatAnswer)
    return giveTerm(makeLeaf("halted"));

  // The history is every other cell, from the right end as far as the head.
  char *History = withRoomFor(NULL, 0, 1);
  size_t NumBits = 0, NumEntries = 0;
  for (int64_t Cell = (int64_t)strlen(Tape->Text) - 1; Cell >= Tape->Head;
       Cell -= 2) {
    History[NumBits++] = Cell >= 0 && Tape->Text[Cell] == '1' ? '1' : '0';
    History = withRoomFor(History, NumBits, 1);
  }
  History[NumBits] = 0;

  struct HistoryEntry *Entries = NULL;
  bool IsWhole = NumBits;
  for (size_t Bit = 0; IsWhole && Bit < NumBits; ++NumEntries) {
    Entries = withRoomFor(Entries, NumEntries, sizeof *Entries);
    Entries[NumEntries] = readEntry(History + Bit);
    IsWhole = Entries[NumEntries].Size;
    // One bit joins it to the next.
    Bit += Entries[NumEntries].Size + 1;
  }
  enum Reading Result = IsWhole && Entries[NumEntries - 1].Argument
                            ? countTallies(Entries, NumEntries)
                            : HasWrongType;
  free(Entries);
  free(History);
  return Result;
}
