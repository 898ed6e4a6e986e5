"""Copies a closed term of BLC, with 2 and `\\x. x x` made into two parameters.

loader.lam then has a small normal form. Two terms with equal probes are equal
themselves, since a probe that is applied to those two gives its term back.
"""

import sys
from typing import Any

# A term is an index, (body,) or (function, argument).
TWO = (((1, (1, 0)),),)
SELF_APPLY = ((0, 0),)

bits = iter(sys.stdin.read())


def read() -> Any:
    if next(bits) == "1":
        return len(list(iter(lambda: next(bits), "0")))
    return (read(),) if next(bits) == "0" else (read(), read())


def write(term: Any, depth: int) -> str:
    if term in (SELF_APPLY, TWO):
        term = depth + (term == TWO)
    if isinstance(term, int):
        return "1" * (term + 1) + "0"
    if len(term) == 1:
        return "00" + write(term[0], depth + 1)
    return "01" + write(term[0], depth) + write(term[1], depth)


print("0000" + write(read(), 0))
