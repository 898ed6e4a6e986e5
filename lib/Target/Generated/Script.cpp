//===- Script.cpp - A contraction as edits of the tape --------------------===//

#include "Target/Generated/Script.h"
#include "Target/Generated/Symbols.h"
#include "Term/Traversal.h"
#include <numeric>

using namespace lamtm;

/// Edit::Empty needs rules for each place, so only short calls use it.
static constexpr unsigned MaxEmptied = 4;

namespace {
/// A body on the tape: fixed cells, with holes for the arguments among them.
struct Template {
  struct Hole {
    size_t Position;
    unsigned Argument;
  };

  Template(const CodeBook &Codes, Term Body, unsigned Arity) : Uses(Arity + 1) {
    Codes.writeFrame(Body, Cells, [&](unsigned Index) {
      Holes.push_back({Cells.size(), Arity - Index});
      ++Uses[Arity - Index];
    });
  }

  bool endsInHole() const {
    return !Holes.empty() && Holes.back().Position == Cells.size();
  }
  /// Whether the next thing to add is the last use of \p Argument.
  bool endsInLastUseOf(unsigned Argument) const {
    return endsInHole() && Holes.back().Argument == Argument &&
           Uses[Argument] == 1;
  }
  unsigned takeHole() {
    unsigned Argument = Holes.pop_back_val().Argument;
    --Uses[Argument];
    return Argument;
  }
  std::string takeCell() {
    std::string Cell(1, Cells.back());
    Cells.pop_back();
    return Cell;
  }

  std::string Cells;
  SmallVector<Hole, 8> Holes;
  SmallVector<unsigned, 8> Uses;
};
} // namespace

namespace {
/// Chooses the edits for one case of a combinator that has arguments.
class EditPlanner {
public:
  EditPlanner(const CodeBook &Codes, const Case &Leaf, unsigned Arity)
      : Leaf(Leaf), Arity(Arity), Body(Codes, Leaf.Body, Arity),
        Remaining(Arity) {
    std::iota(Remaining.begin(), Remaining.end(), 1);
  }

  std::vector<Edit> plan(bool PacksApplications, bool HasHeap);

private:
  void prepareArguments();
  void prepare(Edit::KindType Kind, unsigned Argument);
  void placeCursor(bool IsUnwrapped);
  void trimArguments();
  void buildResult(bool HasHeap);
  bool keepsAnyBefore(unsigned Argument) const;

  unsigned placeOf(unsigned Argument) const {
    return llvm::lower_bound(Remaining, Argument) - Remaining.begin() + 1;
  }
  void forget(unsigned Argument) {
    Remaining.erase(Remaining.begin() + placeOf(Argument) - 1);
  }
  void consume(Edit::KindType Kind, unsigned Argument, std::string Cell = "") {
    Edits.push_back({Kind, placeOf(Argument), std::move(Cell)});
    forget(Argument);
  }

  const Case &Leaf;
  unsigned Arity;
  Template Body;
  /// The arguments that are still left of the cursor.
  std::vector<unsigned> Remaining;
  /// Those of them that are only a separator. They come before all that stay.
  SmallVector<unsigned, 4> Emptied;
  std::vector<Edit> Edits;
  /// Whether the first edit makes sure that all the arguments are there.
  bool IsCounted = true;
};
} // namespace

/// The last argument that \p Body uses once and makes part of another call's
/// argument, or 0. Only thus do terms grow deep. One that is given more
/// arguments grows long, but storing it would only put off splitting it.
static unsigned lastNested(Term Body, ArrayRef<unsigned> Uses) {
  unsigned Last = 0, Arity = Uses.size() - 1;
  for (Term Argument : Spine(Body).Arguments)
    for (Term Call = Argument; Call->isApplication(); Call = Call->function())
      forEachSubterm(Call->argument(), [&](Term T) {
        if (T->isVariable() && Uses[Arity - T->index()] == 1)
          Last = std::max(Last, Arity - T->index());
      });
  return Last;
}

/// Nothing may change until all the arguments are known to be there.
void EditPlanner::prepare(Edit::KindType Kind, unsigned Argument) {
  if (Edits.empty() && (Argument != Arity || Kind == Edit::Unwrap))
    Edits.push_back({Edit::Count, Arity});
  Edits.push_back({Kind, placeOf(Argument)});
}

void EditPlanner::prepareArguments() {
  for (unsigned Argument = Arity; Argument; --Argument)
    if (Body.Uses[Argument] == 0) {
      prepare(Edit::Release, Argument);
      forget(Argument);
    }
  for (unsigned Argument : llvm::reverse(Remaining)) {
    if (llvm::is_contained(Leaf.Unwrapped, Argument))
      prepare(Edit::Unwrap, Argument);
    for (unsigned Use = 1; Use != Body.Uses[Argument]; ++Use)
      prepare(Edit::Share, Argument);
  }
  // Storing an argument does no harm if others turn out to be missing.
  if (unsigned Nested = lastNested(Leaf.Body, Body.Uses)) {
    IsCounted = !Edits.empty() || Nested == Arity;
    Edits.push_back({Edit::Shorten, placeOf(Nested)});
  }
}

void EditPlanner::placeCursor(bool IsUnwrapped) {
  unsigned Last = Remaining.back();
  if (Body.endsInLastUseOf(Last) &&
      (IsUnwrapped || !llvm::is_contained(Leaf.Unwrapped, Last)))
    consume(Edit::OpenAt, Body.takeHole());
  else if (Body.Uses[Last] == 0)
    consume(Edit::OpenOver, Last);
  else
    Edits.push_back({Edit::OpenAfter, placeOf(Last)});
}

void EditPlanner::trimArguments() {
  for (unsigned Argument : std::vector(Remaining)) {
    if (Body.Uses[Argument] == 0)
      consume(Edit::Drop, Argument);
    else if (llvm::is_contained(Leaf.Unwrapped, Argument))
      Edits.push_back({Edit::Unwrap, placeOf(Argument)});
  }
}

/// Whether an argument left of \p Argument, which is being moved, will be the
/// last when its turn comes, and so stay where it is.
bool EditPlanner::keepsAnyBefore(unsigned Argument) const {
  SmallVector<unsigned, 8> Uses = Body.Uses;
  for (Template::Hole Next : llvm::reverse(Body.Holes))
    if (!--Uses[Next.Argument] && Next.Argument < Argument &&
        llvm::all_of(ArrayRef<unsigned>(Uses).drop_front(Next.Argument),
                     [](unsigned Left) { return !Left; }))
      return true;
  return false;
}

void EditPlanner::buildResult(bool HasHeap) {
  while (Remaining.size() != Emptied.size()) {
    unsigned Last = Remaining.back();
    if (!Body.endsInHole()) {
      // One cell can go where the cursor is, if the cursor is about to move.
      std::string Cell = Body.takeCell();
      if (Body.endsInLastUseOf(Last))
        consume(Edit::Keep, Body.takeHole(), Cell);
      else
        Edits.push_back({Edit::Insert, 0, Cell});
    } else if (unsigned Argument = Body.takeHole(); Body.Uses[Argument]) {
      Edits.push_back({Edit::Copy, placeOf(Argument)});
    } else if (HasHeap && Argument != Last && Remaining.size() <= MaxEmptied &&
               !keepsAnyBefore(Argument)) {
      Edits.push_back({Edit::Empty, placeOf(Argument)});
      Emptied.push_back(Argument);
    } else {
      consume(Argument == Last ? Edit::Keep : Edit::Move, Argument);
    }
  }
}

std::vector<Edit> EditPlanner::plan(bool PacksApplications, bool HasHeap) {
  Edit Finish = {Edit::Finish};
  if (HasHeap)
    prepareArguments();
  if (!Remaining.empty()) {
    placeCursor(/*IsUnwrapped=*/HasHeap);
    if (!HasHeap)
      trimArguments();
    buildResult(HasHeap);
    while (PacksApplications && !Body.Cells.empty() &&
           Body.Cells.back() == symbol::Apply)
      Edits.push_back({Edit::Insert, 0, Body.takeCell()});
    Finish.AfterSite =
        std::string(Emptied.size(), symbol::Separator) + symbol::Cursor;
  }
  // A cursor that is placed only to be erased is not needed.
  if (Edits.size() > (IsCounted ? 1 : 2) && Edits.back().Kind == Edit::OpenAt) {
    Edits.pop_back();
    Finish.AfterSite = symbol::Separator;
  }
  Edits[0].MayLackArguments = Edits[!IsCounted].MayLackArguments = true;
  Finish.Cells = Body.Cells;
  Edits.push_back(std::move(Finish));
  return std::move(Edits);
}

unsigned Scripts::addSite(const Combinator &C, const Edit &Before) {
  Sites.push_back({{}, &C, Before.MayLackArguments});
  return Sites.size() - 1;
}

/// Lays down the sites of \p Cases, and returns the edit that leads to them.
Edit Scripts::addCase(const Combinator &C, const Case &Cases) {
  if (Cases.Tested) {
    Edit Test = {Edit::Test, Cases.Tested};
    Test.MayLackArguments = true;
    Test.NextSite = addSite(C, Test);
    for (unsigned Seen = 0; Seen != NumArgumentForms; ++Seen)
      if (Cases.Outcomes[Seen].Body) {
        Edit First = addCase(C, Cases.Outcomes[Seen]);
        Sites[Test.NextSite].Exits.push_back(
            {ArgumentForm(Seen), std::move(First)});
      }
    return Test;
  }

  if (C.Arity == 0)
    return {Edit::Finish, 0, Template(Codes, Cases.Body, 0).Cells};
  std::vector<Edit> Edits =
      EditPlanner(Codes, Cases, C.Arity).plan(PacksApplications, HasHeap);
  if (C.Arity == 1 && Cases.Body == C.Body && Edits.size() == 2 &&
      Edits[0].Kind == Edit::OpenAt)
    return Edits[1];
  for (size_t I = 0; I + 1 != Edits.size(); ++I)
    Edits[I].NextSite = addSite(C, Edits[I]);
  for (size_t I = 0; I + 1 != Edits.size(); ++I) {
    auto &Exits = Sites[Edits[I].NextSite].Exits;
    // After storing one long argument, it looks for more.
    if (Edits[I].Kind == Edit::Shorten)
      Exits = {{ArgumentForm::Other, Edits[I]},
               {ArgumentForm::Short, Edits[I + 1]}};
    else
      Exits = {{ArgumentForm::Other, Edits[I + 1]}};
  }
  return Edits[0];
}

void Scripts::add(const Combinator &C, const Case &Cases) {
  Entries.try_emplace(&C, addCase(C, Cases));
}
