//===- Reference.cpp - A program on the reference reducer -----------------===//

#include "Run/Reference.h"
#include "Support/OutputFile.h"
#include "Support/Text.h"
#include "Syntax/LambdaPrinter.h"
#include "llvm/Support/FileSystem.h"
#include <poll.h>
#include <unistd.h>

using namespace lamtm;

/// How much of a term a line of the trace shows.
static constexpr size_t TraceBytes = 2000;

/// The whole term with `Replace(redex)` in the redex's place.
static Term replaceRedex(TermContext &Ctx, const Redex &Next,
                         function_ref<Term(Term)> Replace) {
  SmallVector<Term> Above;
  Term T = Next.Whole;
  for (Branch Down : Next.Path) {
    Above.push_back(T);
    T = Down == Branch::Function   ? T->function()
        : Down == Branch::Argument ? T->argument()
                                   : T->body();
  }
  T = Replace(T);
  for (Branch Down : llvm::reverse(Next.Path)) {
    Term Parent = Above.pop_back_val();
    T = Down == Branch::Function   ? Ctx.apply(T, Parent->argument())
        : Down == Branch::Argument ? Ctx.apply(Parent->function(), T)
                                   : Ctx.lambda(T, Parent->name());
  }
  return T;
}

/// Prints the whole term with the redex in square brackets.
static void printRedex(TermContext &Ctx, const Redex &Next, raw_ostream &OS) {
  if (Next.Whole->isCombinatory()) {
    Term Marked = replaceRedex(Ctx, Next, [&](Term Part) {
      return Ctx.atom(fmt::format("[{}]", showTerm(Part, TraceBytes)));
    });
    OS << showTerm(Marked, TraceBytes) << '\n';
    return;
  }
  // The redex may use variables that only the whole term can name.
  Term Mark = Ctx.atom("[]");
  printLambda(
      replaceRedex(Ctx, Next, [&](Term Part) { return Ctx.apply(Mark, Part); }),
      OS,
      {.Style = LambdaStyle::Compact, .MaxBytes = TraceBytes, .Mark = Mark});
  OS << '\n';
}

/// The term that the reducer starts from.
static Expected<Term> translateAsAsked(const Compiler &C, Term Program) {
  const CompileOptions &Options = C.options();
  if (C.resultType(Program).is(ValueKind::Ski) &&
      (!Program->isCombinatory() || Options.Shrink))
    return C.settledFor(Program).toCombinators(Program);
  return Options.Algorithm || Options.Shrink ? C.abstract(Program) : Program;
}

Expected<Reduction> lamtm::reduceProgram(const Compiler &C, Term Program,
                                         ReduceOptions Options,
                                         raw_ostream *Trace) {
  bool Combinatory = C.resultType(Program).is(ValueKind::Ski);
  Options.Rules = Combinatory ? Calculus::Combinatory : Calculus::Lambda;
  if (Error E = translateAsAsked(C, Program).moveInto(Program))
    return E;

  auto Print = [&](const Redex &Next) {
    printRedex(C.context(), Next, *Trace);
    stopIfUnwritable(llvm::outs());
    return Error::success();
  };
  Options.Trace = nullptr;
  if (Trace)
    Options.Trace = Print;
  InterruptScope StopCleanly;
  return reduce(C.context(), Program, Options);
}

bool lamtm::hasStreamedResult(const Compiler &C, const ReduceOptions &Options) {
  ValueType Type = C.resultType(nullptr);
  return (Type.is(ValueKind::Bits) || Type.is(ValueKind::String)) &&
         (Options.Order == Strategy::Need || Options.Order == Strategy::Normal);
}

/// Whatever comes next on standard input. It gives nothing at the end, and also
/// when a signal or the deadline cuts the wait short.
static Expected<StringRef> awaitInput(llvm::MutableArrayRef<char> Buffer,
                                      const Budget &Limits) {
  constexpr int Milliseconds = 50;
  pollfd Input = {STDIN_FILENO, POLLIN, 0};
  while (poll(&Input, 1, Milliseconds) <= 0)
    if (interrupted() || Limits.timedOut())
      return "";
  Expected<size_t> Count = llvm::sys::fs::readNativeFile(STDIN_FILENO, Buffer);
  if (!Count)
    return badInput("cannot read standard input: {}",
                    toString(Count.takeError()));
  return StringRef(Buffer.data(), *Count);
}

/// Adds to \p Wrong what the result is instead, if that is soon found.
static Error showWrongResult(Error Wrong, const Compiler &C, Term Program) {
  Expected<Term> Form =
      betaNormalForm(C.context(), Program, {.MaxSteps = 1'000'000});
  if (!Form) {
    consumeError(Form.takeError());
    return Wrong;
  }
  Error Shown = formatValue(*Form, C.resultType(Program)).takeError();
  if (!Shown)
    return Wrong;
  consumeError(std::move(Wrong));
  return Shown;
}

Expected<FilterEnd> lamtm::reduceToStream(const Compiler &C, Term Program,
                                          const ReduceOptions &Options,
                                          StringRef EmbeddedInput,
                                          function_ref<void(StringRef)> Write) {
  assert(hasStreamedResult(C, Options));
  if (Error E = translateAsAsked(C, Program).moveInto(Program))
    return E;
  std::array<char, 4096> Buffer;
  auto Read = [&]() -> Expected<StringRef> {
    if (!EmbeddedInput.empty())
      return std::exchange(EmbeddedInput, "");
    return awaitInput(Buffer, Options.Limits);
  };
  std::optional<IOConvention> IO = C.options().IO;
  bool IsBits = C.resultType(Program).is(ValueKind::Bits);
  FilterOptions Filter = {
      .Convention =
          IO.value_or(IsBits ? IOConvention::Bits : IOConvention::Bytes),
      .Limits = Options.Limits,
      .Write = Write,
      .Order = Options.Order};
  if (IO)
    Filter.Read = Read;

  InterruptScope StopCleanly;
  Expected<FilterEnd> End = runFilter(C.context(), Program, Filter);
  if (End || IO)
    return End;
  Error Failed = End.takeError();
  if (statusOf(Failed) != ExitStatus::Mismatch)
    return Failed;
  return showWrongResult(std::move(Failed), C, Program);
}

Expected<std::string> lamtm::showUnfinished(Term T) {
  if (T->leaves() > limits::TermLeaves)
    return limitReached("the term has more than the limit of {} leaves",
                        withCommas(limits::TermLeaves));
  return showTerm(T, SIZE_MAX);
}
