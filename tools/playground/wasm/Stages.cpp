//===- Stages.cpp - A program on its way to a machine ---------------------===//

#include "Stages.h"
#include "Draw/Origins.h"
#include "Formats/Quintuples.h"
#include "Machine/Measures.h"
#include "Page.h"
#include "Syntax/LambdaPrinter.h"
#include "Syntax/Values.h"
#include "Term/Measures.h"
#include "Term/Traversal.h"

using namespace lamtm;

/// Of one term, and of the definitions listed.
static constexpr size_t LongestText = 50'000, MostDefinitions = 2'000;

/// The references that \p Program needs, the nearest to it last.
static std::vector<Term> definitionsOf(Term Program) {
  std::vector<Term> Found;
  TermSet Seen;
  auto Collect = [&](Term Root) {
    postOrder(
        Root, [&](Term T) { return !Seen.insert(T); },
        [&](Term T) {
          if (T->isReference() && Found.size() < MostDefinitions)
            Found.push_back(T);
        });
  };
  Collect(Program);
  for (size_t Done = 0; Done != Found.size();)
    Collect(Found[Done++]->definition().Body);
  std::reverse(Found.begin(), Found.end());
  return Found;
}

static void addRow(JSONWriter &JSON, StringRef Name, StringRef Text) {
  JSON.object([&] {
    JSON.attribute("name", Name);
    JSON.attribute("text", Text);
  });
}

static std::string lambdaText(Term T, size_t MaxBytes) {
  if (T->isCombinatory())
    return showTerm(T, MaxBytes);
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  printLambda(T, OS, {LambdaStyle::Source, MaxBytes});
  return Text;
}

static void showLambdaTerm(const Compiler &C, Term Program) {
  tellPage("lambda", [&](JSONWriter &JSON) {
    JSON.attribute("bits", blcBits(bindDefinitions(C.context(), Program)));
    JSON.attributeArray("rows", [&] {
      for (Term Named : definitionsOf(Program))
        addRow(JSON, Named->name(),
               lambdaText(Named->definition().Body, LongestText / 20));
      addRow(JSON, "", lambdaText(Program, LongestText));
    });
  });
}

/// Abstracting each definition alone repeats the work on those that it uses,
/// so this is only for a program of modest size.
static void addDefinitions(JSONWriter &JSON, const Compiler &C, Term Program) {
  for (Term Named : definitionsOf(Program)) {
    Term Alone = nullptr;
    if (!llvm::errorToBool(C.toCombinators(Named).moveInto(Alone)))
      addRow(JSON, Named->name(), showTerm(Alone, LongestText));
  }
}

static void showCombinators(const Compiler &C, Term Program) {
  Term Abstracted = nullptr;
  // Compiling says what is wrong.
  if (llvm::errorToBool(C.toCombinators(Program).moveInto(Abstracted)))
    return;
  constexpr uint64_t ModestLeaves = 5'000;
  tellPage("combinators", [&](JSONWriter &JSON) {
    JSON.attribute("leaves", Abstracted->leaves());
    JSON.attributeArray("rows", [&] {
      if (Abstracted->leaves() <= ModestLeaves && !C.options().Shrink)
        addDefinitions(JSON, C, Program);
      addRow(JSON, "", showTerm(Abstracted, LongestText));
    });
  });
}

void lamtm::showProgram(const Compiler &C, Term Program) {
  showLambdaTerm(C, Program);
  StringRef Name = C.machineName(Program);
  tellPage("target", [&](JSONWriter &JSON) { JSON.attribute("name", Name); });
  // The others lift the λ-term, or hold it as it is.
  if (Name == "linked" || C.target(Program).IsUniversal)
    showCombinators(C, Program);
}

namespace {
/// Keeps only the start of what is written.
class StartOfText : public raw_ostream {
public:
  StartOfText() { SetBuffered(); }
  ~StartOfText() override { flush(); }

  StringRef text() {
    flush();
    return Text;
  }
  bool isWhole() { return tell() == text().size(); }

private:
  static constexpr size_t Longest = 1'500'000;

  void write_impl(const char *Bytes, size_t Size) override {
    Text.append(Bytes, std::min(Size, Longest - Text.size()));
    Written += Size;
  }
  uint64_t current_pos() const override { return Written; }

  std::string Text;
  uint64_t Written = 0;
};
} // namespace

/// What each code on the tape means, and which definition it was lifted from.
static void addCodes(JSONWriter &JSON, const TypedMachine &M,
                     const PlayerRequest &From) {
  if (!From.Program)
    return;
  Origins Lifted(From.C->context(), From.Program,
                 *From.Loading->Reading.Places);
  for (const TapeKey::Entry &Entry : M.reader().key(M).Entries)
    JSON.object([&] {
      std::optional<Origins::Origin> Origin = Lifted.of(Entry);
      JSON.attribute("cells", Entry.Cells);
      JSON.attribute("name", StringRef(Entry.Name).ltrim('@'));
      JSON.attribute("meaning", Origin ? Origin->Rule : Entry.Meaning);
      if (Origin)
        JSON.attribute("definition", Lifted.passages()[Origin->Passage]->Name);
    });
}

static void showRules(const TypedMachine &M, const PlayerRequest &From) {
  Configuration Start = M.Config;
  Start.trim();
  uint64_t Cells = Start.Cells.size();
  Start.Cells.resize(std::min<uint64_t>(Cells, LongestText));
  StartOfText Quintuples;
  llvm::consumeError(writeCheckpoint(M, M.Config, Quintuples));
  MachineMeasures Size = measure(M.Rules);
  auto Write = [&](JSONWriter &JSON) {
    JSON.attribute("tape", tapeText(M.Rules, Start));
    JSON.attribute("cells", Cells);
    JSON.attribute("states", Size.States);
    JSON.attribute("symbols", Size.Symbols);
    JSON.attribute("quintuples", Size.Quintuples);
    JSON.attribute("isWhole", Quintuples.isWhole());
    JSON.attribute("isFilter", M.io().has_value());
    JSON.attributeArray("codes", [&] { addCodes(JSON, M, From); });
  };
  tellPage("machine", Write, Quintuples.text());
}

Error lamtm::showMachine(const TypedMachine &M, const PlayerRequest &From) {
  showRules(M, From);
  // The page would freeze in reading more.
  constexpr size_t LongestData = 40'000'000;
  std::string Data;
  llvm::raw_string_ostream OS(Data);
  if (Error E = writePlayerData(M, From, OS))
    return E;
  if (Data.size() > LongestData)
    return limitReached("the machine is too large to draw");
  tellPage(
      "player", [](JSONWriter &) {}, Data);
  return Error::success();
}
