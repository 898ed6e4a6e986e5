//===- Phases.h - The rules of a generated machine --------------*- C++ -*-===//
//
// The phases, in about the order in which they run. Symbols.h describes the
// tape, and HeapPhases.h has those that only a machine with a heap needs.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_GENERATED_PHASES_H
#define LAMTM_TARGET_GENERATED_PHASES_H

#include "Target/Generated/Heap/HeapPhases.h"
#include <map>

namespace lamtm {

/// The state in which a machine is between contractions.
constexpr llvm::StringLiteral HeadState = "head.start";

/// Makes the first term, from the input or on a blank tape.
class InputPhase : public Phase {
public:
  using Phase::Phase;
  /// The first state of the machine.
  StateID start();
  /// After the head, which is the constant that stands for the unread input.
  StateID readBit();

private:
  StateID readInput(unsigned Index);
  StateID checkBits();
  StateID endInput(const std::string &Cells);
  StateID separateInputs();
  StateID shiftInput(char Carried);
  char cellFor(Term Constructor) const;
};

/// Looks at the head of the frame, between contractions.
class HeadPhase : public Phase {
public:
  using Phase::Phase;
  /// On the first cell of a frame whose head may still be an application.
  StateID start();
  /// On a head that is a single token. Calls it.
  StateID callFromWithin();
  /// On the last cell of \p Old, the tape's first cells. Replaces those by
  /// \p New, and starts on the frame.
  StateID replace(StringRef Label, StringRef Old, StringRef New);

private:
  void readLetter(Row &R, bool IsFirstCell);
};

/// Makes the arguments inside the head those of the frame.
class SplitPhase : public Phase {
public:
  using Phase::Phase;
  /// Just after erasing one of the applications before the head.
  StateID findHead();
  /// On the cell after the head token, which has \p Packed applications in it
  /// unless a separator follows.
  StateID afterHead(unsigned Packed, bool Erased);

private:
  StateID unpack(unsigned Applications);
  StateID passTerms(unsigned Count);
};

/// Passes an argument that is too deep to count in the states.
class DeepPhase : public Phase {
public:
  using Phase::Phase;
  /// Inside the argument. Starts on it again, with a mark that steps through it
  /// and becomes the separator, and with one tally.
  StateID start();
  /// On the leftmost tally. Steps the mark over one cell.
  StateID passCell();

private:
  StateID addTallies(unsigned Count);
  StateID removeTally();
};

/// Reads a combinator or a site, and starts the edit that comes next. Only
/// these rules differ from one combinator to the next.
class CallPhase : public Phase {
public:
  using Phase::Phase;
  /// Must come before any state is defined.
  void plan();
  /// On the first cell of a frame whose head is a single token.
  StateID readHead() { return readCode("call.read", HeadActions); }
  /// On the first digit of a site, after an edit that has seen \p Seen.
  StateID readSite(ArgumentForm Seen);
  /// On the first digit of a site, which turns back into its combinator.
  StateID restoreHead() { return readCode("lack.read", RestoreActions); }

private:
  /// What to do on the last cell of each code; the action is given that cell.
  using CodeActions = std::map<std::string, std::function<void(Row &, char)>>;

  StateID readCode(StringRef Name, const CodeActions &Actions,
                   const std::string &Prefix = "");
  void planHeads();
  void planSites();
  void addCall(Row &R, const Combinator &C, StringRef Code);
  void addEdit(Row &R, unsigned SiteNumber, const Edit &Next);
  void addRestore(Row &R, unsigned SiteNumber);

  CodeActions HeadActions, SiteActions[NumArgumentForms], RestoreActions;
};

/// The edits that all combinators share. Script.h says what each does.
class EditPhase : public Phase {
public:
  using Phase::Phase;
  /// Right of the flag, and not beyond the first separator.
  StateID perform(const Edit &E);

private:
  StateID countArguments(StringRef Name, unsigned Number, StateID AtSeparator);
  StateID findArgument(StringRef Name, unsigned Number, StateID AtSeparator);
  StateID stepBack(StringRef Name, StateID Next);
  StateID testArgument();
  StateID openAt();
  StateID openAfter();
  StateID openOver();
  StateID eraseArgument(StringRef Name, StateID Next);
  StateID unwrapArgument();
  StateID emptyArgument();
  StateID insertApplication();
  StateID keepArgument(StringRef Cell);
  StateID tryPacking(StringRef Name, StateID Packed, StateID NotPacked);
  StateID copyArgument(unsigned Number);
};

/// Takes cells rightwards to the cursor, one a trip.
class CarryPhase : public Phase {
public:
  using Phase::Phase;
  /// Anywhere left of the cursor. Puts \p Carried after it.
  StateID carry(char Carried);
  /// On the last cell of what is being moved.
  StateID moveCell();
  /// On the copying flag.
  StateID copyCell();
};

/// Makes room for a cell, and closes gaps, by moving all that is to the left.
class ShiftPhase : public Phase {
public:
  using Phase::Phase;
  /// As Phase::insert.
  StateID shiftLeft(char Carried);
  /// Left of a gap. Closes it, and resumes. With \p MoveCursor, the first
  /// separator moved becomes the cursor.
  StateID closeGap(bool MoveCursor = false);
  /// On the last of a run of fillers. Makes it a gap, and closes that.
  StateID endGap(bool MoveCursor = false);

private:
  StateID crossGap(char Carried, bool MoveCursor);
};

/// Shared routines end on the leftmost cell, whose flag says how to go on.
class ResumePhase : public Phase {
public:
  using Phase::Phase;
  StateID readFlag();
};

/// What becomes of a frame whose head cannot reduce.
class LackPhase : public Phase {
public:
  using Phase::Phase;
  /// Anywhere in a frame that has too few arguments, before and after the site
  /// has been turned back into the combinator.
  StateID restoreHead();
  StateID lacksArguments();
  /// Adds the rule for \p Cell of a head that is an atom or a variable.
  void addInert(Row &R, char Cell);
  /// Adds the rule for \p Cell, which is the code of \p P.
  void addProbe(Row &R, char Cell, const Probe &P);

private:
  StateID unlessUpdating(StringRef Name, StateID Next);
  StateID wrongType();
};

/// Goes under a binder.
class BindPhase : public Phase {
public:
  using Phase::Phase;
  /// Anywhere in the frame. Outputs the binder.
  StateID start();
  /// Right of the flag. Adds \p Cell to the end of the frame, and resumes.
  StateID extendFrame(char Cell);
  /// Right of the naming flag. Fetches the next digit from the counter.
  StateID nextDigit();

private:
  StateID fetchDigit(char Cell);
  StateID incrementCounter();
};

/// Writes the normal form, or a plain answer.
class OutputPhase : public Phase {
public:
  using Phase::Phase;
  /// Anywhere in a frame whose head will never reduce.
  StateID outputHead();
  /// On the first cell of the code being output.
  StateID outputCode();
  /// After the probe, with \p Count arguments still to find.
  StateID readProbe(const Probe &P, unsigned Count);
  /// Anywhere left of the output. Appends \p Cell to it, and resumes.
  StateID append(char Cell);
  /// On the cell after the start of the heap, which was the leftmost.
  StateID eraseHeap();
  /// On the cell after the output mark, which was the leftmost and is erased.
  StateID finish();

private:
  StateID pushCounter(char Carried);
};

/// Every phase of one machine. States are made on demand, so a machine has only
/// those that its blueprint leads to.
struct Phases {
  explicit Phases(const Blueprint &Machine);
  Expected<Rulebook> build();

  const Blueprint &Machine;
  const SymbolSets Sets;
  RuleBuilder Builder;
  unsigned FreshNames = 0;

  InputPhase Input{*this};
  HeadPhase Head{*this};
  SplitPhase Split{*this};
  DeepPhase Deep{*this};
  CallPhase Call{*this};
  EditPhase Edits{*this};
  CarryPhase Carry{*this};
  ShiftPhase Shift{*this};
  ResumePhase Resume{*this};
  LackPhase Lack{*this};
  BindPhase Bind{*this};
  OutputPhase Output{*this};

  SharePhase Share{*this};
  StorePhase Store{*this};
  AddressPhase Address{*this};
  LookupPhase Lookup{*this};
  FetchPhase Fetch{*this};
  BringPhase Bring{*this};
  CountPhase Count{*this};
  UpdatePhase Update{*this};
};

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_PHASES_H
