//===- GeneratedReader.cpp - Reading a generated machine ------------------===//

#include "Target/Generated/GeneratedReader.h"
#include "Support/EmbeddedFiles.h"
#include "Support/Error.h"
#include "Target/Generated/GeneratedKey.h"
#include "Target/Generated/Generator.h"
#include "Target/Generated/TapeCode.h"

using namespace lamtm;

namespace lamtm {
extern const EmbeddedFiles GeneratedFiles;
} // namespace lamtm

/// The term for a plain answer, or null if \p Tape is not one.
static Term readPlainAnswer(TermContext &Ctx, Answer Left, StringRef Tape) {
  if (Tape.find_first_not_of(Left == Answer::Nat ? "1" : "01") !=
      StringRef::npos)
    return nullptr;
  if (Left == Answer::Nat)
    return makeNumeral(Ctx, Tape.size());
  if (Left == Answer::Bits)
    return makeBits(Ctx, Tape);
  return Tape.size() == 1 ? makeBool(Ctx, Tape == "1") : nullptr;
}

namespace {
class GeneratedReader final : public TapeReader, TermsOnTape {
public:
  GeneratedReader(TermContext &Ctx, Signature Promised, TapeCode Code)
      : Ctx(Ctx), Promised(std::move(Promised)), Code(std::move(Code)) {}

  Error checkGives(ValueType Type) const override {
    if (Type.is(ValueKind::Ski) == Promised.Answer.is(ValueKind::Ski))
      return Error::success();
    return badInput("this machine was compiled with --as={}, so it cannot "
                    "give {}",
                    Promised.Answer.name(), Type.name());
  }

  Expected<Term> value(const Rulebook &Rules, const Configuration &End,
                       ValueType) const override {
    if (Rules.name(End.State) != DoneState)
      return stuck(Rules, End);
    std::string Tape = tapeText(Rules, End);
    Answer Left = answerFor(Promised.Answer);
    if (Left == Answer::Lambda || Left == Answer::Combinators) {
      Expected<Term> Value = Code.decodeResult(Tape);
      return Value ? *Value
                   : Expected<Term>(unreadable(Rules, End, Value.takeError()));
    }
    if (Term Value = readPlainAnswer(Ctx, Left, Tape))
      return Value;
    return unreadable(Rules, End, badInput("the tape is not a plain answer"));
  }

  ReaderInC inC() const override {
    ReaderInC Reader{GeneratedFiles.front().Text};
    for (const auto &Entry : Code.tokens())
      Reader.Words.push_back(
          {Entry.first().str(), Entry.second.second, Entry.second.first});
    llvm::sort(Reader.Words,
               [](const auto &A, const auto &B) { return A.Cells < B.Cells; });
    return Reader;
  }

  std::optional<char> outputMark() const override { return '#'; }

  const TermsOnTape *terms() const override { return this; }

  bool spellsTerm(const Rulebook &Rules, StateID State,
                  const Rule &) const override {
    return startsContraction(Rules.name(State));
  }

  Expected<Term> termOnTape(const Rulebook &Rules,
                            const Configuration &Now) const override {
    return Code.decodeProgress(tapeText(Rules, Now));
  }

  bool mayShare() const override { return Code.heap().has_value(); }

  TapeKey key(const Machine &M) const override {
    return generatedKey(Ctx, M, Promised, Code);
  }

private:
  TermContext &Ctx;
  Signature Promised;
  TapeCode Code;
};
} // namespace

Expected<std::unique_ptr<TapeReader>>
lamtm::readGenerated(TermContext &Ctx, const Machine &M,
                     const Signature &Promised) {
  Expected<TapeCode> Code = TapeCode::of(Ctx, M);
  if (!Code)
    return Code.takeError();
  return std::make_unique<GeneratedReader>(Ctx, Promised, std::move(*Code));
}
