//===- Signature.cpp - What a compiled machine promises -------------------===//

#include "Target/Signature.h"
#include "Support/Text.h"
#include "Target/Stream.h"

using namespace lamtm;

static constexpr llvm::StringLiteral ArgumentsKey = "arguments";
static constexpr llvm::StringLiteral FilterKey = "io";
static constexpr llvm::StringLiteral OutputKey = "output";
static constexpr StringRef SignatureKeys[] = {AnswerKey, ArgumentsKey,
                                              FilterKey, OutputKey};

Expected<std::vector<InputKind>> lamtm::parseInputKinds(StringRef Text) {
  SmallVector<StringRef> Names;
  Text.split(Names, ',');
  std::vector<InputKind> Kinds;
  for (StringRef Name : Names) {
    Expected<size_t> Kind = parseChoice(Name.trim(), {"nat", "bits"});
    if (!Kind)
      return Kind.takeError();
    Kinds.push_back(static_cast<InputKind>(*Kind));
  }
  if (Kinds.size() > 1 && llvm::is_contained(Kinds, InputKind::Bits))
    return badInput("bits fill the whole tape, so they must come alone");
  return Kinds;
}

std::string Signature::inputNames() const {
  std::vector<StringRef> Names;
  for (InputKind Kind : Inputs)
    Names.emplace_back(Kind == InputKind::Nat ? "nat" : "bits");
  return fmt::format("{}", fmt::join(Names, ","));
}

Expected<std::optional<Signature>> Signature::of(const Machine &M) {
  const Annotation *Answer = M.annotation(AnswerKey);
  if (!Answer)
    return std::nullopt;
  if (Error E = M.checkSingle(SignatureKeys))
    return E;
  Signature Read;
  if (Error E = ValueType::parse(Answer->Value).moveInto(Read.Answer))
    return Answer->refuse(toString(std::move(E)));
  if (const Annotation *A = M.annotation(ArgumentsKey))
    if (Error E = parseInputKinds(A->Value).moveInto(Read.Inputs))
      return A->refuse(toString(std::move(E)));

  bool GivesBits = Read.Answer.is(ValueKind::Bits);
  if (const Annotation *A = M.annotation(FilterKey)) {
    const StringRef *Name = llvm::find(IOConventionNames, A->Value);
    if (Name == std::end(IOConventionNames))
      return A->refuse(fmt::format("expected one of {}",
                                   fmt::join(IOConventionNames, ", ")));
    if (!GivesBits || !llvm::is_contained(Read.Inputs, InputKind::Bits))
      return A->refuse("a filter needs '%! as bits' and '%! arguments bits'");
    Read.IO = static_cast<IOConvention>(Name - IOConventionNames);
  }
  if (const Annotation *A = M.annotation(OutputKey)) {
    if (A->Value != nameOf(IOConvention::Bytes))
      return A->refuse("expected bytes");
    if (!GivesBits || Read.IO)
      return A->refuse("a string needs '%! as bits', and no '%! io'");
    Read.GivesString = true;
  }
  return Read;
}

void Signature::annotate(Machine &M) const {
  M.eraseAnnotations(SignatureKeys);
  M.Annotations.push_back({AnswerKey.str(), Answer.name()});
  if (isFunction())
    M.Annotations.push_back({ArgumentsKey.str(), inputNames()});
  if (IO)
    M.Annotations.push_back({FilterKey.str(), nameOf(*IO).str()});
  if (GivesString)
    M.Annotations.push_back(
        {OutputKey.str(), nameOf(IOConvention::Bytes).str()});
}

std::optional<IOConvention> Signature::outputCoding() const {
  if (!Answer.is(ValueKind::Bits))
    return std::nullopt;
  return GivesString ? IOConvention::Bytes : IO.value_or(IOConvention::Bits);
}

ValueType Signature::resultType() const {
  if (outputCoding().value_or(IOConvention::Bits) != IOConvention::Bits)
    return {ValueKind::String};
  return Answer;
}

static Error malformedTape(StringRef Cause) {
  return badInput("the tape is malformed: {}", Cause);
}

Expected<std::vector<Term>> Signature::arguments(TermContext &Ctx,
                                                 StringRef Tape) const {
  assert(isFunction());
  if (Tape.find_first_not_of("01") != StringRef::npos)
    return malformedTape("it may hold only 0 and 1");
  if (Inputs.front() == InputKind::Bits)
    return std::vector<Term>{makeBits(Ctx, Tape)};
  SmallVector<StringRef> Numbers;
  Tape.split(Numbers, '0');
  if (Numbers.size() != Inputs.size())
    return malformedTape(fmt::format("--input names {}, but --tape holds {}",
                                     countOf(Inputs.size(), "number"),
                                     Numbers.size()));
  std::vector<Term> Numerals;
  for (StringRef Unary : Numbers)
    Numerals.push_back(makeNumeral(Ctx, Unary.size()));
  return Numerals;
}

Error Signature::checkTape(StringRef Tape) const {
  // The machine takes the first blank for the end, and cannot look further.
  Tape = Tape.rtrim('_');
  if (size_t Blank = Tape.find('_'); isFunction() && Blank != StringRef::npos)
    return malformedTape(
        fmt::format("cell {} is blank, and the input goes on after it", Blank));
  if (size_t Cells = countCharacters(Tape); IO && Cells % inputBitsPerByte(*IO))
    return malformedTape(fmt::format("it has {}, and a byte takes {}",
                                     countOf(Cells, "cell"),
                                     inputBitsPerByte(*IO)));
  return Error::success();
}

Error Signature::refusedTape(StringRef Cause) const {
  if (!isFunction())
    return malformedTape(Cause);
  return withNote(malformedTape(Cause),
                  {fmt::format("this machine reads {}: {}", inputNames(),
                               Inputs.front() == InputKind::Bits
                                   ? "a row of 0 and 1"
                                   : "each number in unary, with a 0 between "
                                     "one and the next")});
}

Error Signature::wrongType() const {
  if (IO) {
    constexpr StringRef Shapes[] = {"a list of bits",
                                    "a list of lists of 8 bits",
                                    "an endless list of numerals"};
    return fail(ExitStatus::Mismatch, "the output is not {}, as --io={} needs",
                Shapes[static_cast<size_t>(*IO)], nameOf(*IO));
  }
  Error E = withNote(fail(ExitStatus::Mismatch, "the result is not of type {}",
                          resultType().name()),
                     {"--as=auto shows any result"});
  if (!isFunction())
    return E;
  return withNote(std::move(E), {"without --as, a function's result is taken "
                                 "to have the type of its input"});
}
