//===- LiveDiagram.h - State graphs laid out for the player -----*- C++ -*-===//

#ifndef LAMTM_DRAW_LIVEDIAGRAM_H
#define LAMTM_DRAW_LIVEDIAGRAM_H

#include "Draw/StateGraph.h"
#include "Support/JSON.h"

namespace lamtm {

/// The graph of a machine and of each group of its states. Graphviz only says
/// where things go: the page draws them, so that it can light them.
class LiveDiagram {
public:
  /// \p M must outlive the diagram.
  explicit LiveDiagram(const TypedMachine &M);

  /// Without a working Graphviz the diagram stays empty, and the page makes do.
  /// Fails only if interrupted.
  Error layOut();

  /// Writes one object for each graph, as WebPlayer/diagram.js describes it.
  void write(JSONWriter &JSON) const;

private:
  /// A graph and its places: lists of x and y in pixels, with y downwards.
  struct Sheet {
    StateGraph Graph;
    std::vector<int> Size;
    std::vector<std::vector<int>> Centres, Curves, LabelCentres;
  };

  void chooseGraphs();
  std::string nameOf(const StateNode &Node) const;
  void writeDot(const StateGraph &Graph, raw_ostream &OS) const;
  static bool readPlaces(StringRef &Plain, Sheet &S);
  void writeSheet(JSONWriter &JSON, const Sheet &S) const;

  const TypedMachine &M;
  std::vector<std::string> Paths;
  std::vector<Sheet> Sheets;
};

} // namespace lamtm

#endif // LAMTM_DRAW_LIVEDIAGRAM_H
