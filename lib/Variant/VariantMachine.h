//===- VariantMachine.h - Several tapes, or choices -------------*- C++ -*-===//
//
// A variant is a machine that a Rulebook cannot hold: it has several tapes, or
// more than one rule may fit at once. Search.h runs one as it is. All else sees
// only the ordinary machine that OneTape.h makes of it.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_VARIANT_VARIANTMACHINE_H
#define LAMTM_VARIANT_VARIANTMACHINE_H

#include "Machine/Machine.h"
#include "Support/Limits.h"
#include "Support/SourceFile.h"
#include <bitset>

namespace lamtm {

constexpr unsigned MostTapes = 64;

/// What a rule asks of one tape, and does to it.
struct TapeAction {
  std::bitset<limits::Symbols> Reads;
  /// Unset to leave the cell as it is.
  std::optional<SymbolID> Write;
  /// Never Move::Halt.
  Move Direction = Move::Stay;
};

struct VariantRule {
  /// One for each tape.
  SmallVector<TapeAction, 2> Actions;
  StateID Next = 0;
  /// Of the rules that fit, only those of the lowest rank apply.
  unsigned Rank = 0;
  /// In VariantMachine::File.
  StringRef Where;
};

using VariantRules = SmallVector<const VariantRule *, 4>;

struct VariantMachine {
  SourceFile File;
  /// The symbols and states, with the start and those that accept. No rules.
  Rulebook Names;
  /// By state, in the order of the file.
  std::vector<std::vector<VariantRule>> Rules;
  /// What each tape holds at the start, from the head's cell on.
  std::vector<std::vector<SymbolID>> Inputs;
  std::vector<Annotation> Annotations;

  unsigned numTapes() const { return Inputs.size(); }
};

/// Of \p Fitting, which all fit one configuration, keeps the machine's choices:
/// those of the lowest rank, and of those that do the same only the first.
void keepChoices(VariantRules &Fitting);

/// Whether, in every state that \p M can reach, some rule fits whatever its
/// tapes may hold. False also if that would take long to find out.
bool cannotHalt(const VariantMachine &M);

} // namespace lamtm

#endif // LAMTM_VARIANT_VARIANTMACHINE_H
