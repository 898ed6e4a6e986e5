//===- CarryPhase.cpp - Taking cells to the cursor ------------------------===//
//
// A cell is moved or copied in one round trip: it is carried right to the
// cursor, and the way back shifts the frame left to make room for it.
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

StateID CarryPhase::carry(char Carried) {
  return B.seek("carry." + spell(Carried), Right,
                Machine.Heap ? Sets.Way : Sets.Term + symbol::Separator,
                std::string(1, symbol::Cursor), insert(Carried));
}

StateID CarryPhase::moveCell() {
  return B.state("move.take", [this](Row &R) {
    for (char Cell : Machine.Heap ? Sets.Content + heap::Tally : Sets.Term)
      R.write(Cell, symbol::Gap, Right, carry(Cell));
    R.write(symbol::Separator, symbol::Gap, Left, All.Shift.closeGap());
    if (!Machine.Heap)
      return;
    R.write(heap::Vacancy, symbol::Separator, Left, rewindAndResume());
    // The cursor was in the heap, for an argument or for a value.
    R.go(heap::Bookmark, Right, All.Address.nextDigit());
    R.write(flag::Updating, symbol::Blank, Right, All.Update.finish());
  });
}

StateID CarryPhase::copyCell() {
  auto PutBack = [this](char Cell) {
    return B.state("copy.put." + spell(Cell), [=, this](Row &R) {
      R.write(symbol::CopyMark, Cell, Right, carry(Cell));
    });
  };
  StateID Take = B.state("copy.take", [=, this](Row &R) {
    for (char Cell : Sets.Term)
      R.write(Cell, symbol::CopyMark, Right, PutBack(Cell));
    R.go(symbol::Separator, Right, B.state("copy.end", [this](Row &R) {
      R.write(symbol::CopyMark, symbol::Gap, Left, All.Shift.closeGap());
    }));
  });
  return B.state("copy.seek", [=, this](Row &R) {
    R.skip(Sets.Term + symbol::Separator, Right);
    R.go(symbol::CopyMark, Left, Take);
  });
}
