//===- Constants.cpp - Evaluating a constant once -------------------------===//
//
// A machine has no global store. So a constant is bound round the program, and
// passed to the definitions that use it:
//
//   c = fact 5;  f n = add n c;  f (f 1)
//   c = fact 5;  f c n = add n c;  (\c. f c (f c 1)) c
//
// Its cells are then freed like any argument's, once nothing can reach it.
//
// The heap counts references, so nothing in it may refer to itself. A constant
// that does is given a fresh copy of itself, which all its uses share:
//
//   s = zip s (tail s)     becomes     s = (\s. zip s (tail s)) s
//
// Item n of such a stream is worked out in each of up to n copies, and not 2^n
// times. Constants that use each other are bound together, as one tuple.
//
//===----------------------------------------------------------------------===//

#include "Abstract/Constants.h"
#include "Abstract/Functions.h"
#include "Abstract/OnDemand.h"
#include "Term/Traversal.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/STLExtras.h"

using namespace lamtm;

/// Past this many added parameters, the rulebook would be too large to make.
static constexpr size_t MaxPassedConstants = 200'000;

namespace {
struct UseGroup;

/// A definition, in the graph of which uses which.
struct UseNode {
  const Definition *Defined = nullptr;
  /// One that may be reached more than once from the body is here twice.
  SmallVector<UseNode *, 4> Uses;
  UseGroup *Group = nullptr;
  /// How many arguments the body can take before anything reduces.
  std::optional<unsigned> Lacks;
  /// Its place among its group's constants, if it is shared.
  std::optional<unsigned> Place;
  /// The definition that takes the constants, if it is not shared.
  Term Rewritten = nullptr;
};

/// The numbers of some groups with constants, in order.
using GroupNumbers = SmallVector<unsigned, 2>;

/// Definitions that use each other, or else a single one.
struct UseGroup {
  unsigned Number = 0;
  std::vector<UseNode *> Members, Constants;
  bool IsRecursive = false;
  /// How often its users may reach it.
  unsigned Reached = 0;
  /// The earlier groups whose constants must be passed to it.
  GroupNumbers Needs;
};
} // namespace

// NOLINTBEGIN(readability-identifier-naming): LLVM chooses these names.
template <> struct llvm::GraphTraits<UseNode *> {
  using NodeRef = UseNode *;
  using ChildIteratorType = UseNode **;

  static NodeRef getEntryNode(NodeRef Root) { return Root; }
  static UseNode **child_begin(NodeRef N) { return N->Uses.begin(); }
  static UseNode **child_end(NodeRef N) { return N->Uses.end(); }
};
// NOLINTEND(readability-identifier-naming)

namespace {
class ConstantSharer {
public:
  explicit ConstantSharer(TermContext &Ctx) : Ctx(Ctx) {}
  Term share(Term Root);

private:
  UseNode &nodeFor(const Definition &D);
  void findUses(UseNode &User);
  unsigned lacks(Term T);
  bool hasWork(Term Body);
  void chooseConstants();
  bool findNeeds();

  Term variableFor(unsigned Number, ArrayRef<unsigned> Bound, unsigned Depth);
  Term pass(Term Function, ArrayRef<unsigned> Passed, ArrayRef<unsigned> Bound,
            unsigned Depth = 0);
  Term bind(ArrayRef<unsigned> Bound, Term Body);
  Term rewriteUses(Term Body, ArrayRef<unsigned> Bound);
  Term rewriteGroup(UseGroup &G);

  TermContext &Ctx;
  std::deque<UseNode> Nodes;
  DenseMap<const Definition *, UseNode *> NodeOf;
  /// Each comes after those that it uses.
  std::deque<UseGroup> Groups;
};
} // namespace

UseNode &ConstantSharer::nodeFor(const Definition &D) {
  UseNode *&Node = NodeOf[&D];
  if (!Node)
    Node = &Nodes.emplace_back(UseNode{&D});
  return *Node;
}

void ConstantSharer::findUses(UseNode &User) {
  SmallVector<Term, 32> Parts;
  llvm::SmallDenseMap<Term, unsigned, 32> Reached;
  postOrder(
      User.Defined->Body,
      [&](Term T) {
        return !T->hasReferences() || !Reached.insert({T, 0}).second;
      },
      [&](Term T) { Parts.push_back(T); });
  Reached[User.Defined->Body] = 1;
  for (Term T : llvm::reverse(Parts)) {
    unsigned Times = std::min(Reached[T], 2U);
    if (T->isReference()) {
      User.Uses.append(Times, &nodeFor(T->definition()));
    } else if (T->isLambda()) {
      Reached[T->body()] += 2;
    } else {
      Reached[T->function()] += Times;
      Reached[T->argument()] += Times;
    }
  }
}

/// How many more arguments \p T needs before its head reduces.
unsigned ConstantSharer::lacks(Term T) {
  // Each definition on the way to the head, and the arguments given before it.
  SmallVector<std::pair<UseNode *, unsigned>> Way;
  unsigned Given = 0, Arity = 0;
  while (T->isApplication() || T->isReference()) {
    if (T->isApplication()) {
      ++Given;
      T = T->function();
      continue;
    }
    UseNode &Head = nodeFor(T->definition());
    if (Head.Lacks) {
      Arity = *Head.Lacks;
      break;
    }
    // This stands if the way leads back here.
    Head.Lacks = 0;
    Way.push_back({&Head, Given});
    T = Head.Defined->Body;
  }
  if (T->isConstant())
    Arity = T->combinator().Arity;
  for (; T->isLambda(); T = T->body())
    ++Arity;
  auto Left = [&](unsigned Count) { return Arity - std::min(Arity, Count); };
  for (auto [Node, Before] : Way)
    Node->Lacks = Left(Given - Before);
  return Left(Given);
}

/// Whether there is a call outside the lambdas of \p Body. `cons 1 rest` has
/// none, so nothing is lost by building it again.
bool ConstantSharer::hasWork(Term Body) {
  if (isFunctionByY(Ctx, Body))
    return false;
  llvm::SmallDenseSet<Term, 16> Seen;
  for (SmallVector<Term, 16> Unseen = {Body}; !Unseen.empty();) {
    Term T = Unseen.pop_back_val();
    if (!T->isApplication() || !Seen.insert(T).second)
      continue;
    if (!lacks(T))
      return true;
    llvm::append_range(Unseen, Spine(T).Arguments);
  }
  return false;
}

void ConstantSharer::chooseConstants() {
  Groups.back().Reached = 1;
  for (UseGroup &G : llvm::reverse(Groups)) {
    bool IsRepeated = G.IsRecursive || G.Reached > 1;
    for (UseNode *Member : G.Members)
      if (IsRepeated && hasWork(Member->Defined->Body)) {
        Member->Place = G.Constants.size();
        G.Constants.push_back(Member);
      }
    bool IsEvaluatedOnce =
        !G.IsRecursive && (!IsRepeated || !G.Constants.empty());
    for (UseNode *Member : G.Members)
      for (UseNode *Used : Member->Uses)
        Used->Group->Reached += IsEvaluatedOnce ? 1 : 2;
  }
}

/// What a definition of \p G that is not shared takes as parameters.
static GroupNumbers parametersOf(const UseGroup &G) {
  GroupNumbers Parameters = G.Needs;
  if (!G.Constants.empty())
    Parameters.push_back(G.Number);
  return Parameters;
}

/// Returns false if there are too many.
bool ConstantSharer::findNeeds() {
  size_t Passed = 0;
  for (UseGroup &G : Groups) {
    for (UseNode *Member : G.Members)
      for (UseNode *Used : Member->Uses) {
        if (Used->Group == &G)
          continue;
        if (Used->Place)
          G.Needs.push_back(Used->Group->Number);
        else
          G.Needs.append(parametersOf(*Used->Group));
      }
    llvm::sort(G.Needs);
    G.Needs.erase(std::unique(G.Needs.begin(), G.Needs.end()), G.Needs.end());
    // Lifting passes each one through the bindings of the others too.
    Passed += G.Needs.size() * G.Members.size() +
              (&G == &Groups.back() ? G.Needs.size() * G.Needs.size() / 2 : 0);
    if (Passed > MaxPassedConstants)
      return false;
  }
  return true;
}

/// \p Bound are the groups that have binders, \p Depth lambdas further out.
Term ConstantSharer::variableFor(unsigned Number, ArrayRef<unsigned> Bound,
                                 unsigned Depth) {
  const unsigned *Binder = llvm::lower_bound(Bound, Number);
  assert(Binder != Bound.end() && *Binder == Number && "it was not passed");
  return Ctx.variable(Depth + (Bound.end() - Binder) - 1);
}

Term ConstantSharer::pass(Term Function, ArrayRef<unsigned> Passed,
                          ArrayRef<unsigned> Bound, unsigned Depth) {
  for (unsigned Number : Passed)
    Function = Ctx.apply(Function, variableFor(Number, Bound, Depth));
  return Function;
}

Term ConstantSharer::bind(ArrayRef<unsigned> Bound, Term Body) {
  for (unsigned Number : llvm::reverse(Bound))
    Body = Ctx.lambda(Body, Groups[Number].Constants.front()->Defined->Name);
  return Body;
}

/// \p Body, as it stands under binders for \p Bound.
Term ConstantSharer::rewriteUses(Term Body, ArrayRef<unsigned> Bound) {
  TermPairMap New;
  return computeOnDemand(AtDepth(Body, 0), New, [&](AtDepth Key, auto Need) {
    auto [T, Depth] = Key;
    if (!T->hasReferences())
      return T;
    if (!T->isReference())
      return withNeededParts(Ctx, Key, Need);
    const UseNode &Used = nodeFor(T->definition());
    if (!Used.Place)
      return Used.Rewritten
                 ? pass(Used.Rewritten, parametersOf(*Used.Group), Bound, Depth)
                 : T;
    Term Tuple = variableFor(Used.Group->Number, Bound, Depth);
    unsigned Size = Used.Group->Constants.size();
    if (Size == 1)
      return Tuple;
    return Ctx.apply(Tuple,
                     Ctx.lambdas(Size, Ctx.variable(Size - 1 - *Used.Place)));
  });
}

/// Rewrites the definitions of \p G. If it has constants, returns the function
/// from its needs to them.
Term ConstantSharer::rewriteGroup(UseGroup &G) {
  GroupNumbers Parameters = G.IsRecursive ? parametersOf(G) : G.Needs;
  SmallVector<std::pair<Definition *, Term>> Unfilled;
  for (UseNode *Member : G.Members)
    if (!Member->Place && !Parameters.empty()) {
      Definition &New = Ctx.newDefinition(Member->Defined->Name);
      Member->Rewritten = Ctx.reference(New);
      Unfilled.push_back({&New, Member->Defined->Body});
    }
  for (auto [New, Body] : Unfilled)
    New->Body = bind(Parameters, rewriteUses(Body, Parameters));
  if (G.Constants.empty())
    return nullptr;

  // The parts are arguments of the tuple's constructor, so they are shared.
  unsigned Size = G.Constants.size();
  SmallVector<Term, 2> Parts, Fields;
  for (unsigned Place = 0; Place != Size; ++Place) {
    Parts.push_back(rewriteUses(G.Constants[Place]->Defined->Body, Parameters));
    Fields.push_back(Ctx.variable(Size - Place));
  }
  Term Tuple = Ctx.lambdas(Size + 1, Ctx.apply(Ctx.variable(0), Fields));
  Term Value = Size == 1 ? Parts.front() : Ctx.apply(Tuple, Parts);
  Definition &New = Ctx.newDefinition(G.Constants.front()->Defined->Name);
  if (G.IsRecursive)
    Value = Ctx.apply(bind(G.Number, Value),
                      pass(Ctx.reference(New), G.Needs, G.Needs));
  New.Body = bind(G.Needs, Value);
  return Ctx.reference(New);
}

Term ConstantSharer::share(Term Root) {
  const Definition Main = {"main", Root};
  nodeFor(Main);
  // The nodes grow in number as their uses are found.
  for (size_t Next = 0; Next != Nodes.size(); ++Next)
    findUses(Nodes[Next]);
  for (auto Cycle = llvm::scc_begin(&Nodes.front()); !Cycle.isAtEnd();
       ++Cycle) {
    Groups.push_back({.Number = unsigned(Groups.size()),
                      .Members = *Cycle,
                      .IsRecursive = Cycle.hasCycle()});
    for (UseNode *Member : *Cycle)
      Member->Group = &Groups.back();
  }
  chooseConstants();
  if (!findNeeds() || Groups.back().Needs.empty())
    return Root;

  GroupNumbers Bound;
  std::vector<Term> Values;
  for (UseGroup &G : llvm::make_range(Groups.begin(), Groups.end() - 1))
    if (Term Function = rewriteGroup(G)) {
      Values.push_back(pass(Function, G.Needs, Bound));
      Bound.push_back(G.Number);
    }
  Term Program = rewriteUses(Root, Bound);
  for (size_t I = Bound.size(); I--;)
    Program = Ctx.apply(bind(Bound[I], Program), Values[I]);
  return Program;
}

Term lamtm::shareConstants(TermContext &Ctx, Term Root) {
  return Root->hasReferences() ? ConstantSharer(Ctx).share(Root) : Root;
}
