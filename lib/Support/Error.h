//===- Error.h - Failures and their exit statuses ---------------*- C++ -*-===//

#ifndef LAMTM_SUPPORT_ERROR_H
#define LAMTM_SUPPORT_ERROR_H

#include "Support/LLVM.h"

namespace lamtm {

enum class ExitStatus {
  Done = 0,
  Mismatch = 1, ///< A comparison failed, or a result has the wrong type.
  BadInput = 2,
  Limit = 3, ///< A limit was reached, or the term provably loops.
  Stuck = 4, ///< A machine that should reduce a term met no rule.
};

/// Where in a user's file a message points.
struct Place {
  std::string File;
  unsigned Line = 0;   ///< From 1.
  unsigned Column = 0; ///< From 1, in characters.
  std::string Excerpt; ///< The line, or the part of it round the column.
  std::string Caret;   ///< What to print under the excerpt.
};

struct Message {
  std::string Text;
  std::optional<Place> Where;
};

/// The one kind of llvm::Error that lamtm makes. Several are reported together
/// by joining them with llvm::joinErrors.
class Failure : public llvm::ErrorInfo<Failure> {
public:
  static char ID;

  Failure(ExitStatus Status, Message Cause)
      : Status(Status), Cause(std::move(Cause)) {}

  /// Writes the place and the cause on one line.
  void log(raw_ostream &OS) const override;
  std::error_code convertToErrorCode() const override;

  ExitStatus Status;
  Message Cause;
  std::vector<Message> Notes;
};

template <typename... Args>
Error fail(ExitStatus Status, fmt::format_string<Args...> Format,
           Args &&...Arguments) {
  return llvm::make_error<Failure>(
      Status, Message{fmt::format(Format, std::forward<Args>(Arguments)...)});
}

template <typename... Args>
Error badInput(fmt::format_string<Args...> Format, Args &&...Arguments) {
  return fail(ExitStatus::BadInput, Format, std::forward<Args>(Arguments)...);
}

template <typename... Args>
Error limitReached(fmt::format_string<Args...> Format, Args &&...Arguments) {
  return fail(ExitStatus::Limit, Format, std::forward<Args>(Arguments)...);
}

/// Adds \p Note to every failure in \p E.
Error withNote(Error E, const Message &Note);

/// The status of the first failure in \p E, which stays to be handled.
ExitStatus statusOf(Error &E);

/// The first line of what \p E says. It too stays to be handled.
std::string reasonOf(Error &E);

/// Prints every failure in \p E with its caret and notes, and returns the
/// status of the first.
ExitStatus report(Error E, raw_ostream &OS = llvm::errs());

void warn(StringRef Text, raw_ostream &OS = llvm::errs());
void note(StringRef Text, raw_ostream &OS = llvm::errs());
void warn(const Message &Warning, raw_ostream &OS);
void note(const Message &Note, raw_ostream &OS);

/// Whether \p OS is a terminal on which the user has not turned colour off.
bool wantsColour(raw_ostream &OS);

} // namespace lamtm

#endif // LAMTM_SUPPORT_ERROR_H
