//===- LiveDiagram.cpp - State graphs for the player ----------------------===//
//
// dot is given boxes of the right size, and none of the machine's own text. It
// answers in its `plain` format, which WebPlayer/layout.js reads.
//
//===----------------------------------------------------------------------===//

#include "Draw/LiveDiagram.h"
#include "Draw/Graphviz.h"
#include "Draw/Markup.h"
#include "Draw/StatePaths.h"
#include "Support/Error.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

static constexpr double PixelsPerInch = 72;
static constexpr size_t BoxHeight = 22;

/// For the player's monospaced letters, which are 12 pixels high.
static size_t boxWidth(StringRef Name) {
  return 14 + countCharacters(Name) * 29 / 4;
}

/// In place of such a graph of phases, the player lists those that come next.
static bool isTangle(const StateGraph &Graph) {
  return Graph.Phase.empty() && Graph.Nodes[0].Kind == StateNodeKind::Group &&
         Graph.Arrows.size() > 40;
}

/// Outer groups come first, until dot has been given all that it lays out in a
/// second or two. A graph too dense to read is left out.
LiveDiagram::LiveDiagram(const TypedMachine &M, const VariantMachine *Tapes)
    : M(M), Paths(statePaths(M.Rules)) {
  constexpr size_t MostGraphs = 250, MostElements = 600, MostLabels = 48;
  std::vector<StringRef> Groups = {""};
  size_t Room = 2 * limits::LaidOutElements;
  for (size_t Next = 0; Next < std::min(Groups.size(), MostGraphs); ++Next) {
    // The table beside the diagram has every symbol.
    StateGraphOptions Options = {
        .Phase = Groups[Next], .MostListed = 6, .Tapes = Tapes};
    StateGraph Graph = cantFail(graphStates(M.Rules, Paths, Options));
    for (const StateNode &Node : Graph.Nodes)
      if (Node.Kind == StateNodeKind::Group && Node.Path != Graph.Phase)
        Groups.push_back(Node.Path);
    if (Graph.elements() > MostElements)
      addJunctions(Graph);
    if (isTangle(Graph) || Graph.elements() > std::min(Room, MostElements))
      continue;
    Room -= Graph.elements();
    if (!Graph.Phase.empty() && Graph.Arrows.size() > MostLabels)
      for (StateArrow &Arrow : Graph.Arrows)
        Arrow.Label.clear();
    Sheets.push_back({std::move(Graph)});
  }
}

std::string LiveDiagram::nameOf(const StateNode &Node) const {
  if (Node.Kind == StateNodeKind::Junction)
    return "•";
  return shortenedName(Node.Kind == StateNodeKind::State
                           ? M.Rules.name(Node.States.front())
                           : Node.Path);
}

/// A label that takes as much room as \p Label.
static std::string placeholderFor(StringRef Label) {
  std::string Lines;
  for (StringRef Line : llvm::split(Label, '\n'))
    Lines += std::string(countCharacters(Line) + 1, 'x') + "\\n";
  return Lines;
}

std::string LiveDiagram::dotFor(const StateGraph &Graph) const {
  // dot makes a loop as large as the gap between nodes.
  constexpr double LoopSize = 0.3;
  bool HasGroups = Graph.Nodes[0].Kind == StateNodeKind::Group;
  std::string Dot = fmt::format(
      R"(digraph {{
  graph [rankdir={}, nodesep={}, ranksep=0.2, nslimit=8];
  node [shape=box, fixedsize=true, label="", height={:f}];
  edge [dir=none, fontname="Courier", fontsize=12];
)",
      Graph.ReadsAcross && Graph.Phase.empty() ? "LR" : "TB",
      HasGroups ? 0.2 : LoopSize, BoxHeight / PixelsPerInch);
  for (unsigned ID = 0; ID < Graph.Nodes.size(); ++ID)
    Dot += fmt::format("  {} [width={:f}];\n", ID,
                       boxWidth(nameOf(Graph.Nodes[ID])) / PixelsPerInch);
  for (const StateArrow &Arrow : Graph.Arrows)
    Dot += fmt::format("  {} -> {} [label=\"{}\"];\n", Arrow.From, Arrow.To,
                       Arrow.Label.empty() ? "" : placeholderFor(Arrow.Label));
  return Dot + "}\n";
}

Error LiveDiagram::layOut() {
  if (Sheets.empty() || llvm::errorToBool(findGraphviz().takeError()))
    return Error::success();
  DotGraph All;
  for (const Sheet &S : Sheets)
    All.Text += dotFor(S.Graph);
  std::string Output;
  if (Error E = runGraphviz(All, "plain").moveInto(Output)) {
    if (statusOf(E) == ExitStatus::Limit)
      return E;
    warn("the page's diagram shows only the states next to the current one: " +
         toString(std::move(E)));
  }
  StringRef Answers = Output;
  for (Sheet &S : Sheets) {
    auto [Plain, Rest] = Answers.split("stop\n");
    S.Plain = Plain.str();
    Answers = Rest;
  }
  return Error::success();
}

void LiveDiagram::writeSheet(JSONWriter &JSON, const Sheet &S) const {
  const StringRef Kinds[] = {"state", "group", "junction", "way-in", "way-out"};
  JSON.attribute("path", S.Graph.Phase);
  if (S.Plain.empty())
    JSON.attribute("dot", dotFor(S.Graph));
  else
    JSON.attribute("plain", S.Plain);
  JSON.attributeArray("nodes", [&] {
    for (const StateNode &Node : S.Graph.Nodes)
      JSON.object([&] {
        JSON.attribute("kind", Kinds[unsigned(Node.Kind)]);
        JSON.attribute("path", Node.Path);
        JSON.attribute("name", nameOf(Node));
        JSON.attribute("width", boxWidth(nameOf(Node)));
        JSON.attributeArray("states", [&] {
          for (StateID State : Node.States)
            JSON.value(State);
        });
      });
  });
  JSON.attributeArray("arrows", [&] {
    for (const StateArrow &Arrow : S.Graph.Arrows)
      JSON.object([&] {
        JSON.attribute("from", Arrow.From);
        JSON.attribute("to", Arrow.To);
        JSON.attribute("mutual", Arrow.IsMutual);
        JSON.attribute("label", Arrow.Label);
      });
  });
}

void LiveDiagram::write(JSONWriter &JSON) const {
  for (const Sheet &S : Sheets)
    JSON.object([&] { writeSheet(JSON, S); });
}
