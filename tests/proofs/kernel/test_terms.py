"""Terms are well-sorted values that nobody can change, and that carry no text."""

import ast
import copy
import pickle
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from proofs_checks.proofs import kernel
from proofs_checks.proofs.kernel.terms import (
    BOOL,
    INT,
    REAL,
    SEQUENCE,
    SORTS,
    Function,
    Refused,
    Term,
    all_of,
    cast,
    if_else,
    label,
    number,
    variables,
)

n, m = variables("n m", INT)
s, t = variables("s t", REAL)
(x,) = variables("x", SEQUENCE)
F = Function("F", [n], INT)


class Text(str):
    pass


class LookAlike:
    op, args, sort, name, value = "variable", (), INT, "n", 0


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: (n == n) + (n == n), r"\+ does not apply to \(Bool, Bool\)"),
        (lambda: (n == n) < (n == n), "does not apply"),
        (lambda: n & m, "does not apply"),
        (lambda: all_of(n == n, n == n, n), "does not apply"),
        (lambda: all_of(), "does not apply"),
        (lambda: Term("and", [n == n]), "does not apply"),
        (lambda: Term("iff", [n == n] * 3), "does not apply"),
        (lambda: Term("=", [n == n, n == n]), "does not apply"),
        (lambda: all_of(n), "not of sort Bool"),
        (lambda: t // 2, "does not apply"),
        (lambda: x + x, "does not apply"),
        (lambda: x[t], "does not apply"),
        (lambda: if_else(n, 0, 1), "does not apply"),
        (lambda: Term("+", [n, t]), "does not apply"),
        (lambda: Term("variable", []), "does not apply"),
        (lambda: Term("exit) (assert false", [n]), "does not apply"),
        (lambda: Term(F, [t]), "F does not apply"),
        (lambda: F(t), "not of sort Int"),
        (lambda: F(n, n), "takes 1 arguments"),
        (lambda: variables("v", "Int) (assert false"), "not a sort"),
        (lambda: Function("G", [n], "Int) (assert false"), "not a sort"),
        (lambda: variables("?v", INT), "not a name"),
        (lambda: label("a b", 1), "not a name"),
        (lambda: label("w", "?n"), "expected int"),
        (lambda: label("w", -1), "negative"),
        (lambda: variables(Text("v"), INT), "expected str"),
        (lambda: variables("v", Text(INT)), "expected str"),
        (lambda: label(Text("w"), 1), "expected str"),
        (lambda: Term(Text("-"), [n + 12345]), "expected str"),
        (lambda: Term("-", [LookAlike()]), "expected Term"),
        (lambda: Function("G", [LookAlike()], INT), "expected Term"),
        (lambda: Function("G", [n, n], INT), "different variables"),
        (lambda: Function("G", [n, *variables("n", REAL)], INT), "different variables"),
        (lambda: Function("G", [label("w", 0)], INT), "different variables"),
        (lambda: t + 0.5, "neither a term nor an integer"),
        (lambda: t + Fraction(1, 2), "neither a term nor an integer"),
        (lambda: t + True, "neither a term nor an integer"),
        (lambda: t**4, "2 or 3"),
        (lambda: t**2.0, "expected int"),
        (lambda: 0 <= t < 1, "no truth value"),
    ],
)
def test_what_is_no_term_is_refused(attempt, cause):
    with pytest.raises(Refused, match=cause):
        attempt()


@pytest.mark.parametrize("value", [n + 1, F], ids=["term", "function"])
def test_nothing_can_be_changed_or_copied(value):
    for attempt in (
        lambda: setattr(value, "sort", REAL),
        lambda: delattr(value, "sort"),
        lambda: copy.copy(value),
        lambda: pickle.dumps(value),
    ):
        with pytest.raises(Refused, match="cannot be changed"):
            attempt()
    assert not hasattr(value, "__dict__")


def test_a_subclass_makes_no_term_of_its_own():
    class Other(Term):
        pass

    assert Other("-", [n]) is -n
    with pytest.raises(Refused):
        Term("-", [object.__new__(Other)])


def test_a_term_is_made_once():
    assert (n + 1) * t is (n + 1) * t
    assert len({n, *variables("n", INT), *variables("n", REAL)}) == 2
    assert len({number(1), cast(1, REAL), label("one", 1), label("one", 2)}) == 4
    assert Function("F", [n], INT)(n) is not F(n)
    assert (label("w", 0).name, label("w", 0).value) == ("w", 0)
    assert [(2 + n).args, (2 * n).args] == [(number(2), n)] * 2
    assert n.value == (n + 1).value == 0
    assert (n + 1).walk() == [n, number(1), n + 1]


def test_python_s_operators_mean_the_same_in_terms(dice, meaning):
    sources = """n+2 2+n n-2 2-n n*2 2*n n/2 2/(n+9) n//2 n%2 -n abs(n) n**2 n**3 n*-3 t+n n<1 n<=1
        n>1 n>=1 n==1 n!=1 (n<1)&(t<1) (n<1)|(t<1) (n<1)==(t<1) t+(2*n-1) t+0""".split()  # noqa: SIM905
    for source in sources:
        for values in (dice.values() for _ in range(20)):
            expected = eval(source, {"n": Fraction(values[n]), "t": values[t]})
            assert meaning(eval(source), values) == expected, source


def test_substitution_is_simultaneous_and_keeps_the_meaning(dice, meaning):
    assert (n - m).substitute({"n": m, "m": n, "absent": t}) is m - n
    assert (t + n).substitute({"n": m + 1}) is t + (m + 1)
    assert (n + label("w", 1)).substitute({"w": 2}) is n + label("w", 1)
    for _ in range(200):
        term, values = dice.term(dice.choice(SORTS), 3), dice.values()
        whole, real = dice.term(INT), dice.term(dice.choice([INT, REAL]))
        inner = {**values, n: meaning(whole, values), t: meaning(real, values)}
        assert meaning(term.substitute({"n": whole, "t": real}), values) == meaning(term, inner)
    assert (n < t).variables() == {("n", INT), ("t", REAL)}
    assert (n < t).sort == BOOL


def test_the_kernel_imports_nothing_else_of_ours():
    imported = set()
    for path in Path(kernel.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                imported |= {getattr(node, "module", alias.name) for alias in node.names}
    outside = {name.split(".")[0] for name in imported if not name.startswith(kernel.__name__)}
    assert outside - sys.stdlib_module_names == {"gmpy2"}
