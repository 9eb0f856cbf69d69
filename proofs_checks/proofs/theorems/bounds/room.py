"""A greedy point has room: its m nearest neighbours on one side are far from it in total.

This is all that the bounds use of the greedy rule, beyond the place of the point on its grid.
"""

from proofs_checks.proofs.kernel.terms import implies
from proofs_checks.proofs.language import closed, define, for_every, half_open, lemma
from proofs_checks.proofs.theorems.bounds.deviations import E, mu, newest
from proofs_checks.proofs.theorems.bounds.signs import divide, quotient, squared, times
from proofs_checks.proofs.theorems.bounds.sorting import J, place
from proofs_checks.proofs.theorems.bounds.symbols import HALF, kappa
from proofs_checks.proofs.theorems.definitions import star
from proofs_checks.proofs.theorems.existence import Q, f_is_Q
from proofs_checks.proofs.theorems.symbols import M, N, alpha, b, beta, i, j, s, t, u, x
from proofs_checks.proofs.theorems.theorem_2 import (
    below,
    gamma,
    grid_point,
    left_vertex,
    scaled_gamma,
)
from proofs_checks.proofs.theorems.tree_rule import Y, lines, touching

_new = x[M + 1]
# The total distance from the new point to its |j - J| nearest neighbours on one side.
distances = define("distances", "D_#M(#j)", [x, M, j], Y(x, M, j) - Y(x, M, J) - (j - J) * _new)
room = for_every(
    "has_room",
    "x_{#M+1}' has the room of '#alpha' even points'",
    [x, M, alpha],
    j,
    implies(closed(0, j, M), 2 * alpha * distances(x, M, j) >= (j - J) ** 2),
)
slack = define(
    "slack",
    "s_#M(#j)",
    [x, M, N, kappa, j],
    E(x, M, N, J) - E(x, M, N, j) + (j - J) * (mu - HALF) - kappa * (j - J) ** 2 / 2,
)
# N is 1 + kappa times alpha, so kappa measures how long ago the point arrived.
early_by_kappa = [alpha > 0, kappa >= 0, (1 + kappa) * alpha == N]

two_parabolas = lemma(
    "two parabolas",
    "Complete the square at the vertex $s$.",
    given=[
        alpha > 0,
        b == alpha * s + beta / 2,
        2 * u >= (s - t) * (2 * b - alpha * (s + t) - beta),
    ],
    show=2 * alpha * u >= (b - alpha * t - beta / 2) ** 2,
)
# The same total distance, from any point t that has i points below it.
reach = Y(x, M, j) - Y(x, M, i) - (j - i) * t
against_a_vertex = lemma(
    "against a vertex",
    "If $t$ is as good as the vertex $s$ of the $j$-th parabola, its neighbours are far away.",
    given=[
        closed(0, j, M),
        i == below(x, M, t),
        alpha > 0,
        j == alpha * s + beta / 2,
        Q(x, M, alpha, beta, t) <= Q(x, M, alpha, beta, s),
    ],
    show=2 * alpha * reach >= (j - alpha * t - beta / 2) ** 2,
    by=[Q, lines(N=M, t=s), touching(N=M, j=i), two_parabolas(b=j, u=reach)],
)
on_its_grid = lemma(
    "new point on its grid",
    "A greedy point is the grid point of its rank.",
    given=[M >= 0, star.minimises(x, M, _new)],
    show=((M + 1) * _new - HALF == J) & (_new >= 0),
    by=[
        place,
        left_vertex(N=M, t=_new),
        scaled_gamma(N=M, t=_new, j=J),
        star.minimises.at(0),
    ],
)
_rival = gamma(j).substitute({"N": M})
against_the_grid = lemma(
    "against the grid",
    "It is as good as the grid point of any other rank.",
    given=[closed(0, j, M), star.minimises(x, M, _new)],
    show=2 * (M + 1) * distances(x, M, j) >= (j - J) ** 2,
    by=[
        distances,
        place,
        on_its_grid,
        grid_point(N=M),
        scaled_gamma(N=M, t=_rival),
        star.minimises.at(_rival),
        f_is_Q(N=M, t=_new),
        f_is_Q(N=M, t=_rival),
        against_a_vertex(i=J, t=_new, s=_rival, alpha=M + 1, beta=-1),
    ],
)
greedy_room = lemma(
    "a new point has room",
    "On either side of $x_(M+1)$, the distances to its $m$ nearest neighbours add up to at "
    "least $m^2/(2M + 2)$.",
    given=[M >= 0, star.minimises(x, M, _new)],
    show=room(x, M, M + 1),
    by=[room, against_the_grid(j=room.witness(x, M, M + 1))],
)
slack_is_room = lemma(
    "slack from distances",
    "The slack is the total distance, written in deviations, less what room asks of it.",
    show=slack(x, M, N, kappa, j) == N * distances(x, M, j) - (1 + kappa) * (j - J) ** 2 / 2,
    by=[slack, distances, E, newest],
)
has_slack = lemma(
    "slack",
    "So a point with room has no negative slack.",
    given=[*early_by_kappa, room(x, M, alpha), closed(0, j, M)],
    show=slack(x, M, N, kappa, j) >= 0,
    by=[
        room.at(j),
        slack_is_room,
        times(a=1 + kappa, b=2 * alpha * distances(x, M, j) - (j - J) ** 2),
    ],
)
earliness = (N - alpha) / alpha
how_early = lemma(
    "how early",
    "A point that arrives by the time $N$ has some $kappa >= 0$.",
    given=[alpha > 0, alpha <= N, kappa == earliness],
    show=(kappa >= 0) & ((1 + kappa) * alpha == N),
    by=[quotient(a=N - alpha, b=alpha, c=kappa), divide(c=alpha, a=0, b=kappa)],
)
_kappa = earliness.substitute({"alpha": M + 1})
greedy_step = [half_open(0, M, N), star.minimises(x, M, _new)]
neighbours = lemma(
    "means beside a new point",
    "Next to a greedy point, the old deviations have mean at least $mu_M - 1/2$ on the left, "
    "and at most that on the right.",
    given=[*greedy_step, closed(0, j, M)],
    show=E(x, M, N, j) - E(x, M, N, J) <= (j - J) * (mu - HALF),
    by=[
        greedy_room,
        how_early(alpha=M + 1, kappa=_kappa),
        has_slack(alpha=M + 1, kappa=_kappa),
        slack,
        squared(a=j - J),
        times(a=_kappa, b=(j - J) ** 2),
    ],
)
