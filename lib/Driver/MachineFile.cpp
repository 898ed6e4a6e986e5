//===- MachineFile.cpp - Making a stored machine ready to run -------------===//

#include "Driver/MachineFile.h"
#include "Variant/OneTape.h"

using namespace lamtm;

Expected<AnyMachine> lamtm::readMachineToRun(const Input &In, const Compiler &C,
                                             std::optional<StringRef> Tape,
                                             WarningHandler Warn) {
  Expected<AnyMachine> Read =
      readAnyMachine(In.source(), *In.format(), Tape, Warn);
  const auto *Variant = Read ? std::get_if<VariantMachine>(&*Read) : nullptr;
  if (Variant && (C.options().needsMachine() || C.options().IO))
    return lowerToOneTape(*Variant);
  return Read;
}

Expected<ReadyMachine>
lamtm::prepareMachineFile(const Compiler &C, Machine Loaded,
                          std::optional<StringRef> Tape, bool Decode,
                          function_ref<Error(TypedMachine &)> GiveInput) {
  const CompileOptions &Options = C.options();
  if (Options.choosesMachine() || Options.Algorithm || Options.Shrink)
    warn("--machine, --abstraction and -Os do nothing here, as the input is "
         "already a machine");
  Expected<TypedMachine> M = TypedMachine::of(C.context(), std::move(Loaded));
  if (!M)
    return M.takeError();

  bool Decodes = Decode || Options.As || Options.IO || (M->io() && !Tape);
  ReadyMachine Ready{std::move(*M), Decodes};
  if (Tape && Ready.takesCodedInput())
    if (Error E = Ready.setTape(*Tape))
      return E;
  if (Tape)
    Ready.M.setPrinted(std::nullopt);
  if (Error E = GiveInput(Ready.M))
    return E;
  if (Error E = C.transform(std::move(Ready.M)).moveInto(Ready.M))
    return E;

  if (Decodes && !Ready.M.canDecode())
    return badInput("there is nothing to decode: this machine was not compiled "
                    "from a program, and its tape is not like <(SKII)>");
  if (Options.As)
    if (Error E = Ready.M.readAs(*Options.As))
      return E;
  return Ready;
}
