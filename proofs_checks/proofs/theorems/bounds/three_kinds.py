"""On the line, the extreme and periodic discrepancies and rules come down to one."""

from proofs_checks.proofs.language import lemma
from proofs_checks.proofs.theorems.bounds.definitions import (
    extreme_l2,
    g_pairs,
    h_pairs,
    max_pairs,
    periodic_l2,
    star_l2,
)
from proofs_checks.proofs.theorems.definitions import extreme, g, h, periodic, squares, total
from proofs_checks.proofs.theorems.existence import minima
from proofs_checks.proofs.theorems.symbols import M, N, k, t, x
from proofs_checks.proofs.theorems.theorem_4 import g_and_h

_all, _some = total(x, N), total(x, M)
extreme_pairs = lemma(
    "pairs of minima",
    "Write each minimum in the double sum by a maximum.",
    given=[M >= 0, N >= 0],
    show=g_pairs(x, M, N) == _all * (M - _some) + N * _some - max_pairs(x, M, N),
    by=[g_pairs, max_pairs, total.equation(N=M), minima(t=x[M])],
    induction=M,
)
extreme_and_star = lemma(
    "extreme and star",
    "The extreme discrepancy is the star discrepancy with its mean taken out.",
    given=[N >= 0],
    show=extreme_l2(x, N) == star_l2(x, N) - (_all - N / 2) ** 2,
    by=[extreme_l2, star_l2, extreme_pairs(M=N)],
)
periodic_pairs = lemma(
    "pairs of distances",
    "Write each distance in the double sum by a minimum.",
    given=[M >= 0, N >= 0],
    show=h_pairs(x, M, N)
    == 2 * g_pairs(x, M, N) - N * (_some - squares(x, M)) - M * (_all - squares(x, N)),
    by=[h_pairs, g_pairs, total.equation(N=M), squares.equation(N=M), g_and_h(t=x[M]), g, h],
    induction=M,
)
twice_extreme = lemma(
    "periodic and extreme",
    "The squared periodic discrepancy is twice the extreme.",
    given=[N >= 0],
    show=periodic_l2(x, N) == 2 * extreme_l2(x, N),
    by=[periodic_l2, extreme_l2, periodic_pairs(M=N)],
)
_rival = periodic.minimises.witness(x, N, t)
same_minimisers = lemma(
    "the same minimisers",
    "As $g$ and $h$ differ by a constant, a minimiser of one minimises the other.",
    given=[N >= 0, extreme.minimises(x, N, t)],
    show=periodic.minimises(x, N, t),
    by=[periodic.minimises, extreme.minimises.at(_rival), g_and_h, g_and_h(t=_rival)],
)
_step = periodic.run.witness(x, k, N)
same_runs = lemma(
    "the same runs",
    "So a run of the extreme rule is one of the periodic rule.",
    given=[k >= 0, extreme.run(x, k, N)],
    show=periodic.run(x, k, N),
    by=[periodic.run, extreme.run.at(_step), same_minimisers(N=_step, t=x[_step + 1])],
)
