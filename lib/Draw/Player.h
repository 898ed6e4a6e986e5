//===- Player.h - A page that runs a machine --------------------*- C++ -*-===//

#ifndef LAMTM_DRAW_PLAYER_H
#define LAMTM_DRAW_PLAYER_H

#include "Target/TypedMachine.h"
#include <array>
#include <functional>

namespace lamtm {

/// What the page needs beside the machine.
struct PlayerSetup {
  std::string Title;
  std::string Source;
  /// Empty for a machine from a file.
  std::string Combinators;

  /// The name of the tape design, if the page is to read terms from the tape.
  StringRef Design;
  std::string ResultType;
  TapeKey Key;
  /// As TermsOnTape::spellsTerm. Unset for a plain tape.
  std::function<bool(StateID, const Rule &)> SpellsTerm;

  /// Whether the page may offer to start on another input.
  bool TakesInput = false;
  /// What a function machine reads, as in --input, and the cells that it takes
  /// for a `0` and for a `1`.
  std::string Inputs;
  std::array<std::vector<SymbolID>, 2> InputDigits;
  /// The tape with which the input box starts.
  std::string InputTape;
  /// The cells that come before a filter's text.
  std::vector<SymbolID> InputPrefix;
};

/// Writes one HTML file, which loads nothing else.
Error writePlayer(const TypedMachine &M, const PlayerSetup &Setup,
                  raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_DRAW_PLAYER_H
