"""The objective along one coordinate, minimised exactly.

Hold the other coordinates fixed, or average over those still open. Point n then counts with a
weight w_n, and up to a positive factor and a constant what is left is

    A y^2/2 + B y - sum_n w_n (y - x_n)_+ .

    kind              A                B
    star, weighted    pull * prod h    0
    extreme           pull * prod h    sum w_n (1 - x_n) - A/2
    periodic          sum w_n          sum w_n (1/2 - x_n)

For star and weighted, the term prod k(y, y) / 2 counts as half a point at the origin.

As -(y - x)_+ = min(0, x - y), this is the least of N + 1 parabolas, one for each number of
points to the left of y. So its least grid minimiser is a grid point nearest to a vertex.
"""

from collections.abc import Sequence

from gmpy2 import mpq

from exactseq.base.rationals import HALF, ONE, ZERO, Point, exact_sum
from exactseq.discrepancy.sets.factors import Factor, product
from exactseq.engines.cube.objective import Objective

OPEN = -1  # a coordinate not chosen yet
_OMITTED = -2


class Slices:
    """The weights for one step of the sequence, updated as coordinates change."""

    def __init__(self, objective: Objective) -> None:
        self._objective = objective
        factors = objective.factors
        # Where h(x) = 0, k(x, .) vanishes too. Without those points no factor is 0.
        self._points = [x for x in objective.points if all(map(Factor.h, factors, x))]
        self._shares = [ONE] * len(self._points)
        if objective.kind in ("star", "weighted"):
            self._points.append((ZERO,) * objective.dim)
            self._shares.append(HALF)
        self._node = [_OMITTED] * objective.dim
        self._weights = self._shares.copy()
        self._pull = mpq(objective.pull)

    def along(self, node: Sequence[int], j: int) -> tuple[mpq, mpq, list[tuple[mpq, mpq]]]:
        """A, B and the sorted (x_n, w_n) along coordinate j, with the others as in `node`."""
        self._move([*node[:j], _OMITTED, *node[j + 1 :]])
        kind = self._objective.kind
        row = sorted(zip((x[j] for x in self._points), self._weights, strict=True))
        A, B = self._pull, ZERO
        if kind == "extreme":
            B = exact_sum(w * (1 - x) for x, w in row) - A / 2
        elif kind == "periodic":
            A, B = exact_sum(self._weights), exact_sum(w * (HALF - x) for x, w in row)
        return A, B, row

    def least(self, node: Sequence[int], j: int) -> int:
        """The least grid minimiser along coordinate j, with the others as in `node`."""
        A, B, row = self.along(node, j)
        side, constant, candidates = self._objective.side, ZERO, []
        for x, w in [(ZERO, ZERO), *row]:
            B, constant = B - w, constant + w * x
            i = min(max(-((B * side + A / 2) // A), 0), side - 1)  # a half rounds down
            y = mpq(i, side)
            candidates.append(((A * (y / 2) + B) * y + constant, i))
        return int(min(candidates)[1])

    def _move(self, node: list[int]) -> None:
        changed = [j for j, i in enumerate(node) if i != self._node[j]]
        old, new = ([(j, state[j]) for j in changed] for state in (self._node, node))
        self._pull *= self._factor(None, new) / self._factor(None, old)
        for n, x in enumerate(self._points):
            self._weights[n] *= self._factor(x, new) / self._factor(x, old)
        self._node = node

    def _factor(self, x: Point | None, choices: list[tuple[int, int]]) -> mpq:
        """What some coordinates contribute to the weight of x, or with None to the pull."""
        values = []
        for j, i in choices:
            factor, y = self._objective.factors[j], mpq(i, self._objective.side)
            if i == OPEN:
                values.append(factor.v if x is None else factor.h(x[j]))
            elif i != _OMITTED:
                values.append(factor.h(y) if x is None else factor.k(x[j], y))
        return product(values)
