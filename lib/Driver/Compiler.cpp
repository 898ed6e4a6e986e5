//===- Compiler.cpp - From a program to a machine -------------------------===//

#include "Driver/Compiler.h"
#include "Abstract/Constants.h"
#include "Abstract/Numerals.h"
#include "Abstract/Shrink.h"
#include "Driver/Filter.h"
#include "Support/Text.h"
#include "Transform/Binary.h"
#include "Transform/BlankTape.h"

using namespace lamtm;

Expected<Compiler> Compiler::create(TermContext &Ctx, CompileOptions Options) {
  if (Options.IO && (Options.As || !Options.Inputs.empty()))
    return badInput("--io says what the program reads and gives, so it cannot "
                    "go with {}",
                    Options.As ? "--as" : "--input");
  Expected<std::unique_ptr<Target>> Chosen =
      findTarget(Ctx, Options.choosesMachine() ? Options.MachineName
                                               : DefaultTargetName.str());
  if (!Chosen)
    return Chosen.takeError();
  Compiler C(Ctx, std::move(Options), std::move(*Chosen));
  if (StringRef Name = C.Chosen->traits().StandIn; !Name.empty())
    C.StandIn = cantFail(findTarget(Ctx, Name));
  return C;
}

Compiler Compiler::withAlgorithm(const Abstraction &Algorithm) const {
  Compiler Other = *this;
  Other.Options.Algorithm = &Algorithm;
  return Other;
}

//===----------------------------------------------------------------------===//
// Defaults
//===----------------------------------------------------------------------===//

/// A combinator normal form always needs the stand-in. An algorithm needs it
/// only to be seen at work, so a machine that was asked for by name stays.
const Target &Compiler::builder(Term Program) const {
  bool Abstracts = resultType(Program).is(ValueKind::Ski) ||
                   (Options.Algorithm && !Options.choosesMachine());
  return StandIn && Abstracts ? *StandIn : *Chosen;
}

const TargetTraits &Compiler::target(Term Program) const {
  return (Options.choosesMachine() ? *Chosen : builder(Program)).traits();
}

StringRef Compiler::machineName(Term Program) const {
  return builder(Program).traits().Name;
}

bool Compiler::byNeed(Term Program) const {
  return Options.Strategy.value_or(target(Program).Strategy) ==
         MachineStrategy::Need;
}

ValueType Compiler::resultType(Term Program) const {
  if (Options.As)
    return *Options.As;
  if (Options.IO)
    return {Options.IO == IOConvention::Bits ? ValueKind::Bits
                                             : ValueKind::String};
  if (!Options.Inputs.empty())
    return {Options.Inputs.front() == InputKind::Nat ? ValueKind::Nat
                                                     : ValueKind::Bits};
  if (std::optional<ValueType> Own = Chosen->traits().OwnType)
    return *Own;
  return {Program && Program->isCombinatory() ? ValueKind::Ski
                                              : ValueKind::Auto};
}

const Abstraction &Compiler::algorithm(Term Program) const {
  if (Options.Algorithm)
    return *Options.Algorithm;
  if (Chosen->traits().Algorithm)
    return *Chosen->traits().Algorithm;
  return *findAbstraction(resultType(Program).isData() ? "eta" : "beta");
}

Fidelity Compiler::fidelity(Term Program) const {
  if (resultType(Program).isData())
    return Fidelity::UpToEta;
  if (!Options.Algorithm)
    return Fidelity::Exact;
  return Options.Algorithm->ExpectsEta ? Fidelity::UpToEta
                                       : Options.Algorithm->Keeps;
}

//===----------------------------------------------------------------------===//
// From a program to combinators
//===----------------------------------------------------------------------===//

Expected<Term> Compiler::abstract(Term Program) const {
  if (Options.Shrink)
    return shrinkToCombinators(*Ctx, Program, algorithm(Program),
                               fidelity(Program));
  // As lambda terms, `W K` would need an S that the user's basis may lack.
  if (!Options.Algorithm && !Chosen->traits().UserCombinators.empty())
    Program = asNamedCombinators(*Ctx, Program);
  if (Program->isCombinatory())
    return Program;
  return abstractLambdas(*Ctx, Program, algorithm(Program), fidelity(Program));
}

Expected<Term> Compiler::toCombinators(Term Program) const {
  Expected<Term> Abstracted = abstract(Program);
  if (!Abstracted)
    return Abstracted;
  return expandInto(*Ctx, *Abstracted, Chosen->traits().Combinators.Rules,
                    Chosen->traits().Combinators.Spellings);
}

//===----------------------------------------------------------------------===//
// From combinators to a machine
//===----------------------------------------------------------------------===//

Error Compiler::checkOptions(Term Program) const {
  bool IsFunction = Options.IO || !Options.Inputs.empty();
  StringRef Flag = Options.IO ? "--io" : "--input";
  if (IsFunction && Options.BlankTape)
    return badInput("--blank-tape is for a closed program, but with {} the "
                    "machine reads its tape",
                    Flag);
  if (Options.HaltAt && !Chosen->traits().ChoosesHalt)
    return badInput("'{}' halts when it has the whole result; --halt-at needs "
                    "--machine=tiny",
                    Chosen->traits().Name);
  if (!Program && !Chosen->traits().IsUniversal)
    return badInput("the machine '{}' is made from a program, so give one; "
                    "ski, turner, classic and a .basis file need none",
                    Chosen->traits().Name);
  if (!Program && (IsFunction || Options.BlankTape))
    return badInput("{} needs a program", IsFunction ? Flag : "--blank-tape");
  return Error::success();
}

/// Abstracting a numeral takes some 200 bytes for each unit. Only a combinator
/// normal form would show that it was spelt otherwise.
Term Compiler::withShortNumerals(Term Program) const {
  constexpr uint64_t LongestAbstracted = 50'000;
  if (resultType(Program).is(ValueKind::Ski))
    return Program;
  Term Closed = closeDefinitions(*Ctx, Program);
  Term Short = spellLargeNumerals(*Ctx, Closed, LongestAbstracted);
  return Short == Closed ? Program : Short;
}

CompileJob Compiler::jobFor(Term Program) const {
  // A combinator normal form would show how the constants were bound.
  bool Shares =
      Program && byNeed(Program) && !resultType(Program).is(ValueKind::Ski);
  Term Shared = Shares ? shareConstants(*Ctx, Program) : Program;
  auto Combinators = [=, this] {
    Expected<Term> Abstracted = toCombinators(withShortNumerals(Shared));
    if (Abstracted || Shared == Program)
      return Abstracted;
    // A weak basis may be unable to copy the constants.
    consumeError(Abstracted.takeError());
    return toCombinators(withShortNumerals(Program));
  };
  return {*Ctx,
          Options,
          Shared,
          resultType(Program),
          fidelity(Program),
          byNeed(Program),
          Combinators};
}

Expected<std::string> Compiler::encode(Term Program,
                                       const Machine &Universal) const {
  return Chosen->encode(jobFor(Program), Universal);
}

Expected<Machine> Compiler::buildAs(Term Program,
                                    const Signature &Promised) const {
  Expected<Machine> M = builder(Program).build(jobFor(Program));
  if (!M)
    return M;
  Promised.annotate(*M);
  // A target that designs for two symbols leaves nothing to lower.
  if (!Options.Binary || M->Rules.numSymbols() == 2)
    return M;

  Promises Known;
  if (Program) {
    Known.InputSymbols = Promised.isFunction() ? "01" : "";
    Known.NeverStuck = Chosen->traits().NeverStuck;
  }
  return lowerToBinary(*M, Known);
}

/// For a filter, or a program that gives a string.
Expected<Machine> Compiler::buildOverBits(Term Program) const {
  Compiler OverBits = *this;
  OverBits.Options.IO.reset();
  OverBits.Options.As = {ValueKind::Bits};
  if (Options.IO) {
    OverBits.Options.Inputs = {InputKind::Bits};
    OverBits.Options.IsFilter = true;
    Program = filterOverBits(*Ctx, Program, *Options.IO);
  } else {
    Program = stringAsBits(*Ctx, Program, Options.Inputs.size());
  }
  return OverBits.buildAs(Program, {.Answer = {ValueKind::Bits},
                                    .Inputs = OverBits.Options.Inputs,
                                    .IO = Options.IO,
                                    .GivesString = !Options.IO});
}

Expected<Machine> Compiler::build(Term Program) const {
  if (Error E = checkOptions(Program))
    return E;
  Signature Direct = {resultType(Program), Options.Inputs};
  if (!Program || !(Options.IO || resultType(Program).is(ValueKind::String)))
    return buildAs(Program, Direct);
  Expected<Machine> M = buildOverBits(Program);
  if (M)
    return M;
  Error E = M.takeError();
  if (statusOf(E) != ExitStatus::BadInput)
    return E;
  if (Options.IO)
    return withNote(std::move(E), {"--io compiles a function from bits to "
                                   "bits, as --input=bits --as=bits does"});
  // A stored rulebook or a weak basis may still give the string's normal form.
  consumeError(std::move(E));
  return buildAs(Program, Direct);
}

/// -Os measures terms, and a smaller term may well need more rules. So this
/// gives the machine with fewer states, and the compiler that made it.
std::pair<Compiler, Expected<Machine>>
Compiler::buildSmallest(Term Program) const {
  Expected<Machine> Asked = build(Program);
  if (!Options.Shrink || (target(Program).IsUniversal && !Options.BlankTape))
    return {*this, std::move(Asked)};
  Compiler Unshrunk = *this;
  Unshrunk.Options.Shrink = false;
  Expected<Machine> Plain = Unshrunk.build(Program);
  if (errorToBool(Plain.takeError()) ||
      (Asked && Asked->Rules.numStates() <= Plain->Rules.numStates()))
    return {*this, std::move(Asked)};
  consumeError(Asked.takeError());
  return {std::move(Unshrunk), std::move(*Plain)};
}

Expected<TypedMachine> Compiler::compile(Term Program) const {
  Expected<Machine> M = buildSmallest(Program).second;
  if (!M)
    return M.takeError();
  return TypedMachine::of(*Ctx, std::move(*M));
}

Compiler Compiler::settledFor(Term Program) const {
  if (!Options.Shrink)
    return *this;
  auto [Used, M] = buildSmallest(Program);
  consumeError(M.takeError());
  return std::move(Used);
}

Expected<TypedMachine> Compiler::transform(TypedMachine M) const {
  if (Options.IO && Options.IO != M.io())
    return badInput("the input is already a machine, and was not compiled "
                    "with --io={}",
                    nameOf(*Options.IO));
  if (!Options.Inputs.empty())
    return badInput("--input compiles a function, but the input is already a "
                    "machine; give its arguments with --tape");
  if (Options.HaltAt)
    return badInput("--halt-at compiles a program, but the input is already a "
                    "machine");
  // Lowering would hide a character that the machine cannot read.
  if (Options.needsMachine() || M.lowering())
    if (Error E = M.checkInputSymbols())
      return E;
  if (!Options.needsMachine())
    return M;
  // A filter that writes its own tape has no room for more input.
  if (Options.BlankTape && M.awaitsInput())
    M.setPrinted(0);
  Machine Changed = std::move(M);
  if (Options.BlankTape)
    if (Error E = startOnBlankTape(Changed).moveInto(Changed))
      return E;
  if (Options.Binary)
    if (Error E = lowerToBinary(Changed).moveInto(Changed))
      return E;
  return TypedMachine::of(*Ctx, std::move(Changed));
}
