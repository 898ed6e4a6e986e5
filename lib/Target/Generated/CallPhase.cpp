//===- CallPhase.cpp - From a combinator to its edits ---------------------===//
//
// There is about one rule for each edit, and one for each cell that is written
// at the end.
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Phases.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

/// The start of the names of \p C's own states in \p Phase.
static std::string labelOf(StringRef Phase, const Combinator &C) {
  std::string Label = Phase.str() + ".";
  for (char Letter : C.Name.take_front(32))
    Label += llvm::isAlnum(Letter) ? Letter : '_';
  return Label;
}

void CallPhase::plan() {
  planHeads();
  planSites();
}

void CallPhase::planHeads() {
  auto Inert = [this](Row &R, char Cell) { All.Lack.addInert(R, Cell); };
  if (Machine.bindsVariables() && !Machine.Heap)
    for (char FirstCell : symbol::VariableCells)
      HeadActions[{FirstCell}] = Inert;
  for (const auto &Entry : Machine.Codes.codes()) {
    Term Leaf = Entry.first.first;
    // Fusion may apply a probe that takes no argument. The probes' own codes
    // get their actions below.
    if (Leaf->isAtom() || !Leaf->combinator().Body)
      HeadActions[Entry.second] = Inert;
    else
      HeadActions[Entry.second] = [this, &Entry](Row &R, char) {
        addCall(R, Entry.first.first->combinator(), Entry.second);
      };
  }
  for (const Probe &P : Machine.Reading.Probes)
    HeadActions[Machine.Codes.find({P.Leaf, 0}).str()] =
        [this, &P](Row &R, char Cell) { All.Lack.addProbe(R, Cell, P); };
  if (Machine.UnreadInput)
    HeadActions[Machine.Codes.headCode(Machine.UnreadInput).str()] =
        [this](Row &R, char Cell) { R.go(Cell, Right, All.Input.readBit()); };
}

void CallPhase::planSites() {
  ArrayRef<Site> Sites = Machine.Contractions->sites();
  for (unsigned Number = 0; Number != Sites.size(); ++Number) {
    std::string Code = Machine.siteCode(Number);
    for (const Site::Exit &Exit : Sites[Number].Exits)
      SiteActions[unsigned(Exit.Seen)][Code] = [this, Number, &Exit](Row &R,
                                                                     char) {
        addEdit(R, Number, Exit.Next);
      };
    if (Sites[Number].MayLackArguments)
      RestoreActions[Code] = [this, Number](Row &R, char) {
        addRestore(R, Number);
      };
  }
}

/// On the cell after \p Prefix in one of the codes of \p Actions. Reads the
/// rest, and acts.
StateID CallPhase::readCode(StringRef Name, const CodeActions &Actions,
                            const std::string &Prefix) {
  std::string Base = Name.str();
  std::string Own = Prefix.empty() ? Base : Base + "." + spell(Prefix);
  return B.state(Own, [=, this, &Actions](Row &R) {
    for (auto Entry = Actions.lower_bound(Prefix);
         Entry != Actions.end() && Entry->first.starts_with(Prefix); ++Entry) {
      std::string Longer = Entry->first.substr(0, Prefix.size() + 1);
      if (Longer == Entry->first)
        Entry->second(R, Longer.back());
      else
        R.go(Longer.back(), Right, readCode(Base, Actions, Longer));
    }
  });
}

/// Adds the rule for the last cell of \p Code, which starts \p C.
void CallPhase::addCall(Row &R, const Combinator &C, StringRef Code) {
  const Edit &First = Machine.Contractions->entry(C);
  std::string Label = labelOf("call", C);
  if (First.Kind != Edit::Finish) {
    std::string Site = flag::Editing + Machine.siteCode(First.NextSite);
    R.go(Code.back(), Stay,
         overwrite(Label, Code, Site, Right, All.Edits.perform(First)));
    return;
  }
  if (C.Arity == 0) {
    R.go(Code.back(), Stay, All.Head.replace(Label, Code, First.Cells));
    return;
  }
  StateID Replace =
      All.Head.replace(Label, Code.str() + symbol::Separator, First.Cells);
  R.go(Code.back(), Right, B.state(freshName(Label), [=, this](Row &R) {
    R.write(Sets.Separators, symbol::Separator, Stay, Replace);
    R.go(Sets.FrameEnds, Left, All.Lack.lacksArguments());
  }));
}

StateID CallPhase::readSite(ArgumentForm Seen) {
  static constexpr const char *Names[] = {"site.read", "site.constant",
                                          "site.identity", "site.short"};
  return readCode(Names[unsigned(Seen)], SiteActions[unsigned(Seen)]);
}

/// Adds the rule for the last digit of the site, which starts \p Next.
void CallPhase::addEdit(Row &R, unsigned SiteNumber, const Edit &Next) {
  std::string Label =
      labelOf("site", *Machine.Contractions->sites()[SiteNumber].Owner);
  std::string Old = Machine.siteCode(SiteNumber);
  if (Next.Kind == Edit::Finish) {
    StateID Replace = All.Head.replace(
        Label, flag::Editing + Old + Next.AfterSite, Next.Cells);
    if (Next.AfterSite.size() > 1) {
      StateID Pass = B.state(freshName(Label));
      B.row(Pass)
          .skip(symbol::Separator, Right)
          .go(symbol::Cursor, Stay, Replace);
      Replace = Pass;
    }
    R.go(Old.back(), Next.AfterSite.empty() ? Stay : Right, Replace);
    return;
  }
  std::string New = Machine.siteCode(Next.NextSite);
  size_t Same =
      std::mismatch(Old.begin(), Old.end(), New.begin()).first - Old.begin();
  R.go(Old.back(), Stay,
       overwrite(Label, Old, New.substr(Same), Right, All.Edits.perform(Next)));
}

/// Adds the rule for the last digit of the site, which becomes its combinator.
void CallPhase::addRestore(Row &R, unsigned SiteNumber) {
  const Combinator &C = *Machine.Contractions->sites()[SiteNumber].Owner;
  StateID Erase = B.state("lack.erase", [this](Row &R) {
    R.write(Sets.Term + flag::Editing, symbol::Blank, Left, R.Self);
    R.go(symbol::Blank, Right,
         B.seek("lack.find", Right, "_", Sets.Term, All.Lack.lacksArguments()));
  });
  std::string Old = flag::Editing + Machine.siteCode(SiteNumber);
  R.go(Old.back(), Stay,
       overwrite(labelOf("lack", C), Old, Machine.headCode(C), Left, Erase));
}
