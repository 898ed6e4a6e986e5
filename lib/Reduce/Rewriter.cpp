//===- Rewriter.cpp - Reduction by substitution ---------------------------===//
//
// The textbook strategies. A zipper stays at the place of the last contraction,
// so finding the next redex does not start again from the root. Normal order
// contracts a redex on the way down to its head, and applicative order on the
// way back up, when its parts are normal. Call by value is applicative order
// that stays out of any lambda that is part of a call.
//
//===----------------------------------------------------------------------===//

#include "Reduce/Meter.h"
#include "Reduce/Strategies.h"
#include "Reduce/Workspace.h"
#include "Term/Variables.h"

using namespace lamtm;

namespace {
class Rewriter {
public:
  Rewriter(TermContext &Ctx, Term T, const ReduceOptions &Options)
      : Space(Ctx), Options(Options), Work(Ctx, Options.Limits), Focus(T) {}

  Expected<Reduction> run();

private:
  struct Hole {
    Branch Into;
    /// Into a function: the arguments waiting, this one included. Into an
    /// argument: how many the function still lacks, or 0 if it takes none.
    unsigned Count;
    Term Other; ///< The other part, or the lambda that names the binder.
  };

  unsigned waiting() const {
    bool IsFunction = !Holes.empty() && Holes.back().Into == Branch::Function;
    return IsFunction ? Holes.back().Count : 0;
  }
  bool hasRule(Term T) const {
    return T->isConstant() && Options.Rules == Calculus::Combinatory;
  }
  bool isByValue() const {
    return Options.Order == Strategy::Value &&
           Options.Rules == Calculus::Lambda;
  }
  bool isEager() const {
    return Options.Order == Strategy::Applicative ||
           Options.Order == Strategy::Value;
  }
  /// Whether Focus is reduced only until it is a value.
  bool stopsAtValue() const { return isByValue() && (waiting() || OpenCalls); }

  Error descend();
  Error reachHead();
  Error ascend();
  Error contract();
  bool recurs();
  Term contractum();
  void dropGarbage();
  Term fill(const Hole &Gap, Term Part) const;
  void leave();
  Term whole() const;

  Workspace Space;
  const ReduceOptions &Options;
  Meter Work;
  Term Focus;
  std::vector<Hole> Holes;
  enum { Down, Up, Finished } Heading = Down;
  unsigned Lacks = 0; ///< On the way up, the arguments that Focus lacks.
  /// The holes into an argument that a function will take.
  size_t OpenCalls = 0;
  llvm::DenseSet<Term> Normal;

  /// A redex that is watched for, as in Brent's cycle detection.
  Term Watched = nullptr;
  size_t WatchedDepth = 0;
  bool WasAlone = false, StillAtHead = false;
  uint64_t Contractions = 0;
};
} // namespace

Term Rewriter::fill(const Hole &Gap, Term Part) const {
  TermContext &Ctx = Space.context();
  if (Gap.Into == Branch::Body)
    return Ctx.lambda(Part, Gap.Other->name());
  return Gap.Into == Branch::Function ? Ctx.apply(Part, Gap.Other)
                                      : Ctx.apply(Gap.Other, Part);
}

void Rewriter::leave() {
  Focus = fill(Holes.back(), Focus);
  Holes.pop_back();
}

Term Rewriter::whole() const {
  Term T = Focus;
  for (const Hole &Gap : llvm::reverse(Holes))
    T = fill(Gap, T);
  return T;
}

Term Rewriter::contractum() {
  TermContext &Ctx = Space.context();
  auto [Head, Arguments] = Spine(Focus);
  if (Head->isLambda())
    return instantiate(Ctx, Head->body(), Arguments);
  if (Head->isReference())
    return Space.fetch(Head->definition().Body);
  const Combinator &Rule = Head->combinator();
  Term Body = Space.fetch(Rule.Body);
  return hasRule(Head) ? instantiate(Ctx, Body, Arguments)
                       : Ctx.lambdas(Rule.Arity, Body);
}

void Rewriter::dropGarbage() {
  std::vector<Term *> Roots = {&Focus, &Watched};
  for (Hole &Gap : Holes)
    Roots.push_back(&Gap.Other);
  Space.renew(Roots, Normal);
}

/// Whether the watched redex has turned up again within its own reduction.
bool Rewriter::recurs() {
  if (Holes.size() < WatchedDepth)
    Watched = nullptr;
  // Arguments may stop a redex that on its own would unfold for ever.
  bool IsAlone = isEager() ? !stopsAtValue() : !waiting();
  if (Watched == Focus->nameless() && (StillAtHead || (WasAlone && IsAlone)))
    return true;
  if (llvm::isPowerOf2_64(++Contractions) || !Watched) {
    Watched = Focus->nameless();
    WatchedDepth = Holes.size();
    WasAlone = IsAlone;
    StillAtHead = true;
  }
  return false;
}

/// Contracts the redex in focus, or unfolds the name in focus.
Error Rewriter::contract() {
  bool IsStep = Focus->isApplication() || hasRule(Focus);
  if (IsStep && !Work.takeSteps(1))
    return Work.outOfSteps();
  if (Options.Trace) {
    SmallVector<Branch, 32> Path;
    for (const Hole &Gap : Holes)
      Path.push_back(Gap.Into);
    if (Error E = Options.Trace({whole(), Path}))
      return E;
  }
  if (recurs())
    return Work.loops(Options.Order);
  Focus = contractum();
  Heading = IsStep && Options.To == Goal::Step ? Finished : Down;
  // Whoever traces may keep the terms, and build on them.
  if (Space.isCrowded() && !Options.Trace)
    dropGarbage();
  return Work.poll(std::max(Holes.size(), Space.size()));
}

Error Rewriter::reachHead() {
  if (Focus->isReference() || (Focus->isConstant() && !hasRule(Focus)))
    return contract();
  Lacks = hasRule(Focus) ? Focus->combinator().Arity : Focus->isLambda();
  bool IsRedex = (Lacks || hasRule(Focus)) && waiting() >= Lacks;
  if (IsRedex && (!isEager() || Lacks == 0)) {
    for (unsigned Taken = 0; Taken != Lacks; ++Taken)
      leave();
    return contract();
  }

  // By value, every redex outside a lambda is reduced, wherever it stands.
  StillAtHead &= isByValue();
  bool IsWeak = Options.To == Goal::WeakHeadNormalForm;
  if (Options.To == Goal::HeadNormalForm
          ? !Focus->isLambda()
          : IsWeak && !IsRedex && waiting() == Holes.size()) {
    Heading = Finished;
  } else if (IsWeak || !Focus->isLambda() || stopsAtValue()) {
    Heading = Up;
  } else {
    StillAtHead = false;
    Holes.push_back({Branch::Body, 0, Focus});
    Focus = Focus->body();
  }
  return Error::success();
}

Error Rewriter::descend() {
  if (!waiting() && Normal.contains(Focus)) {
    Heading = Up;
    return Error::success();
  }
  for (; Focus->isApplication(); Focus = Focus->function())
    Holes.push_back({Branch::Function, waiting() + 1, Focus->argument()});
  return reachHead();
}

Error Rewriter::ascend() {
  if (Holes.empty()) {
    Heading = Finished;
    return Error::success();
  }
  if (Holes.size() <= WatchedDepth)
    Watched = nullptr;
  Hole Gap = Holes.back();
  if (Gap.Into == Branch::Function) {
    Holes.back() = {Branch::Argument, Lacks, std::exchange(Focus, Gap.Other)};
    OpenCalls += Lacks != 0;
    Heading = Down;
    return Error::success();
  }
  if (!stopsAtValue())
    Normal.insert(Focus);
  OpenCalls -= Gap.Into == Branch::Argument && Gap.Count;
  leave();
  if (Gap.Into == Branch::Argument && Gap.Count == 1)
    return contract();
  Lacks = Gap.Into == Branch::Body ? 1 : std::max(Gap.Count, 1U) - 1;
  return Error::success();
}

Expected<Reduction> Rewriter::run() {
  while (Heading != Finished)
    if (Error E = Heading == Down ? descend() : ascend())
      return E;
  return Reduction{Space.bringHome(whole()), Work.steps()};
}

Expected<Reduction> lamtm::reduceByRewriting(TermContext &Ctx, Term T,
                                             const ReduceOptions &Options) {
  return Rewriter(Ctx, T, Options).run();
}
