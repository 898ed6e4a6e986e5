//===- Stats.cpp - lamtm stats --------------------------------------------===//

#include "Command.h"
#include "Driver/Filter.h"
#include "Driver/Lines.h"
#include "Options.h"
#include "Stats/MachineStats.h"
#include "Stats/TermStats.h"
#include "Support/Text.h"

using namespace lamtm;

namespace {
enum class StatsFormat { Text, Markdown, Json };

class StatsCommand : public Command {
public:
  ~StatsCommand() override { consumeError(std::move(FailedRuns)); }
  void declare(CommandLine &Line) override;
  Error execute() override;

private:
  Error measureMachine(Expected<TypedMachine> M, StringRef Name);
  Error measureProgram(Term Program, StringRef Name, const Compiler &C);
  Error measureLines(const Input &In, const Compiler &C);
  Error measureInput(InputOptions One, StringRef Name);
  Error measureAll();
  void printTables() const;
  void printJSON() const;

  TermContext Ctx;
  InputOptions Source;
  std::vector<std::string> MachineNames;
  CompileOptions Compiling;
  RunOptions Running;
  bool Profiles = false;
  StatsFormat Format = StatsFormat::Text;

  /// One for each of MachineNames, or else the default.
  std::vector<Compiler> Compilers;
  bool SawProgram = false;
  std::optional<std::string> FilterInput;
  std::vector<MachineStats> Machines;
  std::vector<TermStats> Terms;
  /// The profiles of these are still worth printing.
  Error FailedRuns = Error::success();
};
} // namespace

void StatsCommand::declare(CommandLine &Line) {
  Source.declare(Line);
  Source.declareLines(Line);
  Source.declareTape(Line);
  Line.section("Compiling");
  declareMachines(Line, MachineNames,
                  "Measure these machines instead of the term:");
  declareTranslation(Line, Compiling);
  declareMachineOptions(Line, Compiling);
  declareIO(Line, Compiling);
  declareTapeLimits(Line, Running.Limits);
  Line.flag("profile",
            "Run each machine, and show its steps by phase and by class of "
            "rule, and the rules that never fired",
            Profiles);
  Line.section("Output");
  Line.option("format", "FORMAT", "text (default), markdown or json", Format,
              oneOf<StatsFormat>({"text", "markdown", "json"}));
  for (auto [Name, Chosen] : {std::pair("markdown", StatsFormat::Markdown),
                              std::pair("json", StatsFormat::Json)})
    Line.option(Name, "", fmt::format("The same as --format={}", Name),
                [this, Chosen = Chosen](StringRef) {
                  Format = Chosen;
                  return Error::success();
                });
}

Error StatsCommand::measureMachine(Expected<TypedMachine> M, StringRef Name) {
  if (!M)
    return M.takeError();
  Machines.emplace_back(Name, *M);
  if (!Profiles)
    return Error::success();
  if (M->awaitsInput() && !Source.Request.Tape) {
    // Every machine is given the same input.
    if (!FilterInput)
      if (Error E = readFilterInput(*M->io(), Running.Limits.start().MaxCells)
                        .moveInto(FilterInput))
        return E;
    if (Error E = addInput(*M, *FilterInput))
      return E;
  }
  RuleCounts Counts;
  RunOptions Counting = Running;
  Counting.Profile = &Counts;
  Expected<Outcome> Run = runMachine(*M, Counting);
  if (!Run)
    return Run.takeError();
  Machines.back().Run.emplace(*M, Counts);
  Error Failed = checkOutcome(*M, *Run);
  FailedRuns = joinErrors(std::move(FailedRuns),
                          withNote(std::move(Failed), {"in " + Name.str()}));
  return Error::success();
}

Error StatsCommand::measureProgram(Term Program, StringRef Name,
                                   const Compiler &C) {
  SawProgram = true;
  if (MachineNames.empty() && !Profiles && !Compiling.needsMachine() &&
      !Compiling.IO) {
    Expected<TermStats> Stats = TermStats::of(C, Program, Name);
    if (Stats)
      Terms.push_back(std::move(*Stats));
    return Stats.takeError();
  }
  return measureMachine(Source.compile(Program, C),
                        fmt::format("{} on {}", Name, C.machineName(Program)));
}

Error StatsCommand::measureLines(const Input &In, const Compiler &C) {
  // JSON is one value, which leaves no room for the lines that fail.
  raw_ostream &Aside =
      Format == StatsFormat::Json ? llvm::errs() : llvm::outs();
  if (In.isMachine())
    return forEachMachine(In.source(), *In.format(), Source.Request.Tape, Aside,
                          [&](Machine &M, StringRef Line) {
                            return measureMachine(
                                Source.transform(std::move(M), C),
                                abridge(Line, 50));
                          });
  return forEachLine(In, Aside, [&](Term Program) {
    return measureProgram(Program, showTerm(Program, 30), C);
  });
}

/// Each machine gives its own meaning to the names of its basis, so a program
/// is parsed for each. Lines that fail stop nothing.
Error StatsCommand::measureInput(InputOptions One, StringRef Name) {
  Error Failed = Error::success();
  for (const Compiler &C : Compilers) {
    Expected<Input> In = One.load(C);
    if (!In)
      return joinErrors(std::move(Failed), In.takeError());
    One.Request.File = In->file();
    auto Measure = [&] {
      if (Source.Lines)
        return measureLines(*In, C);
      if (In->isMachine())
        return measureMachine(One.machineFor(*In, C), Name);
      Expected<Term> Program = In->program();
      return Program ? measureProgram(*Program, Name, C) : Program.takeError();
    };
    Failed = joinErrors(std::move(Failed), Measure());
    if (In->isMachine() || (Failed && !Source.Lines))
      break;
  }
  return Failed;
}

Error StatsCommand::measureAll() {
  if (Source.Request.Text)
    return measureInput(Source, abridge(*Source.Request.Text, 30));
  if (Source.empty() && MachineNames.empty())
    return measureInput(Source, "");
  for (const std::string &Path : Source.Paths) {
    InputOptions One = Source;
    One.Paths = {Path};
    if (Error E = measureInput(One, Path))
      return E;
  }
  if (SawProgram || MachineNames.empty())
    return Error::success();
  for (const Compiler &C : Compilers)
    if (Error E = measureMachine(Source.compile(nullptr, C), C.target().Name))
      return E;
  return Error::success();
}

void StatsCommand::printTables() const {
  TableStyle Style =
      Format == StatsFormat::Markdown ? TableStyle::Markdown : TableStyle::Text;
  if (!Terms.empty())
    printTermStats(Terms, Style, llvm::outs());
  if (!Terms.empty() && !Machines.empty())
    llvm::outs() << '\n';
  if (!Machines.empty())
    printMachineStats(Machines, Style, llvm::outs());
}

/// One object, or an array of several.
void StatsCommand::printJSON() const {
  JSONWriter JSON(llvm::outs());
  auto AddAll = [&] {
    for (const TermStats &Stats : Terms)
      JSON.object([&] { Stats.addTo(JSON); });
    for (const MachineStats &Stats : Machines)
      JSON.object([&] { Stats.addTo(JSON); });
  };
  if (Terms.size() + Machines.size() == 1)
    AddAll();
  else
    JSON.array(AddAll);
  llvm::outs() << '\n';
}

Error StatsCommand::execute() {
  if (Error E = makeCompilers(Ctx, Compiling, MachineNames).moveInto(Compilers))
    return E;
  Source.Request.DefersMachine = Source.Lines;
  Error Failed = measureAll();
  if (Failed && (!Source.Lines || Terms.size() + Machines.size() == 0))
    return Failed;
  if (Format == StatsFormat::Json)
    printJSON();
  else
    printTables();
  return joinErrors(std::move(Failed), std::move(FailedRuns));
}

const CommandInfo lamtm::StatsInfo = {
    "stats",
    "Measure machines or terms, side by side",
    "[FILE... | - | -e TEXT] [options]",
    R"(Measure machines as Michaelson and Davidson's Table 1 does, or compare a term's
sizes under each abstraction algorithm. Several inputs give one table.
)",
    R"(  lamtm stats -e fact
  lamtm stats --machine=classic,ski,turner --format=markdown
  lamtm stats mine.tm theirs.yaml --json
  lamtm stats -e 'fact 3' --as=nat --machine=super --profile
)",
    makeCommand<StatsCommand>};
