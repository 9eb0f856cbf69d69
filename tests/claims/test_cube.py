"""The claims in the cube hold on real runs, and fail on planted faults."""

import pytest
from brute import KINDS, random_rule
from gmpy2 import mpq

from exactseq.discrepancy.sets.exact import squared_l2
from exactseq.engines.cube import run
from proofs_checks.claims import cube, cube_formulas
from proofs_checks.claims.outcome import Refuted
from proofs_checks.claims.runs import Runs

CHECKS = {"theorem-1": cube.theorem_1_in_the_cube} | {c.id: c.check for c in cube.CLAIMS}


def spoiled(when):
    """Real runs, except that those chosen by `when` repeat one point."""

    def source(rule, count):
        if when(rule):
            return [*rule.start, *[(mpq(1, 8),) * rule.dim] * (count - len(rule.start))]
        return [*rule.start, *run.points(rule, count)]

    return source


@pytest.mark.parametrize("upto", [1, 5000])
@pytest.mark.parametrize("id", CHECKS)
def test_each_claim_holds(id, upto):
    outcome = CHECKS[id](Runs(upto))
    assert outcome.status == ("misprint" if id.startswith("misprint") else "checked")


def test_the_flag_deepens_every_run():
    for id in ("theorem-1", "theorem-5"):
        outcome = CHECKS[id](Runs(10, cube_upto=34))
        assert outcome.upto == 34
        assert "d = 2, 3, 30 to N = 34, 34, 34" in outcome.detail


@pytest.mark.parametrize("dim", [2, 3, cube.LARGE_DIM])
@pytest.mark.parametrize("kind", KINDS)
def test_a_fault_in_any_one_run_is_found(kind, dim):
    def source(rule, count):
        if (rule.kind, rule.dim) != (kind, dim):
            return [*rule.start, *run.points(rule, count)]
        worst = mpq(1, 2) if kind == "extreme" else mpq(0)
        return [*rule.start, *[(worst,) * dim] * (count - 1)]

    with pytest.raises(Refuted, match=f"{kind}, d = {dim}: L2"):
        CHECKS["theorem-5" if kind == "weighted" else "theorem-1"](Runs(5000, cube_source=source))


@pytest.mark.parametrize(
    ("id", "source", "message"),
    [
        ("theorem-1", lambda rule, count: list(rule.start), "ends at 1 points"),
        ("origin-repeats", spoiled(lambda rule: rule.dim == 4), "d = 4, term 2 is not the origin"),
        ("misprint-inverse", spoiled(lambda rule: True), "miss the corrected form"),
    ],
)
def test_wrong_terms_are_refuted(id, source, message):
    with pytest.raises(Refuted, match=message):
        CHECKS[id](Runs(5000, cube_source=source))


@pytest.mark.parametrize(
    ("id", "module", "name", "fault", "message"),
    [
        ("theorem-1", cube_formulas, "c_d", lambda *_: mpq(9), "mean increase"),
        ("theorem-5", cube_formulas, "weighted_warnock", lambda *_: mpq(9), "the centre has"),
        ("theorem-5", cube_formulas, "below_exp", lambda *_: False, "not below exp"),
        ("theorem-5", cube, "_E_FROM_BELOW", mpq(1, 3), "not below e"),
        ("origin-repeats", cube, "in_the_cube", lambda *_: mpq(0), "off the faces"),
        ("misprint-inverse", cube, "integrated_square", lambda *_: mpq(0), "printed form is met"),
        ("misprint-weighted-warnock", cube, "integrated_square", lambda *_: mpq(1, 144), "printed"),
        ("misprint-weighted-warnock", cube, "squared_l2", lambda *_: mpq(1), "fails in d = 2"),
    ],
)
def test_wrong_formulas_are_refuted(id, module, name, fault, message, monkeypatch):
    monkeypatch.setattr(module, name, fault)
    with pytest.raises(Refuted, match=message):
        CHECKS[id](Runs(5000))


def test_the_series_separates_numbers_on_either_side_of_e():
    assert cube_formulas.below_exp(mpq(2718, 1000), mpq(1), 20)
    assert not cube_formulas.below_exp(mpq(2719, 1000), mpq(1), 20)


@pytest.mark.parametrize("kind", KINDS)
def test_the_recursion_agrees_with_the_closed_formula(kind):
    rule = random_rule(5, kind, 3, 4)
    points = [*rule.start, *run.points(rule, 12)]
    expected = [squared_l2(points[:N], kind, rule.weights) for N in range(1, 13)]
    assert list(cube_formulas.squares(kind, points, rule.weights)) == expected
