"""Algorithm 2 from any k start points has extreme L2^2 <= H_(N-k)/12 + k^3/(12N)."""

from proofs_checks.proofs.kernel.terms import Term
from proofs_checks.proofs.language import Theorem, closed, lemma
from proofs_checks.proofs.theorems.bounds.circle_room import circle_room, roomy_circle, well_cut
from proofs_checks.proofs.theorems.bounds.comparison import comparison
from proofs_checks.proofs.theorems.bounds.cost import cost
from proofs_checks.proofs.theorems.bounds.definitions import extreme_l2, periodic_l2
from proofs_checks.proofs.theorems.bounds.definitions import harmonic as H
from proofs_checks.proofs.theorems.bounds.energy import sorted_warnock
from proofs_checks.proofs.theorems.bounds.harmonic import harmonic_start
from proofs_checks.proofs.theorems.bounds.rotation import (
    turn,
    turned,
    turned_minimiser,
    turned_pairs,
    turned_run,
)
from proofs_checks.proofs.theorems.bounds.signs import divide, quotient
from proofs_checks.proofs.theorems.bounds.symbols import theta
from proofs_checks.proofs.theorems.bounds.three_kinds import (
    extreme_and_star,
    same_runs,
    twice_extreme,
)
from proofs_checks.proofs.theorems.bounds.total_cost import total_cost
from proofs_checks.proofs.theorems.definitions import extreme, inside, periodic, total
from proofs_checks.proofs.theorems.existence import EXISTENCE, best
from proofs_checks.proofs.theorems.symbols import N, a, b, k, u, x

_bound = H(N - k) / 12 + k**3 / (12 * N)
_run = [closed(1, k, N), inside(x, N), periodic.run(x, k, N)]


def _both(bound: Term) -> Term:
    return (extreme_l2(x, N) <= bound) & (periodic_l2(x, N) == 2 * extreme_l2(x, N))


per_point = lemma(
    "divide by N",
    "Divide by $12N$.",
    given=[N >= 1, 12 * N * u <= N * a + b],
    show=u <= a / 12 + b / (12 * N),
    by=[quotient(a=b, b=12 * N, c=b / (12 * N)), divide(c=N, a=u, b=a / 12 + b / (12 * N))],
)
after_the_cut = lemma(
    "the bound after the cut",
    "With that cut, a decreasing fit explains nothing, and the misfit is all there is.",
    given=[*_run, periodic.minimises(x, N, 0)],
    show=extreme_l2(x, N) <= _bound,
    by=[
        well_cut,
        extreme_and_star,
        sorted_warnock,
        comparison(c=0),
        roomy_circle,
        total_cost(M=N, i=0),
        harmonic_start,
        per_point(u=extreme_l2(x, N), a=H(N - k), b=k**3),
    ],
)
any_cut = lemma(
    "turn to the cut",
    "Any run can be turned so that the best place $theta$ for a next point comes to $0$.",
    given=[*_run, periodic.minimises(x, N, theta)],
    show=extreme_l2(x, N) <= _bound,
    by=[
        periodic.minimises.at(0),
        turned_run,
        turned_minimiser(M=N, t=theta),
        turn,
        after_the_cut(x=turned),
        turned_pairs(M=N),
        twice_extreme,
        twice_extreme(x=turned),
        periodic_l2,
    ],
)
_point = inside.witness(x, N)
stays_inside = lemma(
    "a run stays inside",
    "The start points lie in $[0,1]$, and so do the chosen ones.",
    given=[inside(x, k), periodic.run(x, k, N)],
    show=inside(x, N),
    by=[
        inside.equation,
        inside.instance(N=k, n=_point),
        periodic.run.at(_point - 1),
        periodic.minimises.at(0),
    ],
)
_has_a_minimiser, _next = EXISTENCE.statements[2], best(x, N, N, N - 2 * total(x, N))
for_h = lemma(
    "circle bound for h",
    "After any $k$ start points, and with any tie rule, the periodic rule keeps the squared "
    "extreme discrepancy within $H_(N-k)/12 + k^3/(12N)$.",
    given=[closed(1, k, N), inside(x, k), periodic.run(x, k, N)],
    show=_both(_bound),
    by=[stays_inside, _has_a_minimiser, periodic.least.at(0), any_cut(theta=_next), twice_extreme],
)
for_g = lemma(
    "circle bound for g",
    "The extreme rule has the same runs, and so the same bound.",
    given=[closed(1, k, N), inside(x, k), extreme.run(x, k, N)],
    show=_both(_bound),
    by=[same_runs, for_h],
)
theorem = lemma(
    "circle bound",
    "For the paper's one start point, the two terms of the bound make up $H_N/12$.",
    given=[N >= 1, x[1] == 0, extreme.least_run(x, 1, N)],
    show=_both(H(N) / 12),
    by=[
        inside.equation(N=1),
        extreme.run.equation(k=1),
        extreme.least_run.at(extreme.run.witness(x, 1, N)),
        extreme.least.at(0),
        for_g(k=1),
        H.equation,
    ],
)
CIRCLE_BOUND = Theorem(
    "The extreme and periodic rules have a harmonic bound from any start",
    "Join $0$ to $1$. Turning the circle changes neither the rule nor the discrepancy, so cut it "
    "where the next greedy point would go. That point would have room, so the deviations add up "
    "to at most $0$ from the left end, and a decreasing sequence explains none of them. What is "
    "left is the misfit, which the start set begins and each greedy point raises by at most "
    "$M/(12(N - M))$, as on the line.",
    (for_h, for_g, theorem),
    main=(circle_room, cost, total_cost, well_cut, comparison, turned_run),
)
