//===- FlatTerm.h - A lambda term that is edited in place -------*- C++ -*-===//
//
// The term is an array of nodes in preorder, so a subterm is a slice and a
// place is a number. An edit leaves the places before it as they were. A
// variable holds the level of its binder, counted from the root, which stays
// the same when a subterm moves.
//
// A *let* is an application together with the lambda that will take its
// argument. Other lets may stand between them: `(\x y. B) a b` is two lets.
//
//===----------------------------------------------------------------------===//

#ifndef LAMTM_ABSTRACT_FLATTERM_H
#define LAMTM_ABSTRACT_FLATTERM_H

#include "Term/Term.h"

namespace lamtm {

struct FlatNode {
  TermKind Kind;
  unsigned Size;  ///< The nodes of the subterm that starts here.
  unsigned Depth; ///< The lambdas round it.
  unsigned
      Level; ///< For a variable, its lambda's Depth. For an atom, a number.

  bool isVariable() const { return Kind == TermKind::Variable; }
  bool isLambda() const { return Kind == TermKind::Lambda; }
  bool isApplication() const { return Kind == TermKind::Application; }
  /// Whether this is a variable with a level from \p Low to `High - 1`.
  bool uses(unsigned Low, unsigned High) const {
    return isVariable() && Level - Low < High - Low;
  }
  /// Its share of the term's length in binary lambda calculus.
  unsigned bits() const { return isVariable() ? Depth - Level + 1 : 2; }
};

using FlatSlice = ArrayRef<FlatNode>;
using FlatCopy = SmallVector<FlatNode, 64>;

unsigned bitsOf(FlatSlice Subterm);

/// A subterm that is looked for. Its first Parameters binders stand for any
/// subterms, so that `\h t z. z h t` with two parameters fits every list cell.
struct FlatPattern {
  FlatPattern(FlatSlice Subterm) : Value(Subterm.begin(), Subterm.end()) {}

  /// Makes the subterm at \p At one more parameter, if it uses no variable that
  /// is bound within the value.
  bool generalise(unsigned At);
  void swapParameters(unsigned First, unsigned Second);

  /// Whether \p Subterm is the value applied to some \p Arguments and reduced.
  /// It must stand under the binders of the value's free variables.
  bool fits(FlatSlice Subterm, SmallVectorImpl<FlatSlice> &Arguments) const;

  FlatCopy Value;
  unsigned Parameters = 0;
};

/// Every edit keeps the term's β-normal form, but for contractEta.
class FlatTerm {
public:
  /// \p Root is closed, and has no references. Its atoms, among which constants
  /// count, are numbered by their places in \p Atoms, to which they are added.
  FlatTerm(Term Root, std::vector<Term> &Atoms);
  Term toTerm(TermContext &Ctx, ArrayRef<Term> Atoms) const;

  unsigned size() const { return Nodes.size(); }
  const FlatNode &operator[](unsigned At) const { return Nodes[At]; }
  FlatSlice subterm(unsigned At) const { return {&Nodes[At], Nodes[At].Size}; }
  unsigned end(unsigned At) const { return At + Nodes[At].Size; }
  unsigned argument(unsigned At) const { return end(At + 1); }
  /// The places from the root down to \p At.
  SmallVector<unsigned, 64> pathTo(unsigned At) const;
  /// The outermost application that has the subterm at \p At as its head.
  unsigned spineTop(unsigned At) const;

  /// The places of the lets' applications.
  SmallVector<unsigned, 64> lets() const;
  /// The lambda of the let at \p At, or 0 if there is no let.
  unsigned lambdaOf(unsigned At) const;
  /// How many bits longer the term would be with \p Let contracted.
  int64_t costOfContracting(unsigned Let) const;

  /// Puts \p Value, the value of its let, in place of the variable at \p At.
  void unfold(unsigned At, FlatSlice Value);
  /// Puts a call of the variable of \p Let in place of each subterm that fits
  /// its value, \p Pattern, unless that is longer by more than \p Slack bits.
  void fold(unsigned Let, const FlatPattern &Pattern, unsigned Slack);
  /// Puts the subterm at \p At under a new let, whose variable it does not use.
  void addLet(unsigned At, FlatSlice Value);
  /// The variable of \p Let must have no uses.
  void removeLet(unsigned Let);
  /// Turns `\x. f x` at \p At into `f`, if that is what stands there.
  bool contractEta(unsigned At);

private:
  void replace(unsigned At, FlatSlice New);
  void removeLambda(unsigned At, unsigned Kept);

  std::vector<FlatNode> Nodes;
};

} // namespace lamtm

#endif // LAMTM_ABSTRACT_FLATTERM_H
