//===- BinaryTape.cpp - How a lowered machine is read back ----------------===//

#include "Transform/BinaryTape.h"
#include "Machine/Measures.h"
#include "Support/Error.h"
#include "Support/Text.h"
#include "Syntax/Lexer.h"
#include "Transform/Binary.h"

using namespace lamtm;

static constexpr llvm::StringLiteral SymbolKey = "binary-symbol";
static constexpr llvm::StringLiteral StopKey = "binary-stop";
static constexpr llvm::StringLiteral InputKey = "binary-input";

/// The text that \p Quoted, the last part of \p A's value, stands for.
static Expected<std::string> annotatedText(const Annotation &A,
                                           StringRef Quoted) {
  Expected<SourceFile> File = SourceFile::fromBytes("%! " + A.Key, Quoted);
  if (!File)
    return File.takeError();
  Scanner In(*File);
  Token Literal = lexToken(In);
  if (Literal.Kind != TokenKind::String || Literal.Text != File->text())
    return A.refuse("expected one text in quotes");
  Expected<std::string> Text = unquote(*File, Literal.Text);
  if (Text)
    return Text;
  std::string Cause;
  llvm::handleAllErrors(Text.takeError(),
                        [&](const Failure &F) { Cause = F.Cause.Text; });
  return A.refuse(Cause);
}

static std::string spellBlock(unsigned Block, unsigned Width) {
  std::string Cells;
  for (unsigned Bit = 0; Bit != Width; ++Bit)
    Cells += BitCharacters[Block >> Bit & 1];
  return Cells;
}

Annotation lamtm::symbolAnnotation(const BlockCode &Code, SymbolID Symbol,
                                   char32_t Character) {
  return {SymbolKey.str(), spellBlock(Code.Blocks[Symbol], Code.Width) + " " +
                               quote(toUTF8(Character))};
}

Annotation lamtm::stopAnnotation(StringRef State, bool Bit,
                                 StringRef Original) {
  return {StopKey.str(),
          fmt::format("{} {} {}", State, BitCharacters[Bit], quote(Original))};
}

Annotation lamtm::inputAnnotation(StringRef Symbols) {
  return {InputKey.str(), quote(Symbols)};
}

bool lamtm::isLowered(const Machine &M) {
  return M.annotation(SymbolKey) || M.annotation(StopKey) ||
         M.annotation(InputKey);
}

Configuration lamtm::inBlocks(const Configuration &Config,
                              const BlockCode &Code, SymbolID One) {
  Configuration Lowered = {.FirstCell = Config.FirstCell * Code.Width,
                           .Head = Config.Head * Code.Width};
  Lowered.Cells.reserve(Config.Cells.size() * Code.Width);
  for (SymbolID Symbol : Config.Cells)
    for (unsigned Bit = 0; Bit != Code.Width; ++Bit)
      Lowered.Cells.push_back(Code.Blocks[Symbol] >> Bit & 1 ? One
                                                             : BlankSymbol);
  return Lowered;
}

Expected<Lowering> Lowering::of(const Machine &Lowered) {
  assert(isLowered(Lowered));
  Lowering Read;
  for (const Annotation &A : Lowered.Annotations)
    if (Error E = Read.read(A))
      return E;
  if (Error E = Lowered.checkSingle({InputKey}))
    return E;
  const Annotation *First = Lowered.annotation(SymbolKey);
  if (!First) {
    const Annotation *Stop = Lowered.annotation(StopKey);
    return (Stop ? Stop : Lowered.annotation(InputKey))
        ->refuse("no '%! binary-symbol' says what a block stands for");
  }
  // A tape may have brought other symbols, which no rule reads.
  for (unsigned Symbol = 2; Symbol < Lowered.Rules.numSymbols(); ++Symbol)
    if (isRead(Lowered.Rules, Symbol))
      return First->refuse("the rules read more than two symbols");
  return Read;
}

Error Lowering::read(const Annotation &A) {
  if (A.Key == SymbolKey)
    return readSymbol(A);
  if (A.Key == InputKey)
    return annotatedText(A, A.Value).moveInto(InputSymbols);
  if (A.Key != StopKey)
    return Error::success();
  auto [State, Rest] = StringRef(A.Value).split(' ');
  auto [Bit, Quoted] = Rest.split(' ');
  if (Bit.size() != 1 || !StringRef(BitCharacters).contains(Bit))
    return A.refuse("expected a state, '_' or '1', and a text in quotes");
  return annotatedText(A, Quoted).moveInto(Stops[(State + " " + Bit).str()]);
}

/// value ::= ('_' | '1')+ ' ' text
Error Lowering::readSymbol(const Annotation &A) {
  constexpr size_t MaxWidth = 16;
  auto [Cells, Quoted] = StringRef(A.Value).split(' ');
  bool IsFirst = SymbolsByBlock.empty();
  if (IsFirst)
    Width = std::clamp<size_t>(Cells.size(), 1, MaxWidth);
  unsigned Block = 0;
  for (char Cell : llvm::reverse(Cells))
    Block = Block << 1 | (Cell == BitCharacters[1]);
  if (Cells != spellBlock(Block, Width))
    return A.refuse(fmt::format("expected a block of {}, each '_' or '1'",
                                countOf(Width, "cell")));
  if (IsFirst && Block != 0)
    return A.refuse("the blank's block, all '_', must come first");

  Expected<std::string> Text = annotatedText(A, Quoted);
  if (!Text)
    return Text.takeError();
  if (countCharacters(*Text) != 1)
    return A.refuse("a symbol is one character");
  StringRef Rest = *Text;
  char32_t Character = takeCharacter(Rest);
  if (IsFirst)
    Symbols = Rulebook(Character);
  std::optional<SymbolID> Symbol = Symbols.addSymbol(Character);
  if (!Symbol)
    return A.refuse("there are too many symbols");
  if (*Symbol != SymbolsByBlock.size() ||
      !SymbolsByBlock.try_emplace(Block, *Symbol).second)
    return A.refuse("its block or its symbol is already taken");
  Blocks.push_back(Block);
  return Error::success();
}

Error Lowering::checkPromise(StringRef Text) const {
  if (!InputSymbols)
    return Error::success();
  if (InputSymbols->empty())
    return badInput("a closed program's two-symbol machine takes no other "
                    "tape; compile a function with --input, or give --binary "
                    "to the machine's file");
  size_t Cell = Text.find_first_not_of(*InputSymbols);
  if (Cell == StringRef::npos)
    return Error::success();
  StringRef Rest = Text.drop_front(Cell);
  return badInput("the tape has {} in cell {}, but this machine's input is "
                  "made of \"{}\"",
                  describeCharacter(takeCharacter(Rest)), Cell, *InputSymbols);
}

Expected<std::string> Lowering::spell(StringRef Text) const {
  std::string Cells;
  for (size_t Cell = 0; !Text.empty(); ++Cell) {
    char32_t Character = takeCharacter(Text);
    std::optional<SymbolID> Symbol = Symbols.findSymbol(Character);
    if (!Symbol)
      return badInput("the tape has {} in cell {}, which was not a symbol of "
                      "the machine when it was lowered to two",
                      describeCharacter(Character), Cell);
    Cells += spellBlock(Blocks[*Symbol], Width);
  }
  return Cells;
}

Error Lowering::setTape(Machine &Lowered, StringRef Text) const {
  if (Error E = checkPromise(Text))
    return E;
  Expected<std::string> Cells = spell(Text);
  return Cells ? Lowered.setTape(*Cells) : Cells.takeError();
}

static int64_t blockOfCell(int64_t Cell, int64_t Width) {
  return Cell / Width - (Cell % Width < 0);
}

Expected<Machine> Lowering::raise(const Rulebook &Lowered,
                                  const Configuration &End) const {
  // Where the original would not have stopped, the lowered state's name serves.
  StringRef Name = Lowered.name(End.State);
  auto Stop = Stops.find(fmt::format(
      "{} {}", Name, BitCharacters[End.at(End.Head) != BlankSymbol]));

  Machine Raised = {Symbols};
  Raised.Rules.addState(Stop == Stops.end() ? Name : Stop->second);
  Raised.Rules.AlwaysGivesVerdict = Lowered.givesVerdict();
  if (Lowered.isAccepting(End.State))
    Raised.Rules.setAccepting(0);
  Raised.Config = {.FirstCell = blockOfCell(End.FirstCell, Width),
                   .Head = blockOfCell(End.Head, Width),
                   .Steps = End.Steps,
                   .Halted = End.Halted};
  int64_t Past = End.FirstCell + End.Cells.size();
  for (int64_t Cell = Raised.Config.FirstCell * Width; Cell < Past;
       Cell += Width) {
    unsigned Block = 0;
    for (unsigned Bit = 0; Bit != Width; ++Bit)
      Block |= (End.at(Cell + Bit) != BlankSymbol) << Bit;
    auto Symbol = SymbolsByBlock.find(Block);
    if (Symbol == SymbolsByBlock.end())
      return badInput("the block {} at cell {} stands for no symbol",
                      spellBlock(Block, Width), Cell);
    Raised.Config.Cells.push_back(Symbol->second);
  }
  return Raised;
}
