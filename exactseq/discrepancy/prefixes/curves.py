"""L2 and D* of every prefix of a sequence: certified enclosures, exact on demand."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import floor
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from exactseq.base.arrays import Floats, Ints
from exactseq.base.rationals import exact_sum
from exactseq.discrepancy.prefixes import kinetic, running_l2
from exactseq.discrepancy.prefixes.fixed import BITS, FixedSequence, point_error

MAX_TERMS = 10**8
MAX_BITS = 56
COMPILE_ABOVE = 20_000
WIDE = 192  # bits in the second, narrower enclosure of one prefix
_ROUNDING = 2.0**-48  # relative; covers the few float operations between integers and a bound


@dataclass(frozen=True)
class Curve:
    """D* or L2 at N = 1, 2, ...: within a N + b of `values[N - 1]`, where (a, b) is `error`.

    `exact(N)` is its `power`-th power, and `narrow(N)` is within 2^-128 of that, but quicker.
    """

    values: Floats
    error: tuple[float, float]
    power: int
    exact: Callable[[int], Any]
    narrow: Callable[[int], mpq]

    def bounds(self, first: int = 1, last: int | None = None) -> tuple[Floats, Floats]:
        """Lower and upper bounds for N = first, ..., last."""
        values = self.values[first - 1 : last]
        N = np.arange(first, first + len(values))
        error = N * self.error[0] + self.error[1] + values * _ROUNDING
        return np.maximum(values - error, 0), values + error


def sup_curve(sequence: FixedSequence, bits: int = MAX_BITS) -> Curve:
    """D*. Moving each point by at most e moves it by at most N e."""
    order = sequence.order
    while True:
        y = sequence.fixed[order] >> (BITS - bits)
        if len(y) > COMPILE_ABOVE:
            above = kinetic.excess(y, order, bits)
            y = (1 << bits) - y[::-1]
            units = np.maximum(above, kinetic.excess(y, order[::-1].copy(), bits), out=above)
        else:
            sizes = range(1, len(y) + 1)
            units = np.array([_deviations(y[order < N], bits).max() for N in sizes])
        # D* moves by at most 1 a step, so it cannot pass this mark and wrap unseen.
        if units.max() < 1 << 61:
            break
        bits -= 8

    def exact(N: int) -> Any:
        present = order[order < N]
        deviations = _deviations(sequence.fixed[present] >> (BITS - bits), bits)
        close = np.flatnonzero(deviations >= deviations.max() - 3 * N).tolist()
        scaled = ((j, N * sequence.exact(int(present[j]))) for j in close)
        return max(max(Ny - j, j + 1 - Ny) for j, Ny in scaled)

    return Curve(units / 2.0**bits, (point_error(bits), 0), 1, exact, lambda N: _cut(exact(N)))


def _deviations(y: Ints, bits: int) -> Ints:
    """1/2 + |N y_j - (j - 1/2)|, whose maximum is D*, for sorted points."""
    half = 1 << (bits - 1)
    result: Ints = np.abs(len(y) * y - np.arange(1, 2 * len(y), 2) * half) + half
    return result


def l2_curve(sequence: FixedSequence, bits: int = MAX_BITS) -> Curve:
    """Star L2. By the sorted formula, moving each point by at most e moves it by at most N e."""
    order, total = sequence.order, len(sequence)
    while True:
        x = sequence.fixed >> (BITS - bits)
        values = np.sqrt(running_l2.squares(x, order, bits, direct=total <= COMPILE_ABOVE))
        # L2 moves by at most 1 a step, so it cannot pass this mark and wrap unseen.
        if 3 * (values.max() + 1.01) ** 2 < 2.0 ** (64 - bits):
            break
        bits -= 8
    # As L2^2 >= 1/12, an error in the square is at most 3.5 times as large in the root.
    per_term = point_error(bits) + 3.5 * total * 2.0 ** -(bits // 2 + bits)

    def terms(N: int) -> Iterator[tuple[int, Any]]:
        return ((j, sequence.exact(int(n))) for j, n in enumerate(order[order < N]))

    def exact(N: int) -> Any:
        offsets = (2 * N * y - (2 * j + 1) for j, y in terms(N))
        return exact_sum(d * d for d in offsets) * mpq(1, 4 * N) + mpq(1, 12)

    def narrow(N: int) -> mpq:
        offsets = (2 * N * floor(y * (1 << WIDE)) - ((2 * j + 1) << WIDE) for j, y in terms(N))
        return mpq(sum(d * d for d in offsets), 4 * N << 2 * WIDE) + mpq(1, 12)

    return Curve(values, (per_term, 70 * 2.0**-bits), 2, exact, narrow)


def _cut(value: Any) -> mpq:
    return mpq(floor(value * (1 << WIDE)), 1 << WIDE)


def compare(first: Curve, second: Curve) -> NDArray[np.int8]:
    """The exact sign of first - second, at every N that both have."""
    count = min(len(first.values), len(second.values))
    (low, high), (other_low, other_high) = first.bounds(1, count), second.bounds(1, count)
    signs = (low > other_high).astype(np.int8) - (high < other_low)
    for N in (np.flatnonzero(signs == 0) + 1).tolist():
        a, b = first.narrow(N), second.narrow(N)
        if abs(a - b) <= mpq(1, 1 << 127):
            a, b = first.exact(N), second.exact(N)
        signs[N - 1] = int(a > b) - int(a < b)
    return signs


def first_above(curve: Curve, estimate: Floats, bound: Callable[[int], mpq]) -> int | None:
    """The least N with exact(N) > bound(N); `estimate` holds the bounds, rounded to floats."""
    doubtful = curve.bounds()[1] ** curve.power >= estimate * (1 - _ROUNDING)
    sizes = (np.flatnonzero(doubtful) + 1).tolist()
    return next((N for N in sizes if curve.exact(N) > bound(N)), None)
