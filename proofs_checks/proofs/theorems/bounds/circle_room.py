"""On the circle too a greedy point has room, and the best place to cut is the next such point."""

from proofs_checks.proofs.kernel.terms import Term, all_of, implies
from proofs_checks.proofs.language import closed, half_open, lemma
from proofs_checks.proofs.theorems.bounds.deviations import E
from proofs_checks.proofs.theorems.bounds.ends import balanced
from proofs_checks.proofs.theorems.bounds.room import against_a_vertex, distances, reach, room
from proofs_checks.proofs.theorems.bounds.signs import divide, quotient
from proofs_checks.proofs.theorems.bounds.sorting import J, place, whole_sum
from proofs_checks.proofs.theorems.bounds.total_cost import roomy
from proofs_checks.proofs.theorems.definitions import h, h_sum, inside, periodic, total
from proofs_checks.proofs.theorems.existence import Q, g_is_Q
from proofs_checks.proofs.theorems.symbols import M, N, i, j, k, s, t, u, x
from proofs_checks.proofs.theorems.theorem_2 import below, counts, square
from proofs_checks.proofs.theorems.theorem_4 import g_and_h

minimises = periodic.minimises
_points = [closed(0, M, N), inside(x, N)]
_slope = M - 2 * total(x, M)

in_the_interval = lemma(
    "points of the interval",
    "Points of $[0,1]$ add up to between $0$ and their number, and none is below $0$.",
    given=_points,
    show=closed(0, total(x, M), M) & (below(x, M, 0) == 0),
    by=[total, below, inside.at(M)],
    induction=M,
)
one_turn = lemma(
    "one turn back",
    "Outside $[0,1]$ the formula for $h$ is no lower than one turn nearer.",
    given=_points,
    show=implies(s >= 1, h_sum(x, M, s - 1) <= h_sum(x, M, s))
    & implies(s <= 0, h_sum(x, M, s + 1) <= h_sum(x, M, s)),
    by=[h_sum, inside.at(M)],
    induction=M,
)
beyond_the_ends = lemma(
    "beyond the ends",
    "So a minimiser on $[0,1)$ is one on $[-1,2)$.",
    given=[*_points, minimises(x, M, t), half_open(-1, s, 2)],
    show=Q(x, M, M, _slope, t) <= Q(x, M, M, _slope, s),
    by=[
        *(minimises.at(point) for point in (s - 1, s, s + 1)),
        h,
        one_turn,
        *(fact(N=M, t=point) for fact in (g_and_h, g_is_Q) for point in (s, t)),
    ],
)
near_vertex = lemma(
    "vertices are near",
    "The vertex of the $j$-th parabola lies in that range.",
    given=[M >= 1, closed(0, j, M), closed(0, u, M), s == (j + u - M / 2) / M],
    show=half_open(-1, s, 2) & (j == M * s + (M - 2 * u) / 2),
    by=[quotient(a=j + u - M / 2, b=M, c=s), divide(c=M, a=-1, b=s), divide(c=M, a=2 * s, b=3)],
)
_vertex = (j + total(x, M) - M / 2) / M
_best = [closed(1, M, N), inside(x, N), minimises(x, M, t), i == below(x, M, t)]
_centre = M * t + _slope / 2
against_all = lemma(
    "against every vertex",
    "So a minimiser is as good as every vertex.",
    given=[*_best, closed(0, j, M)],
    show=2 * M * reach >= (j - _centre) ** 2,
    by=[
        in_the_interval,
        near_vertex(u=total(x, M), s=_vertex),
        beyond_the_ends(s=_vertex),
        against_a_vertex(alpha=M, beta=_slope, s=_vertex),
    ],
)
own_vertex = lemma(
    "its own vertex",
    "For its own rank the distances are $0$, so it is the vertex of that rank.",
    given=_best,
    show=i == _centre,
    by=[counts(N=M), against_all(j=i), square(N=0, u=i - _centre)],
)
_new = {"t": x[M + 1], "i": J}
circle_room = lemma(
    "room on the circle",
    "On either side of $x_(M+1)$, the distances to its $m$ nearest neighbours add up to at "
    "least $m^2/(2M)$.",
    given=[closed(1, M, N), inside(x, N), minimises(x, M, x[M + 1])],
    show=room(x, M, M),
    by=[room, distances, place, own_vertex(**_new), against_all(**_new, j=room.witness(x, M, M))],
)
_step = roomy.witness(x, k, N, 0)
roomy_circle = lemma(
    "a run on the circle has room",
    "So every point of a run has room when it arrives.",
    given=[k >= 1, inside(x, N), periodic.run(x, k, N)],
    show=roomy(x, k, N, 0),
    by=[roomy, periodic.run.at(_step), circle_room(M=_step)],
)
_at_zero: dict[str, Term | int] = {"M": N, "t": 0, "i": 0}
well_cut = lemma(
    "the cut",
    "If $0$ is the best place for a next point, it has room. So the deviations $e_l = l - 1/2 - N "
    "y_l$ add up to at most $0$ from the left end, and to $0$ in all.",
    given=[N >= 1, inside(x, N), minimises(x, N, 0)],
    show=all_of(balanced(x, N, 0), total(x, N) == N / 2),
    by=[
        balanced,
        E,
        whole_sum(M=N),
        in_the_interval(M=N),
        own_vertex(**_at_zero),
        against_all(**_at_zero, j=balanced.witness(x, N, 0)),
    ],
)
