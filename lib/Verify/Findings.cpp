//===- Findings.cpp - What a check found, in words ------------------------===//

#include "Verify/Findings.h"
#include "Support/Shell.h"
#include "Support/Text.h"

using namespace lamtm;

/// How much of a result a report shows.
static constexpr size_t ShownLength = 300;

static void printSides(raw_ostream &OS, const Finding &Found) {
  printTo(OS, "  reducer: {}\n  machine: {}\n",
          abridge(Found.Reducer, ShownLength),
          abridge(Found.Machine, ShownLength));
}

static std::string whyUndecided(const Finding &Found) {
  if (Found.Kind == Verdict::NeitherHalted)
    return "neither side halted: " + Found.Reducer;
  return Found.Kind == Verdict::OutOfBudget ? Found.Machine : Found.Reducer;
}

static std::string verdictLine(const Subject &Ran, StringRef Text) {
  return fmt::format("{}: {} (strategy {})", Ran.Machine, Text, Ran.Strategy);
}

void lamtm::printFinding(const Subject &Ran, const Finding &Found,
                         raw_ostream &OS) {
  if (Found.Kind == Verdict::Agreed) {
    OS << verdictLine(Ran, fmt::format("agreed on {} after {}",
                                       abridge(Found.Machine, ShownLength),
                                       countOf(Found.Steps, "step")))
       << '\n';
  } else if (Found.Kind == Verdict::Differed) {
    OS << verdictLine(Ran, "differed") << '\n';
    printSides(OS, Found);
  } else {
    OS << verdictLine(Ran, "undecided: " + whyUndecided(Found)) << '\n';
  }
}

void lamtm::printTally(const Subject &Ran, const Tally &Verdicts,
                       raw_ostream &OS) {
  OS << verdictLine(Ran,
                    fmt::format("{}: {}", countOf(Verdicts.total(), "term"),
                                Verdicts.describe()))
     << '\n';
}

void lamtm::printUnchecked(const Tally &Verdicts, raw_ostream &OS) {
  for (const auto &[What, Count] : Verdicts.Unchecked)
    printTo(OS, "  not checked{}: {}\n",
            Count == Verdicts.total() ? "" : " for " + countOf(Count, "term"),
            What);
}

Error lamtm::asFailure(const Finding &Found, const Subject &Ran) {
  if (Found.Kind == Verdict::Agreed)
    return Error::success();
  if (Found.Kind == Verdict::Differed)
    return fail(
        ExitStatus::Mismatch, "{}",
        verdictLine(Ran, fmt::format("differed; reducer: {}; machine: {}",
                                     abridge(Found.Reducer, ShownLength),
                                     abridge(Found.Machine, ShownLength))));
  return fail(Found.Kind == Verdict::WrongType ? ExitStatus::Mismatch
                                               : ExitStatus::Limit,
              "{}", verdictLine(Ran, "undecided: " + whyUndecided(Found)));
}

/// The flags that set \p Options, which has no Inputs.
static std::string spellOptions(const CompileOptions &Options) {
  std::string Flags;
  if (Options.choosesMachine())
    Flags += " --machine=" + shellWord(Options.MachineName);
  if (Options.Strategy)
    Flags += Options.Strategy == MachineStrategy::Need ? " --strategy=need"
                                                       : " --strategy=normal";
  if (Options.HaltAt)
    Flags += " --halt-at=" + haltingFormName(*Options.HaltAt).str();
  if (Options.As)
    Flags += " --as=" + Options.As->name();
  if (Options.Algorithm)
    Flags += " --abstraction=" + Options.Algorithm->Name.str();
  return fmt::format("{}{}{}{}", Flags, Options.Shrink ? " -Os" : "",
                     Options.BlankTape ? " --blank-tape" : "",
                     Options.Binary ? " --binary" : "");
}

void lamtm::printCounterexample(const Counterexample &Example,
                                const SurveyOptions &Options, raw_ostream &OS) {
  printTo(OS, "{} ({} {}): {}\n",
          Example.Found.Kind == Verdict::Differed ? "smallest failure"
                                                  : "first past the budget",
          Example.Leaves, Example.Leaves == 1 ? "leaf" : "leaves",
          Example.Text);
  printSides(OS, Example.Found);
  std::string Flags = spellOptions(Options.Compiling);
  if (Options.Engine != EngineChoice::Fast)
    Flags += Options.Engine == EngineChoice::Plain ? " --engine=plain"
                                                   : " --engine=native";
  if (Example.Found.Kind == Verdict::OutOfBudget)
    Flags += fmt::format(" --max-steps={}", Example.Found.Steps);
  printTo(OS, "  reproduce: lamtm verify{}{} -e {}\n", Flags,
          Example.Combinatory ? " --from=ski" : "", shellWord(Example.Text));
}
