//===- TypedMachine.cpp - A machine, and what its tape means --------------===//

#include "Target/TypedMachine.h"
#include "Machine/Measures.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "Target/Registry.h"
#include <bitset>

using namespace lamtm;

/// The annotation in which a checkpoint counts the bytes that were printed.
static constexpr llvm::StringLiteral PrintedKey = "printed";

Expected<TypedMachine> TypedMachine::of(TermContext &Ctx, Machine M) {
  TypedMachine Typed(Ctx, std::move(M));
  if (Error E = Typed.readAnnotations())
    return E;
  return Typed;
}

Error TypedMachine::readAnnotations() {
  if (Error E = Signature::of(*this).moveInto(Compiled))
    return E;
  if (isLowered(*this))
    if (Error E = Lowering::of(*this).moveInto(Lowered))
      return E;
  if (Error E = SideBySide::of(*this).moveInto(Tapes))
    return E;
  Design = &designOf(*this);
  if (Error E = Design
                    ->Read(*Ctx, *this,
                           Compiled.value_or(Signature{Design->PlainType}))
                    .moveInto(Reader))
    return E;
  // Only the design of a machine that says nothing can do without a signature.
  if (!Compiled && Design != &designOf(Machine()))
    return Annotations.front().refuse("no '%! as' says what the result is");
  if (!Compiled)
    return Error::success();

  if (Error E = Reader->checkGives(Compiled->Answer))
    return annotation(AnswerKey)->refuse(toString(std::move(E)));
  if (const Annotation *A = annotation(PrintedKey)) {
    if (StringRef(A->Value).getAsInteger(10, Printed.emplace()))
      return A->refuse("expected a count of bytes");
    if (!mayWriteForEver())
      return A->refuse("only bits and text are printed as a run goes on");
  }
  return checkSingle({PrintedKey});
}

//===----------------------------------------------------------------------===//
// Input
//===----------------------------------------------------------------------===//

Error TypedMachine::setInput(StringRef Tape) {
  if (Compiled)
    if (Error E = Compiled->checkTape(Tape))
      return E;
  return Lowered ? Lowered->setTape(*this, Tape) : setTape(Tape);
}

/// No rulebook has a rule for every character that a user may type.
Error TypedMachine::checkIsRead(const Rulebook &Own, SymbolID Symbol) const {
  if (!isFunction() || !Own.numRules() || isRead(Own, Symbol))
    return Error::success();
  Error E = Compiled->refusedTape(
      fmt::format("bad_input, as no rule reads {}",
                  describeCharacter(Own.character(Symbol))));
  if (!Lowered)
    return E;
  return withNote(std::move(E), {"the machine has two symbols; 'run --decode' "
                                 "takes the tape as it was before lowering"});
}

Error TypedMachine::checkInputSymbols() const {
  if (Config.Steps || !isFunction())
    return Error::success();
  std::bitset<limits::Symbols> Seen;
  for (SymbolID Symbol : Config.Cells) {
    if (!Seen[Symbol])
      if (Error E = checkIsRead(Rules, Symbol))
        return E;
    Seen[Symbol] = true;
  }
  return Error::success();
}

std::vector<SymbolID> TypedMachine::cellsFor(char Symbol) const {
  std::string Text(1, Symbol);
  if (Lowered && errorToBool(Lowered->spell(Text).moveInto(Text)))
    return {};
  std::vector<SymbolID> Cells;
  for (char Character : Text) {
    std::optional<SymbolID> Cell = Rules.findSymbol(Character);
    if (!Cell)
      return {};
    Cells.push_back(*Cell);
  }
  return Cells;
}

//===----------------------------------------------------------------------===//
// The place in the stream
//===----------------------------------------------------------------------===//

void TypedMachine::setPrinted(std::optional<uint64_t> Bytes) {
  Printed = Bytes;
  eraseAnnotations({PrintedKey});
  if (Bytes)
    Annotations.push_back({PrintedKey.str(), std::to_string(*Bytes)});
}

bool TypedMachine::streams() const {
  return mayWriteForEver() && resultType() == Compiled->resultType() &&
         Reader->outputMark();
}

StreamCells TypedMachine::streamCells() const {
  assert(streams());
  return {cellsFor(*Reader->outputMark()), cellsFor('0'), cellsFor('1')};
}

ProgramOutput TypedMachine::outputSoFar(const Configuration &Now) const {
  return decodeOutput(streamCells().digits(Rules, Now),
                      *Compiled->outputCoding());
}

//===----------------------------------------------------------------------===//
// The result
//===----------------------------------------------------------------------===//

bool TypedMachine::reducesTerm() const {
  return Compiled || Design->Recognises(*this);
}

ValueType TypedMachine::resultType() const {
  return Asked.value_or(Compiled ? Compiled->resultType() : Design->PlainType);
}

Error TypedMachine::readAs(ValueType Type) {
  Asked = Type;
  return Reader->checkGives(Type);
}

/// Calls \p Use on the rules and the configuration that \p End stands for.
template <typename UseFn>
auto TypedMachine::onOriginal(const Configuration &End, UseFn Use) const
    -> decltype(Use(Rules, End)) {
  if (!Lowered)
    return Use(Rules, End);
  Expected<Machine> Raised = Lowered->raise(Rules, End);
  if (!Raised)
    return Raised.takeError();
  return Use(Raised->Rules, Raised->Config);
}

bool TypedMachine::isComplaint(StateID State) const {
  // In a user's own machine these are names like any other.
  StringRef Name = Rules.name(State);
  return Compiled && (Name == BadInputState || Name == WrongTypeState);
}

Error TypedMachine::checkEnd(const Rulebook &Own,
                             const Configuration &End) const {
  if (!Compiled)
    return Error::success();
  StringRef State = Own.name(End.State);
  if (State == BadInputState)
    return Compiled->refusedTape("the machine halted in state @bad_input");
  if (State == WrongTypeState)
    return Compiled->wrongType();
  if (State != DoneState && !End.Halted)
    return checkIsRead(Own, End.at(End.Head));
  return Error::success();
}

Error TypedMachine::checkComplaints(const Configuration &End) const {
  if (!Compiled)
    return Error::success();
  return onOriginal(End, [&](const Rulebook &Own, const Configuration &Last) {
    return checkEnd(Own, Last);
  });
}

Expected<Term> TypedMachine::value(const Configuration &End) const {
  Expected<Term> Answer = onOriginal(
      End,
      [&](const Rulebook &Own, const Configuration &Last) -> Expected<Term> {
        if (Error E = checkEnd(Own, Last))
          return E;
        return Reader->value(Own, Last, resultType());
      });
  if (!Answer || !Compiled || Compiled->resultType() == Compiled->Answer)
    return Answer;
  std::optional<std::string> Digits = asBits(*Answer);
  ProgramOutput Output = Digits
                             ? decodeOutput(*Digits, *Compiled->outputCoding())
                             : ProgramOutput();
  if (!Output.IsWhole)
    return Compiled->wrongType();
  return makeString(*Ctx, Output.Bytes);
}

Expected<std::string> TypedMachine::result(const Configuration &End) const {
  if ((Lowered || Tapes) && !Compiled && !Asked)
    return onOriginal(End,
                      [&](const Rulebook &Own,
                          const Configuration &Last) -> Expected<std::string> {
                        if (Tapes)
                          return Tapes->tapes(Own, Last);
                        return tapeText(Own, Last);
                      });
  Expected<Term> Value = value(End);
  if (!Value)
    return Value.takeError();
  return formatValue(*Value, resultType());
}
