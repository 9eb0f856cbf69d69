"""In any block of consecutive ranks, the last deviation is not far above the block's mean."""

from proofs_checks.proofs.kernel.terms import implies
from proofs_checks.proofs.language import closed, define, half_open, lemma, ratio
from proofs_checks.proofs.theorems.bounds.definitions import harmonic as H
from proofs_checks.proofs.theorems.bounds.deviations import (
    E,
    arrives,
    e,
    mu,
    partial_sums,
    rises,
    stays,
    sums_left,
    sums_right,
)
from proofs_checks.proofs.theorems.bounds.ends import wide_enough
from proofs_checks.proofs.theorems.bounds.harmonic import harmonic_gap, harmonic_start
from proofs_checks.proofs.theorems.bounds.room import greedy_step, neighbours
from proofs_checks.proofs.theorems.bounds.signs import divide, times
from proofs_checks.proofs.theorems.bounds.sorting import J, in_order, ordered, place_range
from proofs_checks.proofs.theorems.bounds.symbols import HALF
from proofs_checks.proofs.theorems.definitions import star
from proofs_checks.proofs.theorems.symbols import M, N, a, b, c, delta, i, j, k, l, m, n, u, v, x

_sum = E(x, M, N, j) - E(x, M, N, i)
_not_far_above = e(x, M, N, j) <= a + H(j - i) + c - ratio(3, 2)
tame = define(
    "tame",
    "'at time '#M' the block '(#i,#j]' obeys the level '#a",
    [x, M, N, c, i, j, a],
    implies(_sum <= (j - i) * a, _not_far_above),
)

slow_rise = lemma(
    "slow rise",
    "As the points are in order, a deviation exceeds the one before it by at most $1$.",
    given=[N >= 0, closed(2, l, M)],
    show=e(x, M, N, l) <= e(x, M, N, l - 1) + 1,
    by=[e, in_order(l=l - 1), times(a=N, b=ordered(x, M, l) - ordered(x, M, l - 1))],
)
any_block = lemma(
    "any block",
    "So in any block of $n$ ranks the last exceeds the mean by at most $(n - 1)/2$.",
    given=[N >= 0, half_open(0, i, j), j <= M],
    show=(j - i) * (e(x, M, N, j) - (j - i - 1) / 2) <= _sum,
    by=[
        partial_sums(l=j),
        slow_rise(l=j),
        times(a=j - i - 1, b=e(x, M, N, j - 1) + 1 - e(x, M, N, j)),
    ],
    induction=j,
)
start_block = lemma(
    "a block of start points",
    "That is enough for the start set, whose blocks have at most $2c$ ranks.",
    given=[N >= 0, half_open(0, i, j), j <= M, 2 * c >= M],
    show=tame(x, M, N, c, i, j, a),
    by=[
        tame,
        any_block,
        harmonic_start(n=j - i),
        divide(c=j - i, a=e(x, M, N, j) - (j - i - 1) / 2, b=a),
    ],
)
block_left = lemma(
    "a block on the left",
    "A block on the left of the new point is an old block.",
    given=[M >= 0, half_open(0, i, j), j <= J, tame(x, M, N, c, i, j, a)],
    show=tame(x, M + 1, N, c, i, j, a),
    by=[tame, sums_left, sums_left(j=i), stays(l=j)],
)
block_right = lemma(
    "a block on the right",
    "A block on its right is an old block, raised by $1$.",
    given=[M >= 0, half_open(J, i, j), j <= M, tame(x, M, N, c, i, j, a - 1)],
    show=tame(x, M + 1, N, c, i + 1, j + 1, a),
    by=[tame, sums_right, sums_right(j=i), rises(l=j)],
)
_up_to_new = E(x, M + 1, N, J + 1) - E(x, M + 1, N, i)
up_to_the_new_point = lemma(
    "up to the new point",
    "The ranks that end with the new point have mean at least $mu_M - 1/2$.",
    given=[*greedy_step, closed(0, i, J)],
    show=_up_to_new >= (J + 1 - i) * (mu - HALF) + HALF,
    by=[place_range, sums_left(j=i), sums_right(j=J), neighbours(j=i)],
)
block_ending = lemma(
    "a block that ends with the new point",
    "So the new point exceeds the mean of such a block by less than $1/2$.",
    given=[*greedy_step, closed(0, i, J), 2 * c >= 1],
    show=tame(x, M + 1, N, c, i, J + 1, a),
    by=[
        tame,
        arrives,
        up_to_the_new_point,
        harmonic_start(n=J + 1 - i),
        divide(c=J + 1 - i, a=mu - HALF, b=a),
    ],
)
two_means = lemma(
    "two means",
    "If $m$ of $n$ numbers have mean at most $b + 1$, and the others at least $b$, then the $m$ "
    "exceed the mean of all by at most $(n - m)/n$.",
    given=[
        half_open(1, m, n),
        u >= (n - m) * b,
        v <= m * (b + 1),
        u + v <= n * a,
        n - m <= n * delta,
    ],
    show=v <= m * (a + delta),
    by=[times(a=m, b=a + delta - b - 1), times(a=n - m, b=b + 1 - a - delta)],
)
_gap = H(j + 1 - i) - H(j - J)
_level = a + _gap - 1
block_across = lemma(
    "a block across the new point",
    "The $m$ ranks past the new point are an old block, whose mean exceeds that of all $n$ by at "
    "most $H_n - H_m$.",
    given=[*greedy_step, closed(0, i, J), closed(J + 1, j, M), tame(x, M, N, c, J, j, _level)],
    show=tame(x, M + 1, N, c, i, j + 1, a),
    by=[
        tame,
        rises(l=j),
        sums_right,
        sums_right(j=J),
        neighbours,
        up_to_the_new_point,
        harmonic_gap(m=j - J, n=j + 1 - i),
        two_means(
            m=j - J,
            n=j + 1 - i,
            u=_up_to_new,
            v=E(x, M, N, j) - E(x, M, N, J) + (j - J),
            b=mu - HALF,
            delta=_gap,
        ),
    ],
)
_last, _shifted = {"M": M - 1}, {"M": M - 1, "j": j - 1}
_run = [k >= 0, star.run(x, k, N), *wide_enough, closed(k, M, N), half_open(0, i, j), j <= M]
all_tame = lemma(
    "every block",
    "A block is one of the start set, or lies in one of those four ways to the newest point.",
    given=_run,
    show=tame(x, M, N, c, i, j, a),
    by=[
        start_block,
        star.run.at(M - 1),
        place_range(**_last),
        block_left(**_last),
        block_right(**_shifted, i=i - 1),
        block_ending(**_last),
        block_across(**_shifted),
    ],
    induction=M,
    cases=[
        _last,
        {**_shifted, "i": i - 1, "a": a - 1},
        {**_shifted, "i": J.substitute(_last), "a": _level.substitute(_shifted)},
    ],
)
blocks = lemma(
    "blocks",
    "In any block of $n$ consecutive ranks, the last deviation exceeds the block's mean by at "
    "most $H_n - 1$, and by $c - 1/2$ more after a start set.",
    given=[*_run, _sum <= (j - i) * a],
    show=_not_far_above,
    by=[all_tame, tame],
)
