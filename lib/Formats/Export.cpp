//===- Export.cpp - Fitting a machine to another simulator ----------------===//
//
// What a simulator lacks is made up with new states:
//
//   a Halt move     a stay into `q.end`, unless `q` has no rules anyway
//   a stay          a move right into `q.back`, which moves left into `q`
//   a head further  `seek.1`, `seek.2`, ..., which each move right
//
//===----------------------------------------------------------------------===//

#include "Formats/Export.h"
#include "Formats/Escapes.h"
#include "Formats/StateNames.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include <fmt/ranges.h>

using namespace lamtm;

namespace {
class Adapter {
public:
  Adapter(const Rulebook &Old, const Abilities &Target);

  StateID endOf(StateID State);
  /// A state that moves \p Cells to the right and goes on as \p State.
  StateID seek(int64_t Cells, StateID State);
  Rulebook takeRules() { return std::move(New); }

private:
  /// Gives \p State a rule that only moves for each symbol it has none for.
  void fill(StateID State, Move Direction, StateID Next);
  StateID backTo(StateID State);
  Rule adaptRule(Rule R);
  void adaptAccepting(StateID State);

  const Rulebook &Old;
  const Abilities &Target;
  Rulebook New;
  DenseMap<StateID, StateID> Ends, Backs;
};
} // namespace

Adapter::Adapter(const Rulebook &Old, const Abilities &Target)
    : Old(Old), Target(Target), New(Old.withSameSymbols()) {
  New.PhaseComments = Old.PhaseComments;
  New.AlwaysGivesVerdict = Old.AlwaysGivesVerdict;
  for (StateID State = 0; State != Old.numStates(); ++State)
    New.addState(Old.name(State));
  for (StateID State = 0; State != Old.numStates(); ++State) {
    for (const Rule &R : Old.rules(State))
      New.addRule(State, adaptRule(R));
    if (Old.isAccepting(State))
      adaptAccepting(State);
  }
}

void Adapter::fill(StateID State, Move Direction, StateID Next) {
  if (New.numRules() > limits::Quintuples)
    return;
  for (unsigned Symbol = 0; Symbol != New.numSymbols(); ++Symbol)
    New.addRule(State, {static_cast<SymbolID>(Symbol),
                        static_cast<SymbolID>(Symbol), Direction, Next});
}

StateID Adapter::endOf(StateID State) {
  if (Old.rules(State).empty())
    return State;
  auto [End, IsNew] = Ends.try_emplace(State);
  if (IsNew)
    End->second = New.addNewState(Old.name(State).str() + ".end");
  if (Old.isAccepting(State))
    New.setAccepting(End->second);
  return End->second;
}

StateID Adapter::backTo(StateID State) {
  auto [Back, IsNew] = Backs.try_emplace(State);
  if (IsNew) {
    Back->second = New.addNewState(New.name(State).str() + ".back");
    fill(Back->second, Move::Left, State);
  }
  return Back->second;
}

StateID Adapter::seek(int64_t Cells, StateID State) {
  for (; Cells != 0; --Cells) {
    StateID Next =
        std::exchange(State, New.addNewState(fmt::format("seek.{}", Cells)));
    fill(State, Move::Right, Next);
  }
  return State;
}

Rule Adapter::adaptRule(Rule R) {
  bool Stops = R.Direction == Move::Halt || Old.rules(R.Next).empty();
  if (R.Direction == Move::Halt)
    R = {R.Read, R.Write, Move::Stay, endOf(R.Next)};
  if (R.Direction != Move::Stay || Target.Stays)
    return R;
  return {R.Read, R.Write, Move::Right,
          Stops && !Target.ShowsHead ? R.Next : backTo(R.Next)};
}

/// Our machines accept only when they stop, so an accepting state with rules
/// hands its verdict to one without.
void Adapter::adaptAccepting(StateID State) {
  if (!(Target.Accepts || Target.ForgetsState) || Old.rules(State).empty())
    New.setAccepting(State);
  else if (Old.rules(State).size() != Old.numSymbols())
    fill(State, Move::Stay, endOf(State));
}

static bool hasMoreThanTitle(const Machine &M) {
  return llvm::any_of(M.Annotations,
                      [](const Annotation &A) { return A.Key != TitleKey; });
}

/// Without an accepting state every run would be shown as rejected.
static void guessAccepting(Machine &M, WarningHandler Warn) {
  std::vector<std::string> Names;
  for (StateID State : likelyAccepting(M.Rules)) {
    M.Rules.setAccepting(State);
    Names.push_back(fmt::format("'{}'", M.Rules.name(State)));
  }
  // A compiled machine is known to end in `done` just when it has a value.
  if (hasMoreThanTitle(M) && Names == std::vector<std::string>{"'done'"})
    return;
  Warn(fmt::format("this machine has no accepting states, so they are guessed "
                   "from the names: {}; '%! accept @NAME' in its .tm form "
                   "chooses them",
                   Names.empty() ? "none"
                                 : fmt::format("{}", fmt::join(Names, ", "))));
}

/// The tape from the head or the first symbol, whichever is further left.
static Expected<Configuration> asInput(Configuration Config, bool PlacesHead) {
  Config.trim();
  int64_t Head = Config.Cells.empty() ? 0 : Config.Head - Config.FirstCell;
  int64_t Farthest = limits::ExportedHeadDistance;
  if (Head < -Farthest ||
      Head > Farthest +
                 (PlacesHead ? static_cast<int64_t>(Config.Cells.size()) : 0))
    return limitReached("the head is {} from the tape's first symbol, and this "
                        "format can start it at most {} away; write a .tm file",
                        countOf(std::abs(Head), "cell"), withCommas(Farthest));
  Configuration Input{std::move(Config.Cells)};
  if (Head < 0)
    Input.Cells.insert(Input.Cells.begin(), -Head, BlankSymbol);
  Input.Head = std::max<int64_t>(Head, 0);
  return Input;
}

Expected<Machine> lamtm::adapt(const Machine &M, const Abilities &Target,
                               WarningHandler Warn) {
  Expected<Configuration> Input = asInput(M.Config, Target.PlacesHead);
  if (!Input)
    return Input.takeError();
  if (M.Config.Steps)
    Warn(fmt::format("this format cannot hold the checkpoint's {}; the machine "
                     "goes on from there, but counts from 0",
                     countOf(M.Config.Steps, "step")));

  Adapter A(M.Rules, Target);
  Input->State = M.Config.Halted ? A.endOf(M.Config.State) : M.Config.State;
  if (!Target.PlacesHead)
    Input->State = A.seek(std::exchange(Input->Head, 0), Input->State);
  Machine Adapted{A.takeRules(), std::move(*Input), M.Annotations};
  if (Adapted.Rules.numRules() > limits::Quintuples)
    return limitReached("with the states that make up for what this format "
                        "lacks, the machine passes the limit of {} quintuples; "
                        "write a .tm file",
                        withCommas(limits::Quintuples));
  Adapted.Rules.Start = Adapted.Config.State;
  if (Target.Accepts && !M.Rules.givesVerdict())
    guessAccepting(Adapted, Warn);
  return Adapted;
}

Error lamtm::checkBlankTape(const Machine &M, StringRef Format) {
  if (tapeText(M.Rules, M.Config).empty())
    return Error::success();
  return badInput("{} holds no input, and this machine's tape is not blank; "
                  "add --blank-tape, or drop the input with --tape=",
                  Format);
}

void lamtm::warnOfLosses(const Machine &M, StringRef Format,
                         ArrayRef<std::optional<SymbolID>> Symbols,
                         WarningHandler Warn) {
  std::vector<std::string> Renamed;
  for (unsigned Digit = 0; Digit != Symbols.size(); ++Digit)
    if (Symbols[Digit] && M.Rules.character(*Symbols[Digit]) != '0' + Digit)
      Renamed.push_back(
          fmt::format("{} for {}", Digit,
                      describeCharacter(M.Rules.character(*Symbols[Digit]))));
  if (!Renamed.empty())
    Warn(fmt::format("{} has only digits: it writes {}", Format,
                     fmt::join(Renamed, ", ")));
  if (M.Rules.givesVerdict())
    Warn(fmt::format(
        "{} has no accepting states: accept and reject both just halt",
        Format));
  if (hasMoreThanTitle(M))
    Warn(fmt::format(
        "{} has no comments, so `run --decode` cannot read this file", Format));
}

void lamtm::writeDirectivesInComments(raw_ostream &OS, const Preamble &P,
                                      StringRef Marker) {
  writeDirectives(P, DirectiveHome::Comment,
                  [&](StringRef Line) { OS << Marker << ' ' << Line << '\n'; });
}

bool lamtm::isJavaScriptProperty(StringRef Name) {
  static constexpr StringRef Properties[] = {
      "__defineGetter__", "__defineSetter__", "__lookupGetter__",
      "__lookupSetter__", "__proto__",        "constructor",
      "hasOwnProperty",   "isPrototypeOf",    "propertyIsEnumerable",
      "toLocaleString",   "toString",         "valueOf"};
  return llvm::is_contained(Properties, Name);
}

std::string lamtm::takeTitle(Preamble &P) {
  auto Title = llvm::find_if(
      P.Annotations, [](const Annotation &A) { return A.Key == TitleKey; });
  if (Title == P.Annotations.end())
    return DefaultTitle.str();
  std::string Text = keepOnly(Title->Value, isPlainCharacter);
  P.Annotations.erase(Title);
  return Text;
}
