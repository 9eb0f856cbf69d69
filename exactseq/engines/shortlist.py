"""The reference engine's filter: floats discard pieces that cannot hold a minimiser."""

from collections.abc import Sequence

import numpy as np
from gmpy2 import mpq


class Shortlist:
    """Float copies of the pieces' ends and of twice the prefix sums.

    Points are cut to `precision` bits, so that tests can make the filter nearly useless.
    """

    def __init__(self, y: Sequence[mpq], precision: int) -> None:
        self._scale = 1 << precision
        self._ends = np.array([0.0, *map(self._cut, y), 1.0])
        self._sums = 2 * np.cumsum(self._ends[:-1])
        self._ranks = np.arange(0.0)

    def _cut(self, x: mpq) -> float:
        return int(x * self._scale) / self._scale

    def add(self, rank: int, x: mpq) -> None:
        cut, ends, sums = self._cut(x), self._ends, self._sums
        self._ends = np.concatenate((ends[: rank + 1], (cut,), ends[rank + 1 :]))
        self._sums = np.concatenate((sums[: rank + 1], sums[rank:] + 2 * cut))

    def pieces(self, a: int, b: mpq) -> list[int]:
        """Every k whose a x^2 + (b - 2k) x + 2 S_k may reach the least value on its piece."""
        M = len(self._sums)
        if len(self._ranks) < M:
            self._ranks = np.arange(2.0 * M)
        vertex = (self._ranks[:M] - float(b) / 2) * (1 / a)
        x = np.minimum(np.maximum(vertex, self._ends[:-1]), self._ends[1:])
        low = a * x * (x - 2 * vertex) + self._sums
        # Let u = 2^-53, and e = 2^-precision >= u bound the error of a point. We have
        # a <= M, |b| <= M and |vertex| <= 3M/(2a), so a parabola's slope is at most 5M on
        # [0, 1]. The error in `low` is then at most the sum of
        #   5Me              from moving the piece's ends,
        #   2Me + 2M^2 u     from 2 S_k: M cut points, M roundings of sums below 2M,
        #   40Mu             from the vertex and the other roundings, of values below 6M.
        error = M * (7 / self._scale + (2 * M + 40) * 2.0**-53)
        # Two values are compared; the third share pays for rounding this line.
        return (low <= low.min() + 3 * error).nonzero()[0].tolist()  # type: ignore[no-any-return]
