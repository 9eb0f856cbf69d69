"""Finding the maximum of H, level by level."""

from exactseq.base.jit import routine
from exactseq.engines.tree import lanes
from exactseq.engines.tree.layout import (
    BOUNDS,
    CANDIDATE_WORDS,
    CELL,
    CHILDREN_WORDS,
    CROWDED,
    DONE,
    LEFT,
    LEFTS,
    LEVEL,
    LIMIT,
    LIVE_WORDS,
    NEAR_TIE,
    NODE_WORDS,
    OVERFLOW,
    PIECE,
    RIGHT,
    RIGHTS,
    RISES,
    VALUE,
    Scratch,
    Tree,
    bulge_growth,
    rise_growth,
)
from exactseq.engines.tree.leaves import scan

_GROUP = 7  # cells whose children share one mask: 56 bits, clear of the sign
_LINE = 16  # slots in a cache line


@routine
def search(tree: Tree, scratch: Scratch, M: int) -> int:
    """Leave in `scratch` candidates that include every maximiser. DONE means they share one j."""
    cells, half = scratch.cells, len(scratch.cells) >> 1
    for root in range(tree.roots):
        row = LIVE_WORDS * root
        cells[row + CELL] = root
        cells[row + LEFT], cells[row + RIGHT] = tree.ends[root], tree.ends[root + 1]
    at, live, best, margin = 0, tree.roots, 0, 0
    for depth in range(tree.depth % LEVEL, tree.depth, LEVEL):
        if CHILDREN_WORDS * live > len(scratch.children):
            return CROWDED
        margin = _margin(tree, scratch, M, at, live, depth)
        best = _expand(tree, scratch, M, at, live, depth)
        height = tree.depth - depth - LEVEL
        live = _select(tree, scratch, at, live, half - at, best - margin, height)
        at = half - at
    scratch.offered[0] = 0
    for row in range(at, at + LIVE_WORDS * live, LIVE_WORDS):
        leaf = int(cells[row + CELL]) - tree.first_leaf
        left, right = int(cells[row + LEFT]), int(cells[row + RIGHT])
        best = scan(tree, scratch, M, leaf, left, right, best, margin)
    if best > LIMIT:
        return OVERFLOW
    return _weed(scratch, best - margin)


@routine
def _margin(tree: Tree, scratch: Scratch, M: int, at: int, live: int, depth: int) -> int:
    """The error in comparing two places in the live cells; see SLACK."""
    last = at + LIVE_WORDS * (live - 1)
    span = int(scratch.cells[last + CELL] - scratch.cells[at + CELL]) + 1
    between = min(M, span * (len(tree.slots) >> depth) + len(tree.start_slots))
    return tree.slack + (between << tree.grain)


@routine
def _expand(tree: Tree, scratch: Scratch, M: int, at: int, live: int, depth: int) -> int:
    """Value and bound the children of the live cells. Returns the best value at an edge."""
    k = lanes.iota()
    bulge = k * (8 - k) * bulge_growth(tree, M, depth)
    rise = rise_growth(tree, M, depth + LEVEL)
    best = k * 0 + int(scratch.cells[at + LEFT])
    for i in range(live):
        row, out = at + LIVE_WORDS * i, CHILDREN_WORDS * i
        node = NODE_WORDS * scratch.cells[row + CELL]
        left, right = scratch.cells[row + LEFT], scratch.cells[row + RIGHT]
        lefts = ((k * (right - left) + lanes.load(tree.nodes, node) + bulge) >> 3) + left
        rights = lanes.following(lefts, right)
        tops = lanes.maximum(lefts, rights)
        best = lanes.maximum(best, tops)
        bounds = tops + lanes.load(tree.nodes, node + RISES) + rise
        lanes.store(scratch.children, out + LEFTS, lefts)
        lanes.store(scratch.children, out + RIGHTS, rights)
        lanes.store(scratch.children, out + BOUNDS, bounds)
    return lanes.greatest(best)


@routine
def _select(
    tree: Tree, scratch: Scratch, at: int, live: int, to: int, floor: int, height: int
) -> int:
    """List at `to` the children whose bound reaches `floor`. Returns how many.

    `height` is the children's depth above the leaves.
    """
    cells, children, kept = scratch.cells, scratch.children, 0
    for group in range(0, live, _GROUP):
        mask = 0  # one word for the whole group: the loop below then mispredicts only once
        for i in range(group, min(group + _GROUP, live)):
            bounds = lanes.load(children, CHILDREN_WORDS * i + BOUNDS)
            mask |= lanes.at_least(bounds, floor) << (8 * (i - group))
        while mask:
            bit = lanes.lowest_bit(mask)
            mask &= mask - 1
            i, k = group + (bit >> 3), bit & 7
            child = tree.roots + 8 * cells[at + LIVE_WORDS * i + CELL] + k
            row = to + LIVE_WORDS * kept
            cells[row + CELL] = child
            cells[row + LEFT] = children[CHILDREN_WORDS * i + LEFTS + k]
            cells[row + RIGHT] = children[CHILDREN_WORDS * i + RIGHTS + k]
            kept += 1
            if height:
                lanes.prefetch(tree.nodes, NODE_WORDS * child)
                lanes.prefetch(tree.nodes, NODE_WORDS * child + RISES)
            if height == LEVEL:  # fetching its leaves now makes two waits for memory overlap
                first_slot = 8 * (tree.roots + 8 * child - tree.first_leaf)
                for slot in range(0, 8 * 8, _LINE):
                    lanes.prefetch(tree.slots, first_slot + slot)
    return kept


@routine
def _weed(scratch: Scratch, floor: int) -> int:
    """Drop the candidates that a later one has put out of reach."""
    candidates, end = scratch.candidates, CANDIDATE_WORDS * scratch.offered[0]
    if end > len(candidates):
        return CROWDED
    kept, status = 0, DONE
    for row in range(0, end, CANDIDATE_WORDS):
        if candidates[row + VALUE] >= floor:
            for field in range(CANDIDATE_WORDS):
                candidates[CANDIDATE_WORDS * kept + field] = candidates[row + field]
            if candidates[row + PIECE] != candidates[PIECE]:
                status = NEAR_TIE
            kept += 1
    scratch.offered[0] = kept
    return status
