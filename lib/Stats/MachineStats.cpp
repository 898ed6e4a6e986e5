//===- MachineStats.cpp - The figures of machines and their runs ----------===//

#include "Stats/MachineStats.h"
#include "Formats/Quintuples.h"
#include "Support/Text.h"
#include "Target/SharedTerms.h"
#include "Target/Target.h"
#include "llvm/ADT/SetVector.h"

using namespace lamtm;

namespace {
struct ClassName {
  RuleClass Class;
  const char *Label;
  const char *Key;
};

/// A row of Table 1 that adds up two classes.
struct ClassPair {
  const char *Label;
  RuleClass First, Second;
};
} // namespace

static constexpr ClassName ClassNames[] = {
    {RuleClass::Skip, "skip", "skip"},
    {RuleClass::SkipBranch, "skip-branch", "skip_branch"},
    {RuleClass::Replace, "replace", "replace"},
    {RuleClass::ReplaceBranch, "replace-branch", "replace_branch"},
};

static constexpr ClassPair ClassPairs[] = {
    {"skip + skip-branch", RuleClass::Skip, RuleClass::SkipBranch},
    {"replace + replace-branch", RuleClass::Replace, RuleClass::ReplaceBranch},
    {"skip + replace", RuleClass::Skip, RuleClass::Replace},
    {"skip-branch + replace-branch", RuleClass::SkipBranch,
     RuleClass::ReplaceBranch},
};

Profile::Profile(const TypedMachine &M, const RuleCounts &Counts) {
  const Rulebook &Rules = M.Rules;
  StringMap<size_t> Positions;
  for (StateID State = 0; State != Rules.numStates(); ++State) {
    if (Rules.rules(State).empty())
      continue;
    auto [Entry, IsNew] =
        Positions.try_emplace(Rules.phase(State), Phases.size());
    if (IsNew)
      Phases.push_back({Rules.phase(State).str()});
    Phase &Own = Phases[Entry->second];
    for (auto [R, Count] : llvm::zip(Rules.rules(State), Counts[State])) {
      Steps += Count;
      Own.Steps += Count;
      Classes[classify(State, R)] += Count;
      if (Count == 0)
        Own.Unfired.push_back(quintupleText(Rules, State, R));
      Unfired += Count == 0;
    }
  }
  llvm::stable_sort(
      Phases, [](const Phase &A, const Phase &B) { return A.Steps > B.Steps; });
  takeSample(M);
}

void Profile::takeSample(const TypedMachine &M) {
  constexpr uint64_t LongestSearch = 1'000'000, SampleBytes = 400;
  const TermsOnTape *Terms = M.terms();
  if (!Terms || !Terms->mayShare())
    return;
  Configuration Now = M.Config;
  Engine(M.Rules).run(Now, {.MaxSteps = Now.Steps + Steps / 2});
  runObserved(M.Rules, Now, {.MaxSteps = Now.Steps + LongestSearch},
              [&](const Configuration &Seen, const Rule &R) {
                if (!Sample.empty() ||
                    !Terms->spellsTerm(M.Rules, Seen.State, R))
                  return;
                Expected<Term> T = Terms->termOnTape(M.Rules, Seen);
                if (errorToBool(T.takeError()) || !(*T)->hasReferences())
                  return;
                Sample = showWithShared(*T, SampleBytes);
                SampleStep = Seen.Steps;
              });
}

MachineStats::MachineStats(StringRef Name, const TypedMachine &M)
    : Name(Name), Size(measure(M.Rules)) {
  Anatomy Recorded = M.reader().anatomy();
  Parts = std::move(Recorded.Parts);
  ProgramBits = Recorded.ProgramBits;
  uint64_t InParts = 0;
  for (const auto &[Part, Count] : Parts)
    InParts += Count;
  // The rules may have been changed since they were counted.
  if (InParts != Size.States)
    Parts.clear();
}

static void addClasses(JSONWriter &JSON, const ClassCounts &Classes) {
  for (const ClassName &Name : ClassNames)
    JSON.attribute(Name.Key, Classes[Name.Class]);
}

static void addProfile(JSONWriter &JSON, const Profile &Run) {
  JSON.attribute("steps", Run.Steps);
  addClasses(JSON, Run.Classes);
  JSON.attributeObject("phases", [&] {
    for (const Profile::Phase &Phase : Run.Phases)
      JSON.attribute(Phase.Name, Phase.Steps);
  });
  JSON.attributeArray("never_fired", [&] {
    for (const Profile::Phase &Phase : Run.Phases)
      for (const std::string &Quintuple : Phase.Unfired)
        JSON.value(Quintuple);
  });
}

void MachineStats::addTo(JSONWriter &JSON) const {
  JSON.attribute("name", Name);
  JSON.attribute("states", Size.States);
  if (!Parts.empty())
    JSON.attributeObject("parts", [&] {
      for (const auto &[Part, Count] : Parts)
        JSON.attribute(Part, Count);
    });
  if (ProgramBits)
    JSON.attribute("program_bits", ProgramBits);
  JSON.attribute("symbols", Size.Symbols);
  JSON.attribute("quintuples", Size.Quintuples);
  addClasses(JSON, Size.Classes);
  if (Run)
    JSON.attributeObject("profile", [&] { addProfile(JSON, *Run); });
}

static Table sizeTable(ArrayRef<MachineStats> Machines) {
  auto RowOf = [&](StringRef Label, auto Cell) {
    Table::Row Cells = {Label.str()};
    for (const MachineStats &M : Machines)
      Cells.push_back(Cell(M));
    return Cells;
  };
  Table Sizes(RowOf("", [](const MachineStats &M) { return M.Name; }));
  auto AddCount = [&](StringRef Label, uint64_t MachineMeasures::*Count) {
    Sizes.add(RowOf(Label, [&](const MachineStats &M) {
      return withCommas(M.Size.*Count);
    }));
  };
  auto AddShare = [&](StringRef Label, ArrayRef<RuleClass> Classes) {
    Sizes.add(RowOf(Label, [&](const MachineStats &M) {
      uint64_t Count = 0;
      for (RuleClass Class : Classes)
        Count += M.Size.Classes[Class];
      return fmt::format("{} {:>4}", withCommas(Count),
                         percentage(Count, M.Size.Quintuples));
    }));
  };
  AddCount("symbols", &MachineMeasures::Symbols);
  AddCount("states", &MachineMeasures::States);
  llvm::SetVector<StringRef> Parts;
  for (const MachineStats &M : Machines)
    for (const auto &[Part, Count] : M.Parts)
      Parts.insert(Part);
  for (StringRef Part : Parts)
    Sizes.add(RowOf("states: " + Part.str(), [&](const MachineStats &M) {
      for (const auto &[Own, Count] : M.Parts)
        if (Own == Part)
          return withCommas(Count);
      return std::string();
    }));
  if (llvm::any_of(Machines, std::mem_fn(&MachineStats::ProgramBits))) {
    Sizes.add(RowOf("program bits", [](const MachineStats &M) {
      return M.ProgramBits ? withCommas(M.ProgramBits) : "";
    }));
    Sizes.add(RowOf("states a bit", [](const MachineStats &M) {
      return M.ProgramBits
                 ? fmt::format("{:.3f}", double(M.Size.States) / M.ProgramBits)
                 : "";
    }));
  }
  AddCount("quintuples", &MachineMeasures::Quintuples);
  for (const ClassName &Name : ClassNames)
    AddShare(Name.Label, Name.Class);
  for (const ClassPair &Pair : ClassPairs)
    AddShare(Pair.Label, {Pair.First, Pair.Second});
  return Sizes;
}

static void printUnfired(const Profile &Run, TableStyle Style,
                         raw_ostream &OS) {
  constexpr uint64_t MostShown = 40;
  printTo(OS, "\n{} never fired{}\n", countOf(Run.Unfired, "rule"),
          Run.Unfired > MostShown ? "; --json lists them all" : "");
  if (Style == TableStyle::Markdown && Run.Unfired)
    OS << '\n';
  uint64_t Seen = 0;
  for (const Profile::Phase &Phase : Run.Phases)
    for (const std::string &Quintuple : Phase.Unfired)
      if (++Seen <= MostShown)
        OS << "    " << Quintuple << '\n';
  if (Seen > MostShown)
    OS << "    ...\n";
}

static void printProfile(const Profile &Run, TableStyle Style,
                         raw_ostream &OS) {
  Table Phases({"phase", "steps", "share", "rules never fired"});
  for (const Profile::Phase &Phase : Run.Phases)
    Phases.add({Phase.Name, withCommas(Phase.Steps),
                percentage(Phase.Steps, Run.Steps, 1),
                withCommas(Phase.Unfired.size())});
  Phases.print(OS, Style);

  Table Classes({"class", "steps", "share"});
  for (const ClassName &Name : ClassNames)
    Classes.add({Name.Label, withCommas(Run.Classes[Name.Class]),
                 percentage(Run.Classes[Name.Class], Run.Steps, 1)});
  Classes.print(OS << '\n', Style);
  if (!Run.Sample.empty())
    printTo(OS, "\nthe term after {}:\n    {}\n",
            countOf(Run.SampleStep, "step"), Run.Sample);
  printUnfired(Run, Style, OS);
}

void lamtm::printMachineStats(ArrayRef<MachineStats> Machines, TableStyle Style,
                              raw_ostream &OS) {
  sizeTable(Machines).print(OS, Style);
  for (const MachineStats &M : Machines) {
    if (!M.Run)
      continue;
    printTo(OS, "\n{}: {}\n\n", M.Name, countOf(M.Run->Steps, "step"));
    printProfile(*M.Run, Style, OS);
  }
}
