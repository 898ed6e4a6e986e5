//===- UpdatePhase.cpp - Writing a value back to its slot -----------------===//
//
// A value is a head and its arguments, such as `f&x&y`. Any argument that is
// not a small value is stored first, so that every copy shares it.
//
//   f|@gx%|y[-{+:]   becomes   f&1V|y[(@gx+)f&1V:]
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

StateID UpdatePhase::start() {
  return replace("update.flag", Left, Sets.Frame, symbol::Blank, flag::Updating,
                 Right, shareArguments());
}

StateID UpdatePhase::shareArguments() {
  return B.state("update.share", [this](Row &R) {
    StateID Store = All.Share.markArgument("update.argument", Task::Store,
                                           All.Store.findFarthest());
    R.write(Sets.Separators, symbol::NewSeparator, Right,
            All.Share.classify("update.look", R.Self, Store));
    R.skip(Sets.Term, Right).go(heap::Update, Right, findSlot());
  });
}

/// After the update mark. Without an address, it is for the nearest busy slot.
StateID UpdatePhase::findSlot() {
  return B.state("update.slot", [this](Row &R) {
    R.go(plan().Digits, Right, bringAddress());
    R.go(Sets.Separators + Sets.FrameEnds, Right,
         replace("update.nearest", Right, Sets.Way, heap::Busy, symbol::Cursor,
                 Left, storeValue()));
  });
}

/// In the mark's address. Moves it to the left end, to be looked up.
StateID UpdatePhase::bringAddress() {
  StateID Take =
      replace("update.address.mark", Right, Sets.Content, heap::Update,
              heap::Update, Right, All.Bring.moveCell());
  StateID Return = B.state("update.address.return", [=](Row &R) {
    R.skip(flag::Retain, Right).go(flag::Updating, Right, Take);
  });
  StateID Dock = replace("update.address.dock", Left, "", symbol::Blank,
                         heap::Dock, Right, Return);
  StateID Flag = replace("update.address.flag", Left, flaggedFrame(),
                         symbol::Blank, flag::Retain, Left, Dock);
  // Only a plain separator ends what is brought.
  return B.state("update.address", [=, this](Row &R) {
    R.skip(Sets.Term, Right).go(Sets.FrameEnds, Left, Flag);
    R.write(Sets.Separators, symbol::Separator, Left, Flag);
  });
}

StateID UpdatePhase::storeValue() {
  StateID Move = replace("update.pass", Right, Sets.Content, heap::Update,
                         heap::Update, Left, All.Carry.moveCell());
  // A lookup leaves its flags behind.
  return rewind("update.rewind", B.state("update.erase", [=](Row &R) {
    R.write(std::string{flag::Retain, symbol::NewSeparator}, symbol::Blank,
            Right, R.Self);
    R.go(flag::Updating, Right, Move);
  }));
}

StateID UpdatePhase::finish() {
  StateID Copy = replace("update.copy", Right, Sets.Content, heap::Tally,
                         symbol::CopyMark, Left, All.Bring.copyCell());
  StateID Header = replace("update.header", Right, Sets.Way, symbol::Cursor,
                           heap::Value, Right, Copy);
  return replace("update.end", Right, "", heap::Update, symbol::Cursor, Right,
                 Header);
}
