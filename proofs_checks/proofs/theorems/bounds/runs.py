"""The hypotheses of the bounds: a run from any start set, and the paper's own sequence."""

from proofs_checks.proofs.language import closed, lemma
from proofs_checks.proofs.theorems.bounds.signs import squared
from proofs_checks.proofs.theorems.bounds.symbols import HALF
from proofs_checks.proofs.theorems.definitions import f, inside, maxima, star
from proofs_checks.proofs.theorems.symbols import N, k, t, x
from proofs_checks.proofs.theorems.theorem_2 import least_is_greedy, papers_run

any_run = [closed(0, k, N), inside(x, k), star.run(x, k, N)]

first_step = lemma(
    "first step",
    "With no points the objective is $t^2 - t$, which is least at $1/2$.",
    given=[t == HALF],
    show=star.minimises(x, 0, t),
    by=[star.minimises, f, maxima, squared(a=star.minimises.witness(x, 0, t) - HALF)],
)
no_start = lemma(
    "no start set",
    "So the paper's sequence is a run from no points at all.",
    given=papers_run,
    show=inside(x, 0) & star.run(x, 0, N),
    by=[
        inside,
        star.run,
        least_is_greedy(k=1),
        star.run.instance(k=1, n=star.run.witness(x, 0, N)),
        first_step(t=x[1]),
    ],
)
