"""What is shown is what was proved."""

import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational
from sympy.parsing import sympy_parser

from proofs_checks.proofs.kernel.terms import implies, number
from proofs_checks.proofs.language import half_open, replaced
from proofs_checks.proofs.printer import definitions, formula, specialised
from proofs_checks.proofs.theorems.definitions import f, on_grid, phi, star, total
from proofs_checks.proofs.theorems.symbols import N, a, b, d, k, kind, n, s, t, x, z
from proofs_checks.proofs.theorems.theorem_1 import c_d
from proofs_checks.proofs.theorems.theorem_3 import spaced
from proofs_checks.proofs.theorems.warnock import STAR, in_cube, is_a_kind


@pytest.mark.parametrize(
    ("term", "text", "latex"),
    [
        (f(x, N + 1, t), "f_{N+1}(t)", "f_{N + 1}(t)"),
        (x[N] == phi(N - 1), "x_N = phi(N - 1)", r"x_{N} = \varphi (N - 1)"),
        (half_open(0, t, 1 / (2 * N)), "0 <= t < 1/(2N)", r"0 \le t < \frac{1}{2N}"),
        (on_grid(t, N), "t in Gamma_N", r"t \in \Gamma _{N}"),
        (f(z, N, t), "f_N^z(t)", "f_{N}^{z}(t)"),
        (spaced(z, N, t), "(all gaps of 0, x_1, ..., x_N, 1 are at least t with z for x)", None),
        (in_cube(replaced(x, N, t), d), "(x with t as entry N) in [0, 1)^d", None),
        (is_a_kind, "the kind is star or extreme or periodic or weighted", None),
        (total(x, n), "sum_{j=1}^n x_j", r"\sum_{j = 1}^{n}\,x_{j}"),
        (total(x, N) * t, "(sum_{n=1}^N x_n) t", r"\left(\sum_{n = 1}^{N}\,x_{n}\right)\,t"),
        (replaced(x, N, t)[k], "(x with t as entry N)_k", None),
        (implies(implies(s < t, a < b), a < t), "(s < t => a < b) => a < t", None),
        ((s < t) & ((a < b) | (b < a)), "s < t and (a < b or b < a)", None),
        (star.run(x, k, N), "for every n: k <= n < N => x_{n+1} minimises f_n", None),
    ],
)
def test_notation(term, text, latex):
    shown = formula(term)
    assert shown.text == text
    assert latex in (None, shown.latex)


def combine(parts):
    pairs = st.tuples(parts, parts)
    return st.one_of(
        pairs.map(lambda p: p[0] + p[1]),
        pairs.map(lambda p: p[0] - p[1]),
        pairs.map(lambda p: p[0] * p[1]),
        pairs.map(lambda p: p[0] / (p[1] ** 2 + 1)),
        parts.map(lambda p: p / (2 * a)),
        parts.map(lambda p: -p),
        parts.map(lambda p: p**2),
    )


@given(st.recursive(st.sampled_from([a, b, number(2), number(-3)]), combine, max_leaves=10))
def test_brackets_keep_the_value(evaluate, term):
    grammar = (
        *sympy_parser.standard_transformations,
        sympy_parser.implicit_multiplication,
        sympy_parser.convert_xor,
    )
    point = {"a": Rational(3, 7), "b": Rational(-5, 11)}
    read = sympy_parser.parse_expr(formula(term).text, transformations=grammar).subs(point)
    assert mpq(str(read)) == evaluate(term, a=mpq(3, 7), b=mpq(-5, 11))


def test_a_hypothesis_that_picks_a_kind_is_put_into_the_notation():
    general = implies((kind == STAR) & (d >= 1), c_d(d, kind) > 0)
    assert formula(specialised(general)).text == "d >= 1 => c_d^{star} > 0"
    assert formula(specialised(implies(kind == STAR, c_d(d, kind) > 0))).text == "c_d^{star} > 0"


@pytest.mark.parametrize("given", [is_a_kind, kind != STAR, ~(kind == STAR), kind == 0])
def test_a_hypothesis_that_leaves_a_choice_stays(given):
    claim = implies(given, c_d(d, kind) > 0)
    assert specialised(claim) is claim


def test_a_longer_form_is_defined_where_it_is_used():
    assert definitions([f(x, N, t)])[0].text.startswith("f_N(t) = -2")
    assert definitions([f(z, N, t)])[0].text.startswith("f_N(t) = f_N^x(t) = -2")
