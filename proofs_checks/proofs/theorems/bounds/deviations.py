"""The deviations e_l = l - 1/2 - N y_l of the first M points from the grid for N points.

N stays fixed while M grows. So a new point leaves e alone on its left, and raises it by 1 on
its right.
"""

from proofs_checks.proofs.language import closed, define, lemma
from proofs_checks.proofs.theorems.bounds.sorting import (
    J,
    insert_left,
    insert_right,
    ordered,
    place_range,
    whole_sum,
)
from proofs_checks.proofs.theorems.bounds.symbols import HALF
from proofs_checks.proofs.theorems.symbols import M, N, j, l, x
from proofs_checks.proofs.theorems.tree_rule import Y

e = define("deviation", "e_{#M,#l}", [x, M, N, l], l - HALF - N * ordered(x, M, l))
E = define("deviations", "E_#M(#j)", [x, M, N, j], j**2 / 2 - N * Y(x, M, j))
newest = define("newest", "mu_#M", [x, M, N], J + HALF - N * x[M + 1])
mu = newest(x, M, N)

empty_sum = lemma(
    "empty sum",
    "The sums $E_M(j)$ start from $0$.",
    given=[M >= 0],
    show=E(x, M, N, 0) == 0,
    by=[E, whole_sum],
)
partial_sums = lemma(
    "partial sums",
    "$E_M(l)$ is the sum of the first $l$ deviations.",
    show=E(x, M, N, l) == E(x, M, N, l - 1) + e(x, M, N, l),
    by=[E, e, ordered],
)
sums_left = lemma(
    "sums on the left",
    "A new point does not change the sums that end on its left.",
    given=[M >= 0, closed(0, j, J)],
    show=E(x, M + 1, N, j) == E(x, M, N, j),
    by=[E, insert_left],
)
sums_right = lemma(
    "sums on the right",
    "The other sums gain $mu_M$, and $1$ for each point on its right.",
    given=[M >= 0, closed(J, j, M)],
    show=E(x, M + 1, N, j + 1) == E(x, M, N, j) + mu + (j - J),
    by=[E, newest, insert_right],
)
_new = {"M": M + 1}
stays = lemma(
    "left of the new point",
    "On the left of a new point, the deviations stay as they were.",
    given=[M >= 0, closed(1, l, J)],
    show=e(x, M + 1, N, l) == e(x, M, N, l),
    by=[partial_sums, partial_sums(**_new), sums_left(j=l), sums_left(j=l - 1)],
)
arrives = lemma(
    "at the new point",
    "The new point's own deviation is $mu_M$.",
    given=[M >= 0],
    show=e(x, M + 1, N, J + 1) == mu,
    by=[place_range, partial_sums(**_new, l=J + 1), sums_left(j=J), sums_right(j=J)],
)
rises = lemma(
    "right of the new point",
    "On its right each point moves up one rank, so its deviation rises by $1$.",
    given=[M >= 0, closed(J + 1, l, M)],
    show=e(x, M + 1, N, l + 1) == e(x, M, N, l) + 1,
    by=[partial_sums, partial_sums(**_new, l=l + 1), sums_right(j=l), sums_right(j=l - 1)],
)
