"""Warnock's formulas on the line, Theorem 1, and Denktas's two bounds."""

from collections.abc import Sequence
from math import floor

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Floats
from exactseq.base.rationals import HALF, ONE, brief, exact_sum
from exactseq.discrepancy.definitions import integral, integrated_square
from exactseq.discrepancy.prefixes import fixed
from exactseq.discrepancy.prefixes.curves import first_above, l2_curve
from exactseq.discrepancy.sets.exact import squared_l2
from exactseq.engines.blocks import Ratios
from exactseq.sequences import objectives
from proofs_checks.claims.cube import theorem_1_in_the_cube
from proofs_checks.claims.cube_formulas import c_d
from proofs_checks.claims.model import Claim, Group, claim
from proofs_checks.claims.outcome import Outcome, Refuted, require
from proofs_checks.claims.runs import STARTS, Runs

CLAIMS: list[Claim] = []
KINDS = ("star", "extreme", "periodic")
C_1 = {kind: c_d(kind, 1) for kind in KINDS}
_INTEGRATED, _SHORT_RUN = 8, 20


def squared(points: Sequence[mpq], kind: str = "star") -> mpq:
    return squared_l2([(x,) for x in points], kind)


def _identities(x: list[mpq], y: mpq) -> dict[str, tuple[mpq, mpq]]:
    """Each formula's two sides, for the points x and the candidates y and 2/7."""
    N, z, gamma = len(x), mpq(2, 7), mpq(3, 5)
    before = integrated_square("star", x)
    at_y, at_z = ({kind: integrated_square(kind, [*x, t]) for kind in KINDS} for t in (y, z))
    change = {kind: at_y[kind] - at_z[kind] for kind in KINDS}
    change["weighted"] = gamma * change["star"]  # on the line, the weight only scales
    sides = {
        "Warnock's formula": (
            before,
            mpq(N * N, 3)
            - N * sum(1 - p * p for p in x)
            + sum(1 - max(p, q) for p in x for q in x),
        ),
        "The sorted formula": (
            before,
            N * sum((p - mpq(2 * n + 1, 2 * N)) ** 2 for n, p in enumerate(sorted(x))) + mpq(1, 12),
        ),
        "The recursion": (
            at_y["star"],
            before + sum(p * p for p in x) + objectives.f(x, y) + mpq(2 * N + 1, 3),
        ),
        "per^2 = 2 extr^2": (at_y["periodic"], 2 * at_y["extreme"]),
        "g_N - h_N = sum x_n (1 - x_n)": (
            objectives.g(x, y) - objectives.h(x, y),
            sum(p * (1 - p) for p in x),
        ),
    }
    for kind in change:
        factor = 2 if kind == "periodic" else 1
        f_y, f_z = (objectives.in_the_cube(kind, [(p,) for p in x], (t,), (gamma,)) for t in (y, z))
        sides[f"The {kind} objective"] = change[kind], factor * (f_y - f_z)
        if kind in KINDS:
            short = objectives.ON_THE_LINE[kind]
            sides[f"Its form on the line, for {kind},"] = f_y - f_z, short(x, y) - short(x, z)
            sides[f"The closed {kind} formula"] = at_y[kind], squared([*x, y], kind)
    return sides


@claim(
    CLAIMS,
    "formulas",
    "Sections 3 and 4",
    "On the line, Warnock's formula, its recursion, the sorted formula and the objectives "
    "follow from the definitions; $per^2 = 2 extr^2$; $g_N$ and $h_N$ have the same minimisers.",
    summary="In d = 1, the formulas match the integrals",
    group=Group.GENERAL,
)
def formulas(runs: Runs) -> Outcome:
    count = min(runs.reach, _INTEGRATED)
    sets = [runs.terms("star", N) for N in range(1, count + 1)]
    # No half-open interval holds a point at 1, so per^2 = 2 extr^2 needs points below it.
    sets += [[x for x in start if x < ONE] for start in STARTS if len(start) <= count]
    for x in sorted(sets, key=len):
        for name, (left, right) in _identities(x, mpq(5, 6)).items():
            require(left == right, len(x), f"{name} gives {brief(right)}, not {brief(left)}.")
    pairs = zip(runs.steps("extreme"), runs.steps("periodic"), strict=True)
    for N, (g, h) in enumerate(pairs):
        require(g.minimisers == h.minimisers, N, f"g_{N} and h_{N} have different minimisers.")
    return Outcome(
        "checked",
        count,
        "All agree with direct integration, on small sets. g_N and h_N have the same "
        f"minimisers up to {runs.reach:,}.",
    )


def _mean_excess(terms: Ratios) -> tuple[Floats, Floats]:
    """x_1 + ... + x_N - N/2 for each N, and a bound on the error of each."""
    centred = fixed.cut(terms.numerators, terms.denominators) - (1 << 61)
    # In two halves, so that nothing wraps. Each half's sum is rounded once, to 2^-53 of itself.
    high, low = np.cumsum(centred >> 31) / 2.0**31, np.cumsum(centred & (1 << 31) - 1) / 2.0**62
    return high + low, (np.abs(high) + low) * 2.0**-50 + np.arange(1, len(terms) + 1) * 2.0**-61


def _head(terms: Ratios, N: int) -> list[mpq]:
    return [terms.term(n) for n in range(1, N + 1)]


def _require_theorem_1_on_corput(terms: Ratios, kind: str) -> None:
    # extr^2 is the variance of the local discrepancy: star^2 less its mean squared.
    star = l2_curve(fixed.from_ratios(terms.numerators, terms.denominators)).bounds()[1] ** 2
    mean, error = _mean_excess(terms)
    above = star * (1 + 2.0**-48) - np.maximum(np.abs(mean) - 2 * error, 0) ** 2
    # Both kinds' bounds say extr^2 <= N/12, as per^2 = 2 extr^2.
    doubtful = above * (1 + 2.0**-48) >= np.arange(1, len(terms) + 1) / 12
    for N in (np.flatnonzero(doubtful) + 1).tolist():
        value = squared(_head(terms, N), kind)
        require(value <= C_1[kind] * N, N, f"{kind} has L2^2 = {brief(value)} at N = {N}.")


def _require_theorem_1_from(runs: Runs, kind: str, start: list[mpq]) -> None:
    k = len(start)
    x = [step.term for step in runs.continued(kind, start, min(runs.upto, _SHORT_RUN))]
    rate = max(C_1[kind], squared(start, kind))
    for N in range(k, len(x) + 1):
        value = squared(x[:N], kind)
        require(
            value <= rate * (N - k + 1), N, f"{kind} from a start set has L2^2 = {brief(value)}."
        )
    mean = integral(lambda y: squared([*start, y], kind), start) - squared(start, kind)
    require(mean == C_1[kind], k, f"The mean increase for {kind} is {brief(mean)}.")


@claim(
    CLAIMS,
    "theorem-1",
    "Theorem 1",
    "After $k$ start points with $L2^2 = s$, $L2^2 <= max(c_d, s) (N - k + 1)$ for the three "
    "kinds.",
    summary="In any dimension, L2^2 grows at most linearly",
    group=Group.DISCREPANCY,
    proofs=("theorem-1",),
)
def theorem_1(runs: Runs) -> Outcome:
    sizes = np.arange(1, runs.upto + 1)
    if N := first_above(runs.l2, lambda N: N / 6, lambda N: C_1["star"] * N):
        raise Refuted(N, f"star has L2^2 = {brief(runs.l2.exact(N))} at N = {N}, above N/6.")
    for kind in KINDS:
        if kind != "star":
            _require_theorem_1_on_corput(runs.full(kind), kind)
        for start in STARTS:
            _require_theorem_1_from(runs, kind, [x for x in start if x < ONE or kind == "star"])
    low, high = (bound**2 / sizes for bound in runs.l2.bounds())
    close = (np.flatnonzero(high * (1 + 2.0**-48) >= low.max()) + 1).tolist()
    worst = max(close, key=lambda N: runs.l2.exact(N) / N)
    return Outcome(
        "checked",
        runs.upto,
        f"On the line, star's L2^2/N peaks at "
        f"{brief(runs.l2.exact(worst) / worst)} (N = {worst:,}), against 1/6. "
        + theorem_1_in_the_cube(runs).detail,
    )


@claim(
    CLAIMS,
    "log-bound",
    "Denktas (2026)",
    "$D*_N <= ceil(log_2 N) + 3$.",
    summary="Algorithm 1: D* <= ceil(log2 N) + 3",
    group=Group.DISCREPANCY,
    proofs=("log-bound",),
)
def log_bound(runs: Runs) -> Outcome:
    bound = np.frexp(np.arange(runs.upto))[1] + 3.0  # the exponent is the bit length of N - 1
    if N := first_above(runs.sup, lambda N: bound[N - 1], lambda N: mpq((N - 1).bit_length() + 3)):
        raise Refuted(N, f"D* = {brief(runs.sup.exact(N))} at N = {N}.")
    low, high = runs.sup.bounds()
    N = max((np.flatnonzero(high >= low.max()) + 1).tolist(), key=runs.sup.exact)
    return Outcome(
        "checked",
        runs.upto,
        f"The largest D* is {brief(runs.sup.exact(N))}, at N = {N:,}, "
        f"where the bound is {floor(bound[N - 1])}.",
    )


@claim(
    CLAIMS,
    "mean-bound",
    "Denktas (2026)",
    "$|x_1 + ... + x_N - N/2| <= 1/2$.",
    summary="Algorithm 1: N terms sum to within 1/2 of N/2",
    group=Group.DISCREPANCY,
    proofs=("mean-bound",),
)
def mean_bound(runs: Runs) -> Outcome:
    mean, error = _mean_excess(runs.star)
    size = np.abs(mean)
    for N in (np.flatnonzero(size + 2 * error >= 0.5) + 1).tolist():
        excess = exact_sum(_head(runs.star, N)) - mpq(N, 2)
        require(abs(excess) <= HALF, N, f"The sum is {brief(excess)} from N/2 at N = {N}.")
    detail = f"The sum strays from N/2 by at most {np.ceil((size + error).max() * 1e6) / 1e6:.6f}."
    return Outcome("checked", runs.upto, detail)
