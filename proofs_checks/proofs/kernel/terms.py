"""Terms and formulas, without quantifiers. Each carries the SMT-LIB text that is its meaning."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

BOOL, INT, REAL, SEQUENCE = "Bool", "Int", "Real", "(Array Int Real)"
POINTS = f"(Array Int {SEQUENCE})"
ENTRY = {SEQUENCE: REAL, POINTS: SEQUENCE}

# Operators that SMT-LIB spells otherwise, or lacks.
_SPELLING = {
    "max": "(ite (>= {0} {1}) {0} {1})",
    "min": "(ite (<= {0} {1}) {0} {1})",
    "abs": "(ite (>= {0} (- {0})) {0} (- {0}))",
    "square": "(* {0} {0})",
    "cube": "(* {0} {0} {0})",
    "indicator": "(ite {0} 1 0)",
    "iff": "(= {0} {1})",
}
_serials = count()


class Refused(Exception):
    """The kernel does not accept a term, a definition or a step."""


@dataclass(frozen=True, eq=False)
class Function:
    """A function symbol. `serial` orders the symbols by the time of their making."""

    name: str
    parameters: tuple[Term, ...]
    sort: str
    serial: int = field(default_factory=lambda: next(_serials), init=False)

    def __call__(self, *arguments: Term | int) -> Term:
        pairs = zip(arguments, self.parameters, strict=True)
        return Term(self, tuple(cast(a, p.sort) for a, p in pairs), self.sort)


def _binary(op: str, *, reflected: bool = False) -> Callable[[Term, Term | int], Term]:
    return lambda a, b: operate(op, b, a) if reflected else operate(op, a, b)


class Term:
    """Python's operators build terms: `a == b` is a formula, and `x[n]` a point."""

    __slots__ = ("args", "op", "smt", "sort")

    def __init__(self, op: str | Function, args: tuple[Term, ...], sort: str, smt: str = ""):
        self.op, self.args, self.sort = op, args, sort
        parts = [a.smt for a in args]
        if isinstance(op, Function):
            smt = f"(${op.name} {' '.join(parts)})"
        elif op in _SPELLING:
            smt = _SPELLING[op].format(*parts)
        self.smt: str = smt or f"({op} {' '.join(parts)})"

    __add__, __radd__ = _binary("+"), _binary("+", reflected=True)
    __sub__, __rsub__ = _binary("-"), _binary("-", reflected=True)
    __mul__, __rmul__ = _binary("*"), _binary("*", reflected=True)
    __truediv__, __rtruediv__ = _binary("/"), _binary("/", reflected=True)
    __floordiv__, __mod__ = _binary("div"), _binary("mod")
    __lt__, __le__, __gt__, __ge__ = _binary("<"), _binary("<="), _binary(">"), _binary(">=")
    __eq__, __ne__ = _binary("="), _binary("distinct")  # type: ignore[assignment]

    def __neg__(self) -> Term:
        return operate("-", self)

    def __abs__(self) -> Term:
        return operate("abs", self)

    def __pow__(self, exponent: int) -> Term:
        return operate({2: "square", 3: "cube"}[exponent], self)

    def __and__(self, other: Term) -> Term:
        return connect("and", self, other)

    def __or__(self, other: Term) -> Term:
        return connect("or", self, other)

    def __invert__(self) -> Term:
        return connect("not", self)

    def __getitem__(self, index: Term | int) -> Term:
        return Term("select", (self, cast(index, INT)), ENTRY[self.sort])

    def __bool__(self) -> bool:
        # Python would read 0 <= t < 1 as t < 1, and drop the rest in silence.
        raise Refused(f"{self.smt} has no truth value in Python")

    @property
    def name(self) -> str:
        """A variable's name."""
        return self.smt.removeprefix("?")

    def walk(self) -> Iterator[Term]:
        stack = [self]
        while stack:
            yield (term := stack.pop())
            stack += term.args

    def variables(self) -> set[tuple[str, str]]:
        return {(term.name, term.sort) for term in self.walk() if term.op == "variable"}

    def substitute(self, values: Mapping[str, Term | int]) -> Term:
        """Replace variables by name, all at once. Nothing is bound, so nothing is captured."""
        if self.op == "variable" and self.name in values:
            return cast(values[self.name], self.sort)
        if not self.args:
            return self
        args = tuple(a.substitute(values) for a in self.args)
        return cast(args[0], REAL) if self.op == "to_real" else Term(self.op, args, self.sort)


def variables(names: str, sort: str) -> list[Term]:
    return [Term("variable", (), sort, f"?{name}") for name in names.split()]


def number(value: Term | int) -> Term:
    if isinstance(value, Term):
        return value
    if type(value) is not int:
        raise Refused(f"{value!r} is neither a term nor an integer")
    return Term("number", (), INT, str(value)) if value >= 0 else -number(-value)


def cast(value: Term | int, sort: str) -> Term:
    """An integer may stand for a real. The embedding commutes with +, - and *."""
    term = number(value)
    if term.sort == sort:
        return term
    if (term.sort, sort) != (INT, REAL):
        raise Refused(f"{term.smt} is not of sort {sort}")
    if term.op == "number":
        return Term("number", (), REAL, f"{term.smt}.0")
    if term.op in ("+", "-", "*"):
        return Term(term.op, tuple(cast(a, REAL) for a in term.args), REAL)
    return Term("to_real", (term,), REAL)


def _alike(*values: Term | int) -> tuple[Term, ...]:
    terms = [number(value) for value in values]
    sort = REAL if any(term.sort == REAL for term in terms) else terms[0].sort
    return tuple(cast(term, sort) for term in terms)


def operate(op: str, *values: Term | int) -> Term:
    forced = {"/": REAL, "div": INT, "mod": INT}.get(op)
    args = tuple(cast(value, forced) for value in values) if forced else _alike(*values)
    return Term(op, args, BOOL if op in ("<", "<=", ">", ">=", "=", "distinct") else args[0].sort)


def connect(op: str, *formulas: Term) -> Term:
    return Term(op, tuple(cast(formula, BOOL) for formula in formulas), BOOL)


def all_of(*formulas: Term) -> Term:
    return formulas[0] if len(formulas) == 1 else connect("and", *formulas)


def implies(hypothesis: Term, conclusion: Term) -> Term:
    return connect("=>", hypothesis, conclusion)


def if_else(condition: Term, then: Term | int, otherwise: Term | int) -> Term:
    branches = _alike(then, otherwise)
    return Term("ite", (cast(condition, BOOL), *branches), branches[0].sort)
