"""Terms and formulas, without quantifiers. Each is well sorted, and none can be changed.

An operator means what it says, with a/b = a * (1/b) and 1/0 = 0. `to_int` is the floor, and
`div` and `mod` are specified for a positive divisor only. Names are for display: no rule reads
a meaning into one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from itertools import count
from typing import Any, NoReturn, TypeVar

SORTS = BOOL, INT, REAL, SEQUENCE, POINTS = "Bool", "Int", "Real", "Sequence", "Points"
ENTRY = {SEQUENCE: REAL, POINTS: SEQUENCE}
NUMBERS = (INT, REAL)

# From an operator and the sorts of its arguments to the sort of its value.
# `and` and `or` also take more than two formulas.
SIGNATURES: dict[tuple[str, ...], str] = {
    **{(op, n, n): n for op in ("+", "-", "*", "max", "min") for n in NUMBERS},
    **{(op, n): n for op in ("-", "abs", "square", "cube") for n in NUMBERS},
    ("/", REAL, REAL): REAL,
    ("div", INT, INT): INT,
    ("mod", INT, INT): INT,
    ("to_real", INT): REAL,
    ("to_int", REAL): INT,
    ("indicator", BOOL): INT,
    **{(op, n, n): BOOL for op in ("<", "<=", ">", ">=") for n in NUMBERS},
    **{(op, s, s): BOOL for op in ("=", "distinct") for s in SORTS if s != BOOL},
    **{(op, BOOL, BOOL): BOOL for op in ("and", "or", "=>", "iff")},
    ("not", BOOL): BOOL,
    **{("ite", BOOL, s, s): s for s in SORTS},
    **{("select", s, INT): entry for s, entry in ENTRY.items()},
    **{("store", s, INT, entry): s for s, entry in ENTRY.items()},
}
_TERMS: dict[tuple[object, ...], Term] = {}
_serials = count()
_Made = TypeVar("_Made")


class Refused(Exception):
    """The kernel does not accept a term, a definition, a step or a certificate."""


class Sealed:
    """A value that cannot be changed or copied. It equals only itself."""

    __slots__ = ()

    def _refuse(self, *_: object) -> NoReturn:
        raise Refused(f"a {type(self).__name__} cannot be changed or copied")

    __setattr__ = __delattr__ = __reduce_ex__ = _refuse


def _make(kind: type[_Made], **fields: object) -> _Made:
    made = object.__new__(kind)
    for field, value in fields.items():
        object.__setattr__(made, field, value)
    return made


def require(kind: type[_Made], value: object) -> _Made:
    """Exactly this class: a subclass or a look-alike could answer differently each time."""
    if type(value) is not kind:
        raise Refused(f"expected {kind.__name__}, found {type(value).__name__}")
    return value


def _require_symbol(name: str, sort: str) -> None:
    if not require(str, name).isidentifier():
        raise Refused(f"{name!r} is not a name")
    if require(str, sort) not in SORTS:
        raise Refused(f"{sort!r} is not a sort")


class Function(Sealed):
    """A new function symbol, whatever its name. `serial` orders the symbols by age."""

    __slots__ = ("name", "parameters", "serial", "sort")
    name: str
    parameters: tuple[Term, ...]
    sort: str
    serial: int

    def __new__(cls, name: str, parameters: Iterable[Term], sort: str) -> Function:
        _require_symbol(name, sort)
        listed = tuple(require(Term, p) for p in parameters)
        if len({p.name for p in listed if p.op == "variable"}) != len(listed):
            raise Refused(f"{name}: the parameters must be different variables")
        return _make(Function, name=name, parameters=listed, sort=sort, serial=next(_serials))

    def __call__(self, *arguments: Term | int) -> Term:
        if len(arguments) != len(self.parameters):
            raise Refused(f"{self.name} takes {len(self.parameters)} arguments")
        return Term(self, map(cast, arguments, [p.sort for p in self.parameters]))


def _binary(op: str, *, reflected: bool = False) -> Callable[[Term, Term | int], Term]:
    return lambda a, b: operate(op, b, a) if reflected else operate(op, a, b)


class Term(Sealed):
    """Python's operators build terms: `a == b` is a formula, and `x[n]` a point.

    Each term is made once, so `a is b` says whether two terms are the same.
    """

    __slots__ = ("args", "name", "op", "sort", "value")
    op: str | Function
    args: tuple[Term, ...]
    sort: str
    name: str  # of a variable or a number
    value: int  # of a number; never negative

    def __new__(cls, op: str | Function, args: Iterable[Term]) -> Term:
        key: tuple[Any, ...] = (op, *args)
        term = _TERMS.get(key)
        if term is None:
            parts = key[1:]
            sort = _sort_of(op, [require(Term, part).sort for part in parts])
            term = _TERMS[key] = _make(Term, op=op, args=parts, sort=sort, name="", value=0)
        return term

    __add__, __radd__ = _binary("+"), _binary("+", reflected=True)
    __sub__, __rsub__ = _binary("-"), _binary("-", reflected=True)
    __mul__, __rmul__ = _binary("*"), _binary("*", reflected=True)
    __truediv__, __rtruediv__ = _binary("/"), _binary("/", reflected=True)
    __floordiv__, __mod__ = _binary("div"), _binary("mod")
    __lt__, __le__, __gt__, __ge__ = _binary("<"), _binary("<="), _binary(">"), _binary(">=")
    __eq__, __ne__ = _binary("="), _binary("distinct")  # type: ignore[assignment]
    __and__, __or__ = _binary("and"), _binary("or")
    __hash__ = object.__hash__
    __iter__ = None  # or Python would try x[0], x[1], ... for ever

    def __neg__(self) -> Term:
        return Term("-", [self])

    def __abs__(self) -> Term:
        return Term("abs", [self])

    def __invert__(self) -> Term:
        return Term("not", [self])

    def __pow__(self, exponent: int) -> Term:
        if require(int, exponent) not in (2, 3):
            raise Refused("an exponent must be 2 or 3")
        return Term("square" if exponent == 2 else "cube", [self])

    def __getitem__(self, index: Term | int) -> Term:
        return Term("select", [self, number(index)])

    def __bool__(self) -> bool:
        # Python would read 0 <= t < 1 as t < 1, and drop the rest in silence.
        raise Refused(f"{self} has no truth value in Python")

    def __repr__(self) -> str:
        head = self.op.name if isinstance(self.op, Function) else self.op
        return self.name or f"({' '.join([head, *map(repr, self.args)])})"

    def walk(self) -> list[Term]:
        return subterms(self)

    def variables(self) -> set[tuple[str, str]]:
        return {(term.name, term.sort) for term in self.walk() if term.op == "variable"}

    def substitute(self, values: Mapping[str, Term | int]) -> Term:
        """Replace variables by name, all at once."""
        return replace(self, substitution(values, self))


Substitution = tuple[tuple[Term, Term], ...]


def _sort_of(op: str | Function, sorts: list[str]) -> str:
    if type(op) is Function:
        sort = op.sort if sorts == [p.sort for p in op.parameters] else None
    elif require(str, op) in ("and", "or") and len(sorts) > 2 and set(sorts) == {BOOL}:
        sort = BOOL
    else:
        sort = SIGNATURES.get((str(op), *sorts))
    if sort is None:
        raise Refused(f"{getattr(op, 'name', op)} does not apply to ({', '.join(sorts)})")
    return sort


def _leaf(op: str, sort: str, name: str, value: int) -> Term:
    key = (None, op, sort, name, value)
    if key not in _TERMS:
        _TERMS[key] = _make(Term, op=op, args=(), sort=sort, name=name, value=value)
    return _TERMS[key]


def variables(names: str, sort: str) -> list[Term]:
    listed = require(str, names).split()
    for name in listed:
        _require_symbol(name, sort)
    return [_leaf("variable", sort, name, 0) for name in listed]


def number(value: Term | int) -> Term:
    if type(value) is Term:
        return value
    if type(value) is not int:
        raise Refused(f"{value!r} is neither a term nor an integer")
    return _leaf("number", INT, str(value), value) if value >= 0 else -number(-value)


def label(name: str, value: int) -> Term:
    """A whole number that is shown as a word."""
    _require_symbol(name, INT)
    if require(int, value) < 0:
        raise Refused(f"{name}: a label cannot be negative")
    return _leaf("number", INT, name, value)


def cast(value: Term | int, sort: str) -> Term:
    """An integer may stand for a real. The embedding commutes with +, - and *."""
    term = number(value)
    if term.sort == sort:
        return term
    if (term.sort, sort) != (INT, REAL):
        raise Refused(f"{term} is not of sort {sort}")
    if term.op == "number":
        return _leaf("number", REAL, str(term.value), term.value)
    if term.op in ("+", "-", "*"):
        return Term(term.op, [cast(a, REAL) for a in term.args])
    return Term("to_real", [term])


def operate(op: str, *values: Term | int) -> Term:
    """Apply an operator; integers become reals beside a real, and in a quotient."""
    args = [number(value) for value in values]
    sorts = [a.sort for a in args]
    if INT in sorts and (op == "/" or REAL in sorts):
        args = [cast(a, REAL) if a.sort == INT else a for a in args]
    return Term("iff" if op == "=" and BOOL in sorts else op, args)


def all_of(*formulas: Term) -> Term:
    return cast(formulas[0], BOOL) if len(formulas) == 1 else Term("and", formulas)


def implies(hypothesis: Term, conclusion: Term) -> Term:
    return Term("=>", [hypothesis, conclusion])


def if_else(condition: Term, then: Term | int, otherwise: Term | int) -> Term:
    return operate("ite", condition, then, otherwise)


def subterms(*terms: Term) -> list[Term]:
    """Each different subterm once, after its parts."""
    seen: dict[Term, None] = {}

    def visit(parts: Iterable[Term]) -> None:
        for part in parts:
            if part not in seen:
                visit(part.args)
                seen[part] = None

    visit(terms)
    return list(seen)


def substitution(values: Mapping[str, Term | int], *terms: Term) -> Substitution:
    """Pair each variable of the terms that is named in `values` with a value of its sort."""
    named = [v for v in subterms(*terms) if v.op == "variable" and v.name in values]
    return tuple((v, cast(values[v.name], v.sort)) for v in named)


def replace(term: Term, pairs: Substitution) -> Term:
    """Nothing is bound in a term, so nothing can be captured."""
    done = dict(pairs)

    def image(part: Term) -> Term:
        if part.args and part not in done:
            args = [image(a) for a in part.args]
            done[part] = cast(args[0], REAL) if part.op == "to_real" else Term(part.op, args)
        return done.get(part, part)

    return image(term)
