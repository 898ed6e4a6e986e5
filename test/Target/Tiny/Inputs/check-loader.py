"""check-loader.py LOADER.lam rounds | random SEED STEPS | tower | whole DEPTH

Has `lamtm reduce` work the rules of loader.lam, and compares what they conclude
with constructions.py. Both sides are compared as the program's words.
"""

import collections
import random
import re
import subprocess
import sys
from typing import Any

import constructions as coc
from constructions import AXIOM, STAR, Context, Judgement, Term

# The words of a term and of its type, with 0 for ( and 1 for ).
Words = tuple[str, str]
# The length of a context, and source text for a list of judgements in it.
Question = tuple[int, str]

HARNESS = r"""
item i list = head (drop i (list cons nil));
only j yield = yield j;
bits n side j = spell n side j (cons true) (cons false) nil;
show n list = list (\j. cons [bits n term j, bits n type j]) nil;
ifType n a list yield = trySorts n a (list yield) I;
ifAccepts n f a yield = accepts n f a (yield (apply f a)) I;
"""


def word(term: Term, values: str) -> str:
    if isinstance(term, int):
        return values[term]
    if term in coc.SORTS:
        return "1" if term == STAR else "0"
    kind, left, right = term
    inner = [values] if kind == "app" else ["1" + values, "0" + values]
    return word(left, values) + "".join(f"0{word(right, v)}1" for v in inner)


def closed_word(context: Context, term: Term) -> str:
    for _ in context:
        term = "pi", STAR, term
    return word(term, "")


def words(j: Judgement) -> Words:
    return closed_word(j.context, j.term), closed_word(j.context, j.type)


def letters(term: Term) -> int:
    """The length of a word, which may be too long to spell."""
    if not isinstance(term, tuple):
        return 1
    return letters(term[1]) + (letters(term[2]) + 2) * (1 if term[0] == "app" else 2)


class Program:
    """Names the program's judgements, and asks it for lists of more."""

    def __init__(self) -> None:
        self.lines = [f'import "{sys.argv[1]}";', HARNESS]

    def name(self, expression: str) -> str:
        name = f"j{len(self.lines)}"
        self.lines.append(f"{name} = {expression};")
        return name

    def ask(self, questions: list[Question]) -> list[list[Words]]:
        lists = ", ".join(f"show {length} ({items})" for length, items in questions)
        printed = subprocess.check_output(
            "lamtm reduce - --from=lambda --as=list:list:list:bits".split(),
            input="\n".join([*self.lines, f"[{lists}]"]),
            text=True,
        )
        answers = re.findall(r"\[((?:\[[01, ]+\](?:, )?)*)\]", printed[1:-2])
        assert len(answers) == len(questions)
        return [re.findall(r"\[([01]+), ([01]+)\]", items) for items in answers]


def extensions(length: int, j: str, a: str) -> Question:
    return length + 1, f"ifType {length + 1} {a} (extend {a} (only {j}))"


def abstractions(length: int, a: str, b: str) -> Question:
    return length - 1, f"abstractions {length} {a} {b}"


def applications(length: int, f: str, a: str) -> Question:
    return length, f"ifAccepts {length + 1} {f} {a}"


def check_rounds() -> None:
    """The program alone decides what each round holds. A context is known by the
    words of its types, and `types` names the judgements that gave them."""
    program = Program()
    wanted: set[Judgement] = set()
    last: dict[Any, Any] = {}
    for _ in range(5):
        steps: list[Any] = [((), (), (0, "only axiom"))]
        for (context, term, _), (j, types) in last.items():
            n = len(context)
            if context:
                steps.append((context[1:], types[1:], abstractions(n, types[0], j)))
            for peer in (last[key][0] for key in last if key[0] == context):
                steps.append((context, types, applications(n, j, peer)))
                steps.append(((term, *context), (j, *types), extensions(n, peer, j)))
        last = {}
        answers = program.ask([question for _, _, question in steps])
        for (context, types, (_, items)), answer in zip(steps, answers):
            for place, sides in enumerate(answer):
                if (key := (context, *sides)) not in last:
                    last[key] = program.name(f"item {place} ({items})"), types

        wanted = coc.next_round(wanted)
        assert set(last) == {(context_words(j.context), *words(j)) for j in wanted}
        print(len(wanted), "and", len(last))


def context_words(context: Context) -> tuple[str, ...]:
    if not context:
        return ()
    return closed_word(context[1:], context[0]), *context_words(context[1:])


class Derivations:
    """Takes steps by the reference, and at the end has the program take them."""

    def __init__(self, most_letters: int) -> None:
        self.program, self.most_letters = Program(), most_letters
        self.names, self.heights = {AXIOM: "axiom"}, {AXIOM: 1}
        self.by_context = collections.defaultdict[Context, list[Judgement]](list)
        self.by_context[()].append(AXIOM)
        self.domains: dict[Context, Judgement] = {}
        self.wanted: dict[Question, set[Words]] = {}

    def step(
        self,
        question: Question,
        results: list[Judgement],
        recipes: list[str],
        *premises: Judgement,
    ) -> list[Judgement]:
        for j in results:
            if letters(j.term) + letters(j.type) << len(j.context) > self.most_letters:
                return []
        self.wanted[question] = {words(j) for j in results}
        for j, recipe in zip(results, recipes):
            if j not in self.names:
                self.names[j] = self.program.name(recipe)
                self.heights[j] = 1 + max(self.heights[p] for p in premises)
                self.by_context[j.context].append(j)
        return results

    def extend(self, j: Judgement, a: Judgement) -> list[Judgement]:
        self.domains.setdefault((a.term, *a.context), a)
        question = extensions(len(a.context), self.names[j], self.names[a])
        recipes = [f"variable {self.names[a]}", f"weaken {self.names[j]}"]
        return self.step(question, coc.variable(a) + coc.weakening(j, a), recipes, j, a)

    def abstract(self, b: Judgement) -> list[Judgement]:
        names = self.names[self.domains[b.context]], self.names[b]
        recipes = [" ".join([rule, *names]) for rule in ["lambda", "pi"]]
        question = abstractions(len(b.context), *names)
        return self.step(question, coc.abstraction(b), recipes, b)

    def apply(self, f: Judgement, a: Judgement) -> list[Judgement]:
        names = self.names[f], self.names[a]
        question, recipe = applications(len(f.context), *names), "apply %s %s" % names
        return self.step(question, coc.application(f, a), [recipe], f, a)

    def derive(self, term: Term, known: dict[str, Judgement]) -> Judgement:
        """`term` is a name, (function, argument) or (binder, name, domain, body)."""
        if isinstance(term, str):
            return known[term]
        if len(term) == 2:
            return self.apply(*(self.derive(part, known) for part in term))[0]
        a = self.derive(term[2], known)
        inner = {name: self.extend(j, a)[1] for name, j in known.items()}
        body = self.derive(term[3], inner | {term[1]: self.extend(a, a)[0]})
        return self.abstract(body)[1 if term[0] == "pi" else 0]

    def check(self) -> None:
        for question, answer in zip(self.wanted, self.program.ask(list(self.wanted))):
            assert set(answer) == self.wanted[question], question
        refused = sum(not results for results in self.wanted.values())
        print(f"{len(self.wanted)} steps agree, {refused} of them refusals")
        print("the deepest derivation has height", max(self.heights.values()))


def check_random(seed: int, steps: int) -> None:
    """Premises are most often new ones. Some do not fit their rule."""
    chance, made = random.Random(seed), Derivations(most_letters=1500)

    def pick(choices: list[Any]) -> Any:
        return choices[-1 - int(len(choices) * chance.random() ** 3)]

    while len(made.wanted) < steps:
        j, rule = pick(list(made.names)), chance.random()
        peers = made.by_context[j.context]
        pairs = [pair for peer in peers for pair in [(j, peer), (peer, j)]]
        if rule < 0.3 and len(j.context) < 4:
            made.extend(pick(peers), j)
        elif rule < 0.5 and j.context:
            made.abstract(j)
        elif rule > 0.93:
            made.apply(*pick(pairs))
        elif fitting := [pair for pair in pairs if coc.application(*pair)]:
            made.apply(*pick(fitting))
    made.check()


def check_tower() -> None:
    """The term by which docs/loader.md shows that `derive` grows fast."""

    def endo(a: Term) -> Term:
        return "pi", "_", a, a

    def numeral(body: Term) -> Term:
        return "lambda", "a", STAR, ("lambda", "s", endo("a"), body)

    nat = "pi", "a", STAR, endo(endo("a"))
    zero = numeral(("lambda", "z", "a", "z"))
    two = numeral(("lambda", "z", "a", ("s", ("s", "z"))))
    power = "lambda", "n", nat, ("lambda", "a", STAR, (("n", endo("a")), (two, "a")))
    twice = "lambda", "f", endo(nat), ("lambda", "n", nat, ("f", ("f", "n")))
    made = Derivations(most_letters=10**6)
    tower = made.derive(((twice, (twice, power)), zero), {STAR: AXIOM})
    made.check()
    print("the numeral is", str(tower.term).count("app"))


def check_whole(depth: int) -> None:
    (found,) = Program().ask([(0, f"judgements {depth}")])
    wanted = coc.search(depth, {AXIOM})
    assert set(found) == {words(j) for j in wanted}
    print(len(wanted), "judgements,", sum(len(t + u) for t, u in found), "letters")


globals()["check_" + sys.argv[2]](*map(int, sys.argv[3:]))
