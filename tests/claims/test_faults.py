"""Every check fails when handed a planted fault, and names the place."""

from itertools import count

import numpy as np
import pytest
from gmpy2 import mpq

from exactseq.engines import stream
from exactseq.engines.blocks import Ratios
from exactseq.engines.reference import engine as reference
from exactseq.engines.reference.engine import Step
from exactseq.sequences import objectives
from exactseq.sequences.classical import phi
from proofs_checks.claims import catalogue, misprints
from proofs_checks.claims.runs import Runs


def outcome(id, runs):
    return catalogue.check(catalogue.select([id])[0], runs)


def altered(kind, N, term=None, also=(), when=lambda start, tie: True):
    """The reference engine, with term N of one kind replaced, or given more minimisers."""

    def source(asked, start, tie):
        for n, step in enumerate(reference.steps(asked, start, tie), len(start) + 1):
            if (asked, n) == (kind, N) and when(start, tie):
                x = step.term if term is None else mpq(term)
                step = Step(x, [x, *map(mpq, also)])
            yield step

    return source


def replaced(term):
    """Any engine's place is taken by a formula in N."""
    return lambda kind, start, tie: (Step(term(N), [term(N)]) for N in count(len(start) + 1))


def other_start(start, tie):
    return len(start) > 1


def clumped(N):
    return mpq(1, 2 * N)


def only(kind, term):
    return lambda asked, *rest: (replaced(term) if asked == kind else reference.steps)(asked, *rest)


FAULTS = [
    ("first-terms", altered("star", 40, "9/80"), 40),
    ("figure-1", altered("star", 6, "7/12"), 6),
    ("theorem-2", altered("star", 77, "1/3"), 77),
    ("theorem-2", altered("star", 6, "1/4"), 6),
    ("theorem-2", altered("star", 77, also=["1/3"]), 77),
    ("remark-1", altered("star", 9, "1/3", when=other_start), 9),
    ("theorem-3", altered("star", 50, "101/200"), 50),
    ("theorem-3", altered("star", 50, "1/101"), 50),
    ("theorem-3", altered("star", 50, "100/101"), 50),
    ("theorem-3", altered("star", 9, "341/1000", when=other_start), 9),
    ("empty-interval", altered("star", 50, "51/100"), 50),
    ("empty-interval", altered("star", 2, "3/4"), 2),
    ("empty-interval", altered("star", 9, "1/2", when=lambda start, tie: tie == "max"), 9),
    ("engines-agree", altered("star", 90, "1/180"), 90),
    ("remark-2.1", altered("star", 13, "17/26"), 13),
    ("remark-2.1", altered("star", 5, "1/10"), 5),
    ("remark-2.2", altered("star", 6, "7/12"), 5),
    ("remark-2.3", altered("star", 16, "3/32"), 16),
    ("remark-2.3", only("star", clumped), 3),
    ("theorem-4", altered("extreme", 3, "3/4"), 3),
    ("theorem-4", altered("periodic", 100, also=["1/3"]), 100),
    ("lemma-1", altered("extreme", 6, "7/8"), 6),
    ("corollary-1", altered("extreme", 9), 8),
    ("proposition-1", altered("extreme", 8, also=["1/3"]), 7),
    ("corollary-2", altered("extreme", 7, "7/8"), 6),
    ("remark-4", replaced(clumped), 100),
    ("formulas", altered("periodic", 5), 4),
    ("theorem-1", only("star", clumped), 3),
    ("theorem-1", only("extreme", clumped), 3),
    ("theorem-1", only("periodic", clumped), 3),
    ("log-bound", only("star", clumped), 11),
    ("mean-bound", only("star", clumped), 3),
    ("figure-2", only("star", lambda N: phi(N - 1)), 1100),
    ("figure-3", only("star", clumped), 1100),
    ("figure-4", only("star", clumped), 1100),
    ("misprint-introduction", altered("star", 3, "1/6"), 10),
    ("misprint-theorem-1", altered("extreme", 2, "0"), 2),
]


@pytest.mark.parametrize(("id", "source", "N"), FAULTS, ids=[fault[0] for fault in FAULTS])
def test_wrong_terms(id, source, N):
    found = outcome(id, Runs(1100 if id.startswith("figure") else 120, line_source=source))
    assert (found.status, found.upto) == ("failed", N)


PATCHES = [
    ("formulas", objectives, "f", lambda points, x: x),
    ("formulas", objectives, "in_the_cube", lambda kind, points, y, weights: y[0]),
    ("misprint-recursion", misprints, "integrated_square", lambda kind, points: mpq(1)),
    ("misprint-lemma-1", misprints, "van_der_corput", lambda n: [mpq(1, 2)] * n),
    (
        "misprint-introduction",
        misprints,
        "_next_by_min",
        lambda x: reference.Reference("star", x).minimisers()[0],
    ),
]


@pytest.mark.parametrize(("id", "module", "name", "wrong"), PATCHES)
def test_wrong_formulas(monkeypatch, id, module, name, wrong):
    monkeypatch.setattr(module, name, wrong)
    assert outcome(id, Runs(20)).status == "failed"


@pytest.mark.parametrize("id", ["theorem-3", "empty-interval", "engines-agree"])
def test_a_fault_in_the_long_run_is_found(id):
    N = 40 if id == "engines-agree" else 25_000

    def source(rule, upto):
        terms = stream.line_ratios(rule, upto)
        terms.numerators[N - 1] = N + 1  # just right of x_1, in its interval
        terms.numerators[N - 1] -= id == "theorem-3"
        return terms

    found = outcome(id, Runs(30_000, cap=50, long_source=source))
    assert (found.status, found.upto) == ("failed", N)


def test_theorems_2_and_4_never_read_the_engines_that_assume_them():
    def forbidden(rule, upto):
        raise AssertionError("the long run was read")

    for id in ("theorem-2", "theorem-4", "corollary-1", "proposition-1", "corollary-2"):
        found = outcome(id, Runs(10**6, cap=64, long_source=forbidden))
        assert found.status == "checked"
        assert found.upto <= 64
        assert "Stops at 64" in found.detail


@pytest.mark.parametrize("id", ["conjecture-1", "conjecture-2"])
def test_evidence_follows_the_terms_and_gives_no_verdict(id):
    good, bad = outcome(id, Runs(200)), outcome(id, Runs(200, line_source=replaced(clumped)))
    assert good.status == bad.status == "evidence"
    assert good.detail != bad.detail


def test_no_claim_lacks_a_fault():
    from proofs_checks.claims import cube

    elsewhere = {"conjecture-1", "conjecture-2", *(c.id for c in cube.CLAIMS)}
    covered = {fault[0] for fault in FAULTS + PATCHES}
    assert {claim.id for claim in catalogue.CLAIMS} == covered | elsewhere


@pytest.mark.parametrize("threshold", [0, 10**9], ids=["compiled", "interpreted"])
@pytest.mark.parametrize("seed", [None, 1, 2])
def test_farthest_point_walk_against_the_definition(monkeypatch, threshold, seed):
    monkeypatch.setattr("proofs_checks.claims.neighbours.COMPILE_ABOVE", threshold)
    from proofs_checks.claims.neighbours import follows_farthest_rule

    def farthest(x):
        grid = [mpq(2 * j + 1, 2 * len(x) + 2) for j in range(len(x) + 1)]
        return sorted(grid, key=lambda y: -min(abs(y - p) for p in x))

    x = Runs(90).terms("star")
    if seed:  # mostly the rule's own choice, so that both verdicts are common
        rng, x = np.random.default_rng(seed), x[:1]
        while len(x) < 90:
            x.append(farthest(x)[rng.random() < 0.4])
    runs = Runs(90, cap=1, long_source=lambda rule, upto: Ratios.of(x))
    expected = [x[N] == farthest(x[:N])[0] for N in range(1, 90)]
    assert follows_farthest_rule(runs.star, runs.neighbours).tolist() == expected
