//===- Bench.cpp - One machine on many tapes ------------------------------===//

#include "Run/Bench.h"
#include "Formats/StateNames.h"
#include "Run/VariantRun.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

Error Bench::load() {
  if (In && In->isMachine())
    return readMachineToRun(*In, C, "").moveInto(Read);
  Term Program = nullptr;
  if (In)
    if (Error E = In->program().moveInto(Program))
      return E;
  Expected<TypedMachine> M = C.compile(Program);
  if (!M)
    return M.takeError();
  if (Program && !M->isFunction())
    return badInput("--tests gives each input to a function, so say how this "
                    "program reads it, as in --input=nat or --input=bits");
  Ready = {std::move(*M), Program || Decode || C.options().As};
  return Error::success();
}

const Rulebook &Bench::rules() const {
  if (Ready)
    return Ready->M.Rules;
  const auto *Variant = std::get_if<VariantMachine>(&Read);
  return Variant ? Variant->Names : std::get_if<Machine>(&Read)->Rules;
}

bool Bench::isSymbol(char32_t Character) const {
  const Machine *M = Ready ? &Ready->M : std::get_if<Machine>(&Read);
  std::optional<Signature> Compiled;
  if (M && !errorToBool(Signature::of(*M).moveInto(Compiled)) && Compiled &&
      Compiled->isFunction())
    return Character == '0' || Character == '1' || Character == '_';
  return rules().findSymbol(Character) ||
         (rules().HadWildcards && Character != ' ');
}

Error Bench::prepareFile(std::optional<StringRef> Tape) {
  auto NoInput = [](TypedMachine &) { return Error::success(); };
  return prepareMachineFile(C, std::move(*std::get_if<Machine>(&Read)), Tape,
                            Decode, NoInput)
      .moveInto(Ready);
}

Error Bench::prepare(StringRef Sample) {
  Machine *M = std::get_if<Machine>(&Read);
  if (Ready || !M)
    return Error::success();
  // Other people's rulebooks are known by their tapes. The sample's symbols
  // must not be added, as wildcards would not cover them.
  auto IsKnown = [&](char Byte) { return M->Rules.findSymbol(Byte); };
  if (!isLowered(*M) && llvm::all_of(Sample, IsKnown))
    cantFail(M->setTape(Sample));
  return prepareFile("");
}

void Bench::guessVerdicts() {
  if (rules().givesVerdict() || (Ready && Ready->M.signature()))
    return;
  for (StateID State : likelyAccepting(rules()))
    Guessed.push_back(rules().name(State).str());
  if (!Guessed.empty())
    note(fmt::format("this machine has no accepting states, so it is taken to "
                     "accept just when it stops in @{}",
                     fmt::join(Guessed, " or @")));
}

bool Bench::mayPrintNothing() const {
  return !Ready || !Ready->Decodes || !Ready->M.reducesTerm() ||
         Ready->M.resultType().is(ValueKind::Bits) ||
         Ready->M.resultType().is(ValueKind::String);
}

Error Bench::setTape(StringRef Tape) {
  std::vector<SymbolID> Cells;
  for (StringRef Rest = Tape; !Rest.empty();)
    if (std::optional<SymbolID> Cell = rules().findSymbol(takeCharacter(Rest)))
      Cells.push_back(*Cell);
  bool IsFile = In && In->isMachine();
  bool IsKnown = Cells.size() == countCharacters(Tape) ||
                 (Ready && Ready->takesCodedInput());
  // Only the file's reader can say what a new character means: a wildcard may
  // cover it, or it may place the head. Lowering depends on the tape too.
  if (IsFile && (!IsKnown || C.options().needsMachine())) {
    auto Quietly = [](StringRef) {};
    if (Error E = readMachineToRun(*In, C, Tape, Quietly).moveInto(Read))
      return E;
    Simulator.reset();
    if (std::holds_alternative<Machine>(Read))
      return prepareFile(Tape);
    Ready.reset();
    return Error::success();
  }
  if (Ready)
    return Ready->setTape(Tape);
  VariantMachine &Variant = *std::get_if<VariantMachine>(&Read);
  Variant.Inputs.assign(Variant.numTapes(), {});
  Variant.Inputs.front() = std::move(Cells);
  return Error::success();
}

void Bench::judge(const Rulebook &Rules, Trial &T) const {
  StateID Last = T.Run->End.State;
  T.State = Rules.name(Last).str();
  if (!T.Run->How.halted())
    return;
  if (Rules.givesVerdict())
    T.Accepted = Rules.isAccepting(Last);
  else if (!Guessed.empty())
    T.Accepted = llvm::is_contained(Guessed, T.State);
}

static std::string reasonFor(Error E) {
  std::string Reason = reasonOf(E);
  consumeError(std::move(E));
  return Reason;
}

Error Bench::runVariant(Trial &T) {
  const VariantMachine &M = *std::get_if<VariantMachine>(&Read);
  Expected<VariantOutcome> Run = searchVariant(M, Options);
  if (!Run) {
    T.Failure = reasonFor(Run.takeError());
    return Error::success();
  }
  T.Run = *Run;
  judge(M.Names, T);
  if (Run->How.halted())
    T.Result = llvm::join(Run->tapeTexts(M.Names), "\n");
  return Error::success();
}

Error Bench::runReady(Trial &T) {
  const TypedMachine &M = Ready->M;
  if (!Simulator || EngineSymbols != M.Rules.numSymbols())
    if (Error E = makeEngine(M.Rules, Options.Engine).moveInto(Simulator))
      return E;
  EngineSymbols = M.Rules.numSymbols();
  if (Error E = runMachine(M, Options, *Simulator).moveInto(T.Run))
    return E;
  judge(M.Rules, T);
  if (!T.Run->How.halted())
    return Error::success();

  const Configuration &End = T.Run->End;
  if (M.lowering())
    if (std::optional<Machine> Raised;
        !errorToBool(M.lowering()->raise(M.Rules, End).moveInto(Raised)))
      T.State = Raised->Rules.name(Raised->Config.State).str();
  T.IsValue = Ready->Decodes && M.signature();
  if (!Ready->Decodes)
    T.Result = tapeText(M.Rules, End);
  T.Failure = reasonFor(Ready->Decodes ? M.result(End).moveInto(T.Result)
                                       : M.checkComplaints(End));
  // A program accepts by giving `true`.
  if (Term Value; M.signature() && M.resultType().is(ValueKind::Bool) &&
                  !errorToBool(M.value(End).moveInto(Value)))
    T.Accepted = asBool(Value);
  return Error::success();
}

Expected<Trial> Bench::run(StringRef Tape) {
  Trial T;
  T.Failure = reasonFor(setTape(Tape));
  if (!T.Failure.empty())
    return T;
  if (Error E = Ready ? runReady(T) : runVariant(T))
    return E;
  if (T.Run && !T.Run->How.halted())
    T.Failure = T.Run->whyEndless().empty()
                    ? reasonFor(checkHalted(*T.Run))
                    : "the machine never halts: " + T.Run->whyEndless();
  return T;
}
