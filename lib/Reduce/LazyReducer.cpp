//===- LazyReducer.cpp - Normal forms, with sharing -----------------------===//
//
// The normal form is read off from the outside in, by evaluating each argument
// of a head that cannot reduce, and each lambda's body with a fresh variable.
//
//===----------------------------------------------------------------------===//

#include "Reduce/Evaluator.h"
#include "Reduce/Quoter.h"
#include "Reduce/Strategies.h"
#include "Support/Error.h"
#include "Term/Variables.h"

using namespace lamtm;

namespace {
class LazyReducer final : public LazyEvaluator {
public:
  using LazyEvaluator::LazyEvaluator;

  Expected<Reduction> run();

private:
  /// A node of the normal form, one of whose parts is being worked on. The cell
  /// of each application among them is in Kept.
  struct Unfinished {
    Branch Into;
    Term Known; ///< The finished function, or the lambda that names the binder.
  };

  Expected<Term> normalize();
  Term descend();
  bool ascend(Term &Result);
  Error trace(unsigned Arguments) override;

  SmallVector<Unfinished, 16> Context;
  unsigned Binders = 0;
  LoopWatch GrowthWatch;
};
} // namespace

/// Goes down the value in focus. Returns the finished term at the bottom, or
/// null with a body in focus that must be evaluated first.
Term LazyReducer::descend() {
  for (; Focus->isApplication(); Focus = Focus->function()) {
    Term Known = Focus->normalForm();
    if (Known && (Known->isClosed() || Focus->binders() == Binders))
      return Known;
    Context.push_back({Branch::Function, nullptr});
    Kept.push_back(Focus);
  }
  if (Focus->kind() == CellKind::Variable)
    return Ctx.variable(Binders - 1 - Focus->number());
  Term Head = Focus->code().Source;
  if (!Head->isLambda())
    return Head;
  Context.push_back({Branch::Body, Head});
  applyToUnknown(Binders++);
  return nullptr;
}

/// Builds on \p Result as far as it can. Returns true with the next argument in
/// focus, or false if Result is the whole normal form.
bool LazyReducer::ascend(Term &Result) {
  for (; !Context.empty(); Context.pop_back()) {
    GrowthWatch.forgetAbove(Context.size() - 1);
    Unfinished &Top = Context.back();
    if (Top.Into == Branch::Function) {
      Top = {Branch::Argument, Result};
      Focus = Kept.back()->argument();
      return true;
    }
    if (Top.Into == Branch::Body) {
      Result = Ctx.lambda(Result, Top.Known->name());
      --Binders;
    } else {
      Kept.back()->normalForm() = Result = Ctx.apply(Top.Known, Result);
      Kept.back()->binders() = Binders;
      Kept.pop_back();
    }
    if (Result->leaves() > limits::TermLeaves)
      break;
  }
  return false;
}

Expected<Term> LazyReducer::normalize() {
  Term Result = nullptr;
  do {
    if (GrowthWatch.tick(nullptr) &&
        GrowthWatch.recurs(nullptr, Focus, {}, Context.size()))
      return llvm::make_error<LoopProof>(
          "the term loops: its normal form would contain "
          "itself, so it has none");
    if (Error E = evaluate())
      return E;
    if (Context.size() > limits::ReducerNodes)
      return Work.poll(Context.size());
    Result = descend();
  } while (!Result || ascend(Result));
  return Result;
}

Expected<Reduction> LazyReducer::run() {
  if (Options.To == Goal::NormalForm) {
    Expected<Term> Form = normalize();
    if (!Form)
      return Form.takeError();
    return Reduction{*Form, Work.steps()};
  }
  if (Error E = evaluate())
    return E;
  return Reduction{Quoter(Ctx, 0).quote(Focus), Work.steps()};
}

Error LazyReducer::trace(unsigned Arguments) {
  Quoter Terms(Ctx, Binders);
  Term Whole = Terms.quote(Focus);
  SmallVector<Branch, 32> Path;
  for (Pending Entry : llvm::reverse(stack())) {
    if (Entry.getInt()) {
      Terms.setBusy(Entry.getPointer(), Whole);
      continue;
    }
    Whole = Ctx.apply(Whole, Terms.quote(Entry.getPointer()));
    Path.push_back(Branch::Function);
  }
  Path.pop_back_n(Arguments);

  int Left = 0; // How many binders have been passed on the way out.
  auto Application = Kept.rbegin();
  for (const Unfinished &Node : llvm::reverse(Context)) {
    Path.push_back(Node.Into);
    if (Node.Into == Branch::Body) {
      Whole = Ctx.lambda(Whole, Node.Known->name());
      ++Left;
      continue;
    }
    Cell *Argument = (*Application++)->argument();
    Whole = Node.Into == Branch::Argument
                ? Ctx.apply(Node.Known, Whole)
                : Ctx.apply(Whole, shift(Ctx, Terms.quote(Argument), -Left));
  }
  std::reverse(Path.begin(), Path.end());
  return Options.Trace({Whole, Path});
}

Expected<Reduction> lamtm::reduceLazily(TermContext &Ctx, Term T,
                                        const ReduceOptions &Options) {
  return LazyReducer(Ctx, T, Options).run();
}
