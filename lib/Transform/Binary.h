//===- Binary.h - Lowering a machine to two symbols -------------*- C++ -*-===//
//
// Each cell becomes a block of bits, written `_` and `1`, and the blank becomes
// a block of `_`. docs/tiny.md explains how the states are kept few.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TRANSFORM_BINARY_H
#define LAMTM_TRANSFORM_BINARY_H

#include "Machine/Machine.h"

namespace lamtm {

/// What the caller knows about a machine's runs. The more, the fewer states.
/// The defaults suit any machine.
struct Promises {
  /// The characters of the tapes that it may be given in place of its own, one
  /// byte each: `01` for a function, none for a closed program. Unset, any.
  std::optional<std::string> InputSymbols;
  /// It never meets a missing rule in a state that has rules. This holds for
  /// the machine of a compiled program.
  bool NeverStuck = false;
};

/// A machine over `_` and `1`, with moves Left, Right and Halt, that stops and
/// accepts exactly when \p M does. It starts from M's configuration, with no
/// steps counted. It keeps M's annotations, and adds those that Lowering
/// reads; they serve a machine loaded from a file too.
Expected<Machine> lowerToBinary(const Machine &M, const Promises &Known = {});

/// Whether \p M came from lowerToBinary().
bool isLowered(const Machine &M);

/// How the cells and the stops of a lowered machine stand for its original's.
class Lowering {
public:
  /// Reads the annotations of \p Lowered.
  static Expected<Lowering> of(const Machine &Lowered);

  /// The original's symbols, with no states.
  const Rulebook &symbols() const { return Symbols; }

  /// The cells that stand for \p Text, which is in the original's symbols.
  Expected<std::string> spell(StringRef Text) const;

  /// As Machine::setTape, but \p Text is in the original's symbols. Fails for a
  /// tape that \p Lowered was promised it would not get.
  Error setTape(Machine &Lowered, StringRef Text) const;

  /// Reads back \p End, in which \p Lowered has stopped. The result has the
  /// original's symbols, its final tape and head, its final state as the only
  /// state, and no rules. Steps are still those of End.
  Expected<Machine> raise(const Rulebook &Lowered,
                          const Configuration &End) const;

private:
  Error read(const Annotation &A);
  Error readSymbol(const Annotation &A);
  Error checkPromise(StringRef Text) const;

  Rulebook Symbols;
  unsigned Width = 0;
  /// By symbol, and the other way round.
  std::vector<unsigned> Blocks;
  DenseMap<unsigned, SymbolID> SymbolsByBlock;
  /// The original's state, by the state and the bit on which a run stops.
  StringMap<std::string> Stops;
  std::optional<std::string> InputSymbols;
};

} // namespace lamtm

#endif // LAMTM_TRANSFORM_BINARY_H
