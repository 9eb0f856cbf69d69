"""Each term's excess in a long file on the line: enclosed by `ranks`, or found exactly."""

from contextlib import suppress

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Floats, Ints, blocks
from exactseq.base.jit import compiled
from exactseq.base.limits import require_at_most, require_memory
from exactseq.base.rationals import ONE, ZERO, exact_sum
from exactseq.checking.terms import Progress, term_blocks
from exactseq.checking.tolerance import ranks
from exactseq.engines.cube.excess import Excess
from exactseq.errors import InputError
from exactseq.reading.values import Values, first, product
from exactseq.sequences.objectives import ON_THE_LINE
from exactseq.sequences.rule import Rule

MAX_TERMS = 10**8
# Settling a tie sums the points between its two ends. This many are summed for one file.
EXACT_WORK = 10**7


class LineExcesses:
    """The counterpart of `cube.excess.Excesses`."""

    unit = ONE

    def __init__(self, rule: Rule, values: Values) -> None:
        require_at_most(len(values), MAX_TERMS, "--tolerance")
        require_memory(400 * len(values), f"--tolerance on {len(values):,} terms")
        self._rule, self._values, self._star = rule, values[:, 0], rule.kind == "star"
        self._total, self._summed, self._work = ZERO, 0, 0
        self._order: Ints
        self._found: Ints

    def estimate(self, begin: int, progress: Progress) -> tuple[Floats, Floats]:
        size = len(self._values)
        begin = max(begin, self._exact_rows())
        if begin >= size:
            return np.zeros(size), np.zeros(size)
        s, self._order = empty_tree(self._values, self._star)
        self._found = s.found
        for rows in blocks(0, size, 1 << 14):
            compiled(ranks.follow)(s, rows.start, rows.stop, begin)
            progress(rows.stop)
        a, off = np.arange(size) + self._star, abs(s.levels[:, ranks.OFF_VERTEX])
        low = a * np.maximum(off - ranks.VERTEX_ERROR, 0) ** 2 - 2 * s.levels[:, ranks.AT_MOST]
        high = a * (off + ranks.VERTEX_ERROR) ** 2 - 2 * s.levels[:, ranks.AT_LEAST]
        high[:begin] = 0
        return low * (1 - 2.0**-50), high * (1 + 2.0**-50)  # six roundings, of positive numbers

    def _exact_rows(self) -> int:
        """The leading rows that are the sequence's own terms, whose excess is 0.

        A short trial comes first, as most files fail it and a long one may start the compiler.
        """
        if not self._rule.on_line:  # the terms of a grid are no real minimisers
            return 0
        rows = 0
        with suppress(InputError):  # the file is longer than the sequence's engine goes
            for upto in (min(64, len(self._values)), len(self._values)):
                rows = 0
                for block in term_blocks(self._rule, upto):
                    terms, values = block[:, 0], self._values[rows : rows + len(block)]
                    same = product(terms.top, values.bottom) == product(values.top, terms.bottom)
                    if (differs := first(~same)) is not None:
                        return rows + differs
                    rows += len(block)
        return rows

    def can_refine(self, row: int) -> bool:
        ranks_found = self._found[row]
        return self._work < EXACT_WORK or bool(ranks_found.min() == ranks_found.max())

    def refine(self, row: int) -> Excess:
        """The exact excess, in the notation of `ranks`."""
        own, begin, end = self._found[row].tolist()
        a, offset, mean = (row + 1, 1, ZERO) if self._star else (row, -row, self._mean(row))

        def vertex(j: int) -> mpq:
            return mpq(2 * j + offset, 2 * a) + mean

        least, best = ZERO, own
        if not begin == end == own:
            ordered = self._order[self._order < row]
            self._work += max(end, own) - min(begin, own) + len(self._order) // 100
            gap = exact_sum(self._exact(ordered[min(begin, own) : max(begin, own)]))
            rise = (gap if begin > own else -gap) - a * (vertex(begin) ** 2 - vertex(own) ** 2) / 2
            least, best = min((least, best), (rise, begin))
            for j, y in enumerate(self._exact(ordered[begin:end]), begin + 1):
                rise += y - vertex(j) + mpq(1, 2 * a)
                least, best = min((least, best), (rise, j))
        x = mpq(int(self._values.top[row]), int(self._values.bottom[row]))
        excess = a * (x - vertex(own)) ** 2 - 2 * least
        return Excess(excess, excess, (vertex(best) % 1,))

    def objective(self, row: int) -> mpq:
        *earlier, x = self._exact(slice(row + 1))
        return ON_THE_LINE[self._rule.kind](earlier, x)

    def _mean(self, row: int) -> mpq:
        if row < self._summed:
            self._total, self._summed = ZERO, 0
        self._total += exact_sum(self._exact(slice(self._summed, row)))
        self._summed = row
        return self._total / row

    def _exact(self, rows: slice | Ints) -> list[mpq]:
        return _rationals(self._values[rows])


def _rationals(values: Values) -> list[mpq]:
    return list(map(mpq, values.top.tolist(), values.bottom.tolist()))


def cut_down(values: Values) -> Ints:
    """floor(2^62 x), by long division in two digits where the denominators allow."""
    if values.bottom.max() >= 1 << 61:
        top, bottom = values.top.astype(object), values.bottom.astype(object)
        return np.asarray((top << 2 * ranks.HALF_BITS) // bottom, np.int64)
    rest, bottom = values.top.astype(np.int64), values.bottom.astype(np.int64)
    cut = np.zeros(len(values), np.int64)
    for _ in range(2):
        # Floats guess the digit to within 1. So the remainder is short, and is right modulo 2^64.
        guess = (rest / bottom * 2**ranks.HALF_BITS).astype(np.int64)
        r, g, q = (part.view(np.uint64) for part in (rest, guess, bottom))
        miss, rest = np.divmod((r * 2**ranks.HALF_BITS - g * q).view(np.int64), bottom)
        cut = (cut << ranks.HALF_BITS) + guess + miss
    return cut


def empty_tree(values: Values, star: bool) -> tuple[ranks.Ranks, Ints]:
    """A tree with a leaf for each value, and the rows in increasing order of their values."""
    size, depth = len(values), max(len(values).bit_length(), 2)
    cut = np.concatenate([cut_down(values[rows]) for rows in blocks(0, size)])
    order = cut.argsort()
    level = np.flatnonzero(np.diff(cut[order]) == 0)
    a, b = values[order[level]], values[order[level + 1]]
    if (product(a.top, b.bottom) > product(b.top, a.bottom)).any():  # apart by under 2^-62
        order = np.array(sorted(range(size), key=_rationals(values).__getitem__))
    points = np.zeros((size, 3), np.int64)
    points[order, 0] = np.arange(size) + (1 << depth)
    points[:, ranks.HIGH], points[:, ranks.LOW] = np.divmod(cut, 1 << ranks.HALF_BITS)
    nodes = np.zeros((2 << depth, 4), np.int64)
    tree = ranks.Ranks(
        star=star,
        points=points,
        nodes=nodes,
        dips=nodes.view(np.float64),
        found=np.zeros((size, 3), np.int64),
        levels=np.zeros((size, 3)),
        open=np.zeros((1 << depth, 4), np.int64),  # open nodes are disjoint, and hold two points
        ends=np.zeros((1 << depth, 2)),
    )
    return tree, order
