//===- BlcForms.cpp - Binary lambda calculus, as text and packed ----------===//
//
// A term marks its own end, and by Tromp's convention whatever follows it in
// the file is the start of its input.
//
//===----------------------------------------------------------------------===//

#include "Support/Limits.h"
#include "Support/Text.h"
#include "Syntax/Builders.h"
#include "Syntax/Forms.h"
#include "Syntax/Writing.h"
#include "Term/Measures.h"

using namespace lamtm;

static constexpr unsigned BitsPerByte = 8;

/// term = "00" term | "01" term term | "1" {"1"} "0"
static Error readBlcToken(TermContext &Ctx, Scanner &In,
                          PrefixBuilder &Builder) {
  StringRef Start = In.rest();
  unsigned Ones = 0;
  while (In.skipSpace() && In.consume("1"))
    ++Ones;
  if (Error E = In.takeBit().takeError())
    return E;
  if (Ones > Builder.depth())
    return In.file().errorAt(In.since(Start),
                             "variable {} is free: it stands under {}", Ones,
                             countOf(Builder.depth(), "lambda"));
  if (Ones) {
    Builder.add(Ctx.variable(Ones - 1));
    return Error::success();
  }
  Expected<bool> IsApplication = In.takeBit();
  if (!IsApplication)
    return IsApplication.takeError();
  if (*IsApplication)
    Builder.beginApplication();
  else
    Builder.beginLambda();
  return Error::success();
}

static Expected<Term> readLeadingBlc(TermContext &Ctx, Scanner &In) {
  PrefixBuilder Builder(Ctx);
  return readLeadingPrefix(In, Builder,
                           [&] { return readBlcToken(Ctx, In, Builder); });
}

/// The bits that are left, without the space and comments between them. If
/// there is anything else, all that is left.
static std::string bitsOrText(const Scanner &Start) {
  std::string Bits;
  for (Scanner In = Start; In.skipSpace(); Bits += In.take(1))
    if (In.peek() != '0' && In.peek() != '1')
      return Start.rest().str();
  return Bits;
}

Expected<Term> lamtm::splitBlc(TermContext &Ctx, const SourceFile &File,
                               std::string &Input) {
  Scanner In(File);
  Expected<Term> Program = readLeadingBlc(Ctx, In);
  if (Program)
    Input = bitsOrText(In);
  return Program;
}

Expected<Term> lamtm::readBlc(Scope &Names, const SourceFile &File) {
  Scanner In(File);
  Expected<Term> Program = readLeadingBlc(Names.context(), In);
  if (Program && In.skipSpace())
    return File.errorAt(In.rest(), "the term is complete, but more follows it; "
                                   "with --io, that is its input");
  return Program;
}

Error lamtm::writeBlc(TermContext &, Term T, raw_ostream &OS) {
  if (Error E = checkWritable(T, "blc", [](Term Part) {
        return Part->isLambda() || Part->isVariable();
      }))
    return E;
  // Indices are unary, so the text may be the square of the term's size.
  if (blcBits(T) > limits::SourceBytes)
    return limitReached("the term takes more than the limit of {} bits in blc",
                        withCommas(limits::SourceBytes));
  writePrefix(T, [&](Term Part) {
    if (Part->isVariable())
      OS << std::string(Part->index() + 1, '1') << '0';
    else
      OS << (Part->isLambda() ? "00" : "01");
  });
  return Error::success();
}

/// The bytes are spelt out as text, so that an error has bits to point at.
Expected<Term> lamtm::splitBlc8(TermContext &Ctx, const SourceFile &File,
                                std::string &Input) {
  std::string Bits;
  for (uint8_t Byte : File.text().take_front(limits::SourceBytes / BitsPerByte))
    for (unsigned Bit = BitsPerByte; Bit-- != 0;)
      Bits += Byte >> Bit & 1 ? '1' : '0';
  SourceFile Text = cantFail(SourceFile::fromBytes(File.name(), Bits));
  Scanner In(Text);
  Expected<Term> Program = readLeadingBlc(Ctx, In);
  if (!Program)
    return withNote(Program.takeError(),
                    {"blc8 packs eight bits in a byte, and the column counts "
                     "bits; a text of 0s and 1s needs --from=blc"});
  size_t TermBits = Bits.size() - In.rest().size();
  Input = File.text().substr((TermBits + BitsPerByte - 1) / BitsPerByte).str();
  return Program;
}

Expected<Term> lamtm::readBlc8(Scope &Names, const SourceFile &File) {
  std::string Input;
  Expected<Term> Program = splitBlc8(Names.context(), File, Input);
  if (Program && !Input.empty())
    if (Error E = Names.warn(
            {fmt::format("'{}' has {} of input after its term, which only a "
                         "run with --io uses",
                         File.name(), countOf(Input.size(), "byte"))}))
      return E;
  return Program;
}

Error lamtm::writeBlc8(TermContext &Ctx, Term T, raw_ostream &OS) {
  std::string Bits;
  llvm::raw_string_ostream Text(Bits);
  if (Error E = writeBlc(Ctx, T, Text))
    return E;
  for (size_t Start = 0; Start < Bits.size(); Start += BitsPerByte) {
    unsigned Byte = 0;
    for (size_t Bit = Start; Bit != Start + BitsPerByte; ++Bit)
      Byte = Byte << 1 | (Bit < Bits.size() && Bits[Bit] == '1');
    OS << static_cast<char>(Byte);
  }
  return Error::success();
}
