//===- TapeReader.cpp - What a design's tape means ------------------------===//

#include "Target/TapeReader.h"
#include "Support/Error.h"
#include "Support/Text.h"

using namespace lamtm;

static Message showTape(const Rulebook &Rules, const Configuration &End) {
  return {"the tape round the head is " + tapeAroundHead(Rules, End, 40)};
}

Error TapeReader::stuck(const Rulebook &Rules, const Configuration &End) {
  return withNote(fail(ExitStatus::Stuck,
                       "the machine is stuck after {}: state @{} has no rule "
                       "for {}",
                       countOf(End.Steps, "step"), Rules.name(End.State),
                       describeCharacter(Rules.character(End.at(End.Head)))),
                  showTape(Rules, End));
}

Error TapeReader::unreadable(const Rulebook &Rules, const Configuration &End,
                             Error Cause) {
  if (statusOf(Cause) == ExitStatus::Limit)
    return Cause;
  return withNote(fail(ExitStatus::Stuck,
                       "the machine stopped in state @{} after {} without a "
                       "result: {}",
                       Rules.name(End.State), countOf(End.Steps, "step"),
                       toString(std::move(Cause))),
                  showTape(Rules, End));
}
