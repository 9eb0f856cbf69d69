"""The four L2 discrepancies as one formula.

Each has a kernel k(x, y) in each coordinate. With h(x) the mean of k(x, .) and v the mean of h,

    L2^2 = N^2 prod v  -  2N sum_n prod h(x_n)  +  sum_{n,m} prod k(x_n, x_m).
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import prod

from gmpy2 import mpq

from exactseq.rationals import HALF, ONE, ZERO, Point


@dataclass(frozen=True)
class Kernel:
    """One coordinate's kernel. For star and weighted, k = alpha + beta (1 - max(x, y))."""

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


def kernels_of(kind: str, dim: int, weights: Point = ()) -> tuple[Kernel, ...]:
    if kind == "weighted":
        return tuple(Kernel(kind, ONE, gamma) for gamma in weights)
    return (Kernel(kind),) * dim


def product(factors: Iterable[mpq]) -> mpq:
    """The product, taken in groups so that long numbers meet only near the end."""
    level = list(factors)
    while len(level) > 16:
        level = [prod(level[i : i + 16], start=ONE) for i in range(0, len(level), 16)]
    return prod(level, start=ONE)


def volume(kernels: Iterable[Kernel]) -> mpq:
    return product(kernel.v for kernel in kernels)


def mean_kernel(kernels: Iterable[Kernel], x: Point) -> mpq:
    return product(map(Kernel.h, kernels, x))


def mean_increase(kernels: tuple[Kernel, ...]) -> mpq:
    """The paper's c_d: what a uniformly random point adds to L2^2, on average."""
    return product(kernel.diagonal for kernel in kernels) - volume(kernels)
