"""Inside a leaf, where H is the upper envelope of one parabola for each piece.

After the leaf's first t points, with offsets o_1, ..., o_t from its left edge L, the
parabola is H(L) + (s + t) x - (o_1 + ... + o_t) - M x^2 / 2, where s is the slope at L. Its
peak is H(L) + (s + t)^2 / (2M) - (o_1 + ... + o_t). That is P_j up to a constant, and no
parabola rises above H anywhere, whichever t points it counts.
"""

from exactseq.base.jit import routine
from exactseq.engines.tree import lanes
from exactseq.engines.tree.lanes import Lanes
from exactseq.engines.tree.layout import (
    CANDIDATE_WORDS,
    LEVEL,
    PIECE,
    SLOT,
    STARTS,
    VALUE,
    Scratch,
    Tree,
    rise_growth,
    starts_before,
)
from exactseq.engines.tree.slots import places


@routine
def contents(tree: Tree, leaf: int) -> tuple[Lanes, Lanes]:
    """The count of the leaf's terms, and the sum of their offsets, up to each slot."""
    # A slot is 2^shift units wide. As n <= 2^(depth + 2) and bits <= 54, `places` is exact.
    shift = tree.bits - tree.depth - LEVEL
    occupied, within = places(tree.slots, 8 * leaf, shift)
    offsets = ((occupied * lanes.iota() << shift) + within) & -(1 << tree.grain)
    return lanes.running_sum(occupied), lanes.running_sum(offsets)


@routine
def leaf_rise(tree: Tree, M: int, leaf: int) -> int:
    """How far H climbs above the leaf's chord: the same peaks, with the chord as level."""
    if starts_before(tree, 8 * leaf) != starts_before(tree, 8 * leaf + 8):
        return rise_growth(tree, M, tree.depth)  # H + M x^2 / 2 is convex
    counts, sums = contents(tree, leaf)
    width = tree.bits - tree.depth
    # s = M w / 2 - sum (w - o) / w, in units of 2^-bits.
    slope = (
        (M << (width - 1)) + (lanes.last(sums) << tree.depth) - (lanes.last(counts) << tree.bits)
    )
    factor = 0.5 / M / (1 << tree.bits)
    peaks = lanes.scaled_square((counts << tree.bits) + slope, factor) - sums
    return max(lanes.greatest(peaks), int(float(slope) * slope * factor))


@routine
def offer(scratch: Scratch, value: int, j: int, slot: int, starts: int) -> None:
    at = CANDIDATE_WORDS * scratch.offered[0]
    scratch.offered[0] += 1
    if at < len(scratch.candidates):
        scratch.candidates[at + VALUE] = value
        scratch.candidates[at + PIECE] = j
        scratch.candidates[at + SLOT] = slot
        scratch.candidates[at + STARTS] = starts


@routine
def scan(
    tree: Tree, scratch: Scratch, M: int, leaf: int, left: int, right: int, best: int, margin: int
) -> int:
    """Offer each piece of the leaf that peaks within `margin` of the best; return the best."""
    counts, sums = contents(tree, leaf)
    first, end = starts_before(tree, 8 * leaf), starts_before(tree, 8 * leaf + 8)
    depth, width = tree.depth, tree.bits - tree.depth
    # right - left = s w + sum (w - o) - M w^2 / 2 and s = rank - M L + 1/2, so the rank of L
    # need not be stored. `twice` is 2^(depth + 1) (rank + 1/2), with an error far below 2^depth.
    offsets = lanes.last(sums) + int(tree.start_sums[end] - tree.start_sums[first])
    tail = ((lanes.last(counts) + end - first) << width) - offsets
    twice = int((right - left - tail) * (2.0 * (1 << depth) / (1 << width))) + M * (2 * leaf + 1)
    rank = twice >> (depth + 1)
    slope = ((2 * rank + 1) << depth) - 2 * M * leaf  # s, in units of 2^-(depth + 1)
    factor = (1 << width) / (8.0 * M * (1 << depth))
    # Rounding hides the order of a term and the start points, so every split is offered.
    for starts in range(first, end + 1):
        base = left - int(tree.start_sums[starts] - tree.start_sums[first])
        tilt = slope + ((starts - first) << (depth + 1))
        at_edge = base + int(float(tilt) * tilt * factor)
        peaks = lanes.scaled_square((counts << (depth + 1)) + tilt, factor) - sums + base
        top = max(at_edge, lanes.greatest(peaks))
        if top < best - margin:
            continue
        best = max(best, top)
        j = rank + starts - first
        if at_edge >= best - margin:
            offer(scratch, at_edge, j, 8 * leaf, starts)
        occupied = lanes.at_least(lanes.widen(tree.slots, 8 * leaf), 1)
        mask = lanes.at_least(peaks, best - margin) & occupied
        if mask:  # `children` is free by now, and lanes can be picked out only from memory
            lanes.store(scratch.children, 0, peaks)
            lanes.store(scratch.children, 8, counts)
        while mask:
            k = lanes.lowest_bit(mask)
            mask &= mask - 1
            value, count = scratch.children[k], scratch.children[8 + k]
            offer(scratch, value, j + count, 8 * leaf + k + 1, starts)
    return best
