//===- FlatTerm.cpp - A lambda term that is edited in place ---------------===//

#include "Abstract/FlatTerm.h"
#include "Term/PrefixBuilder.h"

using namespace lamtm;

unsigned lamtm::bitsOf(FlatSlice Subterm) {
  unsigned Bits = 0;
  for (const FlatNode &Node : Subterm)
    Bits += Node.bits();
  return Bits;
}

static bool usesLevels(FlatSlice Nodes, unsigned Low, unsigned High) {
  return Low != High && llvm::any_of(Nodes, [&](const FlatNode &Node) {
           return Node.uses(Low, High);
         });
}

/// Appends \p Nodes, with \p Distance more lambdas round them. The new lambdas
/// come inside those with levels below \p Free, and outside the others.
static void appendShifted(FlatCopy &Out, FlatSlice Nodes, unsigned Free,
                          int Distance) {
  Out.append(Nodes.begin(), Nodes.end());
  for (FlatNode &Node : llvm::drop_begin(Out, Out.size() - Nodes.size())) {
    Node.Depth += Distance;
    Node.Level += Node.uses(Free, UINT_MAX) ? Distance : 0;
  }
}

/// Appends \p Subterm as it would stand at \p Depth.
static void appendMoved(FlatCopy &Out, FlatSlice Subterm, unsigned Depth) {
  appendShifted(Out, Subterm, Subterm[0].Depth, Depth - Subterm[0].Depth);
}

static void computeSizes(llvm::MutableArrayRef<FlatNode> Nodes) {
  for (unsigned At = Nodes.size(); At--;) {
    unsigned &Size = Nodes[At].Size = 1;
    for (unsigned Parts = Nodes[At].isApplication() ? 2 : Nodes[At].isLambda();
         Parts; --Parts)
      Size += Nodes[At + Size].Size;
  }
}

//===----------------------------------------------------------------------===//
// Patterns
//===----------------------------------------------------------------------===//

bool FlatPattern::generalise(unsigned At) {
  FlatSlice Old = Value, Part = Old.slice(At, Old[At].Size);
  unsigned Level = Old[0].Depth + Parameters;
  if (At <= Parameters || usesLevels(Part, Old[0].Depth, Part[0].Depth))
    return false;
  FlatCopy New(Old.begin(), Old.begin() + Parameters);
  New.push_back({TermKind::Lambda, 0, Level, 0});
  appendShifted(New, Old.slice(Parameters, At - Parameters), Level, 1);
  New.push_back({TermKind::Variable, 0, Part[0].Depth + 1, Level});
  appendShifted(New, Old.drop_front(At + Part.size()), Level, 1);
  computeSizes(New);
  Value = std::move(New);
  ++Parameters;
  return true;
}

void FlatPattern::swapParameters(unsigned First, unsigned Second) {
  First += Value[0].Depth;
  Second += Value[0].Depth;
  for (FlatNode &Node : Value)
    if (Node.isVariable() && (Node.Level == First || Node.Level == Second))
      Node.Level ^= First ^ Second;
}

/// Whether two nodes say the same, in subterms that start at these depths.
static bool areAlike(const FlatNode &A, unsigned StartA, const FlatNode &B,
                     unsigned StartB) {
  if (A.Kind != B.Kind)
    return false;
  if (A.uses(StartA, UINT_MAX))
    return B.Level >= StartB && A.Level - StartA == B.Level - StartB;
  return A.Level == B.Level && !B.uses(StartB, UINT_MAX);
}

static bool areTwins(FlatSlice A, FlatSlice B) {
  return std::equal(A.begin(), A.end(), B.begin(), B.end(),
                    [&](const FlatNode &InA, const FlatNode &InB) {
                      return areAlike(InA, A[0].Depth, InB, B[0].Depth);
                    });
}

bool FlatPattern::fits(FlatSlice Subterm,
                       SmallVectorImpl<FlatSlice> &Arguments) const {
  FlatSlice Body = FlatSlice(Value).drop_front(Parameters);
  if (Subterm.size() < Body.size() ||
      (!Parameters && Subterm.size() != Body.size()))
    return false;
  Arguments.assign(Parameters, {});
  unsigned First = Value[0].Depth, Start = Subterm[0].Depth;
  const FlatNode *Next = Subterm.begin();
  for (const FlatNode &Wanted : Body) {
    if (!Wanted.uses(First, Body[0].Depth)) {
      if (!areAlike(Wanted, Body[0].Depth, *Next++, Start))
        return false;
      continue;
    }
    FlatSlice Found(Next, Next->Size);
    FlatSlice &Argument = Arguments[Wanted.Level - First];
    if (!Argument.empty() && !areTwins(Argument, Found))
      return false;
    Argument = Found;
    Next = Found.end();
  }
  return llvm::all_of(Arguments, [&](FlatSlice Argument) {
    return !Argument.empty() && !usesLevels(Argument, Start, Argument[0].Depth);
  });
}

//===----------------------------------------------------------------------===//
// Reading
//===----------------------------------------------------------------------===//

FlatTerm::FlatTerm(Term Root, std::vector<Term> &Atoms) {
  SmallVector<std::pair<Term, unsigned>, 32> Stack = {{Root, 0}};
  while (!Stack.empty()) {
    auto [T, Depth] = Stack.pop_back_val();
    unsigned Level = 0;
    if (T->isLambda()) {
      Stack.push_back({T->body(), Depth + 1});
    } else if (T->isApplication()) {
      Stack.append({{T->argument(), Depth}, {T->function(), Depth}});
    } else if (T->isVariable()) {
      Level = Depth - 1 - T->index();
    } else {
      assert(T->isAtom() || T->isConstant());
      Level = llvm::find(Atoms, T) - Atoms.begin();
      if (Level == Atoms.size())
        Atoms.push_back(T);
    }
    Nodes.push_back(
        {T->isConstant() ? TermKind::Atom : T->kind(), 0, Depth, Level});
  }
  computeSizes(Nodes);
}

Term FlatTerm::toTerm(TermContext &Ctx, ArrayRef<Term> Atoms) const {
  PrefixBuilder Builder(Ctx);
  for (const FlatNode &Node : Nodes) {
    if (Node.isLambda())
      Builder.beginLambda();
    else if (Node.isApplication())
      Builder.beginApplication();
    else
      Builder.add(Node.isVariable() ? Ctx.variable(Node.Depth - 1 - Node.Level)
                                    : Atoms[Node.Level]);
  }
  return Builder.whole();
}

SmallVector<unsigned, 64> FlatTerm::pathTo(unsigned At) const {
  SmallVector<unsigned, 64> Path = {0};
  for (unsigned Above = 0; Above != At; Path.push_back(Above))
    Above = At < end(Above + 1) ? Above + 1 : end(Above + 1);
  return Path;
}

unsigned FlatTerm::spineTop(unsigned At) const {
  while (At && Nodes[At - 1].isApplication())
    --At;
  return At;
}

SmallVector<unsigned, 64> FlatTerm::lets() const {
  SmallVector<unsigned, 64> Lets, Waiting;
  for (unsigned At = 0; At != size(); ++At) {
    if (Nodes[At].isApplication())
      Waiting.push_back(At);
    else if (!Nodes[At].isLambda())
      Waiting.clear();
    else if (!Waiting.empty())
      Lets.push_back(Waiting.pop_back_val());
  }
  return Lets;
}

unsigned FlatTerm::lambdaOf(unsigned At) const {
  if (!Nodes[At].isApplication())
    return 0;
  for (unsigned Waiting = 1; Waiting;) {
    if (Nodes[++At].Size == 1)
      return 0;
    Waiting += Nodes[At].isLambda() ? -1 : 1;
  }
  return At;
}

int64_t FlatTerm::costOfContracting(unsigned Let) const {
  FlatSlice Value = subterm(argument(Let)), Lambda = subterm(lambdaOf(Let));
  int64_t Bits = bitsOf(Value), Free = 0, Cost = -4 - Bits;
  for (const FlatNode &Node : Value)
    Free += Node.uses(0, Value[0].Depth);
  unsigned Level = Lambda[0].Depth;
  for (const FlatNode &Node : Lambda) {
    Cost -= Node.uses(0, Level);
    if (Node.uses(Level, Level + 1))
      Cost += Bits + Free * (Node.Depth - 1 - Value[0].Depth) - Node.bits();
  }
  return Cost;
}

//===----------------------------------------------------------------------===//
// Editing
//===----------------------------------------------------------------------===//

void FlatTerm::replace(unsigned At, FlatSlice New) {
  assert(New[0].Depth == Nodes[At].Depth && New[0].Size == New.size());
  int Growth = New.size() - Nodes[At].Size;
  for (unsigned Above : pathTo(At))
    Nodes[Above].Size += Growth;
  auto Start = Nodes.begin() + At;
  Start = Growth < 0 ? Nodes.erase(Start, Start - Growth)
                     : Nodes.insert(Start, Growth, {});
  llvm::copy(New, Start);
}

void FlatTerm::unfold(unsigned At, FlatSlice Value) {
  FlatCopy New;
  appendMoved(New, Value, Nodes[At].Depth);
  replace(At, New);
}

void FlatTerm::fold(unsigned Let, const FlatPattern &Pattern, unsigned Slack) {
  unsigned Lambda = lambdaOf(Let);
  SmallVector<FlatSlice, 4> Arguments;
  for (unsigned At = end(Lambda); --At != Lambda;) {
    if (!Pattern.fits(subterm(At), Arguments))
      continue;
    unsigned Depth = Nodes[At].Depth;
    FlatCopy Call(Arguments.size(), {TermKind::Application, 0, Depth, 0});
    Call.push_back({TermKind::Variable, 0, Depth, Nodes[Lambda].Depth});
    for (FlatSlice Argument : Arguments)
      appendMoved(Call, Argument, Depth);
    computeSizes(Call);
    if (bitsOf(Call) <= bitsOf(subterm(At)) + Slack)
      replace(At, Call);
  }
}

void FlatTerm::addLet(unsigned At, FlatSlice Value) {
  unsigned Depth = Nodes[At].Depth, Size = Nodes[At].Size;
  FlatCopy New = {{TermKind::Application, 2 + Size + Value[0].Size, Depth, 0},
                  {TermKind::Lambda, 1 + Size, Depth, 0}};
  appendMoved(New, subterm(At), Depth + 1);
  appendMoved(New, Value, Depth);
  replace(At, New);
}

/// Replaces the lambda at \p At by its part \p Kept, which does not use it.
void FlatTerm::removeLambda(unsigned At, unsigned Kept) {
  FlatCopy New;
  appendMoved(New, subterm(Kept), Nodes[At].Depth);
  replace(At, New);
}

void FlatTerm::removeLet(unsigned Let) {
  unsigned Lambda = lambdaOf(Let);
  removeLambda(Lambda, Lambda + 1);
  FlatSlice Function = subterm(Let + 1);
  replace(Let, FlatCopy(Function.begin(), Function.end()));
}

bool FlatTerm::contractEta(unsigned At) {
  unsigned Level = Nodes[At].Depth;
  if (!Nodes[At].isLambda() || !Nodes[At + 1].isApplication() ||
      !Nodes[argument(At + 1)].uses(Level, Level + 1) ||
      usesLevels(subterm(At + 2), Level, Level + 1))
    return false;
  removeLambda(At, At + 2);
  return true;
}
