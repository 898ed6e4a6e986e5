//===- Registry.cpp - The tape designs and their targets ------------------===//

#include "Target/Registry.h"
#include "Formats/MachineFormat.h"
#include "Reduce/Reducer.h"
#include "Support/EmbeddedFiles.h"
#include "Support/Text.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace lamtm;

namespace lamtm {
extern const EmbeddedFiles TargetFiles;
#define LAMTM_DESIGN(Folder) const TapeDesign &get##Folder##Design();
#include "Target/Designs.def"
} // namespace lamtm

static ArrayRef<const TapeDesign *> tapeDesigns() {
  static const TapeDesign *const Designs[] = {
#define LAMTM_DESIGN(Folder) &get##Folder##Design(),
#include "Target/Designs.def"
  };
  return Designs;
}

const TapeDesign &lamtm::designOf(const Machine &M) {
  for (const TapeDesign *Design : tapeDesigns().drop_back())
    if (Design->Recognises(M))
      return *Design;
  return *tapeDesigns().back();
}

std::vector<BuiltInTarget> lamtm::builtInTargets() {
  std::vector<BuiltInTarget> Targets;
  for (const TapeDesign *Design : tapeDesigns())
    llvm::append_range(Targets, Design->Targets);
  return Targets;
}

std::vector<StringRef> lamtm::bundledBases() {
  std::vector<StringRef> Names;
  for (const EmbeddedFile &File : TargetFiles)
    Names.push_back(File.Name);
  return Names;
}

/// A wrong spelling would make every program that needs it silently wrong.
static Error checkSpellings(TermContext &Ctx, const SourceFile &File,
                            const BasisFile &Read) {
  std::vector<StringRef> Wrong;
  for (auto [Constant, Word] : Read.Spellings) {
    Expected<bool> Same =
        areExtensionallyEqual(Ctx, Constant, Word, {.MaxSteps = 100'000});
    if (errorToBool(Same.takeError()) || !*Same)
      Wrong.push_back(Constant->name());
  }
  if (Wrong.empty())
    return Error::success();
  return badInput("in '{0}', the word given for {1} does not behave as {1}",
                  File.name(), *std::min_element(Wrong.begin(), Wrong.end()));
}

static Expected<std::unique_ptr<Target>> loadBasis(TermContext &Ctx,
                                                   const SourceFile &File) {
  Expected<BasisFile> Read = readBasis(Ctx, File);
  if (!Read)
    return Read.takeError();
  if (Error E = checkSpellings(Ctx, File, *Read))
    return E;
  for (const TapeDesign *Design : tapeDesigns())
    if (Design->FromBasis)
      return Design->FromBasis(Ctx, llvm::sys::path::filename(File.name()),
                               std::move(*Read));
  llvm_unreachable("some design takes any basis");
}

static Expected<std::unique_ptr<Target>>
loadRulebook(TermContext &Ctx, const SourceFile &File,
             const MachineFormat &Format) {
  Expected<Machine> Read = readMachine(File, Format);
  if (!Read)
    return Read.takeError();
  Expected<TypedMachine> M = TypedMachine::of(Ctx, std::move(*Read));
  if (!M)
    return M.takeError();
  const TapeDesign &Design = M->design();
  if (!Design.FromRulebook)
    return badInput("'{}' was made for one program, and can run no other",
                    File.name());
  if (M->lowering())
    return badInput("'{}' has been lowered to two symbols; link the rulebook "
                    "that it came from, and add --binary",
                    File.name());
  return Design.FromRulebook(Ctx, llvm::sys::path::filename(File.name()),
                             std::move(*M));
}

static Expected<SourceFile> readTargetFile(StringRef Path) {
  std::optional<StringRef> Bundled = findEmbedded(TargetFiles, Path);
  if (Bundled && !llvm::sys::fs::exists(Path))
    return SourceFile::fromBytes(Path, *Bundled);
  return SourceFile::read(Path);
}

Expected<std::unique_ptr<Target>> lamtm::findTarget(TermContext &Ctx,
                                                    StringRef Name) {
  std::vector<StringRef> Names;
  for (const BuiltInTarget &BuiltIn : builtInTargets()) {
    if (BuiltIn.Name == Name)
      return BuiltIn.Make(Ctx, Name);
    Names.push_back(BuiltIn.Name);
  }
  if (Name.find_first_of("./") == StringRef::npos &&
      !llvm::sys::fs::exists(Name))
    return withNote(
        badInput("there is no machine '{}'{}", Name, didYouMean(Name, Names)),
        {fmt::format("--machine takes {}, {}, FILE.basis or FILE.tm",
                     fmt::join(Names, ", "), fmt::join(bundledBases(), ", "))});

  Expected<SourceFile> File = readTargetFile(Name);
  if (!File)
    return File.takeError();
  if (llvm::sys::path::extension(Name).equals_insensitive(".basis"))
    return loadBasis(Ctx, *File);
  if (const MachineFormat *Format = recogniseMachineFormat(*File))
    return loadRulebook(Ctx, *File, *Format);
  return badInput("'{}' is neither a .basis file nor a rulebook", Name);
}
