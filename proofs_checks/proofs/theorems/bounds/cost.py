"""What one new point costs the fit, by summation by parts."""

from proofs_checks.proofs.language import closed, define, lemma
from proofs_checks.proofs.theorems.bounds.allowance import allowance, margin, one_move
from proofs_checks.proofs.theorems.bounds.deviations import e, mu, partial_sums
from proofs_checks.proofs.theorems.bounds.fit import (
    g,
    misfit,
    misfit_right,
    move,
    moved_misfit,
    moves_increase,
    p,
    r,
    residue,
)
from proofs_checks.proofs.theorems.bounds.room import early_by_kappa, has_slack, room, slack
from proofs_checks.proofs.theorems.bounds.signs import times
from proofs_checks.proofs.theorems.bounds.sorting import J, place_range
from proofs_checks.proofs.theorems.bounds.symbols import HALF, kappa
from proofs_checks.proofs.theorems.symbols import M, N, alpha, j, k, l, x

# The allowances of the first j old points. A sum of fewer than one term is 0.
spent = define(
    "spent",
    "U_#M(#j)",
    [x, M, kappa, j],
    allowance(J, kappa) - allowance(J - j, kappa) + allowance(j - J, kappa),
)
_slack, _slack_before = slack(x, M, N, kappa, l), slack(x, M, N, kappa, l - 1)
_gain = _slack - _slack_before
_term = (r - g) ** 2 <= r**2 + 2 * g * _gain + spent(x, M, kappa, l) - spent(x, M, kappa, l - 1)

slack_step = lemma(
    "step of the slack",
    "From one rank to the next, the slack changes by one deviation and one margin.",
    show=_gain == mu - e(x, M, N, l) - HALF - kappa * (l - J - HALF),
    by=[slack, partial_sums],
)
term_left = lemma(
    "one point on the left",
    "On the left, the fit is raised to $mu_M$ where it was lower.",
    given=[closed(1, l, J)],
    show=_term,
    by=[
        spent,
        *(allowance.equation(m=count) for count in (J - (l - 1), l - J, l - 1 - J)),
        move,
        residue,
        slack_step,
        one_move(a=g, b=r, v=mu - p, u=_gain, c=margin(J - (l - 1))),
    ],
)
term_right = lemma(
    "one point on the right",
    "On the right, it is lowered to $mu_M$ where it would be higher.",
    given=[J >= 0, l > J],
    show=_term,
    by=[
        spent,
        *(allowance.equation(m=count) for count in (l - J, J - l, J - (l - 1))),
        move,
        residue,
        slack_step,
        one_move(a=-g, b=-r, v=p + 1 - mu, u=-_gain, c=margin(l - J)),
    ],
)
_step = [closed(0, k, M), N >= 0, *early_by_kappa, room(x, M, alpha)]
_move_before = move(x, M, N, k, l - 1)
no_slack = lemma(
    "no slack at the new point",
    "At the new point itself the slack is $0$.",
    show=slack(x, M, N, kappa, J) == 0,
    by=[slack],
)
by_parts = lemma(
    "a larger move",
    "Wherever there is slack, the next move is at least as large.",
    given=[*_step, closed(1, l, M)],
    show=_move_before * _slack_before <= g * _slack_before,
    by=[no_slack, moves_increase, has_slack(j=l - 1), times(a=g - _move_before, b=_slack_before)],
)
nothing_spent = lemma(
    "nothing spent",
    "The allowances start from $0$, and end with one for each side.",
    given=[M >= 0],
    show=(spent(x, M, kappa, 0) == 0)
    & (spent(x, M, kappa, M) == allowance(J, kappa) + allowance(M - J, kappa)),
    by=[spent, place_range, allowance.equation(m=0 - J), allowance.equation(m=J - M)],
)
abel = lemma(
    "summation by parts",
    "So in the sum over the first $l$ points, all shares of the slack but the last can go.",
    given=[*_step, closed(0, l, M)],
    show=moved_misfit(x, l, M, N, k)
    <= misfit(x, l, M, N, k) + spent(x, M, kappa, l) + 2 * g * _slack,
    by=[
        moved_misfit,
        misfit,
        move.equation(l=0),
        nothing_spent,
        place_range,
        term_left,
        term_right,
        by_parts,
    ],
    induction=l,
)
_last_move, _last_slack = move(x, M, N, k, M), slack(x, M, N, kappa, M)
last_share = lemma(
    "the last share",
    "The last point moves down, or has no slack, so its share can go too.",
    given=_step,
    show=_last_move * _last_slack <= 0,
    by=[move, place_range, no_slack, has_slack(j=M), times(a=-_last_move, b=_last_slack)],
)
cost = lemma(
    "cost of a new point",
    "Keep a decreasing fit $p$ to the deviations, with the misfit $R$, the sum of the $(e - "
    "p)^2$. A new point with room adds to $R$ at most one allowance $A$ for each side.",
    given=_step,
    show=misfit(x, M + 1, M + 1, N, k)
    <= misfit(x, M, M, N, k) + allowance(J, kappa) + allowance(M - J, kappa),
    by=[place_range, misfit_right(j=M), abel(l=M), nothing_spent, last_share],
)
