//===- MachineFile.cpp - Making a stored machine ready to run -------------===//

#include "Driver/MachineFile.h"

using namespace lamtm;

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

  // The tape goes in as the result comes out: decoded, or as the machine has
  // it.
  bool Decodes = Decode || Options.As || Options.IO || (M->io() && !Tape);
  if (Tape && (M->lowering() ? Decodes : M->isFunction()))
    if (Error E = M->setInput(*Tape))
      return E;
  if (Tape)
    M->setPrinted(std::nullopt);
  if (Error E = GiveInput(*M))
    return E;
  M = C.transform(std::move(*M));
  if (!M)
    return M.takeError();

  if (Decodes && !M->canDecode())
    return badInput("there is nothing to decode: this machine was not compiled "
                    "from a program, and its tape is not like <(SKII)>");
  if (Options.As)
    if (Error E = M->readAs(*Options.As))
      return E;
  return ReadyMachine{std::move(*M), Decodes};
}
