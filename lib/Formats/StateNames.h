//===- StateNames.h - What a state's name suggests --------------*- C++ -*-===//

#ifndef LAMTM_FORMATS_STATENAMES_H
#define LAMTM_FORMATS_STATENAMES_H

#include "Machine/Rulebook.h"

namespace lamtm {

/// In rising order of weight.
enum class NameHint { None, Success, Failure };

/// Whether stopping in a state called \p Name sounds good or bad. Only whole
/// words count, and a bad one outweighs any other: `halt-accept` is a success,
/// `notAccept` a failure, and `notebook` neither.
NameHint hintInName(StringRef Name);

/// For a machine without accepting states: those without rules that are named
/// like a success, or else all of them that are not named like a failure.
std::vector<StateID> likelyAccepting(const Rulebook &Rules);

} // namespace lamtm

#endif // LAMTM_FORMATS_STATENAMES_H
