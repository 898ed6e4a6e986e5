//===- StatePicture.cpp - A state graph in DOT ----------------------------===//

#include "Draw/StatePicture.h"
#include "Draw/Markup.h"
#include "Draw/StatePaths.h"
#include "Support/Error.h"
#include "Support/Text.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include <map>

using namespace lamtm;

/// A group's name, and its comment if it has one.
static std::string describeGroup(const Rulebook &Rules, StringRef Path,
                                 size_t Width) {
  constexpr size_t LongestComment = 400;
  std::string Comment = Rules.PhaseComments.lookup(Path);
  return shortenedName(Path) + "\n" +
         wrapped(shortened(Comment, LongestComment), Width);
}

/// An HTML-like label, with a bold name over smaller lines.
static std::string headedLabel(StringRef Text) {
  auto [Name, Rest] = Text.split('\n');
  // Graphviz expands `\N` and its like even here.
  auto Escaped = [](StringRef Line) {
    return llvm::join(llvm::split(xmlText(Line), '\\'), "\\\\");
  };
  std::string Label =
      fmt::format("<<b>{}</b>", Name.empty() ? " " : Escaped(Name));
  for (StringRef Line : llvm::split(Rest, '\n'))
    if (!Line.empty())
      Label +=
          fmt::format(R"(<br/><font point-size="10">{}</font>)", Escaped(Line));
  return Label + ">";
}

static std::string stateStyle(const TypedMachine &M, const StateNode &Node) {
  if (Node.Kind == StateNodeKind::Junction)
    return R"(shape=point, width=0.2, fillcolor="#59636e")";
  if (Node.isNeighbour())
    return fmt::format(R"(label={}, style="rounded,dashed", color="#818b98")",
                       dotString(shortenedName(Node.Path)));

  const Rulebook &Rules = M.Rules;
  std::string Label =
      Node.Kind == StateNodeKind::Group
          ? headedLabel(describeGroup(Rules, Node.Path, 30) + "\n" +
                        countOf(Node.States.size(), "state"))
          : dotString(shortenedName(Rules.name(Node.States.front())));
  bool Accepts = llvm::any_of(
      Node.States, [&](StateID State) { return Rules.isAccepting(State); });
  const char *Endings[] = {
      "", R"(, fillcolor="#f0f2f5", color="#59636e", penwidth=2)",
      R"(, fillcolor="#e3f4e4", color="#2e7d32", penwidth=2)",
      R"(, fillcolor="#fde7e7", color="#c62828", penwidth=2)"};
  return fmt::format("label={}{}{}", Label, Accepts ? ", peripheries=2" : "",
                     Endings[unsigned(endingOf(M, Node))]);
}

static StringRef frameOf(const StateNode &Node) {
  return Node.Path.split('.').first;
}

/// The nodes and arrows of the frame that has the most.
static size_t largestFrame(const StateGraph &Graph) {
  StringMap<size_t> Sizes;
  size_t Largest = 0;
  for (const StateNode &Node : Graph.Nodes)
    Largest = std::max(Largest, ++Sizes[frameOf(Node)]);
  for (const StateArrow &Arrow : Graph.Arrows)
    Largest = std::max(Largest, ++Sizes[frameOf(Graph.Nodes[Arrow.From])]);
  return Largest;
}

/// Ends each arrow that leaves a frame at a way out within it. \p Frames
/// holds that of each node.
static void separateFrames(StateGraph &Graph, std::vector<StringRef> &Frames) {
  std::map<std::pair<StringRef, unsigned>, unsigned> WaysOut;
  for (StateArrow &Arrow : Graph.Arrows) {
    StringRef Frame = Frames[Arrow.From];
    if (Frame == Frames[Arrow.To])
      continue;
    auto [Way, IsNew] = WaysOut.try_emplace({Frame, Arrow.To}, Frames.size());
    if (IsNew) {
      Graph.Nodes.push_back(
          {StateNodeKind::WayOut, Graph.Nodes[Arrow.To].Path});
      Frames.push_back(Frame);
    }
    Arrow.To = Way->second;
  }
}

static void writeStateNodes(const TypedMachine &M, const StateGraph &Graph,
                            ArrayRef<StringRef> FrameOfNode, raw_ostream &OS) {
  llvm::MapVector<StringRef, std::vector<unsigned>> Frames;
  for (unsigned ID = 0; ID < Graph.Nodes.size(); ++ID) {
    const StateNode &Node = Graph.Nodes[ID];
    printTo(OS, "  n{} [{}];\n", ID, stateStyle(M, Node));
    if (Node.Kind != StateNodeKind::Group && Graph.Phase.empty())
      Frames[FrameOfNode[ID]].push_back(ID);
  }
  for (const auto &[Phase, Members] : Frames) {
    if (Members.size() == 1 && Graph.Nodes[Members[0]].Path == Phase)
      continue;
    printTo(OS, "  subgraph cluster_{} {{\n    label={};\n    n{};\n  }}\n",
            Members[0], headedLabel(describeGroup(M.Rules, Phase, 40)),
            fmt::join(Members, "; n"));
  }
  if (Graph.Start)
    printTo(OS,
            "  start [shape=point, width=0.1, color=\"#1c2128\", "
            "fillcolor=\"#1c2128\"];\n  start -> n{};\n",
            *Graph.Start);
}

static void writeStateArrows(const StateGraph &Graph, raw_ostream &OS) {
  for (const StateArrow &Arrow : Graph.Arrows) {
    printTo(OS, "  n{} -> n{}", Arrow.From, Arrow.To);
    if (Arrow.IsMutual)
      OS << " [dir=both]";
    else if (!Arrow.Label.empty())
      printTo(OS, " [label={}]", dotString(" " + Arrow.Label + " "));
    OS << ";\n";
  }
}

Expected<DotGraph> lamtm::drawStates(const TypedMachine &M,
                                     const StateGraphOptions &Options,
                                     PictureFormat Format) {
  std::vector<std::string> Paths = statePaths(M.Rules);
  Expected<StateGraph> Graph = graphStates(M.Rules, Paths, Options);
  if (!Graph)
    return Graph.takeError();

  // Past this, dot's search for the best layout takes most of its time.
  constexpr size_t Polished = 400;
  bool Simplifies =
      Graph->elements() > Polished && Format != PictureFormat::Dot;
  if (Simplifies)
    addJunctions(*Graph);

  DotGraph Picture{.Elements = Graph->elements()};
  llvm::raw_string_ostream OS(Picture.Text);
  printTo(OS, R"(digraph states {{
  graph [fontname="{0}", fontsize=13, fontcolor="#1c2128", rankdir={2},
         nodesep=0.3, ranksep=0.4, pad=0.15, labelloc=t, style="rounded,filled",
         fillcolor="#f6f8fa", pencolor="#d1d9e0"];
  node [fontname="{0}", fontsize=13, fontcolor="#1c2128", shape=box,
        style="rounded,filled", fillcolor="#e4effc", color="#1565c0",
        width=0.45, height=0.4, margin="0.14,0.07"];
  edge [fontname="{1}", fontsize=10, fontcolor="#1c2128",
        color="#59636e", arrowsize=0.7];
)",
          PictureFont, SymbolFont, Graph->ReadsAcross ? "LR" : "TB");
  if (Picture.Elements > Polished)
    OS << "  graph [nslimit=1, mclimit=0.3];\n";
  std::vector<StringRef> Frames;
  llvm::transform(Graph->Nodes, std::back_inserter(Frames), frameOf);
  if (Simplifies && Options.AllStates && Options.Phase.empty() &&
      largestFrame(*Graph) <= limits::LaidOutElements) {
    separateFrames(*Graph, Frames);
    Picture.MostElements *= 5;
    OS << "  graph [pack=20, packmode=array_t];\n";
  } else {
    // Or dot ranks each frame apart, and fails on cycles among them.
    OS << "  graph [newrank=true];\n";
  }
  writeStateNodes(M, *Graph, Frames, OS);
  writeStateArrows(*Graph, OS);
  if (!Options.Phase.empty())
    printTo(OS, "  label={};\n",
            headedLabel(describeGroup(M.Rules, Options.Phase, 70)));
  OS << "}\n";
  return Picture;
}
