//===- Answer.c - The answer on a `<(...)>` tape, in C --------------------===//
//
// This follows ClassicTape.cpp and ClassicTarget.cpp, and
// test/EmitC/decode.test compares the two.
//
//===----------------------------------------------------------------------===//

#include "Target/Answer.h"

// expression ::= ('S' | 'K' | 'I' | '(' expression ')')+
static TermID readBrackets(const char *Cells) {
  static const char *const Names[] = {"S", "K", "I"};
  static const char Letters[] = "SKI";
  // What has been read of the innermost open expression, and of the others.
  TermID Inner = 0, *Outer = NULL;
  size_t Depth = 0;
  for (; *Cells; ++Cells) {
    TermID Next = Inner;
    if (*Cells == '(') {
      Outer = withRoomFor(Outer, Depth, sizeof *Outer);
      Outer[Depth++] = Inner;
      Inner = 0;
      continue;
    }
    if (strchr(Letters, *Cells))
      Next = makeLeaf(Names[strchr(Letters, *Cells) - Letters]);
    else if (*Cells == ')' && Depth && Inner)
      Inner = Outer[--Depth];
    else
      break;
    Inner = Inner ? makeApplication(Inner, Next) : Next;
  }
  free(Outer);
  bool Ends = !Depth && *Cells == '>' && !Cells[1 + strspn(Cells + 1, "-_")];
  return Ends ? Inner : 0;
}

static bool isLeafNamed(TermID T, const char *Name) {
  return partsOf(T).Name && !strcmp(partsOf(T).Name, Name);
}

/// A number or a truth value has been applied to K and I.
static enum Reading readProbe(TermID T, enum AnswerKind Kind) {
  if (Kind == BoolAnswer)
    return isLeafNamed(T, "K") || isLeafNamed(T, "I")
               ? giveTruth(isLeafNamed(T, "K"))
               : HasWrongType;
  uint64_t Count = 0;
  for (; isLeafNamed(partsOf(T).Function, "K"); T = partsOf(T).Argument)
    ++Count;
  return isLeafNamed(T, "I") ? giveNumber(Count) : HasWrongType;
}

enum Reading readAnswer(const struct FinalTape *Tape) {
  TermID Value = *Tape->Text == '<' ? readBrackets(Tape->Text + 1) : 0;
  if (Tape->IsStuck || !Value)
    return IsUnreadable;
  return Tape->Kind == SkiAnswer ? giveTerm(Value)
                                 : readProbe(Value, Tape->Kind);
}
