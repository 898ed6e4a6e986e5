//===- AddressPhase.cpp - Working out the address of a slot ---------------===//
//
// Slots are numbered from the far end of the heap, so a new one changes no
// address. They are grouped in pages, pages in larger groups, and so on, and a
// marker ends each group. A digit of an address is the number of markers of one
// level that lie between the slot and the next higher marker.
//
// The top level has no higher marker. Its count is written as a sum of digits,
// as many as it takes, so there is no largest address.
//
// The slot at the cursor is the second of page 1, so its address is `1V`:
//
//   T2^s?|y[^@fx)a:]   becomes   ^s|1V|y[(@fx)a:]
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

StateID AddressPhase::nextDigit() {
  return B.state("address.seek", [this](Row &R) {
    R.skip(Sets.Way, Right).go(heap::Bookmark, Left, readLevel());
    R.write(symbol::Cursor, heap::Thunk, Right, countSlots(0));
  });
}

/// After a header. Counts the slots up to the end of the page.
StateID AddressPhase::countSlots(unsigned Count) {
  return B.state(fmt::format("address.slot.{}", Count), [=, this](Row &R) {
    R.go(Sets.Headers, Right,
         Count + 1 < plan().Slots.size() ? countSlots(Count + 1) : startPage());
    R.write(markerOf(1), heap::Bookmark, Left,
            All.Bring.bring(plan().Slots[Count]));
    R.skip(Sets.Content + heap::Tally, Right);
  });
}

/// Before the bookmark. The marker that it hides is one level above this cell.
StateID AddressPhase::readLevel() {
  auto Restore = [this](unsigned Level) {
    return B.state(fmt::format("address.restore.{}", Level), [=, this](Row &R) {
      R.write(heap::Bookmark, markerOf(Level), Right, countGroups(Level, 0));
    });
  };
  return B.state("address.level", [=, this](Row &R) {
    for (unsigned Level = 1; Level != topLevel(); ++Level)
      R.go(markerOf(Level), Right, Restore(Level + 1));
    R.go(Sets.Heap, Right, Restore(1));
  });
}

/// After a marker of \p Level. Counts those up to the end of the next level's
/// group. The end of the heap stands for the marker of group 0.
StateID AddressPhase::countGroups(unsigned Level, unsigned Count) {
  std::string Name = fmt::format("address.group.{}.{}", Level, Count);
  return B.state(Name, [=, this](Row &R) {
    unsigned Next = Count + 1, Base = plan().Digits.size();
    auto Emit = [&](char Marker, unsigned Digit) {
      R.write(Marker, heap::Bookmark, Left,
              All.Bring.bring(plan().Digits[Digit]));
    };
    bool FillsDigit = Level == topLevel() && Next == Base - 1;
    if (Level != topLevel())
      Emit(markerOf(Level + 1), Count);
    else if (FillsDigit)
      Emit(markerOf(Level), Next);

    if (Next == Base) {
      R.go(std::string{markerOf(Level), heap::End}, Left, startGroup(Level));
    } else {
      R.go(heap::End, Left, bringLastDigit(Next));
      if (!FillsDigit)
        R.go(markerOf(Level), Right, countGroups(Level, Next));
    }
    R.skip(Sets.Heap, Right);
  });
}

/// Puts the highest digit in, and turns the bookmark into the copy mark.
StateID AddressPhase::bringLastDigit(unsigned Digit) {
  return replace(fmt::format("address.last.{}", Digit), Left, Sets.Way,
                 heap::Bookmark, plan().Digits[Digit], Left,
                 insert(symbol::CopyMark));
}

StateID AddressPhase::resumeNaming(char Before) {
  return B.state("address.resume." + spell(Before), [=, this](Row &R) {
    R.skip(flaggedFrame(), Right).go(heap::Bookmark, Right, nextDigit());
    StateID Done =
        B.seek("address.done", Left, flaggedFrame(), std::string(1, flag::Task),
               popTask("resume.pop", resume()));
    R.write(symbol::CopyMark, Before, Left, Done);
  });
}

/// The nearest slot is new, and its page was full. Gives it a page of its own,
/// and counts again.
StateID AddressPhase::startPage() {
  StateID End = B.state("address.page.end", [this](Row &R) {
    R.skip(Sets.Content + heap::Tally, Right);
    R.go(Sets.Headers, Left, insert(markerOf(1)));
  });
  StateID First = B.state("address.page.first", [=](Row &R) {
    R.write(heap::Thunk, symbol::Cursor, Right, End);
  });
  return replace("address.page", Left, Sets.Heap, heap::Start, heap::Start,
                 Right, First);
}

/// The same for the nearest group of \p Level.
StateID AddressPhase::startGroup(unsigned Level) {
  std::string Name = fmt::format("address.new.{}", Level);
  StateID End = replace(Name + ".end", Right, Sets.Heap, markerOf(Level),
                        markerOf(Level + 1), Left, insert(heap::Bookmark));
  return replace(Name, Left, Sets.Heap, heap::Start, heap::Start, Right, End);
}
