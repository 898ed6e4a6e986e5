//===- Checker.cpp - One program, on a machine and on the reducer ---------===//

#include "Verify/Checker.h"
#include "Driver/Filter.h"
#include "Reduce/Filter.h"
#include "Support/Text.h"
#include "Syntax/Lexer.h"

using namespace lamtm;

/// How long a machine is watched on a term that the reducer could not finish.
static constexpr uint64_t LoopingSteps = 10'000'000;

/// The failure and its notes on one line.
static std::string describeFailure(Error E) {
  std::string Text;
  llvm::handleAllErrors(std::move(E), [&](const Failure &F) {
    Text = F.Cause.Text;
    for (const Message &Note : F.Notes)
      Text += "; " + Note.Text;
  });
  return Text;
}

Subject::Subject(const Compiler &C, Term Program)
    : Machine(C.machineName(Program)),
      Strategy(C.byNeed(Program) ? "need" : "normal") {}

Error Checker::prepare() {
  return makeEngine(Current->Rules, Choice).moveInto(Simulator);
}

Error Checker::shareRulebook() {
  assert(C.options().As && "each term could have its own type");
  Shared = C.target().IsUniversal && !C.options().needsMachine();
  if (!Shared)
    return Error::success();
  if (Error E = C.compile(nullptr).moveInto(Current))
    return E;
  return prepare();
}

Error Checker::load(Term Program, StringRef Tape) {
  if (!Shared) {
    if (Error E = C.compile(Program).moveInto(Current))
      return E;
    if (!C.options().Inputs.empty())
      if (Error E = Current->setInput(Tape))
        return E;
    if (C.options().IO)
      if (Error E = addInput(*Current, Tape))
        return E;
    return prepare();
  }
  Expected<std::string> Encoded = C.encode(Program, *Current);
  if (!Encoded)
    return Encoded.takeError();
  unsigned Symbols = Current->Rules.numSymbols();
  if (Error E = Current->setTape(*Encoded))
    return E;
  return Current->Rules.numSymbols() == Symbols ? Error::success() : prepare();
}

/// A combinator normal form depends on how the program was abstracted, so for
/// `ski` the reducer starts from the compiler's term.
Expected<Term> Checker::expectedValue(Term Program) const {
  if (!C.resultType(Program).is(ValueKind::Ski))
    return betaNormalForm(C.context(), Program, ReducerLimits);
  Expected<Term> Combinators = C.settledFor(Program).toCombinators(Program);
  if (!Combinators)
    return Combinators;
  return combinatorNormalForm(C.context(), *Combinators, ReducerLimits);
}

/// Makes up for that, where the program has a β-normal form within easy reach.
Error Checker::checkAbstraction(Term Program, Finding &Found) const {
  constexpr uint64_t EasyReach = 100'000;
  Budget Limits = ReducerLimits;
  Limits.MaxSteps = std::min(Limits.MaxSteps, EasyReach);
  Expected<Term> Combinators = C.settledFor(Program).toCombinators(Program);
  if (!Combinators)
    return Combinators.takeError();
  if (*Combinators == Program)
    return Error::success();
  Expected<bool> Equal =
      areExtensionallyEqual(C.context(), Program, *Combinators, Limits);
  if (Equal && !*Equal)
    return fail(ExitStatus::Mismatch, "abstraction changed the meaning, to {}",
                showTerm(*Combinators));
  if (errorToBool(Equal.takeError()))
    Found.Unchecked.emplace_back("that the combinators mean the program, as "
                                 "no beta-normal form was found");
  return Error::success();
}

/// Notes what the options leave open, whatever the verdict.
void Checker::noteUnchecked(Term Program, Finding &Found) const {
  StringRef Asked = C.target(Program).Name, Used = C.machineName(Program);
  if (Used != Asked)
    Found.Unchecked.push_back(
        fmt::format("{}, which leaves --as={} to {}; try --as=term", Asked,
                    C.resultType(Program).name(), Used));
  if (C.options().Shrink)
    Found.Unchecked.emplace_back(
        "the reducer, which under -Os also helps to compile");
}

bool Checker::sameValue(Term Program, Term A, Term B) const {
  if (C.fidelity(Program) == Fidelity::UpToEta) {
    A = etaReduce(C.context(), A);
    B = etaReduce(C.context(), B);
  }
  return A->nameless() == B->nameless();
}

/// Runs the machine. If it does not halt, \p Found has the verdict.
std::optional<Configuration> Checker::runToHalt(const Budget &Limits,
                                                Finding &Found) {
  Outcome Run{Current->Config};
  Run.How = Simulator->run(Run.End, Limits);
  Found.Steps = Run.End.Steps;
  Error E = checkHalted(Run);
  if (!E)
    return std::move(Run.End);
  Found.Kind = Run.How.Endless ? Verdict::Differed : Verdict::OutOfBudget;
  Found.Machine = describeFailure(std::move(E));
  return std::nullopt;
}

void Checker::runAndCompare(Term Program, Term Wanted, Finding &Found) {
  std::optional<Configuration> End = runToHalt(MachineLimits, Found);
  if (!End)
    return;

  ValueType Type = C.resultType(Program);
  Expected<Term> Value = Current->value(*End);
  Error Failed = Value ? formatValue(*Value, Type).moveInto(Found.Machine)
                       : Value.takeError();
  if (Failed) {
    Found.Kind = statusOf(Failed) == ExitStatus::Limit ? Verdict::OutOfBudget
                                                       : Verdict::Differed;
    Found.Machine = describeFailure(std::move(Failed));
    return;
  }
  // Only the names of bound variables can make equal values print differently.
  bool HasBinders =
      Type.Kind == ValueKind::Auto || Type.Kind == ValueKind::Term;
  bool Same = HasBinders ? sameValue(Program, Wanted, *Value)
                         : Found.Machine == Found.Reducer;
  Found.Kind = Same ? Verdict::Agreed : Verdict::Differed;
  if (HasBinders && C.fidelity(Program) == Fidelity::UpToEta)
    Found.Unchecked.emplace_back("the exact normal form, as this abstraction "
                                 "keeps it only up to eta");
}

/// \p Applied is \p Program with the arguments that are on its tape.
void Checker::compareValues(Term Program, Term Applied, Finding &Found) {
  ValueType Type = C.resultType(Program);
  Expected<Term> Wanted = expectedValue(Applied);
  if (Error E = Wanted ? formatValue(*Wanted, Type).moveInto(Found.Reducer)
                       : Wanted.takeError()) {
    Found.Kind = statusOf(E) == ExitStatus::Mismatch ? Verdict::WrongType
                                                     : Verdict::NoNormalForm;
    Found.Reducer = describeFailure(std::move(E));
    Found.Unchecked.emplace_back(
        "the machine's result, as there was no value to compare it with");
    return;
  }

  if (Type.is(ValueKind::Ski))
    if (Error E = checkAbstraction(Program, Found)) {
      Found.Kind = Verdict::Differed;
      Found.Reducer = showTerm(Program);
      Found.Machine = describeFailure(std::move(E));
      return;
    }
  runAndCompare(Program, *Wanted, Found);
}

/// The machine is run on terms that seem to loop too, since to halt on one is
/// just the fault that would spoil a bound on the busy beaver function.
void Checker::compareHalting(Term Program, Goal To, Finding &Found) {
  auto ReducerHalts = [&](uint64_t Contractions) {
    ReduceOptions Weakly = {.To = To, .Limits = ReducerLimits};
    Weakly.Limits.MaxSteps = Contractions;
    Error E = reduce(C.context(), Program, Weakly).takeError();
    bool Halts = !E;
    Found.Reducer = Halts ? "halted" : describeFailure(std::move(E));
    return Halts;
  };
  bool Halts = ReducerHalts(ReducerLimits.MaxSteps);
  Budget Limits = MachineLimits;
  if (!Halts)
    Limits.MaxSteps = std::min(Limits.MaxSteps, LoopingSteps);

  std::optional<Configuration> End = runToHalt(Limits, Found);
  if (!End) {
    if (!Halts && Found.Kind == Verdict::OutOfBudget) {
      Found.Kind = Verdict::NeitherHalted;
      Found.Unchecked.push_back(fmt::format(
          "whether the machine halts after {}", countOf(Found.Steps, "step")));
    }
    return;
  }
  if (Error E = Current->result(*End).moveInto(Found.Machine)) {
    Found.Kind = Verdict::Differed;
    Found.Machine = describeFailure(std::move(E));
    return;
  }
  // A machine takes more steps than the reducer takes contractions.
  if (!Halts && !ReducerHalts(Found.Steps))
    Found.Kind = interrupted() || ReducerLimits.timedOut()
                     ? Verdict::NoNormalForm
                     : Verdict::Differed;
  Found.Unchecked.emplace_back("any value, as this machine only halts");
}

namespace {
/// What one side made of a filter's input.
struct Transcript {
  Transcript(std::string Output, uint8_t Status, Error Failed)
      : Output(std::move(Output)), Status(Status), Ending(statusOf(Failed)) {
    Failure = describeFailure(std::move(Failed));
  }

  bool wasCutShort() const { return Ending == ExitStatus::Limit; }

  /// Whether this could have gone on to give \p Other's output.
  bool allows(const Transcript &Other) const {
    return Output.starts_with(Other.Output) ||
           (wasCutShort() && Other.Output.starts_with(Output));
  }

  std::string describe() const {
    if (!Failure.empty())
      return fmt::format("{}, having written {}", Failure, quote(Output));
    return Status ? fmt::format("{} and exit status {}", quote(Output), Status)
                  : quote(Output);
  }

  std::string Output;
  uint8_t Status;
  ExitStatus Ending;
  std::string Failure;
};
} // namespace

static Transcript reduceFilter(const Compiler &C, Term Program, StringRef Input,
                               const Budget &Limits) {
  std::string Output;
  auto Read = [&]() -> Expected<StringRef> { return std::exchange(Input, ""); };
  auto Write = [&](StringRef Piece) { Output += Piece; };
  Expected<FilterEnd> End =
      runFilter(C.context(), Program, {*C.options().IO, Limits, Read, Write});
  uint8_t Status = End ? End->Status : 0;
  return {std::move(Output), Status, End.takeError()};
}

/// The machine goes first, so that on endless output the reducer, which is far
/// quicker, need only catch up with it.
void Checker::compareOutput(Term Program, StringRef Input, Finding &Found) {
  Outcome Run{Current->Config};
  Simulator->allowGrowth();
  Run.How = Simulator->run(Run.End, MachineLimits);
  Found.Steps = Run.End.Steps;
  ProgramOutput Written = Current->outputSoFar(Run.End);
  Transcript Got(Written.Bytes, Written.Status,
                 Run.How.halted() ? Current->value(Run.End).takeError()
                                  : checkHalted(Run));

  bool CatchesUp = Got.wasCutShort() && !Run.How.Endless;
  Budget Limits = CatchesUp ? Budget{.MaxSteps = 1000} : ReducerLimits;
  Transcript Wanted = reduceFilter(C, Program, Input, Limits);
  // A machine takes more steps than the reducer takes contractions.
  while (CatchesUp && Wanted.wasCutShort() && !interrupted() &&
         Wanted.Output.size() < Got.Output.size() &&
         Limits.MaxSteps < Found.Steps / 2) {
    Limits.MaxSteps *= 2;
    Wanted = reduceFilter(C, Program, Input, Limits);
  }

  Found.Machine = Got.describe();
  Found.Reducer = Wanted.describe();
  bool BothEnded = !CatchesUp && !Wanted.wasCutShort();
  bool EndAlike = Got.Ending == Wanted.Ending && Got.Status == Wanted.Status;
  if (!Got.allows(Wanted) || !Wanted.allows(Got) || (BothEnded && !EndAlike)) {
    Found.Kind = Verdict::Differed;
  } else if (!BothEnded) {
    Found.Kind = CatchesUp ? Verdict::OutOfBudget : Verdict::NoNormalForm;
    Found.Unchecked.push_back(fmt::format(
        "the output after the first {}, on which both sides agree",
        countOf(std::min(Got.Output.size(), Wanted.Output.size()), "byte")));
  } else if (Got.Ending == ExitStatus::Mismatch) {
    Found.Kind = Verdict::WrongType;
  }
}

Error Checker::checkStart(Term Program, Finding &Found) const {
  auto Check = Current->design().CheckStart;
  if (!Check)
    return Error::success();
  Compiler Used = C.settledFor(Program);
  return Check(Used.jobFor(Program), *Current, MachineLimits)
      .moveInto(Found.Unpacked);
}

Expected<Finding> Checker::check(Term Program, StringRef Tape) {
  if (Error E = load(Program, Tape))
    return E;
  std::vector<Term> Arguments;
  if (!C.options().Inputs.empty())
    if (Error E = Current->signature()
                      ->arguments(C.context(), Tape)
                      .moveInto(Arguments))
      return E;

  Finding Found;
  noteUnchecked(Program, Found);
  if (Error E = checkStart(Program, Found)) {
    Found.Kind = statusOf(E) == ExitStatus::Limit ? Verdict::OutOfBudget
                                                  : Verdict::Differed;
    Found.Reducer = "not asked";
    Found.Machine = describeFailure(std::move(E));
  } else if (C.options().IO) {
    compareOutput(Program, Tape, Found);
  } else if (std::optional<Goal> To = Current->reader().haltsAt()) {
    compareHalting(Program, *To, Found);
  } else {
    compareValues(Program, C.context().apply(Program, Arguments), Found);
  }
  return Found;
}
