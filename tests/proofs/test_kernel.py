"""The kernel's rules accept what is sound and refuse what is not."""

import pytest

from proofs_checks.proofs.kernel import rules
from proofs_checks.proofs.kernel.checker import Checker, script
from proofs_checks.proofs.kernel.terms import INT, REAL, Refused, if_else, implies, variables
from proofs_checks.proofs.language import for_every, for_some, lemma, summation
from proofs_checks.proofs.theorems.theorem_2 import left_tangent

n, m = variables("n m", INT)
s, t = variables("s t", REAL)


def check(fact):
    Checker().check(fact)


def test_induction_proves_gauss_sum_and_nothing_near_it():
    total = summation("gauss", [n], m, m)

    def claim(value, **how):
        return lemma("sum", "", given=[n >= 0], show=2 * total(n) == value, by=[total], **how)

    check(claim(n * (n + 1), induction=n))
    for wrong in (claim(n * (n + 1)), claim(n * (n + 1) + 2, induction=n)):
        with pytest.raises(Refused, match="sum: it does not follow"):
            check(wrong)


@pytest.mark.parametrize(
    "body",
    [
        lambda F: F(n) + 1,
        lambda F: F(n - 1) + 1,
        lambda F: if_else(n <= 0, 0, F(n + 1)),
        lambda F: if_else(n <= 0, F(n - 1), 0),
        lambda F: if_else(F(n) > 0, 0, 1),
        lambda F: if_else(n <= 0, 0, F(F(n - 1))),
    ],
)
def test_recursion_must_descend(body):
    F, equation = rules.define("F", [n], INT, body)
    with pytest.raises(Refused, match="F terminates"):
        check(rules.deduce("anything", F(n) == F(n), [equation]))


def test_a_contradictory_definition_proves_nothing():
    _, equation = rules.define("F", [n], INT, lambda F: F(n) + 1)
    with pytest.raises(Refused, match="F terminates"):
        check(rules.deduce("absurd", n != n, [equation]))


def test_recursion_cannot_hide_in_a_second_function():
    def body(F):
        G, _ = rules.define("G", [n], INT, lambda _: F(n))
        return G(n) + 1

    with pytest.raises(Refused, match="made after it"):
        rules.define("F", [n], INT, body)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: rules.define("F", [n], INT, lambda _: m), "no parameter"),
        (lambda: rules.choose("c", [s], n, n == m), "no parameter"),
        (lambda: rules.define("F", [n, n], INT, lambda _: n), "different variables"),
        (lambda: rules.define("F", [n + 0], INT, lambda _: n), "different variables"),
        (lambda: rules.define("F", [t], REAL, lambda F: F(t / 2)), "integer parameter"),
        (lambda: rules.induct("i", t > 0, [], t, [{"t": t / 2}]), "integer variable"),
        (lambda: rules.Fact(n != n, (), None, "forged", None), "only the kernel"),
        (lambda: rules.deduce("d", (n <= 0) | (n >= 1), [])(n=t), "not of sort Int"),
        (lambda: 0 <= t < 1, "no truth value"),
        (lambda: t + 0.1, "neither a term nor an integer"),
    ],
)
def test_malformed_steps(attempt, cause):
    with pytest.raises(Refused, match=cause):
        attempt()


@pytest.mark.parametrize("case", [{}, {"n": n}, {"n": n + 1}, {"n": n - 1}, {"m": m - 1}])
def test_circular_or_baseless_induction(case):
    with pytest.raises(Refused, match="does not follow"):
        check(rules.induct("circle", n + m != n + m, [], n, [case]))


def test_two_meanings_of_a_name_are_not_confused():
    F, zero = rules.define("F", [n], INT, lambda _: 0 * n)
    _, one = rules.define("F", [n], INT, lambda _: 0 * n + 1)
    with pytest.raises(Refused, match="two meanings"):
        check(rules.deduce("absurd", F(n) != F(n), [zero, one]))
    with pytest.raises(Refused, match="two meanings"):
        script(n == variables("n", REAL)[0])


def test_a_false_premise_is_found_beneath_a_true_goal():
    with pytest.raises(Refused, match="false"):
        check(rules.deduce("true", n == n, [rules.deduce("false", n > 0, [])(n=1)]))


def test_quantifiers_mean_every_and_some():
    bounded = for_every("bounded", "", [t], s, implies(s < 0, s < t))
    reached = for_some("reached", "", [t], n, 2 * n == t)
    check(lemma("", "", show=bounded(0) & ~bounded(-1), by=[bounded, bounded.at(-1)]))
    check(lemma("", "", show=reached(4) & ~reached(3), by=[reached, reached.at(2)]))
    for false in (bounded(-1), reached(3)):
        with pytest.raises(Refused):
            check(lemma("", "", show=false, by=[bounded, bounded.at(-2), reached, reached.at(1)]))


def test_running_out_of_effort_is_a_failure():
    check(left_tangent)
    with pytest.raises(Refused, match="the solver gave up"):
        Checker(effort=1).check(left_tangent)
