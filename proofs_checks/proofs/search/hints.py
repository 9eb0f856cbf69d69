"""Choosing instances of the kernel's schemas."""

from collections.abc import Callable, Hashable, Iterator, Sequence

from proofs_checks.proofs.kernel.arithmetic import Arithmetic
from proofs_checks.proofs.kernel.certificate import Hint, Multiple, Product, Sum
from proofs_checks.proofs.kernel.terms import BOOL, ENTRY, REAL, Function, Term, cast, subterms
from proofs_checks.proofs.search.formulas import Lemma
from proofs_checks.proofs.search.solver import Model, value_at

# Equal arguments give equal values for these too, but not by linear arithmetic.
_OPAQUE = ("select", "store", "div", "mod", "to_int")


def meaning(term: Term) -> Iterator[Lemma]:
    """What is always worth knowing of a term."""
    match term.op, term.args:
        case (("ite" | "max" | "min" | "abs" | "indicator") as schema, parts) if term.sort != BOOL:
            yield Hint(schema, parts)
        case (("div" | "mod"), parts):
            yield Hint("division", parts)
        case "to_int", parts:
            yield Hint("floor", parts)
        case "square", parts:
            yield Hint("square", parts)
        case "select", [sequence, index] if sequence.op == "store":
            yield Hint("read", (*sequence.args, index))
        case "/", [_, b] if not b.value:
            yield Hint("inverse", (b,))
            yield Hint("trichotomy", (1 / b, cast(0, REAL)))
            one = Multiple(1, b * (1 / b) == 1)
            yield Sum((Product(1, (b > 0, ~(1 / b > 0))),), (one,))
            yield Sum((Product(1, (b < 0, ~(1 / b < 0))),), (one,))


def is_call(term: Term) -> bool:
    return bool(term.args) and (isinstance(term.op, Function) or term.op in _OPAQUE)


def congruence(s: Term, t: Term) -> Iterator[Hint]:
    if all(a is b or a.sort != BOOL for a, b in zip(s.args, t.args, strict=True)):
        yield Hint("congruence", (s, t))


def call_groups(terms: Sequence[Term], value: Callable[[Term], Hashable]) -> list[list[Term]]:
    """The calls among the terms, grouped by their function and the values of its arguments."""
    groups: dict[Hashable, list[Term]] = {}
    for term in filter(is_call, terms):
        groups.setdefault((term.op, term.args[0].sort, *map(value, term.args)), []).append(term)
    return [group for group in groups.values() if len(group) > 1]


class Violations:
    """Where a model forgets that functions are functions, and that sequences are sequences."""

    def __init__(self, arithmetic: Arithmetic, model: Model, literals: Sequence[Term]) -> None:
        self._arithmetic, self._model, self._literals = arithmetic, model, literals
        # The sequences that the literals say are equal, as a graph.
        self._links: dict[Term, list[tuple[Term, Term]]] = {}
        for literal in literals:
            if literal.op == "=" and literal.args[0].sort in ENTRY:
                a, b = literal.args
                self._links.setdefault(a, []).append((b, literal))
                self._links.setdefault(b, []).append((a, literal))

    def hints(self) -> Iterator[Hint]:
        terms = subterms(*self._literals)
        for literal in self._literals:
            if literal.op == "not" and (atom := literal.args[0]).op == "=":
                yield from self._equal(*atom.args)
        for first, *others in call_groups(terms, self.value):
            for other in others:
                if self.value(other) != self.value(first):
                    yield from congruence(first, other)
                    for a, b in zip(first.args, other.args, strict=True):
                        yield from self._equal(a, b)
        for term in terms:
            if term.op == "select":
                sequence, index = term.args
                for equal in self._paths(sequence):
                    if equal.op == "store":
                        yield Hint("read", (*equal.args, index))

    def value(self, term: Term) -> Hashable:
        if term.sort in ENTRY:
            return min(map(id, self._paths(term)))
        if term.sort == BOOL:
            return self._model.atoms.get(term, id(term))
        return value_at(self._model.point, self._arithmetic.polynomial(term))  # type: ignore[no-any-return]

    def _paths(self, start: Term) -> dict[Term, list[Hint]]:
        """Each sequence that equals this one, with the hints that show `start = it`."""
        paths: dict[Term, list[Hint]] = {start: []}
        queue = [start]
        for here in queue:
            for there, equation in self._links.get(here, []):
                if there not in paths:
                    paths[there] = list(paths[here])
                    if equation.args[0] is not here:
                        paths[there].append(Hint("symmetry", equation.args))
                    if here is not start:
                        paths[there].append(Hint("transitivity", (start, here, there)))
                    queue.append(there)
        return paths

    def _equal(self, a: Term, b: Term) -> list[Hint]:
        return self._paths(a).get(b, []) if a.sort in ENTRY else []
