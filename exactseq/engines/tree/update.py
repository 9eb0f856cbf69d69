"""Putting terms into the tree: one at a time, or all at once."""

from exactseq.base.arrays import Ints
from exactseq.base.jit import routine
from exactseq.engines.tree import lanes
from exactseq.engines.tree.lanes import Lanes
from exactseq.engines.tree.layout import (
    COLLISION,
    DIFFERS,
    DONE,
    LEVEL,
    LIMIT,
    NODE_WORDS,
    OVERFLOW,
    PIECE,
    RISES,
    Scratch,
    Tree,
    bulge_growth,
    growth,
    rise_growth,
    starts_before,
)
from exactseq.engines.tree.leaves import contents, leaf_rise
from exactseq.engines.tree.search import search
from exactseq.engines.tree.slots import put


@routine
def advance(
    tree: Tree, scratch: Scratch, N: int, indices: Ints, chosen: int, follow: bool
) -> tuple[int, int]:
    """Add term `chosen` (unless it is -1), then go on while each step has one clear winner.

    The new terms fill `indices`; with `follow`, they must match it instead. Returns how many
    were added and why it stopped; `scratch` holds the candidates for the next term.
    """
    added = 0
    while True:
        if chosen >= 0:
            indices[added] = chosen
            added += 1
            status = _insert(tree, N + added, chosen)
            if status != DONE:
                return added, status
        status = search(tree, scratch, N + added + 1)
        if status != DONE or added == len(indices):
            return added, status
        chosen = int(scratch.candidates[PIECE])
        if follow and chosen != indices[added]:
            return added, DIFFERS


@routine
def _insert(tree: Tree, n: int, index: int) -> int:
    """Add (x - x_n)_+ to H, and renew the rises on the path from its leaf to its root."""
    slot, remainder = put(tree.slots, n, index)
    if slot < 0:
        return COLLISION
    shift, M, k = tree.bits - tree.depth - LEVEL, n + 1, lanes.iota()
    point = ((slot << shift) + (remainder << shift) // n) & -(1 << tree.grain)
    leaf = slot >> LEVEL
    cell, rise, status = tree.first_leaf + leaf, leaf_rise(tree, M, leaf), DONE
    for depth in range(tree.depth - LEVEL, -1, -LEVEL):
        lane, cell = (cell - tree.roots) & 7, (cell - tree.roots) >> 3
        node, width = NODE_WORDS * cell, 1 << (tree.bits - depth)
        offset = point & (width - 1)
        kink = lanes.maximum(k * width - 8 * offset, 0) - k * (width - offset)
        stored = lanes.load(tree.nodes, node) + kink
        lanes.store(tree.nodes, node, stored)
        # Blending in a register is faster than reloading the vector just after a scalar store.
        others = lanes.minimum((k - lane) * (k - lane), 1)
        aged = rise_growth(tree, M, depth + LEVEL)
        rises = (lanes.load(tree.nodes, node + RISES) + aged - rise) * others + rise
        lanes.store(tree.nodes, node + RISES, rises - aged)
        bulges = stored + k * (8 - k) * bulge_growth(tree, M, depth)
        rise = _rise(bulges, rises)
        if lanes.at_least(bulges, -8 * LIMIT) != 255 or rise > 4 * LIMIT:
            status = OVERFLOW
    top = tree.depth % LEVEL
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
def build(tree: Tree, N: int) -> int:
    """Work out the nodes from the N points in the slots and the start set, in linear time."""
    if not _sweep_leaves(tree, N + 1):
        return OVERFLOW
    end = tree.first_leaf
    for depth in range(tree.depth - LEVEL, -1, -LEVEL):
        _finish_level(tree, N + 1, depth, end - (1 << depth), end)
        end -= 1 << depth
    return DONE


@routine
def _report(tree: Tree, cell: int, left: int, rise: int) -> None:
    """Leave a cell's left value and rise with its parent, for `_finish_level`."""
    if cell < tree.roots:
        tree.ends[cell] = left
    else:
        at = NODE_WORDS * ((cell - tree.roots) >> 3) + ((cell - tree.roots) & 7)
        tree.nodes[at], tree.nodes[at + RISES] = left, rise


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
        value += ((2 * rank + 1) << (width - 1)) - growth(carry, exponent) - offsets
        carry &= (1 << max(-exponent, 0)) - 1
        first = end
        if abs(value) > LIMIT >> 1:
            return False
    tree.ends[tree.roots] = value
    return True


@routine
def _finish_level(tree: Tree, M: int, depth: int, first: int, end: int) -> None:
    """Turn the reported values of cells first, ..., end - 1 into stored bulges and rises."""
    k = lanes.iota()
    for cell in range(first, end):
        node = NODE_WORDS * cell
        left = tree.nodes[node]
        right = tree.nodes[node + NODE_WORDS] if cell + 1 < end else tree.ends[tree.roots]
        bulges = ((lanes.load(tree.nodes, node) - left) << 3) - k * (right - left)
        rises = lanes.load(tree.nodes, node + RISES)
        lanes.store(tree.nodes, node, bulges - k * (8 - k) * bulge_growth(tree, M, depth))
        lanes.store(tree.nodes, node + RISES, rises - rise_growth(tree, M, depth + LEVEL))
        _report(tree, cell, left, _rise(bulges, rises))
