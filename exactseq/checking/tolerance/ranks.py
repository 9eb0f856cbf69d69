"""Routines: the minimum of f_N, g_N or h_N after any points at all, for every N in turn.

Let S_j be the sum of the j least points. Up to a constant, the objective is the least of the
parabolas a (x - v_j)^2 + 2 U_j for j = 0, ..., N, where

    v_j = (2j + offset) / (2a) + mean,    U_j = S_j - a v_j^2 / 2.

For star a = N + 1, offset = 1 and mean = 0. Otherwise a = N, offset = -N, and mean is that of
the points. Parabola j is the least one between points j and j + 1. So a term with k points
below it has the excess a (x - v_k)^2 + 2 (U_k - min U).

A binary tree over the file's sorted points holds those that have come so far. A node spans a
run of ranks j, and bounds how far U dips below its chord there, so few nodes are opened.

A point is cut to 62 bits and kept as two halves, which makes every sum exact. With N below
2^27, no integer here passes 2^60.
"""

from typing import NamedTuple

from exactseq.base.arrays import Floats, Ints
from exactseq.base.jit import routine

HALF_BITS = 31
COUNT, HIGH, LOW, DIP = range(4)  # the columns of a node
OWN, FIRST, LAST = range(3)  # of `Ranks.found`
AT_LEAST, AT_MOST, OFF_VERTEX = range(3)  # of `Ranks.levels`
VERTEX_ERROR = 2.0**-50  # of OFF_VERTEX: three cuts, and four roundings of numbers below 2
_HIGH_UNIT, _LOW_UNIT = 2.0**-HALF_BITS, 4.0**-HALF_BITS


class Ranks(NamedTuple):
    star: bool
    points: Ints  # [row]: its leaf, and then its HIGH and LOW halves
    nodes: Ints  # [node]: the COUNT of its points, and the sums of their halves. The root is 1.
    dips: Floats  # the same memory. See `dip` for column DIP.
    found: Ints  # [row]: its OWN rank k, and ranks FIRST to LAST that hold the least U
    levels: Floats  # [row]: bounds on min U - U_k, and x - v_k
    open: Ints  # a ring of nodes, each with the `Sums` to its left
    ends: Floats  # for each of those, lower bounds on U - U_k at its two ends


class Sums(NamedTuple):
    """A rank j, and the halves of S_j."""

    rank: int
    high: int
    low: int


class Step(NamedTuple):
    a: int
    per_a: float
    offset: int
    mean_high: int
    mean_low: int
    own: Sums


@routine
def follow(s: Ranks, begin: int, end: int, judged_from: int) -> None:
    for row in range(begin, end):
        if row >= judged_from:
            _search(s, row, step_at(s, row))
        insert(s, row)


@routine
def insert(s: Ranks, row: int) -> None:
    node, per_a = s.points[row, 0], 1.0 / (row + 1 + s.star)
    while node:
        s.nodes[node, COUNT] += 1
        s.nodes[node, HIGH] += s.points[row, HIGH]
        s.nodes[node, LOW] += s.points[row, LOW]
        count = s.nodes[node, COUNT]
        if count > 1:
            left = s.nodes[2 * node, COUNT]
            chord = left * _total(s, node) / count
            sag = chord - _total(s, 2 * node) - 0.5 * left * (count - left) * per_a
            inner = max(dip(s, 2 * node, per_a), dip(s, 2 * node + 1, per_a))
            # Here and in `dip`, fewer than 32 roundings and cuts, of numbers below 2 count.
            error = count * 2.0**-47
            s.dips[node, DIP] = inner + max(sag, 0.0) + error + 0.125 * count * count * per_a
        node >>= 1


@routine
def dip(s: Ranks, node: int, per_a: float) -> float:
    """At least how far U lies below its chord in a node.

    A point outside the node adds a linear function, and raises a. Of c ranks, the term
    -j^2/(2a) lifts none above the chord by more than c^2/(8a), so that lift is stored with
    the dip, and what is left of it is taken off here.
    """
    count = s.nodes[node, COUNT]
    return float(max(s.dips[node, DIP] - 0.125 * count * count * per_a, 0.0))


@routine
def _total(s: Ranks, node: int) -> float:
    return float(s.nodes[node, HIGH] * _HIGH_UNIT + s.nodes[node, LOW] * _LOW_UNIT)


@routine
def _past(s: Ranks, before: Sums, node: int, times: int) -> Sums:
    """`times` is 0 or 1, in place of a branch that could not be predicted."""
    return Sums(
        before.rank + times * s.nodes[node, COUNT],
        before.high + times * s.nodes[node, HIGH],
        before.low + times * s.nodes[node, LOW],
    )


@routine
def step_at(s: Ranks, row: int) -> Step:
    own, node = Sums(0, 0, 0), s.points[row, 0]
    while node > 1:
        own = _past(s, own, node ^ 1, node & 1)
        node >>= 1
    if s.star:
        return Step(row + 1, 1.0 / (row + 1), 1, 0, 0, own)
    high, rest = divmod(s.nodes[1, HIGH], row)
    return Step(row, 1.0 / row, -row, high, ((rest << HALF_BITS) + s.nodes[1, LOW]) // row, own)


@routine
def rise(step: Step, other: Sums) -> tuple[float, float]:
    """Bounds on U_j - U_k = S_j - S_k - (j - k) ((j + k + offset) / (2a) + mean)."""
    apart = other.rank - step.own.rank
    top = apart * (other.rank + step.own.rank + step.offset)
    whole = int(top * 0.5 * step.per_a)  # it need only be near top / (2a): `rest` is exact
    rest = top - whole * 2 * step.a
    high = other.high - step.own.high - apart * step.mean_high - whole * (1 << HALF_BITS)
    low = other.low - step.own.low - apart * step.mean_low
    value = high * _HIGH_UNIT - rest * 0.5 * step.per_a + low * _LOW_UNIT
    # Each point between was cut once, and the mean twice. Then come seven roundings, of
    # numbers below 2.1 + |value|.
    error = 3 * abs(apart) * _LOW_UNIT + (1.0 + abs(value)) * 2.0**-49
    return value - error, value + error


@routine
def _offer(s: Ranks, row: int, step: Step, other: Sums) -> float:
    """Weigh one rank against the best so far, and return the lower bound on its rise."""
    low, high = rise(step, other)
    if low <= s.levels[row, AT_MOST] and other.rank != step.own.rank:
        alone = high < s.levels[row, AT_LEAST]
        s.found[row, FIRST] = other.rank if alone else min(s.found[row, FIRST], other.rank)
        s.found[row, LAST] = other.rank if alone else max(s.found[row, LAST], other.rank)
        s.levels[row, AT_LEAST] = min(s.levels[row, AT_LEAST], low)
        s.levels[row, AT_MOST] = min(s.levels[row, AT_MOST], high)
    return low


@routine
def _put(s: Ranks, at: int, node: int, before: Sums, left: float, right: float) -> None:
    s.open[at, 0] = node
    s.open[at, 1], s.open[at, 2], s.open[at, 3] = before
    s.ends[at, 0], s.ends[at, 1] = left, right


@routine
def _is_open(s: Ranks, row: int, step: Step, node: int, lower_end: float) -> int:
    """1 if a rank inside the node may be as low as the best so far, and otherwise 0."""
    deep = lower_end - dip(s, node, step.per_a) <= s.levels[row, AT_MOST]
    return int(deep) & int(s.nodes[node, COUNT] > 1)


@routine
def _search(s: Ranks, row: int, step: Step) -> None:
    s.found[row, OWN] = s.found[row, FIRST] = s.found[row, LAST] = step.own.rank
    x = (s.points[row, HIGH] - step.mean_high) * _HIGH_UNIT
    x += (s.points[row, LOW] - step.mean_low) * _LOW_UNIT
    s.levels[row, OFF_VERTEX] = x - (2 * step.own.rank + step.offset) / (2 * step.a)
    none = Sums(0, 0, 0)
    _put(s, 0, 1, none, _offer(s, row, step, none), _offer(s, row, step, _past(s, none, 1, 1)))
    # Level by level, so that the waits for memory overlap. A node that is not open is overwritten.
    done, size, last = 0, int(row > 1), len(s.open) - 1
    while done < size:
        at = done & last
        node, left, right = s.open[at, 0], s.ends[at, 0], s.ends[at, 1]
        before = Sums(s.open[at, 1], s.open[at, 2], s.open[at, 3])
        between = _past(s, before, 2 * node, 1)
        middle = _offer(s, row, step, between)
        _put(s, size & last, 2 * node, before, left, middle)
        size += _is_open(s, row, step, 2 * node, min(left, middle))
        _put(s, size & last, 2 * node + 1, between, middle, right)
        size += _is_open(s, row, step, 2 * node + 1, min(middle, right))
        done += 1
