"""D* <= H_N: no interval [0,t) holds many more, or many fewer, than its share of the terms."""

from proofs_checks.proofs.kernel.terms import implies
from proofs_checks.proofs.language import Theorem, closed, lemma, maximum
from proofs_checks.proofs.theorems.bounds.blocks import blocks
from proofs_checks.proofs.theorems.bounds.definitions import harmonic as H
from proofs_checks.proofs.theorems.bounds.deviations import e, empty_sum, partial_sums
from proofs_checks.proofs.theorems.bounds.ends import left_end, width
from proofs_checks.proofs.theorems.bounds.harmonic import harmonic_order, harmonic_start
from proofs_checks.proofs.theorems.bounds.mirror import mirrored, mirrored_run, mirrored_sums
from proofs_checks.proofs.theorems.bounds.room import greedy_room
from proofs_checks.proofs.theorems.bounds.runs import any_run, no_start
from proofs_checks.proofs.theorems.bounds.signs import times
from proofs_checks.proofs.theorems.bounds.sorting import ordered, ranks
from proofs_checks.proofs.theorems.bounds.symbols import HALF
from proofs_checks.proofs.theorems.symbols import N, k, l, t, x
from proofs_checks.proofs.theorems.theorem_2 import below, counts, papers_run

_bound = H(N) + maximum(k - 1, 0)
_deviation, _count = e(x, N, N, l), below(x, N, t)

from_above = lemma(
    "deviations from above",
    "The first $l$ ranks are a block with a small mean, so no deviation is much above $H_N$.",
    given=[*any_run, closed(1, l, N)],
    show=_deviation <= _bound - HALF,
    by=[
        blocks(M=N, i=0, j=l, a=width, c=width),
        empty_sum(M=N),
        left_end(M=N, j=l, c=width),
        harmonic_order(m=l, n=N),
    ],
)
from_below = lemma(
    "deviations from below",
    "The mirror image $1 - x$ is a run as well, so no deviation is much below $-H_N$.",
    given=[*any_run, closed(1, l, N)],
    show=_deviation >= HALF - _bound,
    by=[
        mirrored_run,
        from_above(x=mirrored, l=N + 1 - l),
        partial_sums(M=N),
        partial_sums(x=mirrored, M=N, l=N + 1 - l),
        mirrored_sums(j=N + 1 - l),
        mirrored_sums(j=N - l),
    ],
)
between = lemma(
    "counting by deviations",
    "If $l$ points lie below $t$, the excess $l - Nt$ is caught between two deviations.",
    given=[closed(1, l, N)],
    show=implies(l == _count, l - N * t <= _deviation + HALF)
    & implies(l == _count + 1, _count - N * t >= _deviation - HALF),
    by=[
        e,
        ranks(M=N),
        times(a=N, b=t - ordered(x, N, l)),
        times(a=N, b=ordered(x, N, l) - t),
    ],
)
any_start = lemma(
    "sup bound for any start",
    "After any $k$ start points, and with any tie rule, the number of terms below $t$ is within "
    "$H_N + max(k - 1, 0)$ of $Nt$.",
    given=[*any_run, closed(0, t, 1)],
    show=abs(_count - N * t) <= _bound,
    by=[
        counts,
        between(l=_count),
        between(l=_count + 1),
        from_above(l=_count),
        from_below(l=_count + 1),
        harmonic_start,
        harmonic_order(m=0, n=N),
        times(a=N, b=t),
        times(a=N, b=1 - t),
    ],
)
theorem = lemma(
    "sup bound",
    "The paper's sequence is the run from no points, so its star discrepancy is at most $H_N$.",
    given=[*papers_run, closed(0, t, 1)],
    show=abs(_count - N * t) <= H(N),
    by=[no_start, any_start(k=0)],
)
SUP_BOUND = Theorem(
    "The star discrepancy is at most $H_N$",
    "The star discrepancy is $1/2$ plus the largest of the deviations $|e_l|$, where "
    "$e_l = l - 1/2 - N y_l$. In a block of $n$ consecutive ranks, the last deviation exceeds the "
    "block's mean by at most $H_n - 1$: the newest point of the block had room, so the $m$ ranks "
    "past it are higher than the whole by at most $H_n - H_m$, and they are an older block. The "
    "first $l$ ranks have mean at most $1/2$, which bounds $e_l$ from above. The mirror image "
    "bounds it from below.",
    (any_start, theorem),
    main=(greedy_room, left_end, blocks, from_above, from_below),
)
