//===- LLVM.cpp - Formatting for LLVM's types -----------------------------===//

#include "Support/LLVM.h"

using namespace lamtm;

// These are out of line, as every library would otherwise compile them again.

void lamtm::vprintTo(raw_ostream &OS, fmt::string_view Format,
                     fmt::format_args Arguments) {
  OS << fmt::vformat(Format, Arguments);
}

fmt::format_context::iterator
fmt::formatter<StringRef>::format(StringRef Text,
                                  fmt::format_context &Context) const {
  return fmt::formatter<fmt::string_view>::format({Text.data(), Text.size()},
                                                  Context);
}
