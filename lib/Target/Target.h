//===- Target.h - A machine to compile to -----------------------*- C++ -*-===//
//
// A target is what --machine names. It belongs to a tape design, which lives in
// a folder of its own and is listed in Designs.def.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_TARGET_H
#define LAMTM_TARGET_TARGET_H

#include "Abstract/Abstraction.h"
#include "Support/Budget.h"
#include "Syntax/BasisFile.h"
#include "Target/TypedMachine.h"

namespace lamtm {

/// Whether a machine evaluates an argument at most once, or at each use.
enum class MachineStrategy { Need, Normal };

/// The forms at which a machine can be asked to halt: `whnf` and `hnf`.
Expected<Goal> parseHaltingForm(StringRef Name);
StringRef haltingFormName(Goal Form);

/// The options that a target heeds.
struct MachineOptions {
  /// If there are any, the machine reads these from its tape and applies the
  /// program to them. Bits comes only alone.
  std::vector<InputKind> Inputs;
  /// Whether the machine starts on a blank tape and writes the program itself.
  bool BlankTape = false;
  bool Binary = false;
  /// Whether the input is a whole file, which may be long.
  bool IsFilter = false;
  /// Unset for the target's own.
  std::optional<MachineStrategy> Strategy;
  /// For a machine that only halts, at which form. Unset for its own.
  std::optional<Goal> HaltAt;
  /// -Os.
  bool Shrink = false;
};

/// One program for a target to compile.
struct CompileJob {
  TermContext &Ctx;
  const MachineOptions &Options;
  /// Null for the rulebook alone.
  Term Program;
  ValueType Type;
  /// How far the compiled term may differ from Program.
  Fidelity Keeps;
  bool ByNeed;
  /// Abstracts Program into the target's combinators.
  std::function<Expected<Term>()> Combinators;
};

/// What a target can do, and what it wants of a program.
struct TargetTraits {
  /// Starts with S, K and I as its combinators.
  TargetTraits(const TermContext &Ctx, StringRef Name);

  /// Without any folder.
  std::string Name;
  /// Whether one rulebook serves every program.
  bool IsUniversal = false;
  /// The result type for any program, if the machine has one of its own.
  std::optional<ValueType> OwnType;
  /// Whether it heeds MachineOptions::HaltAt.
  bool ChoosesHalt = false;
  /// The combinators into which a program is expanded.
  BasisFile Combinators;
  /// The combinators that a program may name: those of a user's basis.
  Basis UserCombinators;
  /// Null for the one that suits the result type.
  const Abstraction *Algorithm = nullptr;
  MachineStrategy Strategy = MachineStrategy::Normal;
  /// For a target that does no bracket abstraction, the one that takes its
  /// place where combinators are asked for.
  StringRef StandIn;
  /// Someone else's rulebook may well get stuck, and that must be seen.
  bool NeverStuck = true;
  /// What to tell someone whose lambda term runs slowly.
  StringRef AdviceIfSlow = "--machine=super usually takes far fewer steps";
};

class Target {
public:
  explicit Target(TargetTraits Traits) : Traits(std::move(Traits)) {}
  virtual ~Target() = default;

  const TargetTraits &traits() const { return Traits; }

  /// The machine for \p Job, annotated so that its design can read its tape.
  /// Fails, naming a machine that would do, if the job asks for too much.
  virtual Expected<Machine> build(const CompileJob &Job) const = 0;
  /// The tape on which \p Rulebook, which a universal target has built without
  /// a program, computes the program of \p Job.
  virtual Expected<std::string> encode(const CompileJob &Job,
                                       const Machine &Rulebook) const;

private:
  TargetTraits Traits;
};

/// A universal target whose rules are finished, so that only a tape is made.
class RulebookTarget : public Target {
public:
  Expected<Machine> build(const CompileJob &Job) const final;

protected:
  RulebookTarget(TargetTraits Traits, Machine Finished)
      : Target(std::move(Traits)), Finished(std::move(Finished)) {}

  /// Fails unless the rules can give a result of \p Type.
  virtual Error checkType(ValueType Type) const = 0;

private:
  Machine Finished;
};

/// Fails if \p T, written out, passes limits::TermLeaves.
Error checkFitsOnTape(Term T);

} // namespace lamtm

#endif // LAMTM_TARGET_TARGET_H
