"""Warnock's formula in sorted form: L2^2 is 1/12 plus the mean square of the deviations."""

from proofs_checks.proofs.language import closed, lemma, summation
from proofs_checks.proofs.theorems.bounds.definitions import max_pairs, star_l2
from proofs_checks.proofs.theorems.bounds.deviations import (
    E,
    arrives,
    e,
    mu,
    newest,
    partial_sums,
    rises,
    stays,
)
from proofs_checks.proofs.theorems.bounds.pairs import one_more_pair
from proofs_checks.proofs.theorems.bounds.sorting import J, place, place_range, whole_sum
from proofs_checks.proofs.theorems.definitions import maxima, squares
from proofs_checks.proofs.theorems.symbols import M, N, j, l, x
from proofs_checks.proofs.theorems.tree_rule import touching

energy = summation("energy", [x, j, M, N], l, e(x, M, N, l) ** 2)

energy_left = lemma(
    "squares on the left",
    "On the left of a new point, the squares are the old ones.",
    given=[M >= 0, closed(0, j, J)],
    show=energy(x, j, M + 1, N) == energy(x, j, M, N),
    by=[energy, stays(l=j)],
    induction=j,
)
energy_right = lemma(
    "squares on the right",
    "The new point adds $mu_M^2$, and each point on its right adds $2e + 1$.",
    given=[M >= 0, closed(J, j, M)],
    show=energy(x, j + 1, M + 1, N)
    == energy(x, j, M, N) + mu**2 + 2 * (E(x, M, N, j) - E(x, M, N, J)) + (j - J),
    by=[energy, place_range, energy_left, arrives, rises(l=j), partial_sums(l=j)],
    induction=j,
)
_new = x[M + 1]
energy_step = lemma(
    "one more square",
    "What a new point adds to the squares can be written without sorting.",
    given=[M >= 0],
    show=4 * (energy(x, M + 1, M + 1, N) - energy(x, M, M, N))
    == (2 * M + 1) ** 2 - 4 * N * (2 * maxima(x, M, _new) + _new) + 4 * N**2 * _new**2,
    by=[place_range, energy_right(j=M), E, newest, place, whole_sum, touching(N=M, j=J, t=_new)],
)
unsorted = lemma(
    "squares, unsorted",
    "So can the whole sum of squares.",
    given=[M >= 0],
    show=energy(x, M, M, N) == (4 * M**3 - M) / 12 - N * max_pairs(x, M, M) + N**2 * squares(x, M),
    by=[
        energy.equation(j=0, M=0),
        max_pairs.equation(M=0, N=0),
        squares,
        energy_step(M=M - 1),
        one_more_pair(N=M - 1),
    ],
    induction=M,
)
sorted_warnock = lemma(
    "Warnock's formula, sorted",
    "The squared discrepancy is $1/12$ plus the mean square of the deviations $e_l = l - 1/2 - N "
    "y_l$ of the sorted points.",
    given=[N >= 0],
    show=N * star_l2(x, N) == N / 12 + energy(x, N, N, N),
    by=[star_l2, unsorted(M=N)],
)
