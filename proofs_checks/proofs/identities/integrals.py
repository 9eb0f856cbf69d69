"""Warnock's factors are the integrals that the definitions of the discrepancies give."""

from collections.abc import Callable, Iterator

from proofs_checks.proofs.identities.reduction import Calculation, Identity, integral
from proofs_checks.proofs.kernel.terms import Term, if_else
from proofs_checks.proofs.language import half_open, indicator
from proofs_checks.proofs.theorems.symbols import a, b, i, s, t
from proofs_checks.proofs.theorems.warnock import (
    EXTREME,
    PERIODIC,
    STAR,
    WEIGHTED,
    edge,
    factor,
    mu,
    weight,
)


def _integrals(
    kind: Term, over_sets: Callable[[Term], Term], holds: Callable[[Term], Term], length: Term
) -> Iterator[Identity]:
    """`holds(a)` is 1 if the test interval holds a; `over_sets` integrates over all of them."""
    yield Identity(
        f"{kind.name}: two points",
        "The factor is the measure of the test intervals that hold both points.",
        over_sets(holds(a) * holds(b)) == factor(i, kind, a, b),
        (a, b),
    )
    yield Identity(
        f"{kind.name}: one point",
        "The cross term weighs the intervals that hold one point by their length.",
        over_sets(holds(a) * length) == edge(i, kind, a),
        (a,),
    )
    yield Identity(
        f"{kind.name}: no point",
        "The constant term is the integral of the squared length.",
        over_sets(length**2) == mu(i, kind),
    )


def _anchored(p: Term) -> Term:
    return indicator(p < t)


def _free(p: Term) -> Term:
    return indicator(half_open(s, p, t))


def _wrapping(p: Term) -> Term:
    return if_else(s <= t, _free(p), indicator((p < t) | (p >= s)))


# The id is older than the word "factor", and scripts may name it.
KERNEL_INTEGRALS = Calculation(
    "Warnock's factors are the integrals of the definitions",
    "Square the local discrepancy and integrate term by term. Each term is a product over the "
    "coordinates of one of three integrals over test intervals: with two points, with one, or "
    "with none. Product weights sum over all sets of coordinates, which turns each factor $I$ "
    "into $1 + gamma_i I$. So every Warnock formula gives the square of the discrepancy, the "
    "weighted one too, where the paper prints it without the square.",
    (
        *_integrals(STAR, lambda body: integral(body, t), _anchored, t),
        *_integrals(EXTREME, lambda body: integral(integral(body, s, 0, t), t), _free, t - s),
        *_integrals(
            PERIODIC,
            lambda body: integral(integral(body, s), t),
            _wrapping,
            if_else(s <= t, t - s, 1 - s + t),
        ),
        *_integrals(WEIGHTED, lambda body: 1 + weight(i) * integral(body, t), _anchored, t),
    ),
)
