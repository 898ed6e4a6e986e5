//===- RepeatRun.h - A run on a tape of repeated blocks ---------*- C++ -*-===//
//
// This is a macro machine on a run-length encoded tape. A repeat is some equal
// blocks in a row, kept as one block and a count:
//
//   1_1_1_1_1_ 11 >1_1_1_      is      (1_)^5  11 >  (1_)^3
//
// The head faces the first block of a repeat. The block behind it counts as
// part of its state, so that stepping back for a moment does no harm. A macro
// step is all that happens until the head leaves those two blocks. If the head
// then has the state that it began with, it will do the same on each block of
// the repeat, and so crosses them all at once.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_SIMULATE_REPEATRUN_H
#define LAMTM_SIMULATE_REPEATRUN_H

#include "Machine/Machine.h"
#include <array>
#include <map>

namespace lamtm {

struct Repeat {
  uint32_t Block;
  uint64_t Count;
};

/// A configuration. Blocks and heads are known by their numbers in a RepeatRun.
struct RepeatTape {
  /// Left and right of the head, from the outside in.
  std::array<std::vector<Repeat>, 2> Sides;
  uint32_t Head = 0;
  int64_t HeadCell = 0;
  uint64_t Steps = 0;
  /// The cells used. The head's own counts only once it has been read.
  uint64_t Cells = 0;

  size_t numRepeats() const { return Sides[0].size() + Sides[1].size(); }
};

/// A macro step that has been made.
struct MacroStepMade {
  uint32_t MacroStep;
  bool Crosses;
  /// The count of the repeat that it met. Zero at the end of the tape.
  uint64_t Count;
};

enum class MacroStepEnd {
  Made,
  /// The run halts, or meets its step limit, before the macro step would end.
  Stops,
  NeedsCells,
  /// The machine is not suited to repeats, or not to these.
  Unsuited,
};

class RepeatRun {
public:
  /// With more repeats than this, a tape is too irregular to gain from them.
  static constexpr size_t MostRepeats = 128;

  RepeatRun(const Rulebook &Rules, unsigned Width)
      : Rules(Rules), Width(Width) {}

  /// Fails if \p Config has too many repeats, or too few cells for each.
  bool load(const Configuration &Config);
  /// Its cells need not include the head's.
  Configuration configuration() const;

  /// Makes a macro step within the limits, and describes it in \p Made.
  MacroStepEnd macroStep(uint64_t MaxSteps, uint64_t MaxCells,
                         MacroStepMade &Made);

  RepeatTape Tape;
  /// The time spent so far, counted in macro steps.
  uint64_t Work = 0;

private:
  /// Stands for a cell that the run has not used.
  static constexpr SymbolID Unused = UINT8_MAX;

  struct HeadState {
    StateID State;
    uint32_t Behind;
    bool FacesRight;

    bool operator<(const HeadState &Other) const {
      return std::tie(State, Behind, FacesRight) <
             std::tie(Other.State, Other.Behind, Other.FacesRight);
    }
  };

  struct MacroStep {
    MacroStepEnd End;
    uint32_t NextHead = 0;
    /// The block that drops out of the head's state, on the side it turns from.
    uint32_t Dropped = 0;
    uint32_t Steps = 0, NewCells = 0;
    int Shift = 0;
  };

  uint32_t blockOf(StringRef Cells);
  uint32_t headOf(HeadState Head);
  MacroStep learnMacroStep(HeadState From, uint32_t Faced);
  void push(bool OnRight, uint32_t Block, uint64_t Count);

  const Rulebook &Rules;
  unsigned Width;
  /// Each has its leftmost cell first. Block 0 is all Unused.
  std::vector<StringRef> Blocks;
  StringMap<uint32_t> BlockNumbers;
  std::vector<HeadState> Heads;
  std::map<HeadState, uint32_t> HeadNumbers;
  std::vector<MacroStep> MacroSteps;
  /// By the head and the block that it faces.
  DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> MacroStepNumbers;
};

} // namespace lamtm

#endif // LAMTM_SIMULATE_REPEATRUN_H
