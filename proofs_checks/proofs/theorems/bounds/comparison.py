"""Deviations whose ends are small are not much larger than their misfit to a decreasing fit."""

from proofs_checks.proofs.kernel.terms import implies
from proofs_checks.proofs.language import closed, define, lemma
from proofs_checks.proofs.theorems.bounds.allowance import positive_part
from proofs_checks.proofs.theorems.bounds.deviations import E, e, empty_sum, partial_sums
from proofs_checks.proofs.theorems.bounds.ends import balanced
from proofs_checks.proofs.theorems.bounds.energy import energy
from proofs_checks.proofs.theorems.bounds.fit import decreasing, fit, misfit, residue
from proofs_checks.proofs.theorems.bounds.signs import squared, times
from proofs_checks.proofs.theorems.symbols import N, a, b, c, j, k, s, t, u, x

# What the first j deviations, and the others, have to spare.
_head = j * c - E(x, N, N, j)
_tail = E(x, N, N, N) - E(x, N, N, j) + (N - j) * c
# The account of a summation by parts: a positive level a weighs the one, a negative the other.
weighed = define("weighed", "W(#a;#s,#t)", [a, s, t], positive_part(-a) * t - positive_part(a) * s)

lower_level = lemma(
    "a lower level",
    "If the two ends have $s$ and $t$ to spare, the account $W$ decreases with the level.",
    given=[a <= b, s >= 0, t >= 0],
    show=weighed(b, s, t) <= weighed(a, s, t),
    by=[
        weighed,
        times(a=positive_part(b) - positive_part(a), b=s),
        times(a=positive_part(-a) - positive_part(-b), b=t),
    ],
)
one_square = lemma(
    "one square",
    "A deviation $u$ with fit $b$ draws on the left end if $b > 0$, and on the right end if not.",
    show=u**2 + 2 * weighed(b, s - c + u, t + c + u) <= (u - b) ** 2 + c**2 + 2 * weighed(b, s, t),
    by=[weighed, squared(a=b - c), squared(a=b + c)],
)
_p = fit(x, N, N, k, j)
_ends = [closed(0, k, N), balanced(x, N, c)]
_before = [spare.substitute({"j": j - 1}) for spare in (_head, _tail)]
_so_far = misfit(x, j, N, N, k) + j * c**2
square_step = lemma(
    "one more rank",
    "So one more rank adds at most its misfit, $c^2$ and the change in the account.",
    show=e(x, N, N, j) ** 2 + 2 * weighed(_p, *_before)
    <= residue(x, N, N, k, j) ** 2 + c**2 + 2 * weighed(_p, _head, _tail),
    by=[
        residue,
        partial_sums(M=N, l=j),
        one_square(u=e(x, N, N, j), b=_p, s=_head, t=_tail),
    ],
)
no_ranks = lemma(
    "the two extremes",
    "Before the first rank $W$ is not negative, and after the last it is not positive.",
    given=[u >= 0],
    show=(weighed(a, 0, u) >= 0) & (weighed(a, u, 0) <= 0),
    by=[weighed, times(a=positive_part(a), b=u), times(a=positive_part(-a), b=u)],
)
running = lemma(
    "summation by parts, from both ends",
    "As the fit decreases, these bounds add up, at every level $a$ that is not above the fit.",
    given=[*_ends, closed(0, j, N), implies(j >= 1, a <= _p)],
    show=energy(x, j, N, N) <= _so_far + 2 * weighed(a, _head, _tail),
    by=[
        energy,
        misfit,
        balanced.at(j),
        empty_sum(M=N),
        no_ranks(u=_tail),
        decreasing(M=N, l=j - 1),
        square_step,
        lower_level(b=_p, s=_head, t=_tail),
    ],
    induction=j,
    cases=[{"j": j - 1, "a": _p}],
)
_lowest = fit(x, N, N, k, N)
comparison = lemma(
    "deviations and misfit",
    "If the ends are within $c$, the squared deviations exceed the misfit by at most $c^2$ each: "
    "a decreasing fit explains little of them.",
    given=_ends,
    show=energy(x, N, N, N) <= misfit(x, N, N, N, k) + N * c**2,
    by=[
        running(j=N, a=_lowest),
        balanced.at(N),
        no_ranks(a=_lowest, u=_head.substitute({"j": N})),
    ],
)
