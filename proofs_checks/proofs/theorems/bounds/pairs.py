"""What one more point adds to the double sum in Warnock's formula."""

from proofs_checks.proofs.language import lemma
from proofs_checks.proofs.theorems.bounds.definitions import max_pairs, star_l2
from proofs_checks.proofs.theorems.definitions import f, maxima, squares
from proofs_checks.proofs.theorems.symbols import M, N, x

_new = x[N + 1]
one_more_column = lemma(
    "one more column",
    "One more point adds a column to the table of maxima.",
    given=[N >= 0],
    show=max_pairs(x, M, N + 1) == max_pairs(x, M, N) + maxima(x, M, _new),
    by=[max_pairs, maxima.equation(N=M, t=_new), maxima.equation(N=N + 1, t=x[M])],
    induction=M,
)
one_more_pair = lemma(
    "one more row",
    "It adds a row as well, which is the same as the column, and their corner.",
    given=[N >= 0],
    show=max_pairs(x, N + 1, N + 1) == max_pairs(x, N, N) + 2 * maxima(x, N, _new) + _new,
    by=[
        max_pairs.equation(M=N + 1, N=N + 1),
        maxima.equation(N=N + 1, t=_new),
        one_more_column(M=N),
    ],
)
one_more_point = lemma(
    "Warnock's recursion",
    "So one more point adds its objective, and an amount that does not depend on it.",
    given=[N >= 0],
    show=star_l2(x, N + 1) == star_l2(x, N) + f(x, N, _new) + squares(x, N) + (2 * N + 1) / 3,
    by=[star_l2, f, squares.equation(N=N + 1), one_more_pair],
)
no_points = lemma(
    "no discrepancy without points",
    "With no points, Warnock's formula is empty.",
    show=star_l2(x, 0) == 0,
    by=[star_l2, max_pairs],
)
