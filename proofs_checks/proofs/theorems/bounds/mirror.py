"""The mirror image 1 - x of a run is a run. So a bound on one side is a bound on the other."""

from proofs_checks.proofs.kernel.terms import all_of
from proofs_checks.proofs.language import closed, half_open, lemma
from proofs_checks.proofs.theorems.bounds.deviations import E
from proofs_checks.proofs.theorems.bounds.images import image
from proofs_checks.proofs.theorems.bounds.room import on_its_grid
from proofs_checks.proofs.theorems.bounds.runs import any_run
from proofs_checks.proofs.theorems.bounds.sorting import place_range, whole_sum
from proofs_checks.proofs.theorems.definitions import f, inside, maxima, star, total
from proofs_checks.proofs.theorems.existence import f_avoids_one
from proofs_checks.proofs.theorems.symbols import M, N, j, k, t, x
from proofs_checks.proofs.theorems.theorem_2 import below, gamma
from proofs_checks.proofs.theorems.tree_rule import Y

mirrored, mirrored_term = image("mirrored", "'mirror'_#N(#x)", [], lambda point: 1 - point)
minimises = star.minimises

mirrored_maxima = lemma(
    "mirrored maxima",
    "The mirror turns a maximum into a minimum, which is the sum less the maximum.",
    given=[closed(0, M, N)],
    show=maxima(mirrored, M, 1 - t) == maxima(x, M, t) + M * (1 - t) - total(x, M),
    by=[maxima, total, mirrored_term(n=M)],
    induction=M,
)
mirrored_objective = lemma(
    "mirrored objective",
    "So the objective is mirrored too, up to a constant.",
    given=[closed(0, M, N)],
    show=f(mirrored, M, 1 - t) == f(x, M, t) + 2 * total(x, M) - M,
    by=[f, mirrored_maxima],
)
closed_interval = lemma(
    "minimiser on the closed interval",
    "A greedy point is not $0$, and is as good as any point of $[0,1]$.",
    given=[M >= 0, minimises(x, M, x[M + 1]), closed(0, t, 1)],
    show=all_of(x[M + 1] > 0, x[M + 1] < 1, f(x, M, x[M + 1]) <= f(x, M, t)),
    by=[
        on_its_grid,
        place_range,
        minimises.at(t),
        f_avoids_one(N=M),
        minimises.at(gamma(below(x, N, 1)).substitute({"N": M})),
    ],
)
_rival = 1 - minimises.witness(mirrored, M, mirrored[M + 1])
mirrored_step = lemma(
    "mirrored step",
    "So the mirror image of a greedy point is greedy.",
    given=[half_open(0, M, N), minimises(x, M, x[M + 1])],
    show=minimises(mirrored, M, mirrored[M + 1]),
    by=[
        minimises.equation(x=mirrored, N=M, t=mirrored[M + 1]),
        mirrored_term(n=M + 1),
        closed_interval(t=0),
        closed_interval(t=_rival),
        mirrored_objective(t=_rival),
        mirrored_objective(t=x[M + 1]),
    ],
)
_start, _step = inside.witness(mirrored, k), star.run.witness(mirrored, k, N)
mirrored_run = lemma(
    "mirrored run",
    "The mirror image $1 - x$ of a run is a run, perhaps with another tie rule.",
    given=any_run,
    show=inside(mirrored, k) & star.run(mirrored, k, N),
    by=[
        inside.equation(x=mirrored, N=k),
        inside.instance(N=k, n=_start),
        mirrored_term(n=_start),
        star.run.equation(x=mirrored),
        star.run.instance(n=_step),
        mirrored_step(M=_step),
    ],
)
mirrored_order = lemma(
    "mirrored order",
    "The smallest points of the image come from the largest points.",
    given=[closed(0, j, M), M <= N],
    show=Y(mirrored, M, j) == j - total(x, M) + Y(x, M, M - j),
    by=[Y, total, whole_sum, whole_sum(M=M - 1), mirrored_term(n=M)],
    induction=M,
    cases=[{"M": M - 1}, {"M": M - 1, "j": j - 1}],
)
mirrored_sums = lemma(
    "mirrored deviations",
    "So the deviations of the image are those of the run, backwards and negated.",
    given=[closed(0, j, N)],
    show=E(mirrored, N, N, j) == E(x, N, N, N - j) - E(x, N, N, N),
    by=[E, mirrored_order(M=N), whole_sum(M=N)],
)
