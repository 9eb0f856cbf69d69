"""A decreasing sequence p that follows the deviations, and how a new point moves it."""

from proofs_checks.proofs.kernel.terms import REAL, Function, Term, if_else
from proofs_checks.proofs.language import (
    closed,
    define,
    half_open,
    lemma,
    maximum,
    minimum,
    recursive,
    summation,
)
from proofs_checks.proofs.theorems.bounds.deviations import arrives, e, mu, rises, stays
from proofs_checks.proofs.theorems.bounds.signs import times
from proofs_checks.proofs.theorems.bounds.sorting import J, in_order, ordered, place_range
from proofs_checks.proofs.theorems.bounds.symbols import called
from proofs_checks.proofs.theorems.symbols import M, N, j, k, l, x


def _fit(p: Function) -> Term:
    """It passes through the newest deviation, and elsewhere moves as little as order allows."""
    rank, level = (term.substitute({"M": M - 1}) for term in (J, mu))
    left = maximum(p(x, M - 1, N, k, l), level)
    right = minimum(p(x, M - 1, N, k, l - 1) + 1, level)
    later = if_else(l <= rank, left, if_else(l == rank + 1, level, right))
    return if_else((k >= M) | (M <= 0), k / 2 - N * ordered(x, M, l), later)


fit = recursive("fit", "p_{#M,#l}", [x, M, N, k, l], REAL, _fit)
p = fit(x, M, N, k, l)
residue = define("residue", "r_{#M,#l}", [x, M, N, k, l], e(x, M, N, l) - p)
r = residue(x, M, N, k, l)
misfit = called("R_#M(#j)", summation("misfit", [x, j, M, N, k], l, r**2))

# How far the fit at the l-th old point moves, beyond what the deviation there does.
move = define(
    "move",
    "delta_{#M,#l}",
    [x, M, N, k, l],
    if_else(l <= 0, 0, if_else(l <= J, maximum(mu - p, 0), -maximum(p + 1 - mu, 0))),
)
g = move(x, M, N, k, l)
moved_misfit = summation("moved_misfit", [x, j, M, N, k], l, (r - g) ** 2)

decreasing = lemma(
    "the fit decreases",
    "The fit starts out decreasing, and each new point leaves it so.",
    given=[closed(0, k, M), N >= 0, half_open(1, l, M)],
    show=fit(x, M, N, k, l + 1) <= p,
    by=[
        fit,
        place_range(M=M - 1),
        in_order,
        times(a=N, b=ordered(x, M, l + 1) - ordered(x, M, l)),
    ],
    induction=M,
    cases=[{"M": M - 1}, {"M": M - 1, "l": l - 1}],
)
moves_increase = lemma(
    "the moves increase",
    "So the moves increase with the rank, on each side of the new point.",
    given=[closed(0, k, M), N >= 0, closed(1, l, M), l != J + 1],
    show=move(x, M, N, k, l - 1) <= g,
    by=[move, place_range, decreasing(l=l - 1)],
)
start_misfit = lemma(
    "misfit of the start set",
    "On the start set the residues are $l - (k + 1)/2$, wherever the points lie.",
    given=[j >= 0],
    show=12 * misfit(x, j, k, N, k) == j * (4 * j**2 - 6 * j * k + 3 * k**2 - 1),
    by=[misfit, residue, e, fit],
    induction=j,
)
_after = closed(0, k, M)
residue_left = lemma(
    "residues on the left",
    "On the left of the new point, a residue changes only by the move.",
    given=[_after, closed(1, l, J)],
    show=residue(x, M + 1, N, k, l) == r - g,
    by=[residue, move, fit.equation(M=M + 1), stays],
)
residue_new = lemma(
    "residue at the new point",
    "At the new point the fit is exact.",
    given=[_after],
    show=residue(x, M + 1, N, k, J + 1) == 0,
    by=[residue, fit, arrives],
)
residue_right = lemma(
    "residues on the right",
    "On its right both sequences rise by $1$, so again only the move counts.",
    given=[_after, closed(J + 1, l, M)],
    show=residue(x, M + 1, N, k, l + 1) == r - g,
    by=[residue, move, fit.equation(M=M + 1, l=l + 1), place_range, rises],
)
misfit_left = lemma(
    "misfit on the left",
    "Add up the squares, as far as the new point.",
    given=[_after, closed(0, j, J)],
    show=misfit(x, j, M + 1, N, k) == moved_misfit(x, j, M, N, k),
    by=[misfit, moved_misfit, residue_left(l=j)],
    induction=j,
)
misfit_right = lemma(
    "misfit on the right",
    "Go on past it: the new misfit is a sum over the old points alone.",
    given=[_after, closed(J, j, M)],
    show=misfit(x, j + 1, M + 1, N, k) == moved_misfit(x, j, M, N, k),
    by=[misfit, moved_misfit, place_range, misfit_left, residue_new, residue_right(l=j)],
    induction=j,
)
