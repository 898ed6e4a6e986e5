//===- Arguments.h - A runner's command line and tape -------------*- C -*-===//

#ifndef LAMTM_EMITC_RUNNER_ARGUMENTS_H
#define LAMTM_EMITC_RUNNER_ARGUMENTS_H

#include "Runner.h"
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#if defined(__unix__) || defined(__APPLE__)
#include <unistd.h>
#endif

enum ExitStatus { ExitDone, ExitMismatch, ExitBadInput, ExitLimit, ExitStuck };

static const char Usage[] =
    "usage: %s [TAPE] [--decode] [--max-steps=N] [--max-cells=N] [--json]\n\n"
    "Runs one Turing machine and prints its final tape.%s\n\n"
    "  TAPE           The starting tape, or - to read it from standard input\n"
    "                 (default: the machine's own, or - if it needs one)\n"
    "  --decode       Print the value that the final tape stands for\n"
    "  --max-steps=N  Stop after N steps, such as 5000 or 1e11\n"
    "  --max-cells=N  Stop before using over N cells (default 1e9)\n"
    "  --json         Print one JSON object with the tape and the counts\n";

static const char FilterUsage[] =
    " But without a TAPE, this\n"
    "one is a filter from standard input to standard output.";

static const char *ProgramName = "machine";

/// The signal that has stopped the run, if any.
static volatile sig_atomic_t Interrupted;

static bool onTerminal(void) {
#if defined(__unix__) || defined(__APPLE__)
  return isatty(0) || isatty(2);
#else
  return false;
#endif
}

static void fail(enum ExitStatus Status, const char *Format, ...) {
  va_list Arguments;
  va_start(Arguments, Format);
  fprintf(stderr, "%s: error: ", ProgramName);
  vfprintf(stderr, Format, Arguments);
  fputc('\n', stderr);
  va_end(Arguments);
  // Only that stops a shell's loop. Elsewhere a script may rely on the status.
  if (Interrupted == SIGINT && onTerminal())
    raise(SIGINT);
  exit((int)Status);
}

struct Text {
  char Bytes[40];
};

static struct Text withCommas(uint64_t Number) {
  if (Number < 1000) {
    struct Text T;
    sprintf(T.Bytes, "%u", (unsigned)Number);
    return T;
  }
  struct Text T = withCommas(Number / 1000);
  sprintf(T.Bytes + strlen(T.Bytes), ",%03u", (unsigned)(Number % 1000));
  return T;
}

/// `1 step` or `1,000 steps`.
static struct Text countOf(uint64_t Number, const char *Noun) {
  struct Text T = withCommas(Number);
  sprintf(T.Bytes + strlen(T.Bytes), " %.8s%s", Noun, Number == 1 ? "" : "s");
  return T;
}

/// Resizes a block of memory, or fails.
static void *resize(void *Block, size_t Size) {
  Block = realloc(Block, Size);
  if (!Block)
    fail(ExitLimit, "out of memory for the tape");
  return Block;
}

static bool isDigit(char C) { return C >= '0' && C <= '9'; }

static bool appendDigit(uint64_t *Number, unsigned Digit) {
  bool Fits = *Number <= (UINT64_MAX - Digit) / 10;
  *Number = *Number * 10 + Digit;
  return Fits;
}

// count = digits ["." digits] ["e" digits], with "," or "_" among the digits
static uint64_t parseCount(const char *Flag, const char *Text) {
  const char *C = Text;
  uint64_t Count = 0;
  bool Valid = isDigit(*C), Fraction = false;
  long Power = 0;
  for (; isDigit(*C) || *C == ',' || *C == '_' || (*C == '.' && !Fraction);
       ++C) {
    Fraction |= *C == '.';
    if (!isDigit(*C))
      continue;
    Valid &= appendDigit(&Count, (unsigned)(*C - '0'));
    Power -= Fraction;
  }
  if ((*C == 'e' || *C == 'E') && isDigit(C[1 + (C[1] == '+')])) {
    char *End;
    long Exponent = strtol(C + 1, &End, 10);
    Power += Exponent < 100 ? Exponent : 100;
    C = End;
  }
  for (; Power < 0; ++Power, Count /= 10)
    Valid &= Count % 10 == 0;
  for (; Power > 0; --Power)
    Valid &= appendDigit(&Count, 0);
  if (!Valid || *C)
    fail(ExitBadInput,
         "%s: '%s' is not a whole number such as 5000 or 1e11, below 2^64",
         Flag, Text);
  return Count;
}

static struct Text toUTF8(uint32_t Character) {
  struct Text T = {{0}};
  int More = (Character >= 0x80) + (Character >= 0x800) + (Character > 0xFFFF);
  for (int I = More; I; --I, Character >>= 6)
    T.Bytes[I] = (char)(0x80 | (Character & 0x3F));
  T.Bytes[0] = (char)(More ? 0xFF80U >> More | Character : Character);
  return T;
}

enum { NotUTF8 = 0x7FFFFFFF };

/// Takes one character of UTF-8 from before \p End.
static uint32_t takeCharacter(const uint8_t **Text, const uint8_t *End) {
  uint32_t Character = *(*Text)++;
  if (Character < 0x80)
    return Character;
  if (Character < 0xC2 || Character > 0xF4)
    return NotUTF8;
  int More = 1 + (Character >= 0xE0) + (Character >= 0xF0);
  for (Character &= 0x3FU >> More; More; --More) {
    if (*Text == End || (**Text & 0xC0) != 0x80)
      return NotUTF8;
    Character = Character << 6 | (*(*Text)++ & 0x3F);
  }
  return Character;
}

/// Turns UTF-8 into places among \p Characters, in place, and returns how many
/// there are.
static size_t encodeTape(uint8_t *Text, size_t Size, const uint32_t *Characters,
                         uint32_t NumSymbols) {
  size_t Count = 0;
  for (const uint8_t *Next = Text; Next < Text + Size;) {
    uint32_t Character = takeCharacter(&Next, Text + Size), Symbol = 0;
    if (Character == NotUTF8)
      fail(ExitBadInput,
           "character %zu of the tape is not UTF-8; save it as UTF-8",
           Count + 1);
    while (Symbol < NumSymbols && Characters[Symbol] != Character)
      ++Symbol;
    if (Symbol == NumSymbols)
      fail(ExitBadInput,
           Character >= ' ' && Character <= '~'
               ? "character %zu of the tape, '%c', is not a symbol of this "
                 "machine"
               : "character %zu of the tape, U+%04X, is not a symbol of this "
                 "machine",
           Count + 1, (unsigned)Character);
    Text[Count++] = (uint8_t)Symbol;
  }
  return Count;
}

/// All of standard input, or somewhat more than \p Most bytes of it.
static uint8_t *readStandardInput(size_t *Size, uint64_t Most) {
  uint8_t *Bytes = NULL;
  size_t Room = 0;
  *Size = 0;
  do {
    Room += Room / 8 + 4096;
    Bytes = resize(Bytes, Room);
    *Size += fread(Bytes + *Size, 1, Room - *Size, stdin);
  } while (*Size == Room && *Size <= Most);
  if (ferror(stdin))
    fail(ExitBadInput, "cannot read standard input");
  return Bytes;
}

/// Standard input, less a byte-order mark and the last line's ending.
static uint8_t *readTape(size_t *Size) {
  size_t Length;
  uint8_t *Text = readStandardInput(&Length, UINT64_MAX);
  if (Length >= 3 && !memcmp(Text, "\xEF\xBB\xBF", 3))
    memmove(Text, Text + 3, Length -= 3);
  while (Length && (Text[Length - 1] == '\n' || Text[Length - 1] == '\r'))
    --Length;
  *Size = Length;
  return Text;
}

struct Request {
  struct CoreRun Run;
  uint8_t *GivenCells; ///< To be freed.
  bool Json;
  /// Whether the user has set these limits.
  bool LimitsSteps, LimitsCells;
  /// Whether to print the result in place of the tape.
  bool Decodes;
  /// How many bytes of it have been printed.
  uint64_t Printed;
};

static bool isFilter(void) {
  return LamtmMachine.Stream && LamtmMachine.Stream->InputBits;
}

/// Fails for a mistake that the machine itself might not notice.
static void checkInput(const uint8_t *Text, size_t Size) {
  if (!LamtmMachine.Decoding->TakesTape)
    fail(ExitBadInput,
         "a closed program's two-symbol machine takes no other tape");
  if (!LamtmMachine.Decoding->IsFunction)
    return;
  while (Size && Text[Size - 1] == '_')
    --Size;
  for (size_t I = 0; I != Size; ++I)
    if (Text[I] != '0' && Text[I] != '1')
      fail(ExitBadInput, "the tape is malformed: cell %zu is not 0 or 1", I);
  if (isFilter() && Size % LamtmMachine.Stream->InputBits)
    fail(ExitBadInput, "the tape is malformed: it has %s, and a byte takes %u",
         countOf(Size, "cell").Bytes, LamtmMachine.Stream->InputBits);
}

/// Starts on \p Text or, if that is null, on standard input. The tape goes in
/// as the result comes out: in the symbols from before any lowering, if
/// decoded.
static void setTape(struct Request *R, const char *Text) {
  size_t Size = Text ? strlen(Text) : 0;
  uint8_t *Cells =
      Text ? memcpy(resize(NULL, Size + 1), Text, Size + 1) : readTape(&Size);
  if (R->Decodes) {
    const struct Decoding *D = LamtmMachine.Decoding;
    checkInput(Cells, Size);
    Size = encodeTape(Cells, Size, D->Characters, D->NumSymbols);
    Cells = resize(Cells, Size * D->Width + 1);
    for (size_t I = Size; I--;)
      memcpy(Cells + I * D->Width, D->Blocks + Cells[I] * D->Width, D->Width);
    Size *= D->Width;
  } else {
    Size =
        encodeTape(Cells, Size, LamtmMachine.Characters, LamtmRules.NumSymbols);
  }
  if (!Size)
    Cells[Size++] = 0;
  R->Run.Cells = R->GivenCells = Cells;
  R->Run.NumCells = Size;
  R->Run.FirstCell = R->Run.Head = 0;
  R->Run.State = LamtmMachine.FirstState;
  R->Run.Steps = 0;
}

static void noteTape(const char **Tape, const char *Text) {
  if (*Tape)
    fail(ExitBadInput, "'%s' is a second tape; quote a tape with spaces", Text);
  *Tape = Text;
}

/// The value, if \p *Word is `Flag=VALUE`, or is `Flag` with VALUE after it.
static const char *takeValue(char ***Word, const char *Flag) {
  size_t Length = strlen(Flag);
  if (strncmp(**Word, Flag, Length) != 0)
    return NULL;
  if ((**Word)[Length])
    return (**Word)[Length] == '=' ? **Word + Length + 1 : NULL;
  if (!*++*Word)
    fail(ExitBadInput, "%s needs a value", Flag);
  return **Word;
}

static struct Request parseArguments(char **Word) {
  struct Request R = {.Run = LamtmMachine.Run};
  const char *Value, *Tape = NULL;
  bool FromInput = false;
  for (bool Flags = true; *Word; ++Word) {
    if (!Flags || (strncmp(*Word, "--", 2) != 0 && strcmp(*Word, "-h") != 0)) {
      noteTape(&Tape, *Word);
      FromInput = Flags && !strcmp(*Word, "-");
    } else if (!strcmp(*Word, "--")) {
      Flags = false;
    } else if (!strcmp(*Word, "--json")) {
      R.Json = true;
    } else if (!strcmp(*Word, "--decode")) {
      R.Decodes = true;
    } else if (!strcmp(*Word, "--help") || !strcmp(*Word, "-h")) {
      printf(Usage, ProgramName, isFilter() ? FilterUsage : "");
      exit(ExitDone);
    } else if ((Value = takeValue(&Word, "--tape"))) {
      noteTape(&Tape, Value);
    } else if ((Value = takeValue(&Word, "--max-steps"))) {
      R.Run.MaxSteps = parseCount("--max-steps", Value);
      R.LimitsSteps = true;
    } else if ((Value = takeValue(&Word, "--max-cells"))) {
      R.Run.MaxCells = parseCount("--max-cells", Value);
      R.LimitsCells = true;
    } else {
      fail(ExitBadInput,
           "unknown option '%s'; see --help, or put -- before such a tape",
           *Word);
    }
  }
  if (R.Decodes && !LamtmMachine.Decoding)
    fail(ExitBadInput, "there is nothing to decode: this machine was not "
                       "compiled from a program, or only lamtm can read it");
  if (Tape || (LamtmMachine.NeedsTape && !isFilter())) {
    setTape(&R, FromInput ? NULL : Tape);
  } else if (LamtmMachine.Stream) {
    R.Decodes |= isFilter();
    R.Printed = LamtmMachine.Stream->Printed;
  }
  if (!R.Run.MaxCells)
    fail(ExitBadInput, "--max-cells must be at least 1");
  R.Run.StopIfEndless = R.Run.MaxCells >= LamtmMachine.Run.MaxCells;
  return R;
}

#endif // LAMTM_EMITC_RUNNER_ARGUMENTS_H
