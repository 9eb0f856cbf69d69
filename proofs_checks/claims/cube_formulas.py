"""The paper's formulas in the cube, written out again so that no check leans on the engine."""

import itertools
from collections.abc import Iterator, Sequence
from math import prod

from gmpy2 import mpq

from exactseq.base.rationals import HALF, ONE, ZERO, Point
from exactseq.sequences.objectives import in_the_cube


def c_d(kind: str, d: int, gamma: Point = ()) -> mpq:
    """The constant of Theorem 1, or of Theorem 5."""
    if kind == "weighted":
        return prod(1 + g / 2 for g in gamma) - prod(1 + g / 3 for g in gamma)
    if kind == "extreme":
        return mpq(1, 6**d) - mpq(1, 12**d)
    return mpq(1, 2**d) - mpq(1, 3**d)


def increase(kind: str, x: Sequence[Point], y: Point, gamma: Point = ()) -> mpq:
    """What y adds to the squared discrepancy of the points x: the recursion after Warnock."""
    singles = sum(_single(kind, p, gamma) for p in x)
    return _rest(kind, len(x), len(y), gamma, singles) + _part(kind, x, y, gamma)


def squares(kind: str, x: Sequence[Point], gamma: Point = ()) -> Iterator[mpq]:
    """L2^2 of each prefix."""
    square = singles = ZERO
    for N, y in enumerate(x):
        square += _rest(kind, N, len(y), gamma, singles) + _part(kind, x[:N], y, gamma)
        singles += _single(kind, y, gamma)
        yield square


def _part(kind: str, x: Sequence[Point], y: Point, gamma: Point) -> mpq:
    return (2 if kind == "periodic" else 1) * in_the_cube(kind, x, y, gamma)


def _rest(kind: str, N: int, d: int, gamma: Point, singles: mpq) -> mpq:
    """The part of the increase that does not depend on the new point."""
    if kind == "periodic":
        return HALF**d - mpq(2 * N + 1, 3**d)
    if kind == "weighted":
        return (2 * N + 1) * prod(1 + g / 3 for g in gamma) - 2 * singles
    return mpq(2 * N + 1, (12 if kind == "extreme" else 3) ** d) - 2 * singles


def _single(kind: str, x: Point, gamma: Point) -> mpq:
    if kind == "weighted":
        return prod(1 + g / 2 * (1 - t * t) for g, t in zip(gamma, x, strict=True))
    return prod((t * (1 - t) if kind == "extreme" else 1 - t * t) / 2 for t in x)


def mean_increase(kind: str, x: Sequence[Point], gamma: Point = ()) -> mpq:
    """The integral of `increase` over y, by Simpson's rule, which is exact between the points."""
    rules = []
    for column in zip(*x, strict=True):
        rule = dict.fromkeys(sorted({ZERO, ONE, *column}), ZERO)
        for a, b in itertools.pairwise(list(rule)):
            rule[a] += (b - a) / 6
            rule[b] += (b - a) / 6
            rule[(a + b) / 2] = 2 * (b - a) / 3
        rules.append(rule)
    return sum(
        prod(map(dict.__getitem__, rules, y)) * increase(kind, x, y, gamma)
        for y in itertools.product(*rules)
    )


def weighted_warnock(x: Sequence[Point], gamma: Point) -> mpq:
    """The right side of the weighted formula, as printed."""
    N, J = len(x), range(len(gamma))
    return (
        N * N * prod(1 + g / 3 for g in gamma)
        - 2 * N * sum(_single("weighted", p, gamma) for p in x)
        + sum(prod(1 + gamma[j] * (1 - max(p[j], q[j])) for j in J) for p in x for q in x)
    )


def below_exp(value: mpq, s: mpq, terms: int) -> bool:
    """True if one of the first partial sums of the series for e^s, s > 0, shows value < e^s."""
    total = term = ONE
    for k in range(1, terms + 1):
        term *= s / k
        total += term
        if value <= total:
            return True
    return False
