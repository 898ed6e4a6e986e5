//===- Player.cpp - A page that runs a machine ----------------------------===//
//
// The page is WebPlayer/player.html, with the files that it links to put in
// line and its `{{holes}}` filled. WebPlayer/engine.js describes the data that
// it is given.
//
//===----------------------------------------------------------------------===//

#include "Draw/Player.h"
#include "Draw/LiveDiagram.h"
#include "Draw/Markup.h"
#include "Machine/Measures.h"
#include "Support/EmbeddedFiles.h"
#include "Support/Error.h"
#include "Support/JSON.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

namespace lamtm {
extern const EmbeddedFiles DrawFiles;
} // namespace lamtm

template <typename Range>
static void addValues(JSONWriter &JSON, const Range &Values) {
  for (const auto &Value : Values)
    JSON.value(Value);
}

static void addPair(JSONWriter &JSON, StringRef First, StringRef Second) {
  JSON.array([&] { addValues(JSON, std::array{First, Second}); });
}

static void addNames(JSONWriter &JSON, const Rulebook &Rules) {
  JSON.attributeArray("symbols", [&] {
    for (unsigned Symbol = 0; Symbol != Rules.numSymbols(); ++Symbol)
      JSON.value(toUTF8(Rules.character(Symbol)));
  });
  JSON.attributeArray("states", [&] {
    for (StateID State = 0; State != Rules.numStates(); ++State)
      JSON.value(Rules.name(State));
  });
  JSON.attributeArray("phases", [&] {
    for (const auto &Phase : Rules.PhaseComments)
      addPair(JSON, Phase.first(), Phase.second);
  });
}

/// As `stats` counts them.
static void addSize(JSONWriter &JSON, const Rulebook &Rules) {
  MachineMeasures Size = measure(Rules);
  JSON.attribute("size",
                 fmt::format("{} · {} · {}", countOf(Size.States, "state"),
                             countOf(Size.Symbols, "symbol"),
                             countOf(Size.Quintuples, "quintuple")));
}

static void addRules(JSONWriter &JSON, const TypedMachine &M,
                     const PlayerSetup &Setup) {
  const Rulebook &Rules = M.Rules;
  JSON.attributeArray("complaints", [&] {
    for (StateID State = 0; State != Rules.numStates(); ++State)
      if (M.isComplaint(State))
        JSON.value(State);
  });
  JSON.attribute("givesVerdict", Rules.givesVerdict());
  JSON.attributeArray("accepting", [&] {
    for (StateID State = 0; State != Rules.numStates(); ++State)
      if (Rules.isAccepting(State))
        JSON.value(State);
  });
  JSON.attributeArray("rules", [&] {
    for (StateID State = 0; State != Rules.numStates(); ++State)
      for (const Rule &R : Rules.rules(State))
        addValues(JSON,
                  std::array<unsigned, 6>{
                      State, R.Read, R.Write, unsigned(R.Direction), R.Next,
                      Setup.SpellsTerm && Setup.SpellsTerm(State, R)});
  });
}

static void addStart(JSONWriter &JSON, const Configuration &Config) {
  JSON.attributeArray("cells", [&] { addValues(JSON, Config.Cells); });
  JSON.attribute("firstCell", Config.FirstCell);
  JSON.attribute("head", Config.Head);
  JSON.attribute("state", Config.State);
  JSON.attribute("steps", Config.Steps);
  JSON.attribute("halted", Config.Halted);
}

static void addKey(JSONWriter &JSON, const TapeKey &Key) {
  JSON.attributeArray("keyEntries", [&] {
    for (const TapeKey::Entry &Entry : Key.Entries)
      JSON.object([&] {
        JSON.attribute("cells", Entry.Cells);
        JSON.attribute("name", Entry.Name);
        JSON.attribute("meaning", Entry.Meaning);
      });
  });
  JSON.attributeArray("keyRegions", [&] {
    for (const TapeKey::Region &Region : Key.Regions)
      JSON.object([&] {
        JSON.attribute("name", Region.Name);
        JSON.attribute("meaning", Region.Meaning);
        JSON.attribute("openers", Region.Openers);
        JSON.attribute("optional", Region.IsOptional);
      });
  });
}

static void addSetup(JSONWriter &JSON, const PlayerSetup &Setup) {
  JSON.attribute("source", Setup.Source);
  JSON.attribute("combinators", Setup.Combinators);
  JSON.attribute("design", Setup.Design);
  JSON.attribute("resultType", Setup.ResultType);
  JSON.attributeArray("inputs", [&] {
    if (!Setup.Inputs.empty())
      addValues(JSON, llvm::split(Setup.Inputs, ","));
  });
  JSON.attributeArray("inputDigits", [&] {
    for (ArrayRef<SymbolID> Cells : Setup.InputDigits)
      JSON.array([&] { addValues(JSON, Cells); });
  });
  JSON.attribute("takesInput", Setup.TakesInput);
  JSON.attributeArray("inputPrefix",
                      [&] { addValues(JSON, Setup.InputPrefix); });
  JSON.attribute("inputTape", Setup.InputTape);
}

static void writeMachineData(const TypedMachine &M, const PlayerSetup &Setup,
                             const LiveDiagram &Diagram, raw_ostream &OS) {
  std::string Data;
  llvm::raw_string_ostream DataStream(Data);
  printJSONObject(DataStream, [&](JSONWriter &JSON) {
    addNames(JSON, M.Rules);
    addSize(JSON, M.Rules);
    addRules(JSON, M, Setup);
    JSON.attributeArray("diagrams", [&] { Diagram.write(JSON); });
    JSON.attributeObject("start", [&] { addStart(JSON, M.Config); });
    JSON.attributeArray("annotations", [&] {
      for (const Annotation &A : M.Annotations)
        addPair(JSON, A.Key, A.Value);
    });
    addSetup(JSON, Setup);
    addKey(JSON, Setup.Key);
  });
  // A `<` could end the script element. JSON has one only inside a string.
  llvm::interleave(llvm::split(Data, "<"), OS, "\\u003c");
}

/// Writes the file that \p Line links to in its place, if it is such a line.
static bool inlineLinkedFile(StringRef Line, raw_ostream &OS) {
  StringRef Element = Line.consume_front(R"(<script src=")") ? "script"
                      : Line.consume_front(R"(<link rel="stylesheet" href=")")
                          ? "style"
                          : "";
  if (!Element.empty())
    printTo(OS, "<{0}>\n{1}</{0}>\n", Element,
            *findEmbedded(DrawFiles, Line.split('"').first));
  return !Element.empty();
}

Error lamtm::writePlayer(const TypedMachine &M, const PlayerSetup &Setup,
                         raw_ostream &OS) {
  if (uint64_t(M.Rules.numStates()) * M.Rules.numSymbols() >
      limits::PlayerTable)
    return limitReached("the machine is too large for a page: its states times "
                        "its symbols pass {}",
                        withCommas(limits::PlayerTable));
  // JavaScript counts exactly only so far.
  constexpr int64_t Exact = int64_t(1) << 52;
  if (M.Config.Steps > Exact || std::abs(M.Config.Head) > Exact)
    return limitReached("the run has gone too far for a page to count");

  LiveDiagram Diagram(M);
  if (Error E = Diagram.layOut())
    return E;

  StringRef Page = findEmbedded(DrawFiles, "player.html")->rtrim();
  for (StringRef Line : llvm::split(Page, '\n')) {
    if (inlineLinkedFile(Line, OS))
      continue;
    auto [Before, Rest] = Line.split("{{");
    auto [Hole, After] = Rest.split("}}");
    OS << Before;
    if (Hole == "title")
      OS << xmlText(Setup.Title);
    else if (Hole == "machine")
      writeMachineData(M, Setup, Diagram, OS);
    OS << After << '\n';
  }
  return Error::success();
}
