//===- HeapPhases.h - The rules that share arguments ------------*- C++ -*-===//
//
// By need, an argument that is used twice moves to a slot of the heap, unless
// it is a small value, and its address is copied in its place. A slot counts
// its references, and is freed when the last is used or dropped.
// docs/internals/heap.md has the whole design.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_GENERATED_HEAP_HEAPPHASES_H
#define LAMTM_TARGET_GENERATED_HEAP_HEAPPHASES_H

#include "Target/Generated/Phase.h"

namespace lamtm {

/// Why the machine goes to the slot at an address.
enum class Visit {
  Fetch,   ///< For what it holds.
  Retain,  ///< To add a reference, or to give a busy slot its value.
  Release, ///< To remove a reference.
};

/// What is left to do when a routine resumes. It is a digit after flag::Task.
enum class Task {
  Place,       ///< Find a slot for the argument at the bookmark.
  Store,       ///< Move that argument to the cursor.
  NameSlot,    ///< Put the address of its slot in its place.
  NameUpdate,  ///< Put the address of a busy slot after its update mark.
  Duplicate,   ///< Copy what is before the copy mark to the left end.
  RetainValue, ///< Add references for a value that was copied from its slot.
  None,
};

class HeapPhase : public Phase {
public:
  using Phase::Phase;

protected:
  const HeapPlan &plan() const { return *Machine.Heap; }
  static char digitOf(Task T) { return char('0' + unsigned(T)); }
  /// The marker that ends a group of slots of \p Level, from 1.
  char markerOf(unsigned Level) const { return plan().Levels[Level - 1]; }
  unsigned topLevel() const { return plan().Levels.size(); }

  /// Right of the left end, with only \p Passed between. Writes the flag for
  /// \p T there, and enters \p Next on its first cell.
  StateID pushTask(Task T, StringRef Name, const std::string &Passed,
                   StateID Next);
  /// On the flag of a task. Erases it, and enters \p Next on the cell after.
  StateID popTask(StringRef Name, StateID Next);
  /// Passes \p Passed up to \p Old, writes \p New there, and makes the move
  /// \p Then into \p Next.
  StateID replace(StringRef Name, Move Direction, const std::string &Passed,
                  char Old, char New, Move Then, StateID Next);
  /// The cells of the frame, and of any flags left of it.
  std::string flaggedFrame() const {
    return Sets.Frame + Sets.Flags + flag::Updating;
  }
};

/// The edits that come first in a contraction, and leave each argument safe to
/// copy and cheap to move. All start on the separator before an argument.
class SharePhase : public HeapPhase {
public:
  using HeapPhase::HeapPhase;
  /// Erases the argument, and releases what it refers to.
  StateID release();
  /// Makes the argument a small value, whose addresses gain a reference.
  StateID share();
  /// Stores this or an earlier argument if it is long, and resumes. If none is,
  /// goes to the site with ArgumentForm::Short.
  StateID shorten();
  /// In an argument, of which \p Size is behind. Enters \p IfSmall on its last
  /// cell if it is a small value, and else \p Otherwise on some cell of it.
  StateID classify(StringRef Name, StateID IfSmall, StateID Otherwise,
                   unsigned Size = 0);
  /// Inside an argument. Makes its separator the bookmark, starts \p T, and
  /// enters \p Next on the flag.
  StateID markArgument(StringRef Name, Task T, StateID Next);

private:
  void addValueTokens(Row &R, Move Direction, unsigned Size,
                      function_ref<StateID(unsigned)> WithSize,
                      StateID TooLarge);
  StateID retainAddresses();
  StateID storeTwice();
  StateID storeLong();
  StateID measureValue(unsigned Size);
  StateID measure(unsigned Length);
};

/// Moves the argument after the bookmark to a free slot.
class StorePhase : public HeapPhase {
public:
  using HeapPhase::HeapPhase;
  /// On the digit of a task.
  StateID readTask();
  /// Left of the heap. Makes the header of a free slot the cursor, and resumes.
  StateID findNearest();
  StateID findFarthest();

private:
  StateID searchBack();
  StateID moveArgument();
};

/// Writes the address of the slot at the cursor after the bookmark.
class AddressPhase : public HeapPhase {
public:
  using HeapPhase::HeapPhase;
  /// After the bookmark. Works out one digit, the lowest first.
  StateID nextDigit();
  /// On the digit of a task. Once the address is whole, puts \p Before in front
  /// of it.
  StateID resumeNaming(char Before);

private:
  StateID readLevel();
  StateID countSlots(unsigned Count);
  StateID countGroups(unsigned Level, unsigned Count);
  StateID bringLastDigit(unsigned Digit);
  StateID startPage();
  StateID startGroup(unsigned Level);
};

/// Uses up the address at the left end, and visits its slot.
class LookupPhase : public HeapPhase {
public:
  using HeapPhase::HeapPhase;
  /// Adds the rules for the last cell of the address.
  void addAddress(Row &R, Visit Why, bool IsFirstCell);

private:
  StateID takeCell(Visit Why);
  StateID findLevel(unsigned Digit, unsigned Level);
  StateID seekGroup(unsigned Level, unsigned Digit);
  StateID countGroups(unsigned Level, unsigned Count);
  StateID seekPage(Visit Why, unsigned Slot);
  StateID countSlots(Visit Why, unsigned Count);
};

/// Puts what a slot holds at the head of the frame.
class FetchPhase : public HeapPhase {
public:
  using HeapPhase::HeapPhase;
  /// On the header of the slot.
  StateID start();
  /// In a slot with one reference. Frees it, and moves its content to the dock.
  StateID empty();
  /// On the header of a shared slot whose thunk has been moved to the dock.
  StateID markUpdate();
  /// Before the copy mark, which has passed all of a slot's value.
  StateID endCopy();
  /// After the digit of Task::RetainValue.
  StateID retainValue();

private:
  StateID enterThunk();
};

/// Takes cells leftwards, one a trip.
class BringPhase : public HeapPhase {
public:
  using HeapPhase::HeapPhase;
  /// On the first cell of some content. Moves it to before the dock.
  StateID moveCell();
  /// Left of the copy mark. Copies the content before it to the left end.
  StateID seekCopyMark();
  /// The same, on the cell before the mark.
  StateID copyCell();
  /// Takes \p Carried to the dock, the bookmark or the left end.
  StateID bring(char Carried);
  /// Writes \p Carried, and shifts the cells right as far as a gap or vacancy.
  StateID shiftRight(char Carried);
  /// As ShiftPhase::closeGap, for a gap of one cell.
  StateID closeGap(bool MoveCursor = false);
  /// The same, on the leftmost cell.
  StateID closeFromLeft();
  /// Right of the dock. Writes \p New on it, and makes a move into \p Next.
  StateID replaceDock(StringRef Name, char New, Move Then, StateID Next);

private:
  StateID endMove();
  std::string passed() const {
    return Sets.Way + Sets.Flags + symbol::CopyMark;
  }
};

/// Keeps the count of references to each slot.
class CountPhase : public HeapPhase {
public:
  using HeapPhase::HeapPhase;
  /// On the leftmost cell. Erases all up to the next flag, and visits the slot
  /// of each address.
  StateID scan(Visit Why);
  /// The same, from inside what is to be erased.
  StateID rewindAndScan(Visit Why);
  /// On the header of a slot.
  StateID retain();
  StateID release();
};

/// Writes the value of a shared term to its slot.
class UpdatePhase : public HeapPhase {
public:
  using HeapPhase::HeapPhase;
  /// In a frame that cannot reduce, and that ends in an update mark.
  StateID start();
  /// After the updating flag. Stores each argument that is not safe to copy.
  StateID shareArguments();
  /// Left of the cursor, which is the slot's header. Moves the value there.
  StateID storeValue();
  /// On the update mark, once the value has gone. Fetches a copy back.
  StateID finish();

private:
  StateID findSlot();
  StateID bringAddress();
};

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_HEAP_HEAPPHASES_H
