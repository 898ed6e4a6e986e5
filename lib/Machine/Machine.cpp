//===- Machine.cpp - A rulebook with its tape -----------------------------===//

#include "Machine/Machine.h"
#include "Support/Error.h"
#include "Support/Limits.h"
#include "Support/Text.h"

using namespace lamtm;

static ArrayRef<SymbolID> withoutOuterBlanks(ArrayRef<SymbolID> Cells) {
  while (!Cells.empty() && Cells.front() == BlankSymbol)
    Cells = Cells.drop_front();
  while (!Cells.empty() && Cells.back() == BlankSymbol)
    Cells = Cells.drop_back();
  return Cells;
}

void Configuration::trim() {
  ArrayRef<SymbolID> Kept = withoutOuterBlanks(Cells);
  int64_t Leading = Kept.data() - Cells.data();
  FirstCell = Kept.empty() ? 0 : FirstCell + Leading;
  Cells.resize(Leading + Kept.size());
  Cells.erase(Cells.begin(), Cells.begin() + Leading);
}

Error Annotation::refuse(StringRef Cause) const {
  std::string Text =
      fmt::format("cannot use '%! {} {}': {}", Key, Value, Cause);
  return Origin ? Origin->errorAt(Origin->text(), "{}", Text)
                : badInput("{}", Text);
}

const Annotation *Machine::annotation(StringRef Key) const {
  for (const Annotation &A : Annotations)
    if (A.Key == Key)
      return &A;
  return nullptr;
}

Error Machine::checkSingle(ArrayRef<StringRef> Keys) const {
  for (StringRef Key : Keys) {
    const Annotation *First = annotation(Key);
    for (const Annotation &A : Annotations)
      if (A.Key == Key && A.Value != First->Value)
        return A.refuse(
            fmt::format("it contradicts '%! {} {}'", Key, First->Value));
  }
  return Error::success();
}

void Machine::eraseAnnotations(ArrayRef<StringRef> Keys) {
  llvm::erase_if(Annotations, [&](const Annotation &A) {
    return llvm::is_contained(Keys, A.Key);
  });
}

Error Machine::setTape(StringRef Text) {
  Configuration Fresh;
  Fresh.State = Rules.Start;
  Fresh.Cells.reserve(Text.size());
  while (!Text.empty()) {
    std::optional<SymbolID> Symbol = Rules.addSymbol(takeCharacter(Text));
    if (!Symbol)
      return limitReached("the rules and the tape have more than the limit of "
                          "{} symbols",
                          limits::Symbols);
    Fresh.Cells.push_back(*Symbol);
  }
  Config = std::move(Fresh);
  return Error::success();
}

void lamtm::spellTape(const Rulebook &Rules, const Configuration &Config,
                      function_ref<void(StringRef)> Take) {
  constexpr size_t PieceCells = 1 << 16;
  char Bytes[limits::Symbols];
  bool IsASCII = true;
  for (unsigned Symbol = 0; Symbol < Rules.numSymbols(); ++Symbol) {
    Bytes[Symbol] = char(Rules.character(Symbol));
    IsASCII = IsASCII && Rules.character(Symbol) < 0x80;
  }
  std::string Text;
  ArrayRef<SymbolID> Cells = withoutOuterBlanks(Config.Cells);
  while (!Cells.empty()) {
    ArrayRef<SymbolID> Piece = Cells.take_front(PieceCells);
    if (IsASCII) {
      Text.resize(Piece.size());
      llvm::transform(Piece, Text.data(), [&](SymbolID S) { return Bytes[S]; });
    } else {
      Text.clear();
      for (SymbolID Symbol : Piece)
        appendCharacter(Text, Rules.character(Symbol));
    }
    Take(Text);
    Cells = Cells.drop_front(Piece.size());
  }
}

std::string lamtm::tapeText(const Rulebook &Rules,
                            const Configuration &Config) {
  std::string Text;
  Text.reserve(withoutOuterBlanks(Config.Cells).size());
  spellTape(Rules, Config, [&](StringRef Piece) { Text += Piece; });
  return Text;
}

std::string lamtm::tapeAroundHead(const Rulebook &Rules,
                                  const Configuration &Config,
                                  uint64_t Window) {
  int64_t First = std::min(Config.Head, Config.FirstCell);
  int64_t Last = std::max<int64_t>(Config.Head,
                                   Config.FirstCell + Config.Cells.size() - 1);
  while (First < Config.Head && Config.at(First) == BlankSymbol)
    ++First;
  while (Last > Config.Head && Config.at(Last) == BlankSymbol)
    --Last;
  int64_t From = Config.Head - std::min<uint64_t>(Window, Config.Head - First);
  int64_t To = Config.Head + std::min<uint64_t>(Window, Last - Config.Head);

  std::string Text = From > First ? "..." : "";
  for (int64_t Cell = From; Cell <= To; ++Cell) {
    if (Cell == Config.Head)
      Text += "<<";
    appendCharacter(Text, Rules.character(Config.at(Cell)));
    if (Cell == Config.Head)
      Text += ">>";
  }
  return To < Last ? Text + "..." : Text;
}
