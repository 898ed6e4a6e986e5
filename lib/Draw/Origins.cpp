//===- Origins.cpp - What each definition of a program became -------------===//

#include "Draw/Origins.h"
#include "Syntax/CombinatorNames.h"
#include "Term/Traversal.h"

using namespace lamtm;

Origins::Origins(TermContext &Ctx, Term Program, const SourceMap &Places)
    : Ctx(Ctx), Used{{"main", Program}} {
  TermSet Seen;
  for (size_t Next = 0; Next != Used.size(); ++Next) {
    auto [Name, Body] = Used[Next];
    if (const Passage *Written = Places.find(Name, Body))
      Passages.push_back(Written);
    postOrder(
        Body, [&](Term T) { return !T->hasReferences() || !Seen.insert(T); },
        [&](Term T) {
          if (T->isReference())
            Used.push_back(T->definition());
        });
  }
  // Where a program was lifted twice, the machine is made from the last.
  for (const Combinator &C : Ctx.combinators())
    if (C.Origin.Part)
      Lifted[C.Name] = &C;
}

/// The subterm of \p Root that is \p Part but for its binders' names, or null.
/// \p Binders become those round it, the outermost first.
static Term findNamed(Term Root, Term Part, std::vector<StringRef> &Binders) {
  TermSet Seen;
  SmallVector<std::pair<Term, size_t>> Unread = {{Root, 0}};
  while (!Unread.empty()) {
    auto [T, Depth] = Unread.pop_back_val();
    Binders.resize(Depth);
    if (T->nameless() == Part)
      return T;
    if (!Seen.insert(T))
      continue;
    if (T->isLambda()) {
      Binders.push_back(T->name());
      Unread.push_back({T->body(), Depth + 1});
    } else if (T->isApplication()) {
      Unread.append({{T->argument(), Depth}, {T->function(), Depth}});
    }
  }
  return nullptr;
}

/// The part's free variables, and then its own binders. Empty unless each has a
/// name in the source.
std::vector<std::string> Origins::parametersOf(const Combinator &C) const {
  std::vector<StringRef> Binders;
  Term Named = nullptr;
  for (const Definition &D : Used)
    if (!Named && D.Name == C.Origin.Owner)
      Named = findNamed(D.Body, C.Origin.Part, Binders);
  if (!Named)
    return {};
  std::vector<std::string> Names;
  for (Term Passed : Spine(C.Origin.Closure).Arguments)
    if (Passed->isVariable() && Passed->index() < Binders.size())
      Names.emplace_back(Binders[Binders.size() - 1 - Passed->index()]);
  for (; Names.size() < C.Arity && Named->isLambda(); Named = Named->body())
    Names.emplace_back(Named->name());
  if (Names.size() != C.Arity || llvm::is_contained(Names, ""))
    return {};
  return Names;
}

std::optional<Origins::Origin> Origins::of(const TapeKey::Entry &Entry) const {
  // A name is not enough: the compiler adds a few combinators of its own.
  const Combinator *C =
      Lifted.lookup(StringRef(Entry.Meaning).split(' ').first);
  if (!C || showRule(Ctx, *C) != Entry.Meaning)
    return std::nullopt;

  // A local definition has no passage, but lies within another's.
  auto Fitness = [&](const Passage *P) {
    return 2 * P->Parts.count(C->Origin.Part) + (P->Name == C->Origin.Owner);
  };
  const auto Best = std::max_element(Passages.begin(), Passages.end(),
                                     [&](const Passage *A, const Passage *B) {
                                       return Fitness(A) < Fitness(B);
                                     });
  if (Best == Passages.end() || !Fitness(*Best))
    return std::nullopt;
  StringRef Part = (*Best)->textOf(C->Origin.Part);
  bool IsWhole = Part.empty() || C->Name == (*Best)->Name;
  return Origin{size_t(Best - Passages.begin()),
                IsWhole ? (*Best)->text() : Part,
                showRule(Ctx, *C, parametersOf(*C))};
}
