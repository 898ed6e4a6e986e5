//===- Answer.h - Reading an answer in an emitted program ---------*- C -*-===//
//
// An emitted program has no TapeReader, so each design also says in C how its
// final tape is read, in a file Answer.c. This is what that file may use.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_ANSWER_H
#define LAMTM_TARGET_ANSWER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/// As ValueKind. A list, of any kind, is a ListAnswer.
enum AnswerKind {
  AutoAnswer,
  TermAnswer,
  SkiAnswer,
  NatAnswer,
  BoolAnswer,
  BitsAnswer,
  StringAnswer,
  ListAnswer
};

/// The tape on which a machine has stopped, as it would be before any lowering.
struct FinalTape {
  /// Without its outer blanks, and with `?` for what is not ASCII.
  const char *Text;
  /// The head's place in Text, which it may be outside.
  int64_t Head;
  /// Whether the state is `done`, and whether it lacked a rule among others.
  bool IsDone, IsStuck;
  enum AnswerKind Kind;
};

/// A term, by its number. Zero is none.
typedef uint32_t TermID;

/// A leaf has a Name, an application a Function and an Argument, and a lambda a
/// Body. A variable has none of them.
struct TermParts {
  const char *Name;
  TermID Function, Argument, Body;
  /// How many binders it needs round it. For a variable, its index plus one.
  uint32_t Free;
  /// Whether it is a list that ends in nil.
  bool IsList;
};

/// Cells that stand for a term, and for so many applications before it.
struct TapeWord {
  const char *Cells;
  unsigned Applications;
  TermID Meaning;
};

/// Those of ReaderInC::Words, and then one with null Cells.
extern const struct TapeWord TapeWords[];

struct TermParts partsOf(TermID T);
TermID makeLeaf(const char *Name);
TermID makeVariable(uint32_t Index);
TermID makeLambda(TermID Body);
TermID makeApplication(TermID Function, TermID Argument);

/// Makes room for item number \p Count in a growing array, which starts null.
void *withRoomFor(void *Items, size_t Count, size_t ItemSize);

enum Reading { WasRead, HasWrongType, IsUnreadable };

/// Each of these makes its argument the program's result.
enum Reading giveNumber(uint64_t Number);
enum Reading giveTruth(bool Truth);
enum Reading giveTerm(TermID NormalForm);

/// What a design defines. Bits that follow an output mark are read without it.
enum Reading readAnswer(const struct FinalTape *Tape);

#endif // LAMTM_TARGET_ANSWER_H
