//===- MachineFormat.cpp - The table of machine file formats --------------===//

#include "Formats/MachineFormat.h"
#include "Formats/Codecs.h"
#include "Formats/Importer.h"
#include "Support/Text.h"
#include "Variant/OneTape.h"
#include "llvm/Support/Path.h"
#include <cmath>

using namespace lamtm;

// docs/internals/formats.md has the measurements behind each pace.
static constexpr SimulatorPace MorphettPace = {2'500, 85, 0.79};

double SimulatorPace::stepsPerSecond(size_t Quintuples) const {
  return Top * std::pow(Knee / std::max<double>(Knee, Quintuples), Power);
}

// Content is tried in this order, so the formats with the surest signs lead.
static constexpr MachineFormat FormatTable[] = {
    {"tm", ".tm", {}, looksLikeTM, readTM, writeTM},
    {"jflap", ".jff", {100'000}, looksLikeJflap, readJflap, writeJflap},
    {"nql", "", {}, looksLikeNQL, readNQL, writeNQL},
    {"morphett", "", MorphettPace, looksLikeMorphett, readMorphett,
     writeMorphett},
    {"turingmachine-io",
     ".yaml",
     {10, 60, 0.5},
     looksLikeTuringMachineIO,
     readTuringMachineIO,
     writeTuringMachineIO},
    {"ugarte", "", MorphettPace, looksLikeUgarte, readUgarte, writeUgarte},
    {"bbchallenge",
     "",
     {},
     looksLikeBBChallenge,
     readBBChallenge,
     writeBBChallenge,
     /*IsOneLine=*/true},
};

// These come first, as a Tursi rule is also a Morphett rule.
static constexpr MachineFormat UnreadFormats[] = {
    {"tursi", "", {}, looksLikeTursi, refuseTursi, nullptr},
    {"laconic", "", {}, looksLikeLaconic, refuseLaconic, nullptr},
};

ArrayRef<MachineFormat> lamtm::machineFormats() { return FormatTable; }

static const MachineFormat *
firstFormat(function_ref<bool(const MachineFormat &)> Fits) {
  for (const MachineFormat &Format :
       llvm::concat<const MachineFormat>(UnreadFormats, FormatTable))
    if (Fits(Format))
      return &Format;
  return nullptr;
}

const MachineFormat *lamtm::findMachineFormat(StringRef Name) {
  return firstFormat([&](const MachineFormat &F) { return F.Name == Name; });
}

const MachineFormat *lamtm::machineFormatByExtension(StringRef Path) {
  std::string Extension = llvm::sys::path::extension(Path).lower();
  if (Extension == ".yml")
    Extension = ".yaml";
  return firstFormat([&](const MachineFormat &F) {
    return !Extension.empty() && F.Extension == Extension;
  });
}

const MachineFormat *lamtm::machineFormatByContent(StringRef Text) {
  return firstFormat([&](const MachineFormat &F) { return F.Recognise(Text); });
}

const MachineFormat *lamtm::recogniseMachineFormat(const SourceFile &File) {
  const MachineFormat *Format = machineFormatByExtension(File.name());
  if (!Format)
    return machineFormatByContent(File.text());
  if (Format->Name != "tm" || looksLikeTM(File.text()))
    return Format;
  // These tools also save their machines as .tm.
  for (StringRef Name : {"nql", "tursi", "laconic"})
    if (const MachineFormat *Other = findMachineFormat(Name);
        Other->Recognise(File.text()))
      return Other;
  return Format;
}

Expected<AnyMachine> lamtm::readAnyMachine(const SourceFile &File,
                                           const MachineFormat &Format,
                                           std::optional<StringRef> Tape,
                                           WarningHandler Warn) {
  Importer In(File, Tape, Warn);
  Format.Read(In);
  Expected<AnyMachine> M = In.finish();
  if (M || Format.Recognise(File.text()))
    return M;
  const MachineFormat *Likely = machineFormatByContent(File.text());
  if (!Likely)
    return M;
  consumeError(M.takeError());
  if (!Likely->Write)
    return readAnyMachine(File, *Likely);
  return badInput("'{}' is not in the format {}, but looks like {}; try "
                  "--from={}",
                  File.name(), Format.Name, Likely->Name, Likely->Name);
}

Expected<Machine> lamtm::readMachine(const SourceFile &File,
                                     const MachineFormat &Format,
                                     std::optional<StringRef> Tape,
                                     WarningHandler Warn) {
  Expected<AnyMachine> Read = readAnyMachine(File, Format, Tape, Warn);
  if (!Read)
    return Read.takeError();
  const auto *Variant = std::get_if<VariantMachine>(&*Read);
  if (!Variant)
    return std::move(*std::get_if<Machine>(&*Read));
  Expected<Machine> Lowered = lowerToOneTape(*Variant);
  if (Lowered)
    Warn(fmt::format("'{}' has {} tapes, so this is its one-tape form, which "
                     "takes more steps; 'run --decode' shows the tapes again",
                     File.name(), Variant->numTapes()));
  return Lowered;
}

Error lamtm::checkAnnotations(const Machine &M) {
  for (const Annotation &A : M.Annotations)
    if (!DirectiveReader::isAnnotationKey(A.Key))
      return badInput("'{}' cannot be the key of an annotation", A.Key);
  return Error::success();
}

Error lamtm::writeMachine(const Machine &M, const MachineFormat &Format,
                          raw_ostream &OS, WarningHandler Warn) {
  if (Error E = checkAnnotations(M))
    return E;
  return Format.Write(M, OS, Warn);
}
