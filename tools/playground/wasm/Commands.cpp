//===- Commands.cpp - The commands that only the playground has -----------===//
//
// The page runs, checks, exports and draws with lamtm's own commands. These few
// tell it what a terminal has no use for.
//
//   catalog        the options of each command, the forms and the machines
//   open FILE      the text of a file that has been dropped on the page
//   stages FILE    each stage from the program to its machine
//   load FILE      only compiles, for advance
//   advance STEP   takes a configuration of that machine towards a step
//
//===----------------------------------------------------------------------===//

#include "Command.h"
#include "Driver/Filter.h"
#include "Driver/MachineFile.h"
#include "Formats/MachineFormat.h"
#include "Options.h"
#include "Page.h"
#include "Stages.h"
#include "Syntax/SourceMap.h"
#include "Variant/OneTape.h"
#include "llvm/Support/FileSystem.h"
#include <unistd.h>

using namespace lamtm;

static void addOptions(JSONWriter &JSON, const CommandInfo &Info) {
  DeclaredCommand Declared(Info);
  for (const CommandLine::Option &O : Declared.Line.options())
    JSON.attributeObject(O.spelling(), [&] {
      JSON.attribute("needsValue", O.takesValue() == 1);
      JSON.attributeArray("choices", [&] {
        for (StringRef Choice : O.Choices)
          JSON.value(Choice);
      });
    });
}

static Error catalog() {
  tellPage("catalog", [](JSONWriter &JSON) {
    JSON.attributeObject("commands", [&] {
      for (const CommandInfo *Info : Commands)
        JSON.attributeObject(Info->Name, [&] { addOptions(JSON, *Info); });
    });
    JSON.attributeObject("machines", [&] {
      for (const BuiltInTarget &T : builtInTargets())
        JSON.attribute(T.Name, StringRef(T.Summary));
    });
    JSON.attributeObject("notations", [&] {
      for (const Notation &Form : notations())
        JSON.attribute(Form.Name, StringRef(Form.Extension));
    });
    JSON.attributeObject("formats", [&] {
      for (const MachineFormat &Format : machineFormats())
        JSON.attribute(Format.Name, Format.Extension);
    });
  });
  return Error::success();
}

/// An editor cannot hold a binary notation, so that is turned into bits, and
/// any input that follows the term is sent apart.
static Error openFile(StringRef Path) {
  const Notation *Form = notationForPath(Path);
  bool IsBinary = Form && Form->isBinary();
  Expected<SourceFile> File = SourceFile::read(
      Path, IsBinary ? SourceFile::Binary : SourceFile::Textual);
  if (!File)
    return File.takeError();
  std::string Bits, Input;
  if (IsBinary) {
    TermContext Ctx;
    Expected<Term> Program = Form->Split(Ctx, *File, Input);
    if (!Program)
      return Program.takeError();
    llvm::raw_string_ostream OS(Bits);
    if (*Program)
      if (Error E = findNotation("blc")->Write(Ctx, *Program, OS))
        return E;
  }
  tellPage(
      "opened", [&](JSONWriter &JSON) { JSON.attribute("input", Input); },
      IsBinary ? Bits : File->text());
  return Error::success();
}

/// The form of text in the editor: any machine format, or else as for -e.
static StringRef formOf(const SourceFile &Text) {
  if (const MachineFormat *Format = machineFormatByContent(Text.text()))
    return Format->Name;
  const Notation *Source = &notations().front(), *Form = Source;
  llvm::consumeError(recogniseNotation(Text).moveInto(Form));
  TermContext Ctx;
  Scope Names(Ctx, {.Remarks = &llvm::nulls()});
  return (Form == Source || mustBeSource(Names, Text) ? Source : Form)->Name;
}

namespace {
/// A program with the options of `run`, and the machine that it would run.
class Session {
public:
  Error compile(ArrayRef<char *> Arguments, bool Shows);
  Error advance(uint64_t Step);

private:
  Error parse(ArrayRef<char *> Arguments);
  Error nameFile();
  Error giveInput(TypedMachine &Made) const;
  Expected<TypedMachine> machineIn(const Input &In, const Compiler &C) const;
  Expected<TypedMachine> machineOf(const PlayerRequest &From) const;

  TermContext Ctx;
  SourceMap Places;
  InputOptions Source;
  CompileOptions Compiling;
  bool Decode = false;
  std::optional<TypedMachine> M;
  std::optional<Engine> Seeker;
};
} // namespace

Error Session::parse(ArrayRef<char *> Arguments) {
  CommandLine Line;
  Source.declare(Line);
  Source.declareTape(Line);
  declareCompileOptions(Line, Compiling);
  declareIO(Line, Compiling);
  Line.flag("decode", "", Decode);
  return Line.parse(Arguments);
}

/// Gives the editor's text the extension of its form, so that any command reads
/// it in the same way, here or in a terminal.
Error Session::nameFile() {
  std::string &Path = Source.Paths.front();
  std::string Form = Source.Request.Text ? "" : Source.Request.From;
  if (Form.empty()) {
    Expected<SourceFile> Text = SourceFile::read(Path);
    if (!Text)
      return Text.takeError();
    Form = formOf(*Text).str();
  }
  const Notation *OfTerms = findNotation(Form);
  StringRef Extension = OfTerms ? StringRef(OfTerms->Extension)
                                : findMachineFormat(Form)->Extension;
  std::string Named = Path + (Extension.empty() ? ".txt" : Extension.str());
  if (std::error_code Code = llvm::sys::fs::rename(Path, Named))
    return llvm::errorCodeToError(Code);
  Path = Named;
  tellPage("named", [&](JSONWriter &JSON) {
    JSON.attribute("file", Path);
    JSON.attribute("form", Form);
  });
  return Error::success();
}

Error Session::giveInput(TypedMachine &Made) const {
  if (!Made.awaitsInput() || Source.Request.Tape)
    return Error::success();
  Expected<std::string> Bytes = readFilterInput(*Made.io(), limits::TapeCells);
  return Bytes ? addInput(Made, *Bytes) : Bytes.takeError();
}

Expected<TypedMachine> Session::machineIn(const Input &In,
                                          const Compiler &C) const {
  Expected<AnyMachine> Read = readMachineToRun(In, C, Source.Request.Tape);
  if (!Read)
    return Read.takeError();
  // The player finds the several tapes again, and shows them as they are.
  const auto *Variant = std::get_if<VariantMachine>(&*Read);
  Expected<Machine> Loaded = Variant ? lowerToOneTape(*Variant)
                                     : std::move(*std::get_if<Machine>(&*Read));
  if (!Loaded)
    return Loaded.takeError();
  Expected<ReadyMachine> Ready =
      prepareMachineFile(C, std::move(*Loaded), Source.Request.Tape, Decode,
                         [&](TypedMachine &Made) { return giveInput(Made); });
  if (!Ready)
    return Ready.takeError();
  return std::move(Ready->M);
}

Expected<TypedMachine> Session::machineOf(const PlayerRequest &From) const {
  if (From.In && From.In->isMachine())
    return machineIn(*From.In, *From.C);
  Expected<TypedMachine> Made = Source.compile(
      From.Program, *From.C, From.In ? From.In->embeddedInput() : "");
  if (Made)
    if (Error E = giveInput(*Made))
      return E;
  return Made;
}

Error Session::compile(ArrayRef<char *> Arguments, bool Shows) {
  if (Error E = parse(Arguments))
    return E;
  if (Shows && !Source.Paths.empty())
    if (Error E = nameFile())
      return E;
  Source.settleIO(Compiling);
  Source.Request.DefersMachine = true;
  Source.Request.Reading.Places = &Places;
  Expected<Compiler> C = Compiler::create(Ctx, Compiling);
  if (!C)
    return C.takeError();
  std::optional<Input> In;
  if (!Source.empty() || !C->target().IsUniversal)
    if (Error E = Source.load(*C).moveInto(In))
      return E;
  PlayerRequest From = {
      .In = In ? &*In : nullptr, .Loading = &Source.Request, .C = &*C};
  if (In && !In->isMachine())
    if (Error E = In->program().moveInto(From.Program))
      return E;
  if (Shows && From.Program)
    showProgram(*C, From.Program);
  if (Error E = machineOf(From).moveInto(M))
    return E;
  return Shows ? showMachine(*M, From) : Error::success();
}

/// Stops early after a slice of time, so that the page can stop asking.
Error Session::advance(uint64_t Step) {
  if (!Seeker)
    Seeker.emplace(M->Rules);
  Configuration Config = *configurationFromPage();
  RunResult How =
      Seeker->run(Config, RunLimits{.MaxSteps = Step, .Seconds = 0.1}.start());
  if (!How.halted() && How.Reason != StopReason::StepLimit &&
      How.Reason != StopReason::Timeout)
    return checkHalted({std::move(Config), How});
  tellPage("reached", Config);
  return Error::success();
}

static Error dispatch(ArrayRef<char *> Arguments) {
  static Session Current;
  StringRef Name = Arguments.front();
  if (Name == "catalog")
    return catalog();
  if (Name == "open")
    return openFile(Arguments[1]);
  if (Name == "advance")
    return Current.advance(cantFail(parseCount(Arguments[1])));
  return Current.compile(Arguments, /*Shows=*/Name == "stages");
}

[[noreturn]] static void outOfMemory() {
  llvm::errs() << "lamtm: error: out of memory\n";
  ::_exit(static_cast<int>(ExitStatus::Limit));
}

/// The worker calls this first, and then either main or playgroundMain.
extern "C" void startPlayground() {
  std::set_new_handler(outOfMemory);
  showRunsOnPage();
}

extern "C" int playgroundMain(int Count, char **Arguments) {
  return static_cast<int>(
      report(dispatch(ArrayRef<char *>(Arguments, Count).drop_front())));
}
