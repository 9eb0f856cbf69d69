"""The four L2 discrepancies as one formula.

Each has a factor k(x, y) in each coordinate. With h(x) the mean of k(x, .) and v the mean of h,

    L2^2 = N^2 prod v  -  2N sum_n prod h(x_n)  +  sum_{n,m} prod k(x_n, x_m).
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import prod

from gmpy2 import mpq

from exactseq.base.rationals import HALF, ONE, ZERO, Point


@dataclass(frozen=True)
class Factor:
    """One coordinate's factor. For star and weighted, k = alpha + beta (1 - max(x, y))."""

    kind: str
    alpha: mpq = ZERO
    beta: mpq = ONE

    def k(self, x: mpq, y: mpq) -> mpq:
        if self.kind == "periodic":
            return HALF - abs(x - y) + (x - y) ** 2
        if self.kind == "extreme":
            return min(x, y) - x * y
        return self.alpha + self.beta * (1 - max(x, y))

    def h(self, x: mpq) -> mpq:
        if self.kind == "periodic":
            return self.v
        if self.kind == "extreme":
            return x * (1 - x) / 2
        return self.alpha + self.beta * (1 - x * x) / 2

    @property
    def v(self) -> mpq:
        return mpq(1, 12) if self.kind == "extreme" else self.alpha + self.beta / 3

    @property
    def diagonal(self) -> mpq:
        """The mean of k(y, y)."""
        return mpq(1, 6) if self.kind == "extreme" else self.alpha + self.beta / 2

    @property
    def bend(self) -> mpq:
        """-h'', which is constant."""
        return ZERO if self.kind == "periodic" else self.beta


def factors_of(kind: str, dim: int, weights: Point = ()) -> tuple[Factor, ...]:
    if kind == "weighted":
        return tuple(Factor(kind, ONE, gamma) for gamma in weights)
    return (Factor(kind),) * dim


def product(values: Iterable[mpq]) -> mpq:
    """The product, taken in groups so that long numbers meet only near the end."""
    level = list(values)
    while len(level) > 16:
        level = [prod(level[i : i + 16], start=ONE) for i in range(0, len(level), 16)]
    return prod(level, start=ONE)


def volume(factors: Iterable[Factor]) -> mpq:
    return product(factor.v for factor in factors)


def mean_product(factors: Iterable[Factor], x: Point) -> mpq:
    return product(map(Factor.h, factors, x))


def mean_increase(factors: tuple[Factor, ...]) -> mpq:
    """The paper's c_d: what a uniformly random point adds to L2^2, on average."""
    return product(factor.diagonal for factor in factors) - volume(factors)
