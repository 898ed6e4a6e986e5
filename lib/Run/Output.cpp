//===- Output.cpp - Printing output as it is computed ---------------------===//

#include "Run/Output.h"
#include "Support/OutputFile.h"
#include "llvm/Support/FileSystem.h"
#include <csignal>
#include <poll.h>
#include <unistd.h>

using namespace lamtm;

void OutputPrinter::printRestOf(StringRef Whole) {
  if (Whole.size() <= Printed)
    return;
  llvm::outs() << Whole.drop_front(Printed);
  llvm::outs().flush();
  if (stopIfUnwritable(llvm::outs()))
    return;
  Printed = Whole.size();
  InLine = Whole.back() != '\n';
}

void OutputPrinter::update(const Configuration &Now) {
  printRestOf(M.outputSoFar(Now).Bytes);
}

/// A write would tell this too, but the next one may be hours away.
static bool readerHasGone() {
  pollfd Pipe = {STDOUT_FILENO, 0, 0};
  return ::poll(&Pipe, 1, 0) > 0 && (Pipe.revents & POLLERR);
}

void OutputPrinter::poll(const RunProgress &Now, ProgressLine &Progress) {
  if (readerHasGone())
    std::raise(SIGPIPE);
  Budget::Clock::time_point Start = Budget::Clock::now();
  if (Start < NextLook)
    return;
  std::string Whole = M.outputSoFar(Now.Snapshot()).Bytes;
  constexpr int RunTimePerLookTime = 50;
  NextLook = Start + (Budget::Clock::now() - Start) * RunTimePerLookTime;
  if (Whole.size() > Printed)
    Progress.clear();
  printRestOf(Whole);
}

void OutputPrinter::finish(StringRef Ending) {
  if (Ending.empty())
    makeRoomForMessage();
  llvm::outs() << Ending;
}

void OutputPrinter::makeRoomForMessage() {
  if (hidesProgress() && llvm::errs().is_displayed()) {
    llvm::errs() << '\n';
    InLine = false;
  }
}

/// A pipe may well end on the same terminal.
bool OutputPrinter::hidesProgress() const {
  llvm::sys::fs::file_status Output;
  return InLine && (llvm::sys::fs::status(STDOUT_FILENO, Output) ||
                    !llvm::sys::fs::is_regular_file(Output));
}
