//===- JflapReader.cpp - Reading JFLAP's .jff files -----------------------===//
//
// A state is a <state>, or a <block> whose <tag> names an element with the
// block's inner machine, which is empty for a plain state.
//
// Entering a building block enters the start of its machine, and the block's
// own transitions apply wherever none of that machine's do. So each use of a
// block gets its own copy of the inner states, named like `copy.q0`, and each
// of those gets the block's transitions at a later rank.
//
//===----------------------------------------------------------------------===//

#include "Formats/Codecs.h"
#include "Formats/Cursor.h"
#include "Formats/JflapVariables.h"
#include "Support/Text.h"
#include <pugixml.hpp>

using namespace lamtm;

bool lamtm::looksLikeJflap(StringRef Text) {
  return Text.ltrim().take_front() == "<" && Text.contains("<structure");
}

namespace {
/// One tape's part of a transition.
struct JflapAction {
  /// AnySymbol stands for all but Except.
  SmallVector<char32_t, 1> Reads;
  char32_t Except = AnySymbol;
  std::optional<char32_t> Variable;
  char32_t Write;
  Move Direction;

  /// The rule that leaves out more is the more particular, and wins.
  unsigned rank(char32_t Read) const {
    return Read != AnySymbol ? 0 : Except != AnySymbol ? 1 : 2;
  }
};

class JflapParser {
public:
  explicit JflapParser(Importer &In) : In(In) {}

  void parseFile();

private:
  /// A state or a block, as plain states.
  struct Flattened {
    DraftState Entry;
    std::vector<DraftState> Members;
    pugi::xml_node Node;
  };
  using StatesByID = StringMap<Flattened>;

  bool parseKind(pugi::xml_node Structure);
  void findInnerMachines(pugi::xml_node Structure);
  std::optional<Flattened> parseAutomaton(pugi::xml_node Automaton,
                                          StringRef Prefix);
  Flattened parseState(pugi::xml_node Node, std::string Name);
  void parseTransition(pugi::xml_node Transition, const StatesByID &States);
  const Flattened *parseEnd(pugi::xml_node Transition, const char *End,
                            const StatesByID &States);
  pugi::xml_node partFor(pugi::xml_node Transition, const char *Part,
                         unsigned Tape);
  std::optional<JflapAction> parseAction(pugi::xml_node Transition,
                                         unsigned Tape);
  void parseRead(pugi::xml_node Read, JflapAction &Action);
  void parseExclusion(StringRef Text, pugi::xml_node Read, JflapAction &Action);
  std::optional<char32_t> parseSymbol(StringRef Text, pugi::xml_node Node);
  StringRef textOf(pugi::xml_node Node);
  StringRef where(pugi::xml_node Node) const;

  bool overlap(pugi::xml_node One, pugi::xml_node Other);
  void warnOfDifferences(pugi::xml_node Automaton);

  bool isInBlock() const { return OpenMachines.size() > 1; }

  Importer &In;
  /// By the name of their element.
  StringMap<pugi::xml_node> InnerMachines;
  std::vector<pugi::xml_node> OpenMachines;
  /// The transitions so far inside blocks, which is the next one's rank.
  unsigned InnerTransitions = 0;
  std::vector<JflapRule> Rules;
  bool HasBlocks = false;
};
} // namespace

/// The name in an element's opening tag.
StringRef JflapParser::where(pugi::xml_node Node) const {
  return In.text().substr(std::max<ptrdiff_t>(Node.offset_debug(), 0),
                          StringRef(Node.name()).size());
}

StringRef JflapParser::textOf(pugi::xml_node Node) {
  pugi::xml_node Text = Node.first_child();
  if (Text && (Text.type() != pugi::node_pcdata || Text.next_sibling()))
    In.error(where(Node), "expected plain text in <{}>", Node.name());
  return Text.value();
}

std::optional<char32_t> JflapParser::parseSymbol(StringRef Text,
                                                 pugi::xml_node Node) {
  return Text.empty() ? JflapBlank : In.symbol(Text, where(Node));
}

void JflapParser::parseExclusion(StringRef Text, pugi::xml_node Read,
                                 JflapAction &Action) {
  StringRef Rest = Text;
  Action.Reads = {AnySymbol};
  Action.Except = Rest.empty() ? JflapBlank : takeCharacter(Rest);
  if (Text.contains('}'))
    In.error(where(Read), "a variable cannot go with '!'");
  else if (!Rest.empty())
    In.warning(where(Read),
               "as in JFLAP, '!{}' leaves out only {}; give the other symbols "
               "transitions of their own",
               Text, describeCharacter(Action.Except));
  else if (In.NumTapes > 1)
    In.warning(where(Read), "'!' is read as 'any other symbol', but JFLAP "
                            "knows that only on a machine with one tape");
}

// read ::= one | '!' symbol | one (',' one)* '}' variable
// one ::= symbol | '~'
void JflapParser::parseRead(pugi::xml_node Read, JflapAction &Action) {
  StringRef Text = textOf(Read);
  if (Text.consume_front("!"))
    return parseExclusion(Text, Read, Action);
  // A space beside a symbol is padding, but a space alone is a symbol.
  auto Unpadded = [](StringRef S) { return S.trim().empty() ? S : S.trim(); };
  SmallVector<StringRef> Symbols = {Text};
  if (auto [List, Name] = Text.split('}'); !Name.empty()) {
    if (In.NumTapes > 1)
      return In.error(where(Read), "JFLAP has variables only on a machine "
                                   "with one tape");
    Symbols.clear();
    for (StringRef Symbol : llvm::split(List, ','))
      Symbols.push_back(Unpadded(Symbol));
    Action.Variable = parseSymbol(Unpadded(Name), Read);
  }
  for (StringRef Symbol : Symbols)
    if (std::optional<char32_t> C =
            Symbol == "~" ? AnySymbol : parseSymbol(Symbol, Read))
      Action.Reads.push_back(*C);
}

/// The element called \p Part that is for \p Tape, or a null one.
pugi::xml_node JflapParser::partFor(pugi::xml_node Transition, const char *Part,
                                    unsigned Tape) {
  for (pugi::xml_node Node : Transition.children(Part))
    if (Node.attribute("tape").as_uint(1) == Tape)
      return Node;
  return {};
}

// action ::= <read>? <write>? <move>?
std::optional<JflapAction> JflapParser::parseAction(pugi::xml_node Transition,
                                                    unsigned Tape) {
  pugi::xml_node WriteNode = partFor(Transition, "write", Tape);
  pugi::xml_node MoveNode = partFor(Transition, "move", Tape);
  StringRef WriteText = textOf(WriteNode), MoveText = textOf(MoveNode).trim();
  // A transition between blocks only tests the symbol.
  if (Transition.attribute("block").as_bool()) {
    WriteText = "~";
    MoveText = "S";
  }
  std::optional<char32_t> Write =
      WriteText == "~" ? AnySymbol : parseSymbol(WriteText, WriteNode);
  std::optional<Move> Direction =
      MoveText.empty() ? Move::Right : findMove(MoveText, JflapMoves);
  if (!Direction)
    In.error(where(MoveNode), "expected a move: L, R or S (stay)");
  if (!Write || !Direction)
    return std::nullopt;
  JflapAction Action{.Write = *Write, .Direction = *Direction};
  parseRead(partFor(Transition, "read", Tape), Action);
  if (Action.Reads.empty())
    return std::nullopt;
  return Action;
}

const JflapParser::Flattened *JflapParser::parseEnd(pugi::xml_node Transition,
                                                    const char *End,
                                                    const StatesByID &States) {
  pugi::xml_node Node = Transition.child(End);
  StringRef ID = textOf(Node).trim();
  if (auto State = States.find(ID); State != States.end())
    return &State->second;
  if (Node)
    In.error(where(Node), "no state has the id '{}'", ID);
  else
    In.error(where(Transition), "this transition has no <{}>", End);
  return nullptr;
}

// transition ::= <from> <to> action+
void JflapParser::parseTransition(pugi::xml_node Transition,
                                  const StatesByID &States) {
  for (pugi::xml_node Part : Transition)
    if (Part.attribute("tape").as_uint(1) - 1 >= In.NumTapes)
      return In.error(where(Part), "there is no tape '{}'; the machine has {}",
                      Part.attribute("tape").value(),
                      countOf(In.NumTapes, "tape"));
  const Flattened *From = parseEnd(Transition, "from", States);
  const Flattened *To = parseEnd(Transition, "to", States);
  std::optional<JflapAction> First = parseAction(Transition, 1);
  if (!From || !To || !First)
    return;
  JflapRule R{.Variable = First->Variable};
  unsigned OthersRank = 0;
  for (unsigned Tape = 2; Tape <= In.NumTapes; ++Tape) {
    std::optional<JflapAction> A = parseAction(Transition, Tape);
    if (!A)
      return;
    R.Others.push_back({A->Reads.front(), A->Write, A->Direction, A->Except});
    OthersRank += A->rank(A->Reads.front());
  }
  // Inside a block JFLAP sees no choices, but takes the first that fits.
  unsigned Rank = isInBlock() ? InnerTransitions++ : InnerTransitions;
  for (DraftState State : From->Members)
    for (char32_t Read : First->Reads) {
      if (Rules.size() == limits::Quintuples)
        return In.exceedLimit(limits::Quintuples, "quintuples");
      R.Plain = {where(Transition).data(),
                 State,
                 Read,
                 To->Entry,
                 First->Write,
                 First->Direction,
                 Rank + (isInBlock() ? 0 : First->rank(Read) + OthersRank),
                 First->Except};
      Rules.push_back(R);
    }
}

// state ::= id name? <tag>? <initial>? <final>?
JflapParser::Flattened JflapParser::parseState(pugi::xml_node Node,
                                               std::string Name) {
  // JFLAP accepts on entering a final block, and ignores final states in one.
  bool IsFinal = Node.child("final") && !isInBlock();
  pugi::xml_node Inner = InnerMachines.lookup(Node.child_value("tag"));
  if (Inner && !IsFinal) {
    HasBlocks = true;
    constexpr size_t DeepestBlock = 100;
    if (llvm::is_contained(OpenMachines, Inner))
      In.refuse(where(Node), "the block '{}' contains itself", Inner.name());
    else if (OpenMachines.size() > DeepestBlock)
      In.exceedLimit(DeepestBlock, "blocks inside each other");
    else if (std::optional<Flattened> Block = parseAutomaton(Inner, Name + "."))
      return {Block->Entry, std::move(Block->Members), Node};
    else if (!In.failed())
      In.warning(where(Node),
                 "the block '{}' has no initial state, so a run stops there",
                 Name);
    return {In.newState(Name), {}, Node};
  }
  DraftState State = In.newState(Name);
  if (IsFinal) {
    In.Stops[State] = true;
    In.Setup.Accepting->push_back(In.StateNames[State].str());
  }
  return {State, {State}, Node};
}

static bool isJflapState(pugi::xml_node Node) {
  return StringRef(Node.name()) == "state" || StringRef(Node.name()) == "block";
}

/// The result's Entry is the initial state. Gives nothing if there is none.
std::optional<JflapParser::Flattened>
JflapParser::parseAutomaton(pugi::xml_node Automaton, StringRef Prefix) {
  OpenMachines.push_back(Automaton);
  StatesByID States;
  Flattened Whole{};
  for (pugi::xml_node Node : Automaton) {
    if (!isJflapState(Node) || In.gaveUp())
      continue;
    StringRef ID = StringRef(Node.attribute("id").value()).trim();
    if (ID.empty()) {
      In.error(where(Node), "this state has no id");
      continue;
    }
    // A name is only a label: it may be missing, or shared.
    std::string Name = Node.attribute("name").value();
    auto [State, IsNew] = States.try_emplace(
        ID, parseState(Node,
                       Prefix.str() + (Name.empty() ? "q" + ID.str() : Name)));
    if (!IsNew) {
      In.conflict(where(Node), where(State->second.Node),
                  fmt::format("two states have the id {}", ID));
      continue;
    }
    llvm::append_range(Whole.Members, State->second.Members);
    if (!Node.child("initial"))
      continue;
    if (Whole.Node)
      In.conflict(where(Node), where(Whole.Node),
                  "there are two initial states");
    Whole.Node = Node;
    Whole.Entry = State->second.Entry;
  }
  for (pugi::xml_node Transition : Automaton.children("transition"))
    if (!In.gaveUp())
      parseTransition(Transition, States);
  OpenMachines.pop_back();
  if (!Whole.Node)
    return std::nullopt;
  return Whole;
}

/// A tag names the first element of that name anywhere in the file. Those that
/// have no states are left out.
void JflapParser::findInnerMachines(pugi::xml_node Structure) {
  Structure.find_node([&](pugi::xml_node Node) {
    if (Node.type() == pugi::node_element && !InnerMachines.count(Node.name()))
      InnerMachines[Node.name()] =
          Node.find_child(isJflapState) ? Node : pugi::xml_node();
    return false;
  });
}

bool JflapParser::parseKind(pugi::xml_node Structure) {
  pugi::xml_node Type = Structure.child("type"),
                 Tapes = Structure.child("tapes");
  StringRef Kind = textOf(Type).trim();
  if (Kind != "turing" && Kind != "turingbb")
    In.refuse(
        where(Type ? Type : Structure),
        "this JFLAP file has the type '{}', so it is not a Turing machine",
        Kind);
  else if (Tapes && (textOf(Tapes).trim().getAsInteger(10, In.NumTapes) ||
                     In.NumTapes == 0 || In.NumTapes > MostTapes))
    In.refuse(where(Tapes), "expected a number of tapes, from 1 to {}",
              MostTapes);
  return !In.gaveUp();
}

/// Whether JFLAP takes two transitions from one state for a choice.
bool JflapParser::overlap(pugi::xml_node One, pugi::xml_node Other) {
  for (unsigned Tape = 1; Tape <= In.NumTapes; ++Tape) {
    StringRef A = partFor(One, "read", Tape).child_value();
    StringRef B = partFor(Other, "read", Tape).child_value();
    if (A == B || A == "~" || B == "~")
      continue;
    bool NotA = A.consume_front("!"), NotB = B.consume_front("!");
    if (NotA != NotB ? A == B : !NotA)
      return false;
  }
  return true;
}

/// lamtm reads a machine as JFLAP's manual says, which JFLAP does not always.
void JflapParser::warnOfDifferences(pugi::xml_node Automaton) {
  auto HasVariable = [](const JflapRule &R) {
    return R.Variable && R.Plain.Read != AnySymbol;
  };
  auto HasWildcard = [](const JflapRule &R) {
    auto IsWild = [](const auto &A) {
      return A.Read == AnySymbol || A.Write == AnySymbol;
    };
    return R.Variable || IsWild(R.Plain) || llvm::any_of(R.Others, IsWild);
  };
  if (!HasBlocks && llvm::none_of(Rules, HasWildcard))
    return;
  StringMap<std::vector<pugi::xml_node>> ByState;
  for (pugi::xml_node Transition : Automaton.children("transition")) {
    auto &Earlier = ByState[StringRef(Transition.child_value("from")).trim()];
    for (pugi::xml_node Other : Earlier)
      if (overlap(Transition, Other))
        return In.warning(
            where(Transition),
            "this transition overlaps the one on line {}, so JFLAP itself "
            "ignores all wildcards, variables and blocks in this machine, and "
            "may give another verdict; 'lamtm compile -o NEW.jff' writes a "
            "deterministic machine without them",
            In.file().placeOf(where(Other)).Line);
    Earlier.push_back(Transition);
  }
  if (auto R = llvm::find_if(Rules, HasVariable); R != Rules.end())
    In.warning({R->Plain.Where, 0},
               "JFLAP itself lets a transition with a variable match any "
               "symbol, not just those listed, and may give another verdict");
}

// file ::= <structure> <type> <tapes>? (<automaton> | state* transition*)
void JflapParser::parseFile() {
  // A lone space is a symbol, and a fragment keeps stray text for us to refuse.
  constexpr unsigned Options =
      pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_fragment;
  pugi::xml_document Document;
  pugi::xml_parse_result Parsed = Document.load_buffer(
      In.text().data(), In.text().size(), Options, pugi::encoding_utf8);
  if (!Parsed)
    return In.error(In.text().substr(Parsed.offset, 0),
                    "this is not valid XML: {}",
                    StringRef(Parsed.description()).lower());
  pugi::xml_node Structure = Document.child("structure");
  if (!Structure)
    return In.error(where(Document.first_child()),
                    "expected JFLAP's <structure>");
  for (pugi::xml_node Node : Document)
    if (Node != Structure)
      return In.error(where(Node), "unexpected text outside <structure>");
  if (!parseKind(Structure))
    return;
  findInnerMachines(Structure);
  pugi::xml_node Automaton = Structure.child("automaton");
  if (!Automaton)
    Automaton = Structure;
  std::optional<Flattened> Whole = parseAutomaton(Automaton, "");
  if (!Whole)
    return In.error(where(Automaton), "no state is marked <initial/>");
  In.Setup.Start = In.StateNames[Whole->Entry];
  if (!In.failed())
    warnOfDifferences(Automaton);
  addWithoutVariables(In, std::move(Rules), Whole->Entry);
}

void lamtm::readJflap(Importer &In) {
  readDirectivesInComments(In, "");
  In.giveVerdicts();
  In.AllowsChoices = true;
  In.Setup.Blank = JflapBlank;
  JflapParser(In).parseFile();
}
