//===- Filter.cpp - Programs that read and write text ---------------------===//

#include "Driver/Filter.h"
#include "Support/EmbeddedFiles.h"
#include "Support/OutputFile.h"
#include "Support/Text.h"
#include "Syntax/Program.h"
#include "llvm/Support/FileSystem.h"
#include <unistd.h>

using namespace lamtm;

namespace lamtm {
extern const EmbeddedFiles DriverFiles;
} // namespace lamtm

/// The definitions of Filter.lam.
static Scope loadConverters(TermContext &Ctx) {
  Scope Names(Ctx);
  const EmbeddedFile &File = DriverFiles.front();
  cantFail(loadProgram(Names,
                       cantFail(SourceFile::fromBytes(File.Name, File.Text))));
  return Names;
}

Term lamtm::filterOverBits(TermContext &Ctx, Term Filter,
                           IOConvention Convention) {
  Scope Names = loadConverters(Ctx);
  auto Call = [&](StringRef Name, Term List) {
    return Ctx.apply(Names.lookup(Name), List);
  };
  Term Bits = Ctx.variable(0);
  if (Convention == IOConvention::LazyK)
    return Ctx.lambda(Call("bitsOfNumerals",
                           Ctx.apply(Filter, Call("numeralsOfBits", Bits))));
  if (Convention == IOConvention::Bits)
    return Ctx.lambda(Call("endedList", Ctx.apply(Filter, Bits)));
  Term Bytes = Ctx.apply(Filter, Call("bytesOfBits", Bits));
  return Ctx.lambda(Call("bitsOfBytes", Call("endedList", Bytes)));
}

Term lamtm::stringAsBits(TermContext &Ctx, Term Program,
                         unsigned NumArguments) {
  for (unsigned Index = NumArguments; Index--;)
    Program = Ctx.apply(Program, Ctx.variable(Index));
  Term After = loadConverters(Ctx).lookup("bitsOfBytes");
  return Ctx.lambdas(NumArguments, Ctx.apply(After, Program));
}

Error lamtm::addInput(TypedMachine &M, StringRef Bytes) {
  assert(M.awaitsInput());
  std::vector<SymbolID> Digits[] = {M.cellsFor('0'), M.cellsFor('1')};
  if (Digits[0].empty() || Digits[1].empty())
    return badInput(
        "the machine is marked as a filter, but cannot read 0 and 1");
  // A block may end in blanks.
  std::vector<SymbolID> &Cells = M.Config.Cells;
  while (!Cells.empty() && Cells.back() == BlankSymbol)
    Cells.pop_back();
  Cells.resize(llvm::alignTo(Cells.size(), Digits[0].size()), BlankSymbol);

  unsigned Bits = inputBitsPerByte(*M.io());
  Cells.reserve(Cells.size() + Bytes.size() * Bits * Digits[0].size());
  for (uint8_t Byte : Bytes.bytes())
    for (unsigned Bit = Bits; Bit--;)
      llvm::append_range(Cells, Digits[Byte >> Bit & 1]);
  return Error::success();
}

Expected<std::string> lamtm::readFilterInput(IOConvention Convention,
                                             uint64_t MaxCells) {
  if (isatty(STDIN_FILENO))
    note("a machine needs all its input first; end it with Ctrl-D");
  protectInput(STDIN_FILENO);
  std::string Bytes;
  std::array<char, 1 << 16> Buffer;
  while (Bytes.size() <= MaxCells / inputBitsPerByte(Convention)) {
    Expected<size_t> Count =
        llvm::sys::fs::readNativeFile(STDIN_FILENO, Buffer);
    if (!Count)
      return badInput("cannot read standard input: {}",
                      toString(Count.takeError()));
    if (!*Count)
      return Bytes;
    Bytes.append(Buffer.data(), *Count);
  }
  return limitReached("the input takes more than the limit of {}; --max-cells "
                      "raises it",
                      countOf(MaxCells, "cell"));
}
