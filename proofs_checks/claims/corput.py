"""Section 4.2 and the appendix: `extreme` and `periodic` give van der Corput's sequence."""

from collections.abc import Callable

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Ints
from exactseq.base.rationals import HALF, ZERO, brief
from exactseq.sequences.classical import phi
from proofs_checks.claims.model import Claim, Group, claim, not_reached
from proofs_checks.claims.outcome import Outcome, Refuted, listed, require
from proofs_checks.claims.runs import START_CAP, Runs

CLAIMS: list[Claim] = []
_LEMMA_CAP = 1024


def _minimisers_after(N: int) -> list[mpq]:
    """phi(N) + j / 2^r for 0 <= j < 2^r, where 2^r is the greatest power of 2 in N."""
    least, power = phi(N), N & -N
    return [least + mpq(j, power) for j in range(power)]


@claim(
    CLAIMS,
    "theorem-4",
    "Theorem 4",
    "extreme and periodic give $x_N = phi(N-1)$.",
    summary="Algorithm 2 gives van der Corput's sequence",
    group=Group.ALGORITHMS,
    proofs=("theorem-4",),
)
def theorem_4(runs: Runs) -> Outcome:
    for N, pair in enumerate(zip(runs.steps("extreme"), runs.steps("periodic"), strict=True)):
        expected = _minimisers_after(N) or [ZERO]
        for kind, (term, minimisers) in zip(("extreme", "periodic"), pair, strict=True):
            if term != expected[0]:
                raise Refuted(N + 1, f"{kind} has x_{N + 1} = {brief(term)}, not {expected[0]}.")
            if minimisers != expected:
                raise Refuted(N + 1, f"{kind}'s minimisers for x_{N + 1} are not phi({N}) + j/2^r.")
    largest = [s.term for s in runs.continued("extreme", [ZERO], min(runs.upto, START_CAP), "max")]
    for N, x in enumerate(largest):
        require(x == -phi(N) % 1, N + 1, f"With tie max, x_{N + 1} = {brief(x)} is not -phi({N}).")
    return Outcome(
        "checked",
        runs.reach,
        "At N = 2^r m, m odd, g_N and h_N are least exactly at phi(N) + j/2^r. "
        f"The largest gives {listed(largest[:6])}." + runs.stopped(),
    )


def _scaled_G(points: Ints, size: int) -> Ints:
    """size^2 G_N(k / size) for 0 <= k < size, from N points given as multiples of 1 / size."""
    k, N = np.arange(size), len(points)
    counts = np.bincount(points, minlength=size)
    minima = np.cumsum(counts * k) + (N - np.cumsum(counts)) * k
    values: Ints = -N * k * (size - k) + 2 * (minima * size - points.sum() * k)
    return values


@claim(
    CLAIMS,
    "lemma-1",
    "Appendix, Lemma 1",
    "For $N = 2^r m$ with $m$ odd, $G_N$ has period $2^(-r)$, and $G_m(2^r x) = 2^r G_N(x)$.",
    summary="For even N the objective repeats, to scale",
    group=Group.CORPUT,
    proofs=("lemma-1",),
)
def lemma_1(runs: Runs) -> Outcome:
    terms = runs.terms("extreme", _LEMMA_CAP)
    if len(terms) < 2:
        return not_reached(runs, 2)
    # Between the multiples of 4 / size each side is a parabola, so four values there fix it.
    size = 4 << (len(terms) - 1).bit_length()
    for N, x in enumerate(terms, 1):
        require(x * size % 4 == 0, N, f"x_{N} = {brief(x)} is off van der Corput's grid.")
    points = np.array([int(x * size) for x in terms])
    for N in range(2, len(terms) + 1, 2):  # for odd N there is nothing to show
        power = N & -N
        periods = _scaled_G(points[:N], size).reshape(power, -1)
        require((periods == periods[0]).all(), N, f"G_{N} does not have period 1/{power}.")
        halved = _scaled_G(points[: N // power], size)[::power]
        require((halved == power * periods[0]).all(), N, f"G_{N} is no scaled G_{N // power}.")
    detail = "Both identities hold at every x, piece by piece." + runs.stopped(_LEMMA_CAP)
    return Outcome("checked", len(terms), detail)


def _require_minimisers(
    runs: Runs, applies: Callable[[int], bool], holds: Callable[[int, list[mpq]], bool], first: int
) -> Outcome:
    """Test the minimisers of G_N, which is g_N for as long as the terms are van der Corput's."""
    if runs.reach <= first:
        return not_reached(runs, first + 1)
    steps, count = runs.steps("extreme"), 0
    for N in range(1, runs.reach):
        if steps[N - 1].term != phi(N - 1):
            raise Refuted(N, f"x_{N} is not phi({N - 1}), so g_{N} is not G_{N}.")
        if applies(N):
            count += 1
            if not holds(N, steps[N].minimisers):
                raise Refuted(
                    N, f"G_{N} is least at {listed(map(brief, steps[N].minimisers[:4]))}."
                )
    return Outcome("checked", runs.reach - 1, f"Holds at all {count:,} such N." + runs.stopped())


@claim(
    CLAIMS,
    "corollary-1",
    "Appendix, Corollary 1",
    "For $N = 2^r$, $G_N$ is least exactly on $Gamma_N$.",
    summary="If N is a power of 2, all N midpoints tie",
    group=Group.CORPUT,
    proofs=("corollary-1",),
)
def corollary_1(runs: Runs) -> Outcome:
    return _require_minimisers(
        runs,
        lambda N: N.bit_count() == 1,
        lambda N, found: found == [mpq(2 * n + 1, 2 * N) for n in range(N)],
        first=1,
    )


@claim(
    CLAIMS,
    "proposition-1",
    "Appendix, Proposition 1",
    "For odd $N$, $G_N$ is least at $phi(N)$ alone.",
    summary="If N is odd, van der Corput's point wins alone",
    group=Group.CORPUT,
    proofs=("proposition-1",),
)
def proposition_1(runs: Runs) -> Outcome:
    return _require_minimisers(
        runs, lambda N: N % 2 == 1 and N > 1, lambda N, found: found == [phi(N)], first=3
    )


@claim(
    CLAIMS,
    "corollary-2",
    "Appendix, Corollary 2",
    "For even $N$ that is no power of 2, the least minimiser of $G_N$ is $phi(N)$.",
    summary="For other N, it is the least of those that tie",
    group=Group.CORPUT,
    proofs=("corollary-2",),
)
def corollary_2(runs: Runs) -> Outcome:
    return _require_minimisers(
        runs,
        lambda N: N % 2 == 0 and N.bit_count() > 1,
        lambda N, found: found[0] == phi(N),
        first=6,
    )


@claim(
    CLAIMS,
    "remark-4",
    "Remark 4",
    "Unlike Algorithm 1, Algorithm 2 need not give rational terms from every start set.",
    summary="An irrational start can give irrational terms",
    group=Group.CORPUT,
)
def remark_4(runs: Runs) -> Outcome:
    if runs.upto < 8:
        return not_reached(runs, 8)
    count = min(runs.upto, START_CAP)
    thirds, fifths = (
        [step.term for step in runs.continued("extreme", [ZERO, mpq(1, q)], count)] for q in (3, 5)
    )
    # Were there one grid for each N, as in Theorem 2, denominators would divide 2N.
    off = [N for N in range(3, count + 1) if thirds[N - 1].denominator > 2 * N]
    require(off, count, "From 0, 1/3 no denominator passes 2N.")
    require(not set(thirds[2:]) & set(fifths[2:]), count, "The runs from 1/3 and 1/5 share a term.")
    after_half = runs.continued("extreme", [HALF], 2)[1].term
    return Outcome(
        "checked",
        count,
        f"0, 1/3 continues {listed(map(brief, thirds[2:8]))}; x_{count} is rational, with a "
        f"{len(str(thirds[-1].denominator))}-digit denominator. After 1/2 comes {after_half}.",
    )
