//===- BringPhase.cpp - Taking cells leftwards ----------------------------===//
//
// A move mirrors CarryPhase: the first cell is carried left to the dock, and
// the way back shifts all between to the right, into its vacancy. So the tape
// never has holes. A copy goes from the last cell, and is written on blank
// tape.
//
// One trip takes the cell `b` past `w`, which is all that lies between:
//
//   a move:   a<wbc     becomes   ab<wc
//   a copy:   cwab>c    becomes   bcwa>bc
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

StateID BringPhase::moveCell() {
  return B.state("bring.take", [this](Row &R) {
    for (char Cell : Sets.Content)
      R.write(Cell, heap::Vacancy, Left, bring(Cell));
    R.go(heap::Tally, Left, All.Fetch.markUpdate());
    R.go(Sets.Way, Left,
         replaceDock("bring.end", heap::Dock, Right, endMove()));
  });
}

/// After the dock, where a flag says if the content was only wanted for its
/// addresses. The dock is then erased with it.
StateID BringPhase::endMove() {
  auto Dock = [this](StringRef Name, char New, StateID Next) {
    return replace(Name, Left, "", heap::Dock, New, Left, Next);
  };
  return B.state("bring.why", [=, this](Row &R) {
    R.go(std::string{flag::Editing, flag::Release}, Left,
         Dock("bring.release", symbol::NewSeparator,
              All.Count.rewindAndScan(Visit::Release)));
    R.go(flag::Retain, Left,
         Dock("bring.retain", symbol::NewSeparator,
              All.Count.rewindAndScan(Visit::Retain)));
    R.go(Sets.Separators + Sets.FrameEnds, Left,
         Dock("bring.head", symbol::Gap, closeGap()));
  });
}

StateID BringPhase::seekCopyMark() {
  return B.state("bring.seek", [this](Row &R) {
    R.go(symbol::CopyMark, Left, copyCell());
    R.skip(passed() + symbol::Blank, Right);
  });
}

StateID BringPhase::copyCell() {
  auto Unmark = [this](StringRef Name, char New, StateID Next) {
    return replace(Name, Right, "", symbol::CopyMark, New, Left, Next);
  };
  return B.state("bring.copy", [=, this](Row &R) {
    for (char Cell : Sets.Content)
      R.write(Cell, symbol::CopyMark, Right,
              Unmark("bring.put." + spell(Cell), Cell, bring(Cell)));
    // What was copied is a slot's value, an argument, or a value in the frame.
    R.go(heap::Value, Right, All.Fetch.endCopy());
    StateID Retain =
        replace("bring.address.flag", Left, flaggedFrame(), symbol::Blank,
                flag::Retain, Stay, closeFromLeft());
    R.go(symbol::Separator, Right,
         Unmark("bring.address", symbol::Gap, Retain));
    R.go(flag::Task, Right,
         Unmark("bring.value", digitOf(Task::None),
                All.Count.rewindAndScan(Visit::Retain)));
  });
}

StateID BringPhase::bring(char Carried) {
  return B.state("bring." + spell(Carried), [=, this](Row &R) {
    R.skip(passed(), Left);
    R.write(heap::Dock, Carried, Right, shiftRight(heap::Dock));
    R.write(heap::Bookmark, Carried, Left, insert(heap::Bookmark));
    R.write(symbol::Blank, Carried, Left, seekCopyMark());
  });
}

StateID BringPhase::shiftRight(char Carried) {
  return B.state("close.shift." + spell(Carried), [=, this](Row &R) {
    for (char Cell : passed())
      R.write(Cell, Carried, Right, shiftRight(Cell));
    R.write(heap::Vacancy, Carried, Right, moveCell());
    R.write(symbol::Gap, Carried, Left, rewindAndResume());
    // The engine takes a family of such states for a shift only if it is whole.
    R.write(heap::Dock, Carried, Right, shiftRight(heap::Dock));
  });
}

StateID BringPhase::closeGap(bool MoveCursor) {
  if (!MoveCursor)
    return rewind("close.rewind", closeFromLeft());
  return replace("close.keep", Left, Sets.Term, symbol::Separator,
                 symbol::Cursor, Left, closeGap());
}

StateID BringPhase::closeFromLeft() {
  return B.state("close.start", [this](Row &R) {
    // A copy ends by closing the gap that its mark leaves.
    R.write(flag::Copying, symbol::Blank, Right, shiftRight(flag::Editing));
    for (char Cell : Sets.Term + Sets.Flags)
      R.write(Cell, symbol::Blank, Right, shiftRight(Cell));
  });
}

StateID BringPhase::replaceDock(StringRef Name, char New, Move Then,
                                StateID Next) {
  return replace(Name, Left, Sets.Way + Sets.Flags, heap::Dock, New, Then,
                 Next);
}
