//===- Trace.cpp - Showing a run as it goes -------------------------------===//

#include "Run/Trace.h"
#include "Formats/Quintuples.h"
#include "Support/Error.h"
#include "Support/Text.h"
#include "Target/SharedTerms.h"

using namespace lamtm;

static Tracer traceSteps(const Rulebook &Rules, const TraceOptions &Options) {
  static constexpr uint64_t DefaultWindow = 40;
  return [&Rules, Options](const Configuration &Now, const Rule &R) {
    printTo(*Options.Output, "@{}: {} - {}\n", Rules.name(Now.State),
            tapeAroundHead(Rules, Now, Options.Window.value_or(DefaultWindow)),
            quintupleText(Rules, Now.State, R));
  };
}

static Tracer traceReductions(const TypedMachine &M,
                              const TraceOptions &Options) {
  static constexpr uint64_t DefaultLength = 2000, LongestCompared = 1 << 16;
  return [&M, Options, Last = Term(), LastText = std::string()](
             const Configuration &Now, const Rule &R) mutable {
    if (!M.terms()->spellsTerm(M.Rules, Now.State, R))
      return;
    Expected<Term> Spelt = M.terms()->termOnTape(M.Rules, Now);
    if (!Spelt) {
      printTo(*Options.Output, "-- {}\n", toString(Spelt.takeError()));
      return;
    }
    // A machine also looks at heads that turn out to lack arguments.
    // Shared parts are named afresh each time, so only their text can compare.
    std::string Text = (*Spelt)->hasReferences()
                           ? showWithShared(*Spelt, LongestCompared)
                           : "";
    bool IsNew = Text.empty() ? *Spelt != Last : Text != LastText;
    Last = *Spelt;
    LastText = std::move(Text);
    if (IsNew)
      *Options.Output << showWithShared(Last,
                                        Options.Window.value_or(DefaultLength))
                      << '\n';
  };
}

Expected<Tracer> lamtm::makeTracer(const TypedMachine &M,
                                   const TraceOptions &Options) {
  if (Options.Kind == TraceKind::Steps)
    return traceSteps(M.Rules, Options);
  if (M.lowering())
    return badInput("--trace=reductions cannot read a tape of two symbols; "
                    "trace the machine without --binary");
  if (!M.reducesTerm())
    return badInput("--trace=reductions needs a machine that reduces a term; "
                    "--trace shows the steps of any machine");
  if (M.terms())
    return traceReductions(M, Options);
  *Options.Output
      << "-- this machine rewrites no term; --trace shows its steps\n";
  return Tracer();
}
