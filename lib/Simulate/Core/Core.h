//===- Core.h - The fast engine's interface -----------------------*- C -*-===//
//
// The fast engine is plain C99, so that the same code serves lamtm itself and
// every runner that it emits.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_CORE_CORE_H
#define LAMTM_SIMULATE_CORE_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum CoreMove { CoreLeft = -1, CoreStay = 0, CoreRight = 1, CoreHalt = 2 };

/// As the symbol to write: the one that was read.
enum { CoreKeep = -1 };

/// What a state does on each of the symbols from First to Last. The blank is 0.
struct CoreRule {
  uint8_t First, Last;
  int16_t Write;
  int8_t Move;
  uint32_t Next;
};

struct CoreRulebook {
  uint32_t NumStates, NumSymbols;
  /// State S has the rules from FirstRule[S] up to FirstRule[S + 1].
  const uint32_t *FirstRule;
  const struct CoreRule *Rules;
};

/// A proof that a machine never halts: it makes the same Period steps for ever.
struct CoreCycle {
  uint64_t Period; ///< Zero if there is no proof.
  /// How far each period moves the head, and all that it will read again.
  int64_t Shift;
  /// Whether each period leaves more cells behind that are not blank.
  bool Grows;
  /// A step count at which a period ends. If the cycle shifts, the head is then
  /// on a new cell, and all but the outermost LiveCells are left behind.
  uint64_t Step, LiveCells;
};

struct CoreRun {
  const uint8_t *Cells;
  size_t NumCells;
  int64_t FirstCell, Head;
  uint32_t State;
  uint64_t Steps, MaxSteps, MaxCells;
  /// Whether to stop a cycle that shifts, unless the step limit comes first.
  bool StopIfEndless;
  /// Whether to overlook a cycle that Grows, as the tape may be endless output.
  bool AllowsGrowth;
  /// For tests: whether to change the form of the tape at random.
  bool Restless;
  struct CoreCycle Cycle;
};

/// What a state does on one symbol. Move is CoreHalt for a halt or no rule.
struct CoreStep {
  uint32_t Next;
  uint8_t Write;
  int8_t Move;
};

typedef struct CoreStep CoreStepper(void *Rules, uint32_t State, uint8_t Read);

/// When a run next looks for a cycle, and for how long: see Cycles.h.
struct CoreWatch {
  uint64_t NextStep, Work, NextWork;
  /// The step count when the run last paused, by which a run that goes on from
  /// there is known.
  uint64_t LastStep;
};

enum CorePath { CorePortable, CoreAVX2, CoreAVX512 };

/// The methods of the fast engine, as the bits of a set.
enum CoreMethod {
  CoreSweeps = 1 << 0,
  CoreSummaries = 1 << 1,
  CoreWalks = 1 << 2,
  CoreShifts = 1 << 3,
  CoreCopyLoops = 1 << 4,
  CoreMemoisation = 1 << 5,
  CoreMacroSteps = 1 << 6,
  CoreBlocks = 1 << 7,
  CoreRunLength = 1 << 8,
  CoreInduction = 1 << 9
};

enum CoreStatus {
  CoreHaltMove,
  CoreNoRule,
  CoreStepLimit,
  CoreCellLimit,
  CoreNeverHalts,
  CoreOutOfMemory,
  CoreRunning
};

struct Core;

struct CoreInterface {
  /// The widest path that the processor has and $LAMTM_VECTOR allows.
  enum CorePath (*DefaultPath)(void);
  /// The methods that $LAMTM_WITHOUT names.
  unsigned (*MethodsOff)(void);
  /// Returns null for lack of memory. The rules must outlive the core.
  struct Core *(*Create)(const struct CoreRulebook *, enum CorePath,
                         unsigned MethodsOff);
  void (*Destroy)(struct Core *);
  /// Copies a run whose head is on one of its cells. False for lack of memory.
  bool (*Start)(struct Core *, const struct CoreRun *);
  /// Works for a millisecond or so.
  enum CoreStatus (*Advance)(struct Core *);
  /// The run as it stands, but for its Cells, which are null.
  struct CoreRun (*Count)(const struct Core *);
  /// The same with the cells, which last until the next call. This may take
  /// time in proportion to their number.
  struct CoreRun (*View)(struct Core *);
  /// Ends the run, and gives just its cells to the caller, who must free them.
  uint8_t *(*TakeCells)(struct Core *);

  /// For another engine to prove cycles as this one does. StartWatch readies a
  /// watch, which may be all zeros, for a run that has made some steps.
  void (*StartWatch)(struct CoreWatch *, uint64_t Steps);
  /// Call it at NextStep, and when Work has reached NextWork. It may set the
  /// run's Cycle, and says whether the run should then stop.
  bool (*Watch)(struct CoreWatch *, struct CoreRun *, CoreStepper *,
                void *Rules);

  /// Whether a run can reach no halting move and no missing rule.
  bool (*CannotHalt)(const struct CoreRulebook *, const struct CoreRun *);
};

#ifdef __cplusplus
extern "C" const struct CoreInterface LamtmCore;
#else
extern const struct CoreInterface LamtmCore;
#endif

#endif // LAMTM_SIMULATE_CORE_CORE_H
