//===- VariantRun.cpp - Running several tapes or choices ------------------===//

#include "Run/VariantRun.h"
#include "Run/Progress.h"
#include "Support/JSON.h"
#include "Support/OutputFile.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include <cmath>

using namespace lamtm;

static Error checkVariantOptions(const VariantMachine &M,
                                 const RunOptions &Options) {
  if (Options.Trace.Kind == TraceKind::Reductions)
    return badInput("--trace=reductions needs a machine that reduces a term; "
                    "--trace shows the steps of any machine");
  if (!Options.SavePath)
    return Error::success();
  if (M.numTapes() == 1)
    return badInput("'{}' is nondeterministic, but --save needs one path",
                    M.File.name());
  return badInput("--save keeps one tape, but '{}' has {}; 'lamtm compile' "
                  "lowers it to one",
                  M.File.name(), M.numTapes());
}

/// As the trace of a one-tape machine, with `|` between the tapes.
static void traceVariantStep(const Rulebook &Names, const TapeSet &Tapes,
                             const VariantRule &R, const TraceOptions &Trace) {
  constexpr uint64_t DefaultWindow = 40;
  std::vector<std::string> Views, Actions;
  for (auto [Tape, Action] : llvm::zip(Tapes, R.Actions)) {
    Views.push_back(
        tapeAroundHead(Names, Tape, Trace.Window.value_or(DefaultWindow)));
    Actions.push_back(fmt::format(
        "'{}',{}",
        toUTF8(Names.character(Action.Write.value_or(Tape.at(Tape.Head)))),
        "LRN"[static_cast<unsigned>(Action.Direction)]));
  }
  printTo(*Trace.Output, "@{}: {} - @{}, {}\n", Names.name(Tapes.front().State),
          llvm::join(Views, " | "), Names.name(R.Next),
          llvm::join(Actions, " | "));
}

std::vector<std::string>
VariantOutcome::tapeTexts(const Rulebook &Names) const {
  std::vector<std::string> Texts;
  for (const Configuration &Tape : Tapes)
    Texts.push_back(tapeText(Names, Tape));
  return Texts;
}

static void printVariantAsJSON(const VariantMachine &M, VariantOutcome Run,
                               StringRef Result, raw_ostream &OS) {
  uint64_t States = 0, Rules = 0;
  for (ArrayRef<VariantRule> Row : M.Rules) {
    States += !Row.empty();
    Rules += Row.size();
  }
  bool IsCut = false;
  for (Configuration &Tape : Run.Tapes)
    if (auto Near = Run.IsCutShort ? cutTape(Tape) : std::nullopt) {
      Tape = std::move(*Near);
      IsCut = true;
    }
  Run.Tapes.front().trim();
  std::vector<std::string> Tapes = Run.tapeTexts(M.Names);
  printJSONObject(OS, [&](JSONWriter &JSON) {
    JSON.attribute("status", Run.How.halted() ? "halted" : "limit");
    JSON.attribute("result", Result);
    JSON.attribute("tape", Tapes.front());
    if (Tapes.size() > 1)
      JSON.attributeArray("tapes", [&] {
        for (StringRef Tape : Tapes)
          JSON.value(Tape);
      });
    JSON.attribute("state", M.Names.name(Run.End.State));
    if (Run.How.halted())
      JSON.attribute("accepted", M.Names.isAccepting(Run.End.State));
    JSON.attribute("head", Run.End.Head);
    JSON.attribute("steps", Run.End.Steps);
    JSON.attribute("branches", Run.Branches);
    JSON.attribute("cells", Run.How.Cells);
    JSON.attribute("states", States);
    JSON.attribute("symbols", M.Names.numSymbols());
    JSON.attribute("quintuples", Rules);
    JSON.attribute("seconds", std::round(Run.Seconds * 1e6) / 1e6);
    writeProof(Run, JSON);
    if (IsCut) {
      JSON.attribute("tape_cut", true);
      JSON.attribute("tape_start", Run.Tapes.front().FirstCell);
    }
  });
}

static Expected<SearchResult> watchSearch(const VariantMachine &M,
                                          const RunOptions &Options,
                                          const Budget &Limits) {
  const TraceOptions &Trace = Options.Trace;
  InterruptScope StopCleanly;
  Stopwatch Clock;
  ProgressLine Progress;
  auto Observe = [&](uint64_t Step, function_ref<TapeSet()> Tapes,
                     const VariantRule &R) {
    if (Step >= Trace.FirstStep && Step <= Trace.LastStep)
      traceVariantStep(M.Names, Tapes(), R, Trace);
    stopIfUnwritable(llvm::outs());
  };
  auto Watch = [&](const RunProgress &Now) {
    if (Clock.seconds() >= 0.5)
      Progress.show(fmt::format("{}, {}", countOf(Now.Steps, "step"),
                                countOf(Now.Cells, "cell")));
  };
  if (Trace.Kind == TraceKind::None)
    return search(M, Limits, nullptr, Watch);
  return search(M, Limits, Observe);
}

Expected<VariantOutcome> lamtm::searchVariant(const VariantMachine &M,
                                              const RunOptions &Options) {
  Stopwatch Clock;
  bool IsEndless = cannotHalt(M);
  bool StopsAtOnce = IsEndless && !Options.showsEndlessRun();
  Budget Limits = Options.Limits.start();
  if (StopsAtOnce)
    Limits.MaxSteps = 0;
  Expected<SearchResult> End = watchSearch(M, Options, Limits);
  if (!End)
    return End.takeError();
  VariantOutcome Run{{End->Tapes.front(), End->How, Clock.seconds()},
                     std::move(End->Tapes),
                     End->Branches};
  if (Run.How.Reason == StopReason::NeverHalts)
    Run.Proof = fmt::format("each of its {} branches goes round in a circle",
                            withCommas(Run.Branches));
  else if (IsEndless)
    Run.Proof = NoWayToHalt;
  if (StopsAtOnce)
    Run.How.Reason = StopReason::NeverHalts;
  Run.noteLimits(Options.Limits);
  return Run;
}

Error lamtm::runVariant(const VariantMachine &M, const RunOptions &Options,
                        bool Json, raw_ostream &OS) {
  if (Error E = checkVariantOptions(M, Options))
    return E;
  Expected<VariantOutcome> Run = searchVariant(M, Options);
  if (!Run)
    return Run.takeError();
  if (Error E = flushStandardOutput())
    return E;

  std::string Result =
      Run->hasTapeToShow() ? llvm::join(Run->tapeTexts(M.Names), "\n") : "";
  if (Json)
    printVariantAsJSON(M, *Run, Result, OS);
  else if (Run->hasTapeToShow())
    OS << Result << '\n';
  OS.flush();
  if (Json || !Run->How.halted())
    return checkHalted(*Run);
  llvm::errs() << summarize({M.Names}, *Run);
  if (Run->Branches > 1)
    printTo(llvm::errs(), ", on {} of {} branches",
            M.Names.isAccepting(Run->End.State) ? "one" : "the longest",
            withCommas(Run->Branches));
  llvm::errs() << '\n';
  return Error::success();
}
