//===- Checker.h - One program, on a machine and on the reducer -*- C++ -*-===//

#ifndef LAMTM_VERIFY_CHECKER_H
#define LAMTM_VERIFY_CHECKER_H

#include "Driver/Compiler.h"
#include "Run/Run.h"

namespace lamtm {

enum class Verdict {
  Agreed,
  Differed,
  /// Undecided: the reducer found no normal form within its budget.
  NoNormalForm,
  /// Undecided: the normal form is not of the type that was asked for.
  WrongType,
  /// Undecided: the machine's budget ran out.
  OutOfBudget,
  /// Undecided: the question was only whether the term halts, and both sides
  /// were still running.
  NeitherHalted,
};

struct Finding {
  Verdict Kind = Verdict::Agreed;
  /// The result that each side gave, or the reason why it gave none.
  std::string Reducer, Machine;
  uint64_t Steps = 0;
  /// What the machine unpacked, if it has such a stage.
  std::string Unpacked;
  /// What the verdict does not vouch for, each to follow "not checked: ".
  std::vector<std::string> Unchecked;
};

/// The machine and the strategy that really run a program.
struct Subject {
  Subject(const Compiler &C, Term Program);
  bool operator==(const Subject &) const = default;

  std::string Machine;
  StringRef Strategy;
};

/// Compares what a compiler's machines compute with the reference reducer.
class Checker {
public:
  /// \p C must outlive the checker.
  Checker(const Compiler &C, EngineChoice Choice) : C(C), Choice(Choice) {}
  Checker(const Checker &) = delete;
  Checker &operator=(const Checker &) = delete;

  /// Makes the rulebook once for all later checks, if one serves every term.
  /// The compiler must fix the result type, and the terms must have no atoms.
  Error shareRulebook();

  /// Fails only if \p Program cannot be compiled. \p Tape holds the arguments
  /// of a function, or the bytes that a filter reads.
  Expected<Finding> check(Term Program, StringRef Tape = "");

  Budget ReducerLimits, MachineLimits;

private:
  Expected<Term> expectedValue(Term Program) const;
  Error checkAbstraction(Term Program, Finding &Found) const;
  void noteUnchecked(Term Program, Finding &Found) const;
  Error load(Term Program, StringRef Tape);
  Error prepare();
  Error checkStart(Term Program, Finding &Found) const;
  bool sameValue(Term Program, Term A, Term B) const;
  std::optional<Configuration> runToHalt(const Budget &Limits, Finding &Found);
  void runAndCompare(Term Program, Term Wanted, Finding &Found);
  void compareValues(Term Program, Term Applied, Finding &Found);
  void compareHalting(Term Program, Goal To, Finding &Found);
  void compareOutput(Term Program, StringRef Input, Finding &Found);

  const Compiler &C;
  EngineChoice Choice;
  bool Shared = false;
  std::optional<TypedMachine> Current;
  std::optional<Engine> Simulator;
};

} // namespace lamtm

#endif // LAMTM_VERIFY_CHECKER_H
