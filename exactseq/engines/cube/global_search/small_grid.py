"""The filter for small grids: F at every grid point, kept up to date. It needs no compiler."""

from functools import reduce

import numpy as np

from exactseq.base.arrays import Floats
from exactseq.base.rationals import Point
from exactseq.engines.cube import floats
from exactseq.engines.cube.objective import Box, Objective


class TableFilter:
    def __init__(self, objective: Objective, top: int, precision: int) -> None:
        self._objective, self._precision = objective, precision
        self._form = floats.FORMS[objective.kind]
        self._sides = list(zip(*floats.coefficients(objective), strict=True))
        self._y = np.arange(top + 1) / objective.side
        self._moved = floats.UNDERFLOW
        self._means = _outer([self._h(*side) for side in self._sides])
        # For star and weighted k(y, y) = k(0, y). For periodic it is constant, and for
        # extreme it is part of the pull.
        self._sums = self._term([0.0] * objective.dim) * (self._form == floats.ANCHORED) / 2

    def add(self, x: Point) -> None:
        values, moved = floats.cut(x, self._precision)
        self._sums += self._term(values)
        self._moved += 2 * moved  # the factors are at most 1, with slope at most 2

    def boxes(self) -> list[Box]:
        """Single points, among which are all the minimisers."""
        objective = self._objective
        pulled = (self._form != floats.PERIODIC) * objective.pull * self._means
        # Both parts are sums of products of numbers that are not negative. A product has
        # relative error at most 6du, the sum adds Nu, and the lines below 4u.
        epsilon = (len(objective.points) + 6 * objective.dim + 8) * 2.0**-self._precision
        values = self._sums - pulled
        errors = epsilon * (self._sums + pulled) + self._moved
        alive = values - errors <= (values + errors).min()
        if self._form == floats.EXTREME:
            alive &= self._means > 0  # the faces, where F = 0, are left to `settle`
        return [(node, node) for node in map(tuple, np.argwhere(alive).tolist())]

    def _term(self, x: list[float]) -> Floats:
        return _outer([self._k(*side, t) for side, t in zip(self._sides, x, strict=True)])

    def _k(self, alpha: float, beta: float, x: float) -> Floats:
        """`floats.k` along the grid."""
        low: Floats = np.minimum(x, self._y)
        high: Floats = np.maximum(x, self._y)
        if self._form == floats.PERIODIC:
            return 1 - 2 * (high - low) * (1 - (high - low))
        return low * (1 - high) if self._form == floats.EXTREME else alpha + beta * (1 - high)

    def _h(self, alpha: float, beta: float) -> Floats:
        return np.array([floats.h(self._form, alpha, beta, y) for y in self._y.tolist()])


def _outer(rows: list[Floats]) -> Floats:
    table: Floats = reduce(np.multiply.outer, rows)
    return table
