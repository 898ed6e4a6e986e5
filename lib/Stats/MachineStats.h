//===- MachineStats.h - The figures of machines and their runs --*- C++ -*-===//

#ifndef LAMTM_STATS_MACHINESTATS_H
#define LAMTM_STATS_MACHINESTATS_H

#include "Machine/Measures.h"
#include "Simulate/Engine.h"
#include "Stats/Table.h"
#include "Support/JSON.h"
#include "Target/TypedMachine.h"
#include "Term/Term.h"

namespace lamtm {

/// Where the steps of one run went.
struct Profile {
  struct Phase {
    std::string Name;
    uint64_t Steps = 0;
    /// Its rules that never fired, as quintuples.
    std::vector<std::string> Unfired;
  };

  Profile(const TypedMachine &M, const RuleCounts &Counts);

  uint64_t Steps = 0;
  ClassCounts Classes;
  /// The busiest first.
  std::vector<Phase> Phases;
  uint64_t Unfired = 0;
  /// The term from about halfway through the run, if it has shared parts.
  std::string Sample;
  uint64_t SampleStep = 0;

private:
  void takeSample(const TypedMachine &M);
};

struct MachineStats {
  MachineStats(StringRef Name, const TypedMachine &M);

  std::string Name;
  MachineMeasures Size;
  /// The states of each part, and the bits of program that they hold, if the
  /// machine records them.
  std::vector<std::pair<std::string, uint64_t>> Parts;
  uint64_t ProgramBits = 0;
  std::optional<Profile> Run;

  void addTo(JSONWriter &JSON) const;
};

/// The rows of Michaelson and Davidson's Table 1, with a column for each of
/// \p Machines, and then any profiles.
void printMachineStats(ArrayRef<MachineStats> Machines, TableStyle Style,
                       raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_STATS_MACHINESTATS_H
