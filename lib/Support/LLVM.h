//===- LLVM.h - The LLVM types that every layer uses ------------*- C++ -*-===//

#ifndef LAMTM_SUPPORT_LLVM_H
#define LAMTM_SUPPORT_LLVM_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"
#include <fmt/format.h>
#include <optional>
#include <string>
#include <vector>

namespace lamtm {
using llvm::ArrayRef;
using llvm::DenseMap;
using llvm::Error;
using llvm::Expected;
using llvm::function_ref;
using llvm::raw_ostream;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::StringMap;
using llvm::StringRef;

void vprintTo(raw_ostream &OS, fmt::string_view Format,
              fmt::format_args Arguments);

/// fmt::print, for an LLVM stream.
template <typename... Args>
void printTo(raw_ostream &OS, fmt::format_string<Args...> Format,
             Args &&...Arguments) {
  vprintTo(OS, Format, fmt::make_format_args(Arguments...));
}
} // namespace lamtm

template <>
struct fmt::formatter<llvm::StringRef> : fmt::formatter<fmt::string_view> {
  fmt::format_context::iterator format(llvm::StringRef Text,
                                       fmt::format_context &Context) const;
};

#endif // LAMTM_SUPPORT_LLVM_H
