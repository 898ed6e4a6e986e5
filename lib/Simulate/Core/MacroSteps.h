//===- MacroSteps.h - Running as a macro machine ------------------*- C -*-===//
//
// A macro machine treats a word of 8 cells as one symbol. A macro step is all
// that happens from the head's entering a word until it leaves. It is worked
// out once, and then replayed from a cache:
//
//   A >11111110   becomes, 15 steps later,   <B 00000001
//
// Where the head would soon turn back, the step takes in the word behind it
// too. A chain is a cycle of macro steps that crosses periodic tape, and is
// replayed without look-ups.
//
// This suits a machine that rewrites as it goes, as a binary counter does. It
// is no help to one that mostly sweeps. EngineTest.cpp checks it.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_MACROSTEPS_H
#define LAMTM_SIMULATE_CORE_MACROSTEPS_H

#include "Stepping.h"

enum {
  TwoWords = 2 * WordCells, ///< The flag in a macro step's key.
  FewestCacheBits = 10,
  /// Flat on the counter.
  MostCacheBits = 16,
  /// A machine may never leave its window.
  LongestMacroStep = 1 << 20,
  /// Flat on the 5-state beaver, as is ChainStreak.
  LongestChain = 12,
  /// How many macro steps must be guessed in a row before a chain is looked
  /// for.
  ChainStreak = 8,
  /// Estimates, from the loads and branches of each.
  MacroStepWork = 2,
  HashWork = 4,
  MissWork = 8
};

enum MacroStepKind {
  OrdinaryMacroStep,
  TurnsBack, ///< A macro step over two words would go further.
  Sweeps     ///< It is part of a sweep or a shift.
};

struct MacroStep {
  /// The row, the head's place in the window, and how many words that has.
  uint64_t Key;
  uint64_t Before[2], After[2];
  /// The one-word macro step that came next last time, which saves hashing.
  struct MacroStep *Successor;
  uint32_t NextRow, Steps;
  int8_t Shift;
  uint8_t Kind;
};

struct MacroStepCache {
  /// Only 2^Bits macro steps are in use, as a short run cannot repay fresh
  /// pages.
  unsigned Bits;
  struct MacroStep MacroSteps[1 << MostCacheBits];
};

/// Each macro step is kept, in both of the pairs that its hash may now lead to.
static void doubleMacroStepCache(struct MacroStepCache *Cache) {
  for (size_t I = (size_t)1 << ++Cache->Bits; --I;)
    Cache->MacroSteps[I] = Cache->MacroSteps[I / 4 * 2 + I % 2];
}

static inline uint64_t macroStepKey(size_t Row, size_t Place, size_t Words) {
  return (uint64_t)Row * 2 * TwoWords + (Words - 1) * TwoWords + Place;
}

/// Fills in \p L by running from \p Place in its window. It stops short of any
/// careful action that cannot be learnt, so it may make no steps at all.
CORE_NOINLINE void recordMacroStep(struct Motion *M, struct MacroStep *L,
                                   size_t Row, size_t Place, size_t Words) {
  struct Table *T = &M->Table;
  uint8_t Window[sizeof L->Before];
  memcpy(Window, L->Before, sizeof Window);
  size_t Head = Place;
  uint32_t Steps = 0, Moves = 0, Swept = 0;
  for (; Head < Words * WordCells && Moves < LongestMacroStep; ++Moves) {
    unsigned Read = Window[Head];
    if (!hasAction(T, Row, Read))
      break;
    struct Action A = T->Actions[Row + Read];
    Steps += A.Steps;
    Swept += (A.Kind == ShiftAction) | ((A.Write == Read) & (A.NextRow == Row));
    Window[Head] = A.Write;
    Head += A.Way;
    Row = A.NextRow;
  }
  memcpy(L->After, Window, sizeof Window);
  L->Successor = L;
  L->NextRow = (uint32_t)Row;
  L->Steps = Steps;
  L->Shift = (int8_t)(Head - Place);
  L->Kind = OrdinaryMacroStep;
  if (Words == 1 && Head >= WordCells && abs(L->Shift) <= WordCells / 2)
    L->Kind = TurnsBack;
  else if (Words == 1 && Swept == Moves && Moves == WordCells)
    L->Kind = Sweeps;
  M->WorkLeft -= MissWork + Moves + Moves / 2;
}

static inline bool isMacroStep(const struct MacroStep *L, uint64_t Key,
                               uint64_t First, uint64_t Second) {
  return L->Key == Key && L->Before[0] == First && L->Before[1] == Second;
}

/// A hash leads to a pair of slots. A new macro step takes the place of the
/// shorter, as a counter's longest take a thousand times as long to record as
/// most.
CORE_INLINE struct MacroStep *findMacroStep(struct Motion *M,
                                            struct MacroStepCache *Cache,
                                            const uint8_t *Window, size_t Row,
                                            size_t Place, size_t Words) {
  uint64_t Key = macroStepKey(Row, Place, Words), First = loadWord(Window);
  uint64_t Second = Words == 2 ? loadWord(Window + WordCells) : 0;
  uint64_t Hash = hashWords(Key, First, Second);
  struct MacroStep *Pair = &Cache->MacroSteps[Hash >> (65 - Cache->Bits) << 1];
  struct MacroStep *L = Pair + !isMacroStep(Pair, Key, First, Second);
  if (CORE_RARELY(!isMacroStep(L, Key, First, Second))) {
    L = Pair + (Pair[1].Steps < Pair[0].Steps);
    L->Key = Key;
    L->Before[0] = First;
    L->Before[1] = Second;
    recordMacroStep(M, L, Row, Place, Words);
  }
  M->WorkLeft -= HashWork;
  return L;
}

/// Macro steps that cross whole words one way, and end in the row that they
/// began in.
struct Chain {
  uint64_t Before[LongestChain], After[LongestChain];
  uint64_t Steps;
  int Words;
};

static bool findChain(const struct MacroStep *First, struct Chain *Chain) {
  Chain->Steps = Chain->Words = 0;
  if (abs(First->Shift) != WordCells || First->Kind != OrdinaryMacroStep)
    return false;
  for (const struct MacroStep *L = First; Chain->Words < LongestChain;
       L = L->Successor) {
    Chain->Before[Chain->Words] = L->Before[0];
    Chain->After[Chain->Words++] = L->After[0];
    Chain->Steps += L->Steps;
    // A successor is only a guess, and may since have been overwritten.
    if (L->Successor->Shift != First->Shift ||
        L->Successor->Key !=
            macroStepKey(L->NextRow, First->Key % WordCells, 1))
      return false;
    if (L->Successor == First)
      return true;
  }
  return false;
}

/// Writes what \p Chains chains leave behind, and moves the head past them.
static void fillChains(struct Motion *M, const struct Chain *Chain,
                       size_t Chains, ptrdiff_t Shift) {
  size_t Size = Chains * Chain->Words * WordCells, Done = 0;
  if (!Size)
    return;
  size_t Low =
      M->Head - M->Head % WordCells - (Shift < 0 ? Size - WordCells : 0);
  uint8_t *Cells = M->Tape.Cells + Low;
  for (int I = 0; I < Chain->Words; ++I, Done += WordCells)
    memcpy(Cells + Done, &Chain->After[Shift > 0 ? I : Chain->Words - 1 - I],
           WordCells);
  repeatCells(Cells, Done, Size);
  forgetSummaries(&M->Tape, Low, Low + Size - 1);
  M->Head += Shift > 0 ? Size : -Size;
}

/// Runs any chain that starts with \p First for as long as the tape repeats.
CORE_NOINLINE void runChains(struct Motion *M, const struct MacroStep *First) {
  struct Chain Chain;
  M->WorkLeft -= MissWork;
  if (First->Key != macroStepKey(M->Row, M->Head % WordCells, 1) ||
      !findChain(First, &Chain))
    return;
  const ptrdiff_t Shift = (ptrdiff_t)First->Shift, Period = Shift * Chain.Words;
  uint8_t *Start = M->Tape.Cells + M->Head - M->Head % WordCells;
  // The tape goes on repeating while it equals itself one period back.
  size_t Alike = 0;
  for (; Alike < (size_t)Chain.Words; ++Alike)
    if (loadWord(Start + (ptrdiff_t)Alike * Shift) != Chain.Before[Alike])
      return;
  for (const uint8_t *Word = Start; loadWord(Word) == loadWord(Word + Period);
       Word += Shift)
    ++Alike;

  uint64_t Chains = Alike / Chain.Words;
  if (Chains > M->StepsLeft / Chain.Steps)
    Chains = M->StepsLeft / Chain.Steps;
  M->StepsLeft -= Chains * Chain.Steps;
  M->WorkLeft -= (int64_t)Alike / 4;
  fillChains(M, &Chain, Chains, Shift);
}

static void stepOnce(struct Motion *M, StepFunction *Step) {
  int64_t WorkLeft = M->WorkLeft;
  M->WorkLeft = 1;
  Step(M);
  M->WorkLeft += WorkLeft - HashWork;
}

/// Makes macro steps until the work is used up or a careful action is next.
/// Returns false if it stopped because the next macro step would pass the step
/// limit.
static bool makeMacroSteps(struct Motion *M, struct MacroStepCache *Cache,
                           StepFunction *Step) {
  struct Tape *T = &M->Tape;
  uint8_t *Cells = T->Cells;
  struct MacroStep *Last = Cache->MacroSteps, *Guess = Last;
  size_t Head = M->Head, Row = M->Row;
  for (unsigned Streak = 0; M->WorkLeft > 0;) {
    size_t Place = Head % WordCells, Word = Head - Place;
    struct MacroStep *L = Guess;
    if (L->Key != macroStepKey(Row, Place, 1) ||
        L->Before[0] != loadWord(Cells + Word)) {
      L = Last->Successor =
          findMacroStep(M, Cache, Cells + Word, Row, Place, 1);
      Streak = 0;
    }
    Last = L;
    if (L->Kind == TurnsBack) {
      Word -= L->Shift < 0 ? WordCells : 0;
      L = findMacroStep(M, Cache, Cells + Word, Row, Head - Word, 2);
      Streak = 0;
    }
    if (!L->Steps || L->Steps > M->StepsLeft)
      return !L->Steps;
    memcpy(Cells + Word, &L->After[0], WordCells);
    forgetSummary(T, Word);
    if (L->Key & TwoWords) {
      memcpy(Cells + Word + WordCells, &L->After[1], WordCells);
      forgetSummary(T, Word + WordCells);
    }
    Guess = Last->Successor;
    M->Head = Head += L->Shift;
    M->Row = Row = L->NextRow;
    M->StepsLeft -= L->Steps;
    M->WorkLeft -= MacroStepWork;

    if (L->Kind == Sweeps)
      stepOnce(M, Step);
    else if (++Streak == ChainStreak)
      runChains(M, Guess);
    else
      continue;
    Head = M->Head;
    Row = M->Row;
  }
  return true;
}

#endif // LAMTM_SIMULATE_CORE_MACROSTEPS_H
