//===- Resolver.cpp - From parsed steps to terms --------------------------===//
//
// The compiler may inline a definition but never reduces a redex, so a `let`
// becomes a Definition wherever it can: when its value uses no variable from
// outside. Any other is `(\x. body) value`, with `Y (\x. value)` for a value
// that calls itself.
//
//===----------------------------------------------------------------------===//

#include "Syntax/Resolver.h"
#include "Syntax/Letters.h"
#include "Syntax/Modules.h"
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
  /// What a binder became: a definition, or else a variable.
  struct Meaning {
    Definition *Defined = nullptr;
    /// The number of lambdas outside the variable's own.
    unsigned Level = 0;
  };

  Error declareDefinitions();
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
  return StandIn({Step.Text, Step.IsInProgram, NamesInScope,
                  [&](StringRef Letter) { return isBoundLetter(Letter); }});
}

void Resolver::beginVariable(ParseIndex Binder) {
  Meanings[Binder].Level = Depth;
  for (ParseIndex Use = Parsed.Binders[Binder].LastUse; Use != NoIndex;
       Use = Parsed.Steps[Use].EarlierUse)
    VariableUses.push(Use);
}

Term Resolver::use(ParseIndex Binder) {
  if (const Definition *D = Meanings[Binder].Defined)
    return Ctx.reference(*D);
  VariableUses.pop();
  return Ctx.variable(Depth - 1 - Meanings[Binder].Level);
}

Term Resolver::endLambda(ParseIndex Binder) {
  --Depth;
  return Ctx.lambda(Stack.pop_back_val(), nameOf(Binder));
}

void Resolver::beginValue(ParseIndex Binder) {
  const ParsedBinder &Let = Parsed.Binders[Binder];
  if (VariableUses.empty() || VariableUses.top() > Let.ValueEnd) {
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
  if (Parsed.Binders[Binder].IsRecursive)
    Stack.push_back(
        Ctx.apply(makeFixedPointCombinator(Ctx), endLambda(Binder)));
  ++Depth;
}

void Resolver::endLet(ParseIndex Binder) {
  if (Meanings[Binder].Defined)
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
