"""Finding the maximum of H, level by level."""

from exactseq.base.jit import routine
from exactseq.engines.tree import lanes
from exactseq.engines.tree.layout import (
    CROWDED,
    DONE,
    LIMIT,
    NEAR_TIE,
    OVERFLOW,
    Scratch,
    Tree,
    bulge_growth,
    rise_growth,
)
from exactseq.engines.tree.leaves import scan


@routine
def search(tree: Tree, scratch: Scratch, M: int) -> int:
    """Leave in `scratch` candidates that include every maximiser. DONE means they share one j."""
    cells, half = scratch.cells, len(scratch.cells) >> 1
    for root in range(tree.roots):
        cells[3 * root] = root
        cells[3 * root + 1], cells[3 * root + 2] = tree.ends[root], tree.ends[root + 1]
    at, live, best, margin = 0, tree.roots, 0, 0
    for depth in range(tree.depth % 3, tree.depth, 3):
        if 24 * live > half:
            return CROWDED
        margin = _margin(tree, scratch, M, at, live, depth)
        best = _expand(tree, scratch, M, at, live, depth)
        live = _select(tree, scratch, at, live, half - at, best - margin, tree.depth - depth - 3)
        at = half - at
    scratch.offered[0] = 0
    for i in range(at, at + 3 * live, 3):
        leaf, left, right = int(cells[i]) - tree.first_leaf, int(cells[i + 1]), int(cells[i + 2])
        best = scan(tree, scratch, M, leaf, left, right, best, margin)
    if best > LIMIT:
        return OVERFLOW
    return _weed(scratch, best - margin)


@routine
def _margin(tree: Tree, scratch: Scratch, M: int, at: int, live: int, depth: int) -> int:
    """The error in comparing two places in the live cells; see SLACK."""
    span = int(scratch.cells[at + 3 * live - 3] - scratch.cells[at]) + 1
    between = min(M, (span << (tree.depth + 3 - depth)) + len(tree.start_slots))
    return tree.slack + (between << tree.grain)


@routine
def _expand(tree: Tree, scratch: Scratch, M: int, at: int, live: int, depth: int) -> int:
    """Value and bound the children of the live cells. Returns the best value at an edge."""
    k = lanes.iota()
    bulge = k * (8 - k) * bulge_growth(tree, M, depth)
    rise = rise_growth(tree, M, depth + 3)
    best = k * 0 + int(scratch.cells[at + 1])
    for i in range(live):
        node = 16 * scratch.cells[at + 3 * i]
        left, right = scratch.cells[at + 3 * i + 1], scratch.cells[at + 3 * i + 2]
        lefts = ((k * (right - left) + lanes.load(tree.nodes, node) + bulge) >> 3) + left
        rights = lanes.following(lefts, right)
        tops = lanes.maximum(lefts, rights)
        best = lanes.maximum(best, tops)
        lanes.store(scratch.children, 24 * i, lefts)
        lanes.store(scratch.children, 24 * i + 8, rights)
        lanes.store(scratch.children, 24 * i + 16, tops + lanes.load(tree.nodes, node + 8) + rise)
    return lanes.greatest(best)


@routine
def _select(
    tree: Tree, scratch: Scratch, at: int, live: int, to: int, floor: int, height: int
) -> int:
    """List at `to` the children whose bound reaches `floor`. Returns how many.

    `height` is the children's depth above the leaves.
    """
    cells, children, kept = scratch.cells, scratch.children, 0
    for group in range(0, live, 8):
        mask = 0  # one word for 64 children: the loop below then mispredicts only once
        for i in range(group, min(group + 8, live)):
            mask |= lanes.at_least(lanes.load(children, 24 * i + 16), floor) << (8 * (i - group))
        while mask:
            bit = lanes.lowest_bit(mask)
            mask &= mask - 1
            i, k = group + (bit >> 3), bit & 7
            child = tree.roots + 8 * cells[at + 3 * i] + k
            cells[to + 3 * kept] = child
            cells[to + 3 * kept + 1] = children[24 * i + k]
            cells[to + 3 * kept + 2] = children[24 * i + 8 + k]
            kept += 1
            if height:
                lanes.prefetch(tree.nodes, 16 * child)
                lanes.prefetch(tree.nodes, 16 * child + 8)
            if height == 3:  # fetching its leaves now makes two waits for memory overlap
                first = tree.roots + 8 * child - tree.first_leaf
                for leaf in range(8):
                    lanes.prefetch(tree.slots, 8 * (first + leaf))
    return kept


@routine
def _weed(scratch: Scratch, floor: int) -> int:
    """Drop the candidates that a later one has put out of reach."""
    candidates, end = scratch.candidates, 4 * scratch.offered[0]
    if end > len(candidates):
        return CROWDED
    kept, status = 0, DONE
    for at in range(0, end, 4):
        if candidates[at] >= floor:
            for field in range(4):
                candidates[4 * kept + field] = candidates[at + field]
            if candidates[at + 1] != candidates[1]:
                status = NEAR_TIE
            kept += 1
    scratch.offered[0] = kept
    return status
