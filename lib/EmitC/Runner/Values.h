//===- Values.h - A runner's result as text -----------------------*- C -*-===//
//
// This follows Syntax/ValueTypes.cpp and the printers that it calls, and
// test/EmitC/decode.test compares the two. A term may be of any depth, so what
// is still to be written is kept on a stack.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_EMITC_RUNNER_VALUES_H
#define LAMTM_EMITC_RUNNER_VALUES_H

#include "Filter.h"
#include "Terms.h"

/// The result.
static struct Output Value = {NULL, 0, true, 0};

static void putByte(uint8_t Byte) {
  Value.Bytes = withRoomFor(Value.Bytes, Value.Size, 1);
  Value.Bytes[Value.Size++] = Byte;
}

static void putText(const char *Text) {
  while (*Text)
    putByte((uint8_t)*Text++);
}

enum Reading giveNumber(uint64_t Number) {
  struct Text Digits;
  sprintf(Digits.Bytes, "%" PRIu64, Number);
  putText(Digits.Bytes);
  return WasRead;
}

enum Reading giveTruth(bool Truth) {
  putText(Truth ? "true" : "false");
  return WasRead;
}

enum Role { AsWhole, AsFunction, AsArgument, AsBody, AsRestOfList };

/// Something still to write: Text, and then T if there is one.
struct Writing {
  const char *Text;
  TermID T;
  enum Role Role;
  /// How many binders stand round T.
  uint32_t Depth;
};

static struct Writing *Writings;
static size_t NumWritings;

static void putLater(const char *Text, TermID T, enum Role Role,
                     uint32_t Depth) {
  Writings = withRoomFor(Writings, NumWritings, sizeof *Writings);
  Writings[NumWritings++] = (struct Writing){Text, T, Role, Depth};
}

/// The names of the atoms that have been written. A binder must not have one.
static const char **Atoms;
static size_t NumAtoms;

static bool isAtom(const char *Name) {
  for (size_t I = 0; I != NumAtoms; ++I)
    if (!strcmp(Atoms[I], Name))
      return true;
  return false;
}

static void putAtom(const char *Name) {
  putText(Name);
  if (isAtom(Name))
    return;
  Atoms = withRoomFor(Atoms, NumAtoms, sizeof *Atoms);
  Atoms[NumAtoms++] = Name;
}

/// `a` to `z`, then `a1` and so on.
static void putBinder(uint32_t Level) {
  enum { Letters = 26 };
  struct Text Name;
  int Size = sprintf(Name.Bytes, "%c%.0u", (int)('a' + Level % Letters),
                     (unsigned)(Level / Letters));
  for (unsigned Try = 1; isAtom(Name.Bytes); ++Try)
    sprintf(Name.Bytes + Size, "_%u", Try);
  putText(Name.Bytes);
}

/// Whether a combinator can touch its neighbours, as in `SK(KI)`.
static bool isSingleLetter(const char *Name) {
  bool IsIota = !strncmp(Name, "\xCE\xB9", 2);
  if (!IsIota && (*Name < 'A' || *Name > 'Z'))
    return false;
  Name += 1 + IsIota;
  return !*Name || !strcmp(Name, "'") || !strcmp(Name, "*");
}

static bool isWord(TermID T) {
  return partsOf(T).Name && !isSingleLetter(partsOf(T).Name);
}

/// What stands between the two halves of the application \p P.
static const char *gapIn(struct TermParts P, enum AnswerKind Kind) {
  TermID Before = partsOf(P.Function).Argument;
  return Kind != SkiAnswer || isWord(P.Argument) ||
                 isWord(Before ? Before : P.Function)
             ? " "
             : "";
}

static bool isLiteral(TermID T, enum AnswerKind Kind) {
  return Kind == AutoAnswer && (partsOf(T).IsList || asNumeral(T) >= 0);
}

static void putLiteral(struct Writing W) {
  if (W.Role == AsRestOfList && !headOf(W.T)) {
    putText("]");
  } else if (!partsOf(W.T).IsList || !headOf(W.T)) {
    giveNumber((uint64_t)asNumeral(W.T));
  } else {
    putLater("", tailOf(W.T), AsRestOfList, W.Depth);
    putLater(W.Role == AsRestOfList ? ", " : "[", headOf(W.T), AsWhole,
             W.Depth);
  }
}

static void putPart(struct Writing W, enum AnswerKind Kind) {
  struct TermParts P = partsOf(W.T);
  if ((W.Role == AsArgument && P.Function) ||
      (P.Body && (W.Role == AsArgument || W.Role == AsFunction))) {
    putText("(");
    putLater(")", 0, AsWhole, 0);
  }
  if (P.Body) {
    // Only a lambda that shares its parent's backslash has the role of a body.
    putText(W.Role == AsBody ? "" : "\\");
    putBinder(W.Depth);
    bool Shares =
        Kind == AutoAnswer && partsOf(P.Body).Body && !isLiteral(P.Body, Kind);
    putLater(Shares ? " " : ". ", P.Body, Shares ? AsBody : AsWhole,
             W.Depth + 1);
  } else if (P.Function) {
    putLater(gapIn(P, Kind), P.Argument, AsArgument, W.Depth);
    putLater("", P.Function, AsFunction, W.Depth);
  } else if (P.Name) {
    putAtom(P.Name);
  } else {
    putBinder(W.Depth - P.Free);
  }
}

static void putTerm(TermID T, enum AnswerKind Kind) {
  size_t Start = Value.Size, KnownAtoms = NumAtoms = 0;
  // A binder is written before the atoms in its body, so those take two goes.
  do {
    KnownAtoms = NumAtoms;
    Value.Size = Start;
    for (putLater("", T, AsWhole, 0); NumWritings;) {
      struct Writing W = Writings[--NumWritings];
      putText(W.Text);
      if (isLiteral(W.T, Kind))
        putLiteral(W);
      else if (W.T)
        putPart(W, Kind);
    }
  } while (KnownAtoms != NumAtoms);
}

/// Bit 0 is true.
static bool putBits(TermID T) {
  if (!partsOf(T).IsList)
    return false;
  for (; headOf(T) && asTruth(headOf(T)) >= 0; T = tailOf(T))
    putText(asTruth(headOf(T)) ? "0" : "1");
  return !headOf(T);
}

static void putQuotedByte(uint8_t Byte) {
  static const char Escaped[] = "\n\t\r\\\"", Letters[] = "ntr\\\"";
  struct Text T;
  if (Byte && strchr(Escaped, Byte))
    sprintf(T.Bytes, "\\%c", Letters[strchr(Escaped, Byte) - Escaped]);
  else
    sprintf(T.Bytes, Byte >= ' ' && Byte <= '~' ? "%c" : "\\x%02X", Byte);
  putText(T.Bytes);
}

static bool putString(TermID T, bool Quoted) {
  if (!partsOf(T).IsList)
    return false;
  putText(Quoted ? "\"" : "");
  for (; headOf(T); T = tailOf(T)) {
    size_t Start = Value.Size;
    if (!putBits(headOf(T)) || Value.Size - Start != 8)
      return false;
    uint8_t Byte = 0;
    for (size_t I = Start; I != Value.Size; ++I)
      Byte = (uint8_t)(2 * Byte + (Value.Bytes[I] == '1'));
    Value.Size = Start;
    (Quoted ? putQuotedByte : putByte)(Byte);
  }
  putText(Quoted ? "\"" : "");
  return true;
}

/// Writes \p T as \p Depth lists of the machine's kind, or returns false.
static bool putValue(TermID T, unsigned Depth) {
  enum AnswerKind Kind = LamtmMachine.Decoding->Kind;
  if (Depth) {
    if (!partsOf(T).IsList)
      return false;
    putText("[");
    for (; headOf(T) && putValue(headOf(T), Depth - 1); T = tailOf(T))
      putText(headOf(tailOf(T)) ? ", " : "");
    putText("]");
    return !headOf(T);
  }
  if (Kind == NatAnswer) {
    // `\f. f` is 1 up to eta.
    int64_t Number = isVariable(partsOf(T).Body, 0) ? 1 : asNumeral(T);
    return Number >= 0 && giveNumber((uint64_t)Number) == WasRead;
  }
  if (Kind == BoolAnswer)
    return asTruth(T) >= 0 && giveTruth(asTruth(T)) == WasRead;
  if (Kind == BitsAnswer)
    return putBits(T);
  if (Kind == StringAnswer)
    return putString(T, LamtmMachine.Decoding->ListDepth);
  putTerm(T, Kind);
  return true;
}

enum Reading giveTerm(TermID NormalForm) {
  const struct Decoding *D = LamtmMachine.Decoding;
  if (!NormalForm)
    return IsUnreadable;
  if (!putValue(NormalForm, D->ListDepth))
    return HasWrongType;
  if (D->Kind == AutoAnswer && !D->ListDepth && asTruth(NormalForm) >= 0)
    putText(asTruth(NormalForm) ? "  -- true" : "  -- false, nil");
  return WasRead;
}

#endif // LAMTM_EMITC_RUNNER_VALUES_H
