//===- Generator.h - From a basis to a machine ------------------*- C++ -*-===//
//
// One generator makes every machine but `classic`. docs/machines.md explains
// the tape, and docs/internals/generator.md the phases.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_GENERATED_GENERATOR_H
#define LAMTM_TARGET_GENERATED_GENERATOR_H

#include "Target/Generated/Heap/HeapPlan.h"
#include "Target/Target.h"

namespace lamtm {

/// What a generated machine leaves on its tape.
enum class Answer {
  Combinators, ///< The combinator normal form.
  Lambda,      ///< The β-normal form.
  Nat,         ///< A unary number.
  Bool,        ///< `1` or `0`.
  Bits,        ///< Plain bits.
};

/// What a machine must leave on its tape to give a \p Type.
Answer answerFor(ValueType Type);

struct MachinePlan {
  /// Combinators that the rulebook knows even if Program does not use them.
  Basis Universal;
  /// A closed combinatory term, or null for the rulebook alone. The rulebook
  /// gets a rule for every combinator that it leads to, and knows its atoms.
  Term Program = nullptr;
  Answer Result = Answer::Lambda;
  /// If there are any, the machine reads these from its tape and applies
  /// Program to them. Bits comes only alone.
  std::vector<InputKind> Inputs;
  /// Whether the machine starts on a blank tape and writes Program itself.
  bool BlankTape = false;
  /// If set, the machine evaluates an argument at most once. It has this heap
  /// for that, unless no rule uses an argument twice.
  std::optional<HeapPlan> ByNeed;
  /// Whether it has the heap even then, so that its input is never moved.
  bool HasLongInput = false;
};

/// Makes the rulebook and the tape, with the annotations that TapeCode reads.
Expected<Machine> generate(TermContext &Ctx, const MachinePlan &Plan);

} // namespace lamtm

#endif // LAMTM_TARGET_GENERATED_GENERATOR_H
