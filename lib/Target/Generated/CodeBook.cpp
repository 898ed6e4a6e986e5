//===- CodeBook.cpp - Which cells stand for which leaves ------------------===//

#include "Target/Generated/CodeBook.h"
#include "Target/Generated/Symbols.h"
#include "llvm/ADT/StringExtras.h"
#include <array>
#include <set>

using namespace lamtm;

/// What is left of 64 symbols after those of Symbols.h.
static constexpr unsigned CodeSymbols = 50;
static constexpr llvm::StringLiteral LetterPool =
    "abcdefghijklmnopqrstuwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
static constexpr llvm::StringLiteral DigitPool = "23456789+-<?()[]";

/// Calls `Visit(Leaf, Applications)` on each leaf of \p Root in tape order.
template <typename VisitFn> static void forEachToken(Term Root, VisitFn Visit) {
  SmallVector<Term, 16> Stack = {Root};
  while (!Stack.empty()) {
    Term T = Stack.pop_back_val();
    unsigned Applications = 0;
    for (; T->isApplication(); T = T->function(), ++Applications)
      Stack.push_back(T->argument());
    Visit(T, Applications);
  }
}

void TokenCounts::add(TapeToken T, uint64_t Weight) {
  uint64_t &Sum = Weights[T];
  Sum = std::min(Sum + Weight, Pinned);
}

void TokenCounts::addFrame(Term T) {
  Spine Frame(T);
  if (!Frame.Head->isVariable())
    ++Heads[Frame.Head];
  for (Term Argument : Frame.Arguments)
    forEachToken(Argument, [&](Term Leaf, unsigned Applications) {
      if (Leaf->isConstant())
        add({Leaf, std::min(Applications, MaxPacked)});
      else if (Leaf->isAtom())
        add({Leaf, 0});
    });
}

namespace {
/// The tokens that pack one number of applications, and so share letters.
struct TokenClass {
  std::vector<Term> Leaves; ///< The most used first.
  std::vector<uint64_t> Weights;
  unsigned NumLetters = 0;
  std::string Letters;
};
/// By that number. With a heap, those of values follow, by that number again.
constexpr unsigned FirstValueClass = TokenCounts::MaxPacked + 1;
using TokenClasses =
    std::array<TokenClass, FirstValueClass + HeapPlan::MaxPackedInValue + 1>;
} // namespace

/// As few digits as let every token have a code of two cells.
static unsigned digitsFor(size_t NumTokens) {
  unsigned Digits = 0;
  while (Digits != DigitPool.size() &&
         (CodeSymbols - Digits) * (Digits + 1) < NumTokens)
    ++Digits;
  return Digits;
}

/// Gives each spare letter to the class with the most tokens to a letter.
static void shareLetters(TokenClasses &Classes, unsigned NumLetters) {
  for (TokenClass &Class : Classes)
    NumLetters -= Class.NumLetters;
  auto Crowding = [](const TokenClass &Class) {
    return double(Class.Leaves.size()) / std::max(Class.NumLetters, 1U);
  };
  for (; NumLetters; --NumLetters) {
    TokenClass &Worst = *std::max_element(
        Classes.begin(), Classes.end(),
        [&](auto &A, auto &B) { return Crowding(A) < Crowding(B); });
    if (Crowding(Worst) <= 1)
      return;
    ++Worst.NumLetters;
  }
}

/// The cells that the tokens of \p Class take, each as often as it is used.
static uint64_t cellsFor(const TokenClass &Class, unsigned NumLetters,
                         unsigned NumDigits) {
  uint64_t Cells = 0;
  for (size_t I = 0; I != Class.Weights.size(); ++I) {
    Cells += Class.Weights[I];
    for (size_t Rest = I / NumLetters; Rest; Rest = (Rest - 1) / NumDigits)
      Cells += Class.Weights[I];
  }
  return Cells;
}

/// With a heap, letters are scarce, so each goes where it saves the most cells.
static void shareScarceLetters(TokenClasses &Classes, unsigned NumLetters,
                               unsigned NumDigits) {
  // A value is copied and passed on, so it travels farther than a call. One
  // that takes a single argument may also be repeated, as in `succ (succ n)`.
  auto Travel = [&](const TokenClass &Class) -> uint64_t {
    const TokenClass *Values = &Classes[FirstValueClass];
    return &Class < Values ? 1 : &Class == Values + 1 ? 12 : 4;
  };
  auto Saving = [&](const TokenClass &Class) -> uint64_t {
    if (Class.Leaves.size() <= Class.NumLetters)
      return 0;
    return (cellsFor(Class, Class.NumLetters, NumDigits) -
            cellsFor(Class, Class.NumLetters + 1, NumDigits)) *
           Travel(Class);
  };
  unsigned Given = 0;
  for (TokenClass &Class : Classes)
    Given += Class.NumLetters;
  for (; Given < NumLetters; ++Given) {
    TokenClass &Best = *std::max_element(
        Classes.begin(), Classes.end(),
        [&](auto &A, auto &B) { return Saving(A) < Saving(B); });
    if (!Saving(Best))
      return;
    ++Best.NumLetters;
  }
}

/// Takes from \p Free a letter that recalls \p Name, if one is left.
static char takeLetter(std::string &Free, StringRef Name) {
  size_t Position = std::string::npos;
  for (char C : Name)
    for (char Case : {C, llvm::toLower(C), llvm::toUpper(C)})
      if (Position == std::string::npos)
        Position = Free.find(Case);
  if (Position == std::string::npos)
    Position = 0;
  char Letter = Free[Position];
  Free.erase(Position, 1);
  return Letter;
}

CodeBook::CodeBook(TokenCounts Counts, const std::optional<HeapPlan> &Heap,
                   function_ref<bool(TapeToken)> IsValue) {
  llvm::DenseSet<Term> Coded;
  for (auto &Entry : Counts.Weights)
    Coded.insert(Entry.first.first);
  for (auto &[Leaf, Uses] : Counts.Heads)
    if (!Coded.contains(Leaf))
      Counts.add({Leaf, 0}, Uses);

  auto ByUse = Counts.Weights.takeVector();
  llvm::stable_sort(ByUse,
                    [](auto &A, auto &B) { return A.second > B.second; });
  TokenClasses Classes;
  for (auto &[T, Weight] : ByUse) {
    TokenClass &Class =
        Classes[T.second + (Heap && IsValue(T) ? FirstValueClass : 0)];
    Class.Leaves.push_back(T.first);
    Class.Weights.push_back(Weight == TokenCounts::Pinned ? 1 : Weight);
    if (Weight == TokenCounts::Pinned || Class.NumLetters == 0)
      ++Class.NumLetters;
  }
  StringRef Digits =
      Heap ? Heap->Digits : DigitPool.take_front(digitsFor(ByUse.size()));
  if (Heap)
    shareScarceLetters(Classes, HeapPlan::lettersFor(ByUse.size()),
                       Digits.size());
  else
    shareLetters(Classes, CodeSymbols - Digits.size());

  std::string Free = LetterPool.str();
  if (Heap)
    llvm::erase_if(Free, [&](char C) {
      return Heap->Slots.contains(C) || heap::Letters.contains(C);
    });
  for (unsigned Index = 0; Index != Classes.size(); ++Index) {
    TokenClass &Class = Classes[Index];
    unsigned Packed = Index % FirstValueClass;
    for (unsigned I = 0; I != Class.NumLetters; ++I)
      Class.Letters += takeLetter(Free, Class.Leaves[I]->name());
    for (size_t I = 0; I != Class.Leaves.size(); ++I) {
      std::string Code(1, Class.Letters[I % Class.NumLetters]);
      for (size_t Rest = I / Class.NumLetters; Rest; Rest /= Digits.size())
        Code.insert(Code.begin(), Digits[--Rest % Digits.size()]);
      add({Class.Leaves[I], Packed}, Code);
    }
  }
}

void CodeBook::add(TapeToken T, StringRef Code) {
  Codes.insert({T, Code.str()});
  PackedByLetter[Code.bytes_end()[-1]] = T.second;
}

StringRef CodeBook::find(TapeToken T) const {
  auto Entry = Codes.find(T);
  return Entry == Codes.end() ? StringRef() : Entry->second;
}

StringRef CodeBook::headCode(Term Leaf) const {
  for (unsigned Packed = 0; Packed <= TokenCounts::MaxPacked; ++Packed)
    if (StringRef Code = find({Leaf, Packed}); !Code.empty())
      return Code;
  return "";
}

std::string CodeBook::symbols() const {
  std::set<char> Used;
  for (auto &Entry : Codes)
    Used.insert(Entry.second.begin(), Entry.second.end());
  return {Used.begin(), Used.end()};
}

std::optional<unsigned> CodeBook::packedIn(char Symbol) const {
  auto Entry = PackedByLetter.find(static_cast<unsigned char>(Symbol));
  if (Entry == PackedByLetter.end())
    return std::nullopt;
  return Entry->second;
}

Term CodeBook::writeFrame(Term T, std::string &Cells,
                          function_ref<void(unsigned)> OnVariable) const {
  Term Uncoded = nullptr;
  auto Write = [&](Term Leaf, StringRef Code) {
    if (Leaf->isVariable())
      OnVariable(Leaf->index());
    else if (Code.empty())
      Uncoded = Leaf;
    Cells += Code;
  };
  Spine Frame(T);
  Write(Frame.Head, headCode(Frame.Head));
  for (Term Argument : Frame.Arguments) {
    Cells += symbol::Separator;
    forEachToken(Argument, [&](Term Leaf, unsigned Applications) {
      unsigned Packed = std::min(Applications, TokenCounts::MaxPacked);
      while (Packed && find({Leaf, Packed}).empty())
        --Packed;
      Cells.append(Applications - Packed, symbol::Apply);
      Write(Leaf, find({Leaf, Packed}));
    });
  }
  return Uncoded;
}
