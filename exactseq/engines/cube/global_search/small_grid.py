"""The filter for small grids: F at every grid point, kept up to date. It needs no compiler."""

from functools import reduce

import numpy as np

from exactseq.base.arrays import Floats
from exactseq.engines.cube import floats
from exactseq.engines.cube.objective import Box, Objective


class TableFilter:
    def __init__(self, objective: Objective, top: int, precision: int) -> None:
        self._objective, self._precision = objective, precision
        self._form = floats.FORMS[objective.kind]
        self._sides = list(zip(*floats.coefficients(objective), strict=True))
        self._y = np.arange(top + 1) / objective.side
        self._moved, self._known = floats.UNDERFLOW, 0
        self._means = _outer([self._h(*side) for side in self._sides])
        # For star and weighted k(y, y) = k(0, y). For periodic it is constant, and for
        # extreme it is part of the pull.
        self._sums = self._term([0.0] * objective.dim) * (self._form == floats.ANCHORED) / 2

    def boxes(self) -> list[Box]:
        """Single points, among which are all the minimisers."""
        values, errors = self.table()
        alive = values - errors <= (values + errors).min()
        if self._form == floats.EXTREME:
            alive &= self._means > 0  # the faces, where F = 0, are left to `settle`
        return [(node, node) for node in map(tuple, np.argwhere(alive).tolist())]

    def table(self) -> tuple[Floats, Floats]:
        """F at each grid point, in `floats.unit`, and a bound on each error."""
        objective = self._objective
        for x in objective.points[self._known :]:
            values, moved = floats.cut(x, self._precision)
            self._sums += self._term(values)
            self._moved += 2 * moved  # the factors are at most 1, with slope at most 2
        self._known = len(objective.points)
        pulled = (self._form != floats.PERIODIC) * objective.pull * self._means
        # Both parts are sums of products of numbers that are not negative. A product has
        # relative error at most 6du, the sum adds Nu, and the comparison 4u.
        epsilon = (len(objective.points) + 6 * objective.dim + 8) * 2.0**-self._precision
        return self._sums - pulled, epsilon * (self._sums + pulled) + self._moved

    def _term(self, x: list[float]) -> Floats:
        pairs = zip(self._sides, x, strict=True)
        return _outer([floats.k_of_each(self._form, *side, self._y, t) for side, t in pairs])

    def _h(self, alpha: float, beta: float) -> Floats:
        return np.array([floats.h(self._form, alpha, beta, y) for y in self._y.tolist()])


def _outer(rows: list[Floats]) -> Floats:
    table: Floats = reduce(np.multiply.outer, rows)
    return table
