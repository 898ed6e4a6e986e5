//===- Copying.cpp - Whether a program can do without the heap ------------===//
//
// This is the flow analysis known as 0-CFA. For each parameter of each rule it
// finds what its arguments may evaluate to, and how long they may be as terms.
// A term with a redex in it counts as too long, and an input as one leaf.
//
//   double n = add n n        n is the input, so it may be copied.
//   twice (not b)             A copy would call `not` again.
//   n (\p. pair p p)          p is a value, but it may hold an earlier p.
//
//===----------------------------------------------------------------------===//

#include "Target/Generated/Copying.h"
#include "Abstract/Inline.h"
#include "Target/Generated/PlainData.h"
#include "Term/Traversal.h"
#include "llvm/ADT/SparseBitVector.h"

using namespace lamtm;

/// A term of this many leaves is not small.
static constexpr unsigned TooLong = 24;
/// A program that takes more is large enough for the heap's rules not to count.
static constexpr unsigned MaxFlowWork = 100'000;

namespace {
/// What is known of the terms that may stand in one place.
struct Flow {
  /// A term may evaluate to a combinator whose next parameter is one of these,
  llvm::SparseBitVector<> Awaited;
  /// or to something that never reduces, such as a variable of the output.
  bool MayBeInert = false;
  unsigned Leaves = 0;
};

class FlowAnalysis {
public:
  FlowAnalysis(TermContext &Ctx, const MachinePlan &Plan);
  bool provesCopiesSmall();

private:
  struct Rule {
    const Combinator *Defined;
    unsigned FirstParameter;
    Flow Result;
  };
  struct Parameter {
    Rule *Owner;
    bool IsCopied;
    Flow Arguments;
  };

  Rule &ruleOf(Term Constant);
  void add(Flow &Known, const Flow &More);
  Flow apply(const Flow &Function, const Flow &Argument);
  Flow flowOfLeaf(Term Leaf, const Rule *Within);
  Flow flowOf(Term T, const Rule *Within = nullptr);
  Flow flowOfInput();
  void followProgram();

  const MachinePlan &Plan;
  const Readout Reading;
  std::optional<InputConstructors> Input;
  std::deque<Rule> Rules;
  DenseMap<Term, Rule *> RuleOf;
  std::deque<Parameter> Parameters;
  /// What the machine normalises for the output.
  Flow Normalised;
  bool HasChanged = false;
  uint64_t Work = 0;
};
} // namespace

FlowAnalysis::FlowAnalysis(TermContext &Ctx, const MachinePlan &Plan)
    : Plan(Plan), Reading(Ctx, Plan.Result) {
  if (!Plan.Inputs.empty())
    Input.emplace(Ctx, Plan.Inputs.front());
}

FlowAnalysis::Rule &FlowAnalysis::ruleOf(Term Constant) {
  Rule *&Known = RuleOf[Constant];
  if (!Known) {
    const Combinator &C = Constant->combinator();
    Known = &Rules.emplace_back(Rule{&C, unsigned(Parameters.size())});
    for (unsigned Uses : countParameterUses(C.Body, C.Arity))
      Parameters.push_back({Known, /*IsCopied=*/Uses > 1});
    HasChanged = true;
  }
  return *Known;
}

void FlowAnalysis::add(Flow &Known, const Flow &More) {
  HasChanged |= Known.Awaited |= More.Awaited;
  HasChanged |=
      More.Leaves > Known.Leaves || (More.MayBeInert && !Known.MayBeInert);
  Known.MayBeInert |= More.MayBeInert;
  Known.Leaves = std::max(Known.Leaves, More.Leaves);
}

Flow FlowAnalysis::apply(const Flow &Function, const Flow &Argument) {
  Flow Call = {.MayBeInert = Function.MayBeInert,
               .Leaves = std::min(Function.Leaves + Argument.Leaves, TooLong)};
  if (Function.MayBeInert)
    add(Normalised, Argument);
  for (unsigned Number : Function.Awaited) {
    ++Work;
    add(Parameters[Number].Arguments, Argument);
    const Rule &Called = *Parameters[Number].Owner;
    if (Number + 1 != Called.FirstParameter + Called.Defined->Arity) {
      Call.Awaited.set(Number + 1);
      continue;
    }
    Call.Awaited |= Called.Result.Awaited;
    Call.MayBeInert |= Called.Result.MayBeInert;
    Call.Leaves = TooLong;
  }
  return Call;
}

Flow FlowAnalysis::flowOfLeaf(Term Leaf, const Rule *Within) {
  if (Leaf->isVariable()) {
    unsigned End = Within->FirstParameter + Within->Defined->Arity;
    return Parameters[End - 1 - Leaf->index()].Arguments;
  }
  if (Leaf->isAtom() || !Leaf->combinator().Body)
    return {.MayBeInert = true, .Leaves = 1};
  const Rule &Named = ruleOf(Leaf);
  if (!Named.Defined->Arity)
    return {Named.Result.Awaited, Named.Result.MayBeInert, TooLong};
  Flow Function = {.Leaves = 1};
  Function.Awaited.set(Named.FirstParameter);
  return Function;
}

Flow FlowAnalysis::flowOf(Term Root, const Rule *Within) {
  llvm::SmallDenseMap<Term, Flow, 16> Flows;
  postOrder(
      Root, [&](Term T) { return Flows.count(T) || Work > MaxFlowWork; },
      [&](Term T) {
        ++Work;
        Flow Found = T->isApplication() ? apply(Flows.lookup(T->function()),
                                                Flows.lookup(T->argument()))
                                        : flowOfLeaf(T, Within);
        Flows[T] = std::move(Found);
      });
  return Flows.lookup(Root);
}

/// An input is its end, or a digit applied to an input.
Flow FlowAnalysis::flowOfInput() {
  Flow Whole = flowOf(Input->End);
  SmallVector<unsigned, 2> Rests;
  for (Term Digit : {Input->Zero, Input->One})
    if (Digit) {
      Rests.push_back(ruleOf(Digit).FirstParameter);
      Whole.Awaited.set(Rests.back() + 1);
    }
  for (unsigned Rest : Rests)
    add(Parameters[Rest].Arguments, Whole);
  return Whole;
}

void FlowAnalysis::followProgram() {
  Flow Whole = flowOf(Plan.Program);
  for (size_t Count = Plan.Inputs.size(); Count; --Count)
    Whole = apply(Whole, flowOfInput());
  for (Term Argument : Reading.Arguments)
    Whole = apply(Whole, flowOf(Argument));
  add(Normalised, Whole);
  if (Plan.Result == Answer::Lambda)
    add(Normalised, apply(Flow(Normalised), {.MayBeInert = true, .Leaves = 1}));
  // The rules grow in number as they are met.
  for (size_t Next = 0; Next != Rules.size(); ++Next)
    add(Rules[Next].Result, flowOf(Rules[Next].Defined->Body, &Rules[Next]));
}

bool FlowAnalysis::provesCopiesSmall() {
  do {
    HasChanged = false;
    followProgram();
    if (Work > MaxFlowWork || llvm::any_of(Parameters, [](const Parameter &P) {
          return P.IsCopied && P.Arguments.Leaves == TooLong;
        }))
      return false;
  } while (HasChanged);
  return true;
}

bool lamtm::copiesOnlySmallValues(TermContext &Ctx, const MachinePlan &Plan) {
  assert(Plan.Program && "a universal rulebook must serve any program");
  return FlowAnalysis(Ctx, Plan).provesCopiesSmall();
}
