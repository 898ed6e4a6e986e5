//===- EmitC.cpp - A machine as a C program -------------------------------===//
//
// The file is the fast engine's own source round a few tables. A rulebook of
// ordinary size is written for reading, with its states by name; a huge one is
// written as bare numbers, which a compiler swallows far sooner.
//
// Nothing of the user's reaches the C except as an escaped string, a number,
// or the letters and digits of an identifier.
//
//===----------------------------------------------------------------------===//

#include "EmitC/EmitC.h"
#include "Machine/Measures.h"
#include "Simulate/Fast.h"
#include "Support/Text.h"
#include "Term/Traversal.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace lamtm;

namespace lamtm {
extern const EmbeddedFiles EmitCFiles;
} // namespace lamtm

static constexpr size_t MostReadableRules = 50'000;

/// Copies one of our C files, less its includes of the others.
static void emitSource(StringRef Source, raw_ostream &OS) {
  OS << '\n';
  for (StringRef Line : llvm::split(Source.rtrim(), '\n'))
    if (!std::string_view(Line).starts_with("#include \""))
      OS << Line << '\n';
}

static std::string stringLiteral(StringRef Text) {
  std::string Literal = "\"";
  for (char C : Text) {
    // A question mark could start a trigraph.
    if (llvm::isPrint(C) && !StringRef("\"\\?").contains(C))
      Literal += C;
    else
      Literal += fmt::format("\\{:03o}", uint8_t(C));
  }
  return Literal + '"';
}

/// A C expression for the code point of \p Symbol.
static std::string characterLiteral(const Rulebook &Rules, SymbolID Symbol) {
  char32_t C = Rules.character(Symbol);
  if (C < 128 && llvm::isPrint(C))
    return fmt::format("'{}{}'", C == '\'' || C == '\\' ? "\\" : "", char(C));
  return fmt::format("0x{:X}", uint32_t(C));
}

/// Writes `static const Declaration = {...};`. \p Size is not zero.
static void emitArray(StringRef Declaration, size_t Size,
                      function_ref<std::string(size_t)> Item, raw_ostream &OS) {
  constexpr size_t Width = 80;
  printTo(OS, "static const {} = {{", Declaration);
  size_t Column = Width;
  for (size_t I = 0; I < Size; ++I) {
    std::string Text = " " + Item(I) + ",";
    if (Column + Text.size() > Width) {
      OS << "\n ";
      Column = 1;
    }
    OS << Text;
    Column += Text.size();
  }
  OS << "\n};\n\n";
}

/// `State_` and the name, as far as C allows, made unique by a number.
static std::vector<std::string> stateIdentifiers(const Rulebook &Rules) {
  constexpr size_t LongestName = 48;
  std::vector<std::string> Identifiers;
  llvm::StringSet<> Taken;
  for (StateID State = 0; State < Rules.numStates(); ++State) {
    std::string Name = "State_";
    for (char C : Rules.name(State).take_front(LongestName))
      Name += llvm::isAlnum(C) ? C : '_';
    while (!Taken.insert(Name).second)
      Name += fmt::format("_{}", State);
    Identifiers.push_back(std::move(Name));
  }
  return Identifiers;
}

static void emitReadableRule(const Rulebook &Rules, const CoreRule &R,
                             StringRef Next, raw_ostream &OS) {
  constexpr const char *Moves[] = {"Left", "Stay", "Right", "Halt"};
  bool Keeps = R.Write == CoreKeep;
  printTo(OS, "  {{{}, {}, {}, Core{}, {}}}, //", R.First, R.Last,
          Keeps ? "CoreKeep" : std::to_string(R.Write),
          Moves[R.Move - CoreLeft], Next);
  for (unsigned Read = R.First; Read <= R.Last; ++Read)
    OS << ' ' << characterLiteral(Rules, Read);
  if (!Keeps)
    OS << " -> " << characterLiteral(Rules, R.Write);
  OS << '\n';
}

static void emitReadableRules(const Rulebook &Rules, const PackedRules &Packed,
                              raw_ostream &OS) {
  std::vector<std::string> Names = stateIdentifiers(Rules);
  OS << "enum State {\n";
  for (const std::string &Name : Names)
    printTo(OS, "  {},\n", Name);
  OS << "  NumStates\n};\n\nstatic const struct CoreRule Rules[] = {\n";
  for (StateID State = 0; State < Rules.numStates(); ++State) {
    printTo(OS, "  // {}\n", Names[State]);
    for (size_t I = Packed.FirstRule[State]; I < Packed.FirstRule[State + 1];
         ++I)
      emitReadableRule(Rules, Packed.Rules[I], Names[Packed.Rules[I].Next], OS);
  }
  OS << "  {0, 0, 0, 0, NumStates} // No state's rule: C has no empty arrays.\n"
        "};\n\n";
}

static void emitRulebook(const Rulebook &Rules, raw_ostream &OS) {
  PackedRules Packed(Rules);
  OS << "\n//===- The machine "
        "-------------------------------------------------------===//\n\n";
  auto BareRule = [&](size_t I) {
    const CoreRule &R = Packed.Rules[I];
    return fmt::format("{{{},{},{},{},{}}}", R.First, R.Last, R.Write, R.Move,
                       R.Next);
  };
  if (Packed.Rules.size() <= MostReadableRules)
    emitReadableRules(Rules, Packed, OS);
  else
    emitArray("struct CoreRule Rules[]", Packed.Rules.size(), BareRule, OS);
  emitArray(
      "uint32_t FirstRule[]", Packed.FirstRule.size(),
      [&](size_t I) { return std::to_string(Packed.FirstRule[I]); }, OS);
  printTo(OS,
          "const struct CoreRulebook LamtmRules = {{{}, {}, FirstRule, "
          "Rules}};\n\n",
          Packed.book().NumStates, Rules.numSymbols());
}

/// Writes \p Cells as rows of string, which compile far sooner than numbers.
static void emitTape(ArrayRef<SymbolID> Cells, raw_ostream &OS) {
  constexpr size_t RowCells = 18;
  OS << "static const uint8_t StartCells[] =";
  do {
    OS << "\n  \"";
    for (SymbolID Symbol : Cells.take_front(RowCells))
      printTo(OS, "\\{:o}", Symbol);
    OS << '"';
    Cells = Cells.drop_front(std::min(RowCells, Cells.size()));
  } while (!Cells.empty());
  OS << ";\n\n";
}

static StringRef verdictOf(const TypedMachine &M, StateID State, bool Decides) {
  StringRef Name = M.Rules.name(State);
  if (M.isComplaint(State))
    return Name == BadInputState ? "BadInput" : "WrongType";
  if (!Decides)
    return "NoVerdict";
  return M.Rules.isAccepting(State) ? "Accepted" : "Rejected";
}

/// Whether \p M has no tape of its own, and is a function or cannot begin.
static bool needsTape(const TypedMachine &M) {
  const Rulebook &Rules = M.Rules;
  return !M.Config.Steps && Rules.numRules() &&
         tapeText(Rules, M.Config).empty() &&
         (M.isFunction() || !Rules.findRule(M.Config.State, BlankSymbol));
}

/// Describes the result of \p M, and returns true, if it grows on the tape.
static bool emitStream(const TypedMachine &M, raw_ostream &OS) {
  if (!M.streams())
    return false;
  StreamCells Cells = M.streamCells();
  if (Cells.Mark.empty() ||
      (M.io() && (Cells.Zero.empty() || Cells.One.empty())))
    return false;
  auto Block = [](ArrayRef<SymbolID> Symbols) {
    return Symbols.empty() ? "NULL"
                           : fmt::format("(const uint8_t[]){{{}}}",
                                         fmt::join(Symbols, ", "));
  };
  printTo(OS, R"(static const struct Stream Stream = {{
  .InputBits = {}, .OutputBits = {}, .Width = {},
  .Mark = {},
  .Digits = {{{}, {}}},
  .AwaitsInput = {}, .Printed = {}u
}};

)",
          M.io() ? inputBitsPerByte(*M.io()) : 0,
          outputBitsPerByte(*M.signature()->outputCoding()), Cells.Mark.size(),
          Block(Cells.Mark), Block(Cells.Zero), Block(Cells.One),
          M.awaitsInput(), M.printed());
  return true;
}

/// Writes the design's reader, with the words that it needs and their terms.
static void emitReader(const ReaderInC &Reader, raw_ostream &OS) {
  std::vector<std::string> Terms, Words;
  TermMap<size_t> Numbers;
  auto Number = [&](Term T) {
    Terms.push_back(
        T->isApplication()
            ? fmt::format("{{.Function = {}, .Argument = {}}}",
                          Numbers.lookup(T->function()),
                          Numbers.lookup(T->argument()))
            : fmt::format("{{.Name = {}}}", stringLiteral(T->name())));
    return Terms.size();
  };
  for (const ReaderInC::Word &W : Reader.Words)
    Words.push_back(fmt::format("{{{}, {}, {}}}", stringLiteral(W.Cells),
                                W.Applications,
                                fold(W.Meaning, Numbers, Number)));
  Terms.emplace_back("{.Name = NULL}");
  Words.emplace_back("{NULL, 0, 0}");
  emitArray(
      "struct TermParts WordTerms[]", Terms.size(),
      [&](size_t I) { return Terms[I]; }, OS);
  printTo(OS, "const struct TapeWord TapeWords[] = {{\n  {}\n}};\n",
          fmt::join(Words, ",\n  "));
  emitSource(Reader.Source, OS);
  OS << '\n';
}

/// Describes how to decode \p M, and returns true, if a runner can.
static bool emitDecoding(const TypedMachine &M, raw_ostream &OS) {
  const std::optional<Lowering> &Lowered = M.lowering();
  const std::optional<SideBySide> &Tapes = M.sideBySide();
  bool HasReader = M.signature() || !(Lowered || Tapes);
  ReaderInC Reader = M.reader().inC();
  if (!M.canDecode() || (HasReader && Reader.Source.empty()))
    return false;

  Rulebook Original = Lowered ? cantFail(Lowered->raise(M.Rules, {})).Rules
                              : M.Rules.withSameSymbols();
  std::vector<SymbolID> Blocks;
  for (unsigned Symbol = 0; Symbol != Original.numSymbols(); ++Symbol)
    if (!Lowered)
      Blocks.push_back(Symbol);
    else
      for (char Bit :
           cantFail(Lowered->spell(toUTF8(Original.character(Symbol)))))
        Blocks.push_back(M.Rules.findSymbol(Bit).value_or(BlankSymbol));
  auto Meaning = [&](size_t Symbol) -> std::string {
    char32_t C = Original.character(Symbol);
    if (Tapes && Tapes->endsTape(C))
      return "EndOfTape";
    std::optional<char32_t> Plain = Tapes ? Tapes->unmarked(C) : C;
    return Plain ? fmt::format("0x{:X}", uint32_t(*Plain)) : "NoCell";
  };
  emitArray(
      "uint8_t OriginalBlocks[]", Blocks.size(),
      [&](size_t I) { return std::to_string(Blocks[I]); }, OS);
  emitArray(
      "uint32_t OriginalCharacters[]", Original.numSymbols(),
      [&](size_t I) { return characterLiteral(Original, I); }, OS);
  emitArray("uint32_t Meanings[]", Original.numSymbols(), Meaning, OS);

  if (HasReader)
    emitReader(Reader, OS);
  bool TakesTape = !Lowered || !errorToBool(TypedMachine(M).setInput(""));
  printTo(OS, R"(static const struct Decoding Decoding = {{
  .NumSymbols = {}, .Width = {}, .Blocks = OriginalBlocks,
  .Characters = OriginalCharacters, .Meanings = Meanings, .NumTapes = {},
  .TakesTape = {}, .IsFunction = {}, .Kind = {}, .ListDepth = {}{}
}};

)",
          Original.numSymbols(), Blocks.size() / Original.numSymbols(),
          Tapes ? Tapes->numTapes() : 1, TakesTape, M.isFunction(),
          static_cast<int>(M.resultType().Kind), M.resultType().ListDepth,
          HasReader ? ",\n  .ReadAnswer = readAnswer, .Terms = WordTerms" : "");
  return true;
}

static void emitDescription(const TypedMachine &M, raw_ostream &OS) {
  const Rulebook &Rules = M.Rules;
  emitArray(
      "uint32_t Characters[]", Rules.numSymbols(),
      [&](size_t I) { return characterLiteral(Rules, I); }, OS);
  bool Decides = Rules.givesVerdict();
  auto Label = [&](size_t State) -> std::string {
    if (State == Rules.numStates())
      return "{\"\", NoVerdict}";
    return fmt::format("{{{}, {}}}", stringLiteral(Rules.name(State)),
                       verdictOf(M, State, Decides));
  };
  emitArray("struct StateLabel Labels[]", std::max(Rules.numStates(), 1U),
            Label, OS);

  Configuration Config = M.Config;
  coverHead(Config, limits::TapeCells);
  emitTape(Config.Cells, OS);
  bool HasStream = emitStream(M, OS);
  bool Decodes = emitDecoding(M, OS);
  std::string WrongType =
      M.signature() ? stringLiteral(toString(M.signature()->wrongType()))
                    : "NULL";
  MachineMeasures Size = measure(Rules);
  printTo(OS, R"(const struct Description LamtmMachine = {{
  .Characters = Characters, .States = Labels,
  .NumStates = {}, .NumSymbols = {}, .NumQuintuples = {}, .FirstState = {},
  .Run = {{.Cells = StartCells, .NumCells = {}, .FirstCell = {}, .Head = {},
          .State = {}, .Steps = {}u,
          .MaxSteps = UINT64_MAX, .MaxCells = {}, .AllowsGrowth = {}}},
  .Halted = {}, .NeedsTape = {}, .Stream = {}, .Decoding = {},
  .WrongType = {}
}};
)",
          Size.States, Size.Symbols, Size.Quintuples, Rules.Start,
          Config.Cells.size(), Config.FirstCell, Config.Head, Config.State,
          Config.Steps, limits::TapeCells, M.mayWriteForEver(), Config.Halted,
          needsTape(M), HasStream ? "&Stream" : "NULL",
          Decodes ? "&Decoding" : "NULL", WrongType);
}

void lamtm::emitCLibrary(const Rulebook &Rules, raw_ostream &OS) {
  for (const EmbeddedFile &File : SimulateFiles)
    emitSource(File.Text, OS);
  emitRulebook(Rules, OS);
}

void lamtm::emitC(const TypedMachine &M, raw_ostream &OS) {
  OS << "// A Turing machine, written as C99 by lamtm. The machine comes "
        "first,\n"
        "// after a few types; the engine and main() follow.\n"
        "//\n"
        "//   cc -O2 -o machine machine.c\n"
        "//   ./machine [TAPE] [--decode] [--max-steps=N] [--max-cells=N] "
        "[--json]\n";
  emitSource(SimulateFiles.front().Text, OS);
  constexpr size_t NumHeaders = 2;
  for (const EmbeddedFile &File : EmitCFiles.take_front(NumHeaders))
    emitSource(File.Text, OS);
  emitRulebook(M.Rules, OS);
  emitDescription(M, OS);
  for (EmbeddedFiles Files :
       {SimulateFiles.drop_front(), EmitCFiles.drop_front(NumHeaders)})
    for (const EmbeddedFile &File : Files)
      emitSource(File.Text, OS);
}
