//===- LiveDiagram.cpp - State graphs laid out for the player -------------===//
//
// dot is given boxes of the right size and none of the machine's own text, and
// answers in its `plain` format:
//
//   graph SCALE WIDTH HEIGHT
//   node NAME X Y ...
//   edge FROM TO COUNT X Y X Y ... [LABEL X Y] STYLE COLOUR
//   stop
//
//===----------------------------------------------------------------------===//

#include "Draw/LiveDiagram.h"
#include "Draw/Graphviz.h"
#include "Draw/Markup.h"
#include "Draw/StatePaths.h"
#include "Support/Error.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include <cmath>

using namespace lamtm;

static constexpr double PixelsPerInch = 72;
static constexpr size_t BoxHeight = 22;

/// For the page's monospaced letters, which are 12 pixels high.
static size_t boxWidth(StringRef Name) {
  return 14 + countCharacters(Name) * 29 / 4;
}

LiveDiagram::LiveDiagram(const TypedMachine &M)
    : M(M), Paths(statePaths(M.Rules)) {}

/// Outer groups come first, until dot has been given all that it lays out in a
/// second or two. A graph too dense to read is left out.
void LiveDiagram::chooseGraphs() {
  constexpr size_t MostGraphs = 250, MostElements = 600, MostLabels = 48;
  std::vector<StringRef> Groups = {""};
  size_t Room = 2 * limits::LaidOutElements;
  for (size_t Next = 0; Next < std::min(Groups.size(), MostGraphs); ++Next) {
    // The table beside the diagram has every symbol.
    StateGraphOptions Options = {.Phase = Groups[Next], .MostListed = 6};
    StateGraph Graph = cantFail(graphStates(M.Rules, Paths, Options));
    for (const StateNode &Node : Graph.Nodes)
      if (Node.Kind == StateNodeKind::Group && Node.Path != Graph.Phase)
        Groups.push_back(Node.Path);
    if (Graph.elements() > MostElements)
      addJunctions(Graph);
    if (Graph.elements() > std::min(Room, MostElements))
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

/// The arrows by which a walk from the start first reaches each node, turned
/// the way that it goes.
static std::vector<StateArrow> firstWays(const StateGraph &Graph) {
  std::vector<StateArrow> Ways;
  llvm::SetVector<unsigned> Reached;
  Reached.insert(Graph.Start.value_or(0));
  for (size_t Next = 0; Next < Reached.size(); ++Next)
    for (const StateArrow &Arrow : Graph.Arrows) {
      unsigned Here = Reached[Next];
      if (Arrow.From == Here && Reached.insert(Arrow.To))
        Ways.push_back(Arrow);
      else if (Arrow.IsMutual && Arrow.To == Here && Reached.insert(Arrow.From))
        Ways.push_back({Here, Arrow.From});
    }
  return Ways;
}

void LiveDiagram::writeDot(const StateGraph &Graph, raw_ostream &OS) const {
  // dot makes a loop as large as the gap between nodes.
  constexpr double LoopSize = 0.3;
  // Room for every arrow would spread the phases far beyond their pane, so only
  // a tree is laid out. The page draws the other arrows straight.
  bool HasGroups = Graph.Nodes[0].Kind == StateNodeKind::Group;
  bool AsTree = HasGroups && Graph.Phase.empty() && Graph.Arrows.size() > 40;
  printTo(OS, R"(digraph {{
  graph [rankdir={}, nodesep={}, ranksep=0.2, nslimit=8];
  node [shape=box, fixedsize=true, label="", height={:f}];
  edge [dir=none, fontname="{}", fontsize=12];
)",
          AsTree || (Graph.ReadsAcross && Graph.Phase.empty()) ? "LR" : "TB",
          HasGroups ? 0.12 : LoopSize, BoxHeight / PixelsPerInch, SymbolFont);
  for (unsigned ID = 0; ID < Graph.Nodes.size(); ++ID)
    printTo(OS, "  {} [width={:f}];\n", ID,
            boxWidth(nameOf(Graph.Nodes[ID])) / PixelsPerInch);
  for (const StateArrow &Arrow : AsTree ? firstWays(Graph) : Graph.Arrows)
    printTo(OS, "  {} -> {} [label=\"{}\"];\n", Arrow.From, Arrow.To,
            Arrow.Label.empty() ? "" : placeholderFor(Arrow.Label));
  OS << "}\n";
}

/// Takes one graph from \p Plain. Returns whether each node has a place.
bool LiveDiagram::readPlaces(StringRef &Plain, Sheet &S) {
  const StateGraph &Graph = S.Graph;
  S.Centres.resize(Graph.Nodes.size());
  S.Curves.resize(Graph.Arrows.size());
  S.LabelCentres.resize(Graph.Arrows.size());
  for (StringRef Line; Line != "stop" && !Plain.empty();) {
    std::tie(Line, Plain) = Plain.split('\n');
    // Words that are not numbers count as 0.
    std::vector<double> Numbers;
    for (StringRef Word : llvm::split(Line, ' '))
      llvm::to_float(Word, Numbers.emplace_back());
    auto Points = [&](size_t First, size_t Count) {
      std::vector<int> Pixels;
      for (size_t I = First; Count-- && I + 1 < Numbers.size(); I += 2) {
        int Y = std::lround(Numbers[I + 1] * PixelsPerInch);
        Pixels.push_back(std::lround(Numbers[I] * PixelsPerInch));
        Pixels.push_back(S.Size.empty() ? Y : S.Size[1] - Y);
      }
      return Pixels;
    };
    if (Numbers.size() < 4)
      continue;
    if (std::string_view(Line).starts_with("graph"))
      S.Size = Points(2, 1);
    if (std::string_view(Line).starts_with("node") &&
        size_t(Numbers[1]) < S.Centres.size())
      S.Centres[size_t(Numbers[1])] = Points(2, 1);
    if (!std::string_view(Line).starts_with("edge"))
      continue;
    for (auto [Arrow, Curve, LabelCentre] :
         llvm::zip(Graph.Arrows, S.Curves, S.LabelCentres))
      if (Arrow.From == Numbers[1] && Arrow.To == Numbers[2]) {
        Curve = Points(4, size_t(Numbers[3]));
        LabelCentre = Points(Numbers.size() - 4, !Arrow.Label.empty());
      }
  }
  return !S.Size.empty() && !llvm::is_contained(S.Centres, std::vector<int>());
}

Error LiveDiagram::layOut() {
  if (llvm::errorToBool(findGraphviz().takeError()))
    return Error::success();
  chooseGraphs();
  if (Sheets.empty())
    return Error::success();

  DotGraph All;
  llvm::raw_string_ostream OS(All.Text);
  for (const Sheet &S : Sheets)
    writeDot(S.Graph, OS);
  std::string Output;
  if (Error E = runGraphviz(All, "plain").moveInto(Output)) {
    if (statusOf(E) == ExitStatus::Limit)
      return E;
    warn("the page's diagram shows only the states next to the current one: " +
         toString(std::move(E)));
  }
  // dot breaks a long label over lines.
  Output = llvm::join(llvm::split(Output, "\\\n"), "");
  StringRef Plain = Output;
  std::vector<Sheet> Placed;
  for (Sheet &S : Sheets)
    if (readPlaces(Plain, S))
      Placed.push_back(std::move(S));
  Sheets = std::move(Placed);
  return Error::success();
}

template <typename Number>
static void addNumbers(JSONWriter &JSON, StringRef Key,
                       const std::vector<Number> &Numbers) {
  JSON.attributeArray(Key, [&] {
    for (Number N : Numbers)
      JSON.value(N);
  });
}

void LiveDiagram::writeSheet(JSONWriter &JSON, const Sheet &S) const {
  const StringRef Kinds[] = {"state", "group", "junction", "way-in", "way-out"};
  const StringRef Endings[] = {"", "success", "failure"};
  JSON.attribute("path", S.Graph.Phase);
  addNumbers(JSON, "size", S.Size);
  JSON.attributeArray("nodes", [&] {
    for (size_t ID = 0; ID < S.Centres.size(); ++ID)
      JSON.object([&] {
        const StateNode &Node = S.Graph.Nodes[ID];
        JSON.attribute("kind", Kinds[unsigned(Node.Kind)]);
        JSON.attribute("path", Node.Path);
        JSON.attribute("name", nameOf(Node));
        JSON.attribute("ending", Endings[unsigned(endingOf(M, Node))]);
        JSON.attribute("width", boxWidth(nameOf(Node)));
        addNumbers(JSON, "centre", S.Centres[ID]);
        addNumbers(JSON, "states", Node.States);
      });
  });
  JSON.attributeArray("arrows", [&] {
    for (size_t ID = 0; ID < S.Curves.size(); ++ID)
      JSON.object([&] {
        const StateArrow &Arrow = S.Graph.Arrows[ID];
        JSON.attribute("from", Arrow.From);
        JSON.attribute("to", Arrow.To);
        JSON.attribute("mutual", Arrow.IsMutual);
        JSON.attribute("label", Arrow.Label);
        addNumbers(JSON, "labelCentre", S.LabelCentres[ID]);
        addNumbers(JSON, "curve", S.Curves[ID]);
      });
  });
}

void LiveDiagram::write(JSONWriter &JSON) const {
  for (const Sheet &S : Sheets)
    JSON.object([&] { writeSheet(JSON, S); });
}
