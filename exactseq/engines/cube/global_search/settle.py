"""The exact stage: branch and bound in rationals, on whatever a filter could not discard."""

import heapq
from collections.abc import Iterable

from gmpy2 import mpq

from exactseq.engines.cube.objective import Box, Node, Objective, corners


def settle(objective: Objective, boxes: Iterable[Box], top: int) -> list[Node]:
    """The minimisers of F among the boxes' grid points with no numerator above `top`, sorted.

    For extreme, F vanishes on every face, so the origin alone stands for a minimum of 0.
    """
    boxes = set(boxes)
    extreme = objective.kind == "extreme"
    if len(boxes) == 1 and not extreme:
        ((low, high),) = boxes
        if low == high:
            return [low]
    values: dict[Node, mpq] = {}
    queue: list[tuple[mpq, Box]] = []

    def visit(box: Box) -> None:
        if any(high - low > 1 for low, high in zip(*box, strict=True)):
            heapq.heappush(queue, (objective.lower_bound(box), box))
        else:
            values.update((c, objective.value(c)) for c in corners(box) if max(c) <= top)

    for box in boxes:
        visit(box)
    while queue:
        bound, box = heapq.heappop(queue)
        if (values and bound > min(values.values())) or (extreme and bound >= 0):
            break
        for half in _halves(objective, box):
            visit(half)
    least = min(values.values(), default=0)
    if extreme and least >= 0:
        return [(0,) * objective.dim]
    return sorted(node for node, value in values.items() if value == least)


def _halves(objective: Objective, box: Box) -> tuple[Box, Box]:
    """Cut the side that costs the bound most. The halves share a face."""
    low, high = box

    def cost(j: int) -> mpq:
        factor, width = objective.factors[j], high[j] - low[j]
        middle = mpq(low[j] + high[j], 2 * objective.side)
        return factor.beta * width**2 / factor.h(middle) if width > 1 else 0

    j = max(range(objective.dim), key=cost)
    cut = (low[j] + high[j]) // 2
    return (low, (*high[:j], cut, *high[j + 1 :])), ((*low[:j], cut, *low[j + 1 :]), high)
