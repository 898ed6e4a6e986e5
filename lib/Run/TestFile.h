//===- TestFile.h - A table of inputs and what is expected ------*- C++ -*-===//
//
// A test is a line with an input, a tab, and what is expected. People keep such
// tables in spreadsheets, so quotes, a title, a heading, spare columns and
// commas or semicolons in place of tabs are all understood.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_RUN_TESTFILE_H
#define LAMTM_RUN_TESTFILE_H

#include "Support/SourceFile.h"

namespace lamtm {

struct TestCase {
  unsigned Line;
  std::string Input;
  /// Unset if the result is only to be printed.
  std::optional<std::string> Expects;

  /// Set if it expects the machine to accept, or to reject.
  std::optional<bool> verdict() const;
};

/// \p IsSymbol says whether an input may well hold a character, which tells a
/// separator, a comment or a slip from a tape. Fails if there is no test.
Expected<std::vector<TestCase>>
readTests(const SourceFile &File, function_ref<bool(char32_t)> IsSymbol);

} // namespace lamtm

#endif // LAMTM_RUN_TESTFILE_H
