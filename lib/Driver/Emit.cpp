//===- Emit.cpp - Writing a term or a machine in any form -----------------===//

#include "Driver/Emit.h"
#include "Abstract/Shrink.h"
#include "Driver/Input.h"
#include "EmitC/EmitC.h"
#include "EmitC/Native.h"
#include "Formats/MachineFormat.h"
#include "Simulate/Engine.h"
#include "Support/OutputFile.h"
#include "Support/Text.h"
#include "Target/Registry.h"
#include "Transform/MachineToLambda.h"
#include "llvm/Support/Path.h"
#include <cmath>

using namespace lamtm;

std::vector<StringRef> lamtm::outputForms() {
  std::vector<StringRef> Names = inputForms();
  Names.insert(Names.end(), {"tape", "c", "exe", "coq"});
  return Names;
}

Expected<StringRef> lamtm::outputFormForPath(StringRef Path) {
  if (const Notation *Form = notationForPath(Path))
    return Form->Name;
  if (const MachineFormat *Format = machineFormatByExtension(Path))
    return Format->Name;
  std::string Extension = llvm::sys::path::extension(Path).substr(1).lower();
  if (Extension == "v")
    return "coq";
  for (StringRef Name : outputForms())
    if (Name == Extension)
      return Name;
  for (StringRef Picture : {"dot", "svg", "png", "pdf", "html"})
    if (Picture == Extension)
      return badInput(
          "'{}' names a picture or a page; 'lamtm draw' makes those", Path);
  return "tm";
}

Term lamtm::toPureLambda(const Compiler &C, Term Program) {
  TermContext &Ctx = C.context();
  if (C.options().Shrink)
    return shrinkLambdaTerm(Ctx, Program, C.fidelity(Program));
  return bindDefinitions(Ctx, Program);
}

/// \p Program in the combinators of \p Form or, if it takes any, of the target.
static Expected<Term> toCombinatorsOf(const Compiler &C, Term Program,
                                      const Notation &Form) {
  Basis Own = Form.basis(C.context());
  if (Own.empty())
    return C.toCombinators(Program);
  Expected<Term> Abstracted = C.abstract(Program);
  if (!Abstracted)
    return Abstracted;
  return expandInto(C.context(), *Abstracted, Own);
}

/// \p Program as a term that \p Form holds.
static Expected<Term> translateFor(const Compiler &C, Term Program,
                                   const Notation &Form) {
  if (Form.Holds == AllowedTerms::Combinators)
    return toCombinatorsOf(C, Program, Form);
  if (Form.Holds == AllowedTerms::Lambdas)
    return toPureLambda(C, Program);
  if (C.options().Algorithm)
    return toCombinatorsOf(C, Program, Form);
  if (C.options().Shrink)
    return toPureLambda(C, Program);
  return Form.Holds == AllowedTerms::Any
             ? Program
             : closeDefinitions(C.context(), Program);
}

Error lamtm::writeTerm(const Compiler &C, Term Program, StringRef FormName,
                       raw_ostream &OS) {
  const Notation &Form = *findNotation(FormName);
  if (Form.isBinary() && OS.is_displayed())
    return badInput("{} is not text, so send it to a file", FormName);
  Expected<Term> Translated = translateFor(C, Program, Form);
  if (!Translated)
    return Translated.takeError();
  if (Error E = Form.Write(C.context(), *Translated, OS))
    return E;
  if (!Form.isBinary())
    OS << '\n';
  return Error::success();
}

Expected<std::string> lamtm::spellTerm(const Compiler &C, Term Program,
                                       StringRef FormName) {
  if (findNotation(FormName)->isBinary())
    return badInput("{} is not text, so it cannot go with --lines or --json",
                    FormName);
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  if (Error E = writeTerm(C, Program, FormName, OS))
    return E;
  Text.pop_back();
  return Text;
}

static Error writeAsTerm(const Compiler &C, const TypedMachine &M,
                         StringRef FormName, raw_ostream &OS) {
  std::string Source;
  if (Error E = machineToLambda(M).moveInto(Source))
    return E;
  if (M.Rules.givesVerdict())
    warn("the program gives the final tape, but not whether the machine "
         "accepts");
  if (FormName == "lambda") {
    OS << Source;
    return Error::success();
  }
  Expected<SourceFile> File = SourceFile::fromBytes("<machine>", Source);
  if (!File)
    return File.takeError();
  Expected<Term> Program = parseProgram(Scope(C.context()), *File);
  if (!Program)
    return Program.takeError();
  return writeTerm(C, *Program, FormName, OS);
}

static std::string describeWait(double Seconds) {
  constexpr double Minute = 60, Hour = 60 * Minute, Day = 24 * Hour;
  for (auto [Unit, Name] :
       {std::pair(365 * Day, "year"), {Day, "day"}, {Hour, "hour"}})
    if (Seconds >= 2 * Unit)
      return countOf(std::llround(Seconds / Unit), Name);
  return countOf(std::llround(Seconds / Minute), "minute");
}

/// Runs \p M for up to a second, to tell how long the format's own simulator
/// would take.
static void warnOfLongRun(const TypedMachine &M, const MachineFormat &Format) {
  constexpr double LongWait = 10 * 60, Hour = 3600;
  double Pace = Format.Pace.stepsPerSecond(M.Rules.numRules());
  if (Pace == 0)
    return;
  Configuration Config = M.Config;
  Config.Steps = 0;
  Budget Limits{.MaxSteps = 1'000'000'000,
                .MaxCells = Config.Cells.size() + 1'000'000,
                .Deadline = Budget::Clock::now() + std::chrono::seconds(1)};
  RunResult Run = Engine(M.Rules).run(Config, Limits);
  if (Run.Endless || cannotHalt(M.Rules, Config))
    return warn(fmt::format("on its starting tape this machine never halts, so "
                            "it would run for ever in {}",
                            Format.Name));
  double Wait = Config.Steps / Pace;
  if (Wait < LongWait)
    return;
  StringRef Bound = Run.halted() ? "" : "more than ";
  warn(fmt::format(
      "this machine takes {}{}, so it would run for {} in {}: {}{}, at about "
      "{} "
      "steps a second with {}",
      Bound, countOf(Config.Steps, "step"), Wait < Hour ? "minutes" : "hours",
      Format.Name, Run.halted() ? "about " : Bound, describeWait(Wait),
      Pace < 10 ? fmt::format("{:.2g}", Pace) : withCommas(std::llround(Pace)),
      countOf(M.Rules.numRules(), "quintuple")));
  StringRef Smaller;
  if (M.lowering())
    Smaller = "the machine would take fewer steps without --binary, and ";
  else if (M.terms() && M.terms()->mayShare())
    Smaller = "--strategy=normal usually gives a far smaller machine, and ";
  note(fmt::format("{}lamtm's playground runs a machine of any size in a "
                   "browser at full speed",
                   Smaller));
}

void lamtm::warnOfWildcards(const Rulebook &Rules) {
  if (!Rules.HadWildcards)
    return;
  std::vector<std::string> Symbols;
  for (unsigned Symbol = 0; Symbol != Rules.numSymbols(); ++Symbol)
    Symbols.push_back(describeCharacter(Rules.character(Symbol)));
  warn(fmt::format("wildcards become rules for {} alone; put any other symbols "
                   "that the machine should handle in --tape",
                   fmt::join(Symbols, ", ")));
}

static Error writeProof(const Compiler &C, const TypedMachine &M,
                        raw_ostream &OS) {
  if (!M.design().WriteProof)
    return badInput("there is no proof in Coq for this machine; "
                    "--machine=tiny has one");
  return M.design().WriteProof(C.context(), M, OS);
}

static Error writeInForm(const Compiler &C, const TypedMachine &M,
                         StringRef FormName, raw_ostream &OS) {
  if (findNotation(FormName))
    return writeAsTerm(C, M, FormName, OS);
  if (FormName == "exe")
    return emitExecutable(M, OS);
  if (FormName == "coq")
    return writeProof(C, M, OS);
  if (FormName == "c") {
    emitC(M, OS);
  } else if (FormName == "tape") {
    OS << tapeText(M.Rules, M.Config) << '\n';
  } else {
    const MachineFormat &Format = *findMachineFormat(FormName);
    if (Error E = writeMachine(M, Format, OS))
      return E;
    warnOfLongRun(M, Format);
  }
  return Error::success();
}

Error lamtm::emitMachine(const Compiler &C, const TypedMachine &M,
                         StringRef FormName, StringRef Path) {
  bool IsProgram = FormName == "exe";
  if (IsProgram && Path == "-" && llvm::outs().is_displayed())
    return badInput("--emit=exe writes a program, so give it a name with -o");
  if (Error E = M.checkInputSymbols())
    return E;
  return writeOutput(
      Path, [&](raw_ostream &OS) { return writeInForm(C, M, FormName, OS); },
      IsProgram ? FileMode::Executable : FileMode::Data);
}
