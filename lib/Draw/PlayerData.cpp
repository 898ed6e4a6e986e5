//===- PlayerData.cpp - What the player is told of a machine --------------===//

#include "Draw/PlayerData.h"
#include "Draw/LiveDiagram.h"
#include "Machine/Measures.h"
#include "Support/Error.h"
#include "Support/JSON.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

template <typename Range>
static void addValues(JSONWriter &JSON, const Range &Values) {
  for (const auto &Value : Values)
    JSON.value(Value);
}

template <typename Range>
static void addList(JSONWriter &JSON, const Range &Values) {
  JSON.array([&] { addValues(JSON, Values); });
}

static void addSymbols(JSONWriter &JSON, const Rulebook &Rules) {
  JSON.attributeArray("symbols", [&] {
    for (unsigned Symbol = 0; Symbol != Rules.numSymbols(); ++Symbol)
      JSON.value(toUTF8(Rules.character(Symbol)));
  });
}

/// \p Terms may be null.
static void addRulebook(JSONWriter &JSON, const Rulebook &Rules,
                        const TermsOnTape *Terms) {
  addSymbols(JSON, Rules);
  JSON.attributeArray("states", [&] {
    for (StateID State = 0; State != Rules.numStates(); ++State)
      JSON.value(Rules.name(State));
  });
  JSON.attributeArray("phases", [&] {
    for (const auto &Phase : Rules.PhaseComments)
      addList(JSON, std::array<StringRef, 2>{Phase.first(), Phase.second});
  });
  JSON.attributeArray("rules", [&] {
    for (StateID State = 0; State != Rules.numStates(); ++State)
      for (const Rule &R : Rules.rules(State))
        addValues(JSON,
                  std::array<unsigned, 6>{
                      State, R.Read, R.Write, unsigned(R.Direction), R.Next,
                      Terms && Terms->spellsTerm(Rules, State, R)});
  });
}

static void addEndings(JSONWriter &JSON, const TypedMachine &M) {
  auto AddStates = [&](StringRef Key, auto Holds) {
    JSON.attributeArray(Key, [&] {
      for (StateID State = 0; State != M.Rules.numStates(); ++State)
        if (Holds(State))
          JSON.value(State);
    });
  };
  JSON.attribute("givesVerdict", M.Rules.givesVerdict());
  AddStates("complaints", [&](StateID S) { return M.isComplaint(S); });
  AddStates("successes",
            [&](StateID S) { return endingIn(M, S) == Ending::Success; });
  AddStates("failures",
            [&](StateID S) { return endingIn(M, S) == Ending::Failure; });
}

/// An ordinary machine is counted as by `stats`.
static std::string sizeOf(const Rulebook &Rules, const VariantMachine *Tapes) {
  if (!Tapes) {
    MachineMeasures Size = measure(Rules);
    return fmt::format("{} · {} · {}", countOf(Size.States, "state"),
                       countOf(Size.Symbols, "symbol"),
                       countOf(Size.Quintuples, "quintuple"));
  }
  size_t NumRules = 0;
  for (const std::vector<VariantRule> &OfState : Tapes->Rules)
    NumRules += OfState.size();
  return fmt::format("{} · {} · {}", countOf(Tapes->numTapes(), "tape"),
                     countOf(Rules.numStates(), "state"),
                     countOf(NumRules, "rule"));
}

static void addStart(JSONWriter &JSON, const Configuration &Config) {
  JSON.attributeArray("cells", [&] { addValues(JSON, Config.Cells); });
  JSON.attribute("firstCell", Config.FirstCell);
  JSON.attribute("head", Config.Head);
  JSON.attribute("state", Config.State);
  JSON.attribute("steps", Config.Steps);
  JSON.attribute("halted", Config.Halted);
}

static void addBlocks(JSONWriter &JSON, const TypedMachine &M,
                      const std::optional<TypedMachine> &Original) {
  const Lowering &Code = *M.lowering();
  const Rulebook &Own = Original ? Original->Rules : Code.symbols();
  addRulebook(JSON, Own, Original ? Original->terms() : nullptr);
  JSON.attribute("state", Original ? int64_t(Original->Config.State) : -1);
  JSON.attributeArray("cells", [&] {
    for (unsigned Symbol = 0; Symbol != Own.numSymbols(); ++Symbol) {
      // A symbol that no run can meet has no block.
      std::string Block;
      consumeError(Code.spell(toUTF8(Own.character(Symbol))).moveInto(Block));
      JSON.value(Block);
    }
  });
}

static void addAction(JSONWriter &JSON, const TapeAction &Action,
                      unsigned NumSymbols) {
  JSON.attributeArray("reads", [&] {
    for (unsigned Symbol = 0; Symbol != NumSymbols; ++Symbol)
      if (Action.Reads[Symbol])
        JSON.value(Symbol);
  });
  JSON.attribute("write", Action.Write ? int(*Action.Write) : -1);
  JSON.attribute("move", unsigned(Action.Direction));
}

static void addTapes(JSONWriter &JSON, const VariantMachine &M) {
  JSON.attributeArray("inputs", [&] {
    for (const std::vector<SymbolID> &Cells : M.Inputs)
      addList(JSON, Cells);
  });
  auto AddRule = [&](const VariantRule &R) {
    JSON.attribute("next", R.Next);
    JSON.attributeArray("actions", [&] {
      for (const TapeAction &Action : R.Actions)
        JSON.object([&] { addAction(JSON, Action, M.Names.numSymbols()); });
    });
  };
  JSON.attributeArray("rows", [&] {
    for (std::vector<VariantRule> Rules : M.Rules) {
      llvm::stable_sort(Rules, [](const VariantRule &A, const VariantRule &B) {
        return A.Rank < B.Rank;
      });
      JSON.array([&] {
        for (const VariantRule &R : Rules)
          JSON.object([&] { AddRule(R); });
      });
    }
  });
}

/// The length of the text from \p Begin to \p End, as JavaScript counts it.
static size_t codeUnits(const char *Begin, const char *End) {
  size_t Units = 0;
  for (StringRef Text(Begin, End - Begin); !Text.empty();)
    Units += takeCharacter(Text) > 0xFFFF ? 2 : 1;
  return Units;
}

static void addDefinition(JSONWriter &JSON, const Passage &Written) {
  StringRef Text = Written.text();
  Place Start = Written.File.placeOf(Text);
  JSON.attribute("name", Written.Name);
  JSON.attribute("file", Start.File);
  JSON.attribute("line", Start.Line);
  JSON.attribute("begin", codeUnits(Written.File.text().begin(), Text.begin()));
  JSON.attribute("text", Text);
}

static void addKeyEntry(JSONWriter &JSON, const TapeKey::Entry &Entry,
                        const std::optional<Origins> &Definitions) {
  std::optional<Origins::Origin> From =
      Definitions ? Definitions->of(Entry) : std::nullopt;
  JSON.attribute("cells", Entry.Cells);
  JSON.attribute("name", Entry.Name);
  JSON.attribute("meaning", From ? From->Rule : Entry.Meaning);
  if (!From)
    return;
  const char *Start = Definitions->passages()[From->Passage]->text().begin();
  JSON.attributeObject("origin", [&] {
    JSON.attribute("definition", From->Passage);
    JSON.attribute("begin", codeUnits(Start, From->Text.begin()));
    JSON.attribute("end", codeUnits(Start, From->Text.end()));
  });
}

static void addKey(JSONWriter &JSON, const PlayerSetup &Setup) {
  JSON.attributeArray("definitions", [&] {
    if (Setup.Definitions)
      for (const Passage *Written : Setup.Definitions->passages())
        JSON.object([&] { addDefinition(JSON, *Written); });
  });
  JSON.attributeArray("keyEntries", [&] {
    for (const TapeKey::Entry &Entry : Setup.Key.Entries)
      JSON.object([&] { addKeyEntry(JSON, Entry, Setup.Definitions); });
  });
  JSON.attributeArray("keyRegions", [&] {
    for (const TapeKey::Region &Region : Setup.Key.Regions)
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
      addList(JSON, Cells);
  });
  JSON.attribute("takesInput", Setup.TakesInput);
  JSON.attributeArray("inputPrefix",
                      [&] { addValues(JSON, Setup.InputPrefix); });
  JSON.attribute("inputTape", Setup.InputTape);
}

static Error checkFitsPlayer(const Machine &M) {
  if (uint64_t(M.Rules.numStates()) * M.Rules.numSymbols() >
      limits::PlayerTable)
    return limitReached("the machine is too large for a page: its states times "
                        "its symbols pass {}",
                        withCommas(limits::PlayerTable));
  // JavaScript counts exactly only so far.
  constexpr int64_t Exact = int64_t(1) << 52;
  if (M.Config.Steps > Exact || std::abs(M.Config.Head) > Exact)
    return limitReached("the run has gone too far for a page to count");
  return Error::success();
}

Error lamtm::writeMachineData(const TypedMachine &M, const PlayerSetup &Setup,
                              raw_ostream &OS) {
  if (Error E = checkFitsPlayer(M))
    return E;
  LiveDiagram Diagram(M, Setup.Tapes);
  if (Setup.LaysOut)
    if (Error E = Diagram.layOut())
      return E;

  printJSONObject(OS, [&](JSONWriter &JSON) {
    addRulebook(JSON, M.Rules, Setup.Design.empty() ? nullptr : M.terms());
    JSON.attribute("size", sizeOf(M.Rules, Setup.Tapes));
    addEndings(JSON, M);
    JSON.attributeArray("diagrams", [&] { Diagram.write(JSON); });
    JSON.attribute("startState", M.Rules.Start);
    JSON.attributeObject("start", [&] { addStart(JSON, M.Config); });
    if (M.lowering())
      JSON.attributeObject("blocks",
                           [&] { addBlocks(JSON, M, Setup.Original); });
    if (Setup.Tapes)
      JSON.attributeObject("tapes", [&] { addTapes(JSON, *Setup.Tapes); });
    JSON.attributeArray("annotations", [&] {
      for (const Annotation &A : M.Annotations)
        addList(JSON, std::array<StringRef, 2>{A.Key, A.Value});
    });
    addSetup(JSON, Setup);
    addKey(JSON, Setup);
  });
  return Error::success();
}
