//===- VariantMachine.cpp - Several tapes, or choices ---------------------===//

#include "Variant/VariantMachine.h"

using namespace lamtm;

static bool doTheSame(const VariantRule &A, const VariantRule &B) {
  return A.Next == B.Next &&
         std::equal(A.Actions.begin(), A.Actions.end(), B.Actions.begin(),
                    [](const TapeAction &X, const TapeAction &Y) {
                      return X.Write == Y.Write && X.Direction == Y.Direction;
                    });
}

void lamtm::keepChoices(VariantRules &Fitting) {
  if (Fitting.size() < 2)
    return;
  VariantRules Choices;
  for (const VariantRule *R : Fitting) {
    if (!Choices.empty() && R->Rank < Choices.front()->Rank)
      Choices.clear();
    if (llvm::none_of(Choices, [&](const VariantRule *Kept) {
          return Kept->Rank < R->Rank || doTheSame(*Kept, *R);
        }))
      Choices.push_back(R);
  }
  Fitting = std::move(Choices);
}

using SymbolSet = std::bitset<limits::Symbols>;

/// Whether one of \p Rules fits all that the tapes from \p Tape on may hold.
static bool alwaysFit(const VariantRules &Rules, ArrayRef<SymbolSet> Held,
                      unsigned Tape, int64_t &Work) {
  if (Rules.empty() || (Work -= Rules.size()) < 0)
    return false;
  for (unsigned Symbol = 0; Tape != Held.size() && Symbol != limits::Symbols;
       ++Symbol) {
    if (!Held[Tape][Symbol])
      continue;
    VariantRules Fitting;
    for (const VariantRule *R : Rules)
      if (R->Actions[Tape].Reads[Symbol])
        Fitting.push_back(R);
    if (!alwaysFit(Fitting, Held, Tape + 1, Work))
      return false;
  }
  return true;
}

bool lamtm::cannotHalt(const VariantMachine &M) {
  std::vector<SymbolSet> Held(M.numTapes(), SymbolSet().set(BlankSymbol));
  for (auto [Symbols, Input] : llvm::zip(Held, M.Inputs))
    for (SymbolID Symbol : Input)
      Symbols.set(Symbol);
  std::vector<bool> IsReached(M.Rules.size());
  std::vector<StateID> Reached = {M.Names.Start};
  IsReached[M.Names.Start] = true;
  for (size_t I = 0; I != Reached.size(); ++I)
    for (const VariantRule &R : M.Rules[Reached[I]]) {
      for (auto [Symbols, Action] : llvm::zip(Held, R.Actions))
        Symbols.set(Action.Write.value_or(BlankSymbol));
      if (!IsReached[R.Next])
        Reached.push_back(R.Next);
      IsReached[R.Next] = true;
    }
  int64_t Work = 1'000'000;
  return llvm::all_of(Reached, [&](StateID State) {
    VariantRules Rules;
    for (const VariantRule &R : M.Rules[State])
      Rules.push_back(&R);
    return alwaysFit(Rules, Held, 0, Work);
  });
}
