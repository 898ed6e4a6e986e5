//===- ClassicTarget.cpp - The paper's tape as a target -------------------===//

#include "Support/EmbeddedFiles.h"
#include "Support/Error.h"
#include "Target/Classic/Classic.h"
#include "Target/Registry.h"

using namespace lamtm;

namespace lamtm {
extern const EmbeddedFiles ClassicFiles;
} // namespace lamtm

static bool classicTapeGives(ValueType Type) {
  return Type.is(ValueKind::Ski) || Type.is(ValueKind::Nat) ||
         Type.is(ValueKind::Bool);
}

/// The value that gives \p Probed when it is applied to K and I, or null.
static Term readProbe(TermContext &Ctx, ValueType Type, Term Probed) {
  if (Type.is(ValueKind::Bool))
    return Probed == Ctx.K || Probed == Ctx.I ? makeBool(Ctx, Probed == Ctx.K)
                                              : nullptr;
  uint64_t Count = 0;
  for (; Probed->isApplication() && Probed->function() == Ctx.K; ++Count)
    Probed = Probed->argument();
  return Probed == Ctx.I ? makeNumeral(Ctx, Count) : nullptr;
}

namespace {
class ClassicTarget : public RulebookTarget {
public:
  ClassicTarget(TargetTraits Traits, Machine Finished)
      : RulebookTarget(std::move(Traits), std::move(Finished)) {}

  Expected<std::string> encode(const CompileJob &Job,
                               const Machine &) const override {
    TermContext &Ctx = Job.Ctx;
    Expected<Term> T = Job.Combinators();
    if (!T)
      return T.takeError();
    // Nothing on this tape is inert, but K and I lack arguments here.
    return encodeClassicTape(
        Ctx, Job.Type.is(ValueKind::Ski) ? *T : Ctx.apply(*T, {Ctx.K, Ctx.I}));
  }

private:
  Error checkType(ValueType Type) const override {
    if (classicTapeGives(Type))
      return Error::success();
    return badInput("'{}' knows only S, K and I, so it gives ski, nat or bool; "
                    "for --as={} use --machine=ski or --machine=linked",
                    traits().Name, Type.name());
  }
};

class ClassicReader final : public TapeReader, TermsOnTape {
public:
  explicit ClassicReader(TermContext &Ctx) : Ctx(Ctx) {}

  Error checkGives(ValueType Type) const override {
    if (classicTapeGives(Type))
      return Error::success();
    return badInput("a tape like <(SKII)> gives ski, nat or bool, not {}",
                    Type.name());
  }

  Expected<Term> value(const Rulebook &Rules, const Configuration &End,
                       ValueType Type) const override {
    // A rulebook may also end in a state that has no rules at all.
    if (!End.Halted && !Rules.rules(End.State).empty())
      return stuck(Rules, End);
    Expected<Term> Value = decodeClassicTape(Ctx, tapeText(Rules, End));
    if (!Value)
      return unreadable(Rules, End, Value.takeError());
    if (Type.is(ValueKind::Ski))
      return Value;
    if (Term Probed = readProbe(Ctx, Type, *Value))
      return Probed;
    return fail(ExitStatus::Mismatch,
                "the result is not of type {}: applied to K and I it gives {}",
                Type.name(), showTerm(*Value));
  }

  ReaderInC inC() const override { return {ClassicFiles.front().Text}; }

  const TermsOnTape *terms() const override { return this; }

  bool spellsTerm(const Rulebook &Rules, StateID,
                  const Rule &R) const override {
    return marksClassicHead(Rules, R);
  }

  Expected<Term> termOnTape(const Rulebook &Rules,
                            const Configuration &Now) const override {
    return decodeClassicProgress(Ctx, tapeText(Rules, Now));
  }

  /// Any machine may have a `<` on its tape, so one that says nothing of itself
  /// must have more.
  bool explains(const Machine &M) const override {
    return !M.Annotations.empty() ||
           tapeText(M.Rules, M.Config).starts_with("<(");
  }

  TapeKey key(const Machine &) const override { return classicTapeKey(); }

private:
  TermContext &Ctx;
};
} // namespace

static bool looksClassic(const Machine &M) {
  return StringRef(tapeText(M.Rules, M.Config)).contains('<');
}

static Expected<std::unique_ptr<TapeReader>>
readClassic(TermContext &Ctx, const Machine &, const Signature &) {
  return std::make_unique<ClassicReader>(Ctx);
}

static TargetTraits classicTraits(TermContext &Ctx, StringRef Name) {
  TargetTraits Traits(Ctx, Name);
  Traits.IsUniversal = true;
  Traits.OwnType = {ValueKind::Ski};
  return Traits;
}

static std::unique_ptr<Target> makeClassic(TermContext &Ctx, StringRef Name) {
  return std::make_unique<ClassicTarget>(classicTraits(Ctx, Name),
                                         Machine{classicRulebook()});
}

static std::unique_ptr<Target> loadClassic(TermContext &Ctx, StringRef Name,
                                           TypedMachine M) {
  TargetTraits Traits = classicTraits(Ctx, Name);
  Traits.NeverStuck = false;
  return std::make_unique<ClassicTarget>(std::move(Traits), std::move(M));
}

namespace lamtm {
const TapeDesign &getClassicDesign() {
  static constexpr BuiltInTarget Targets[] = {
      {"classic", "universal, after Michaelson and Davidson", makeClassic}};
  static const TapeDesign Design = {.Name = "classic",
                                    .Targets = Targets,
                                    .PlainType = {ValueKind::Ski},
                                    .Recognises = looksClassic,
                                    .Read = readClassic,
                                    .FromRulebook = loadClassic};
  return Design;
}
} // namespace lamtm
