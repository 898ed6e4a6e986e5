//===- Term.h - Lambda and combinator terms ---------------------*- C++ -*-===//
//
// One type serves lambda terms, combinator terms and the mixtures between them.
// Terms are immutable and hash-consed, so a term is a graph in which equal
// subterms are one node. A term may be millions deep: never recurse on it, but
// use Traversal.h or an explicit stack.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_TERM_TERM_H
#define LAMTM_TERM_TERM_H

#include "Support/LLVM.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/StringSaver.h"
#include <deque>

namespace lamtm {

class TermNode;
using Term = const TermNode *;

/// The part of a program that was lifted to make a combinator.
struct LiftedFrom {
  /// The name of the definition that it is part of.
  StringRef Owner;
  /// Without its binders' names.
  Term Part = nullptr;
  /// What took its place: the combinator, applied to the part's free variables.
  Term Closure = nullptr;
};

/// A rewrite rule `Name x1 ... xn = Body`.
struct Combinator {
  StringRef Name;
  unsigned Arity = 0;
  /// Has no lambdas and no references. The parameters are numbered as if under
  /// Arity lambdas: x1 is variable Arity - 1, and xn is variable 0.
  Term Body = nullptr;
  /// For a linked constant, the combinator term that it stands for.
  Term Abbreviates = nullptr;
  LiftedFrom Origin = {};
};

/// The combinators that a machine knows.
using Basis = std::vector<const Combinator *>;

/// A named closed term of a program. Its body may refer to any definition,
/// itself included. Names need not be unique.
struct Definition {
  StringRef Name;
  Term Body = nullptr;
};

enum class TermKind : uint8_t {
  Variable,    ///< Bound by a lambda; a de Bruijn index, from 0.
  Lambda,      ///< One binder and a body.
  Application, ///< A function and one argument.
  Atom,        ///< A free name, which never reduces.
  Constant,    ///< A Combinator.
  Reference,   ///< A use of a Definition.
};

class TermNode {
public:
  TermKind kind() const { return Kind; }
  bool isVariable() const { return Kind == TermKind::Variable; }
  bool isLambda() const { return Kind == TermKind::Lambda; }
  bool isApplication() const { return Kind == TermKind::Application; }
  bool isAtom() const { return Kind == TermKind::Atom; }
  bool isConstant() const { return Kind == TermKind::Constant; }
  bool isReference() const { return Kind == TermKind::Reference; }

  unsigned index() const {
    assert(isVariable());
    return Reach - 1;
  }
  Term body() const {
    assert(isLambda());
    return static_cast<Term>(First);
  }
  Term function() const {
    assert(isApplication());
    return static_cast<Term>(First);
  }
  Term argument() const {
    assert(isApplication());
    return static_cast<Term>(Second);
  }
  const Combinator &combinator() const {
    assert(isConstant());
    return *static_cast<const Combinator *>(First);
  }
  const Definition &definition() const {
    assert(isReference());
    return *static_cast<const Definition *>(First);
  }

  /// The name of an atom, a constant or a reference. For a lambda, the name
  /// that its author gave the binder, if any; it may be shadowed or clash.
  StringRef name() const;

  /// How many enclosing lambdas the term needs: its largest free index, plus 1.
  unsigned reach() const { return Reach; }
  bool isClosed() const { return Reach == 0; }

  /// The leaves of the term written out as a tree, saturating. A reference
  /// counts as one.
  uint64_t leaves() const { return Leaves; }

  /// Whether there is no lambda and no reference in the term.
  bool isCombinatory() const { return Combinatory; }

  bool hasReferences() const { return Refers; }

  /// The term without its binders' names. Two terms are equal up to renaming
  /// exactly when these are the same pointer.
  Term nameless() const { return Nameless; }

private:
  friend class TermContext;

  TermKind Kind;
  bool Combinatory = true;
  bool Refers = false;
  unsigned Reach = 0;
  const void *First = nullptr;
  const void *Second = nullptr;
  uint64_t Leaves = 1;
  Term Nameless = nullptr;
  /// The first term made with this one as its larger part.
  mutable Term FirstParent = nullptr;
};

/// Makes terms and owns them. Not thread-safe: give each thread its own.
class TermContext {
public:
  TermContext();
  TermContext(const TermContext &) = delete;
  TermContext &operator=(const TermContext &) = delete;

  Term variable(unsigned Index);
  Term lambda(Term Body, StringRef Name = "");
  Term apply(Term Function, Term Argument);
  Term apply(Term Function, ArrayRef<Term> Arguments);
  Term atom(StringRef Name);
  Term constant(const Combinator &C);
  Term reference(const Definition &D);

  /// \p Body under \p Count nameless lambdas.
  Term lambdas(unsigned Count, Term Body);
  /// The body of a reference's definition, or a constant's rule as a lambda.
  Term unfold(Term Named);

  /// The caller sets the body, which can therefore use the result.
  Combinator &newCombinator(StringRef Name, unsigned Arity);
  Definition &newDefinition(StringRef Name);

  /// In the order in which they were made.
  const std::deque<Combinator> &combinators() const { return Combinators; }

  /// The constant for one of S K I B C W R T S' B* C' ι, or null.
  Term standard(StringRef Name) const { return Standard.lookup(Name); }

  /// The number of distinct nodes made so far.
  size_t size() const { return Size; }

  Term S = nullptr, K = nullptr, I = nullptr;

private:
  struct NodeInfo : llvm::DenseMapInfo<Term> {
    static unsigned getHashValue(Term T);
    static bool isEqual(Term A, Term B);
  };

  Term intern(TermNode Node, Term Nameless = nullptr);
  Term defineStandard(StringRef Name, unsigned Arity, Term Body);

  llvm::BumpPtrAllocator Arena;
  llvm::UniqueStringSaver Names{Arena};
  /// Every node that is not some other's FirstParent.
  llvm::DenseSet<Term, NodeInfo> Nodes;
  size_t Size = 0;
  std::deque<Combinator> Combinators;
  std::deque<Definition> Definitions;
  StringMap<Term> Standard;
};

/// A term seen as `Head a1 ... an`, where Head is not an application.
struct Spine {
  explicit Spine(Term T);

  Term Head;
  SmallVector<Term, 4> Arguments;
};

} // namespace lamtm

#endif // LAMTM_TERM_TERM_H
