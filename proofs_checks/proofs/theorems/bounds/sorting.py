"""The first M terms in increasing order, and where the next one goes among them."""

from proofs_checks.proofs.kernel.terms import if_else, implies
from proofs_checks.proofs.language import closed, define, half_open, iff, lemma, maximum, minimum
from proofs_checks.proofs.theorems.definitions import total
from proofs_checks.proofs.theorems.symbols import M, j, l, t, x
from proofs_checks.proofs.theorems.theorem_2 import below, counts
from proofs_checks.proofs.theorems.tree_rule import Y

ordered = define("ordered", "y_{#M,#l}", [x, M, l], Y(x, M, l) - Y(x, M, l - 1))
place = define("place", "J_#M", [x, M], below(x, M, x[M + 1]))
J = place(x, M)

whole_sum = lemma(
    "none and all",
    "No points add up to 0, and all of them to their total.",
    given=[M >= 0],
    show=(Y(x, M, 0) == 0) & (Y(x, M, M) == total(x, M)),
    by=[Y, total],
    induction=M,
)
_before, _here = ordered(x, M - 1, l - 1), ordered(x, M - 1, l)
_lower = if_else(l < M, minimum(x[M], _here), x[M])
median = lemma(
    "median",
    "The $l$-th smallest point is the middle one of the newest and two old neighbours.",
    given=[closed(1, l, M), implies((l > 1) & (l < M), _before <= _here)],
    show=ordered(x, M, l) == if_else(l > 1, maximum(_before, _lower), _lower),
    by=[
        ordered,
        Y.equation(N=M, j=l),
        Y.equation(N=M, j=l - 1),
        whole_sum(M=M - 1),
    ],
)
in_order = lemma(
    "in order",
    "So the $y_(M,l)$ increase with $l$.",
    given=[half_open(1, l, M)],
    show=ordered(x, M, l) <= ordered(x, M, l + 1),
    by=[median, median(l=l + 1)],
    induction=M,
    cases=[{"M": M - 1}, {"M": M - 1, "l": l - 1}],
)
ranks = lemma(
    "ranks",
    "The points below $t$ are the first ones in that order.",
    given=[closed(1, l, M)],
    show=iff(ordered(x, M, l) < t, l <= below(x, M, t)),
    by=[below, counts(N=M - 1), median, in_order(M=M - 1, l=l - 1)],
    induction=M,
    cases=[{"M": M - 1}, {"M": M - 1, "l": l - 1}],
)
place_range = lemma(
    "place of the new point",
    "The new point has between $0$ and $M$ old points on its left.",
    given=[M >= 0],
    show=closed(0, J, M),
    by=[place, counts(N=M, t=x[M + 1])],
)
insert_left = lemma(
    "insertion, on the left",
    "The $j$ smallest points are old ones, as far as the place of the new point.",
    given=[M >= 0, closed(0, j, J)],
    show=Y(x, M + 1, j) == Y(x, M, j),
    by=[place, place_range, Y.equation(N=M + 1), whole_sum, ranks(l=j, t=x[M + 1]), ordered],
)
insert_right = lemma(
    "insertion, on the right",
    "From there on, the new point is among them.",
    given=[M >= 0, closed(J, j, M)],
    show=Y(x, M + 1, j + 1) == Y(x, M, j) + x[M + 1],
    by=[place, place_range, Y.equation(N=M + 1, j=j + 1), ranks(l=j + 1, t=x[M + 1]), ordered],
)
