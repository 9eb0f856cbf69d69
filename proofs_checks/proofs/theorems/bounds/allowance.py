"""The allowance A(m): the most that m neighbours on one side of a new point can cost the fit."""

from proofs_checks.proofs.kernel.terms import Term
from proofs_checks.proofs.language import lemma, maximum, ratio, summation
from proofs_checks.proofs.theorems.bounds.signs import squared, times
from proofs_checks.proofs.theorems.bounds.symbols import HALF, called, kappa
from proofs_checks.proofs.theorems.symbols import a, b, c, i, m, u, v


def positive_part(value: Term) -> Term:
    return maximum(value, 0)


def margin(distance: Term) -> Term:
    return HALF - kappa * (distance - HALF)


allowance = called(
    "A_#kappa(#m)", summation("allowance", [m, kappa], i, positive_part(margin(i)) ** 2)
)

best_move = lemma(
    "best move",
    "For $a >= 0$, the parabola $2ac - a^2$ is highest at the positive part of $c$.",
    given=[a >= 0],
    show=2 * a * c - a**2 <= positive_part(c) ** 2,
    by=[squared(a=a - c), squared, times(b=-c)],
)
one_move = lemma(
    "one move",
    "A move costs its share of the slack, and at most the square of the margin $c$ besides.",
    given=[a == positive_part(v), b == v - u - c],
    show=(b - a) ** 2 <= b**2 + 2 * a * u + positive_part(c) ** 2,
    by=[best_move],
)
_cube = positive_part(u + a) ** 3 - positive_part(u - a) ** 3
midpoint = lemma(
    "midpoint rule",
    "The midpoint rule underestimates the integral of a convex function.",
    given=[a >= 0],
    show=6 * a * positive_part(u) ** 2 <= _cube,
    by=[
        squared,
        times(b=a**2),
        squared(a=u),
        times(a=u, b=u**2),
        times(b=u),
        times(a=a * u, b=a - u),
        squared(a=u + a),
        times(a=u + a, b=(u + a) ** 2),
    ],
)
_rest = positive_part(HALF - kappa * m)
telescope = lemma(
    "telescoping cubes",
    "So the allowance is at most an integral.",
    given=[kappa >= 0, m >= 0],
    show=3 * kappa * allowance(m, kappa) <= ratio(1, 8) - _rest**3,
    by=[allowance, midpoint(a=kappa / 2, u=margin(m))],
    induction=m,
)
small_allowance = lemma(
    "allowance of an early point",
    "However many the neighbours are, it is at most $1/(24 kappa)$.",
    given=[kappa >= 0, m >= 0],
    show=24 * kappa * allowance(m, kappa) <= 1,
    by=[telescope, squared(a=_rest), times(a=_rest, b=_rest**2)],
)
last_allowance = lemma(
    "allowance of the last point",
    "For the last point $kappa = 0$, and each neighbour is allowed $1/4$.",
    given=[m >= 0],
    show=allowance(m, 0) == m / 4,
    by=[allowance],
    induction=m,
)
