//===- PlayerPage.h - What pictures are told of a machine -------*- C++ -*-===//

#ifndef LAMTM_DRIVER_PLAYERPAGE_H
#define LAMTM_DRIVER_PLAYERPAGE_H

#include "Driver/Compiler.h"
#include "Driver/Input.h"
#include "Target/TapeKey.h"
#include "Variant/VariantMachine.h"

namespace lamtm {

/// How a machine came about. The player shows more, the more of this is set.
struct PlayerRequest {
  std::string Title = {};
  /// The machine's file, or its program, and what that was loaded with.
  Input *In = nullptr;
  const InputRequest *Loading = nullptr;
  /// What In->program() gave.
  Term Program = nullptr;
  /// What compiled that program, or transformed that file.
  const Compiler *C = nullptr;
};

/// What pictures of \p M say of its symbols and regions. Empty unless its tape
/// holds terms as its design writes them.
TapeKey keyToTape(const TypedMachine &M);

/// The machine with several tapes that \p M was made from, if there is one.
std::optional<VariantMachine> severalTapesOf(const TypedMachine &M,
                                             const PlayerRequest &Request);

/// Writes the JSON object that the player's views load. It runs no Graphviz.
Error writePlayerData(const TypedMachine &M, const PlayerRequest &Request,
                      raw_ostream &OS);

/// Writes a page that has the views and that object.
Error writePlayerPage(const TypedMachine &M, const PlayerRequest &Request,
                      raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_DRIVER_PLAYERPAGE_H
