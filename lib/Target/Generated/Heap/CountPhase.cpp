//===- CountPhase.cpp - Counting references -------------------------------===//
//
// A slot has a tally for each reference after the first. Whatever is dropped or
// copied is brought to the left end and erased there, and each address in it is
// looked up. Releasing the last reference brings the slot's content in its
// turn.
//
// No term refers to itself, so counting frees all garbage, and at once.
//
// The flag at the left end says whether references are gained or lost:
//
//   +p1U^s|y[(@fx:]    becomes   ^s|y[(@fx+:]
//   -p1U^s|y[(@fx+:]   becomes   ^s|y[(@fx:]
//   -p1U^s|y[(@fx:]    becomes   ^s|y[-:]
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

static std::string scanState(Visit Why, StringRef Name) {
  return fmt::format("count.{}.{}", Why == Visit::Retain ? "retain" : "release",
                     Name);
}

StateID CountPhase::scan(Visit Why) {
  return B.state(scanState(Why, "scan"), [=, this](Row &R) {
    StateID Erase = B.state(scanState(Why, "erase"), [=, this](Row &R) {
      R.write(plan().Digits, symbol::Blank, Left, R.Self);
      R.go(symbol::Blank, Right, scan(Why));
    });
    // Only the cell after the digits tells an address from a code.
    StateID Digits = B.state(scanState(Why, "digits"), [=, this](Row &R) {
      R.skip(plan().Digits, Right);
      All.Lookup.addAddress(R, Why, /*IsFirstCell=*/false);
      R.write(Sets.Term, symbol::Blank, Left, Erase);
    });
    R.go(plan().Digits, Right, Digits);
    All.Lookup.addAddress(R, Why, /*IsFirstCell=*/true);
    R.write(Sets.Content + symbol::Blank, symbol::Blank, Right, R.Self);
    R.go(Sets.Flags, Stay, resume());
  });
}

StateID CountPhase::rewindAndScan(Visit Why) {
  return replace(scanState(Why, "rewind"), Left, Sets.Content + flag::Task,
                 symbol::Blank, symbol::Blank, Right, scan(Why));
}

StateID CountPhase::retain() {
  StateID Add = B.state("count.add", [this](Row &R) {
    R.skip(Sets.Content, Right).go(Sets.Heap, Left, insert(heap::Tally));
  });
  // A slot with tallies and no content is waiting for its value.
  StateID Look = B.state("count.look", [=, this](Row &R) {
    R.go(Sets.Content, Right, Add);
    R.go(heap::Tally, Left,
         replace("update.named", Left, "", heap::Thunk, symbol::Cursor, Left,
                 All.Update.storeValue()));
  });
  return B.state("count.retain",
                 [=, this](Row &R) { R.go(Sets.Headers, Right, Look); });
}

StateID CountPhase::release() {
  StateID Remove = B.state("count.remove", [this](Row &R) {
    R.write(heap::Tally, symbol::Gap, Left,
            All.Bring.replaceDock("count.removed", symbol::Blank, Right,
                                  All.Bring.closeFromLeft()));
    R.skip(Sets.Content, Right).go(Sets.Heap, Left, All.Fetch.empty());
  });
  return B.state("count.release",
                 [=, this](Row &R) { R.go(Sets.Headers, Right, Remove); });
}
