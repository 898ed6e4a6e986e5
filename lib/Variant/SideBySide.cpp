//===- SideBySide.cpp - Several tapes written on one ----------------------===//

#include "Variant/SideBySide.h"
#include "Support/Text.h"
#include "Variant/VariantMachine.h"
#include "llvm/ADT/StringExtras.h"

using namespace lamtm;

// tapes ::= count ' ' close marked-close divider end open marked-open
static constexpr llvm::StringLiteral TapesKey = "tapes";
// tape-marks ::= (marked plain)+
static constexpr llvm::StringLiteral MarksKey = "tape-marks";
static constexpr unsigned Punctuation = 6;

/// \p C in a circle, or else the first of the shapes that stand in for that.
static char32_t circled(char32_t C) {
  if (C >= 'a' && C <= 'z')
    return U'ⓐ' + (C - 'a');
  if (C >= 'A' && C <= 'Z')
    return U'Ⓐ' + (C - 'A');
  if (C >= '1' && C <= '9')
    return U'①' + (C - '1');
  return C == '0' ? U'⓪' : U'◐';
}

Expected<SideBySideSymbols> SideBySideSymbols::addTo(Rulebook &Rules) {
  unsigned Own = Rules.numSymbols();
  if (2 * Own + Punctuation > limits::Symbols)
    return limitReached("on one tape this machine's {} symbols become {}, "
                        "which passes the limit of {}",
                        Own, 2 * Own + Punctuation, limits::Symbols);
  auto Add = [&](char32_t Wanted) {
    while (Rules.findSymbol(Wanted))
      ++Wanted;
    return *Rules.addSymbol(Wanted);
  };
  SideBySideSymbols Added{Add(U'⊢'), Add(U'⟨'), Add(U'⟩'),
                          Add(U'‖'), Add(U'⟪'), Add(U'⟫')};
  for (unsigned Symbol = 0; Symbol != Own; ++Symbol)
    Added.Marked.push_back(
        Add(Symbol == BlankSymbol ? U'○' : circled(Rules.character(Symbol))));
  return Added;
}

std::vector<Annotation>
SideBySideSymbols::annotations(const Rulebook &Rules, unsigned NumTapes) const {
  std::string Tapes = fmt::format("{} ", NumTapes), Marks;
  for (SymbolID Symbol : {Close, MarkedClose, Divider, End, Open, MarkedOpen})
    appendCharacter(Tapes, Rules.character(Symbol));
  for (unsigned Symbol = 0; Symbol != Marked.size(); ++Symbol) {
    appendCharacter(Marks, Rules.character(Marked[Symbol]));
    appendCharacter(Marks, Rules.character(Symbol));
  }
  return {{TapesKey.str(), Tapes}, {MarksKey.str(), Marks}};
}

static std::u32string charactersOf(StringRef Text) {
  std::u32string Characters;
  while (!Text.empty())
    Characters += takeCharacter(Text);
  return Characters;
}

Expected<std::optional<SideBySide>> SideBySide::of(const Machine &M) {
  const Annotation *Tapes = M.annotation(TapesKey);
  const Annotation *Marks = M.annotation(MarksKey);
  // Someone's own machine may well note how many tapes it has.
  if (!Marks && (!Tapes || llvm::isASCII(Tapes->Value)))
    return std::nullopt;
  if (!Tapes || !Marks)
    return (Tapes ? Tapes : Marks)
        ->refuse("'%! tapes' and '%! tape-marks' go together");
  if (Error E = M.checkSingle({TapesKey, MarksKey}))
    return E;
  SideBySide Read;
  auto [Count, Signs] = StringRef(Tapes->Value).split(' ');
  Read.Punctuators = charactersOf(Signs);
  Read.Marks = charactersOf(Marks->Value);
  if (Count.getAsInteger(10, Read.NumTapes) || !Read.NumTapes ||
      Read.NumTapes > MostTapes || Read.Punctuators.size() != Punctuation)
    return Tapes->refuse(
        fmt::format("expected a count of tapes, and {} symbols", Punctuation));
  if (Read.Marks.size() % 2)
    return Marks->refuse("expected pairs of symbols");
  return Read;
}

bool SideBySide::endsTape(char32_t Cell) const {
  constexpr size_t Closers = 2;
  return Punctuators.find(Cell) < Closers;
}

std::optional<char32_t> SideBySide::unmarked(char32_t Cell) const {
  if (llvm::is_contained(Punctuators, Cell))
    return std::nullopt;
  size_t Mark = Marks.find(Cell);
  return Mark == std::u32string::npos ? Cell : Marks[Mark | 1];
}

Expected<std::string> SideBySide::tapes(const Rulebook &Rules,
                                        const Configuration &End) const {
  // A machine that cannot read its first cell stops before it adds the others.
  std::vector<std::u32string> Found(1);
  for (char32_t C : charactersOf(tapeText(Rules, End))) {
    if (std::optional<char32_t> Symbol = unmarked(C))
      Found.back() += *Symbol;
    else if (endsTape(C))
      Found.emplace_back();
  }
  std::reverse(Found.begin(), Found.end());
  if (Found.size() != 1 && Found.size() != NumTapes)
    return badInput("the tape holds {}, but should hold {}",
                    countOf(Found.size(), "tape"), NumTapes);
  Found.resize(NumTapes);

  std::vector<std::string> Lines;
  char32_t Blank = Rules.character(BlankSymbol);
  for (std::u32string &Tape : Found) {
    Tape.erase(Tape.find_last_not_of(Blank) + 1);
    Tape.erase(0, Tape.find_first_not_of(Blank));
    Lines.emplace_back();
    for (char32_t C : Tape)
      appendCharacter(Lines.back(), C);
  }
  return llvm::join(Lines, "\n");
}
