"""The deviations have a small mean from either end. The result is due to Denktaş (2026)."""

from proofs_checks.proofs.kernel.terms import implies
from proofs_checks.proofs.language import closed, for_every, lemma, maximum
from proofs_checks.proofs.theorems.bounds.deviations import E, mu, newest, sums_left, sums_right
from proofs_checks.proofs.theorems.bounds.mirror import mirrored, mirrored_run, mirrored_sums
from proofs_checks.proofs.theorems.bounds.room import greedy_step, neighbours, on_its_grid
from proofs_checks.proofs.theorems.bounds.runs import any_run
from proofs_checks.proofs.theorems.bounds.signs import times
from proofs_checks.proofs.theorems.bounds.sorting import J, place, place_range
from proofs_checks.proofs.theorems.bounds.symbols import HALF
from proofs_checks.proofs.theorems.definitions import inside, star
from proofs_checks.proofs.theorems.symbols import M, N, c, j, k, x
from proofs_checks.proofs.theorems.tree_rule import Y

balanced = for_every(
    "balanced",
    "'the ends of '#x_1,...,#x_#N' are within '#c",
    [x, N, c],
    j,
    implies(
        closed(0, j, N),
        (E(x, N, N, j) <= j * c) & (E(x, N, N, N) - E(x, N, N, j) >= -(N - j) * c),
    ),
)
wide_enough = [2 * c >= k, 2 * c >= 1]
# The least such c.
width = maximum(k, 1) / 2

positive_sums = lemma(
    "start points are not negative",
    "A sum of start points is not negative.",
    given=[inside(x, k), k >= M],
    show=Y(x, M, j) >= 0,
    by=[Y, inside.at(M)],
    induction=M,
    cases=[{"M": M - 1}, {"M": M - 1, "j": j - 1}],
)
start_end = lemma(
    "left end of the start set",
    "So the first $j$ deviations of the start set add up to at most $j^2/2$.",
    given=[closed(0, j, k), k <= N, inside(x, k), 2 * c >= k],
    show=E(x, k, N, j) <= j * c,
    by=[E, positive_sums(M=k), times(a=N, b=Y(x, k, j)), times(a=j, b=2 * c - j)],
)
arrives_low = lemma(
    "a new point arrives low",
    "A greedy point lies on its own grid, so it is not left of its rank's place on the finer one.",
    given=greedy_step,
    show=mu <= 0,
    by=[newest, on_its_grid, times(a=N - M - 1, b=x[M + 1])],
)
past_the_new_point = lemma(
    "left end, past the new point",
    "The new point adds at most $0$, and those on its right at most $1/2$ each on average.",
    given=[*greedy_step, closed(J, j, M), 2 * c >= 1, E(x, M, N, J) <= J * c],
    show=E(x, M + 1, N, j + 1) <= (j + 1) * c,
    by=[place_range, sums_right, neighbours, arrives_low, times(a=j - J, b=c - HALF - mu)],
)
_last = {"M": M - 1}
left_end = lemma(
    "left end",
    "At every time, the deviations $e_l = l - 1/2 - N y_l$ of the $j$ smallest points have mean "
    "at most $c$, which is $1/2$ without a start set.",
    given=[*any_run, *wide_enough, closed(k, M, N), closed(0, j, M)],
    show=E(x, M, N, j) <= j * c,
    by=[
        start_end,
        star.run.at(M - 1),
        place_range(**_last),
        sums_left(**_last),
        past_the_new_point(**_last, j=j - 1),
    ],
    induction=M,
    cases=[_last, {**_last, "j": place(x, M - 1)}],
)
_cut = balanced.witness(x, N, c)
both_ends = lemma(
    "the ends",
    "The deviations have mean at most $c$ from the left end, and at least $-c$ from the right "
    "end. Without a start set, $c = 1/2$.",
    given=[*any_run, *wide_enough],
    show=balanced(x, N, c),
    by=[
        balanced,
        left_end(M=N, j=_cut),
        mirrored_run,
        left_end(x=mirrored, M=N, j=N - _cut),
        mirrored_sums(j=N - _cut),
    ],
)
