//===- LiveDiagram.h - State graphs for the player --------------*- C++ -*-===//

#ifndef LAMTM_DRAW_LIVEDIAGRAM_H
#define LAMTM_DRAW_LIVEDIAGRAM_H

#include "Draw/StateGraph.h"
#include "Support/JSON.h"

namespace lamtm {

/// The graph of a machine and of each group of its states. Graphviz only says
/// where things go: the player draws them, so that it can light them.
class LiveDiagram {
public:
  /// \p M must outlive the diagram. \p Tapes is as in StateGraphOptions.
  LiveDiagram(const TypedMachine &M, const VariantMachine *Tapes);

  /// Runs Graphviz, if there is one that works. Fails only if interrupted.
  Error layOut();

  /// Writes one object for each graph, as WebPlayer/layout.js describes it.
  void write(JSONWriter &JSON) const;

private:
  struct Sheet {
    StateGraph Graph;
    /// What dot has answered, if it was asked.
    std::string Plain = {};
  };

  std::string nameOf(const StateNode &Node) const;
  std::string dotFor(const StateGraph &Graph) const;
  void writeSheet(JSONWriter &JSON, const Sheet &S) const;

  const TypedMachine &M;
  std::vector<std::string> Paths;
  std::vector<Sheet> Sheets;
};

} // namespace lamtm

#endif // LAMTM_DRAW_LIVEDIAGRAM_H
