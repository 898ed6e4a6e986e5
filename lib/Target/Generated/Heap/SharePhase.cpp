//===- SharePhase.cpp - Choosing the arguments that go to the heap --------===//
//
// Only a small value is ever copied. That is a short term in which no constant
// has all its arguments, though an address in it may stand for any term. An
// argument that is used once stays in the frame until it is long, as moving one
// term past another costs the product of their lengths.
//
// Here `^s` is the site, and `p` is a constant with one of its two arguments.
//
//   share a term:    ^s|@fx|y[-:]       becomes   ^s|1U|y[(@fx+:]
//   share a value:   ^s|p1U|y[(@fx:]    becomes   ^s|p1U|y[(@fx+:]
//   release:         ^s|p1U|y[(@fx+:]   becomes   ^s|y[(@fx:]
//   shorten:         ^s|pppppppppx[-:]  becomes   ^s|1U[(pppppppppx:]
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

StateID SharePhase::release() {
  // The dock takes the room that the separator leaves.
  StateID Dock = B.state("share.release.dock", [this](Row &R) {
    R.skip(flaggedFrame() + heap::Vacancy, Left);
    R.go(symbol::Blank, Right, All.Bring.shiftRight(heap::Dock));
  });
  // Only a plain separator ends what is brought.
  StateID Pass = B.state("share.release.pass", [=, this](Row &R) {
    R.skip(Sets.Term, Right).go(Sets.FrameEnds, Left, Dock);
    R.write(Sets.Separators, symbol::Separator, Left, Dock);
  });
  return B.state("share.release.enter", [=](Row &R) {
    R.write(symbol::Separator, heap::Vacancy, Right, Pass);
  });
}

StateID SharePhase::share() {
  StateID Small = B.state("share.small", [this](Row &R) {
    R.go(plan().Slots, Stay, retainAddresses()).skip(Sets.Term, Left);
    R.go(symbol::Separator, Left, rewindAndResume());
  });
  return B.state("share.enter", [=, this](Row &R) {
    R.go(symbol::Separator, Right, classify("share.look", Small, storeTwice()));
  });
}

/// Adds the rules for what a value holds. They add to \p Size, and go on in
/// \p Direction, or stay if the sum is too large.
void SharePhase::addValueTokens(Row &R, Move Direction, unsigned Size,
                                function_ref<StateID(unsigned)> WithSize,
                                StateID TooLarge) {
  auto Add = [&](StringRef Cells, unsigned Sum) {
    if (Sum > plan().LargestCopied)
      R.go(Cells, Stay, TooLarge);
    else
      R.go(Cells, Direction, WithSize(Sum));
  };
  R.skip(plan().Digits, Direction);
  Add(Machine.ValueLetters, Size + 1);
  Add(plan().Slots, Size + HeapPlan::AddressSize);
}

StateID SharePhase::classify(StringRef Name, StateID IfSmall, StateID Otherwise,
                             unsigned Size) {
  std::string Own = Name.str();
  return B.state(fmt::format("{}.{}", Name, Size), [=, this](Row &R) {
    addValueTokens(
        R, Right, Size,
        [&](unsigned Sum) { return classify(Own, IfSmall, Otherwise, Sum); },
        Otherwise);
    R.go(Sets.Separators + Sets.FrameEnds, Left, IfSmall);
    R.go(Sets.Term, Stay, Otherwise);
  });
}

StateID SharePhase::markArgument(StringRef Name, Task T, StateID Next) {
  StateID Push = pushTask(T, Name.str() + ".task", flaggedFrame(), Next);
  return B.state(Name, [=, this](Row &R) {
    R.skip(Sets.Term, Left).write(Sets.Separators, heap::Bookmark, Left, Push);
    // A long site is no argument.
    R.go(flag::Editing, Right, All.Call.readSite(ArgumentForm::Short));
  });
}

/// In an argument. Has it copied to the left end, and retained from there.
StateID SharePhase::retainAddresses() {
  StateID Mark = B.state("share.address.pass", [this](Row &R) {
    R.skip(Sets.Term, Right);
    R.go(Sets.Separators + Sets.FrameEnds, Left, insert(symbol::CopyMark));
  });
  return markArgument("share.address", Task::Duplicate,
                      replace("share.address.return", Right, flaggedFrame(),
                              heap::Bookmark, symbol::Separator, Right, Mark));
}

/// In an argument. Stores it with a tally, for its second reference.
StateID SharePhase::storeTwice() {
  StateID AddTally = B.state("share.new.pass", [this](Row &R) {
    R.skip(Sets.Term, Right);
    R.go(Sets.Separators + Sets.FrameEnds, Left, insert(heap::Tally));
  });
  return markArgument("share.new", Task::Place,
                      replace("share.new.return", Right, flaggedFrame(),
                              heap::Bookmark, heap::Bookmark, Right, AddTally));
}

StateID SharePhase::shorten() {
  return B.state("share.shorten.enter", [this](Row &R) {
    R.go(symbol::Separator, Right,
         B.state("share.shorten.pass", [this](Row &R) {
           R.skip(Sets.Term, Right);
           R.go(Sets.Separators + Sets.FrameEnds, Left, measureValue(0));
         }));
  });
}

/// In an argument. It has one reference, and is likely to be wanted soon, so it
/// takes the nearest slot.
StateID SharePhase::storeLong() {
  return markArgument("share.long", Task::Store, All.Store.findNearest());
}

/// In an argument, with a value's tokens of \p Size to the right. A value is
/// stored as soon as it is not small, so that all but its head still is.
StateID SharePhase::measureValue(unsigned Size) {
  StateID Large = B.state("share.measure.large", [this](Row &R) {
    R.skip(Machine.ValueLetters + (plan().Digits + plan().Slots).str(), Left);
    R.go(symbol::Separator, Right, storeLong());
    R.go(Sets.Term + flag::Editing, Stay, measure(plan().LargestCopied));
  });
  return B.state(fmt::format("share.measure.value.{}", Size), [=,
                                                               this](Row &R) {
    addValueTokens(
        R, Left, Size, [this](unsigned Sum) { return measureValue(Sum); },
        Large);
    R.go(Sets.Term + symbol::Separator + flag::Editing, Stay, measure(Size));
  });
}

/// In an argument, with \p Length of its tokens to the right. Digits do not
/// count, or an address could grow too long to stay.
StateID SharePhase::measure(unsigned Length) {
  return B.state(fmt::format("share.measure.{}", Length), [=, this](Row &R) {
    R.skip(plan().Digits, Left).go(symbol::Separator, Left, measureValue(0));
    R.go(flag::Editing, Right, All.Call.readSite(ArgumentForm::Short));
    if (Length < plan().LongestInline)
      R.go(Sets.Term, Left, measure(Length + 1));
    else
      R.go(Sets.Term, Stay, storeLong());
  });
}
