"""The objective on the grid in exact arithmetic, and its lower bound on a box.

In the notation of `discrepancy.factors`, a new point y adds 2 F(y) and a constant to L2^2:

    F(y) = sum_n prod k(x_n, y)  +  prod k(y, y) / 2  -  (N + 1) prod h(y).
"""

import itertools
from collections.abc import Iterable, Iterator
from math import prod
from typing import TypeAlias

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Integers
from exactseq.base.rationals import HALF, ZERO, Point, exact_sum
from exactseq.discrepancy.sets.factors import Factor, factors_of, mean_product, product, volume
from exactseq.discrepancy.sets.pairs import IntegerFactors, sum_of_products
from exactseq.sequences.rule import Rule

Node: TypeAlias = tuple[int, ...]  # a grid point, as numerators over 2^bits
Box: TypeAlias = tuple[Node, Node]  # its least and its greatest corner


def corners(box: Box) -> Iterator[Node]:
    return itertools.product(*({low, high} for low, high in zip(*box, strict=True)))


class Objective:
    """F after the points added so far, which may be any rationals in the cube."""

    def __init__(self, rule: Rule) -> None:
        assert rule.bits is not None
        self.kind, self.dim, self.bits = rule.kind, rule.dim, rule.bits
        self.side = 1 << rule.bits
        self.factors = factors_of(rule.kind, rule.dim, rule.weights)
        self.points: list[Point] = []
        self._integer = IntegerFactors(self.factors, rule.bits + 1)
        self._unit = 1 / (self._integer.scale * mpq(self.side) ** (self._integer.degree * rule.dim))
        self._on_grid: Integers = np.zeros((rule.dim, 16), self._integer.dtype)
        self._off_grid: list[Point] = []
        self._sums: dict[Node, mpq] = {}

    def add(self, x: Point) -> None:
        if any(self.side % t.denominator for t in x):
            self._off_grid.append(x)
        else:
            n = len(self.points) - len(self._off_grid)
            if n == self._on_grid.shape[1]:
                self._on_grid = np.concatenate((self._on_grid, self._on_grid), axis=1)
            self._on_grid[:, n] = [int(t * self.side) for t in x]
        self.points.append(x)
        self._sums.clear()

    def point(self, node: Node) -> Point:
        return tuple(mpq(i, self.side) for i in node)

    @property
    def pull(self) -> int:
        """The factor of prod h in -F. For extreme, k(y, y) = 2 h(y) is counted in it."""
        return len(self.points) + 1 - (1 << self.dim - 1 if self.kind == "extreme" else 0)

    def value(self, node: Node) -> mpq:
        return self._push(node) - self.pull * mean_product(self.factors, self.point(node))

    def value_anywhere(self, y: Point) -> mpq:
        """F at a point that need not be on the grid."""
        if not any(self.side % t.denominator for t in y):
            return self.value(tuple(int(t * self.side) for t in y))
        pairs = exact_sum(product(map(Factor.k, self.factors, x, y)) for x in self.points)
        return pairs + self._own(y) - self.pull * mean_product(self.factors, y)

    def lower_bound(self, box: Box) -> mpq:
        """At most F at every grid point of the box.

        Each bound below is concave in each coordinate, so it is least at a corner. A side
        of one step has no grid point inside, and needs no allowance.
        """
        widths = tuple(high - low if high - low > 1 else 0 for low, high in zip(*box, strict=True))
        if self.kind == "periodic":
            # k - y^2 is concave, so k lies above its chord less width^2/4, which is not negative.
            rest = HALF ** (self.dim + 1) - self.pull * volume(self.factors)
            return rest + min(self._pairs(node, widths) for node in corners(box))
        # k is concave, and h lies below its tangent. This needs pull >= 0.
        tangents = list(map(self._tangent, self.factors, *box, widths))
        return min(
            self._push(node) - self.pull * prod(map(dict.__getitem__, tangents, node))
            for node in corners(box)
        )

    def _tangent(self, factor: Factor, low: int, high: int, width: int) -> dict[int, mpq]:
        """A tangent of h at both ends of a side. It touches where h vanishes, or midway."""
        h_low, h_high = (factor.h(mpq(end, self.side)) for end in (low, high))
        share = mpq(1, 2) if bool(h_low) == bool(h_high) else mpq(bool(h_low))
        rise = factor.bend * mpq(width, self.side) ** 2 / 2
        return {low: h_low + rise * share**2, high: h_high + rise * (1 - share) ** 2}

    def _push(self, node: Node) -> mpq:
        """The part of F that `pull` does not multiply."""
        if node not in self._sums:
            self._sums[node] = self._pairs(node) + self._own(self.point(node))
        return self._sums[node]

    def _own(self, y: Point) -> mpq:
        return ZERO if self.kind == "extreme" else product(map(Factor.k, self.factors, y, y)) / 2

    def _pairs(self, node: Node, widths: Node = ()) -> mpq:
        """sum_n prod k(x_n, node), with width^2/4 taken off each periodic factor."""
        k, total = self._integer, 0
        y = k.column(node)
        for block in k.blocks(len(self.points) - len(self._off_grid)):
            values = k(y, self._on_grid[:, block], self.side)
            if widths:
                values -= k.column(widths) ** 2
            total += sum_of_products(values, k.bits)
        return total * self._unit + exact_sum(self._off_grid_terms(node, widths))

    def _off_grid_terms(self, node: Node, widths: Node) -> Iterable[mpq]:
        if not self._off_grid:
            return
        y, drops = self.point(node), [(w / 2) ** 2 for w in self.point(widths)]
        for x in self._off_grid:
            values = map(Factor.k, self.factors, x, y)
            yield product(map(mpq.__sub__, values, drops) if widths else values)
