"""Each kind of step adds only what is true, whoever wrote it."""

from itertools import product
from math import prod

import pytest
from gmpy2 import mpq

from proofs_checks.proofs.kernel.arithmetic import Arithmetic
from proofs_checks.proofs.kernel.certificate import Chain, Equation, Hint, Multiple, Product, Sum
from proofs_checks.proofs.kernel.checker import refute
from proofs_checks.proofs.kernel.logic import denial, truth
from proofs_checks.proofs.kernel.schemas import SCHEMAS
from proofs_checks.proofs.kernel.terms import (
    BOOL,
    INT,
    POINTS,
    REAL,
    SEQUENCE,
    SIGNATURES,
    SORTS,
    Function,
    Refused,
    Term,
    all_of,
    if_else,
    implies,
    operate,
    variables,
)

p, q = variables("p q", BOOL)
n, m = variables("n m", INT)
s, t = variables("s t", REAL)
x, y = variables("x y", SEQUENCE)
F, G = (Function("F", [n], INT) for _ in range(2))
ARGUMENTS = {
    "ite": [(BOOL, sort, sort) for sort in SORTS],
    **{name: [(INT, INT), (REAL, REAL)] for name in ("max", "min", "trichotomy")},
    **{name: [(INT,), (REAL,)] for name in ("abs", "square", "inverse")},
    "indicator": [(BOOL,)],
    "division": [(INT, INT)],
    "floor": [(REAL,)],
    "read": [(SEQUENCE, INT, REAL, INT), (POINTS, INT, SEQUENCE, INT)],
    "symmetry": [(SEQUENCE,) * 2, (INT,) * 2],
    "transitivity": [(SEQUENCE,) * 3, (INT,) * 3],
}


def test_a_certificate_by_hand():
    """If 0 < s and s = 2t, then s t is not 0."""
    positive, twice, zero = s > 0, s == 2 * t, s * t == 0
    square = Sum(
        (Product(1, (positive, positive)),), (Multiple(-1, twice, (s,)), Multiple(-2, zero))
    )
    clash = Chain((), ((positive, 0), (twice, 1), (zero, 2)), 3)
    known = refute(implies(positive & twice, ~zero), (square, clash))
    assert known == [positive, twice, ~~zero, ~all_of(positive, twice, zero)]


@pytest.mark.parametrize("schema", sorted(SCHEMAS.keys() - {"congruence"}))
def test_a_schema_is_true(dice, schema):
    for sorts, depth, _ in product(ARGUMENTS[schema], (0, 1), range(8)):
        formula = SCHEMAS[schema](*(dice.term(sort, depth) for sort in sorts))
        assert dice.always(formula, 15), formula


def test_the_schemas_for_rounding_leave_one_value():
    floor = Term("to_int", [t])
    assert SCHEMAS["floor"](t) is (floor <= t) & (t < floor + 1)
    division = all_of(n == m * (n // m) + n % m, n % m >= 0, n % m < m)
    assert SCHEMAS["division"](n, m) is implies(m > 0, division)


def test_congruence_is_true(dice):
    accepted = 0
    for (op, *sorts), _ in product(SIGNATURES, range(4)):
        one, other = (Term(op, [dice.term(sort, 0) for sort in sorts]) for _ in range(2))
        try:
            formula = SCHEMAS["congruence"](one, other)
        except Refused:
            continue
        accepted += 1
        assert dice.always(formula, 10), formula
    assert accepted > 100


def test_a_polynomial_has_the_value_of_its_term(dice, meaning):
    quotients = [s / 0, s / 2, 1 / t, 2 / t, s / t * t, s / (n - n), s / -2, 0 * s, (s - t) ** 3]
    for term in quotients * 5 + [dice.term(dice.choice([INT, REAL]), 3) for _ in range(300)]:
        arithmetic, values = Arithmetic(), dice.values()
        polynomial = arithmetic.polynomial(term)
        unknowns = [mpq(meaning(unknown, values)) for unknown in arithmetic.unknowns]
        value = sum(c * prod(unknowns[i] for i in each) for each, c in polynomial.items())
        assert value == meaning(term, values), term
        assert all(polynomial.values())


@pytest.mark.parametrize(
    "identity",
    [
        s * t == t * s,
        (s + n) ** 2 == s**2 + 2 * n * s + n**2,
        s / 2 + s / 2 == s,
        s / t == 1 / t * s,
    ],
)
def test_ring_laws_need_no_hint(identity):
    assert Arithmetic().equation(Equation(identity, 1)) is ~~identity


def test_a_sum_of_two_comparisons_is_accepted_just_when_they_clash(meaning):
    grid = [mpq(k, 2) for k in range(-4, 6)]
    for v, points in ((t, grid), (n, range(-2, 3))):
        atoms = [operate(op, v, bound) for op in ("<", "<=", ">", ">=") for bound in (0, 1)]
        for a, b in product([*atoms, *(~atom for atom in atoms)], repeat=2):
            step = Sum((Product(1, (a,)), Product(1, (b,))))
            if any(meaning(a & b, {v: point}) for point in points):
                with pytest.raises(Refused, match="sum is no contradiction"):
                    Arithmetic().sum(step)
            else:
                assert Arithmetic().sum(step) is ~(a & b)


def test_an_equation_names_what_it_used():
    step = Equation(s * n == t * n, 2, (Multiple(1, 2 * s == 2 * t, (n,)),))
    assert Arithmetic().equation(step) is ~((2 * s == 2 * t) & ~step.goal)


def test_truth_is_what_every_completion_agrees_on(meaning):
    formulas = [~p, p & q, p | q, implies(p, q), p == q, if_else(p, q, ~q), all_of(p, q, q)]
    for formula, *pair in product(formulas, *[(True, False, None)] * 2):
        atoms = {atom: v for atom, v in zip((p, q), pair, strict=True) if v is not None}
        cases = [{p: a, q: b, **atoms} for a, b in product((True, False), repeat=2)]
        values = {meaning(formula, case) for case in cases}
        assert truth(formula, atoms) is (values.pop() if len(values) == 1 else None)
    assert [truth(s != t, {s == t: v}) for v in (True, False)] == [False, True]
    assert truth(s != t, {}) is None


def test_the_denial_opens_only_hypotheses():
    assert denial(implies(p & (q & ~p), implies(p | q, p & q))) == [p, q, ~p, p | q, ~(p & q)]


def test_a_learnt_clause_keeps_its_assumptions():
    goal = implies(all_of(p | q, implies(p, q)), q)
    learn = Chain((~q,), ((p, 0),), 1)
    assert refute(goal, (learn, Chain((), ((q, 3),), 2)))[-1] is ~~q
    with pytest.raises(Refused, match="reaches no contradiction"):
        refute(goal, (learn,))


class Step(Hint):
    pass


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (Sum(()), "sum is no contradiction"),
        (Sum((), (Multiple(1, s == s),)), "sum is no contradiction"),
        (Sum((Product(1, (s > 0,)),)), "sum is no contradiction"),
        (Sum((Product(1, (s > 0, s - s >= 0)),)), "sum is no contradiction"),
        (Sum((Product(1, (s - s >= 0, s > 0)),)), "sum is no contradiction"),
        (Sum((Product(0, (s > 0,)),)), "positive coefficient"),
        (Sum((Product(-1, (s + 1 > s,)),)), "positive coefficient"),
        (Sum((Product(1.0, (s > s,)),)), "expected int"),
        (Sum((Product(True, (s > s,)),)), "expected int"),
        (Sum((), (Multiple(float("nan"), s == s + 1),)), "expected int"),
        (Sum((Product(1, (s == s + 1,)),)), "not an inequality"),
        (Sum((Product(1, (~~(s < s),)),)), "not an inequality"),
        (Sum((Product(1, (None,)),)), "expected Term"),
        (Sum((), (Multiple(1, s <= s + 1),)), "not an equation"),
        (Sum((), (Multiple(1, s != s + 1),)), "not an equation"),
        (Sum((), (Multiple(1, None),)), "expected Term"),
        (Sum((), (Multiple(1, s == t, (None,)),)), "expected Term"),
        (Sum((), (Multiple(1, s == t, (p,)),)), "not a number"),
        (Equation(s == t, 0), "divided by 0"),
        (Equation(s == s, 1e-400), "expected int"),
        (Equation(s == t, 1), "misses its goal"),
        (Equation(s == s + 1, 1), "misses its goal"),
        (Equation(s / s == 1, 1), "misses its goal"),
        (Equation(F(n) == G(n), 1), "misses its goal"),
        (Equation(x == x, 1), "not a number"),
        (Hint("axiom", (p,)), "no schema"),
        (Hint("abs", (s, t)), "no schema"),
        (Hint("square", (1,)), "expected Term"),
        (Hint(None, ()), "expected str"),
        (Hint("division", (s, t)), "does not apply"),
        (Hint("congruence", (F(n), G(m))), "one operator"),
        (Hint("congruence", (n + 1, m - 1)), "one operator"),
        (Hint("congruence", (-n, m - 1)), "one operator"),
        (Hint("congruence", (n, m)), "different values"),
        (Hint("congruence", (abs(n), abs(s))), "one sort"),
        (Hint("congruence", (~p, ~q)), "no formulas"),
        (Step("square", (s,)), "expected Chain"),
        (Chain((), (), 0), "not contradicted"),
        (Chain((), ((~p, 0),), 0), "not contradicted"),
        (Chain((), ((~p, 1),), 0), "not contradicted"),
        (Chain((), ((p, 0),), 0), "not contradicted"),
        (Chain((q,), (), -1), "no formula"),
        (Chain((q,), (), 2), "no formula"),
        (Chain((q,), (), True), "expected int"),
        (Chain((p, ~p), (), 0), "not a new literal"),
        (Chain((p & q,), (), 0), "not a new literal"),
        (Chain((s,), (), 0), "not a new literal"),
        (Chain((None,), (), 0), "expected Term"),
    ],
)
def test_an_unsound_step_is_refused(step, cause):
    with pytest.raises(Refused, match=cause):
        refute(implies(p, q), (step,))


def test_an_obligation_must_be_a_formula():
    for obligation in (None, s):
        with pytest.raises(Refused):
            refute(obligation, ())


def test_steps_are_read_once():
    """Were a generator read twice, the step would lose its assumptions."""
    literals = (s > t, t > s)
    clash = Sum(Product(1, iter([literal])) for literal in literals)
    assert Arithmetic().sum(clash) is ~all_of(*literals)
    with pytest.raises(Refused, match="reaches no contradiction"):
        refute(implies(p, q), (Chain(iter([q]), (), 1),))
