//===- Fuzz.cpp - A libFuzzer target for every parser ---------------------===//
//
// The environment variable LAMTM_FUZZ names a group of parsers, and each input
// goes to all of them. Beyond what the sanitizers see, a failure must be fit to
// print, and what was read must be written as text that can be read again.
//
//===----------------------------------------------------------------------===//

#include "Formats/MachineFormat.h"
#include "Syntax/BasisFile.h"
#include "Syntax/Notation.h"
#include "Syntax/Values.h"
#include "Target/Classic/Classic.h"
#include "Target/Generated/TapeCode.h"
#include "Target/TypedMachine.h"
#include "Variant/Search.h"
#include "llvm/ADT/StringExtras.h"
#include <cstdlib>

using namespace lamtm;

/// Whether \p E is a success. A failure is printed, to nowhere.
static bool succeeded(Error E) {
  return report(std::move(E), llvm::nulls()) == ExitStatus::Done;
}

template <typename T> static std::optional<T> attempt(Expected<T> Result) {
  if (!succeeded(Result.takeError()))
    return std::nullopt;
  return std::move(*Result);
}

/// Ends the run unless \p Read accepts \p Text, which lamtm wrote as \p Form.
static void mustReadBack(StringRef Form, StringRef Text,
                         function_ref<Error(const SourceFile &)> Read,
                         SourceFile::Content Kind = SourceFile::Textual) {
  Expected<SourceFile> File = SourceFile::fromBytes(Form, Text, Kind);
  if (Error E = File ? Read(*File) : File.takeError()) {
    report(std::move(E));
    std::abort();
  }
}

/// Whether source text could name a file to read, or a numeral that is slow.
static bool reachesOut(StringRef Text) {
  constexpr unsigned MostDigits = 4;
  unsigned Digits = 0;
  for (char C : Text)
    if ((Digits = llvm::isDigit(C) ? Digits + 1 : 0) > MostDigits)
      return true;
  return Text.contains("import") &&
         (Text.contains('"') || !llvm::isASCII(Text));
}

namespace {
struct Scopes {
  TermContext Ctx;
  Scope Closed{Ctx, {.Remarks = &llvm::nulls()}};
  Scope Open{Ctx, {.Open = true, .Remarks = &llvm::nulls()}};
};
} // namespace

/// Reading the libraries costs far more than an input does, so they are kept.
static std::unique_ptr<Scopes> Kept;

static const Scope &scopeFor(const SourceFile &File) {
  constexpr size_t MostNodes = 500'000;
  if (!Kept || Kept->Ctx.size() > MostNodes)
    Kept = std::make_unique<Scopes>();
  return File.text().size() % 2 ? Kept->Closed : Kept->Open;
}

/// Bringing any other term into a notation's shape is the compiler's job.
static bool isInShapeFor(const Notation &Form, Term T) {
  switch (Form.Holds) {
  case AllowedTerms::Any:
    return true;
  case AllowedTerms::Combinators:
    return T->isCombinatory();
  default:
    return !T->hasReferences();
  }
}

static void fuzzNotation(const Notation &Form, const Scope &Names,
                         const SourceFile &File) {
  constexpr uint64_t MostLeavesWritten = 10'000;
  if (std::string Input; Form.Split)
    attempt(Form.Split(Names.context(), File, Input));
  std::optional<Term> T = attempt(Form.parse(Names, File));
  if (!T || (*T)->leaves() > MostLeavesWritten)
    return;
  showTerm(*T);
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  if (isInShapeFor(Form, *T) && succeeded(Form.Write(Names.context(), *T, OS)))
    mustReadBack(
        Form.Name, OS.str(),
        [&](const SourceFile &Written) {
          // A free letter of the term may be written in a definition.
          return Form.parse(Kept->Open, Written).takeError();
        },
        Form.Stored);
}

static void fuzzTerms(const SourceFile &File) {
  if (reachesOut(File.text()))
    return;
  Scope Names = Scope::within(scopeFor(File));
  termLines(File);
  for (const Notation &Form : notations())
    fuzzNotation(Form, Names, File);
  attempt(loadTypedText(Names, File, Purpose::Entry));
}

/// The forms that are bits, whose runs of digits fuzzTerms leaves out.
static void fuzzBits(const SourceFile &File) {
  const Scope &Names = scopeFor(File);
  for (StringRef Name : {"blc", "blc8", "bcl", "jot", "lazyk"})
    fuzzNotation(*findNotation(Name), Names, File);
}

static void fuzzBases(const SourceFile &File) {
  TermContext Ctx;
  attempt(readBasis(Ctx, File));
  attempt(ValueType::parse(File.text()));
}

static void ignoreWarning(StringRef) {}

static Expected<Machine> readQuietly(const SourceFile &File,
                                     const MachineFormat &Format) {
  return readMachine(File, Format, std::nullopt, ignoreWarning);
}

/// A machine with several tapes or with choices is also run as it is.
static void fuzzVariant(const SourceFile &File, const MachineFormat &Format) {
  std::optional<AnyMachine> M =
      attempt(readAnyMachine(File, Format, std::nullopt, ignoreWarning));
  if (const auto *Variant = M ? std::get_if<VariantMachine>(&*M) : nullptr)
    attempt(search(*Variant, {.MaxSteps = 8, .MaxCells = 1000}));
}

static void fuzzMachines(const SourceFile &File) {
  if (const MachineFormat *Format = machineFormatByContent(File.text()))
    fuzzVariant(File, *Format);
  for (const MachineFormat &From : machineFormats()) {
    std::optional<Machine> M = attempt(readQuietly(File, From));
    if (!M)
      continue;
    const MachineFormat &To =
        machineFormats()[File.text().size() % machineFormats().size()];
    std::string Text;
    llvm::raw_string_ostream OS(Text);
    if (succeeded(writeMachine(*M, To, OS, ignoreWarning)))
      mustReadBack(To.Name, OS.str(), [&](const SourceFile &Written) {
        return readQuietly(Written, To).takeError();
      });
  }
}

static void decodeTape(const Machine &M) {
  TermContext Ctx;
  std::string Tape = tapeText(M.Rules, M.Config);
  attempt(decodeClassicTape(Ctx, Tape));
  attempt(decodeClassicProgress(Ctx, Tape));
  std::optional<TapeCode> Code = attempt(TapeCode::of(Ctx, M));
  if (!Code)
    return;
  attempt(Code->decodeProgress(Tape));
  attempt(Code->encode(Ctx.apply(Ctx.S, {Ctx.K, Ctx.apply(Ctx.K, Ctx.I)})));
  if (std::optional<Term> T = attempt(Code->decodeResult(Tape)))
    showTerm(*T);
}

/// The input is a .tm file, for its annotations and its tape.
static void fuzzTapes(const SourceFile &File) {
  std::optional<Machine> M = attempt(readQuietly(File, machineFormats()[0]));
  if (!M)
    return;
  decodeTape(*M);
  TermContext Ctx;
  std::optional<TypedMachine> Typed = attempt(TypedMachine::of(Ctx, *M));
  if (!Typed)
    return;
  attempt(Typed->result(Typed->Config));
  succeeded(Typed->setInput("101"));
}

using Group = void (*)(const SourceFile &);

static Group chosenGroup() {
  const StringMap<Group> Groups = {{"terms", fuzzTerms},
                                   {"bits", fuzzBits},
                                   {"bases", fuzzBases},
                                   {"machines", fuzzMachines},
                                   {"tapes", fuzzTapes}};
  const char *Name = std::getenv("LAMTM_FUZZ");
  if (Group Chosen = Groups.lookup(Name ? Name : ""))
    return Chosen;
  std::exit(static_cast<int>(report(
      badInput("set LAMTM_FUZZ to terms, bits, bases, machines or tapes"))));
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const char *Data, size_t Size) {
  static const Group Fuzz = chosenGroup();
  auto Kind = Fuzz == fuzzBits ? SourceFile::Binary : SourceFile::Textual;
  if (auto File = attempt(SourceFile::fromBytes("input", {Data, Size}, Kind)))
    Fuzz(*File);
  return 0;
}
