//===- Start.cpp - The steps before the reducer starts --------------------===//

#include "Target/Tiny/Start.h"
#include "Simulate/Engine.h"
#include "Support/Error.h"
#include "Support/Text.h"
#include "Target/Tiny/HeadReducer.h"
#include "Target/Tiny/PostfixBits.h"

using namespace lamtm;

/// \p Rules, but for those of \p Stop.
static Rulebook stoppingAt(const Rulebook &Rules, StateID Stop) {
  Rulebook Cut = Rules.withSameSymbols();
  for (StateID State = 0; State != Rules.numStates(); ++State) {
    Cut.addState(Rules.name(State));
    if (State != Stop)
      for (Rule R : Rules.rules(State))
        Cut.addRule(State, R);
  }
  return Cut;
}

/// The bits on \p Tape, if it holds them as the reducer expects.
static std::string programOn(Configuration Tape) {
  Tape.trim();
  if (Tape.Cells.empty() ||
      Tape.Head != Tape.FirstCell + int64_t(Tape.Cells.size()) - 1)
    return "";
  for (int64_t Mark = Tape.Head - 1; Mark >= Tape.FirstCell; Mark -= 2)
    if (Tape.at(Mark) == BlankSymbol)
      return "";
  return bitsOnTape(Tape, Tape.FirstCell - 1);
}

Expected<TinyStart> lamtm::runToReducer(const TypedMachine &M, Budget Limits) {
  std::optional<StateID> Entry = M.Rules.findState(HeadReducer::EntryName);
  if (!Entry)
    return TinyStart();
  Rulebook Stage = stoppingAt(M.Rules, *Entry);

  // Each state of the chain counts to less than twice its length, and each
  // count crosses the tape twice.
  uint64_t States = Stage.numStates();
  uint64_t Bits = M.reader().anatomy().ProgramBits;
  Limits.MaxSteps = 8 * States * States * (Bits + States);
  Configuration Tape = M.Config;
  RunResult Run = Engine(Stage).run(Tape, Limits);
  if (!Run.halted() && !Run.Endless && Run.Reason != StopReason::StepLimit)
    return limitReached("stopped after {}, while the program was unpacked",
                        countOf(Tape.Steps, "step"));
  return TinyStart{Tape.Steps, Tape.State == *Entry ? programOn(Tape) : ""};
}
