//===- Native.cpp - Machines built by the C compiler ----------------------===//

#include "EmitC/Native.h"
#include "EmitC/EmitC.h"
#include "Simulate/Fast.h"
#include "Simulate/Repeats.h"
#include "Support/Error.h"
#include "Support/OutputFile.h"
#include "Support/Process.h"
#include "Support/TemporaryFolder.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/StringSaver.h"
#include <dlfcn.h>

using namespace lamtm;
namespace fs = llvm::sys::fs;

using CompilerCommand = std::vector<std::string>;

static std::optional<std::string> findExecutable(StringRef Name) {
  if (Name.empty())
    return std::nullopt;
  llvm::ErrorOr<std::string> Path = llvm::sys::findProgramByName(Name);
  if (!Path || !fs::can_execute(*Path))
    return std::nullopt;
  return *Path;
}

static Error missingCompiler(StringRef Cause) {
  return withNote(badInput("{}", Cause),
                  {"install gcc or clang, or set CC to a C compiler; "
                   "--emit=c and --engine=fast need none"});
}

static Expected<CompilerCommand> findCompiler() {
  const char *Variable = std::getenv("CC");
  StringRef Wanted = StringRef(Variable ? Variable : "").trim();
  if (Wanted.empty()) {
    for (StringRef Name : {"cc", "gcc", "clang"})
      if (std::optional<std::string> Path = findExecutable(Name))
        return CompilerCommand{*Path};
    return missingCompiler("found no C compiler: tried cc, gcc and clang");
  }
  // A path with spaces in it is not a command with arguments.
  if (std::optional<std::string> Path = findExecutable(Wanted))
    return CompilerCommand{*Path};

  llvm::BumpPtrAllocator Allocator;
  llvm::StringSaver Saver(Allocator);
  SmallVector<const char *> Words;
  llvm::cl::TokenizeGNUCommandLine(Wanted, Saver, Words);
  std::optional<std::string> Path =
      Words.empty() ? std::nullopt : findExecutable(Words[0]);
  if (!Path)
    return missingCompiler(
        fmt::format("cannot find the C compiler '{}', which CC names", Wanted));
  CompilerCommand Command(Words.begin(), Words.end());
  Command[0] = *Path;
  return Command;
}

/// Runs \p Command, keeping its output in \p Log unless it fails.
static Error runCompiler(const CompilerCommand &Command,
                         const std::string &Log) {
  Error Ended = runProcess(Command, {.Output = Log, .Log = Log});
  if (interrupted()) {
    consumeError(std::move(Ended));
    return limitReached("interrupted while the C compiler was running");
  }
  if (!Ended)
    return Error::success();
  Error Failed = badInput("the C compiler '{}' failed: {}", Command[0],
                          toString(std::move(Ended)));
  auto Output = llvm::MemoryBuffer::getFile(Log);
  if (!Output || (*Output)->getBuffer().empty())
    return Failed;
  constexpr size_t MostOutput = 2000;
  StringRef Text = (*Output)->getBuffer().take_front(MostOutput).rtrim();
  return withNote(std::move(Failed), {fmt::format("it said:\n{}", Text)});
}

/// Compiles what \p Write writes, and lends the product's path to \p Use.
static Error buildC(function_ref<void(raw_ostream &)> Write,
                    ArrayRef<std::string> Flags,
                    function_ref<Error(const std::string &)> Use) {
  Expected<CompilerCommand> Command = findCompiler();
  if (!Command)
    return Command.takeError();
  auto WriteSource = [&](raw_ostream &OS) {
    Write(OS);
    return Error::success();
  };
  return withTemporaryFolder([&](const std::string &Folder) -> Error {
    std::string Product = Folder + "/machine", Source = Product + ".c";
    if (Error E = writeOutput(Source, WriteSource))
      return E;
    llvm::append_range(*Command, Flags);
    Command->insert(Command->end(), {"-O2", "-o", Product, Source});
    if (Error E = runCompiler(*Command, Product + ".log"))
      return E;
    return Use(Product);
  });
}

Error lamtm::emitExecutable(const TypedMachine &M, raw_ostream &OS) {
  auto Copy = [&](const std::string &Path) -> Error {
    auto Program = llvm::MemoryBuffer::getFile(Path);
    if (!Program)
      return badInput("the C compiler made no program: {}",
                      Program.getError().message());
    OS << (*Program)->getBuffer();
    return Error::success();
  };
  return buildC([&](raw_ostream &C) { emitC(M, C); }, {}, Copy);
}

Expected<Engine> lamtm::makeNativeEngine(const Rulebook &Rules) {
  std::unique_ptr<Simulator> Sim;
  auto Load = [&](const std::string &Path) -> Error {
    void *Handle = dlopen(Path.c_str(), RTLD_NOW | RTLD_LOCAL);
    void *Core = Handle ? dlsym(Handle, "LamtmCore") : nullptr;
    void *Book = Core ? dlsym(Handle, "LamtmRules") : nullptr;
    if (!Book)
      return badInput("cannot load what the C compiler made: {}", dlerror());
    Sim = makeFastSimulator(
        *static_cast<CoreInterface *>(Core), *static_cast<CoreRulebook *>(Book),
        std::shared_ptr<void>(Handle, dlclose), defaultVectorPath());
    return Error::success();
  };
  if (Error E = buildC([&](raw_ostream &C) { emitCLibrary(Rules, C); },
                       {"-shared", "-fPIC"}, Load))
    return E;
  return Engine(withRepeats(Rules, std::move(Sim)));
}
