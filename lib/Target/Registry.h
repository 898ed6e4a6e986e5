//===- Registry.h - The tape designs and their targets ----------*- C++ -*-===//

#ifndef LAMTM_TARGET_REGISTRY_H
#define LAMTM_TARGET_REGISTRY_H

#include "Target/Target.h"

namespace lamtm {

struct BuiltInTarget {
  llvm::StringLiteral Name;
  llvm::StringLiteral Summary;
  std::unique_ptr<Target> (*Make)(TermContext &, StringRef Name);
};

/// One way to hold a term on a tape. Any function but Recognises and Read may
/// be null.
struct TapeDesign {
  llvm::StringLiteral Name;
  ArrayRef<BuiltInTarget> Targets;
  /// The result type of a machine that records none.
  ValueType PlainType;
  /// Whether a machine, perhaps from a file, has this design.
  bool (*Recognises)(const Machine &);
  /// Fails if the annotations are damaged.
  Expected<std::unique_ptr<TapeReader>> (*Read)(TermContext &, const Machine &,
                                                const Signature &);
  /// The targets for `--machine=FILE.tm` and `--machine=FILE.basis`.
  std::unique_ptr<Target> (*FromRulebook)(TermContext &, StringRef Name,
                                          TypedMachine);
  std::unique_ptr<Target> (*FromBasis)(TermContext &, StringRef Name,
                                       BasisFile);
  /// If the machine built for a job begins by writing its program, runs that
  /// stage and says what it gave. Fails with ExitStatus::Mismatch if that is
  /// not the program. This can be checked even where no run could end.
  Expected<std::string> (*CheckStart)(const CompileJob &, const TypedMachine &,
                                      const Budget &);
  /// Warns if the machine for a job will hardly do what its author meant.
  void (*WarnAbout)(const CompileJob &);
  /// Writes a machine with a proof, for Coq, of when it halts.
  Error (*WriteProof)(TermContext &, const TypedMachine &, raw_ostream &);
};

/// The design that recognises \p M. Other people's rulebooks say nothing of
/// themselves, and are taken to have the paper's.
const TapeDesign &designOf(const Machine &M);

constexpr llvm::StringLiteral DefaultTargetName = "super";

/// Those of every design, the default first.
std::vector<BuiltInTarget> builtInTargets();

/// The names of the files of machines/ that are built in, such as `sk.basis`.
std::vector<StringRef> bundledBases();

/// \p Name is a built-in machine, or the path of a basis or of a rulebook.
/// A bundled basis serves where there is no file of its name.
Expected<std::unique_ptr<Target>> findTarget(TermContext &Ctx, StringRef Name);

} // namespace lamtm

#endif // LAMTM_TARGET_REGISTRY_H
