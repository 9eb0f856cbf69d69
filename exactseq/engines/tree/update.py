"""Putting terms into the tree: one at a time, or all at once."""

import numpy as np

from exactseq.base.jit import routine
from exactseq.engines.tree import lanes
from exactseq.engines.tree.lanes import Lanes
from exactseq.engines.tree.layout import (
    COLLISION,
    DIFFERS,
    DONE,
    LIMIT,
    OVERFLOW,
    TERM_BITS,
    Scratch,
    Tree,
    bulge_growth,
    growth,
    rise_growth,
    starts_before,
)
from exactseq.engines.tree.leaves import contents, leaf_rise
from exactseq.engines.tree.search import search


@routine
def advance(
    tree: Tree, scratch: Scratch, N: int, stop: int, chosen: int, follow: bool
) -> tuple[int, int]:
    """Add term `chosen` (unless it is -1), then go on while each step has one clear winner.

    With `follow`, stop where the winner is not the stored index. Returns the new N and why
    it stopped; `scratch` holds the candidates for the next term.
    """
    while True:
        if chosen >= 0:
            N += 1
            tree.indices[N - 1] = chosen
            status = _insert(tree, N)
            if status != DONE:
                return N, status
        status = search(tree, scratch, N + 1)
        if status != DONE or stop == N:
            return N, status
        chosen = int(scratch.candidates[1])
        if follow and chosen != tree.indices[N]:
            return N, DIFFERS


@routine
def _place(tree: Tree, n: int) -> int:
    """Put x_n in its slot. Returns it rounded down, in units; or -1 if the slot is taken.

    Theorem 3 says that it never is, but the engine does not rely on that.
    """
    scaled = (2 * int(tree.indices[n - 1]) + 1) << (tree.depth - 1)
    slot = (scaled << 3) // n
    offset = ((scaled - (slot >> 3) * n) << tree.fine) // n
    if tree.slots[slot]:
        return -1
    tree.slots[slot] = (offset << TERM_BITS) | n
    return (((slot >> 3) << tree.fine) + offset) << tree.grain


@routine
def _insert(tree: Tree, n: int) -> int:
    """Add (x - x_n)_+ to H, and renew the rises on the path from its leaf to its root."""
    point, M, k = _place(tree, n), n + 1, lanes.iota()
    if point < 0:
        return COLLISION
    leaf = point >> (tree.bits - tree.depth)
    cell, rise, status = tree.first_leaf + leaf, leaf_rise(tree, M, leaf), DONE
    for depth in range(tree.depth - 3, -1, -3):
        lane, cell = (cell - tree.roots) & 7, (cell - tree.roots) >> 3
        width = 1 << (tree.bits - depth)
        offset = point & (width - 1)
        kink = lanes.maximum(k * width - 8 * offset, 0) - k * (width - offset)
        stored = lanes.load(tree.nodes, 16 * cell) + kink
        lanes.store(tree.nodes, 16 * cell, stored)
        # Blending in a register is faster than reloading the vector just after a scalar store.
        others, aged = lanes.minimum((k - lane) * (k - lane), 1), rise_growth(tree, M, depth + 3)
        rises = (lanes.load(tree.nodes, 16 * cell + 8) + aged - rise) * others + rise
        lanes.store(tree.nodes, 16 * cell + 8, rises - aged)
        bulges = stored + k * (8 - k) * bulge_growth(tree, M, depth)
        rise = _rise(bulges, rises)
        if lanes.at_least(bulges, -8 * LIMIT) != 255 or rise > 4 * LIMIT:
            status = OVERFLOW
    top = tree.depth % 3
    for i in range(1, tree.roots + 1):
        tree.ends[i] += max((i << (tree.bits - top)) - point, 0) - (
            i * i << (tree.bits - 2 * top - 1)
        )
        if tree.ends[i] < -LIMIT:
            status = OVERFLOW
    return status


@routine
def _rise(bulges: Lanes, rises: Lanes) -> int:
    """On each child, H is at most its higher edge plus its own rise."""
    return lanes.greatest((lanes.maximum(bulges, lanes.following(bulges, 0)) >> 3) + rises)


@routine
def build(tree: Tree, first: int, N: int) -> int:
    """Fill an empty tree with terms first + 1, ..., N, in linear time."""
    for n in range(first + 1, N + 1):
        if n + 16 <= N:
            ahead = (tree.indices[n + 15] + 0.5) / (n + 16)
            lanes.prefetch(tree.slots, int(ahead * len(tree.slots)))
        if _place(tree, n) < 0:
            return COLLISION
    if not _sweep_leaves(tree, N + 1):
        return OVERFLOW
    end = tree.first_leaf
    for depth in range(tree.depth - 3, -1, -3):
        _finish_level(tree, N + 1, depth, end - (1 << depth), end)
        end -= 1 << depth
    return DONE


@routine
def _report(tree: Tree, cell: int, left: int, rise: int) -> None:
    """Leave a cell's left value and rise with its parent, for `_finish_level`."""
    if cell < tree.roots:
        tree.ends[cell] = left
    else:
        at = 16 * ((cell - tree.roots) >> 3) + ((cell - tree.roots) & 7)
        tree.nodes[at], tree.nodes[at + 8] = left, rise


@routine
def _sweep_leaves(tree: Tree, M: int) -> bool:
    """H at every leaf's edge, from the left. It moves under 2^57 a leaf, so cannot wrap unseen."""
    width = tree.bits - tree.depth
    value = rank = first = 0
    # The parabola's step, M (2 leaf + 1) w^2 / 2, may be a fraction of a unit: carry the rest.
    exponent, carry = tree.bits - 2 * tree.depth - 1, 0
    for leaf in range(1 << tree.depth):
        _report(tree, tree.first_leaf + leaf, value, leaf_rise(tree, M, leaf))
        counts, sums = contents(tree, leaf)
        end = starts_before(tree, 8 * leaf + 8)
        rank += lanes.last(counts) + end - first
        offsets = lanes.last(sums) + int(tree.start_sums[end] - tree.start_sums[first])
        carry += M * (2 * leaf + 1)
        value += _difference(growth(2 * rank + 1, width - 1), growth(carry, exponent)) - offsets
        carry &= (1 << max(-exponent, 0)) - 1
        first = end
        if abs(value) > LIMIT >> 1:
            return False
    tree.ends[tree.roots] = value
    return True


@routine
def _difference(a: int, b: int) -> int:
    """a - b modulo 2^64."""
    return int(np.int64(np.uint64(np.int64(a)) - np.uint64(np.int64(b))))


@routine
def _finish_level(tree: Tree, M: int, depth: int, first: int, end: int) -> None:
    """Turn the reported values of cells first, ..., end - 1 into stored bulges and rises."""
    k = lanes.iota()
    for cell in range(first, end):
        left = tree.nodes[16 * cell]
        right = tree.nodes[16 * cell + 16] if cell + 1 < end else tree.ends[tree.roots]
        bulges = ((lanes.load(tree.nodes, 16 * cell) - left) << 3) - k * (right - left)
        rises = lanes.load(tree.nodes, 16 * cell + 8)
        lanes.store(tree.nodes, 16 * cell, bulges - k * (8 - k) * bulge_growth(tree, M, depth))
        lanes.store(tree.nodes, 16 * cell + 8, rises - rise_growth(tree, M, depth + 3))
        _report(tree, cell, left, _rise(bulges, rises))
