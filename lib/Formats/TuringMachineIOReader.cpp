//===- TuringMachineIOReader.cpp - Reading turingmachine.io ---------------===//
//
// The site's editor holds a YAML map of `input`, `blank`, `start state`,
// `synonyms` and `table`. Its files wrap that text in another map, as the value
// of `source code`. Both are read.
//
//===----------------------------------------------------------------------===//

#include "Formats/Codecs.h"
#include "Formats/Cursor.h"
#include "Formats/Importer.h"
#include "Formats/Yaml.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

bool lamtm::looksLikeTuringMachineIO(StringRef Text) {
  return hasLineWithKey(Text, "start state") ||
         hasLineWithKey(Text, "source code");
}

namespace {
class SpecReader {
public:
  SpecReader(Importer &In, const YamlNode &Spec) : In(In), Spec(Spec) {}

  void read();

private:
  using NamedNodes = StringMap<YamlNode::Entry>;

  NamedNodes index(const YamlNode *Map, StringRef Noun);
  const YamlNode *require(StringRef Key);
  bool expectScalar(const YamlNode &Node, StringRef What);
  std::optional<StringRef> findState(const YamlNode &State);

  void readInputList(const YamlNode &List);
  void readInput(const YamlNode &Input);
  void readState(const YamlNode &Name, const YamlNode &Rules);
  std::string readKey(const YamlNode &Key);
  bool readInstruction(const YamlNode &Written, DraftRule &R);
  bool readField(const YamlNode &Key, const YamlNode &Value, DraftRule &R);

  Importer &In;
  const YamlNode &Spec;
  NamedNodes States, Synonyms;
  /// The states' names as they are written, by what the site makes of them.
  StringMap<StringRef> StatesOnSite;
};
} // namespace

bool SpecReader::expectScalar(const YamlNode &Node, StringRef What) {
  if (!Node.isScalar())
    In.error(Node.Where, "expected {}; put punctuation in quotes", What);
  return Node.isScalar();
}

SpecReader::NamedNodes SpecReader::index(const YamlNode *Map, StringRef Noun) {
  NamedNodes Index;
  if (!Map || Map->isNull())
    return Index;
  if (!Map->isMap()) {
    In.error(Map->Where, "expected lines of the form '{}: ...'", Noun);
    return Index;
  }
  for (const YamlNode::Entry &Entry : Map->Entries) {
    const YamlNode &Name = *Entry.first;
    if (!expectScalar(Name, "a name"))
      continue;
    if (auto [First, IsNew] = Index.try_emplace(Name.Text, Entry); !IsNew)
      In.conflict(Name.Where, First->second.first->Where,
                  fmt::format("the {} '{}' is given twice", Noun, Name.Text));
  }
  return Index;
}

const YamlNode *SpecReader::require(StringRef Key) {
  const YamlNode *Value = Spec.find(Key);
  if (Value && Value->Form != YamlNode::Kind::Empty)
    return Value;
  In.error((Value ? Value : &Spec)->Where,
           "a turingmachine.io machine needs a value for '{}'", Key);
  return nullptr;
}

/// On the site `01` and `1` are the same state.
std::optional<StringRef> SpecReader::findState(const YamlNode &State) {
  if (!expectScalar(State, "a state"))
    return std::nullopt;
  if (States.count(State.Text))
    return State.Text;
  if (std::optional<std::string> OnSite = State.siteText())
    if (auto Same = StatesOnSite.find(*OnSite); Same != StatesOnSite.end())
      return Same->second;
  std::vector<StringRef> Names(States.keys().begin(), States.keys().end());
  llvm::sort(Names);
  In.error(State.Where, "the state '{}' is not in the table{}", State.Text,
           didYouMean(State.Text, Names));
  return std::nullopt;
}

/// On the site `01` is the symbol 1.
static std::string symbolText(const YamlNode &Symbol) {
  std::optional<std::string> OnSite = Symbol.siteText();
  return OnSite && OnSite->size() == 1 ? *OnSite : Symbol.Text.str();
}

// field ::= 'write:' symbol | ('L' | 'R') (':' state?)?
bool SpecReader::readField(const YamlNode &Key, const YamlNode &Value,
                           DraftRule &R) {
  if (Key.Text == "write" && R.Write == AnySymbol) {
    if (!expectScalar(Value, "a symbol to write"))
      return false;
    R.Write = In.symbol(symbolText(Value), Value.Where).value_or(AnySymbol);
    return R.Write != AnySymbol;
  }
  std::optional<Move> Direction = findMove(Key.Text, "LR");
  if (!Direction || R.Direction != Move::Stay) {
    In.error(Key.Where, "an instruction has one move, L or R, and at most one "
                        "'write'");
    return false;
  }
  R.Direction = *Direction;
  if (Value.isNull())
    return true;
  std::optional<StringRef> Next = findState(Value);
  if (Next)
    R.Next = In.state(*Next);
  return Next.has_value();
}

// instruction ::= 'L' | 'R' | synonym | '{' field (',' field)? '}'
bool SpecReader::readInstruction(const YamlNode &Written, DraftRule &R) {
  const YamlNode *Node = &Written;
  if (Node->Text != "L" && Node->Text != "R" && Synonyms.count(Node->Text))
    Node = Synonyms[Node->Text].second;
  R.Next = R.State;
  R.Write = AnySymbol;
  R.Direction = findMove(Node->Text, "LR").value_or(Move::Stay);
  if (Node->isMap())
    for (const auto &[Key, Value] : Node->Entries)
      if (!readField(*Key, *Value, R))
        return false;
  if (R.Direction == Move::Stay)
    In.error(Node->Where, "expected L, R, a synonym, or an instruction with a "
                          "move, such as {{write: 1, R: next}}");
  return R.Direction != Move::Stay;
}

/// The site joins a list's items with commas, and splits every key again.
std::string SpecReader::readKey(const YamlNode &Key) {
  SmallVector<std::string> Items;
  auto Add = [&](const YamlNode &Item, StringRef What) {
    if (!expectScalar(Item, What))
      return;
    if (Item.isNull() && Item.Text == "~")
      In.warning(Item.Where, "~ is taken as a symbol, but turingmachine.io "
                             "reads it as null, and never applies this rule "
                             "to it; put it in quotes");
    Items.push_back(symbolText(Item));
  };
  if (!Key.isList())
    Add(Key, "a symbol or a list of them");
  else
    for (const YamlNode::Entry &Item : Key.Entries)
      Add(*Item.second, "a symbol");
  return llvm::join(Items, ",");
}

/// Two empty parts in a row are what is left of the symbol `,`.
static SmallVector<StringRef> symbolsOfKey(StringRef Key) {
  SmallVector<StringRef> Parts, Symbols;
  Key.split(Parts, ',');
  for (StringRef Part : Parts)
    if (Part.empty() && !Symbols.empty() && Symbols.back().empty())
      Symbols.back() = ",";
    else
      Symbols.push_back(Part);
  return Symbols;
}

void SpecReader::readState(const YamlNode &Name, const YamlNode &Rules) {
  DraftRule R{.State = In.state(Name.Text)};
  if (Rules.isNull() || (Rules.isList() && Rules.Entries.empty()))
    return;
  if (!Rules.isMap())
    return In.error(Rules.Where, "expected the state's rules, each of the form "
                                 "'symbol: instruction'");
  StringMap<StringRef> Keys;
  unsigned Rank = Rules.Entries.size();
  for (const auto &[Key, Instruction] : Rules.Entries) {
    std::string Joined = readKey(*Key);
    if (auto [First, IsNew] = Keys.try_emplace(Joined, Key->Where); !IsNew)
      In.conflict(Key->Where, First->second,
                  fmt::format("two rules conflict for state '{}' reading '{}'; "
                              "this format has no nondeterministic machines",
                              Name.Text, Joined));
    if (In.gaveUp() || !readInstruction(*Instruction, R))
      continue;
    // Where lists overlap the later key wins, and JavaScript puts digits first.
    bool IsDigit = Joined.size() == 1 && llvm::isDigit(Joined[0]);
    R.Rank = IsDigit ? Rules.Entries.size() : --Rank;
    R.Where = Key->Where.data();
    for (StringRef Symbol : symbolsOfKey(Joined)) {
      R.Read = onlyCharacter(Symbol).value_or(AnySymbol);
      if (R.Read != AnySymbol)
        In.addRule(R);
      else if (!In.failed())
        In.warning(Key->Where, "'{}' is not one character, so it never matches",
                   Symbol);
    }
  }
}

/// The site makes text of a list as JavaScript does, with commas.
void SpecReader::readInputList(const YamlNode &List) {
  std::vector<std::string> Items;
  for (const auto &[Key, Item] : List.Entries)
    if (Item->isNull())
      Items.emplace_back();
    else if (expectScalar(*Item, "a part of the input"))
      Items.push_back(Item->siteText().value_or(Item->Text.str()));
  In.Setup.Tape = llvm::join(Items, ",");
  if (Items.size() > 1)
    In.warning(List.Where,
               "as on turingmachine.io, the commas of this list are on the "
               "tape too; without them, write input: '{}'",
               abridge(llvm::join(Items, ""), 60));
}

void SpecReader::readInput(const YamlNode &Input) {
  if (Input.isList())
    return readInputList(Input);
  if (Input.isNull() || !expectScalar(Input, "the input as text"))
    return;
  In.Setup.Tape = Input.Text;
  // The site takes the number 0 for no input.
  if (Input.siteText() != Input.Text.str() ||
      (Input.Form == YamlNode::Kind::Plain && Input.Text == "0"))
    In.warning(Input.Where, "the input is taken as it is written, but "
                            "turingmachine.io would change it as a number; put "
                            "it in quotes");
}

void SpecReader::read() {
  static constexpr StringRef Settings[] = {"input",    "blank", "start state",
                                           "synonyms", "table", "name"};
  index(&Spec, "setting");
  if (In.failed())
    return;
  for (const auto &[Key, Value] : Spec.Entries)
    if (!llvm::is_contained(Settings, Key->Text))
      In.warning(Key->Where, "unknown setting '{}' has no effect{}", Key->Text,
                 didYouMean(Key->Text, Settings));
  if (const YamlNode *Input = Spec.find("input"))
    readInput(*Input);
  if (const YamlNode *Blank = require("blank"))
    if (expectScalar(*Blank, "the blank symbol"))
      In.Setup.Blank = In.symbol(symbolText(*Blank), Blank->Where);

  const YamlNode *Start = require("start state"), *Table = require("table");
  States = index(Table, "state");
  Synonyms = index(Spec.find("synonyms"), "synonym");
  if (States.empty() && In.failed())
    return;
  for (const YamlNode::Entry &State : Table->Entries)
    if (std::optional<std::string> OnSite = State.first->siteText())
      StatesOnSite.try_emplace(*OnSite, State.first->Text);
  if (Start)
    In.Setup.Start = findState(*Start);
  for (const auto &[Name, Rules] : Table->Entries)
    if (!In.gaveUp())
      readState(*Name, *Rules);
}

/// Has \p In go on with the text of \p Source.
static void enterSourceCode(Importer &In, const YamlNode &Source) {
  if (!Source.isScalar())
    return In.error(Source.Where, "expected the machine as text, after "
                                  "'source code: |'");
  // The lines of a literal block can be parsed where they stand, indented, and
  // then messages have the file's own line numbers.
  if (StringRef Lines = Source.Where; Source.Form == YamlNode::Kind::Block) {
    takeLine(Lines);
    return In.enter(In.file().slice(Lines));
  }
  Expected<SourceFile> Inner = SourceFile::fromBytes(
      In.file().name().str() + " (source code)", Source.Text);
  if (!Inner)
    return In.error(Source.Where, "{}", toString(Inner.takeError()));
  In.enter(std::move(*Inner));
}

void lamtm::readTuringMachineIO(Importer &In) {
  llvm::BumpPtrAllocator Arena;
  const YamlNode *Root = parseYaml(In, Arena);
  if (const YamlNode *Source = Root ? Root->find("source code") : nullptr) {
    if (const YamlNode *Title = Root->find("name"))
      In.setTitle(Title->Text);
    enterSourceCode(In, *Source);
    Arena.Reset();
    Root = In.failed() ? nullptr : parseYaml(In, Arena);
  }
  if (!Root)
    return;
  readDirectivesInComments(In, "#");
  SpecReader(In, *Root).read();
}
