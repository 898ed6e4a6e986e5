//===- Resolver.cpp - From parsed steps to terms --------------------------===//
//
// The compiler may inline a definition but never reduces a redex, so a `let`
// becomes a Definition wherever it can: when its value uses no variable from
// outside. Any other is `(\x. body) value`, with `Y (\x. value)` for a value
// that calls itself.
//
// Where a binding uses a later one, those from the one to the other are a knot,
// and become Definitions only all together. Otherwise they are one variable:
//
//   let a = A; b = B; c = C in body
//   (\t. body) (Y (\t. pair A (pair B C)))     where b is `t false true`
//
//===----------------------------------------------------------------------===//

#include "Syntax/Resolver.h"
#include "Syntax/Letters.h"
#include "Syntax/Modules.h"
#include "Syntax/Operators.h"
#include "Syntax/SourceMap.h"
#include "Syntax/Values.h"
#include <queue>

using namespace lamtm;

namespace {
class Resolver {
public:
  Resolver(Scope &Names, const SourceFile &File, const ParsedFile &Parsed,
           function_ref<Term(const UnboundUse &)> StandIn)
      : Names(Names), Ctx(Names.context()), File(File), Parsed(Parsed),
        StandIn(StandIn), Meanings(Parsed.Binders.size()) {}

  Expected<Term> run(Purpose Use);

private:
  struct Knot {
    SmallVector<ParseIndex> Members;
    /// The steps that use a later member, and the last member that they use.
    SmallVector<ParseIndex> EarlyUses;
    ParseIndex LastUsedEarly = 0;
  };

  /// What a binder became: a definition, or else a variable.
  struct Meaning {
    Definition *Defined = nullptr;
    /// The number of lambdas outside the variable's own.
    unsigned Level = 0;
    /// The knot of which it is a member, if any, and which member.
    const Knot *Tied = nullptr;
    unsigned Position = 0;
  };

  Error declareDefinitions();
  void findKnots();
  Error perform(const ParseStep &Step);
  Expected<Term> global(const ParseStep &Step);
  void exportLastTerm();

  void enterScope(ParseIndex Binder);
  ParseIndex leaveScope();
  void countLetters(ParseIndex Binder, int Change);
  bool isBoundLetter(StringRef Letter);

  void beginVariable(ParseIndex Binder);
  void beginValue(ParseIndex Binder);
  void endValue(ParseIndex Binder);
  void endLet(ParseIndex Binder);
  void beginKnot(const Knot &K);
  void endKnot(const Knot &K);
  bool usesVariablesBefore(ParseIndex Step) const {
    return !VariableUses.empty() && VariableUses.top() < Step;
  }
  Term endLambda(ParseIndex Binder);
  Term use(ParseIndex Binder);

  std::string nameOf(ParseIndex Binder) const {
    return plainName(Parsed.Binders[Binder].Name);
  }

  Scope &Names;
  TermContext &Ctx;
  const SourceFile &File;
  const ParsedFile &Parsed;
  function_ref<Term(const UnboundUse &)> StandIn;

  StringMap<Definition *> Definitions;
  std::vector<Meaning> Meanings;
  /// By the first binder of their `let`.
  DenseMap<ParseIndex, Knot> Knots;
  /// The binder that each early use means.
  DenseMap<const ParseStep *, ParseIndex> LaterBinders;
  SmallVector<Term, 32> Stack;
  SmallVector<ParseIndex, 32> InScope;
  SmallVector<StringRef, 32> NamesInScope;
  /// The letters of the first LettersCounted binders of InScope. Few programs
  /// have an unbound name, so they are counted only on demand.
  StringMap<int> BoundLetters;
  size_t LettersCounted = 0;
  unsigned Depth = 0;
  /// The steps that use the variables begun so far, earliest on top.
  std::priority_queue<ParseIndex, std::vector<ParseIndex>, std::greater<>>
      VariableUses;
};
} // namespace

static Term makeFixedPointCombinator(TermContext &Ctx) {
  Term F = Ctx.variable(1), X = Ctx.variable(0);
  Term Half = Ctx.lambda(Ctx.apply(F, Ctx.apply(X, X)), "x");
  return Ctx.lambda(Ctx.apply(Half, Half), "f");
}

Error Resolver::declareDefinitions() {
  StringMap<StringRef> First;
  for (StringRef Text : Parsed.Definitions) {
    std::string Name = plainName(Text);
    auto [Earlier, IsNew] = First.try_emplace(Name, Text);
    if (!IsNew)
      return withNote(
          File.errorAt(Text, "'{}' is defined twice", Name),
          {"the first definition is here", File.placeOf(Earlier->second)});
    Definition &D = Ctx.newDefinition(Name);
    Definitions[Name] = &D;
    Names.define(Name, Ctx.reference(D));
  }
  return Error::success();
}

/// A name that has a meaning outside its `let` keeps that, and ties no knot.
void Resolver::findKnots() {
  for (auto [Index, Binder] : Parsed.EarlyUses) {
    const ParseStep &Step = Parsed.Steps[Index];
    if (Step.Kind != StepKind::Global || isAllDigits(Step.Text) ||
        Names.lookup(plainName(Step.Text)))
      continue;
    LaterBinders[&Step] = Binder;
    Knot &K = Knots[Parsed.Binders[Binder].FirstOfLet];
    K.EarlyUses.push_back(Index);
    K.LastUsedEarly = std::max(K.LastUsedEarly, Binder);
  }
  for (auto &[First, K] : Knots) {
    llvm::sort(K.EarlyUses);
    for (ParseIndex Binder = First; Binder <= K.LastUsedEarly;
         Binder = Parsed.Binders[Binder].NextOfLet) {
      if (Parsed.Binders[Binder].ValueEnd < K.EarlyUses.front())
        continue;
      Meanings[Binder].Tied = &K;
      Meanings[Binder].Position = K.Members.size();
      K.Members.push_back(Binder);
    }
  }
}

void Resolver::enterScope(ParseIndex Binder) {
  InScope.push_back(Binder);
  NamesInScope.push_back(Parsed.Binders[Binder].Name);
}

ParseIndex Resolver::leaveScope() {
  if (LettersCounted == InScope.size())
    countLetters(InScope[--LettersCounted], -1);
  NamesInScope.pop_back();
  return InScope.pop_back_val();
}

void Resolver::countLetters(ParseIndex Binder, int Change) {
  std::string Name = nameOf(Binder);
  SmallVector<StringRef, 4> Letters = lettersOf(Name);
  if (Letters.size() == 1 || Parsed.Binders[Binder].IsOfLambda)
    for (StringRef Letter : Letters)
      BoundLetters[Letter] += Change;
}

bool Resolver::isBoundLetter(StringRef Letter) {
  while (LettersCounted != InScope.size())
    countLetters(InScope[LettersCounted++], 1);
  return BoundLetters.lookup(plainName(Letter)) != 0;
}

Expected<Term> Resolver::global(const ParseStep &Step) {
  if (Term Known = Names.lookup(plainName(Step.Text)))
    return Known;
  if (isAllDigits(Step.Text))
    return Names.modules().numeral(File, Step.Text);
  auto Later = LaterBinders.find(&Step);
  return StandIn({Step.Text, Step.IsInProgram, NamesInScope,
                  [&](StringRef Letter) { return isBoundLetter(Letter); },
                  Later == LaterBinders.end() ? nullptr : use(Later->second)});
}

void Resolver::beginVariable(ParseIndex Binder) {
  Meanings[Binder].Level = Depth;
  for (ParseIndex Use = Parsed.Binders[Binder].LastUse; Use != NoIndex;
       Use = Parsed.Steps[Use].EarlierUse)
    VariableUses.push(Use);
}

Term Resolver::use(ParseIndex Binder) {
  const Meaning &M = Meanings[Binder];
  if (M.Defined)
    return Ctx.reference(*M.Defined);
  VariableUses.pop();
  Term Value = Ctx.variable(Depth - 1 - M.Level);
  if (!M.Tied)
    return Value;
  Term Second = makeBool(Ctx, false);
  for (unsigned Skipped = 0; Skipped != M.Position; ++Skipped)
    Value = Ctx.apply(Value, Second);
  return Binder == M.Tied->Members.back()
             ? Value
             : Ctx.apply(Value, makeBool(Ctx, true));
}

Term Resolver::endLambda(ParseIndex Binder) {
  --Depth;
  return Ctx.lambda(Stack.pop_back_val(), nameOf(Binder));
}

void Resolver::beginKnot(const Knot &K) {
  if (!usesVariablesBefore(Parsed.Binders[K.Members.back()].ValueEnd)) {
    for (ParseIndex Member : K.Members)
      Meanings[Member].Defined = &Ctx.newDefinition(nameOf(Member));
    return;
  }
  for (ParseIndex Member : K.Members)
    beginVariable(Member);
  for (ParseIndex Use : K.EarlyUses)
    VariableUses.push(Use);
  ++Depth;
}

/// The values of all the members are on the stack.
void Resolver::endKnot(const Knot &K) {
  Term Pair = Names.modules().preludeFunction("pair");
  for (size_t Left = K.Members.size(); Left != 1; --Left) {
    Term Rest = Stack.pop_back_val();
    Stack.back() = Ctx.apply(Pair, {Stack.back(), Rest});
  }
  Stack.push_back(
      Ctx.apply(makeFixedPointCombinator(Ctx), endLambda(K.Members.front())));
  ++Depth;
}

void Resolver::beginValue(ParseIndex Binder) {
  if (const Knot *K = Meanings[Binder].Tied) {
    if (Binder == K->Members.front())
      beginKnot(*K);
    return;
  }
  const ParsedBinder &Let = Parsed.Binders[Binder];
  if (!usesVariablesBefore(Let.ValueEnd)) {
    Meanings[Binder].Defined = &Ctx.newDefinition(nameOf(Binder));
    return;
  }
  beginVariable(Binder);
  Depth += Let.IsRecursive;
}

void Resolver::endValue(ParseIndex Binder) {
  if (Definition *D = Meanings[Binder].Defined) {
    D->Body = Stack.pop_back_val();
    return;
  }
  if (const Knot *K = Meanings[Binder].Tied) {
    if (Binder == K->Members.back())
      endKnot(*K);
    return;
  }
  if (Parsed.Binders[Binder].IsRecursive)
    Stack.push_back(
        Ctx.apply(makeFixedPointCombinator(Ctx), endLambda(Binder)));
  ++Depth;
}

void Resolver::endLet(ParseIndex Binder) {
  if (Meanings[Binder].Defined || Meanings[Binder].Position != 0)
    return;
  Term Function = endLambda(Binder);
  Stack.back() = Ctx.apply(Function, Stack.back());
}

Error Resolver::perform(const ParseStep &Step) {
  switch (Step.Kind) {
  case StepKind::Global:
    return global(Step).moveInto(Stack.emplace_back());
  case StepKind::Local:
    Stack.push_back(use(Step.Binder));
    break;
  case StepKind::String:
    Stack.push_back(makeString(Ctx, cantFail(unquote(File, Step.Text))));
    break;
  case StepKind::Nil:
    Stack.push_back(makeList(Ctx, {}));
    break;
  case StepKind::Apply: {
    Term Argument = Stack.pop_back_val();
    Stack.back() = Ctx.apply(Stack.back(), Argument);
    break;
  }
  case StepKind::Operator:
    Stack.push_back(Names.modules().preludeFunction(
        Step.Text == ".." ? "range" : leadingOperator(Step.Text)->Function));
    break;
  case StepKind::Infix: {
    Term Right = Stack.pop_back_val(), Function = Stack.pop_back_val();
    Stack.back() = Ctx.apply(Function, {Stack.back(), Right});
    break;
  }
  case StepKind::Skip:
    break;
  case StepKind::BeginLambda:
    enterScope(Step.Binder);
    beginVariable(Step.Binder);
    ++Depth;
    break;
  case StepKind::EndLambda:
    Stack.push_back(endLambda(leaveScope()));
    break;
  case StepKind::BeginValue:
    enterScope(Step.Binder);
    beginValue(Step.Binder);
    break;
  case StepKind::EndValue:
    endValue(Step.Binder);
    break;
  case StepKind::EndLet:
    endLet(leaveScope());
    break;
  case StepKind::Define:
    Definitions[plainName(Step.Text)]->Body = Stack.pop_back_val();
    break;
  }
  return Error::success();
}

void Resolver::exportLastTerm() {
  auto Export = [&](StringRef Name, Term Value) {
    if (!Definitions.count(Name))
      Names.define(Name, Value);
  };
  Definition &Main = Ctx.newDefinition("main");
  Main.Body = Stack.back();
  Export(Main.Name, Ctx.reference(Main));
  // No lambda stands outside these, so each became a definition.
  for (ParseIndex Binder : Parsed.OuterBinders)
    Export(nameOf(Binder), use(Binder));
}

Expected<Term> Resolver::run(Purpose Use) {
  if (Error E = declareDefinitions())
    return E;
  findKnots();
  SourceMap::Recorder Places(Names.options().Places, File, Parsed);
  for (const ParseStep &Step : Parsed.Steps) {
    if (Error E = perform(Step))
      return E;
    Places.follow(Step, Stack);
  }
  if (Stack.empty())
    return Definitions.count("main") ? Names.lookup("main") : nullptr;

  if (Use != Purpose::Entry)
    exportLastTerm();
  return Stack.back();
}

Expected<Term> lamtm::resolve(Scope &Names, const SourceFile &File,
                              const ParsedFile &Parsed, Purpose Use,
                              function_ref<Term(const UnboundUse &)> StandIn) {
  return Resolver(Names, File, Parsed, StandIn).run(Use);
}
