//===- Main.cpp - The lamtm program ---------------------------------------===//

#include "Command.h"
#include "Completion.h"
#include "Help.h"
#include "Support/Budget.h"
#include "Support/OutputFile.h"
#include "Support/Shell.h"
#include "Support/Text.h"
#include "Syntax/Notation.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/FileSystem.h"
#include <array>
#include <csignal>
#include <cstring>
#include <unistd.h>

using namespace lamtm;

static Expected<const CommandInfo *> findCommand(StringRef Name) {
  std::vector<StringRef> Names;
  for (const CommandInfo *Info : Commands) {
    if (Info->Name == Name)
      return Info;
    Names.push_back(Info->Name);
  }
  std::string Hint = didYouMean(Name, Names);
  if (llvm::sys::fs::is_regular_file(Name) ||
      (Hint.empty() && notationForPath(Name)))
    Hint =
        fmt::format("; to run the file, write 'lamtm run {}'", shellWord(Name));
  else if (Name == "-e" || Name.find_first_of(" (\\.") != StringRef::npos)
    Hint = "; to run a term, write: lamtm run -e " +
           (Name == "-e" ? "TERM" : shellWord(Name));
  return withNote(badInput("'{}' is not a command{}", Name, Hint),
                  {fmt::format("start with {}, or see 'lamtm --help'",
                               alternatives(Names))});
}

/// \p Arguments starts with the command's name.
static Error runCommand(ArrayRef<char *> Arguments, bool WantsHelp) {
  Expected<const CommandInfo *> Info = findCommand(Arguments.front());
  if (!Info)
    return Info.takeError();
  DeclaredCommand Chosen(**Info);
  if (Error E = Chosen.Line.parse(Arguments))
    return withNote(std::move(E),
                    {fmt::format("'lamtm {} --help' lists the options",
                                 Arguments.front())});
  if (!WantsHelp && !Chosen.WantsHelp)
    return Chosen.Instance->execute();
  printHelp(llvm::outs(), **Info);
  return Error::success();
}

/// Prints one of the files that are installed beside the program.
static Error generate(StringRef Kind) {
  constexpr std::array Printers = {printManual, printBashCompletion,
                                   printZshCompletion};
  Expected<size_t> Chosen = parseChoice(Kind, {"man", "bash", "zsh"});
  if (!Chosen)
    return badInput("--generate: {}", toString(Chosen.takeError()));
  Printers[*Chosen](llvm::outs());
  return Error::success();
}

static Error dispatch(ArrayRef<char *> Arguments) {
  if (Arguments.empty()) {
    printOverview(llvm::errs());
    return badInput("no command was given");
  }
  StringRef First = Arguments.front();
  if (First == "--version") {
    llvm::outs() << "lamtm " LAMTM_VERSION "\n";
    return Error::success();
  }
  if (auto [Name, Kind] = First.split('='); Name == "--generate")
    return Arguments.size() == 1
               ? generate(Kind)
               : badInput("write only --generate=man, bash or zsh");
  if (First != "--help" && First != "-h" && First != "help")
    return runCommand(Arguments, /*WantsHelp=*/false);
  if (Arguments.size() > 1)
    return runCommand(Arguments.drop_front(), /*WantsHelp=*/true);
  printOverview(llvm::outs());
  return Error::success();
}

/// Ends the process without allocating anything.
[[noreturn]] static void giveUp(const char *Reason) {
  abandonOutput();
  for (const char *Part : {"lamtm: error: ", Reason, "\n"})
    if (::write(STDERR_FILENO, Part, std::strlen(Part)) < 0)
      break;
  ::_exit(static_cast<int>(ExitStatus::Limit));
}

/// Whether the command runs nothing, so that no limit on a run would help.
static bool OnlyCompiles = false;

[[noreturn]] static void outOfMemory() {
  giveUp(OnlyCompiles
             ? "out of memory; --machine=super takes the least, and 'import "
               "binary;' keeps large numbers small"
             : "out of memory; --max-steps and --max-cells stop a run sooner");
}

/// Sees to it that no shortage ends in an abort, and no closed pipe in noise.
static void handleShortages() {
  std::set_new_handler(outOfMemory);
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { outOfMemory(); });
  // LLVM reports in this way that it could not start a thread.
  llvm::install_fatal_error_handler(
      [](void *, const char *Reason, bool) { giveUp(Reason); });
  std::signal(SIGPIPE, SIG_DFL);
  // A file that passes `ulimit -f` is then a failed write, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
}

int main(int Count, char **Arguments) {
  OnlyCompiles = Count > 1 && StringRef(Arguments[1]) == "compile";
  handleShortages();
  Error Failed = dispatch(ArrayRef<char *>(Arguments, Count).drop_front());
  // A failed write interrupts the work, but is itself the cause to report.
  if (llvm::outs().has_error() && statusOf(Failed) == ExitStatus::Limit)
    consumeError(std::exchange(Failed, Error::success()));
  Failed = joinErrors(std::move(Failed), flushStandardOutput());
  ExitStatus Status = report(std::move(Failed));
  // There is nowhere to say that standard error could not be written.
  llvm::errs().clear_error();
  if (Status == ExitStatus::Limit)
    passOnCtrlC();
  return static_cast<int>(Status);
}
