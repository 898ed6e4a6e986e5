//===- TinyTarget.cpp - Two symbols, and the fewest states ----------------===//

#include "Abstract/Shrink.h"
#include "Machine/Measures.h"
#include "Support/EmbeddedFiles.h"
#include "Support/Error.h"
#include "Support/Text.h"
#include "Target/Registry.h"
#include "Target/Tiny/CoqProof.h"
#include "Target/Tiny/HeadReducer.h"
#include "Target/Tiny/PostfixBits.h"
#include "Target/Tiny/Start.h"
#include "Target/Tiny/Unpacker.h"
#include "Term/Traversal.h"

using namespace lamtm;

namespace lamtm {
extern const EmbeddedFiles TinyFiles;
} // namespace lamtm

/// The annotation that marks a tiny machine, and says how it holds its program.
static constexpr llvm::StringLiteral TinyKey = "tiny";
/// The annotation that names the form at which it halts. Without one, that is
/// the form that goes with its type.
static constexpr llvm::StringLiteral HaltsAtKey = "halts-at";
/// The annotation `COUNT NAME`, for the states in one part of the machine.
static constexpr llvm::StringLiteral PartKey = "part";
/// The annotation that holds how many bits of program those states hold.
static constexpr llvm::StringLiteral ProgramBitsKey = "program-bits";

/// Unpacking takes steps in about the cube of the length, and some 1e13 here.
static constexpr size_t MostTinyBits = 100'000;
/// Packing wins from about 14 bits on, so beyond this nothing else is tried.
static constexpr size_t MostBitsWrittenOut = 32;

namespace {
enum class Holding { WrittenOut, Packed };
} // namespace

static bool countsNumeral(ValueType Type) { return Type.is(ValueKind::Nat); }

static Goal usualForm(ValueType Type) {
  return countsNumeral(Type) ? Goal::HeadNormalForm : Goal::WeakHeadNormalForm;
}

static Goal haltingForm(const CompileJob &Job) {
  return Job.Options.HaltAt.value_or(usualForm(Job.Type));
}

static Error checkTinyCanDo(const CompileJob &Job, StringRef Name) {
  if (!Job.Options.Inputs.empty())
    return badInput("'{}' starts on a blank tape and reads nothing; for "
                    "--input and --io use --machine=super",
                    Name);
  if (!countsNumeral(Job.Type) && !Job.Type.is(ValueKind::Auto))
    return badInput("'{}' only halts, or counts with --as=nat; for --as={} use "
                    "--machine={}",
                    Name, Job.Type.name(),
                    Job.Type.is(ValueKind::Ski) ? "linked" : "super");
  if (countsNumeral(Job.Type) && haltingForm(Job) != Goal::HeadNormalForm)
    return badInput("to count, '{}' must go under the numeral's lambdas, so "
                    "--as=nat cannot go with --halt-at=whnf",
                    Name);
  if (Job.ByNeed)
    return badInput("'{}' cannot share arguments; for --strategy=need use "
                    "--machine=super",
                    Name);
  return Error::success();
}

static Error checkHasNoAtoms(Term Program, StringRef Name) {
  Term Atom = nullptr;
  forEachSubterm(Program, [&](Term Part) {
    if (!Atom && Part->isAtom())
      Atom = Part;
  });
  if (!Atom)
    return Error::success();
  return badInput("'{}' holds only closed terms, but '{}' is free; bind it, or "
                  "use --machine=super",
                  Name, Atom->name());
}

static Rulebook assembleTiny(StringRef Bits, Holding How, HaltsAt Goal) {
  RuleBuilder B("1");
  Unpacker Holder(B);
  HeadReducer Reducer(B, Goal);
  StateID Entry = Reducer.pushIndex();
  StateID Start = How == Holding::Packed
                      ? Holder.unpack(packAsJumps(Bits.drop_front()), Entry)
                      : Holder.writeOut(Bits, Entry);
  return pairHalfStates(cantFail(B.finish(Start)));
}

static void annotateParts(Machine &M) {
  unsigned Data = 0, Reader = 0;
  for (StateID State = 0; State != M.Rules.numStates(); ++State) {
    Data += M.Rules.phase(State) == Unpacker::DataPhase;
    Reader += M.Rules.phase(State) == Unpacker::ReadPhase;
  }
  unsigned Reducer = measure(M.Rules).States - Data - Reader;
  for (auto [Count, Part] :
       {std::pair(Reducer, "reducer"), std::pair(Data, "data"),
        std::pair(Reader, "reader")})
    M.Annotations.push_back({PartKey.str(), fmt::format("{} {}", Count, Part)});
}

namespace {
class TinyTarget : public Target {
public:
  TinyTarget(TargetTraits Traits, bool AlwaysPacks)
      : Target(std::move(Traits)), AlwaysPacks(AlwaysPacks) {}

  Expected<Machine> build(const CompileJob &Job) const override;

private:
  bool AlwaysPacks;
};

class TinyReader : public TapeReader {
public:
  TinyReader(TermContext &Ctx, ValueType Own, Goal Form, Anatomy Parts)
      : Ctx(Ctx), Own(Own), Form(Form), Parts(std::move(Parts)) {}

  Error checkGives(ValueType Type) const override {
    if (Type == Own)
      return Error::success();
    return badInput("this tiny machine {}, so it cannot give {}",
                    countsNumeral(Own) ? "counts" : "only halts", Type.name());
  }

  Expected<Term> value(const Rulebook &Rules, const Configuration &End,
                       ValueType Type) const override {
    if (Rules.name(End.State) != DoneState)
      return stuck(Rules, End);
    if (!countsNumeral(Type))
      return Ctx.atom("halted");
    if (std::optional<uint64_t> Count = countTallies(bitsOnTape(End, End.Head)))
      return makeNumeral(Ctx, *Count);
    return withNote(fail(ExitStatus::Mismatch, "the result is not of type nat"),
                    {"--machine=super shows any result"});
  }

  ReaderInC inC() const override {
    return {*findEmbedded(TinyFiles, "Answer.c")};
  }

  std::optional<Goal> haltsAt() const override {
    if (countsNumeral(Own))
      return std::nullopt;
    return Form;
  }

  Anatomy anatomy() const override { return Parts; }

private:
  TermContext &Ctx;
  ValueType Own;
  Goal Form;
  Anatomy Parts;
};
} // namespace

/// The bits that the machine for \p Job is to reduce. \p Name is for messages.
static Expected<std::string> programBits(const CompileJob &Job,
                                         StringRef Name) {
  if (Error E = checkTinyCanDo(Job, Name))
    return E;
  bool Counts = countsNumeral(Job.Type);
  // η can take a weak head normal form away, but neither a head normal form nor
  // a numeral's count.
  Fidelity Kept = haltingForm(Job) == Goal::HeadNormalForm ? Fidelity::UpToEta
                                                           : Fidelity::Exact;
  Term Program = Job.Options.Shrink
                     ? shrinkLambdaTerm(Job.Ctx, Job.Program, Kept)
                     : bindDefinitions(Job.Ctx, Job.Program);
  if (Error E = checkHasNoAtoms(Program, Name))
    return E;
  return postfixBits(Counts ? withTally(Job.Ctx, Program) : Program,
                     MostTinyBits);
}

Expected<Machine> TinyTarget::build(const CompileJob &Job) const {
  Expected<std::string> Bits = programBits(Job, traits().Name);
  if (!Bits)
    return Bits.takeError();
  Goal Form = haltingForm(Job);
  HaltsAt Stop = Form == Goal::HeadNormalForm ? HaltsAt::HeadNormalForm
                                              : HaltsAt::WeakHeadNormalForm;
  Machine M{assembleTiny(*Bits, Holding::Packed, Stop)};
  StringRef Held = "packed";
  if (!AlwaysPacks && Bits->size() <= MostBitsWrittenOut) {
    Rulebook Written = assembleTiny(*Bits, Holding::WrittenOut, Stop);
    if (Written.numStates() <= M.Rules.numStates()) {
      M.Rules = std::move(Written);
      Held = "written";
    }
  }
  M.Config.State = M.Rules.Start;
  M.Annotations = {{TinyKey.str(), Held.str()},
                   {HaltsAtKey.str(), haltingFormName(Form).str()},
                   {ProgramBitsKey.str(), std::to_string(Bits->size())}};
  annotateParts(M);
  return M;
}

static Expected<std::string> checkUnpacking(const CompileJob &Job,
                                            const TypedMachine &Built,
                                            const Budget &Limits) {
  Expected<TinyStart> Start = runToReducer(Built, Limits);
  if (!Start)
    return Start.takeError();
  Expected<std::string> Intended = programBits(Job, "tiny");
  if (!Intended)
    return Intended.takeError();
  if (Start->Bits == *Intended)
    return fmt::format("the first {} {} exactly the program's {}",
                       countOf(Start->Steps, "step"),
                       Built.annotation(TinyKey)->Value == "packed" ? "unpack"
                                                                    : "write",
                       countOf(Intended->size(), "bit"));
  return fail(ExitStatus::Mismatch, "the first {} do not unpack the program",
              countOf(Start->Steps, "step"));
}

/// A program that is meant to be reduced in full often begins with a lambda or
/// a list cell. Its machine then halts before any of the work is done.
static void warnIfHaltsAtOnce(const CompileJob &Job) {
  constexpr uint64_t AtOnce = 10'000, Patience = 100'000;
  auto Reaches = [&](Term T, Goal To, uint64_t Steps) {
    return !errorToBool(
        reduce(Job.Ctx, T, {.To = To, .Limits = {.MaxSteps = Steps}})
            .takeError());
  };
  bool Counts = countsNumeral(Job.Type);
  Term Reduced = Counts ? withTally(Job.Ctx, Job.Program) : Job.Program;
  Goal Form = haltingForm(Job);
  if (!Reaches(Reduced, Form, AtOnce) ||
      Reaches(Job.Program, Goal::NormalForm, Patience) || interrupted())
    return;
  warn(fmt::format("this machine halts early: the program{} has a {}head "
                   "normal form at once, though no normal form was found in {}",
                   Counts ? ", applied to the identity," : "",
                   Form == Goal::HeadNormalForm ? "" : "weak ",
                   countOf(Patience, "step")));
  note(fmt::format("to make it go on, {}write 'import force;' and run "
                   "'forcelist LIST I' or 'forcenat NUMERAL I'",
                   Form == Goal::HeadNormalForm ||
                           Reaches(Reduced, Goal::HeadNormalForm, AtOnce)
                       ? ""
                       : "add --halt-at=hnf, or "));
}

static bool isTiny(const Machine &M) { return M.annotation(TinyKey); }

static Expected<std::unique_ptr<TapeReader>>
readTiny(TermContext &Ctx, const Machine &M, const Signature &Promised) {
  if (Error E = M.checkSingle({TinyKey, HaltsAtKey, ProgramBitsKey}))
    return E;
  if (const Annotation *A = M.annotation(TinyKey);
      A->Value != "packed" && A->Value != "written")
    return A->refuse("expected packed or written");
  if (!countsNumeral(Promised.Answer) && !Promised.Answer.is(ValueKind::Auto))
    return M.annotation(AnswerKey)->refuse("a tiny machine cannot give " +
                                           Promised.Answer.name());

  Anatomy Read;
  for (const Annotation &A : M.Annotations) {
    if (A.Key == ProgramBitsKey &&
        StringRef(A.Value).getAsInteger(10, Read.ProgramBits))
      return A.refuse("expected a count");
    if (A.Key != PartKey)
      continue;
    auto [Number, Part] = StringRef(A.Value).split(' ');
    if (Part.empty() ||
        Number.getAsInteger(10, Read.Parts.emplace_back(Part, 0).second))
      return A.refuse("expected a count, and the name of a part");
  }

  Goal Form = usualForm(Promised.Answer);
  if (const Annotation *A = M.annotation(HaltsAtKey)) {
    if (Error E = parseHaltingForm(A->Value).moveInto(Form))
      return A->refuse(toString(std::move(E)));
    if (countsNumeral(Promised.Answer) && Form != Goal::HeadNormalForm)
      return A->refuse("a machine that counts halts at hnf");
  }
  return std::make_unique<TinyReader>(Ctx, Promised.Answer, Form,
                                      std::move(Read));
}

template <bool AlwaysPacks>
static std::unique_ptr<Target> makeTiny(TermContext &Ctx, StringRef Name) {
  TargetTraits Traits(Ctx, Name);
  Traits.OwnType = ValueType();
  Traits.ChoosesHalt = true;
  return std::make_unique<TinyTarget>(std::move(Traits), AlwaysPacks);
}

namespace lamtm {
const TapeDesign &getTinyDesign() {
  static constexpr BuiltInTarget Targets[] = {
      {"tiny", "two symbols, a blank tape and the fewest states",
       makeTiny<false>},
      {"tiny-packed", "tiny, holding even a small program like a large one",
       makeTiny<true>}};
  static const TapeDesign Design = {.Name = "tiny",
                                    .Targets = Targets,
                                    .PlainType = {ValueKind::Auto},
                                    .Recognises = isTiny,
                                    .Read = readTiny,
                                    .CheckStart = checkUnpacking,
                                    .WarnAbout = warnIfHaltsAtOnce,
                                    .WriteProof = writeTinyProof};
  return Design;
}
} // namespace lamtm
