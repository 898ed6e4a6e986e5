//===- Draw.cpp - The draw command ----------------------------------------===//

#include "Command.h"
#include "Draw/Markup.h"
#include "Draw/Spacetime.h"
#include "Draw/StatePicture.h"
#include "Draw/TermPanels.h"
#include "Driver/PlayerPage.h"
#include "Formats/MachineFormat.h"
#include "Options.h"
#include "Support/OutputFile.h"
#include "Support/Text.h"
#include "Syntax/SourceMap.h"
#include "Variant/OneTape.h"
#include "llvm/Support/Path.h"

using namespace lamtm;

namespace {
enum class View { Term, States, Spacetime, Player };

class DrawCommand : public Command {
public:
  void declare(CommandLine &Line) override;
  Error execute() override;

private:
  Error chooseFormat();
  Error checkOptionsSuitView() const;
  std::string title() const;
  Error write(Expected<DotGraph> Graph) const;
  Error showTerm(Input &In, const Compiler &C) const;
  Error showRun(TypedMachine &M) const;
  Expected<TypedMachine> readStored(const Input &In, const Compiler &C) const;
  Error showMachine(PlayerRequest Request) const;

  SourceMap Places;
  InputOptions Source;
  CompileOptions Compiling;
  RunLimits Limits;
  std::optional<View> Chosen;
  std::optional<PictureFormat> Format;
  std::string OutputPath = "-";
  std::optional<uint64_t> Steps, Skip;
  std::string Phase;
  bool AllStates = false;
};
} // namespace

static const std::vector<StringRef> ViewNames = {"term", "states", "spacetime",
                                                 "player"};

/// The default first.
static std::vector<PictureFormat> formatsOf(View V) {
  using F = PictureFormat;
  if (V == View::Player)
    return {F::HTML};
  if (V == View::Spacetime)
    return {F::SVG, F::PNG, F::PDF};
  return {F::Dot, F::SVG, F::PNG, F::PDF};
}

void DrawCommand::declare(CommandLine &Line) {
  Source.declare(Line);
  Source.declareTape(Line);
  Line.section("Picture");
  Line.option("view", "VIEW",
              alternatives(ViewNames) + " (default: player for .html, else "
                                        "term, or states for a machine)",
              Chosen, oneOf<View>(ViewNames));
  Line.option("output", "FILE", "Write here; the extension gives the format",
              OutputPath, parsePath);
  Line.alias('o');
  Line.option("format", "FORMAT", alternatives(formatNames()), Format,
              oneOf<PictureFormat>(formatNames()));
  Line.option("steps", "N", "term: also draw the next N contractions", Steps,
              parseCount);
  Line.option("phase", "NAME", "states: open one phase", Phase, parsePath);
  Line.flag("all-states", "states: draw every state, however many", AllStates);
  Line.option("skip", "N", "spacetime: begin at step N", Skip, parseCount);
  declareCompileOptions(Line, Compiling);
  declareIO(Line, Compiling);
  declareTapeLimits(Line, Limits);
}

/// Leaves the format unset if neither --format nor an extension gives it.
Error DrawCommand::chooseFormat() {
  std::string Extension =
      llvm::sys::path::extension(OutputPath).substr(1).lower();
  if (Format || Extension.empty())
    return Error::success();
  Expected<PictureFormat> Named =
      oneOf<PictureFormat>(formatNames())(Extension == "gv"    ? "dot"
                                          : Extension == "htm" ? "html"
                                                               : Extension);
  if (!Named) {
    consumeError(Named.takeError());
    return badInput("cannot tell the format of '{}': its extension is not {}",
                    OutputPath, alternatives(formatNames()));
  }
  Format = *Named;
  return Error::success();
}

Error DrawCommand::checkOptionsSuitView() const {
  std::tuple<StringRef, bool, View> OnlyFor[] = {
      {"steps", Steps.has_value(), View::Term},
      {"phase", !Phase.empty(), View::States},
      {"all-states", AllStates, View::States},
      {"skip", Skip.has_value(), View::Spacetime}};
  for (auto [Option, Given, Needed] : OnlyFor)
    if (Given && Chosen != Needed)
      return badInput("--{} is for --view={}", Option,
                      ViewNames[unsigned(Needed)]);

  bool IsText = *Format != PictureFormat::PNG && *Format != PictureFormat::PDF;
  if (!IsText && OutputPath == "-" && llvm::outs().is_displayed())
    return badInput("a {} is not text, so give it a name with -o",
                    formatName(*Format));
  if (llvm::is_contained(formatsOf(*Chosen), *Format))
    return Error::success();
  std::vector<StringRef> Possible;
  for (PictureFormat F : formatsOf(*Chosen))
    Possible.push_back(formatName(F));
  return badInput("--view={} is drawn as {}, not {}",
                  ViewNames[unsigned(*Chosen)], alternatives(Possible),
                  formatName(*Format));
}

std::string DrawCommand::title() const {
  if (Source.Request.Text)
    return shortened(StringRef(*Source.Request.Text).trim().split('\n').first,
                     60);
  if (Source.empty())
    return Compiling.MachineName;
  return Source.Paths[0] == "-"
             ? "standard input"
             : llvm::sys::path::filename(Source.Paths[0]).str();
}

Error DrawCommand::write(Expected<DotGraph> Graph) const {
  if (!Graph)
    return Graph.takeError();
  return writeOutput(OutputPath, [&](raw_ostream &OS) {
    return renderGraph(*Graph, *Format, OS);
  });
}

Error DrawCommand::showTerm(Input &In, const Compiler &C) const {
  if (Steps > limits::TermPanels)
    return badInput("--steps is at most {}", limits::TermPanels);
  Expected<Term> T = In.program();
  if (T && (Compiling.Algorithm || Compiling.As == ValueType{ValueKind::Ski}))
    T = C.abstract(*T);
  if (!T)
    return T.takeError();
  Expected<std::vector<TermPanel>> Panels =
      firstContractions(C.context(), termToShow(C.context(), *T),
                        Steps.value_or(0), Limits.start());
  return Panels ? write(drawTerms(*Panels)) : Panels.takeError();
}

Error DrawCommand::showRun(TypedMachine &M) const {
  if (Skip && Limits.MaxSteps && *Skip >= *Limits.MaxSteps)
    return badInput("--max-steps={} ends the run before --skip={} begins the "
                    "picture",
                    *Limits.MaxSteps, *Skip);
  TapeKey Key = keyToTape(M);
  Engine Runner(M.Rules);
  RunHistory Run = [&] {
    InterruptScope DrawWhatThereIs;
    return recordHistory(Runner, M.Config, Limits.start(), Skip.value_or(0),
                         [&](const Configuration &Now) {
                           return findStretches(Key, M.Rules, Now);
                         });
  }();
  Figure Picture = drawSpacetime(M.Rules, Key, Run, title());
  if (Error E = writeOutput(OutputPath, [&](raw_ostream &OS) {
        return renderFigure(Picture, *Format, OS);
      }))
    return E;
  // The first so many steps are the picture that was asked for.
  if (Run.Outcome.Reason == StopReason::StepLimit)
    return Error::success();
  return withNote(checkOutcome(M, {std::move(M.Config), Run.Outcome}),
                  {"the picture shows the run up to there"});
}

/// A view that shows several tapes as they are has no need to warn of the
/// machine's one-tape form.
Expected<TypedMachine> DrawCommand::readStored(const Input &In,
                                               const Compiler &C) const {
  std::optional<StringRef> Tape;
  if (Source.Request.Tape)
    Tape = *Source.Request.Tape;
  auto Read = [&]() -> Expected<Machine> {
    if (Chosen == View::Spacetime || Compiling.needsMachine())
      return readMachine(In.source(), *In.format(), Tape);
    Expected<AnyMachine> Any = readAnyMachine(In.source(), *In.format(), Tape);
    if (!Any)
      return Any.takeError();
    if (const auto *Variant = std::get_if<VariantMachine>(&*Any))
      return lowerToOneTape(*Variant);
    return std::move(*std::get_if<Machine>(&*Any));
  };
  Expected<Machine> M = Read();
  return M ? Source.transform(std::move(*M), C) : M.takeError();
}

/// With no input, the machine is the rulebook that --machine names.
Error DrawCommand::showMachine(PlayerRequest Request) const {
  Input *In = Request.In;
  const Compiler &C = *Request.C;
  bool IsStored = In && In->isMachine();
  if (In && !IsStored)
    if (Error E = In->program().moveInto(Request.Program))
      return E;
  Expected<TypedMachine> M =
      IsStored
          ? readStored(*In, C)
          : Source.compile(Request.Program, C, In ? In->embeddedInput() : "");
  if (!M)
    return M.takeError();
  if (Chosen == View::Spacetime)
    return showRun(*M);
  if (Chosen == View::Player)
    return writeOutput(OutputPath, [&](raw_ostream &OS) {
      return writePlayerPage(*M, Request, OS);
    });

  StateGraphOptions Options = {Phase, AllStates};
  std::optional<VariantMachine> Tapes = severalTapesOf(*M, Request);
  if (Tapes) {
    *M = outlineOf(C.context(), *Tapes);
    Options.Tapes = &*Tapes;
  }
  return write(drawStates(*M, Options, *Format));
}

Error DrawCommand::execute() {
  if (Error E = chooseFormat())
    return E;
  // A term has no input, and a program is drawn as one unless told otherwise.
  if (Chosen ? Chosen != View::Term : Format == PictureFormat::HTML)
    Source.settleIO(Compiling);
  Source.Request.DefersMachine = true;
  Source.Request.Reading.Places = &Places;
  TermContext Ctx;
  Expected<Compiler> C = Compiler::create(Ctx, Compiling);
  if (!C)
    return C.takeError();
  std::optional<Input> In;
  if (!Source.empty() || Chosen == View::Term || !C->target().IsUniversal) {
    Expected<Input> Loaded = Source.load(*C);
    if (!Loaded)
      return Loaded.takeError();
    In = std::move(*Loaded);
  }

  if (!Chosen && Format == PictureFormat::HTML)
    Chosen = View::Player;
  Chosen = Chosen.value_or(In && !In->isMachine() ? View::Term : View::States);
  Format = Format.value_or(formatsOf(*Chosen).front());
  if (Error E = checkOptionsSuitView())
    return E;
  if (Chosen == View::Term)
    return showTerm(*In, *C);

  return showMachine(
      {title(), In ? &*In : nullptr, &Source.Request, nullptr, &*C});
}

const CommandInfo lamtm::DrawInfo = {
    "draw",
    "Draw a term, a state graph or a run, or make a player page",
    "[FILE | - | -e TEXT] [options]",
    "Views:\n"
    "  term       the term as a graph (.dot, .svg, .png, .pdf)\n"
    "  states     the state graph, by phase (.dot, .svg, .png, .pdf)\n"
    "  spacetime  the tape against time (.svg, .png, .pdf)\n"
    "  player     one page that runs the machine, offline (.html)\n",
    "  lamtm draw --from=ski -e 'SII(SII)' --steps=1 -o omega.svg\n"
    "  lamtm draw --view=states --machine=classic -o classic.pdf\n"
    "  lamtm draw --view=spacetime -e 'fact 3' -o fact.png\n"
    "  lamtm draw --view=player -e fact --input=nat --as=nat -o fact.html\n",
    makeCommand<DrawCommand>};
