//===- Stream.cpp - Bits and bytes on a tape ------------------------------===//

#include "Target/Stream.h"
#include "Target/TapeReader.h"
#include <climits>

using namespace lamtm;

unsigned lamtm::inputBitsPerByte(IOConvention Convention) {
  return Convention == IOConvention::Bits ? 1 : CHAR_BIT;
}

unsigned lamtm::outputBitsPerByte(IOConvention Convention) {
  return inputBitsPerByte(Convention) + (Convention == IOConvention::LazyK);
}

ProgramOutput lamtm::decodeOutput(StringRef Digits, IOConvention Coding) {
  if (Coding == IOConvention::Bits)
    return {Digits.str(), true};
  ProgramOutput Output;
  unsigned Size = outputBitsPerByte(Coding);
  for (; Digits.size() >= Size; Digits = Digits.drop_front(Size)) {
    unsigned Number = 0;
    for (char Digit : Digits.take_front(Size))
      Number = Number << 1 | (Digit == '1');
    if (Number > UINT8_MAX)
      return {std::move(Output.Bytes), true, static_cast<uint8_t>(Number)};
    Output.Bytes += static_cast<char>(Number);
  }
  Output.IsWhole = Digits.empty() && Coding != IOConvention::LazyK;
  return Output;
}

std::string StreamCells::digits(const Rulebook &Rules,
                                const Configuration &Now) const {
  int64_t Width = Mark.size();
  if (!Width)
    return "";
  auto Holds = [&](int64_t Cell, ArrayRef<SymbolID> Block) {
    for (size_t I = 0; I != Block.size(); ++I)
      if (Now.at(Cell + I) != Block[I])
        return false;
    // A block that a lowered machine is on, or beside, may be half written.
    return !Block.empty() &&
           (Now.Halted || Width == 1 || Now.Head < Cell - Width ||
            Now.Head >= Cell + 2 * Width);
  };
  bool IsDone = Now.Halted && Rules.name(Now.State) == DoneState;
  auto BeginsOutput = [&](int64_t Cell) {
    return IsDone ? Holds(Cell, Zero) || Holds(Cell, One)
                  : Holds(Cell - Width, Mark);
  };

  int64_t Cell = (Now.FirstCell / Width - 1) * Width;
  int64_t Past = Now.FirstCell + Now.Cells.size();
  while (Cell < Past && !BeginsOutput(Cell))
    Cell += Width;
  std::string Digits;
  for (; Cell < Past && (Holds(Cell, Zero) || Holds(Cell, One)); Cell += Width)
    Digits += Holds(Cell, One) ? '1' : '0';
  return Digits;
}
