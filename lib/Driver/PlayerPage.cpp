//===- PlayerPage.cpp - What pictures are told of a machine ---------------===//

#include "Driver/PlayerPage.h"
#include "Draw/Markup.h"
#include "Draw/Player.h"
#include "Draw/PlayerData.h"
#include "Draw/StateGraph.h"
#include "Driver/Filter.h"
#include "Formats/MachineFormat.h"

using namespace lamtm;

static constexpr size_t LongestText = 200'000;

static void describeSource(const PlayerRequest &Request, PlayerSetup &Setup) {
  const auto &[Title, In, Loading, Program, C] = Request;
  if (!In)
    return;
  if (const std::optional<SourceFile> &File = In->definitions())
    Setup.Source = shortened(File->text().rtrim(), LongestText) + "\n\n";
  Setup.Source += shortened(In->source().text().rtrim(), LongestText);
  if (!Program || !C)
    return;
  if (Loading && Loading->Reading.Places &&
      In->file().text().size() + In->source().text().size() < LongestText)
    Setup.Definitions.emplace(C->context(), Program, *Loading->Reading.Places);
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

/// The key's entries and regions that \p Symbols can spell.
static TapeKey keyWithin(const TypedMachine &M, const Rulebook &Symbols) {
  TapeKey Key = M.reader().key(M);
  auto IsNoSymbol = [&](char Cell) { return !Symbols.findSymbol(Cell); };
  llvm::erase_if(Key.Entries, [&](const TapeKey::Entry &Entry) {
    return llvm::any_of(Entry.Cells, IsNoSymbol);
  });
  llvm::erase_if(Key.Regions, [&](const TapeKey::Region &Region) {
    return Region.IsOptional && llvm::all_of(Region.Openers, IsNoSymbol);
  });
  return Key;
}

/// Whether the tape, or what its bits stand for, is as its design writes it.
static bool holdsTerms(const TypedMachine &M) {
  if (M.lowering())
    return M.signature().has_value();
  return M.reducesTerm() && M.reader().explains(M);
}

TapeKey lamtm::keyToTape(const TypedMachine &M) {
  return M.terms() && holdsTerms(M) ? keyWithin(M, M.Rules) : TapeKey();
}

/// The machine that was lowered to \p M. Its states tell the player when the
/// tape spells a term, which those of \p M do not, since they are folded.
static std::optional<TypedMachine> originalOf(const TypedMachine &M,
                                              const PlayerRequest &Request) {
  if (!Request.Program || !Request.C || M.Config.Steps)
    return std::nullopt;
  CompileOptions Options = Request.C->options();
  Options.Binary = false;
  Expected<Compiler> Plain = Compiler::create(Request.C->context(), Options);
  Expected<TypedMachine> Original =
      Plain ? Plain->compile(Request.Program) : Plain.takeError();
  if (!Original) {
    consumeError(Original.takeError());
    return std::nullopt;
  }
  if (uint64_t(Original->Rules.numStates()) * Original->Rules.numSymbols() >
      limits::PlayerTable)
    return std::nullopt;
  return std::move(*Original);
}

static void describeTape(const TypedMachine &M, const PlayerRequest &Request,
                         PlayerSetup &Setup) {
  Setup.ResultType =
      (M.signature() ? M.signature()->Answer : M.resultType()).name();
  if (!holdsTerms(M))
    return;
  Setup.Design = M.design().Name;
  Setup.Key = keyWithin(M, M.lowering() ? M.lowering()->symbols() : M.Rules);
  if (M.lowering())
    Setup.Original = originalOf(M, Request);
}

/// Only a machine that rewrites a term of combinators has one to show.
static void describeCombinators(const TypedMachine &M,
                                const PlayerRequest &Request,
                                PlayerSetup &Setup) {
  const auto &[Title, In, Loading, Program, C] = Request;
  if (!Program || !C || !M.reader().terms())
    return;
  const TargetTraits &Chosen = C->target(Program);
  if (!Chosen.StandIn.empty() && C->machineName(Program) == Chosen.Name)
    return;
  Expected<Term> Translated = C->toCombinators(Program);
  Setup.Combinators = Translated ? showTerm(*Translated, LongestText)
                                 : toString(Translated.takeError());
}

std::optional<VariantMachine>
lamtm::severalTapesOf(const TypedMachine &M, const PlayerRequest &Request) {
  const auto &[Title, In, Loading, Program, C] = Request;
  if (!In || !In->isMachine() || !Loading || !M.canDecode() ||
      M.reducesTerm() || (C && C->options().needsMachine()))
    return std::nullopt;
  std::optional<StringRef> Tape;
  if (Loading->Tape)
    Tape = *Loading->Tape;
  // It has been read once, with any warnings.
  AnyMachine Read = cantFail(
      readAnyMachine(In->source(), *In->format(), Tape, [](StringRef) {}));
  if (auto *Variant = std::get_if<VariantMachine>(&Read))
    return std::move(*Variant);
  return std::nullopt;
}

static Error writeData(const TypedMachine &M, const PlayerRequest &Request,
                       bool LaysOut, raw_ostream &OS) {
  PlayerSetup Setup;
  Setup.LaysOut = LaysOut;
  describeSource(Request, Setup);
  if (std::optional<VariantMachine> Tapes = severalTapesOf(M, Request)) {
    TermContext Ctx;
    Setup.Tapes = &*Tapes;
    Setup.TakesInput = true;
    return writeMachineData(outlineOf(Ctx, *Tapes), Setup, OS);
  }
  describeCombinators(M, Request, Setup);
  if (Error E = describeInput(M, Setup))
    return E;
  describeTape(M, Request, Setup);
  return writeMachineData(M, Setup, OS);
}

Error lamtm::writePlayerData(const TypedMachine &M,
                             const PlayerRequest &Request, raw_ostream &OS) {
  return writeData(M, Request, /*LaysOut=*/false, OS);
}

Error lamtm::writePlayerPage(const TypedMachine &M,
                             const PlayerRequest &Request, raw_ostream &OS) {
  std::string Data;
  llvm::raw_string_ostream DataStream(Data);
  if (Error E = writeData(M, Request, /*LaysOut=*/true, DataStream))
    return E;
  writePlayer(Request.Title, Data, OS);
  return Error::success();
}
