//===- Repl.cpp - The repl command ----------------------------------------===//

#include "Command.h"
#include "Options.h"
#include "ReplConsole.h"
#include "ReplSession.h"
#include "Support/OutputFile.h"
#include <csignal>

using namespace lamtm;

namespace {
class ReplCommand : public Command {
public:
  void declare(CommandLine &Line) override;
  Error execute() override;

private:
  std::vector<std::string> Paths;
  ReadOptions Reading;
  CompileOptions Compiling;
  RunOptions Running;
};
} // namespace

void ReplCommand::declare(CommandLine &Line) {
  Line.operands([this](StringRef Path) {
    Paths.push_back(Path.str());
    return Error::success();
  });
  declareReading(Line, Reading);
  declareCompileOptions(Line, Compiling);
  declareRunOptions(Line, Running);
}

/// Reads one line, or all those between `:{` and `:}`.
static Console::Event readEntry(Console &Keyboard, std::string &Entry) {
  Console::Event Got = Keyboard.read("λ> ", Entry);
  if (Got != Console::Event::Line || StringRef(Entry).trim() != ":{")
    return Got;
  Entry.clear();
  std::string Line;
  while ((Got = Keyboard.read(" | ", Line)) == Console::Event::Line &&
         StringRef(Line).trim() != ":}")
    Entry += Line + '\n';
  if (Got == Console::Event::End)
    warn("the input ended before ':}', so the lines since ':{' are dropped");
  return Got;
}

static Error enterInterruptibly(Session &State, StringRef Text) {
  InterruptScope ReturnToPrompt;
  // Only Ctrl-C is for the entry; SIGTERM is for the whole process.
  std::signal(SIGTERM, SIG_DFL);
  Expected<SourceFile> Entry = SourceFile::fromBytes("<repl>", Text);
  return Entry ? State.enter(*Entry) : Entry.takeError();
}

Error ReplCommand::execute() {
  TermContext Ctx;
  Expected<Compiler> C = Compiler::create(Ctx, Compiling);
  if (!C)
    return C.takeError();
  Reading.Combinators = C->target().UserCombinators;
  Session State(std::move(*C), Running, Reading);
  for (StringRef Path : Paths)
    if (Error E = State.loadFile(Path))
      return E;

  std::unique_ptr<Console> Keyboard =
      Console::open([&](StringRef Before, StringRef Word) {
        return State.complete(Before, Word);
      });
  if (isInteractive())
    llvm::errs() << "lamtm " LAMTM_VERSION ". Type :help for help.\n";
  bool RefusedEntry = false;
  while (!State.hasEnded()) {
    std::string Entry;
    Console::Event Got = readEntry(*Keyboard, Entry);
    if (Got != Console::Event::Line && isInteractive())
      llvm::outs() << '\n';
    if (Got == Console::Event::End)
      break;
    if (Got == Console::Event::Line)
      if (Error E = enterInterruptibly(State, Entry))
        RefusedEntry |= report(std::move(E)) == ExitStatus::BadInput;
    if (Error E = flushStandardOutput())
      return E;
  }
  if (RefusedEntry && Reading.WarningsAreErrors && !isInteractive())
    return badInput("an entry was refused");
  return Error::success();
}

const CommandInfo lamtm::ReplInfo = {
    "repl",
    "Define, reduce and run interactively",
    "[FILE...] [options]",
    "Loads each FILE, and then reads definitions, imports, terms and "
    "commands,\n"
    "from a terminal or a pipe. Type :help there for the commands.\n",
    "  lamtm repl\n"
    "  echo ':run fact 3' | lamtm repl --machine=super\n",
    makeCommand<ReplCommand>};
