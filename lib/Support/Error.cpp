//===- Error.cpp - Failures and their exit statuses -----------------------===//

#include "Support/Error.h"
#include <cstdlib>

using namespace lamtm;

char Failure::ID;

static std::string describe(const Place &Where) {
  return fmt::format("{}:{}:{}", Where.File, Where.Line, Where.Column);
}

void Failure::log(raw_ostream &OS) const {
  if (Cause.Where)
    OS << describe(*Cause.Where) << ": ";
  OS << Cause.Text;
}

std::error_code Failure::convertToErrorCode() const {
  return llvm::inconvertibleErrorCode();
}

Error lamtm::withNote(Error E, const Message &Note) {
  return llvm::handleErrors(std::move(E), [&](std::unique_ptr<Failure> F) {
    F->Notes.push_back(Note);
    return Error(std::move(F));
  });
}

ExitStatus lamtm::statusOf(Error &E) {
  if (!E)
    return ExitStatus::Done;
  std::optional<ExitStatus> First;
  E = llvm::handleErrors(std::move(E), [&](std::unique_ptr<Failure> F) {
    First = First.value_or(F->Status);
    return Error(std::move(F));
  });
  return First.value_or(ExitStatus::BadInput);
}

std::string lamtm::reasonOf(Error &E) {
  std::string Text;
  E = llvm::handleErrors(std::move(E),
                         [&](std::unique_ptr<llvm::ErrorInfoBase> Info) {
                           Text += Info->message() + '\n';
                           return Error(std::move(Info));
                         });
  return StringRef(Text).split('\n').first.str();
}

bool lamtm::wantsColour(raw_ostream &OS) {
  const char *Off = std::getenv("NO_COLOR");
  return OS.is_displayed() && OS.has_colors() && !(Off && *Off);
}

namespace {
struct Severity {
  const char *Label;
  const char *Colour;
};
} // namespace

static constexpr Severity ErrorSeverity = {"error", "\033[1;31m"};
static constexpr Severity WarningSeverity = {"warning", "\033[1;35m"};
static constexpr Severity NoteSeverity = {"note", "\033[1;36m"};

/// A message may quote a name, and a damaged file can be one enormous name.
static std::string shortened(StringRef Text) {
  constexpr size_t Kept = 2000;
  if (Text.size() <= 2 * Kept)
    return Text.str();
  auto FromCharacter = [&](size_t Offset) {
    return Text.drop_front(Offset).drop_while(
        [](char Byte) { return (Byte & 0xC0) == 0x80; });
  };
  return fmt::format("{}...{}", Text.drop_back(FromCharacter(Kept).size()),
                     FromCharacter(Text.size() - Kept));
}

/// Every diagnostic, and so every caret, is printed here.
static void printMessage(raw_ostream &OS, Severity Level, const Message &M) {
  bool Colour = wantsColour(OS);
  StringRef On = Colour ? Level.Colour : "", Off = Colour ? "\033[0m" : "";
  printTo(OS, "{}: {}{}:{} {}\n", M.Where ? describe(*M.Where) : "lamtm", On,
          Level.Label, Off, shortened(M.Text));
  if (M.Where)
    printTo(OS, "{}\n{}{}{}\n", M.Where->Excerpt, On, M.Where->Caret, Off);
}

ExitStatus lamtm::report(Error E, raw_ostream &OS) {
  ExitStatus Status = statusOf(E);
  llvm::handleAllErrors(
      std::move(E),
      [&](const Failure &F) {
        // A program's own exit status comes without a word.
        if (F.Cause.Text.empty())
          return;
        printMessage(OS, ErrorSeverity, F.Cause);
        for (const Message &Note : F.Notes)
          printMessage(OS, NoteSeverity, Note);
      },
      [&](const llvm::ErrorInfoBase &Other) {
        printMessage(OS, ErrorSeverity, {Other.message()});
      });
  return Status;
}

void lamtm::warn(StringRef Text, raw_ostream &OS) {
  printMessage(OS, WarningSeverity, {Text.str()});
}

void lamtm::note(StringRef Text, raw_ostream &OS) {
  printMessage(OS, NoteSeverity, {Text.str()});
}

void lamtm::warn(const Message &Warning, raw_ostream &OS) {
  printMessage(OS, WarningSeverity, Warning);
}

void lamtm::note(const Message &Note, raw_ostream &OS) {
  printMessage(OS, NoteSeverity, Note);
}
