//===- TypedMachine.h - A machine, and what its tape means ------*- C++ -*-===//
//
// A machine's annotations say how to read its tape. They are read once, here,
// so a machine from a file or a checkpoint serves like one just compiled.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TARGET_TYPEDMACHINE_H
#define LAMTM_TARGET_TYPEDMACHINE_H

#include "Target/Stream.h"
#include "Target/TapeReader.h"
#include "Transform/Binary.h"
#include "Variant/SideBySide.h"

namespace lamtm {

struct TapeDesign;

class TypedMachine : public Machine {
public:
  /// Takes any machine. Fails if its annotations are damaged.
  static Expected<TypedMachine> of(TermContext &Ctx, Machine M);

  /// Unset unless the machine was compiled from a program.
  const std::optional<Signature> &signature() const { return Compiled; }
  /// Set if it stands for a machine with more than two symbols.
  const std::optional<Lowering> &lowering() const { return Lowered; }
  /// Set if it stands for a machine with several tapes.
  const std::optional<SideBySide> &sideBySide() const { return Tapes; }
  /// Other people's rulebooks say nothing of themselves, and are taken to have
  /// the paper's design.
  const TapeDesign &design() const { return *Design; }
  const TapeReader &reader() const { return *Reader; }
  /// Null unless the tape spells terms during a run, in the design's symbols.
  const TermsOnTape *terms() const {
    return Lowered ? nullptr : Reader->terms();
  }

  /// \name Input
  /// @{
  bool isFunction() const { return Compiled && Compiled->isFunction(); }
  /// Set for a filter.
  std::optional<IOConvention> io() const {
    return Compiled ? Compiled->IO : std::nullopt;
  }
  /// Starts afresh on \p Tape, in the symbols that the machine had before any
  /// lowering.
  Error setInput(StringRef Tape);
  /// Fails if the machine is a function, and its tape has a character that no
  /// rule reads. Other simulators would stop on it without complaint.
  Error checkInputSymbols() const;
  /// The cell that stands for \p Symbol or, after lowering, the block. Empty if
  /// there is no such symbol.
  std::vector<SymbolID> cellsFor(char Symbol) const;
  /// @}

  /// \name The place in the stream
  /// @{
  /// Whether the machine is a filter that has not yet been run.
  bool awaitsInput() const { return io() && !Config.Steps && !Printed; }
  /// How many bytes of output were printed before this checkpoint.
  uint64_t printed() const { return Printed.value_or(0); }
  /// A filter that has a count has also been given its input.
  void setPrinted(std::optional<uint64_t> Bytes);
  /// Whether it gives bits or text, of which it may rightly write no end.
  bool mayWriteForEver() const { return Compiled && Compiled->outputCoding(); }
  /// Whether the result is bits or text that grows on the tape.
  bool streams() const;
  StreamCells streamCells() const;
  /// As much of such a result as is sure in \p Now, however the run goes on.
  ProgramOutput outputSoFar(const Configuration &Now) const;
  /// @}

  /// \name The result
  /// @{
  /// Whether the machine was compiled, or has a tape that its design knows.
  bool reducesTerm() const;
  /// Whether result() says more than the final tape does.
  bool canDecode() const { return reducesTerm() || Lowered || Tapes; }
  ValueType resultType() const;
  /// Has the result read as a \p Type. Fails if it cannot be.
  Error readAs(ValueType Type);

  /// Whether the machine ends in \p State to say that it has no result.
  bool isComplaint(StateID State) const;
  /// Fails if the machine, stopped in \p End, says that it was given a
  /// malformed tape or that its result has the wrong type.
  Error checkComplaints(const Configuration &End) const;
  /// The value with which the machine has halted in \p End, as a normal form.
  /// Fails with ExitStatus::Stuck, BadInput or Mismatch if there is none.
  Expected<Term> value(const Configuration &End) const;
  /// What `run --decode` prints: that value, or for a machine that was not
  /// compiled the tapes that it had before it was lowered.
  Expected<std::string> result(const Configuration &End) const;
  /// @}

private:
  TypedMachine(TermContext &Ctx, Machine M)
      : Machine(std::move(M)), Ctx(&Ctx) {}

  Error readAnnotations();
  Error checkIsRead(const Rulebook &Own, SymbolID Symbol) const;
  Error checkEnd(const Rulebook &Own, const Configuration &End) const;
  template <typename UseFn>
  auto onOriginal(const Configuration &End, UseFn Use) const
      -> decltype(Use(Rules, End));

  TermContext *Ctx;
  std::optional<Signature> Compiled;
  std::optional<Lowering> Lowered;
  std::optional<SideBySide> Tapes;
  std::optional<uint64_t> Printed;
  std::optional<ValueType> Asked;
  const TapeDesign *Design = nullptr;
  std::shared_ptr<const TapeReader> Reader;
};

} // namespace lamtm

#endif // LAMTM_TARGET_TYPEDMACHINE_H
