//===- Page.h - What the program tells the page -----------------*- C++ -*-===//
//
// In the playground, lamtm runs in a worker, on files that the page has put in
// memory. Beside its standard streams it has only this one way out.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_PLAYGROUND_PAGE_H
#define LAMTM_PLAYGROUND_PAGE_H

#include "Machine/Machine.h"
#include "Support/JSON.h"

namespace lamtm {

/// Sends a message, whose fields \p Write adds. page/messages.js lists them.
void tellPage(StringRef Kind, function_ref<void(JSONWriter &)> Write,
              StringRef Bytes = "");

/// A message that is a configuration, with its cells as the bytes.
void tellPage(StringRef Kind, const Configuration &Config);

/// The configuration that the page has given, if any.
std::optional<Configuration> configurationFromPage();

/// Has each run tell the page how it is going.
void showRunsOnPage();

} // namespace lamtm

#endif // LAMTM_PLAYGROUND_PAGE_H
