//===- Morphett.cpp - Anthony Morphett's simulator ------------------------===//
//
// One rule a line, with `*` as a wildcard, `_` as the blank, and `;` comments.
// The start state is `0`, and every state whose name begins with `halt` halts.
//
//===----------------------------------------------------------------------===//

#include "Formats/Codecs.h"
#include "Formats/Cursor.h"
#include "Formats/Escapes.h"
#include "Formats/Export.h"
#include "Formats/Importer.h"
#include "Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

static constexpr llvm::StringLiteral MorphettMoves = "lr*";
static constexpr llvm::StringLiteral MorphettBanner =
    "; For https://morphett.info/turing/\n";
static constexpr llvm::StringLiteral InputMarker = "$INITIAL_TAPE";

static bool isHaltName(StringRef Name) {
  return Name.take_front(4).equals_insensitive("halt");
}

namespace {
// line ::= state read write move next '!'?
struct MorphettLine {
  explicit MorphettLine(StringRef Line)
      : State(takeWord(Line)), Read(takeWord(Line)), Write(takeWord(Line)),
        Direction(takeWord(Line)), Next(takeWord(Line)),
        Rest(Line.ltrim(Spaces)) {
    Rest.consume_front("!");
  }

  std::optional<Move> move() const {
    return findMove(Direction, MorphettMoves);
  }

  bool isRule() const {
    return onlyCharacter(Read) && onlyCharacter(Write) && move() &&
           !Next.empty() && Rest.empty();
  }

  StringRef State, Read, Write, Direction, Next, Rest;
};
} // namespace

/// A definition such as `a = f l x;` has a rule's shape, so some rule must also
/// start, halt, read a blank, or be for a state like `q0`.
static bool isSureRule(const MorphettLine &Line) {
  StringRef Number = Line.State;
  bool IsNumbered = Number.consume_front("q") && !Number.empty() &&
                    llvm::all_of(Number, llvm::isDigit);
  return Line.State == "0" || Line.State == "*" || Line.Read == "_" ||
         isHaltName(Line.Next) ||
         (IsNumbered && Line.Read != "=" && Line.Write != "=");
}

bool lamtm::looksLikeMorphett(StringRef Text) {
  constexpr unsigned Sample = 50;
  if (Text.take_front(MorphettBanner.size()) == MorphettBanner)
    return true;
  unsigned Lines = 0, Rules = 0, NotDefinitions = 0;
  bool HasSign = false;
  for (StringRef Code;
       Lines != Sample && !(Code = takeCodeLine(Text, ";")).empty(); ++Lines) {
    MorphettLine Line(Code);
    if (!Line.isRule())
      continue;
    ++Rules;
    NotDefinitions += !Code.contains('=');
    HasSign |= isSureRule(Line);
  }
  return HasSign ? 3 * Rules >= Lines : Lines > 1 && NotDefinitions == Lines;
}

static DraftState morphettState(Importer &In, StringRef Name) {
  if (Name == "*")
    return AnyState;
  DraftState State = In.state(Name);
  In.Stops[State] = isHaltName(Name);
  return State;
}

/// The place and the cause, if \p Code is not a rule.
static std::optional<std::pair<StringRef, StringRef>> flawIn(StringRef Code) {
  MorphettLine Line(Code);
  if (Line.Next.empty())
    return {{Code, "a rule has five parts: state, symbol read, symbol written, "
                   "move and next state"}};
  if (!Line.Rest.empty())
    return {{Line.Rest.ltrim(Spaces),
             "unexpected text after the rule; a comment starts with ';'"}};
  if (!Line.move())
    return {{Line.Direction, "expected a move: l, r or * (stay)"}};
  for (StringRef Symbol : {Line.Read, Line.Write})
    if (!onlyCharacter(Symbol))
      return {{Symbol, "a symbol is one character"}};
  return std::nullopt;
}

/// As the page does, skips a bad line, and keeps the last rule for each case.
/// A file that names accepting states is for the page's nondeterministic mode,
/// and keeps all the rules of a state.
static void readMorphettRules(Importer &In) {
  auto Symbol = [](StringRef Word) {
    return Word == "*" ? AnySymbol : *onlyCharacter(Word);
  };
  DenseMap<std::pair<DraftState, uint32_t>, size_t> RulesByCase;
  std::vector<std::pair<StringRef, StringRef>> Flaws;
  In.AllowsChoices = In.Setup.Accepting.has_value();
  StringRef Text = In.text();
  for (StringRef Code;
       !In.gaveUp() && !(Code = takeCodeLine(Text, ";")).empty();) {
    if (auto Flaw = flawIn(Code)) {
      Flaws.push_back(*Flaw);
      continue;
    }
    MorphettLine Line(Code);
    DraftRule R{Code.data(),        morphettState(In, Line.State),
                Symbol(Line.Read),  morphettState(In, Line.Next),
                Symbol(Line.Write), *Line.move()};
    R.Rank = R.Read == AnySymbol;
    auto [Earlier, IsNew] =
        RulesByCase.try_emplace({R.State, R.Read}, In.Rules.size());
    if (IsNew || (In.AllowsChoices && R.State != AnyState)) {
      In.addRule(R);
      continue;
    }
    In.warning(
        Code,
        "this replaces an earlier rule for state '{}' reading '{}'; to try "
        "both, name the accepting state in a comment `; %! accept @NAME`",
        Line.State, Line.Read);
    In.Rules[Earlier->second] = R;
  }
  for (auto [Where, Cause] : Flaws)
    if (In.Rules.empty())
      In.error(Where, "{}", Cause);
    else
      In.warning(Where, "{}; the line is skipped", Cause);
}

static std::string morphettInput(Importer &In) {
  if (std::optional<std::string> Given = In.takeGivenTape())
    return *Given;
  StringRef Input;
  for (StringRef Text = In.text(); !Text.empty();) {
    StringRef Comment = takeLine(Text).split(';').second.ltrim(Spaces);
    if (Comment.take_front(2) != "%!" && Comment.contains(InputMarker))
      Input = Comment.split(InputMarker).second;
  }
  Input.consume_front(":");
  return Input.trim(Spaces).str();
}

/// In an input a space is a blank, and `*` stands before the head's cell.
static void setMorphettInput(Preamble &Setup, std::string Input) {
  size_t Star = Input.find('*');
  size_t Head =
      Star == std::string::npos ? 0 : countCharacters({Input.data(), Star});
  std::erase(Input, '*');
  std::replace(Input.begin(), Input.end(), ' ', '_');
  Setup.restartOn(std::move(Input));
  Setup.Head = Head;
}

void lamtm::readMorphett(Importer &In) {
  readDirectivesInComments(In, ";");
  readMorphettRules(In);
  In.Setup.Blank = '_';
  setMorphettInput(In.Setup, morphettInput(In));
  if (In.Setup.Start || In.Rules.empty())
    return;
  // The page has a box for another start state, which the file does not keep.
  if (llvm::any_of(In.Rules, [&](const DraftRule &R) {
        return R.State == AnyState || In.StateNames[R.State] == "0";
      }))
    In.Setup.Start = "0";
  else if (!In.failed())
    In.warning({In.Rules.front().Where, 0},
               "there is no rule for state 0, so the machine starts in '{}'; "
               "the comment `; %! start @NAME` names another state",
               In.StateNames[In.Rules.front().State]);
}

static std::string nameMorphettState(const Rulebook &Rules, StateID State) {
  if (State == Rules.Start)
    return "0";
  std::string Name = keepOnly(Rules.name(State), [](char32_t C) {
    return isPlainCharacter(C) && C != ' ' && C != ';';
  });
  // The page shows the last state's name, which is all there is of a verdict.
  if (Rules.isAccepting(State) && Name.ends_with(".end"))
    Name.erase(Name.rfind('.'));
  // Meeting no rule would cost a step, and be shown as an error.
  if (Rules.rules(State).empty())
    return isHaltName(Name) ? Name : "halt-" + Name;
  bool IsReserved = Name == "0" || Name == "*" || isHaltName(Name) ||
                    isJavaScriptProperty(Name);
  return IsReserved ? "q" + Name : Name;
}

static constexpr NamingRules MorphettNaming = {'_',
                                               [](char32_t C) {
                                                 return isOneUTF16Unit(C) &&
                                                        C != ' ' && C != ';' &&
                                                        C != '*';
                                               },
                                               nameMorphettState};

static void writeMorphettInput(raw_ostream &OS, const Configuration &Config,
                               const Spelling &Names) {
  if (Config.Cells.empty())
    return;
  std::vector<SymbolID> Cells = Config.Cells;
  Cells.resize(std::max<size_t>(Cells.size(), Config.Head + 1), BlankSymbol);
  ArrayRef<SymbolID> All = Cells;
  // The simulator finds this only on a last line that has no end.
  OS << "\n; Copy what follows the colon into the page's input box.\n;"
     << InputMarker << ": " << Names.tape(All.take_front(Config.Head))
     << (Config.Head ? "*" : "") << Names.tape(All.drop_front(Config.Head));
}

Error lamtm::writeMorphett(const Machine &Original, raw_ostream &OS,
                           WarningHandler Warn) {
  Expected<Machine> M =
      adapt(Original, {.Stays = true, .PlacesHead = true, .ForgetsState = true},
            Warn);
  if (!M)
    return M.takeError();
  Spelling Names(M->Rules, MorphettNaming);
  Preamble P = Names.preamble(M->Annotations);
  P.Start = Names.state(M->Rules.Start);
  OS << MorphettBanner;
  writeDirectivesInComments(OS, P, ";");
  Names.forEachState(
      [&](StringRef Comment) { OS << "\n; " << Comment << '\n'; },
      [&](StateID State, ArrayRef<Rule> Rules) {
        for (const Rule &R : Rules)
          printTo(OS, "{} {} {} {} {}\n", Names.state(State),
                  Names.symbol(R.Read), Names.symbol(R.Write),
                  moveLetter(R.Direction, MorphettMoves), Names.state(R.Next));
      });
  writeMorphettInput(OS, M->Config, Names);
  return Error::success();
}
