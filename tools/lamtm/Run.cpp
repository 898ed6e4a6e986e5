//===- Run.cpp - lamtm run ------------------------------------------------===//

#include "Command.h"
#include "Driver/Filter.h"
#include "Driver/Lines.h"
#include "Driver/MachineFile.h"
#include "Formats/MachineFormat.h"
#include "Options.h"
#include "Run/Diagnosis.h"
#include "Run/Output.h"
#include "Run/Tests.h"
#include "Run/VariantRun.h"
#include "Support/OutputFile.h"

using namespace lamtm;

namespace {
class RunCommand : public Command {
public:
  void declare(CommandLine &Line) override;
  Error execute() override;

private:
  Error checkUsage() const;
  Error runProgram(Term Program, const Compiler &C,
                   StringRef EmbeddedInput = "");
  Error runMachinesIn(const Input &In, const Compiler &C);
  Error runMachineFile(Machine &Loaded, const Compiler &C);
  Error runTestsOn(Input *In, const Compiler &C) const;
  Error giveInput(TypedMachine &M) const;
  Error runAndPrint(const TypedMachine &M, bool Decodes);
  void printResult(const TypedMachine &M, const Outcome &Run,
                   TextInPieces Result, Error &Failed) const;

  TermContext Ctx;
  InputOptions Source;
  CompileOptions Compiling;
  RunOptions Running;
  std::optional<std::string> TestsPath;
  unsigned NumTapes = 0;
  bool Decode = false, Json = false;
};
} // namespace

// range = step | [step] ":" [step]
static Error parseStepRange(StringRef Text, TraceOptions &Trace) {
  size_t Colon = Text.find_first_of(":-");
  StringRef First = Text.take_front(Colon);
  StringRef Last = Colon == StringRef::npos ? First : Text.substr(Colon + 1);
  if (!First.empty() || Text.empty())
    if (Error E = parsePositiveCount(First).moveInto(Trace.FirstStep))
      return E;
  if (!Last.empty())
    if (Error E = parsePositiveCount(Last).moveInto(Trace.LastStep))
      return E;
  if (Trace.FirstStep > Trace.LastStep)
    return badInput("'{}' ends before it starts", Text);
  if (Trace.Kind == TraceKind::None)
    Trace.Kind = TraceKind::Steps;
  return Error::success();
}

static Expected<TraceKind> parseTraceKind(StringRef Text) {
  if (Text == "reductions")
    return TraceKind::Reductions;
  if (!Text.empty())
    if (Error E = parseChoice(Text, {"steps", "reductions"}).takeError())
      return E;
  return TraceKind::Steps;
}

void RunCommand::declare(CommandLine &Line) {
  Source.declare(Line);
  Source.declareLines(Line);
  Line.option("tape", "TEXT", "Start the machine on this tape",
              [this](StringRef Text) {
                ++NumTapes;
                return parseText(Text).moveInto(Source.Request.Tape);
              });
  Line.option("tests", "FILE",
              "Run a test for each line: an input, a tab, and then accept, "
              "reject, @STATE or the result",
              TestsPath, parsePath);
  declareCompileOptions(Line, Compiling);
  declareIO(Line, Compiling);
  declareRunOptions(Line, Running);
  Line.option("save", "FILE.tm",
              "Write the configuration when the run ends or is interrupted; "
              "running that file goes on from there",
              Running.SavePath, parsePath);
  Line.option("save-every", "TIME", "Also write it this often",
              Running.SaveEverySeconds, parseSeconds);

  Line.section("Output");
  Line.flag("decode",
            "Print what a compiled machine's tape means, as running its "
            "program would have",
            Decode);
  Line.flag("json", "Print one JSON object with the result and the counts",
            Json);
  Line.option("trace", "[reductions]",
              "Print the state, tape and rule of each step, or the term at "
              "each contraction",
              Running.Trace.Kind, parseTraceKind);
  Line.offer(StringRef("reductions"));
  Line.option(
      "trace-steps", "FROM:TO", "Trace only these steps, counted from 1",
      [this](StringRef Text) { return parseStepRange(Text, Running.Trace); });
  Line.option("window", "N",
              "Trace N cells on each side of the head (default 40), or N "
              "bytes of a term (default 2000)",
              Running.Trace.Window, parseCount);
}

Error RunCommand::checkUsage() const {
  if (Running.SaveEverySeconds && !Running.SavePath)
    return badInput("--save-every needs --save=FILE.tm");
  if (Running.SavePath && Source.Lines)
    return badInput("--save keeps one run, so it cannot go with --lines");
  if (Compiling.IO && Source.Lines)
    return badInput("--io gives standard input to one program, so it cannot "
                    "go with --lines");
  for (auto [IsGiven, Flag] :
       {std::pair(Source.Request.Tape.has_value(), "--tape"),
        {Source.Lines, "--lines"},
        {Running.SavePath.has_value(), "--save"},
        {Running.Trace.Kind != TraceKind::None, "--trace"}})
    if (TestsPath && IsGiven)
      return badInput("--tests runs one machine on many tapes, so it cannot "
                      "go with {}",
                      Flag);
  if (TestsPath == "-" && llvm::is_contained(Source.Paths, "-"))
    return badInput("the machine and its tests cannot both be standard input");
  std::string Path = Running.SavePath.value_or("");
  const MachineFormat *Format = machineFormatByExtension(Path);
  if ((Format && Format->Name != "tm") || notationForPath(Path))
    return badInput(
        "a checkpoint is a .tm file, so '{}' would not be read back", Path);
  return Error::success();
}

Error RunCommand::giveInput(TypedMachine &M) const {
  if (!M.awaitsInput() || Source.Request.Tape)
    return Error::success();
  Expected<std::string> Bytes =
      readFilterInput(*M.io(), Running.Limits.start().MaxCells);
  return Bytes ? addInput(M, *Bytes) : Bytes.takeError();
}

void RunCommand::printResult(const TypedMachine &M, const Outcome &Run,
                             TextInPieces Result, Error &Failed) const {
  if (Json) {
    // With --lines, the reason for a failure is told nowhere else.
    printRunAsJSON(M, Run, Result, statusOf(Failed),
                   Source.Lines ? reasonOf(Failed) : "", llvm::outs());
  } else {
    Result([&](StringRef Piece) {
      llvm::outs() << Source.fitToLine(Piece, "\\n");
    });
    llvm::outs() << '\n';
  }
}

Error RunCommand::runAndPrint(const TypedMachine &M, bool Decodes) {
  std::optional<OutputPrinter> Stream;
  if (Decodes && M.streams())
    Stream.emplace(M);
  bool IsFilter = Decodes && M.io();
  RunOptions Options = Running;
  Options.Printer = Stream && !Json && !Source.Lines ? &*Stream : nullptr;
  if (IsFilter)
    Options.Trace.Output = &llvm::errs();
  Expected<Outcome> Run = runMachine(M, Options);
  if (!Run)
    return Run.takeError();

  ProgramOutput Output = Stream ? M.outputSoFar(Run->End) : ProgramOutput();
  Error Failed = checkHalted(*Run, /*OnOneLine=*/Source.Lines);
  bool Halted = !Failed;
  if (Halted)
    Failed = Decodes ? M.result(Run->End).moveInto(Output.Bytes)
                     : M.checkComplaints(Run->End);

  auto Value = [&](function_ref<void(StringRef)> Take) { Take(Output.Bytes); };
  auto Tape = [&](function_ref<void(StringRef)> Take) {
    spellTape(M.Rules, Run->End, Take);
  };
  auto Nothing = [](function_ref<void(StringRef)>) {};
  bool HasResult = Decodes ? !Failed || Json
                           : Halted || (Run->hasTapeToShow() && !Source.Lines);
  TextInPieces Result = !HasResult ? TextInPieces(Nothing)
                        : Decodes  ? TextInPieces(Value)
                                   : TextInPieces(Tape);
  if (Options.Printer)
    Stream->finish(Failed || IsFilter ? "" : "\n");
  else if (HasResult || Json)
    printResult(M, *Run, Result, Failed);
  llvm::outs().flush();
  // Decoding takes time, so do it again only for a list of lists.
  if (Decodes && !Json && !Source.Lines && !Stream &&
      Output.Bytes.starts_with("[["))
    if (auto Lists = llvm::expectedToOptional(M.value(Run->End)))
      suggestStringType(*Lists, M.resultType());

  if (!Failed && !Json && !Source.Lines)
    llvm::errs() << summarize(M, *Run) << '\n';
  if (Run->IsCutShort && Run->How.Reason == StopReason::CellLimit)
    Failed = withNote(std::move(Failed),
                      {"the tape, cut to the cells round the head, is " +
                       tapeAroundHead(M.Rules, Run->End, 40)});
  if (!Halted && Running.SavePath)
    return withNote(
        std::move(Failed),
        {fmt::format("'lamtm run {}{}' goes on from here", *Running.SavePath,
                     Decodes ? " --decode" : "")});
  return Failed ? std::move(Failed) : programExit(Output.Status);
}

Error RunCommand::runProgram(Term Program, const Compiler &C,
                             StringRef EmbeddedInput) {
  Expected<TypedMachine> M = Source.compile(Program, C, EmbeddedInput);
  if (!M)
    return M.takeError();
  if (Error E = giveInput(*M))
    return E;
  if (!Program->isCombinatory())
    Running.AdviceIfSlow = C.target(Program).AdviceIfSlow;
  Running.Explain = [&] { return explainLongRun(C, Program, *M); };
  Error Failed = runAndPrint(*M, /*Decodes=*/true);
  if (statusOf(Failed) == ExitStatus::Mismatch)
    if (std::optional<std::string> Hint = hintAtInput(Ctx, Program, *M))
      return withNote(std::move(Failed), {*Hint});
  return Failed;
}

Error RunCommand::runMachineFile(Machine &Loaded, const Compiler &C) {
  Expected<ReadyMachine> Ready =
      prepareMachineFile(C, std::move(Loaded), Source.Request.Tape, Decode,
                         [&](TypedMachine &M) { return giveInput(M); });
  if (!Ready)
    return Ready.takeError();
  // A later checkpoint of the same run loses nothing of the earlier one.
  if (Ready->M.Config.Steps && !Compiling.needsMachine())
    releaseInput(Source.Paths.empty() ? "" : Source.Paths.front());
  return runAndPrint(Ready->M, Ready->Decodes);
}

Error RunCommand::runMachinesIn(const Input &In, const Compiler &C) {
  std::optional<StringRef> Tape = Source.Request.Tape;
  if (Source.Lines)
    return forEachMachine(
        In.source(), *In.format(), Tape, llvm::outs(),
        [&](Machine &M, StringRef) { return runMachineFile(M, C); }, Json);
  Expected<AnyMachine> Read = readMachineToRun(In, C, Tape);
  if (!Read)
    return Read.takeError();
  if (const auto *Variant = std::get_if<VariantMachine>(&*Read))
    return runVariant(*Variant, Running, Json, llvm::outs());
  return runMachineFile(*std::get_if<Machine>(&*Read), C);
}

Error RunCommand::runTestsOn(Input *In, const Compiler &C) const {
  Expected<SourceFile> Table = SourceFile::read(*TestsPath);
  if (!Table)
    return Table.takeError();
  return runTests(In, C, *Table, {Running.Engine, Running.Limits, Decode, Json},
                  llvm::outs());
}

Error RunCommand::execute() {
  if (Error E = checkUsage())
    return E;
  if (NumTapes > 1)
    warn("only the last --tape is run; --tests=FILE runs one for each line");
  // With --json, standard output holds nothing else.
  Running.Trace.Output = Json ? &llvm::errs() : &llvm::outs();
  Source.settleIO(Compiling);
  Expected<Compiler> C = Compiler::create(Ctx, Compiling);
  if (!C)
    return C.takeError();
  if (Source.empty() && TestsPath && C->target().IsUniversal)
    return runTestsOn(nullptr, *C);
  if (Source.empty() && Source.Request.Tape && C->target().IsUniversal) {
    Expected<TypedMachine> M = Source.compile(nullptr, *C);
    return M ? runAndPrint(*M, Decode || Compiling.As) : M.takeError();
  }

  Source.Request.DefersMachine = true;
  Expected<Input> In = Source.load(*C);
  if (!In)
    return In.takeError();
  if (TestsPath)
    return runTestsOn(&*In, *C);
  if (In->isMachine())
    return runMachinesIn(*In, *C);
  if (Source.Lines)
    return forEachLine(
        *In, llvm::outs(),
        [&](Term Program) { return runProgram(Program, *C); }, Json);
  Expected<Term> Program = In->program();
  return Program ? runProgram(*Program, *C, In->embeddedInput())
                 : Program.takeError();
}

const CommandInfo lamtm::RunInfo = {
    "run",
    "Run a program on a Turing machine, or run a machine file",
    "[FILE | -] [-e TEXT] [options]",
    R"(Compile a program to a Turing machine, run the machine and print the result.
Given a machine file, run it and print its final tape.
)",
    R"(  lamtm run -e 'fact 4'
  lamtm run arith.lam -e 'fib 10' --as=nat --machine=super
  lamtm run -e mul --input=nat,nat --tape=111011
  echo hello | lamtm run -e reverse --io=bytes
  lamtm run --machine=classic --from=ski -e SKII --trace
  lamtm run palindrome.jff --tests=palindrome.tests
  lamtm run beaver.tm --max-steps=1e11 --save=later.tm
)",
    makeCommand<RunCommand>};
