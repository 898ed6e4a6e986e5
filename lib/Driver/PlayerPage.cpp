//===- PlayerPage.cpp - What the player is told of a compiled machine -----===//

#include "Driver/PlayerPage.h"
#include "Draw/Markup.h"
#include "Draw/Player.h"
#include "Driver/Filter.h"

using namespace lamtm;

static void describeSource(const Compiler &C, Input &In, PlayerSetup &Setup) {
  constexpr size_t LongestText = 200'000;
  if (const std::optional<SourceFile> &File = In.definitions())
    Setup.Source = shortened(File->text().rtrim(), LongestText) + "\n\n";
  Setup.Source += shortened(In.source().text().rtrim(), LongestText);
  if (In.isMachine())
    return;

  Expected<Term> Program = In.program();
  if (Program)
    Program = C.toCombinators(*Program);
  // A `super` machine may exist for a program that is too large to abstract.
  Setup.Combinators =
      Program ? showTerm(*Program, LongestText) : toString(Program.takeError());
}

static Error describeInput(const TypedMachine &M, PlayerSetup &Setup) {
  if (M.signature())
    Setup.Inputs = M.signature()->inputNames();
  if (Setup.Inputs.empty() || !M.lowering())
    Setup.InputTape = tapeText(M.Rules, M.Config);
  if (!Setup.Inputs.empty())
    Setup.InputDigits = {M.cellsFor('0'), M.cellsFor('1')};
  // Nobody can type a compiled program's term in bits.
  bool IsCoded = M.lowering() && M.signature() && Setup.Inputs.empty();
  Setup.TakesInput = M.io() ? M.awaitsInput() : M.Config.Steps == 0 && !IsCoded;
  if (!M.awaitsInput())
    return Error::success();
  TypedMachine Padded = M;
  if (Error E = addInput(Padded, ""))
    return E;
  Setup.InputPrefix = std::move(Padded.Config.Cells);
  return Error::success();
}

static bool showsTerms(const TypedMachine &M) {
  return M.terms() && M.reducesTerm() && M.reader().explains(M);
}

TapeKey lamtm::keyToTape(const TypedMachine &M) {
  if (!showsTerms(M))
    return {};
  TapeKey Key = M.reader().key(M);
  auto IsNoSymbol = [&](char Cell) { return !M.Rules.findSymbol(Cell); };
  llvm::erase_if(Key.Entries, [&](const TapeKey::Entry &Entry) {
    return llvm::any_of(Entry.Cells, IsNoSymbol);
  });
  llvm::erase_if(Key.Regions, [&](const TapeKey::Region &Region) {
    return Region.IsOptional && llvm::all_of(Region.Openers, IsNoSymbol);
  });
  return Key;
}

static void describeTape(const TypedMachine &M, PlayerSetup &Setup) {
  Setup.ResultType =
      (M.signature() ? M.signature()->Answer : M.resultType()).name();
  if (!showsTerms(M))
    return;
  Setup.Key = keyToTape(M);
  Setup.Design = M.design().Name;
  Setup.SpellsTerm = [&M](StateID State, const Rule &R) {
    return M.terms()->spellsTerm(M.Rules, State, R);
  };
}

Error lamtm::writePlayerPage(const Compiler &C, const TypedMachine &M,
                             StringRef Title, Input *In, raw_ostream &OS) {
  PlayerSetup Setup{.Title = Title.str()};
  if (In)
    describeSource(C, *In, Setup);
  if (Error E = describeInput(M, Setup))
    return E;
  describeTape(M, Setup);
  return writePlayer(M, Setup, OS);
}
