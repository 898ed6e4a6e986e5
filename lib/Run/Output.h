//===- Output.h - Printing output as it is computed -------------*- C++ -*-===//

#ifndef LAMTM_RUN_OUTPUT_H
#define LAMTM_RUN_OUTPUT_H

#include "Run/Progress.h"
#include "Simulate/Engine.h"
#include "Target/TypedMachine.h"

namespace lamtm {

/// Copies a machine's output to standard output, each byte once.
class OutputPrinter {
public:
  /// \p M streams, and must outlive the printer.
  explicit OutputPrinter(const TypedMachine &M) : M(M), Printed(M.printed()) {}

  /// Prints what is new in \p Now. A failure to write calls interrupt().
  void update(const Configuration &Now);

  /// The same, unless looking at the tape so often would slow the run.
  void poll(const RunProgress &Now, ProgressLine &Progress);

  /// Prints \p Ending, after which there is no more output.
  void finish(StringRef Ending);

  /// On a terminal, keeps the next message off the output's last line.
  void makeRoomForMessage();

  uint64_t printed() const { return Printed; }

  /// Whether a line of progress might be written over some of the output.
  bool hidesProgress() const;

private:
  void printRestOf(StringRef Whole);

  const TypedMachine &M;
  uint64_t Printed;
  bool InLine = false;
  Budget::Clock::time_point NextLook;
};

} // namespace lamtm

#endif // LAMTM_RUN_OUTPUT_H
