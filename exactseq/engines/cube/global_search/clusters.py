"""Joining the boxes that the float stage leaves around one minimiser.

Where floats give out, a minimiser lies among thousands of touching boxes. The exact stage
narrows their hull at about the cost of narrowing one.
"""

from collections.abc import Iterator

import numpy as np

from exactseq.base.arrays import Ints
from exactseq.engines.cube.objective import Box


def hulls(low: Ints, high: Ints) -> Iterator[Box]:
    """Boxes that cover the given ones, which have a row each. A few single points stay apart."""
    waiting = [(low, high)]
    while waiting:
        low, high = waiting.pop()
        if len(low) <= 16 + 3 ** low.shape[1] and low.tolist() == high.tolist():
            yield from ((node, node) for node in map(tuple, low.tolist()))
        elif groups := _parted(low, high):
            waiting += [(low[group], high[group]) for group in groups]
        else:
            yield tuple(low.min(axis=0).tolist()), tuple(high.max(axis=0).tolist())


def _parted(low: Ints, high: Ints) -> list[Ints]:
    """The rows between the gaps in the first coordinate that has any."""
    for starts, ends in zip(low.T, high.T, strict=True):
        order = starts.argsort()
        gaps = np.flatnonzero(starts[order[1:]] > np.maximum.accumulate(ends[order])[:-1] + 1)
        if len(gaps):
            return np.split(order, gaps + 1)
    return []
