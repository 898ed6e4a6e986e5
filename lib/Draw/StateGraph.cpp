//===- StateGraph.cpp - A rulebook as a graph -----------------------------===//
//
// Every view is the same construction: give each state a node, which it may
// share with the rest of its group, and merge the rules between each two nodes.
// When one phase is open, its neighbours are nodes too, one for the way in and
// one for the way out, so that the picture reads in one direction.
//
//===----------------------------------------------------------------------===//

#include "Draw/StateGraph.h"
#include "Draw/Markup.h"
#include "Draw/StatePaths.h"
#include "Formats/StateNames.h"
#include "Support/Error.h"
#include "Support/Text.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include <map>
#include <set>

using namespace lamtm;

namespace {
class StateGraphBuilder {
public:
  StateGraphBuilder(const Rulebook &Rules, ArrayRef<std::string> Paths,
                    const StateGraphOptions &Options)
      : Rules(Rules), Paths(Paths), Options(Options) {}

  Expected<StateGraph> build() &&;

private:
  using NodeID = unsigned;

  bool isShown(StateID State) const;
  StringRef groupOf(StateID State) const;
  NodeID nodeFor(StateNodeKind Kind, StringRef Path);
  NodeID nodeFor(StateID State, StateNodeKind IfOutside);
  Error noSuchPhase() const;
  void addNodes(ArrayRef<StateID> Shown);
  std::string labelOf(const StateNode &From, ArrayRef<Rule> Parallel) const;
  void addArrows();

  const Rulebook &Rules;
  ArrayRef<std::string> Paths;
  const StateGraphOptions &Options;
  StateGraph Graph;
  std::map<std::pair<StateNodeKind, StringRef>, NodeID> NodesByPath;
  DenseMap<StateID, NodeID> NodesByState;
  llvm::DenseSet<std::pair<NodeID, StateID>> Neighbours;
};
} // namespace

static StringRef firstPart(StringRef Path) { return Path.split('.').first; }

bool StateGraphBuilder::isShown(StateID State) const {
  StringRef Rest = Paths[State];
  return Options.Phase.empty() ||
         (Rest.consume_front(Options.Phase) && firstPart(Rest).empty());
}

/// The state's path, to one part past the open phase.
StringRef StateGraphBuilder::groupOf(StateID State) const {
  StringRef Path = Paths[State];
  return Path.take_front(Path.find('.', Options.Phase.size() + 1));
}

StateGraphBuilder::NodeID StateGraphBuilder::nodeFor(StateNodeKind Kind,
                                                     StringRef Path) {
  auto [Entry, IsNew] =
      NodesByPath.try_emplace({Kind, Path}, Graph.Nodes.size());
  if (IsNew)
    Graph.Nodes.push_back({Kind, Path});
  return Entry->second;
}

StateGraphBuilder::NodeID StateGraphBuilder::nodeFor(StateID State,
                                                     StateNodeKind IfOutside) {
  if (isShown(State))
    return NodesByState.lookup(State);
  NodeID Node = nodeFor(IfOutside, firstPart(Paths[State]));
  if (Neighbours.insert({Node, State}).second)
    Graph.Nodes[Node].States.push_back(State);
  return Node;
}

Error StateGraphBuilder::noSuchPhase() const {
  llvm::SetVector<StringRef> Phases;
  for (StringRef Path : Paths)
    Phases.insert(firstPart(Path));
  return withNote(
      badInput("the machine has no phase '{}'{}", Options.Phase,
               didYouMean(Options.Phase, Phases.getArrayRef())),
      {"its phases are " + shortened(llvm::join(Phases, ", "), 400)});
}

void StateGraphBuilder::addNodes(ArrayRef<StateID> Shown) {
  bool Singly = Options.AllStates || Shown.size() <= FewStates;
  for (StateID State : Shown) {
    NodeID Node = Singly ? nodeFor(StateNodeKind::State, Paths[State])
                         : nodeFor(StateNodeKind::Group, groupOf(State));
    Graph.Nodes[Node].States.push_back(State);
    NodesByState[State] = Node;
  }
  if (!Options.Phase.empty())
    for (StateNode &Node : Graph.Nodes)
      if (Node.States.size() == 1)
        Node.Kind = StateNodeKind::State;
}

/// `a b c`, or `not d` where that is much shorter.
static std::string listSymbols(const Rulebook &Rules,
                               ArrayRef<SymbolID> Symbols, size_t MostListed) {
  constexpr size_t Width = 15;
  std::vector<std::string> Listed, Others;
  for (unsigned Symbol = 0; Symbol < Rules.numSymbols(); ++Symbol)
    (llvm::is_contained(Symbols, Symbol) ? Listed : Others)
        .push_back(visibleSymbol(Rules.character(Symbol)));
  if (Listed.size() > 4 && Others.empty())
    return "any";
  if (Listed.size() > 4 + Others.size() && Others.size() < MostListed)
    return wrapped("not " + llvm::join(Others, " "), Width);
  if (Listed.size() > MostListed) {
    Listed.resize(MostListed - 2);
    Listed.push_back(fmt::format("…({})", Symbols.size()));
  }
  return wrapped(llvm::join(Listed, " "), Width);
}

/// `a b → c, R`, or `a b, R` if the cell is left as it is.
static std::string labelAction(const Rulebook &Rules, const TapeAction &Action,
                               size_t MostListed) {
  std::vector<SymbolID> Reads;
  for (unsigned Symbol = 0; Symbol < Rules.numSymbols(); ++Symbol)
    if (Action.Reads[Symbol])
      Reads.push_back(Symbol);
  bool Keeps = !Action.Write || Reads == std::vector{*Action.Write};
  return fmt::format(
      "{}{}, {}", listSymbols(Rules, Reads, MostListed),
      Keeps ? "" : " → " + visibleSymbol(Rules.character(*Action.Write)),
      "LRNH"[static_cast<unsigned>(Action.Direction)]);
}

static std::string joinLabels(std::vector<std::string> Lines, size_t NumRules) {
  constexpr size_t MostLines = 6;
  if (Lines.size() > MostLines) {
    Lines.resize(MostLines - 1);
    Lines.push_back("… " + countOf(NumRules, "rule") + " in all");
  }
  return llvm::join(Lines, "\n");
}

/// One line for the rules that write and move alike.
static std::string labelRules(const Rulebook &Rules, ArrayRef<Rule> Parallel,
                              size_t MostListed) {
  std::map<std::pair<std::optional<SymbolID>, Move>,
           std::bitset<limits::Symbols>>
      Reads;
  for (const Rule &R : Parallel)
    Reads[{R.Write == R.Read ? std::nullopt : std::optional(R.Write),
           R.Direction}]
        .set(R.Read);

  std::vector<std::string> Lines;
  Lines.reserve(Reads.size());
  for (const auto &[Does, Symbols] : Reads)
    Lines.push_back(
        labelAction(Rules, {Symbols, Does.first, Does.second}, MostListed));
  return joinLabels(std::move(Lines), Parallel.size());
}

/// One line for each rule of \p State that \p Outlined stands for, with a `│`
/// between the tapes.
static std::string labelTapes(const VariantMachine &M, StateID State,
                              ArrayRef<Rule> Outlined, size_t MostListed) {
  std::vector<std::string> Lines;
  for (const VariantRule &R : M.Rules[State]) {
    if (llvm::none_of(Outlined, [&](Rule O) { return O.Next == R.Next; }))
      continue;
    std::string &Line = Lines.emplace_back();
    for (const TapeAction &Action : R.Actions)
      Line += (Line.empty() ? "" : " │ ") +
              labelAction(M.Names, Action, MostListed);
  }
  size_t NumRules = Lines.size();
  return joinLabels(std::move(Lines), NumRules);
}

std::string StateGraphBuilder::labelOf(const StateNode &From,
                                       ArrayRef<Rule> Parallel) const {
  if (From.Kind != StateNodeKind::State)
    return "";
  return Options.Tapes ? labelTapes(*Options.Tapes, From.States.front(),
                                    Parallel, Options.MostListed)
                       : labelRules(Rules, Parallel, Options.MostListed);
}

void StateGraphBuilder::addArrows() {
  auto Is = [&](NodeID Node, StateNodeKind Kind) {
    return Graph.Nodes[Node].Kind == Kind;
  };
  llvm::MapVector<std::pair<NodeID, NodeID>, std::vector<Rule>> Between;
  for (StateID State = 0; State < Rules.numStates(); ++State)
    for (const Rule &R : Rules.rules(State)) {
      if (!isShown(State) && !isShown(R.Next))
        continue;
      NodeID From = nodeFor(State, StateNodeKind::WayIn);
      NodeID To = nodeFor(R.Next, StateNodeKind::WayOut);
      if (From != To || Is(From, StateNodeKind::State))
        Between[{From, To}].push_back(R);
    }

  for (const auto &[Ends, Parallel] : Between) {
    auto [From, To] = Ends;
    bool IsMutual = Is(From, StateNodeKind::Group) &&
                    Is(To, StateNodeKind::Group) && Between.count({To, From});
    if (!IsMutual || From < To)
      Graph.Arrows.push_back(
          {From, To, IsMutual, labelOf(Graph.Nodes[From], Parallel)});
  }
}

Expected<StateGraph> StateGraphBuilder::build() && {
  std::vector<StateID> Shown;
  for (StateID State = 0; State < Rules.numStates(); ++State)
    if (isShown(State))
      Shown.push_back(State);
  if (Shown.empty())
    return noSuchPhase();
  addNodes(Shown);
  addArrows();
  Graph.Phase = Options.Phase;
  Graph.ReadsAcross = Shown.size() <= 6;
  if (isShown(Rules.Start))
    Graph.Start = NodesByState.lookup(Rules.Start);
  return std::move(Graph);
}

Expected<StateGraph> lamtm::graphStates(const Rulebook &Rules,
                                        ArrayRef<std::string> Paths,
                                        const StateGraphOptions &Options) {
  return StateGraphBuilder(Rules, Paths, Options).build();
}

void lamtm::addJunctions(StateGraph &Graph) {
  constexpr size_t Many = 8;
  std::vector<std::set<unsigned>> Targets(Graph.Nodes.size());
  for (const StateArrow &Arrow : Graph.Arrows)
    if (Graph.Nodes[Arrow.From].Kind == StateNodeKind::State)
      Targets[Arrow.From].insert(Arrow.To);
  llvm::MapVector<StringRef, std::vector<unsigned>> FansByPhase;
  for (unsigned Node = 0; Node < Targets.size(); ++Node)
    if (Targets[Node].size() >= Many)
      FansByPhase[firstPart(Graph.Nodes[Node].Path)].push_back(Node);

  llvm::DenseSet<std::pair<unsigned, unsigned>> Replaced;
  for (auto &[Phase, Fans] : FansByPhase) {
    std::map<unsigned, size_t> Reached;
    for (unsigned Fan : Fans)
      for (unsigned Target : Targets[Fan])
        ++Reached[Target];
    std::vector<unsigned> Common;
    for (auto [Target, Times] : Reached)
      if (4 * Times >= 3 * Fans.size())
        Common.push_back(Target);
    llvm::erase_if(Fans, [&](unsigned Fan) {
      return !std::includes(Targets[Fan].begin(), Targets[Fan].end(),
                            Common.begin(), Common.end());
    });
    if (Fans.size() < Many || Common.size() < Many)
      continue;
    unsigned Junction = Graph.Nodes.size();
    Graph.Nodes.push_back({StateNodeKind::Junction, Phase});
    for (unsigned Fan : Fans) {
      Graph.Arrows.push_back({Fan, Junction});
      for (unsigned Target : Common)
        Replaced.insert({Fan, Target});
    }
    for (unsigned Target : Common)
      Graph.Arrows.push_back({Junction, Target});
  }
  llvm::erase_if(Graph.Arrows, [&](const StateArrow &Arrow) {
    return Replaced.contains({Arrow.From, Arrow.To});
  });
}

TypedMachine lamtm::outlineOf(TermContext &Ctx, const VariantMachine &Tapes) {
  Machine Outline = {Tapes.Names, {.State = Tapes.Names.Start}};
  for (StateID State = 0; State != Tapes.Rules.size(); ++State) {
    llvm::SetVector<StateID> Reached;
    for (const VariantRule &R : Tapes.Rules[State])
      if (Reached.insert(R.Next))
        Outline.Rules.addRule(State, {SymbolID(Reached.size() - 1), BlankSymbol,
                                      Move::Stay, R.Next});
  }
  return cantFail(TypedMachine::of(Ctx, std::move(Outline)));
}

Ending lamtm::endingIn(const TypedMachine &M, StateID State) {
  if (M.Rules.isAccepting(State))
    return Ending::Success;
  if (!M.Rules.rules(State).empty())
    return Ending::None;
  if (M.isComplaint(State) || M.Rules.givesVerdict())
    return Ending::Failure;
  NameHint Hint = hintInName(M.Rules.name(State));
  return Hint == NameHint::Success   ? Ending::Success
         : Hint == NameHint::Failure ? Ending::Failure
                                     : Ending::Neutral;
}

Ending lamtm::endingOf(const TypedMachine &M, const StateNode &Node) {
  if (Node.isNeighbour() || Node.States.empty() ||
      llvm::any_of(Node.States, [&](StateID State) {
        return !M.Rules.rules(State).empty();
      }))
    return Ending::None;
  Ending First = endingIn(M, Node.States.front());
  bool Agree = llvm::all_of(
      Node.States, [&](StateID State) { return endingIn(M, State) == First; });
  return Agree ? First : Ending::Neutral;
}
