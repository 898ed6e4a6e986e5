//===- ReplSession.cpp - What the REPL knows and does ---------------------===//

#include "ReplSession.h"
#include "CommandLine.h"
#include "Draw/TermPanels.h"
#include "Help.h"
#include "Machine/Measures.h"
#include "Run/Diagnosis.h"
#include "Stats/TermStats.h"
#include "Support/Text.h"
#include "Syntax/Notation.h"
#include "Syntax/Scanner.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace lamtm;
using llvm::outs;

const Session::Action Session::Actions[] = {
    {":run", "[TERM]", "Compile the term, and run it on the machine",
     &Session::onSubject<&Session::run>},
    {":step", "[TERM]", "Show the next contractions, one a line",
     &Session::onSubject<&Session::step>},
    {":trace", "[TERM]", "Run it, showing the machine's own contractions",
     &Session::onSubject<&Session::trace>},
    {":ski", "[TERM]", "Show the term as combinators",
     &Session::onSubject<&Session::ski>},
    {":stats", "[TERM]", "Measure the term and its machine",
     &Session::onSubject<&Session::stats>},
    {":machine", "[NAME]", "Choose the machine, or list the machines",
     &Session::machine},
    {":strategy", "[NAME]",
     "Choose need or normal for the machine, or show which",
     &Session::strategy},
    {":as", "[TYPE]", "Choose the type of results, or show it", &Session::as},
    {":load", "FILE", "Add a file's definitions; its program becomes 'it'",
     &Session::load},
    {":names", "", "List the names that you have defined or imported",
     &Session::names},
    {":help", "", "Show this help", &Session::help},
    {":quit", "", "Leave, as does Ctrl-D", &Session::quit},
};

/// A command may be cut short; the first that fits is meant.
Expected<const Session::Action *> Session::findAction(const SourceFile &Entry,
                                                      StringRef Name) {
  std::vector<StringRef> Known;
  for (const Action &A : Actions) {
    if (Name.size() > 1 && A.Name.take_front(Name.size()) == Name)
      return &A;
    Known.push_back(A.Name);
  }
  std::string Hint = didYouMean(Name, Known);
  return Entry.errorAt(Name, "unknown command '{}'{}", Name,
                       Hint.empty() ? "; :help lists them" : Hint);
}

Error Session::enter(const SourceFile &Entry) {
  StringRef Text = Entry.text().trim();
  if ((Text == "quit" || Text == "exit" || Text == "help") &&
      !Names.lookup(Text))
    return Text == "help" ? help(Entry) : quit(Entry);
  if (Text.take_front() != ":")
    return evaluate(Entry);

  StringRef Name = Text.take_until(llvm::isSpace);
  StringRef Operand = Text.drop_front(Name.size()).ltrim();
  Expected<const Action *> A = findAction(Entry, Name);
  if (!A)
    return A.takeError();
  if ((*A)->Operand.empty() && !Operand.empty())
    return Entry.errorAt(Operand, "{} takes nothing after it",
                         StringRef((*A)->Name));
  return (this->*(*A)->Perform)(Entry.slice(Operand));
}

static Error printLine(Expected<std::string> Text) {
  if (!Text)
    return Text.takeError();
  outs() << *Text << '\n';
  return Error::success();
}

Error Session::evaluate(const SourceFile &Entry) {
  Expected<Term> Program = loadTypedText(Names, Entry, Purpose::Entry);
  if (!Program)
    return Program.takeError();
  if (!*Program)
    return Error::success();
  setSubject(*Program);

  ValueType Type = Compile.options().As.value_or(
      ValueType{Subject->isCombinatory() ? ValueKind::Ski : ValueKind::Auto});
  bool AsCombinators = Type.is(ValueKind::Ski);
  Expected<Term> Start = AsCombinators ? Compile.abstract(Subject) : Subject;
  if (!Start)
    return Start.takeError();
  Expected<Term> Value =
      (AsCombinators ? combinatorNormalForm
                     : betaNormalForm)(Ctx, *Start, Running.Limits.start());
  if (!Value)
    return Value.takeError();
  Names.define("it", *Value);
  return printLine(formatValue(*Value, Type));
}

template <Error (Session::*Use)()>
Error Session::onSubject(const SourceFile &Operand) {
  if (!Operand.text().empty()) {
    Scope Private = Scope::within(Names);
    Expected<Term> Program = loadTypedText(Private, Operand, Purpose::Program);
    if (!Program)
      return Program.takeError();
    setSubject(*Program);
  }
  if (!Subject)
    return Operand.errorAt(Operand.text(), "expected a term");
  return (this->*Use)();
}

Error Session::ski() {
  Expected<Term> Combinators = Compile.abstract(Subject);
  if (!Combinators)
    return Combinators.takeError();
  return printLine(formatValue(*Combinators, {ValueKind::Ski}));
}

Error Session::step() {
  constexpr size_t StepsAtOnce = 20, LongestLine = 2000;
  bool Resumes = Stepped != nullptr;
  // One more than is shown, to learn whether the last is a normal form.
  Expected<std::vector<TermPanel>> Terms =
      firstContractions(Ctx, Resumes ? Stepped : termToShow(Ctx, Subject),
                        StepsAtOnce + 1, Running.Limits.start());
  if (!Terms)
    return Terms.takeError();

  if (!Resumes) {
    StepsShown = 0;
    Stepped = Terms->front().Whole;
    printTo(outs(), "{:4}  {}\n", 0, showTerm(Stepped, LongestLine));
  }
  for (const TermPanel &Next :
       ArrayRef<TermPanel>(*Terms).drop_front().take_front(StepsAtOnce)) {
    Stepped = Next.Whole;
    printTo(outs(), "{:4}  {}\n", ++StepsShown, showTerm(Stepped, LongestLine));
  }
  outs().flush();
  llvm::errs() << (Terms->size() > StepsAtOnce + 1 ? "type :step for more\n"
                                                   : "normal form\n");
  return Error::success();
}

Error Session::run() { return runWith(Running); }

Error Session::trace() {
  RunOptions Options = Running;
  Options.Trace = {.Kind = TraceKind::Reductions, .Output = &outs()};
  return runWith(Options);
}

Error Session::runWith(const RunOptions &Options) {
  Expected<TypedMachine> M = Compile.compile(Subject);
  if (!M)
    return M.takeError();
  RunOptions Explaining = Options;
  Explaining.Explain = [&] { return explainLongRun(Compile, Subject, *M); };
  Expected<Outcome> Run = runMachine(*M, Explaining);
  if (!Run)
    return Run.takeError();
  if (Error E = checkHalted(*Run))
    return E;
  if (Error E = printLine(M->result(Run->End)))
    return E;
  outs().flush();
  llvm::errs() << summarize(*M, *Run) << '\n';
  return Error::success();
}

Error Session::stats() {
  Expected<TermStats> Stats = TermStats::sizesOf(Compile, Subject);
  if (!Stats)
    return Stats.takeError();
  Expected<TypedMachine> M = Compile.compile(Subject);
  if (!M)
    return M.takeError();

  MachineMeasures Size = measure(M->Rules);
  std::pair<StringRef, std::optional<uint64_t>> Measures[] = {
      {"blc bits", Stats->BlcBits},
      {"leaves", Stats->Size.Leaves},
      {"bcl bits", Stats->Size.BclBits},
      {"complexity", Stats->Size.Complexity},
      {"states", Size.States},
      {"symbols", Size.Symbols},
      {"quintuples", Size.Quintuples},
      {"tape cells", M->Config.Cells.size()}};
  for (const auto &[Name, Value] : Measures)
    if (Value)
      printTo(outs(), "{:12}{:>10}\n", Name, withCommas(*Value));
  return Error::success();
}

Error Session::reconfigure(CompileOptions Options) {
  Expected<Compiler> Changed = Compiler::create(Ctx, std::move(Options));
  if (!Changed)
    return Changed.takeError();
  Compile = std::move(*Changed);
  // As with --machine, a basis's combinators hide no definition or numeral.
  for (const Combinator *C : Compile.target().UserCombinators)
    if (Term Old = Names.lookup(C->Name);
        Old ? Old->isConstant() : !isAllDigits(C->Name))
      Names.define(C->Name, Ctx.constant(*C));
  return Error::success();
}

/// A file's name, which may be in quotes and start with `~`.
static std::string pathIn(const SourceFile &Operand) {
  llvm::SmallString<128> Path;
  llvm::sys::fs::expand_tilde(Operand.text().trim('"'), Path);
  return Path.str().str();
}

Error Session::machine(const SourceFile &Operand) {
  CompileOptions Options = Compile.options();
  if (Operand.text().empty()) {
    for (const BuiltInTarget &Target : builtInTargets())
      printHelpEntry(outs(), Target.Name, Target.Summary, 14);
  } else {
    Options.MachineName = pathIn(Operand);
    if (Error E = reconfigure(Options))
      return E;
  }
  return printLine("machine: " + (Options.choosesMachine()
                                      ? Options.MachineName
                                      : Compile.target().Name));
}

/// In the order of MachineStrategy, and then the name for none.
static const std::vector<StringRef> &strategyNames() {
  static const std::vector<StringRef> Names = {"need", "normal", "default"};
  return Names;
}

Error Session::strategy(const SourceFile &Operand) {
  if (!Operand.text().empty()) {
    Expected<size_t> Index = parseChoice(Operand.text(), strategyNames());
    if (!Index)
      return Index.takeError();
    CompileOptions Options = Compile.options();
    Options.Strategy.reset();
    if (Operand.text() != "default")
      Options.Strategy = static_cast<MachineStrategy>(*Index);
    if (Error E = reconfigure(Options))
      return E;
  }
  return printLine(Compile.byNeed() ? "strategy: need" : "strategy: normal");
}

Error Session::as(const SourceFile &Operand) {
  CompileOptions Options = Compile.options();
  if (Operand.text().empty())
    return printLine(Options.As.value_or(ValueType()).name());
  Expected<ValueType> Type = ValueType::parse(Operand.text());
  if (!Type)
    return Type.takeError();
  // Unset, the type suits the machine, which `auto` may not.
  Options.As = Type->is(ValueKind::Auto) ? std::nullopt : std::optional(*Type);
  return reconfigure(Options);
}

Error Session::loadFile(StringRef Path) {
  Scope Inner = Scope::within(Names);
  Expected<Term> Program = loadTermFile(Inner, Path);
  if (!Program)
    return Program.takeError();

  Names.adopt(Inner);
  if (*Program) {
    Names.define("it", *Program);
    setSubject(*Program);
  }
  printTo(llvm::errs(), "loaded {} from {}{}\n",
          countOf(Inner.ownNames().size(), "definition"), Path,
          *Program ? "; its program is 'it'" : "");
  return Error::success();
}

Error Session::load(const SourceFile &Operand) {
  if (Operand.text().empty() || Operand.text() == "-")
    return Operand.errorAt(Operand.text(), "expected the name of a file");
  return loadFile(pathIn(Operand));
}

Error Session::names(const SourceFile &) {
  return printLine(llvm::join(Names.ownNames(), " "));
}

Error Session::help(const SourceFile &) {
  auto Explain = [](StringRef Entry, StringRef Help) {
    printHelpEntry(outs(), Entry, Help, 22);
  };
  Explain("NAME ARGS = TERM", "Define a name");
  Explain("import NAME", "Add a bundled library, or a \"file.lam\"");
  Explain("TERM", "Reduce it without a machine; the value becomes 'it'");
  Explain(":{ ... :}", "Enter several lines at once");
  for (const Action &A : Actions)
    Explain((A.Name + " " + A.Operand).str(), A.Help);
  return printLine("\nWithout its TERM, a command works on the last one. Tab "
                   "completes; Ctrl-C stops.");
}

Error Session::quit(const SourceFile &) {
  Ended = true;
  return Error::success();
}

/// What is in the folder that \p Start names up to its last `/`.
static std::vector<std::string> pathsNear(StringRef Start) {
  namespace fs = llvm::sys::fs;
  StringRef Folder = Start.take_front(Start.rfind('/') + 1);
  std::vector<std::string> Paths;
  std::error_code Failed;
  for (fs::directory_iterator File(Folder.empty() ? "." : Folder, Failed), End;
       File != End && !Failed; File.increment(Failed))
    Paths.push_back(fmt::format("{}{}{}", Folder,
                                llvm::sys::path::filename(File->path()),
                                fs::is_directory(File->path()) ? "/" : ""));
  return Paths;
}

std::vector<std::string> Session::complete(StringRef Before,
                                           StringRef Word) const {
  std::vector<std::string> Words;
  auto Offer = [&](const auto &Candidates) {
    for (StringRef Candidate : Candidates)
      if (Candidate.take_front(Word.size()) == Word)
        Words.push_back(Candidate.str());
  };
  auto NameOf = [](const auto &Entry) { return StringRef(Entry.Name); };
  StringRef Context = Before.trim();
  if (Context.empty() && Word.take_front() == ":")
    Offer(llvm::map_range(ArrayRef<Action>(Actions), NameOf));
  else if (Context == ":load" || Context.take_back() == "\"")
    Offer(pathsNear(Word));
  else if (Context == ":machine")
    Offer(llvm::map_range(builtInTargets(), NameOf));
  else if (Context == ":strategy")
    Offer(strategyNames());
  else if (Context == "import")
    Offer(bundledLibraries());
  else
    Offer(Names.names());
  llvm::sort(Words);
  return Words;
}
