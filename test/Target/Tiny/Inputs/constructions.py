"""A plain calculus of constructions, against which loader.lam is checked.

It has de Bruijn indices, explicit contexts and substitution, and it tells a
lambda from a Pi. The program has none of those.
"""

from typing import Any, NamedTuple

# A variable's index, a sort, or ("app" | "lambda" | "pi", left, right).
Term = Any
# The newest type comes first.
Context = tuple[Term, ...]


class Judgement(NamedTuple):
    context: Context
    term: Term
    type: Term


SORTS = STAR, BOX = "*", "box"
AXIOM = Judgement((), STAR, BOX)


def is_a(kind: str, term: Term) -> bool:
    return isinstance(term, tuple) and term[0] == kind


def lift(term: Term, bound: int = 0) -> Term:
    if isinstance(term, int):
        return term + (term >= bound)
    if term in SORTS:
        return term
    kind, left, right = term
    return kind, lift(left, bound), lift(right, bound + (kind != "app"))


def substitute(term: Term, value: Term, index: int = 0) -> Term:
    """Keeps terms in normal form."""
    if isinstance(term, int):
        return value if term == index else term - (term > index)
    if term in SORTS:
        return term
    kind, left, right = term
    left = substitute(left, value, index)
    if kind == "app":
        return call(left, substitute(right, value, index))
    return kind, left, substitute(right, lift(value), index + 1)


def call(function: Term, argument: Term) -> Term:
    if is_a("lambda", function):
        return substitute(function[2], argument)
    return "app", function, argument


# Each rule gives its conclusions, which are none if the premises do not fit.


def variable(a: Judgement) -> list[Judgement]:
    if a.type not in SORTS:
        return []
    return [Judgement((a.term, *a.context), 0, lift(a.term))]


def weakening(j: Judgement, a: Judgement) -> list[Judgement]:
    if a.type not in SORTS or j.context != a.context:
        return []
    return [Judgement((a.term, *a.context), lift(j.term), lift(j.type))]


def abstraction(b: Judgement) -> list[Judgement]:
    if not b.context:
        return []
    domain, outer = b.context[0], b.context[1:]
    found = [Judgement(outer, ("lambda", domain, b.term), ("pi", domain, b.type))]
    if b.type in SORTS:
        found.append(Judgement(outer, ("pi", domain, b.term), b.type))
    return found


def application(f: Judgement, a: Judgement) -> list[Judgement]:
    if f.context != a.context or not is_a("pi", f.type) or f.type[1] != a.type:
        return []
    return [Judgement(f.context, call(f.term, a.term), substitute(f.type[2], a.term))]


def next_round(last: set[Judgement]) -> set[Judgement]:
    """The axiom, and what any rule makes of any premises from `last`."""
    found = {AXIOM}
    for j in last:
        found.update(variable(j), abstraction(j))
        for other in last:
            found.update(weakening(j, other), application(j, other))
    return found


def search(depth: int, known: set[Judgement]) -> set[Judgement]:
    """The same rules, in the order in which loader.lam tries them."""
    for inner in reversed(range(depth)):
        grown = set(known)
        for a in known:
            extended = {*variable(a), *(w for j in known for w in weakening(j, a))}
            grown.update(c for b in search(inner, extended) for c in abstraction(b))
            grown.update(c for f in known for c in application(f, a))
        known = grown
    return known
