//===- StorePhase.cpp - Moving an argument to a free slot -----------------===//
//
// Distance is the cost. A term with one reference is soon fetched again, so it
// takes the nearest free slot. A shared one may live long and would block the
// way, so it takes the farthest.
//
// The bookmark is the argument's separator, and the slot's header is the cursor
// until the slot has been named:
//
//   T1^s?@fx|y[-)a:]   becomes   T2^s?|y[^@fx)a:]
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

StateID StorePhase::readTask() {
  return B.state("resume.task", [this](Row &R) {
    R.write(digitOf(Task::Place), digitOf(Task::Store), Right, findFarthest());
    R.write(digitOf(Task::Store), digitOf(Task::NameSlot), Right,
            moveArgument());
    R.go(digitOf(Task::NameSlot), Right,
         All.Address.resumeNaming(symbol::Separator));
    R.go(digitOf(Task::NameUpdate), Right,
         All.Address.resumeNaming(heap::Update));
    R.go(digitOf(Task::Duplicate), Left,
         popTask("share.address.copy", All.Bring.seekCopyMark()));
    R.go(digitOf(Task::RetainValue), Right, All.Fetch.retainValue());
    R.go(digitOf(Task::None), Left, popTask("resume.pop", resume()));
  });
}

StateID StorePhase::findNearest() {
  return B.state("store.near", [this](Row &R) {
    R.write(heap::Free, symbol::Cursor, Left, rewindAndResume());
    R.skip(Sets.Way + Sets.Flags + heap::Bookmark, Right);
    R.go(heap::End, Left, searchBack());
  });
}

StateID StorePhase::findFarthest() {
  return B.state("store.far", [this](Row &R) {
    R.skip(Sets.Way + Sets.Flags + heap::Bookmark, Right);
    R.go(heap::End, Left, searchBack());
  });
}

/// At the far end. If no slot is free, adds one at the near end.
StateID StorePhase::searchBack() {
  return B.state("store.back", [this](Row &R) {
    R.write(heap::Free, symbol::Cursor, Left, rewindAndResume());
    R.skip(Sets.Heap, Left).go(heap::Start, Stay, insert(symbol::Cursor));
  });
}

/// Right of the task. Moves the argument from its last cell, like any other.
StateID StorePhase::moveArgument() {
  StateID Pass = B.state("store.pass", [this](Row &R) {
    R.skip(Sets.Term + heap::Tally, Right);
    R.go(Sets.Separators + Sets.FrameEnds, Left, All.Carry.moveCell());
  });
  return replace("store.seek", Right, flaggedFrame(), heap::Bookmark,
                 heap::Bookmark, Right, Pass);
}
