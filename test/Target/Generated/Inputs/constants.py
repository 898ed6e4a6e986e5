"""usage: constants.py SEED COUNT

Prints random programs, one a line, whose definitions have no parameters and
are used several times. One in four is a group of streams that use each other.
"""
import random
import sys


def term(leaves: int, names: list[str], depth: int = 0) -> str:
    if leaves == 1 and (depth or names) and random.random() < 0.8:
        return random.choice([f"x{i}" for i in range(depth)] + names)
    if leaves == 1 or random.random() < 0.35:
        return f"(\\x{depth}. {term(leaves, names, depth + 1)})"
    left = random.randrange(1, leaves)
    return f"({term(left, names, depth)} {term(leaves - left, names, depth)})"


def untyped() -> str:
    names = [f"c{i}" for i in range(random.randint(1, 4))]
    text = ""
    for i, name in enumerate(names):
        known = names if random.random() < 0.1 else names[:i]
        parts = [term(random.randint(1, 2), known) for _ in range(2)]
        text += f"{name} = {' '.join(parts)}; "
    return text + term(random.randint(2, 5), names * 2)


def streams() -> str:
    names = [f"s{i}" for i in range(random.randint(1, 3))]

    def rest() -> str:
        a, b = random.choice(names), random.choice(names)
        return random.choice([a, f"(mix {a} {b})", f"(via {a})"])

    text = "mix a b = cons (xor (head a) (head b)) (mix (tail a) (tail b)); "
    text += f"via a = mix a {random.choice(names)}; "
    for name in names:
        text += f"{name} = cons {random.choice(['true', 'false'])} {rest()}; "
    return text + f"take {random.randint(1, 3)} {rest()}"


random.seed(int(sys.argv[1]))
for number in range(int(sys.argv[2])):
    print(untyped() if number % 4 else streams())
