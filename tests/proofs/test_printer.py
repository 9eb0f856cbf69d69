"""What is shown is what was proved."""

from xml.etree import ElementTree

import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational
from sympy.parsing import sympy_parser

from proofs_checks.proofs.kernel.terms import implies, number
from proofs_checks.proofs.language import half_open, replaced
from proofs_checks.proofs.printer import formula
from proofs_checks.proofs.results import wrap
from proofs_checks.proofs.theorems.definitions import f, on_grid, phi, star, total
from proofs_checks.proofs.theorems.symbols import N, a, b, k, n, s, t, x, z


@pytest.mark.parametrize(
    ("term", "text", "latex"),
    [
        (f(x, N + 1, t), "f_{N+1}(t)", "f_{N + 1}(t)"),
        (x[N] == phi(N - 1), "x_N = phi(N - 1)", r"x_{N} = \varphi (N - 1)"),
        (half_open(0, t, 1 / (2 * N)), "0 <= t < 1/(2N)", r"0 \le t < \frac{1}{2N}"),
        (on_grid(t, N), "t in Gamma_N", r"t \in \Gamma _{N}"),
        (f(z, N, t), "f_N(t)[x := z]", "f_{N}(t)[x := z]"),
        (total(x, n), "sum_{j=1}^n x_j", r"\sum_{j = 1}^{n}\,x_{j}"),
        (total(x, N) * t, "(sum_{n=1}^N x_n) t", r"\left(\sum_{n = 1}^{N}\,x_{n}\right)\,t"),
        (replaced(x, N, t)[k], "(x[N := t])_k", "(x[N := t])_{k}"),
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


def test_every_formula_is_well_formed_in_all_three_notations(results):
    for result in results.values():
        parts = [part for lemma in result.lemmas for part in lemma.hypotheses + lemma.conclusions]
        for shown in {*parts, *result.definitions}:
            assert shown.text.isascii()
            assert "witness" not in shown.text
            assert shown.latex.count("{") == shown.latex.count("}")
            assert shown.latex.count(r"\left") == shown.latex.count(r"\right")
            for element in ElementTree.fromstring(shown.mathml).iter():
                arity = {"msub": 2, "msup": 2, "mfrac": 2, "msubsup": 3}.get(element.tag)
                assert arity in (None, len(element))


def test_wrapping_loses_nothing_and_fits(results):
    for result in results.values():
        for lemma in result.lemmas:
            assert max(map(len, lemma.lines(60))) <= 60
            for part in lemma.conclusions:
                assert " ".join(wrap(part.text, 60)).split() == part.text.split()
