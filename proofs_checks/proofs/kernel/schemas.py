"""What the operators mean: formulas that are true whatever terms are put in."""

from collections.abc import Callable

from proofs_checks.proofs.kernel.terms import (
    BOOL,
    Refused,
    Term,
    all_of,
    if_else,
    implies,
    operate,
)


def _cases(term: Term, condition: Term, then: Term | int, otherwise: Term | int) -> Term:
    return if_else(condition, term == then, term == otherwise)


def _division(a: Term, b: Term) -> Term:
    return implies(b > 0, all_of(a == b * (a // b) + a % b, a % b >= 0, a % b < b))


def _floor(a: Term) -> Term:
    floor = Term("to_int", [a])
    return (floor <= a) & (a < floor + 1)


def _congruence(s: Term, t: Term) -> Term:
    """Equal arguments give equal values."""
    if s.op != t.op or len(s.args) != len(t.args):
        raise Refused("a congruence needs one operator, twice")
    pairs = [(a, b) for a, b in zip(s.args, t.args, strict=True) if a is not b]
    if not pairs or any(a.sort != b.sort or a.sort == BOOL for a, b in pairs):
        raise Refused("a congruence needs different values of one sort, and no formulas")
    return implies(all_of(*(a == b for a, b in pairs)), s == t)


SCHEMAS: dict[str, Callable[..., Term]] = {
    "ite": lambda c, a, b: _cases(Term("ite", [c, a, b]), c, a, b),
    "max": lambda a, b: _cases(Term("max", [a, b]), a <= b, b, a),
    "min": lambda a, b: _cases(Term("min", [a, b]), a <= b, a, b),
    "abs": lambda a: _cases(abs(a), a >= 0, a, -a),
    "indicator": lambda c: _cases(Term("indicator", [c]), c, 1, 0),
    "inverse": lambda b: if_else(b == 0, 1 / b == 0, b * (1 / b) == 1),
    "division": _division,
    "floor": _floor,
    "trichotomy": lambda a, b: operate("or", a < b, a == b, a > b),
    "square": lambda a: a * a >= 0,
    "read": lambda s, i, v, j: _cases(Term("store", [s, i, v])[j], i == j, v, s[j]),
    "symmetry": lambda a, b: implies(a == b, b == a),
    "transitivity": lambda a, b, c: implies((a == b) & (b == c), a == c),
    "congruence": _congruence,
}
