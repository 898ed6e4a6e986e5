//===- EditPhase.cpp - The edits that all combinators share ---------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

StateID EditPhase::perform(const Edit &E) {
  unsigned Number = E.Argument;
  switch (E.Kind) {
  case Edit::Test:
    return countArguments("test", Number, testArgument());
  case Edit::Count:
    return countArguments("share.enough", Number, rewindAndResume());
  case Edit::Release:
    return countArguments("share.release", Number, All.Share.release());
  case Edit::Share:
    return countArguments("share", Number, All.Share.share());
  case Edit::Shorten:
    return countArguments("share.shorten", Number, All.Share.shorten());
  case Edit::OpenAt:
    return countArguments("open.at", Number, openAt());
  case Edit::OpenAfter:
    return countArguments("open.after", Number, openAfter());
  case Edit::OpenOver:
    return countArguments("open.over", Number, openOver());
  case Edit::Unwrap:
    return findArgument("drop.unwrap", Number, unwrapArgument());
  case Edit::Drop:
    return findArgument("drop", Number,
                        eraseArgument("drop", All.Shift.endGap()));
  case Edit::Insert:
    return E.Cells[0] == symbol::Apply ? insertApplication()
                                       : All.Carry.carry(E.Cells[0]);
  case Edit::Keep:
    return keepArgument(E.Cells);
  case Edit::Move:
    return findArgument("move", Number + 1,
                        stepBack("move.begin", All.Carry.moveCell()));
  case Edit::Empty:
    return findArgument("move.empty", Number, emptyArgument());
  case Edit::Copy:
    return copyArgument(Number);
  case Edit::Finish:
    break;
  }
  llvm_unreachable("the caller writes the last cells");
}

/// Enters \p AtSeparator on separator \p Number, unless the frame is too short.
/// It makes those that it passes plain ones.
StateID EditPhase::countArguments(StringRef Name, unsigned Number,
                                  StateID AtSeparator) {
  std::string Own = Name.str();
  return B.state(fmt::format("{}.count.{}", Name, Number), [=, this](Row &R) {
    R.skip(Sets.Term, Right).go(Sets.FrameEnds, Left, All.Lack.restoreHead());
    if (Number == 1)
      R.write(Sets.Separators, symbol::Separator, Stay, AtSeparator);
    else
      R.write(Sets.Separators, symbol::Separator, Right,
              countArguments(Own, Number - 1, AtSeparator));
  });
}

/// The same once they have been counted. The cursor counts as a separator.
StateID EditPhase::findArgument(StringRef Name, unsigned Number,
                                StateID AtSeparator) {
  std::string Own = Name.str();
  return B.state(fmt::format("{}.find.{}", Name, Number), [=, this](Row &R) {
    R.skip(Sets.Term, Right);
    if (Number == 1)
      R.go(std::string{symbol::Separator, symbol::Cursor}, Stay, AtSeparator);
    else
      R.go(symbol::Separator, Right,
           findArgument(Own, Number - 1, AtSeparator));
  });
}

/// On a separator or the cursor. Enters \p Next on the cell before.
StateID EditPhase::stepBack(StringRef Name, StateID Next) {
  return B.state(Name, [=](Row &R) {
    R.go(symbol::Separator, Left, Next).go(symbol::Cursor, Left, Next);
  });
}

/// On a separator. Goes to the site with the form of the argument.
StateID EditPhase::testArgument() {
  auto Report = [this](ArgumentForm Seen, StringRef Name) {
    return rewind(Name, B.state(Name.str() + ".flag", [=, this](Row &R) {
      R.go(flag::Editing, Right, All.Call.readSite(Seen));
    }));
  };
  return B.state("test.enter", [=, this](Row &R) {
    R.go(symbol::Separator, Right, B.state("test.look", [=, this](Row &R) {
      R.go(Machine.codeOf(ArgumentForm::Constant), Left,
           Report(ArgumentForm::Constant, "test.constant"));
      R.go(Machine.codeOf(ArgumentForm::Identity), Left,
           Report(ArgumentForm::Identity, "test.identity"));
      R.go(Sets.Term, Left, rewindAndResume());
    }));
  });
}

/// On a separator, which becomes the cursor.
StateID EditPhase::openAt() {
  return B.state("open.at.mark", [this](Row &R) {
    R.write(symbol::Separator, symbol::Cursor, Left, rewindAndResume());
  });
}

/// On a separator. Puts the cursor after its argument.
StateID EditPhase::openAfter() {
  return B.state("open.after.enter", [this](Row &R) {
    R.go(symbol::Separator, Right, B.state("open.after.pass", [this](Row &R) {
      R.skip(Sets.Term, Right);
      R.go(Sets.Separators + Sets.FrameEnds, Left, insert(symbol::Cursor));
    }));
  });
}

/// On a separator. Puts the cursor in place of it and its argument.
StateID EditPhase::openOver() {
  return eraseArgument("open.over", B.state("open.over.mark", [this](Row &R) {
    R.write(symbol::Filler, symbol::Cursor, Left, All.Shift.endGap());
  }));
}

/// On a separator. Turns it and its argument into fillers, and enters \p Next
/// on the last of them.
StateID EditPhase::eraseArgument(StringRef Name, StateID Next) {
  assert(!Machine.Heap && "the argument's references must be released");
  StateID Erase = B.state(Name.str() + ".erase", [=, this](Row &R) {
    R.write(Sets.Term, symbol::Filler, Right, R.Self);
    R.go(Sets.Separators + Sets.FrameEnds + symbol::Cursor, Left, Next);
  });
  return B.state(Name.str() + ".enter", [=](Row &R) {
    R.write(symbol::Separator, symbol::Filler, Right, Erase);
  });
}

/// On the separator before `K a`. Erases the K.
StateID EditPhase::unwrapArgument() {
  return B.state("drop.unwrap.enter", [this](Row &R) {
    R.go(symbol::Separator, Right, B.state("drop.unwrap.K", [this](Row &R) {
      R.write(Machine.codeOf(ArgumentForm::Constant), symbol::Gap, Left,
              All.Shift.closeGap());
    }));
  });
}

/// On a separator. Moves its argument, up to a vacancy that stands in for it.
StateID EditPhase::emptyArgument() {
  StateID Pass = B.state("move.empty.pass", [this](Row &R) {
    R.skip(Sets.Term, Right).go(symbol::Separator, Left, All.Carry.moveCell());
  });
  return B.state("move.empty.enter", [=](Row &R) {
    R.write(symbol::Separator, heap::Vacancy, Right, Pass);
  });
}

/// Anywhere left of the cursor. Enters \p AtCursor on it.
static StateID findCursor(RuleBuilder &B, const SymbolSets &Sets,
                          StringRef Name, StateID AtCursor) {
  return B.seek(Name, Move::Right, Sets.Term + symbol::Separator,
                std::string(1, symbol::Cursor), AtCursor);
}

/// Left of the cursor. Adds an `@` to the result.
StateID EditPhase::insertApplication() {
  return findCursor(
      B, Sets, "carry.apply",
      tryPacking("carry.pack", rewindAndResume(), insert(symbol::Apply)));
}

/// Left of the cursor. Adds \p Cell, if any, to the result, and moves the
/// cursor over the last argument.
StateID EditPhase::keepArgument(StringRef Cell) {
  StateID Remove = B.state("keep.remove", [this](Row &R) {
    R.write(symbol::Cursor, symbol::Gap, Left,
            All.Shift.closeGap(/*MoveCursor=*/true));
  });
  if (Cell.empty())
    return findCursor(B, Sets, "keep.find", Remove);

  char New = Cell[0];
  StateID Replace = B.state("keep.write." + spell(New), [=, this](Row &R) {
    R.write(symbol::Cursor, New, Left, B.state("keep.pass", [this](Row &R) {
      R.skip(Sets.Term, Left).go(symbol::Separator, Stay, openAt());
    }));
  });
  if (New == symbol::Apply)
    Replace = tryPacking("keep.pack", Remove, Replace);
  return findCursor(B, Sets, "keep.find." + spell(New), Replace);
}

/// On the cursor. If the token after it can hold one more application, packs it
/// in and enters \p Packed on the cursor; otherwise enters \p NotPacked there.
StateID EditPhase::tryPacking(StringRef Name, StateID Packed,
                              StateID NotPacked) {
  if (llvm::none_of(Sets.Term,
                    [&](char Cell) { return Machine.packOneMore(Cell); }))
    return NotPacked;
  StateID Look = B.state(Name.str() + ".look", [=, this](Row &R) {
    for (char Cell : Sets.Term)
      if (std::optional<char> Denser = Machine.packOneMore(Cell))
        R.write(Cell, *Denser, Left, Packed);
    R.go(Sets.Term, Left, NotPacked);
  });
  return B.state(Name, [=](Row &R) { R.go(symbol::Cursor, Right, Look); });
}

/// Right of the flag. Changes that, and puts the copy mark after the argument.
StateID EditPhase::copyArgument(unsigned Number) {
  StateID Mark = findArgument("copy", Number + 1,
                              stepBack("copy.begin", insert(symbol::CopyMark)));
  return B.state(fmt::format("copy.flag.{}", Number), [=, this](Row &R) {
    R.write(flag::Editing, flag::Copying, Right, Mark);
    R.skip(Machine.Heap ? Sets.Frame : Sets.Shifted, Left);
  });
}
