//===- Bench.h - One machine on many tapes ----------------------*- C++ -*-===//

#ifndef LAMTM_RUN_BENCH_H
#define LAMTM_RUN_BENCH_H

#include "Driver/Input.h"
#include "Driver/MachineFile.h"
#include "Run/Run.h"

namespace lamtm {

/// What came of running a machine on one tape.
struct Trial {
  /// Unset if the tape was refused.
  std::optional<Outcome> Run;
  /// Why there is no result. Empty if there is one.
  std::string Failure;
  /// What `run` prints.
  std::string Result;
  /// Whether that is a program's value, and not a tape.
  bool IsValue = false;
  /// The last state, under the name that it had before any lowering.
  std::string State;
  std::optional<bool> Accepted;
};

/// A machine that is loaded or compiled once, and then given tape after tape.
/// Each goes in as it would with --tape.
class Bench {
public:
  /// \p In DefersMachine. Without one, it is the universal machine of \p C.
  /// Both must outlive the bench. \p Decode is --decode.
  Bench(Input *In, const Compiler &C, RunOptions Options, bool Decode)
      : In(In), C(C), Options(std::move(Options)), Decode(Decode) {}
  Bench(const Bench &) = delete;

  /// Reads or compiles the machine. Call it first.
  Error load();
  /// Whether an input may well hold \p Character.
  bool isSymbol(char32_t Character) const;
  /// Makes the machine ready for tapes like \p Sample. Call it before run().
  Error prepare(StringRef Sample);

  /// Has a machine without accepting states judged by the names of its states.
  void guessVerdicts();
  /// Whether a result may be the empty text.
  bool mayPrintNothing() const;

  /// Fails only if no tape could be run, as for lack of a C compiler.
  Expected<Trial> run(StringRef Tape);

private:
  const Rulebook &rules() const;
  Error prepareFile(std::optional<StringRef> Tape);
  Error setTape(StringRef Tape);
  Error runVariant(Trial &T);
  Error runReady(Trial &T);
  void judge(const Rulebook &Rules, Trial &T) const;

  Input *In;
  const Compiler &C;
  RunOptions Options;
  bool Decode;

  /// A machine from a file, until it is Ready. A variant stays here.
  AnyMachine Read;
  std::optional<ReadyMachine> Ready;
  /// For Ready, as long as it has EngineSymbols symbols.
  std::optional<Engine> Simulator;
  unsigned EngineSymbols = 0;
  /// The names of the states that are taken to accept.
  std::vector<std::string> Guessed;
};

} // namespace lamtm

#endif // LAMTM_RUN_BENCH_H
