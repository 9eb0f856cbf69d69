"""Bounds of the order log N, which the paper lacks. H_N is 1 + 1/2 + ... + 1/N."""

from functools import partial
from math import ceil, sqrt

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Floats, Ints
from exactseq.base.rationals import HALF, ZERO, brief, exact_sum
from exactseq.discrepancy.prefixes.curves import Curve
from exactseq.discrepancy.sets.exact import star_discrepancy
from proofs_checks.claims.bounds import Bound, require_below, require_below_from, squared
from proofs_checks.claims.measures import mean_curve, peak
from proofs_checks.claims.model import Claim, Group, claim, not_reached
from proofs_checks.claims.outcome import Outcome
from proofs_checks.claims.runs import STARTS, Runs, starts_for

CLAIMS: list[Claim] = []
_CIRCLE_KINDS = {"extreme": 1, "periodic": 2}  # per^2 = 2 extr^2


def harmonic(N: int) -> mpq:
    return exact_sum(mpq(1, n) for n in range(1, N + 1))


def harmonic_from_below(N: Ints) -> Floats:
    """H_N - log N falls to Euler's 0.5772..., which leaves 0.0002 for rounding. H_0 is 0."""
    result: Floats = np.where(N, np.log(np.maximum(N, 1)) + 0.577, 0)
    return result


def _l2_limit(N: int, k: int = 0) -> mpq:
    return harmonic(N) / 12 + HALF + mpq(k * k, 3)


def _sup_limit(N: int, k: int = 0) -> mpq:
    return harmonic(N) + max(k - 1, 0)


def _circle_limit(kind: str, N: int, k: int = 1) -> mpq:
    return _CIRCLE_KINDS[kind] * (harmonic(N - k) + mpq(k**3, N)) / 12


L2_BOUND = Bound("L2^2", _l2_limit, lambda N: harmonic_from_below(N) / 12 + 0.5)
SUP_BOUND = Bound("D*", _sup_limit, harmonic_from_below)


def _at_the_end(curve: Curve, bound: Bound) -> str:
    """Both sides at the last N, rounded."""
    N = len(curve.values)
    limit = float(bound.exact(N)) if N < 1000 else bound.estimate(np.array([N]))[0]
    value = curve.values[-1] ** curve.power
    return f"At N = {N:,}, {bound.quantity} is about {value:.2f}, against {limit:.2f}."


@claim(
    CLAIMS,
    "l2-bound",
    "Not in the paper",
    "$L2^2 <= H_N/12 + 1/2$ for any tie rule, where $H_N = 1 + 1/2 + ... + 1/N$. "
    "After $k$ start points, add $k^2/3$.",
    summary="Algorithm 1: L2^2 <= H_N/12 + 1/2",
    group=Group.DISCREPANCY,
    proofs=("l2-bound",),
)
def l2_bound(runs: Runs) -> Outcome:
    last = require_below(runs.l2, L2_BOUND)
    short = require_below_from(
        runs, "star", [[], *STARTS], "L2^2", squared, lambda N, start: _l2_limit(N, len(start))
    )
    detail = f"{_at_the_end(runs.l2, L2_BOUND)} With other starts and tie rules: {short}."
    return Outcome("checked", last, detail)


@claim(
    CLAIMS,
    "sup-bound",
    "Not in the paper",
    "$D* <= H_N$ for any tie rule, where $H_N = 1 + 1/2 + ... + 1/N$. "
    "After $k >= 1$ start points, add $k - 1$.",
    summary="Algorithm 1: D* <= H_N",
    group=Group.DISCREPANCY,
    proofs=("sup-bound",),
)
def sup_bound(runs: Runs) -> Outcome:
    last = require_below(runs.sup, SUP_BOUND)
    short = require_below_from(
        runs,
        "star",
        [[], *STARTS],
        "D*",
        star_discrepancy,
        lambda N, start: _sup_limit(N, len(start)),
    )
    detail = f"{_at_the_end(runs.sup, SUP_BOUND)} With other starts and tie rules: {short}."
    return Outcome("checked", last, detail)


def _circle_bound(kind: str) -> Bound:
    """After the paper's first point."""
    return Bound(
        f"{kind} L2^2",
        partial(_circle_limit, kind),
        lambda N: _CIRCLE_KINDS[kind] * (harmonic_from_below(N - 1) + 1 / N) / 12,
    )


def _require_circle_bound(runs: Runs, kind: str) -> Curve:
    curve = runs.reference_l2(kind)
    require_below(curve, _circle_bound(kind))
    return curve


def _require_circle_bound_from_starts(runs: Runs, kind: str) -> str:
    return require_below_from(
        runs,
        kind,
        [[ZERO], *starts_for(kind)],
        f"{kind} L2^2",
        partial(squared, kind=kind),
        lambda N, start: _circle_limit(kind, N, len(start)),
    )


@claim(
    CLAIMS,
    "circle-bound",
    "Not in the paper",
    "After $k >= 1$ start points, and for any tie rule, extreme and periodic have "
    "$extr^2 <= H_(N-k)/12 + k^3/(12 N)$, and twice that bound on $per^2$.",
    summary="Algorithm 2: L2^2 is O(log N) from any start",
    group=Group.DISCREPANCY,
    proofs=("circle-bound",),
)
def circle_bound(runs: Runs) -> Outcome:
    findings = []
    for kind in _CIRCLE_KINDS:
        curve = _require_circle_bound(runs, kind)
        short = _require_circle_bound_from_starts(runs, kind)
        findings += [_at_the_end(curve, _circle_bound(kind)), f"From other starts: {short}."]
    return Outcome("checked", len(curve.values), " ".join(findings) + runs.stopped())


@claim(
    CLAIMS,
    "log-bound",
    "Denktaş (2026)",
    "$D*_N <= ceil(log_2 N) + 3$.",
    summary="Algorithm 1: D* <= ceil(log2 N) + 3",
    group=Group.DISCREPANCY,
    proofs=("log-bound",),
)
def log_bound(runs: Runs) -> Outcome:
    # ceil(log2 N) is the bit length of N - 1, which is also its exponent as a float.
    bound = Bound("D*", lambda N: mpq((N - 1).bit_length() + 3), lambda N: np.frexp(N - 1)[1] + 3.0)
    last, N = require_below(runs.sup, bound), peak(runs.sup)
    return Outcome(
        "checked",
        last,
        f"The largest D* is {brief(runs.sup.exact(N))}, at N = {N:,}, "
        f"where the bound is {bound.exact(N)}.",
    )


@claim(
    CLAIMS,
    "mean-bound",
    "Denktaş (2026)",
    "$|x_1 + ... + x_N - N/2| <= 1/2$.",
    summary="Algorithm 1: N terms sum to within 1/2 of N/2",
    group=Group.DISCREPANCY,
    proofs=("mean-bound",),
)
def mean_bound(runs: Runs) -> Outcome:
    curve = mean_curve(runs.star)
    last = require_below(
        curve, Bound("|sum - N/2|", lambda N: HALF, lambda N: np.full(len(N), 0.5))
    )
    most = ceil(mpq(max(high.max() for _, _, high in curve.in_blocks())) * 10**6)
    return Outcome("checked", last, f"The sum strays from N/2 by at most {int(most) / 10**6:.6f}.")


@claim(
    CLAIMS,
    "remark-3",
    "Remark 3",
    "Algorithm 2 has extreme and periodic $L2$ of the order $sqrt(log N)$ at most. The paper "
    "conjectures the same of the star $L2$ of Algorithm 1.",
    summary="Both algorithms: L2 is O(sqrt(log N))",
    group=Group.DISCREPANCY,
    proofs=("l2-bound", "circle-bound"),
    when_proved="Both follow from l2-bound and circle-bound, as H_N <= 1 + log N; that last step "
    "is outside the kernel.",
)
def remark_3(runs: Runs) -> Outcome:
    if runs.reach < 2:
        return not_reached(runs, 2)
    star = runs.reference_l2("star")
    N = require_below(star, L2_BOUND)
    squares = {"star": star.values[-1] ** 2}
    squares |= {kind: _require_circle_bound(runs, kind).values[-1] for kind in _CIRCLE_KINDS}
    ratios = ", ".join(f"{sqrt(s / np.log(N)):.3f} for {kind}" for kind, s in squares.items())
    # No range of N can decide an order of growth: only the proofs make this more than evidence.
    return Outcome("evidence", N, f"At N = {N:,}, L2/sqrt(log N) is {ratios}." + runs.stopped())
