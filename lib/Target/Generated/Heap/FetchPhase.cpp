//===- FetchPhase.cpp - Putting a slot's content at the head --------------===//
//
// The last reference to a slot takes what it holds, and frees it. Any other
// copies a value, or moves a thunk out and leaves an update mark after it.
//
// Nothing else visits a slot while its thunk is out, as no term refers to
// itself. If each thunk entered lies nearer than the last, the nearest busy
// slot is the one to update, and the mark needs no address.
//
//   the last reference:   1U|y[(@fx:]      becomes   @fx|y[-:]
//   a shared value:       1U|y[(z)p&1V+:]  becomes   p&1V|y[(z+)p&1V:]
//   a shared thunk:       1U|y[(@fx+:]     becomes   @fx%|y[{+:]
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"

using namespace lamtm;

StateID FetchPhase::start() {
  auto Look = [this](StringRef Name, char NewTally, StateID IfShared) {
    return B.state(Name, [=, this](Row &R) {
      R.write(heap::Tally, NewTally, Left, IfShared);
      R.skip(Sets.Content, Right).go(Sets.Heap, Left, empty());
    });
  };
  return B.state("fetch.start", [=, this](Row &R) {
    R.go(heap::Thunk, Right, Look("fetch.thunk", heap::Tally, enterThunk()));
    // The tally of this reference steps through the value. The copy must pass
    // the dock, which only marks where it ends.
    StateID Copy = All.Bring.replaceDock("fetch.copy", symbol::Cursor, Right,
                                         All.Bring.seekCopyMark());
    R.go(heap::Value, Right, Look("fetch.value", symbol::CopyMark, Copy));
  });
}

StateID FetchPhase::empty() {
  return B.state("fetch.free", [this](Row &R) {
    R.skip(Sets.Content, Left);
    R.write(Sets.Headers, heap::Free, Right, All.Bring.moveCell());
  });
}

/// In a shared thunk. Makes its slot busy if no nearer one is, and otherwise
/// the cursor, so that it will be named. Then moves the thunk out.
StateID FetchPhase::enterThunk() {
  auto Enter = [this](char Header) {
    return replace("fetch.enter." + spell(Header), Right, Sets.Heap,
                   heap::Bookmark, Header, Right, All.Bring.moveCell());
  };
  StateID Check = B.state("fetch.nearer", [=, this](Row &R) {
    R.go(heap::Busy, Right, Enter(symbol::Cursor));
    R.go(heap::Start, Right, Enter(heap::Busy)).skip(Sets.Heap, Left);
  });
  return replace("fetch.enter", Left, Sets.Content, heap::Thunk, heap::Bookmark,
                 Left, Check);
}

StateID FetchPhase::markUpdate() {
  return B.state("fetch.entered", [this](Row &R) {
    R.go(heap::Busy, Left,
         All.Bring.replaceDock("fetch.mark", heap::Update, Left,
                               rewindAndResume()));
    StateID Name =
        pushTask(Task::NameUpdate, "fetch.name.task", Sets.Content, resume());
    R.go(symbol::Cursor, Left,
         All.Bring.replaceDock("fetch.name", heap::Bookmark, Left, Name));
  });
}

StateID FetchPhase::endCopy() {
  StateID Close =
      pushTask(Task::RetainValue, "fetch.copied.task",
               Sets.Way + symbol::Cursor, All.Bring.closeFromLeft());
  return B.state("fetch.copied", [=](Row &R) {
    R.write(symbol::CopyMark, symbol::Gap, Left, Close);
  });
}

StateID FetchPhase::retainValue() {
  auto ToTask = [this](StringRef Name, StateID Next) {
    return B.seek(Name, Left, Sets.Content, std::string(1, flag::Task), Next);
  };
  // A second copy is made, for scan() to use up. The task's flag moves up to
  // the value, to say where that starts.
  StateID MoveFlag = B.state("fetch.retain.flag", [this](Row &R) {
    R.write(flag::Task, symbol::Blank, Right, R.Self);
    R.write(digitOf(Task::RetainValue), flag::Task, Right,
            All.Bring.seekCopyMark());
  });
  StateID Duplicate =
      replace("fetch.retain.pass", Right, Sets.Content, symbol::Cursor,
              symbol::CopyMark, Left, ToTask("fetch.retain.back", MoveFlag));
  StateID Close = ToTask("fetch.plain",
                         popTask("fetch.plain.pop", All.Bring.closeFromLeft()));
  return B.state("fetch.retain", [=, this](Row &R) {
    R.go(plan().Slots, Right, Duplicate).skip(Sets.Content, Right);
    R.write(symbol::Cursor, symbol::Gap, Left, Close);
  });
}
