//===- Machine.h - A rulebook with its tape ---------------------*- C++ -*-===//

#ifndef LAMTM_MACHINE_MACHINE_H
#define LAMTM_MACHINE_MACHINE_H

#include "Machine/Rulebook.h"
#include "Support/SourceFile.h"

namespace lamtm {

/// Everything about a run but the rules. The tape is endless both ways, and its
/// cells keep their numbers as it grows; the input starts on cell 0.
struct Configuration {
  /// The cells from number FirstCell on. All others are blank.
  std::vector<SymbolID> Cells;
  int64_t FirstCell = 0;
  int64_t Head = 0;
  StateID State = 0;
  uint64_t Steps = 0;
  /// Whether a Halt move has been made.
  bool Halted = false;

  SymbolID at(int64_t Cell) const {
    uint64_t Offset = Cell - FirstCell;
    return Offset < Cells.size() ? Cells[Offset] : BlankSymbol;
  }

  /// Drops the outer blanks, after which equal configurations compare equal.
  void trim();

  bool operator==(const Configuration &) const = default;
};

/// A fact that travels with a machine, such as how to decode its tape. In a
/// .tm file it is the directive `%! Key Value`. A key may occur many times.
struct Annotation {
  std::string Key;
  std::string Value;
  /// The text of the value in the file that it was read from, if any.
  std::optional<SourceFile> Origin;

  /// The error for an annotation that cannot be used, because of \p Cause.
  Error refuse(StringRef Cause) const;

  bool operator==(const Annotation &Other) const {
    return Key == Other.Key && Value == Other.Value;
  }
};

struct Machine {
  Rulebook Rules;
  /// Where a run begins: in Rules.Start with no steps, except in a checkpoint.
  Configuration Config;
  std::vector<Annotation> Annotations;

  /// The first annotation with \p Key, or null.
  const Annotation *annotation(StringRef Key) const;
  /// Fails if any of \p Keys is given two different values.
  Error checkSingle(ArrayRef<StringRef> Keys) const;
  void eraseAnnotations(ArrayRef<StringRef> Keys);

  /// Starts afresh on the first cell of \p Text. Characters that the rules do
  /// not know become symbols that no rule reads.
  Error setTape(StringRef Text);
};

/// The tape as UTF-8, without its outer blanks.
std::string tapeText(const Rulebook &Rules, const Configuration &Config);
/// The same in pieces of whole characters, as a tape may fill the memory.
void spellTape(const Rulebook &Rules, const Configuration &Config,
               function_ref<void(StringRef)> Take);

/// The tape with `<<x>>` at the head, and `...` for what lies more than
/// \p Window cells from it.
std::string tapeAroundHead(const Rulebook &Rules, const Configuration &Config,
                           uint64_t Window);

} // namespace lamtm

#endif // LAMTM_MACHINE_MACHINE_H
