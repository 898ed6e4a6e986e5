//===- Diagnosis.cpp - Why a program gives no result ----------------------===//

#include "Run/Diagnosis.h"
#include "Driver/Filter.h"
#include "Reduce/Meter.h"
#include "Run/Reference.h"
#include "Run/Run.h"

using namespace lamtm;

static Budget smallBudget() {
  return RunLimits{.MaxSteps = 1'000'000, .Seconds = 0.5}.start();
}

/// \p Program with the arguments that are on the tape of \p M, or null.
static Term withArguments(TermContext &Ctx, Term Program,
                          const TypedMachine &M) {
  constexpr size_t LongestInput = 1'000'000;
  if (!M.isFunction())
    return Program;
  if (M.Config.Cells.size() > LongestInput)
    return nullptr;
  std::string Tape = tapeText(M.Rules, M.Config);
  if (M.lowering()) {
    std::optional<Machine> Raised;
    if (errorToBool(M.lowering()->raise(M.Rules, M.Config).moveInto(Raised)))
      return nullptr;
    Tape = tapeText(Raised->Rules, Raised->Config);
  }
  std::vector<Term> Arguments;
  if (errorToBool(M.signature()->arguments(Ctx, Tape).moveInto(Arguments)))
    return nullptr;
  return Ctx.apply(M.io() ? filterOverBits(Ctx, Program, *M.io()) : Program,
                   Arguments);
}

/// Reduces \p Applied as far as \p M would have to.
static Error askReducer(const Compiler &C, Term Applied,
                        const TypedMachine &M) {
  TermContext &Ctx = C.context();
  // Output may rightly go on for ever, so only a stall in it counts.
  if (M.mayWriteForEver()) {
    auto Discard = [](StringRef) {};
    bool IsText = M.signature()->GivesString;
    return runFilter(
               Ctx, Applied,
               {.Convention = IsText ? IOConvention::Bytes : IOConvention::Bits,
                .Limits = smallBudget(),
                .Write = Discard})
        .takeError();
  }
  ReduceOptions Options{.To = M.reader().haltsAt().value_or(Goal::NormalForm),
                        .Limits = smallBudget()};
  return (M.resultType().is(ValueKind::Ski)
              ? reduceProgram(C, Applied, Options, nullptr)
              : reduce(Ctx, Applied, Options))
      .takeError();
}

/// Data are functions too, so \p Program is applied to two atoms. A number then
/// gives `f (...)`, a truth value one of the atoms, and a list `f head tail x`.
static bool looksLikeFunction(TermContext &Ctx, Term Program) {
  Term F = Ctx.atom("f"), X = Ctx.atom("x");
  Expected<Reduction> Probed =
      reduce(Ctx, Ctx.apply(Program, {F, X}),
             {.To = Goal::WeakHeadNormalForm, .Limits = smallBudget()});
  if (errorToBool(Probed.takeError()))
    return false;
  SmallVector<Term> Arguments;
  Term Head = Probed->Result;
  for (; Head->isApplication(); Head = Head->function())
    Arguments.insert(Arguments.begin(), Head->argument());
  if (Head != F)
    return Head->isLambda() || (Head == X && !Arguments.empty());
  if (Arguments.size() != 3 || Arguments.back() != X)
    return Arguments.size() > 1;
  // A function on lists has this shape too, with what it does to a cell first.
  Term First = Arguments.front();
  return First->isLambda() && !asNumeral(First) && !asBool(First) &&
         !asListCell(First);
}

std::optional<std::string> lamtm::hintAtInput(TermContext &Ctx, Term Program,
                                              const TypedMachine &M) {
  if (M.isFunction() || M.resultType().is(ValueKind::Ski) ||
      M.reader().haltsAt() || !looksLikeFunction(Ctx, Program))
    return std::nullopt;
  return "this program looks like a function that has not been given its "
         "input; apply it to an argument, or use --io=bytes to give it "
         "standard input, or --input=nat to give it --tape";
}

std::vector<std::string> lamtm::explainLongRun(const Compiler &C, Term Program,
                                               const TypedMachine &M) {
  Term Applied = withArguments(C.context(), Program, M);
  if (!Applied)
    return {};
  Error Unfinished = askReducer(C, Applied, M);
  bool Loops = Unfinished.isA<LoopProof>();
  if (!errorToBool(std::move(Unfinished)))
    return {};
  std::vector<std::string> Notes;
  if (Loops)
    Notes.push_back(fmt::format(
        "the reference reducer proves that this program has no normal form{}, "
        "so the machine will never {}",
        M.isFunction() ? " on this input" : "",
        M.mayWriteForEver() ? "finish its output" : "give a result"));
  if (std::optional<std::string> Hint = hintAtInput(C.context(), Program, M))
    Notes.push_back(std::move(*Hint));
  return Notes;
}
