//===- Compile.cpp - lamtm compile ----------------------------------------===//

#include "Command.h"
#include "Driver/Emit.h"
#include "Driver/Lines.h"
#include "Options.h"
#include "Support/OutputFile.h"

using namespace lamtm;

namespace {
class CompileCommand : public Command {
public:
  void declare(CommandLine &Line) override;
  Error execute() override;

private:
  Error emitLines(const Input &In, const Compiler &C) const;
  Error emitTerm(Input &In, const Compiler &C) const;
  Error emit(Expected<TypedMachine> M, const Compiler &C) const;

  TermContext Ctx;
  InputOptions Source;
  CompileOptions Compiling;
  std::string Form, Path = "-";
};
} // namespace

void CompileCommand::declare(CommandLine &Line) {
  Source.declare(Line);
  Source.declareLines(Line);
  Source.declareTape(Line);
  declareCompileOptions(Line, Compiling);
  declareIO(Line, Compiling);
  Line.section("Output");
  Line.option("emit", "FORM",
              "Any form that --from takes; tape for the starting tape; c or "
              "exe for a native runner; coq for a proof about a tiny machine "
              "(default: by the extension of -o, or tm)",
              Form, nameIn(outputForms()));
  Line.option("output", "FILE", "Write FILE instead of standard output", Path,
              parsePath);
  Line.alias('o');
}

Error CompileCommand::emit(Expected<TypedMachine> M, const Compiler &C) const {
  return M ? emitMachine(C, *M, Form, Path) : M.takeError();
}

Error CompileCommand::emitTerm(Input &In, const Compiler &C) const {
  Expected<Term> Program = In.program();
  if (!Program)
    return Program.takeError();
  return writeOutput(
      Path, [&](raw_ostream &OS) { return writeTerm(C, *Program, Form, OS); });
}

Error CompileCommand::emitLines(const Input &In, const Compiler &C) const {
  if (!findNotation(Form) && Form != "tape")
    return badInput("--lines prints one result a line, so --emit must be tape "
                    "or a notation for terms, not {}",
                    Form);
  if (Form != "tape" && Compiling.needsMachine())
    return badInput("--input, --blank-tape and --binary make a whole machine, "
                    "so with --lines they need --emit=tape");
  return writeOutput(Path, [&](raw_ostream &OS) {
    return forEachLine(In, OS, [&](Term Program) -> Error {
      if (Form != "tape") {
        Expected<std::string> Text = spellTerm(C, Program, Form);
        if (Text)
          OS << Source.fitToLine(*Text, " ") << '\n';
        return Text.takeError();
      }
      Expected<TypedMachine> M = Source.compile(Program, C);
      if (M)
        OS << tapeText(M->Rules, M->Config) << '\n';
      return M.takeError();
    });
  });
}

Error CompileCommand::execute() {
  if (Form.empty())
    if (Error E = outputFormForPath(Path).moveInto(Form))
      return E;
  // A term has no place for input, so a file that holds some gets a warning.
  if (!findNotation(Form) || Compiling.needsMachine())
    Source.settleIO(Compiling);
  Expected<Compiler> C = Compiler::create(Ctx, Compiling);
  if (!C)
    return C.takeError();
  if (Source.empty() && Compiling.choosesMachine())
    return emit(Source.compile(nullptr, *C), *C);

  Expected<Input> In = Source.load(*C);
  if (!In)
    return In.takeError();
  if (Source.Lines)
    return emitLines(*In, *C);
  if (In->isMachine() && Form != "tape")
    warnOfWildcards(In->machine()->Rules);
  if (!In->isMachine() && findNotation(Form) && Compiling.needsMachine())
    note("--input, --blank-tape and --binary make a machine, so this is the "
         "term for that whole machine");
  bool NeedsMachine =
      In->isMachine() || !findNotation(Form) || Compiling.needsMachine();
  return NeedsMachine ? emit(Source.machineFor(*In, *C), *C)
                      : emitTerm(*In, *C);
}

const CommandInfo lamtm::CompileInfo = {
    "compile",
    "Turn a program or a machine into any other form",
    "[FILE | -] [-e TEXT] [--emit=FORM] [-o FILE] [options]",
    R"(Turn a program or a machine into any other form. With --machine and no input,
write that machine's rulebook alone.
)",
    R"(  lamtm compile -e '\f x. f (f x)' --emit=ski
  lamtm compile -e fact --input=nat --machine=super -o fact.tm
  lamtm compile fact.tm --tape=111 -o fact.yaml
  lamtm compile -e 'fact 3' --blank-tape --binary -o two-symbols.tm
  lamtm compile beaver.tm --emit=exe -o beaver
  lamtm compile -e reverse --io=bytes --emit=exe -o reverse
  lamtm compile --machine=classic
)",
    makeCommand<CompileCommand>};
