//===- LookupPhase.cpp - Finding the slot at an address -------------------===//
//
// Each trip erases the highest digit, and moves a bookmark to the end of the
// group that it names. AddressPhase.cpp says how slots are numbered.
//
// The last trip leaves the dock, and ends on the slot's header, here the `(`:
//
//   1V|y[(@fx)a:]   becomes   V|y[(@fx)a?]   and then   <|y[(@fx)a:]
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

static StringRef visitName(Visit Why) {
  static constexpr StringRef Names[] = {"fetch", "retain", "release"};
  return Names[unsigned(Why)];
}

void LookupPhase::addAddress(Row &R, Visit Why, bool IsFirstCell) {
  if (IsFirstCell) {
    R.go(plan().Slots, Stay, takeCell(Why));
    return;
  }
  std::string Name = fmt::format("lookup.{}.back", visitName(Why));
  R.go(plan().Slots, Left,
       replace(Name, Left, plan().Digits.str(), symbol::Blank, symbol::Blank,
               Right, takeCell(Why)));
}

/// On the first cell of what is left of the address. Leaves a flag there, by
/// which the next trip starts, or after the last cell a dock.
StateID LookupPhase::takeCell(Visit Why) {
  std::string Name = fmt::format("lookup.{}.take", visitName(Why));
  return B.state(Name, [=, this](Row &R) {
    char Flag = Why == Visit::Fetch    ? symbol::Blank
                : Why == Visit::Retain ? flag::Retain
                                       : flag::Release;
    for (unsigned Digit = 0; Digit != plan().Digits.size(); ++Digit)
      R.write(plan().Digits[Digit], Flag, Right, findLevel(Digit, 1));

    for (unsigned Slot = 0; Slot != plan().Slots.size(); ++Slot) {
      char Cell = plan().Slots[Slot];
      StateID Seek = seekPage(Why, Slot);
      if (Why == Visit::Release)
        R.write(Cell, Flag, Left,
                replace(fmt::format("lookup.dock.{}", Slot), Left, "",
                        symbol::Blank, heap::Dock, Right, Seek));
      else
        R.write(Cell, Why == Visit::Fetch ? heap::Dock : Flag, Right, Seek);
    }
  });
}

/// \p Level cells after \p Digit. Its level is the number that follow it.
StateID LookupPhase::findLevel(unsigned Digit, unsigned Level) {
  if (Level == topLevel())
    return seekGroup(Level, Digit);
  std::string Name = fmt::format("lookup.level.{}.{}", Level, Digit);
  return B.state(Name, [=, this](Row &R) {
    R.go(plan().Slots, Right, seekGroup(Level, Digit));
    R.go(plan().Digits, Right, findLevel(Digit, Level + 1));
  });
}

/// Goes to the end of the group that the higher digits chose, or of the heap.
StateID LookupPhase::seekGroup(unsigned Level, unsigned Digit) {
  std::string Name = fmt::format("lookup.seek.{}.{}", Level, Digit);
  return B.state(Name, [=, this](Row &R) {
    R.skip(Sets.Way + Sets.Flags, Right);
    if (Level != topLevel())
      R.write(heap::Bookmark, markerOf(Level + 1), Left,
              countGroups(Level, Digit));
    // No address starts with 0, and no digit of a sum is 0.
    if (!Digit)
      return;
    R.go(heap::End, Left, countGroups(Level, Digit - 1));
    R.write(heap::Bookmark, markerOf(Level), Left,
            countGroups(Level, Digit - 1));
  });
}

/// Passes \p Count markers of \p Level, and puts the bookmark on the next.
StateID LookupPhase::countGroups(unsigned Level, unsigned Count) {
  std::string Name = fmt::format("lookup.group.{}.{}", Level, Count);
  return B.state(Name, [=, this](Row &R) {
    if (Count)
      R.go(markerOf(Level), Left, countGroups(Level, Count - 1));
    else
      R.write(markerOf(Level), heap::Bookmark, Left, rewindAndResume());
    R.skip(Sets.Heap, Left);
  });
}

/// Goes to the end of the page that the digits chose.
StateID LookupPhase::seekPage(Visit Why, unsigned Slot) {
  return replace(fmt::format("lookup.{}.page.{}", visitName(Why), Slot), Right,
                 Sets.Way + Sets.Flags, heap::Bookmark, markerOf(1), Left,
                 countSlots(Why, Slot));
}

/// Passes \p Count slots, and visits the next.
StateID LookupPhase::countSlots(Visit Why, unsigned Count) {
  std::string Name = fmt::format("lookup.{}.slot.{}", visitName(Why), Count);
  return B.state(Name, [=, this](Row &R) {
    R.skip(Sets.Content + heap::Tally, Left);
    if (Count)
      R.go(Sets.Headers, Left, countSlots(Why, Count - 1));
    else
      R.go(Sets.Headers, Stay,
           Why == Visit::Fetch    ? All.Fetch.start()
           : Why == Visit::Retain ? All.Count.retain()
                                  : All.Count.release());
  });
}
