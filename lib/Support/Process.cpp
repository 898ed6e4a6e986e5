//===- Process.cpp - Running another program ------------------------------===//
//
// llvm::sys::ExecuteAndWait is not used, because it can neither be cut short
// nor reach the programs that a compiler's driver starts.
//
//===----------------------------------------------------------------------===//

#include "Support/Process.h"
#include "Support/Budget.h"
#include "Support/Error.h"
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

using namespace lamtm;

// POSIX leaves it to the program to declare this, though glibc does so too.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" char **environ;

/// Starts \p Command as the leader of a new process group.
static Expected<pid_t> startProcess(std::vector<std::string> Command,
                                    const Redirects &Streams) {
  posix_spawn_file_actions_t Files;
  posix_spawn_file_actions_init(&Files);
  posix_spawn_file_actions_addopen(&Files, STDIN_FILENO, Streams.Input.c_str(),
                                   O_RDONLY, 0);
  constexpr int Append = O_WRONLY | O_CREAT | O_APPEND;
  posix_spawn_file_actions_addopen(&Files, STDOUT_FILENO,
                                   Streams.Output.c_str(), Append, 0600);
  posix_spawn_file_actions_addopen(&Files, STDERR_FILENO, Streams.Log.c_str(),
                                   Append, 0600);
  posix_spawnattr_t Attributes;
  posix_spawnattr_init(&Attributes);
  posix_spawnattr_setflags(&Attributes, POSIX_SPAWN_SETPGROUP);

  std::vector<char *> Words;
  Words.reserve(Command.size() + 1);
  for (std::string &Word : Command)
    Words.push_back(Word.data());
  Words.push_back(nullptr);
  pid_t Child;
  int Cause =
      posix_spawn(&Child, Words[0], &Files, &Attributes, Words.data(), environ);
  posix_spawnattr_destroy(&Attributes);
  posix_spawn_file_actions_destroy(&Files);
  if (Cause)
    return badInput("{}", std::strerror(Cause));
  return Child;
}

Error lamtm::runProcess(ArrayRef<std::string> Command,
                        const Redirects &Streams) {
  using namespace std::chrono_literals;
  InterruptScope PassSignalsOn;
  // If this is inherited as ignored, there is no status to wait for.
  std::signal(SIGCHLD, SIG_DFL);
  Expected<pid_t> Child = startProcess(Command, Streams);
  if (!Child)
    return Child.takeError();

  Budget TimeToTidy;
  int Status = 0;
  while (::waitpid(*Child, &Status, WNOHANG) == 0) {
    if (TimeToTidy.timedOut()) {
      ::kill(-*Child, SIGKILL);
    } else if (interrupted() && !TimeToTidy.Deadline) {
      ::kill(-*Child, SIGTERM);
      TimeToTidy.Deadline = Budget::Clock::now() + 2s;
    }
    std::this_thread::sleep_for(2ms);
  }
  if (WIFSIGNALED(Status))
    return badInput("{}", ::strsignal(WTERMSIG(Status)));
  if (WEXITSTATUS(Status))
    return badInput("exit status {}", WEXITSTATUS(Status));
  return Error::success();
}
