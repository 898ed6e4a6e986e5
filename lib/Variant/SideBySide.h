//===- SideBySide.h - Several tapes written on one --------------*- C++ -*-===//
//
// The tapes lie side by side, the last first, and a circled symbol marks the
// cell under each head:
//
//     ⊢⟨○⟩⟨xⓨy⟩‖aacc
//
// The first tape runs on without end to the right of `‖`, so an input needs no
// preparing, even if it has blanks inside. Between steps its head is the real
// one, and needs no mark.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_VARIANT_SIDEBYSIDE_H
#define LAMTM_VARIANT_SIDEBYSIDE_H

#include "Machine/Machine.h"

namespace lamtm {

/// The symbols that the layout adds to a machine's own.
struct SideBySideSymbols {
  SymbolID End, Open, Close, Divider;
  /// A head that has stepped off its tape stands on a bracket.
  SymbolID MarkedOpen, MarkedClose;
  /// By the machine's own symbol.
  std::vector<SymbolID> Marked;

  /// Adds them to \p Rules. Fails past limits::Symbols.
  static Expected<SideBySideSymbols> addTo(Rulebook &Rules);

  /// What SideBySide needs to read \p NumTapes tapes back.
  std::vector<Annotation> annotations(const Rulebook &Rules,
                                      unsigned NumTapes) const;
};

/// Reads back the tapes of a machine that stands for one with several.
class SideBySide {
public:
  /// Reads the annotations of \p M. Nothing for an ordinary machine.
  static Expected<std::optional<SideBySide>> of(const Machine &M);

  /// The tapes that \p End stands for, one a line and without their outer
  /// blanks.
  Expected<std::string> tapes(const Rulebook &Rules,
                              const Configuration &End) const;

  unsigned numTapes() const { return NumTapes; }
  /// Whether \p Cell stands between one tape and the one before it.
  bool endsTape(char32_t Cell) const;
  /// The symbol that \p Cell holds. Nothing for a sign between tapes.
  std::optional<char32_t> unmarked(char32_t Cell) const;

private:
  unsigned NumTapes = 0;
  std::u32string Punctuators, Marks;
};

} // namespace lamtm

#endif // LAMTM_VARIANT_SIDEBYSIDE_H
