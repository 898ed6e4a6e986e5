//===- Compiler.h - From a program to a machine -----------------*- C++ -*-===//

#ifndef LAMTM_DRIVER_COMPILER_H
#define LAMTM_DRIVER_COMPILER_H

#include "Target/Registry.h"
#include "Term/IOConvention.h"

namespace lamtm {

struct CompileOptions : MachineOptions {
  /// A built-in machine, or the path of a basis or of a rulebook. Empty for
  /// the default.
  std::string MachineName;
  /// Null for the one that suits the machine and the result type.
  const Abstraction *Algorithm = nullptr;
  /// Unset for the type that suits the machine and the program.
  std::optional<ValueType> As;
  /// If set, the program is a filter, from input to output.
  std::optional<IOConvention> IO;

  bool choosesMachine() const { return !MachineName.empty(); }
  /// Whether any option is set that makes sense only for a machine.
  bool needsMachine() const { return !Inputs.empty() || BlankTape || Binary; }
};

/// Compiles any number of programs under one set of options. It is cheap to
/// make, unless the machine is named by a file.
class Compiler {
public:
  static Expected<Compiler> create(TermContext &Ctx, CompileOptions Options);

  TermContext &context() const { return *Ctx; }
  const CompileOptions &options() const { return Options; }
  /// The default depends on the result type, and so on \p Program.
  const TargetTraits &target(Term Program = nullptr) const;
  /// The machine that really runs \p Program: that target, or its stand-in.
  StringRef machineName(Term Program) const;
  /// Whether the machine for \p Program evaluates an argument at most once.
  bool byNeed(Term Program = nullptr) const;

  Compiler withAlgorithm(const Abstraction &Algorithm) const;

  /// The type of the result of \p Program, which may be null.
  ValueType resultType(Term Program) const;

  /// Whether the compiled \p Program keeps its exact β-normal form.
  Fidelity fidelity(Term Program) const;

  /// \p Program without lambdas, in the abstraction algorithm's combinators.
  Expected<Term> abstract(Term Program) const;

  /// \p Program over the target's basis.
  Expected<Term> toCombinators(Term Program) const;

  /// What the target is asked to compile.
  CompileJob jobFor(Term Program) const;

  /// The machine for \p Program. For a null program, the target's rulebook
  /// alone.
  Expected<TypedMachine> compile(Term Program) const;

  /// This compiler, but without -Os if compile() drops that for \p Program.
  Compiler settledFor(Term Program) const;

  /// The tape on which compile(nullptr) computes \p Program, if the target is
  /// universal, the options fix the type, and the program has no atoms.
  Expected<std::string> encode(Term Program, const Machine &Universal) const;

  /// Applies BlankTape and Binary to a machine from a file.
  Expected<TypedMachine> transform(TypedMachine M) const;

private:
  Compiler(TermContext &Ctx, CompileOptions Options,
           std::unique_ptr<Target> Chosen)
      : Ctx(&Ctx), Options(std::move(Options)), Chosen(std::move(Chosen)) {}

  const Abstraction &algorithm(Term Program) const;
  const Target &builder(Term Program) const;
  Term withShortNumerals(Term Program) const;
  Error checkOptions(Term Program) const;
  Expected<Machine> buildAs(Term Program, const Signature &Promised) const;
  Expected<Machine> buildOverBits(Term Program) const;
  Expected<Machine> build(Term Program) const;
  std::pair<Compiler, Expected<Machine>> buildSmallest(Term Program) const;

  TermContext *Ctx;
  CompileOptions Options;
  std::shared_ptr<const Target> Chosen;
  /// Null unless the chosen target names one.
  std::shared_ptr<const Target> StandIn;
};

} // namespace lamtm

#endif // LAMTM_DRIVER_COMPILER_H
