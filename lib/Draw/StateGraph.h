//===- StateGraph.h - A rulebook as a graph ---------------------*- C++ -*-===//

#ifndef LAMTM_DRAW_STATEGRAPH_H
#define LAMTM_DRAW_STATEGRAPH_H

#include "Target/TypedMachine.h"
#include "Variant/VariantMachine.h"

namespace lamtm {

struct StateGraphOptions {
  /// The phase to open, such as `copy` or `copy.carry`. Empty for the machine.
  StringRef Phase;
  /// Whether to show each state, however many there are.
  bool AllStates = false;
  /// The most symbols that a line of a label lists.
  size_t MostListed = 24;
  /// If set, the rulebook is its outline, and its rules label the arrows.
  const VariantMachine *Tapes = nullptr;
};

/// A way in or out is a neighbour of the open phase. Each arrow into a junction
/// goes on along each arrow out of it.
enum class StateNodeKind { State, Group, Junction, WayIn, WayOut };

struct StateNode {
  StateNodeKind Kind;
  StringRef Path;
  /// Of a neighbour, only those that a rule joins to the open phase.
  std::vector<StateID> States;

  bool isNeighbour() const { return Kind >= StateNodeKind::WayIn; }
};

/// All the rules from one node to another.
struct StateArrow {
  unsigned From, To;
  /// Whether it stands for the rules in the other direction too.
  bool IsMutual;
  /// Empty unless the arrow leaves a single state.
  std::string Label;
};

struct StateGraph {
  StringRef Phase;
  std::vector<StateNode> Nodes;
  std::vector<StateArrow> Arrows;
  /// The node with the starting state, if that is shown.
  std::optional<unsigned> Start;
  /// Whether the states are few enough to go from left to right.
  bool ReadsAcross = false;

  size_t elements() const { return Nodes.size() + Arrows.size(); }
};

/// The states or, where they are many, the groups that they form. \p Paths come
/// from statePaths(), and must outlive the graph.
Expected<StateGraph> graphStates(const Rulebook &Rules,
                                 ArrayRef<std::string> Paths,
                                 const StateGraphOptions &Options);

/// Where many states of a phase lead to the same many nodes, as do those that
/// each carry one symbol, passes their arrows through a junction, unlabelled.
void addJunctions(StateGraph &Graph);

/// A machine with the states of \p Tapes, and a rule wherever one leads to
/// another. It is only for drawing: what those rules read means nothing.
TypedMachine outlineOf(TermContext &Ctx, const VariantMachine &Tapes);

enum class Ending { None, Neutral, Success, Failure };

/// What it means to stop in \p State. Where the machine does not say, the name
/// of a state without rules may. None for any other state that has rules.
Ending endingIn(const TypedMachine &M, StateID State);

/// How a run ends on reaching a node. None if any of its states has a rule.
Ending endingOf(const TypedMachine &M, const StateNode &Node);

} // namespace lamtm

#endif // LAMTM_DRAW_STATEGRAPH_H
