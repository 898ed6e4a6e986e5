//===- Options.cpp - The options that commands share ----------------------===//

#include "Options.h"
#include "Driver/Filter.h"
#include "Support/Shell.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

using namespace lamtm;

//===----------------------------------------------------------------------===//
// Input
//===----------------------------------------------------------------------===//

void lamtm::declareReading(CommandLine &Line, ReadOptions &Options) {
  Line.flag("open", "Take an unbound name as an inert atom", Options.Open);
  Line.option("W", "error", "Make a warning about source text an error",
              [&Options](StringRef Kind) -> Error {
                if (Kind != "error")
                  return badInput("the only form is -Werror");
                Options.WarningsAreErrors = true;
                return Error::success();
              });
  Line.offer(StringRef("error"));
}

void InputOptions::declare(CommandLine &Line) {
  Line.operands([this](StringRef Path) {
    Paths.push_back(Path.str());
    return Error::success();
  });
  Line.section("Input");
  Line.option("e", "TEXT",
              "Take TEXT as the program, among the definitions of any FILE",
              [this](StringRef Text) -> Error {
                if (std::exchange(Request.Text, Text.str()))
                  return badInput("it may be given only once");
                return Error::success();
              });
  Line.option("from", "FORM",
              fmt::format("The form of the input, if its extension or content "
                          "does not tell: {}",
                          alternatives(inputForms())),
              Request.From, nameIn(inputForms()));
  declareReading(Line, Request.Reading);
}

void InputOptions::declareTape(CommandLine &Line) {
  Line.option("tape", "TEXT", "Start the machine on this tape", Request.Tape,
              parseText);
}

void InputOptions::declareLines(CommandLine &Line) {
  Line.flag("lines",
            "Read one term or bbchallenge machine a line, and print one result "
            "a line",
            Lines);
}

InputRequest InputOptions::wholeRequest() const {
  InputRequest Whole = Request;
  if (!Paths.empty())
    Whole.Path = Paths.front();
  return Whole;
}

void InputOptions::settleIO(CompileOptions &Compiling) {
  if (!Compiling.IO && !Compiling.As && Compiling.Inputs.empty() &&
      !Compiling.BlankTape && !Lines && impliesByteIO(wholeRequest()))
    Compiling.IO = IOConvention::Bytes;
  Request.TakesInput = Compiling.IO.has_value();
}

static Error tooManyInputs(ArrayRef<std::string> Paths) {
  Error E =
      badInput("expected one input, but got '{}' and '{}'", Paths[0], Paths[1]);
  if (Paths[0] == "-" || llvm::sys::fs::exists(Paths[0]))
    return E;
  return withNote(std::move(E), {"if this is a term and not a file, write -e " +
                                 shellWord(llvm::join(Paths, " "))});
}

Expected<Input> InputOptions::load(const Compiler &C) const {
  if (empty())
    return badInput("no input: give a FILE, - for standard input, or -e TEXT");
  if (Paths.size() > 1)
    return tooManyInputs(Paths);
  InputRequest Whole = wholeRequest();
  Whole.Reading.Combinators = C.target().UserCombinators;
  return Input::load(C.context(), Whole);
}

Expected<TypedMachine> InputOptions::compile(Term Program, const Compiler &C,
                                             StringRef EmbeddedInput) const {
  Expected<TypedMachine> M = C.compile(Program);
  if (M && M->design().WarnAbout)
    M->design().WarnAbout(C.jobFor(Program));
  if (!M || (!Request.Tape && EmbeddedInput.empty()))
    return M;
  if (Error E = Request.Tape ? M->setInput(*Request.Tape)
                             : addInput(*M, EmbeddedInput))
    return E;
  return M;
}

Expected<TypedMachine> InputOptions::transform(Machine Loaded,
                                               const Compiler &C) const {
  Expected<TypedMachine> M = TypedMachine::of(C.context(), std::move(Loaded));
  if (!M)
    return M;
  if (Request.Tape)
    M->setPrinted(std::nullopt);
  return C.transform(std::move(*M));
}

Expected<TypedMachine> InputOptions::machineFor(Input &In,
                                                const Compiler &C) const {
  if (const Machine *M = In.machine())
    return transform(*M, C);
  Expected<Term> Program = In.program();
  if (!Program)
    return Program.takeError();
  return compile(*Program, C, In.embeddedInput());
}

std::string InputOptions::fitToLine(StringRef Result, StringRef Break) const {
  return Lines ? llvm::join(llvm::split(Result, '\n'), Break) : Result.str();
}

//===----------------------------------------------------------------------===//
// Compiling
//===----------------------------------------------------------------------===//

static std::string describeMachines(StringRef Heading) {
  std::string Help = Heading.str();
  for (const BuiltInTarget &T : builtInTargets())
    Help +=
        fmt::format("\n  {:11} {}", StringRef(T.Name), StringRef(T.Summary));
  return Help + "\n  FILE.basis  universal, for your own combinators"
                "\n  FILE.tm     any rulebook for tapes like <(SKII)>";
}

static void offerMachines(CommandLine &Line) {
  for (const BuiltInTarget &T : builtInTargets())
    Line.offer(StringRef(T.Name));
  Line.offer(bundledBases());
  Line.offerFiles();
}

void lamtm::declareMachines(CommandLine &Line, std::vector<std::string> &Names,
                            StringRef Heading) {
  Line.option("machine", "NAME,...", describeMachines(Heading),
              [&Names](StringRef Text) -> Error {
                SmallVector<StringRef> Parts = {Text};
                if (!llvm::sys::fs::exists(Text)) {
                  Parts.clear();
                  Text.split(Parts, ',');
                }
                for (StringRef Part : Parts)
                  if (Error E = parsePath(Part).moveInto(Names.emplace_back()))
                    return E;
                return Error::success();
              });
  offerMachines(Line);
}

void lamtm::declareTranslation(CommandLine &Line, CompileOptions &Options) {
  Line.option("as", "TYPE",
              "The type of the result: auto, term, ski, nat, bool, bits, "
              "string or list:TYPE (default auto; ski for combinators)",
              Options.As,
              // For WebAssembly, clang 14 mistypes a pointer to this function.
              [](StringRef Text) { return ValueType::parse(Text); });
  Line.offer(ValueType::kindNames());
  std::vector<StringRef> Names;
  for (const Abstraction &Algorithm : abstractions())
    Names.push_back(Algorithm.Name);
  Line.option("abstraction", "NAME",
              fmt::format("How to remove lambdas: {} (default beta; eta for "
                          "a data type; turner on that machine)",
                          alternatives(Names)),
              Options.Algorithm,
              [Names](StringRef Name) -> Expected<const Abstraction *> {
                if (Error E = parseChoice(Name, Names).takeError())
                  return E;
                return findAbstraction(Name);
              });
  Line.offer(Names);
  Line.option("O", "s", "Search for a smaller equivalent term first",
              [&Options](StringRef Level) -> Error {
                if (Level != "s")
                  return badInput("the only level is -Os");
                Options.Shrink = true;
                return Error::success();
              });
  Line.offer(StringRef("s"));
}

void lamtm::declareIO(CommandLine &Line, CompileOptions &Options) {
  Line.option("io", "NAME",
              "Take the program as a filter from standard input to standard "
              "output: bits or bytes (as Tromp's uni) or lazyk (as Lazy K)",
              Options.IO,
              oneOf<IOConvention>(ArrayRef<StringRef>(IOConventionNames)));
}

void lamtm::declareMachineOptions(CommandLine &Line, CompileOptions &Options) {
  Line.option("strategy", "NAME",
              "need (evaluate an argument at most once; default on super) or "
              "normal (at each use; default on the others)",
              Options.Strategy, oneOf<MachineStrategy>({"need", "normal"}));
  Line.option("input", "TYPES",
              "Compile a function that reads its arguments from the tape: "
              "nat[,nat...] in unary with 0 between them, or bits",
              Options.Inputs, parseInputKinds);
  Line.offer({"nat", "bits"});
  Line.option("halt-at", "FORM",
              "Where tiny halts: whnf (weak head normal form; default) or hnf "
              "(head normal form, with 8 states fewer)",
              Options.HaltAt, parseHaltingForm);
  Line.offer({"whnf", "hnf"});
  Line.flag("blank-tape", "Have the machine write its own tape first",
            Options.BlankTape);
  Line.flag("binary", "Lower the machine to two symbols", Options.Binary);
}

void lamtm::declareCompileOptions(CommandLine &Line, CompileOptions &Options) {
  Line.section("Compiling");
  Line.option(
      "machine", "NAME",
      describeMachines("The machine to compile to (default super; linked with "
                       "--abstraction or for a ski result):"),
      Options.MachineName, parsePath);
  offerMachines(Line);
  declareTranslation(Line, Options);
  declareMachineOptions(Line, Options);
}

Expected<std::vector<Compiler>>
lamtm::makeCompilers(TermContext &Ctx, CompileOptions Options,
                     ArrayRef<std::string> Machines) {
  std::string Default = Options.MachineName;
  std::vector<Compiler> Compilers;
  for (const std::string &Name :
       Machines.empty() ? ArrayRef<std::string>(Default) : Machines) {
    Options.MachineName = Name;
    Expected<Compiler> C = Compiler::create(Ctx, Options);
    if (!C)
      return C.takeError();
    Compilers.push_back(std::move(*C));
  }
  return Compilers;
}

//===----------------------------------------------------------------------===//
// Running
//===----------------------------------------------------------------------===//

void lamtm::declareLimits(CommandLine &Line, RunLimits &Limits) {
  Line.section("Running");
  Line.option("max-steps", "N", "Stop after N steps, such as 5000 or 1e11",
              Limits.MaxSteps, parseCount);
  Line.option("timeout", "TIME", "Stop after TIME, such as 10, 0.5s, 5m or 2h",
              Limits.Seconds, parseSeconds);
}

void lamtm::declareTapeLimits(CommandLine &Line, RunLimits &Limits) {
  declareLimits(Line, Limits);
  Line.option("max-cells", "N", "Stop before using over N cells (default 1e9)",
              Limits.MaxCells, parsePositiveCount);
}

void lamtm::declareRunOptions(CommandLine &Line, RunOptions &Options) {
  declareTapeLimits(Line, Options.Limits);
  Line.option("engine", "NAME",
              "plain (one step at a time), fast (default) or native (through "
              "emitted C); all give the same tape and steps",
              Options.Engine, oneOf<EngineChoice>({"plain", "fast", "native"}));
}

void lamtm::suggestStringType(Term Result, ValueType Type) {
  if (Type.is(ValueKind::Auto) && !asString(Result).value_or("").empty())
    note("this result is a string; --as=string prints it as text");
}
