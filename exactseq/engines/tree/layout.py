"""What the tree stores, and the error bounds that go with it.

With M = N + 1, minimising f_N is maximising

    H(x) = sum (x - x_n)_+ - M x^2 / 2 + x / 2.

The tree holds H for points rounded down to `fine` bits within their leaf, in integer units
of 2^-bits. [0, 1) is cut into 1, 2 or 4 roots, and each cell into 8, down to the leaves.
Cell c has the children `roots + 8c + k`. A cell of depth d has width w = 2^-d.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactseq.base.arrays import Ints
from exactseq.base.jit import routine

# A slot is an eighth of a leaf. It holds 0, or one term x_n as (offset << TERM_BITS) | n.
TERM_BITS = 30
OFFSET_BITS = 63 - TERM_BITS
MAX_TERMS = 10**9

# Widths. The routines report OVERFLOW unless H <= LIMIT, H >= -LIMIT at the roots' ends, and
# H is within LIMIT below each cell's chord (it only climbs there between two updates). With
# at most 9 levels, and a step moving H by at most 2^53, H spans less than 2^59 units. So
# eight times any difference of its values fits 64 bits, and wrapped sums come out right.
MAX_BITS = 54
LIMIT = 1 << 55

# Rounding, in units. Each level adds under 3 to an edge's value and under 4 to a rise. A
# leaf's float term is below 2^60 and rounded five times, which adds under 5 * 2^7 + 1. So a
# value or a bound is within 1024 of the truth for the rounded points, and a difference of
# two within SLACK. Rounding the points moves the difference by less than `grain` for each
# point between the two places: the points further left move both values alike.
SLACK = 2048
# A leaf finds its rank from its two edge values, so their error must be small beside its width.
MIN_LEAF_BITS = 10

DONE, NEAR_TIE, DIFFERS, OVERFLOW, CROWDED, COLLISION = range(6)


class Tree(NamedTuple):
    depth: int  # of the leaves
    roots: int
    first_leaf: int  # the number of the leftmost leaf cell
    bits: int
    fine: int
    grain: int  # bits - depth - fine: a point's rounding error is below 2^grain units
    slack: int
    # 16 words a cell, as they would be at M = 0 (`growth` supplies the rest):
    #   8 bulges: 8 (H - chord) at the children's left edges;
    #   8 rises: for each child, a bound on how far H climbs above that child's chord.
    nodes: Ints
    ends: Ints  # H at the ends of the roots
    slots: Ints
    # Start points can cluster, so they are kept apart: sorted, and without those at 1.
    start_slots: Ints
    start_sums: Ints  # running sums of their offsets in their leaves, from 0
    indices: NDArray[np.int32]  # x_n = (2 indices[n - 1] + 1) / (2n)


class Scratch(NamedTuple):
    cells: Ints  # two lists of live cells, as (cell, H at its left edge, H at its right edge)
    children: Ints  # per live cell, 8 each of left values, right values and bounds
    candidates: Ints  # (value, j, slots to the left, start points to the left)
    offered: Ints  # one word: the number of candidates


@routine
def growth(M: int, exponent: int) -> int:
    """floor(M 2^exponent), modulo 2^64."""
    return int(np.int64(M) << exponent if exponent >= 0 else M >> -exponent)


@routine
def bulge_growth(tree: Tree, M: int, depth: int) -> int:
    """-M x^2 / 2 bulges by k (8 - k) times this, M w^2 / 16, at edge k of a cell."""
    return growth(M, tree.bits - 2 * depth - 4)


@routine
def rise_growth(tree: Tree, M: int, depth: int) -> int:
    """M w^2 / 8: a step that lands outside a cell adds at most w^2 / 8 to its rise."""
    return growth(M, tree.bits - 2 * depth - 3)


@routine
def starts_before(tree: Tree, slot: int) -> int:
    low, high = 0, len(tree.start_slots)
    while low < high:
        middle = (low + high) >> 1
        if tree.start_slots[middle] < slot:
            low = middle + 1
        else:
            high = middle
    return low
