//===- PlayerData.h - What the player is told of a machine ------*- C++ -*-===//

#ifndef LAMTM_DRAW_PLAYERDATA_H
#define LAMTM_DRAW_PLAYERDATA_H

#include "Draw/Origins.h"
#include "Target/TypedMachine.h"
#include "Variant/VariantMachine.h"
#include <array>

namespace lamtm {

/// What the player needs beside the machine.
struct PlayerSetup {
  /// Shown where there are no Definitions.
  std::string Source;
  std::optional<Origins> Definitions;
  /// Empty unless the machine starts from such a term.
  std::string Combinators;

  /// The name of the tape design, if the player is to read terms from the tape.
  StringRef Design;
  std::string ResultType;
  TapeKey Key;

  /// The machine that this one stands for on two symbols, if that is known.
  std::optional<TypedMachine> Original;
  /// The machine with several tapes of which this one is the outline.
  const VariantMachine *Tapes = nullptr;

  /// Whether the player may offer to start on another input.
  bool TakesInput = false;
  /// What a function machine reads, as in --input, and the cells that it takes
  /// for a `0` and for a `1`.
  std::string Inputs;
  std::array<std::vector<SymbolID>, 2> InputDigits;
  /// The tape with which the input box starts.
  std::string InputTape;
  /// The cells that come before a filter's text.
  std::vector<SymbolID> InputPrefix;

  /// Whether to run Graphviz. If not, the player is left to lay graphs out.
  bool LaysOut = false;
};

/// Writes one JSON object, which WebPlayer/data.js describes.
Error writeMachineData(const TypedMachine &M, const PlayerSetup &Setup,
                       raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_DRAW_PLAYERDATA_H
