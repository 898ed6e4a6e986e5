//===- Tests.h - Checking a machine against a table -------------*- C++ -*-===//

#ifndef LAMTM_RUN_TESTS_H
#define LAMTM_RUN_TESTS_H

#include "Driver/Compiler.h"
#include "Driver/Input.h"
#include "Run/Run.h"

namespace lamtm {

struct TestOptions {
  EngineChoice Engine = EngineChoice::Fast;
  /// For each test. Those that are unset get defaults.
  RunLimits Limits;
  /// As --decode and --json.
  bool Decode = false, Json = false;
};

/// Runs the machine or the function in \p In, which DefersMachine, on each test
/// in \p Table. Null is the universal machine of \p C. Prints a line for each
/// on \p OS and a summary on standard error, and fails if any test does.
Error runTests(Input *In, const Compiler &C, const SourceFile &Table,
               const TestOptions &Options, raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_RUN_TESTS_H
