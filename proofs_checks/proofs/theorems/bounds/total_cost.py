"""A point costs less the earlier it arrives, and the costs add up to a harmonic sum.

The point after the first n has the room of n + i even points: i = 1 on the line, and i = 0 on
the circle, where the two outer gaps are one.
"""

from proofs_checks.proofs.kernel.terms import implies
from proofs_checks.proofs.language import closed, for_every, half_open, lemma
from proofs_checks.proofs.theorems.bounds.allowance import allowance, small_allowance
from proofs_checks.proofs.theorems.bounds.cost import cost
from proofs_checks.proofs.theorems.bounds.definitions import harmonic as H
from proofs_checks.proofs.theorems.bounds.fit import misfit, start_misfit
from proofs_checks.proofs.theorems.bounds.harmonic import harmonic_step
from proofs_checks.proofs.theorems.bounds.room import earliness, how_early, room
from proofs_checks.proofs.theorems.bounds.signs import times
from proofs_checks.proofs.theorems.bounds.sorting import J, place_range
from proofs_checks.proofs.theorems.bounds.symbols import kappa
from proofs_checks.proofs.theorems.symbols import M, N, alpha, b, i, k, m, n, u, v, x

roomy = for_every("roomy", "", [x, k, N, i], n, implies(half_open(k, n, N), room(x, n, n + i)))
_misfit = misfit(x, M, M, N, k)

by_age = lemma(
    "cost by age",
    "With $v = 1/(b - alpha)$, the quotient $1/kappa$ is $bv - 1$.",
    given=[alpha > 0, v > 0, b == (1 + kappa) * alpha, (b - alpha) * v == 1, kappa * u <= 1],
    show=u <= b * v - 1,
    by=[times(a=alpha, b=v), times(a=alpha * v, b=1 - kappa * u)],
)
_kappa = earliness.substitute({"alpha": m})
_allowed = allowance(J, _kappa) + allowance(M - J, _kappa)
_reciprocal = H(N - m) - H(N - m - 1)
early_cost = lemma(
    "cost of an early point",
    "A point with the room of $m < N$ even points costs at most $m/(12(N - m))$.",
    given=[closed(0, k, M), half_open(1, m, N), room(x, M, m)],
    show=12 * (misfit(x, M + 1, M + 1, N, k) - _misfit) <= N * _reciprocal - 1,
    by=[
        place_range,
        how_early(alpha=m, kappa=_kappa),
        cost(alpha=m, kappa=_kappa),
        small_allowance(kappa=_kappa, m=J),
        small_allowance(kappa=_kappa, m=M - J),
        harmonic_step(n=N - m),
        by_age(alpha=m, kappa=_kappa, b=N, u=12 * _allowed, v=_reciprocal),
    ],
)
total_cost = lemma(
    "the costs add up",
    "The misfit starts at $(k^3 - k)/12$, and the costs of the later points add up to a harmonic "
    "sum.",
    given=[closed(0, k, M), i >= 0, k + i >= 1, M + i <= N, roomy(x, k, N, i)],
    show=12 * _misfit <= k**3 - M + N * (H(N - k - i) - H(N - M - i)),
    by=[start_misfit(j=k), roomy.at(M - 1), early_cost(M=M - 1, m=M - 1 + i)],
    induction=M,
)
