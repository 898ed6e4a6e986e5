//===- Target.cpp - A machine to compile to -------------------------------===//

#include "Target/Target.h"
#include "Support/Error.h"
#include "Support/Limits.h"
#include "Support/Text.h"
#include "Transform/BlankTape.h"

using namespace lamtm;

Expected<Goal> lamtm::parseHaltingForm(StringRef Name) {
  Expected<size_t> Index = parseChoice(Name, {"whnf", "hnf"});
  if (!Index)
    return Index.takeError();
  return *Index ? Goal::HeadNormalForm : Goal::WeakHeadNormalForm;
}

StringRef lamtm::haltingFormName(Goal Form) {
  return Form == Goal::HeadNormalForm ? "hnf" : "whnf";
}

TargetTraits::TargetTraits(const TermContext &Ctx, StringRef Name)
    : Name(Name) {
  Combinators.Rules = standardBasis(Ctx, {"S", "K", "I"});
}

Expected<std::string> Target::encode(const CompileJob &,
                                     const Machine &) const {
  llvm_unreachable("only a universal target has a rulebook to encode for");
}

Expected<Machine> RulebookTarget::build(const CompileJob &Job) const {
  StringRef Name = traits().Name;
  bool Shares = traits().Strategy == MachineStrategy::Need;
  if (!Job.Options.Inputs.empty())
    return badInput("'{}' cannot read arguments from its tape; for --input use "
                    "--machine=super or --machine=linked",
                    Name);
  if (Job.ByNeed && !Shares)
    return badInput("'{}' cannot share arguments; for --strategy=need use "
                    "--machine=ski or --machine=super",
                    Name);
  if (!Job.ByNeed && Shares)
    return badInput("'{}' shares its arguments; for --strategy=normal compile "
                    "it again, or use --machine=ski",
                    Name);
  if (Error E = checkType(Job.Type))
    return E;
  Machine M = Finished;
  Expected<std::string> Tape = Job.Program ? encode(Job, M) : std::string();
  if (!Tape)
    return Tape.takeError();
  if (Error E = M.setTape(*Tape))
    return E;
  if (Job.Options.BlankTape)
    return startOnBlankTape(M);
  return M;
}

Error lamtm::checkFitsOnTape(Term T) {
  if (T->leaves() <= limits::TermLeaves)
    return Error::success();
  return limitReached(
      "the term is too large to write on a tape: the limit is {} leaves",
      withCommas(limits::TermLeaves));
}
