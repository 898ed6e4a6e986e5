//===- Blueprint.h - What is decided before any rule is written -*- C++ -*-===//

#ifndef LAMTM_TARGET_GENERATED_BLUEPRINT_H
#define LAMTM_TARGET_GENERATED_BLUEPRINT_H

#include "Target/Generated/PlainData.h"
#include "Target/Generated/Script.h"

namespace lamtm {

/// The codes, scripts and alphabet of one machine.
class Blueprint {
public:
  static Expected<std::unique_ptr<Blueprint>> of(TermContext &Ctx,
                                                 const MachinePlan &Plan);

  bool bindsVariables() const { return Plan.Result == Answer::Lambda; }
  bool hasPlainAnswer() const { return !Reading.Probes.empty(); }
  bool outputsLongCodes() const {
    return !hasPlainAnswer() && (LongestCode > 1 || Heap);
  }
  /// Whether a combinator that lacks arguments can be anything but an error.
  bool restoresHeads() const { return !hasPlainAnswer() || Heap; }

  /// How many more subterms there are to pass after \p Cell than before it.
  int subtermsAdded(char Cell) const;

  StringRef headCode(const Combinator &C) const {
    return Codes.headCode(Ctx.constant(C));
  }
  /// The code of `K` applied to one argument or of `I`, if fusion looks for it.
  StringRef codeOf(ArgumentForm Seen) const;
  /// The code of \p Cell with one more application packed in, if that too is a
  /// single cell.
  std::optional<char> packOneMore(char Cell) const;
  /// What stands on the tape for \p SiteNumber. All have one length, and with
  /// the flag before them they cover any code.
  std::string siteCode(unsigned SiteNumber) const;

  const MachinePlan &Plan;
  const Readout Reading;
  std::optional<InputConstructors> Input;
  /// Set if the machine is by need, and some rule uses an argument twice.
  std::optional<HeapPlan> Heap;
  /// The constant for the bits that have not been read, if they are read on
  /// demand.
  Term UnreadInput = nullptr;
  CodeBook Codes;
  std::optional<Scripts> Contractions;

  /// The starting tape is Start and then End, with any inputs between them.
  std::string Start, End;

  /// Whether an argument can be more than one token. A machine in which none
  /// can is spared the phase that splits them.
  bool HasApplications = false;
  /// The symbols that terms are written in.
  std::string TermCells;
  /// With a heap, the last cells of the tokens that cannot reduce.
  std::string ValueLetters;

private:
  Blueprint(TermContext &Ctx, const MachinePlan &Plan);

  Error gatherLeaves();
  void planHeap();
  bool isValue(TapeToken Token) const;
  uint64_t leavesInRules() const;
  uint64_t statesForScripts() const;
  TokenCounts countTokens(ArrayRef<Case> Cases) const;
  void chooseCodes(ArrayRef<Case> Cases);
  Error planContractions();
  void writeTape();
  void chooseAlphabet();

  TermContext &Ctx;
  Basis Combinators;
  std::vector<Term> Atoms;
  std::optional<Projections> Fused;
  llvm::SmallDenseMap<unsigned, char> OneMore;
  size_t LongestCode = 0;
};

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_BLUEPRINT_H
