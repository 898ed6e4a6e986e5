//===- Modules.cpp - The prelude, libraries and imported files ------------===//

#include "Syntax/Modules.h"
#include "Support/EmbeddedFiles.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "Syntax/Notation.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace lamtm;
namespace path = llvm::sys::path;

namespace lamtm {
extern const EmbeddedFiles SyntaxFiles;
} // namespace lamtm

static constexpr llvm::StringLiteral PreludeName = "prelude";

std::vector<StringRef> lamtm::bundledLibraries() {
  std::vector<StringRef> Names;
  for (const EmbeddedFile &File : SyntaxFiles)
    Names.push_back(path::stem(File.Name));
  return Names;
}

Modules::Modules(TermContext &Ctx, ReadOptions Options)
    : Ctx(Ctx), Options(std::move(Options)) {}

const Modules::Exports &Modules::library(StringRef Name) {
  auto [Entry, IsNew] = Libraries.try_emplace(Name);
  Exports &Public = Entry->second;
  if (!IsNew)
    return Public;
  std::string FileName = fmt::format("{}.lam", Name);
  SourceFile File = cantFail(
      SourceFile::fromBytes(FileName, *findEmbedded(SyntaxFiles, FileName)));
  Scope Fresh(shared_from_this(), nullptr);
  cantFail(loadProgram(Fresh, File));
  for (const auto &Export : Fresh.Own)
    if (Export.first().front() != '_')
      Public[Export.first()] = Export.second;
  return Public;
}

const Modules::Exports &Modules::predefined() {
  if (Predefined)
    return *Predefined;
  // The prelude itself is read with nothing predefined.
  Predefined.emplace();
  *Predefined = library(PreludeName);
  for (const Combinator *C : Options.Combinators)
    if (!isAllDigits(C->Name))
      Predefined->try_emplace(C->Name, Ctx.constant(*C));
  return *Predefined;
}

const Modules::Exports &Modules::usual() {
  predefined();
  return library("usual");
}

Term Modules::preludeFunction(StringRef Name) {
  predefined();
  Term Function = library(PreludeName).lookup(Name);
  return Function ? Function : usual().lookup(Name);
}

std::optional<StringRef> Modules::libraryWith(StringRef Name) {
  for (StringRef Library : bundledLibraries())
    if (library(Library).count(Name))
      return Library;
  return std::nullopt;
}

Error Modules::checkNesting(const SourceFile &Importer, StringRef Literal,
                            StringRef RealPath) const {
  auto First = llvm::find_if(Importing, [&](const OpenFile &File) {
    return File.RealPath == RealPath;
  });
  if (First != Importing.end()) {
    std::string Cycle;
    for (const OpenFile &File : llvm::make_range(First, Importing.end()))
      Cycle += fmt::format("{} -> ", File.Name);
    return Importer.errorAt(Literal, "imports form a cycle: {}{}", Cycle,
                            First->Name);
  }
  if (Importing.size() == limits::ImportDepth)
    return limitAt(Importer, Literal,
                   fmt::format("imports nest deeper than the limit of {}",
                               limits::ImportDepth));
  return Error::success();
}

Expected<const Modules::Exports *> Modules::file(const SourceFile &Importer,
                                                 StringRef Literal) {
  Expected<std::string> Written = unquote(Importer, Literal);
  if (!Written)
    return Written.takeError();
  llvm::SmallString<128> Path, RealPath;
  if (path::is_relative(*Written))
    Path = path::parent_path(Importer.name());
  path::append(Path, *Written);
  if (std::error_code Code = llvm::sys::fs::real_path(Path, RealPath))
    return Importer.errorAt(Literal, "cannot import '{}': {}", Path.str(),
                            Code.message());
  if (auto Known = Files.find(RealPath); Known != Files.end())
    return &Known->second;
  if (Error E = checkNesting(Importer, Literal, RealPath))
    return E;

  Scope Fresh(shared_from_this(), nullptr);
  Importing.push_back({RealPath.str().str(), Path});
  // A path of `-` would mean standard input.
  Error Failed = loadTermFile(Fresh, Path == "-" ? RealPath : Path).takeError();
  Importing.pop_back();
  if (!Failed)
    return &(Files[RealPath] = std::move(Fresh.Own));
  // One note leads from the user's own file to the failure.
  if (!Importing.empty())
    return Failed;
  return withNote(std::move(Failed),
                  {"reached through this import", Importer.placeOf(Literal)});
}

static Error unknownLibrary(const SourceFile &Importer, StringRef Name) {
  std::vector<StringRef> Known = bundledLibraries();
  std::string Hint = didYouMean(Name, Known);
  if (Hint.empty())
    Hint = fmt::format("; there are {}, and a file's path goes in quotes",
                       fmt::join(Known, ", "));
  return Importer.errorAt(Name, "no bundled library is called '{}'{}", Name,
                          Hint);
}

Error Modules::import(Scope &Names, const SourceFile &Importer, Token Name) {
  bool IsBundled = Name.is(TokenKind::Name);
  if (IsBundled && !llvm::is_contained(bundledLibraries(), Name.Text))
    return unknownLibrary(Importer, Name.Text);
  // First, so that `import prelude;` cannot start reading it a second time.
  predefined();
  Expected<const Exports *> Exported =
      IsBundled ? &library(Name.Text) : file(Importer, Name.Text);
  if (!Exported)
    return Exported.takeError();
  for (const auto &Export : **Exported)
    Names.define(Export.first(), Export.second);
  return Error::success();
}

void Modules::forgetFiles() {
  if (Importing.empty())
    Files.clear();
}

Expected<Term> Modules::numeral(const SourceFile &File, StringRef Digits) {
  uint64_t Number = 0;
  if (Digits.getAsInteger(10, Number) || Number > limits::Numeral)
    return limitAt(File, Digits,
                   fmt::format("this numeral is larger than the limit of {}; "
                               "'import binary;' has larger numbers",
                               withCommas(limits::Numeral)));
  if (Iterates.empty())
    Iterates.push_back(Ctx.variable(0));
  for (Term F = Ctx.variable(1); Iterates.size() <= Number;)
    Iterates.push_back(Ctx.apply(F, Iterates.back()));
  return Ctx.lambda(Ctx.lambda(Iterates[Number], "x"), "f");
}

bool lamtm::isOwnName(const Scope &Names, StringRef Name) {
  std::string Plain = plainName(Name);
  return Names.lookup(Plain) != Names.modules().predefined().lookup(Plain);
}
