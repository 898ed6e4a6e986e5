//===- Reduce.cpp - lamtm reduce ------------------------------------------===//

#include "Command.h"
#include "Driver/Emit.h"
#include "Driver/Lines.h"
#include "Options.h"
#include "Run/Progress.h"
#include "Run/Reference.h"
#include "Support/JSON.h"
#include "Support/OutputFile.h"
#include "Support/Text.h"

using namespace lamtm;

namespace {
class ReduceCommand : public Command {
public:
  void declare(CommandLine &Line) override;
  Error execute() override;

private:
  StringRef optionForTerms() const;
  Error checkOptions() const;
  Budget startBudget() const;
  Error reduceAndPrint(Term Program, const Compiler &C);
  Error reduceAndStream(Term Program, const Compiler &C, const Input &In);
  Error compare(Term Program, const Input &In);
  Expected<std::string> describe(Term Result, ValueType Type,
                                 const Compiler &C) const;
  void printResult(StringRef Result, std::optional<uint64_t> Steps) const;
  void printSummary(uint64_t Steps, double Seconds) const;

  TermContext Ctx;
  InputOptions Source;
  CompileOptions Compiling;
  ReduceOptions Reducing;
  RunLimits Limits;
  std::optional<std::string> Equals, Form;
  bool Eta = false, Trace = false, Json = false;
};
} // namespace

void ReduceCommand::declare(CommandLine &Line) {
  Source.declare(Line);
  Source.declareLines(Line);
  Line.section("Reducing");
  Line.option("strategy", "NAME",
              "need (leftmost outermost with sharing; default), normal (the "
              "same without), applicative (leftmost innermost) or value (call "
              "by value)",
              Reducing.Order,
              oneOf<Strategy>({"need", "normal", "applicative", "value"}));
  Line.option("to", "GOAL",
              "step (one contraction), whnf (weak head normal form) or nf "
              "(normal form; default)",
              Reducing.To, oneOf<Goal>({"step", "whnf", "nf"}));
  Line.flag("eta", "Contract eta-redexes too, for the beta-eta normal form",
            Eta);
  Line.option("equals", "TERM",
              "Say whether the program equals TERM under beta and eta: equal, "
              "different or undecided",
              Equals, parseText);
  declareTranslation(Line, Compiling);
  declareIO(Line, Compiling);
  Line.option("machine", "FILE.basis", "Let the program use these combinators",
              Compiling.MachineName, parsePath);
  Line.offer(bundledBases());
  declareLimits(Line, Limits);
  Line.section("Output");
  Line.flag("trace", "Print each term on the way, with its redex marked",
            Trace);
  Line.option("emit", "FORM", "Write the result in this notation", Form,
              nameIn(termForms()));
  Line.flag("json", "Print one JSON object with the result and the steps",
            Json);
}

void ReduceCommand::printResult(StringRef Result,
                                std::optional<uint64_t> Steps) const {
  if (Json)
    printJSONObject(llvm::outs(), [&](JSONWriter &JSON) {
      JSON.attribute("result", Result);
      if (Steps)
        JSON.attribute("steps", Steps);
    });
  else
    llvm::outs() << Source.fitToLine(Result, Form ? " " : "\\n") << '\n';
  llvm::outs().flush();
}

void ReduceCommand::printSummary(uint64_t Steps, double Seconds) const {
  llvm::outs().flush();
  if (!Json && !Source.Lines)
    printTo(llvm::errs(), "reduced in {} ({})\n", countOf(Steps, "step"),
            describeSeconds(Seconds));
}

Expected<std::string> ReduceCommand::describe(Term Result, ValueType Type,
                                              const Compiler &C) const {
  if (!Form && (Reducing.To == Goal::NormalForm || Type.is(ValueKind::Ski) ||
                Type.is(ValueKind::Term)))
    return formatValue(Result, Type);
  return Form ? spellTerm(C, Result, *Form) : showUnfinished(Result);
}

/// Not every endless reduction is a loop that can be proved, so one with no
/// limit from the user gets some seconds' worth of steps. A filter may
/// rightly run for as long as it gets input.
Budget ReduceCommand::startBudget() const {
  Budget Allowed = Limits.start();
  if (Limits.MaxSteps || Limits.Seconds || Compiling.IO)
    return Allowed;
  if (Trace)
    Allowed.MaxSteps = 100'000;
  else if (Reducing.Order == Strategy::Need)
    Allowed.MaxSteps = 1'000'000'000;
  else
    Allowed.MaxSteps = 10'000'000;
  return Allowed;
}

Error ReduceCommand::reduceAndPrint(Term Program, const Compiler &C) {
  Stopwatch Clock;
  Reducing.Limits = startBudget();
  raw_ostream &Aside = Json ? llvm::errs() : llvm::outs();
  Expected<Reduction> Reduced =
      reduceProgram(C, Program, Reducing, Trace ? &Aside : nullptr);
  if (!Reduced)
    return Reduced.takeError();
  if (Eta)
    Reduced->Result = etaReduce(Ctx, Reduced->Result);
  double Seconds = Clock.seconds();
  if (Form && !Json && !Source.Lines) {
    if (Error E = writeTerm(C, Reduced->Result, *Form, llvm::outs()))
      return E;
  } else {
    Expected<std::string> Result =
        describe(Reduced->Result, C.resultType(Program), C);
    if (!Result)
      return Result.takeError();
    printResult(*Result, Reduced->Steps);
    if (!Json && !Source.Lines && Reducing.To == Goal::NormalForm)
      suggestStringType(Reduced->Result, C.resultType(Program));
  }
  printSummary(Reduced->Steps, Seconds);
  return Error::success();
}

Error ReduceCommand::reduceAndStream(Term Program, const Compiler &C,
                                     const Input &In) {
  Stopwatch Clock;
  Reducing.Limits = startBudget();
  std::string Collected;
  auto Write = [&](StringRef Piece) {
    if (Json) {
      Collected += Piece;
      return;
    }
    (llvm::outs() << Piece).flush();
    stopIfUnwritable(llvm::outs());
  };
  Expected<FilterEnd> End =
      reduceToStream(C, Program, Reducing, In.embeddedInput(), Write);
  if (!End)
    return End.takeError();
  if (Json || !Compiling.IO)
    printResult(Collected, End->Steps);
  printSummary(End->Steps, Clock.seconds());
  return programExit(End->Status);
}

Error ReduceCommand::compare(Term Program, const Input &In) {
  Expected<SourceFile> Text = SourceFile::fromBytes("<equals>", *Equals);
  if (!Text)
    return Text.takeError();
  Expected<Term> Other = In.parseAside(*Text);
  if (!Other)
    return Other.takeError();
  InterruptScope StopCleanly;
  Expected<bool> Equal =
      areExtensionallyEqual(Ctx, Program, *Other, startBudget());
  // With --lines, a failure is the line's one result.
  if (!Source.Lines || (Equal && *Equal))
    printResult(!Equal   ? "undecided"
                : *Equal ? "equal"
                         : "different",
                std::nullopt);
  if (Equal && !*Equal)
    return fail(ExitStatus::Mismatch, "the terms are not equal: they have "
                                      "different normal forms");
  return Equal.takeError();
}

/// The first option in use that needs the result as a whole term, if any.
StringRef ReduceCommand::optionForTerms() const {
  std::pair<bool, StringRef> Options[] = {
      {Reducing.To != Goal::NormalForm, "--to"},
      {Eta, "--eta"},
      {Equals.has_value(), "--equals"},
      {Trace, "--trace"},
      {Form.has_value(), "--emit"},
      {Source.Lines, "--lines"}};
  for (auto [IsUsed, Name] : Options)
    if (IsUsed)
      return Name;
  return "";
}

Error ReduceCommand::checkOptions() const {
  if (Compiling.IO && !optionForTerms().empty())
    return badInput("--io prints a program's output and no term, so it cannot "
                    "go with {}",
                    optionForTerms());
  if (Compiling.IO && Reducing.Order != Strategy::Need &&
      Reducing.Order != Strategy::Normal)
    return badInput("--io reads and writes lazily, so it needs "
                    "--strategy=need or normal");
  const std::optional<ValueType> &As = Compiling.As;
  if (Reducing.To != Goal::NormalForm &&
      (Equals || Eta || (As && As->isData())))
    return badInput("{} needs the normal form, so it cannot go with --to",
                    Equals ? "--equals"
                    : Eta  ? "--eta"
                           : "--as=" + As->name());
  if (Eta && As && As->is(ValueKind::Ski))
    return badInput("--eta contracts lambdas, and a result --as=ski has none; "
                    "use --emit=ski to write it in combinators");
  return Error::success();
}

Error ReduceCommand::execute() {
  if (optionForTerms().empty())
    Source.settleIO(Compiling);
  if (Error E = checkOptions())
    return E;
  // Combinators are then read as their lambda terms.
  if (Eta && !Compiling.As)
    Compiling.As = ValueType();
  Expected<Compiler> C = Compiler::create(Ctx, Compiling);
  if (!C)
    return C.takeError();
  Expected<Input> In = Source.load(*C);
  if (!In)
    return In.takeError();
  bool Streams = hasStreamedResult(*C, Reducing) && optionForTerms().empty();
  auto Handle = [&](Term Program) {
    if (Streams)
      return reduceAndStream(Program, *C, *In);
    return Equals ? compare(Program, *In) : reduceAndPrint(Program, *C);
  };
  if (Source.Lines)
    return forEachLine(*In, llvm::outs(), Handle, Json);
  Expected<Term> Program = In->program();
  if (!Program)
    return Program.takeError();
  return Json
             ? withJSONOnFailure(llvm::outs(), [&] { return Handle(*Program); })
             : Handle(*Program);
}

const CommandInfo lamtm::ReduceInfo = {
    "reduce",
    "Evaluate with the reference reducer, without a machine",
    "[FILE | -] [-e TEXT] [options]",
    R"(Evaluate a program with the reference reducer, which shares nothing with the
compiler. A step is one contraction. With --abstraction, -Os or --as=ski, the
program is first turned into combinators.
)",
    R"(  lamtm reduce -e 'fact 5'
  lamtm reduce --from=ski -e 'S(KS)Kxyz' --trace
  lamtm reduce -e '(\x. x x) (I I)' --strategy=applicative --to=step
  lamtm reduce -e 'S (K S) K' --equals=B
  echo hello | lamtm reduce -e reverse --io=bytes
)",
    makeCommand<ReduceCommand>};
