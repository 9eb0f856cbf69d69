"""The symmetrized sequence comes in twins t, 1 - t. Its L2^2 is a double sum over the twins."""

from proofs_checks.proofs.language import closed, define, lemma, maximum, ratio, summation
from proofs_checks.proofs.theorems.bounds.definitions import psi, star_l2, symmetrized
from proofs_checks.proofs.theorems.bounds.pairs import no_points, one_more_point
from proofs_checks.proofs.theorems.bounds.symbols import called
from proofs_checks.proofs.theorems.definitions import f, maxima, phi, squares
from proofs_checks.proofs.theorems.symbols import N, a, i, n, t, x

K = define(
    "twin_factor",
    "K(#a,#t)",
    [a, t],
    (a - t) ** 2 - abs(a - t) + (a + t - 1) ** 2 - abs(a + t - 1) + ratio(1, 3),
)
U = called("U_#n(#t)", summation("twin_row", [n, t], i, K(phi(i), t), first=0))
V = define("twin_step", "V(#n)", [n], U(n, phi(n)))
W = called("W(#n)", summation("twin_l2", [n], i, 2 * V(i) + K(phi(i), phi(i)), first=0))

_next = [n >= 0, 2 * n + 2 <= N, symmetrized(x, N)]
next_twins = lemma(
    "the next twins",
    "After $2n$ terms come $phi(n)$ and $1 - phi(n)$.",
    given=_next,
    show=(x[2 * n + 1] == phi(n)) & (x[2 * n + 2] == 1 - phi(n)),
    by=[symmetrized.at(2 * n + 1), symmetrized.at(2 * n + 2), psi],
)
_four = maximum(a, t) + maximum(1 - a, t) + maximum(a, 1 - t) + maximum(1 - a, 1 - t)
four_maxima = lemma(
    "four maxima",
    "$K$ gathers what two pairs of twins contribute to Warnock's formula.",
    show=K(a, t) == ratio(4, 3) + a**2 + (1 - a) ** 2 + t**2 + (1 - t) ** 2 - _four,
    by=[K],
)
_row = (
    4 * n / 3
    + squares(x, 2 * n)
    + n * (t**2 + (1 - t) ** 2)
    - maxima(x, 2 * n, t)
    - maxima(x, 2 * n, 1 - t)
)
two_more = lemma(
    "two more terms",
    "Each pair of twins adds two squares and two maxima.",
    given=_next,
    show=(squares(x, 2 * n + 2) == squares(x, 2 * n) + phi(n) ** 2 + (1 - phi(n)) ** 2)
    & (
        maxima(x, 2 * n + 2, t) == maxima(x, 2 * n, t) + maximum(phi(n), t) + maximum(1 - phi(n), t)
    ),
    by=[
        next_twins,
        *(summed.equation(N=2 * n + step) for summed in (squares, maxima) for step in (1, 2)),
    ],
)
row_of_twins = lemma(
    "a row of twins",
    "So $U$ gathers what all the earlier twins contribute with the twins at $t$.",
    given=[closed(0, 2 * n, N), symmetrized(x, N)],
    show=U(n, t) == _row,
    by=[
        U,
        squares.equation(N=0),
        maxima.equation(N=0),
        maxima.equation(N=0, t=1 - t),
        two_more(n=n - 1),
        two_more(n=n - 1, t=1 - t),
        four_maxima(a=phi(n - 1)),
    ],
    induction=n,
)
twins_add = lemma(
    "what twins add",
    "Use Warnock's recursion twice.",
    given=_next,
    show=star_l2(x, 2 * n + 2) == star_l2(x, 2 * n) + 2 * V(n) + K(phi(n), phi(n)),
    by=[
        V,
        K,
        next_twins,
        one_more_point(N=2 * n),
        one_more_point(N=2 * n + 1),
        f,
        squares.equation(N=2 * n + 1),
        maxima.equation(N=2 * n + 1, t=x[2 * n + 2]),
        row_of_twins(t=phi(n)),
    ],
)
twins_l2 = lemma(
    "discrepancy of twins",
    "The first $2n$ terms of the symmetrized sequence have the squared discrepancy $W(n)$.",
    given=[closed(0, 2 * n, N), symmetrized(x, N)],
    show=star_l2(x, 2 * n) == W(n),
    by=[W, no_points, twins_add(n=n - 1)],
    induction=n,
)
