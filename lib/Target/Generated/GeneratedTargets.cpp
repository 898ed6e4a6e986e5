//===- GeneratedTargets.cpp - The targets made from a basis ---------------===//

#include "Abstract/Functions.h"
#include "Abstract/Inline.h"
#include "Abstract/Lift.h"
#include "Abstract/Link.h"
#include "Abstract/Shrink.h"
#include "Support/Error.h"
#include "Target/Generated/Copying.h"
#include "Target/Generated/GeneratedReader.h"
#include "Target/Generated/Generator.h"
#include "Target/Generated/TapeCode.h"
#include "Target/Registry.h"

using namespace lamtm;

/// For the machine that reduces \p Program, and knows \p Universal besides.
static MachinePlan planFor(const CompileJob &Job, Term Program,
                           Basis Universal = {}) {
  MachinePlan Plan = {.Universal = std::move(Universal),
                      .Program = Program,
                      .Result = answerFor(Job.Type),
                      .Inputs = Job.Options.Inputs,
                      .BlankTape = Job.Options.BlankTape,
                      .HasLongInput = Job.Options.IsFilter};
  if (Job.ByNeed && (!Plan.Universal.empty() || Plan.HasLongInput ||
                     !copiesOnlySmallValues(Job.Ctx, Plan)))
    Plan.ByNeed.emplace();
  return Plan;
}

static Expected<Machine> generateFor(const CompileJob &Job,
                                     Expected<Term> Program,
                                     Basis Universal = {}) {
  if (!Program)
    return Program.takeError();
  return generate(Job.Ctx, planFor(Job, *Program, std::move(Universal)));
}

/// The machine whose combinators are the functions of \p Program.
static Expected<Machine> generateLifted(const CompileJob &Job, Term Program) {
  // By name, a numeral in full takes the fewest steps, for as long as it fits.
  // By need, its many codes would lengthen every term.
  constexpr uint64_t LongestByNeed = 100, LongestByName = 150'000;
  Expected<Term> Lifted =
      liftLambdas(Job.Ctx, Program, Job.ByNeed ? LongestByNeed : LongestByName);
  if (!Lifted)
    return Lifted.takeError();
  MachinePlan Plan = planFor(Job, *Lifted);
  // Without a heap a call is cheap, so the rules stay as the user wrote them.
  if (!Plan.ByNeed)
    return generate(Job.Ctx, Plan);

  if (Term Defined = defineClosedFunctions(Job.Ctx, Program);
      Defined != Program)
    if (Error E =
            liftLambdas(Job.Ctx, Defined, LongestByNeed).moveInto(Plan.Program))
      return E;
  Plan.Program = inlineWrappers(Job.Ctx, Plan.Program);
  return generate(Job.Ctx, Plan);
}

static Expected<std::string> encodeFor(const CompileJob &Job,
                                       const Machine &Rulebook) {
  Expected<Term> Program = Job.Combinators();
  if (!Program)
    return Program.takeError();
  Expected<TapeCode> Code = TapeCode::of(Job.Ctx, Rulebook);
  if (!Code)
    return Code.takeError();
  return Code->encode(*Program);
}

namespace {
/// A fixed basis, with the whole term on the tape.
class BasisTarget : public Target {
public:
  using Target::Target;

  Expected<Machine> build(const CompileJob &Job) const override {
    return generateFor(Job, Job.Program ? Job.Combinators() : Term(),
                       traits().Combinators.Rules);
  }

  Expected<std::string> encode(const CompileJob &Job,
                               const Machine &Rulebook) const override {
    return encodeFor(Job, Rulebook);
  }
};

/// The program's closed subterms are constants.
class LinkedTarget : public Target {
public:
  using Target::Target;

  Expected<Machine> build(const CompileJob &Job) const override {
    Expected<Term> Program = Job.Combinators();
    if (!Program)
      return Program.takeError();
    return generateFor(Job, linkConstants(Job.Ctx, *Program,
                                          Job.Type.is(ValueKind::Ski)
                                              ? NormalForm::Combinator
                                              : NormalForm::Beta));
  }
};

/// The program's supercombinators are the basis.
class SuperTarget : public Target {
public:
  using Target::Target;

  Expected<Machine> build(const CompileJob &Job) const override {
    assert(!Job.Type.is(ValueKind::Ski) && "that is for the stand-in");
    Term Program = Job.Options.Shrink
                       ? shrinkLambdaTerm(Job.Ctx, Job.Program, Job.Keeps)
                       : Job.Program;
    Expected<Machine> M = generateLifted(Job, Program);
    if (M)
      return M;
    // Only a limit can have failed. Shapes take fewer rules, but more steps.
    consumeError(M.takeError());
    return generateFor(Job, liftShapes(Job.Ctx, Program));
  }
};

/// A universal machine that was generated earlier, and stored.
class StoredTarget : public RulebookTarget {
public:
  StoredTarget(TargetTraits Traits, Machine Finished)
      : RulebookTarget(std::move(Traits), std::move(Finished)) {}

  Expected<std::string> encode(const CompileJob &Job,
                               const Machine &Rulebook) const override {
    return encodeFor(Job, Rulebook);
  }

private:
  Error checkType(ValueType Type) const override {
    ValueType Own = traits().OwnType.value_or(ValueType());
    if (answerFor(Own) == answerFor(Type))
      return Error::success();
    return badInput("'{}' was compiled with --as={}, so it cannot give {}; "
                    "compile it again with that type, or use --machine=ski",
                    traits().Name, Own.name(), Type.name());
  }
};
} // namespace

static std::unique_ptr<Target> makeSuper(TermContext &Ctx, StringRef Name) {
  TargetTraits Traits(Ctx, Name);
  Traits.Strategy = MachineStrategy::Need;
  Traits.StandIn = "linked";
  Traits.AdviceIfSlow = "";
  return std::make_unique<SuperTarget>(std::move(Traits));
}

static std::unique_ptr<Target> makeLinked(TermContext &Ctx, StringRef Name) {
  return std::make_unique<LinkedTarget>(TargetTraits(Ctx, Name));
}

static TargetTraits universalTraits(TermContext &Ctx, StringRef Name) {
  TargetTraits Traits(Ctx, Name);
  Traits.IsUniversal = true;
  return Traits;
}

static std::unique_ptr<Target> makeSki(TermContext &Ctx, StringRef Name) {
  return std::make_unique<BasisTarget>(universalTraits(Ctx, Name));
}

static std::unique_ptr<Target> makeTurner(TermContext &Ctx, StringRef Name) {
  TargetTraits Traits = universalTraits(Ctx, Name);
  Traits.Combinators.Rules =
      standardBasis(Ctx, {"S", "K", "I", "B", "C", "S'", "B*", "C'"});
  Traits.Algorithm = findAbstraction("turner");
  return std::make_unique<BasisTarget>(std::move(Traits));
}

static std::unique_ptr<Target> makeForBasis(TermContext &Ctx, StringRef Name,
                                            BasisFile File) {
  TargetTraits Traits = universalTraits(Ctx, Name);
  Traits.UserCombinators = File.Rules;
  Traits.Combinators = std::move(File);
  return std::make_unique<BasisTarget>(std::move(Traits));
}

static std::unique_ptr<Target> makeStored(TermContext &Ctx, StringRef Name,
                                          TypedMachine M) {
  TargetTraits Traits = universalTraits(Ctx, Name);
  Traits.NeverStuck = false;
  if (M.signature())
    Traits.OwnType = M.signature()->Answer;
  if (M.terms()->mayShare())
    Traits.Strategy = MachineStrategy::Need;
  return std::make_unique<StoredTarget>(std::move(Traits), std::move(M));
}

namespace lamtm {
const TapeDesign &getGeneratedDesign() {
  static constexpr BuiltInTarget Targets[] = {
      {"super", "its supercombinators, for the fewest steps", makeSuper},
      {"linked", "S, K, I and the program's closed subterms", makeLinked},
      {"ski", "universal, for S, K and I", makeSki},
      {"turner", "universal, for Turner's combinators", makeTurner}};
  static const TapeDesign Design = {.Name = "generated",
                                    .Targets = Targets,
                                    .PlainType = {ValueKind::Auto},
                                    .Recognises = TapeCode::describes,
                                    .Read = readGenerated,
                                    .FromRulebook = makeStored,
                                    .FromBasis = makeForBasis};
  return Design;
}
} // namespace lamtm
