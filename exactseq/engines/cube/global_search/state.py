"""The arrays of the float branch and bound."""

from typing import NamedTuple

from exactseq.base.arrays import Floats, Ints

# Entries of `State.counts`.
POINTS, QUEUED, STACKED, USED, FREED, FOUND, SPLITS = range(7)
# Entries of `State.levels`.
PULL, RELATIVE, ABSOLUTE, BEST, COARSE = range(5)


class State(NamedTuple):
    """A box lives in a slot. Its `values` are P = sum_n prod k(x_n, .) at its corners.

    An index into `values` has one digit a coordinate, the first the lowest: 0 for the low
    end and 1 for the high end. For periodic, the digit 2 leaves that coordinate's factor out.
    """

    form: int
    dim: int
    radix: int
    step: float  # of the grid
    top: float  # the largest coordinate that a candidate may have
    alpha: Floats
    beta: Floats
    counts: Ints
    levels: Floats

    x: Floats  # [point, coordinate]
    ranked: Floats  # [coordinate, rank]: each coordinate sorted
    order: Ints  # [coordinate, rank]: the point of that rank

    low: Floats  # [slot, coordinate]
    high: Floats
    tangents: Floats  # [slot, coordinate, end]
    costs: Floats  # [slot, coordinate]: what each side takes off the bound, 0 if one step long
    values: Floats  # [slot, corner]
    bounds: Floats  # [slot]
    lowest: Ints  # [slot]: the corner, in binary, that gave the bound
    cells: Ints  # [slot]: the box's number in the tree of cuts, or 0 past the remembered part
    free: Ints

    keys: Floats  # a binary heap of the boxes still open
    queue: Ints
    stack: Ints  # those that skip the heap

    # Sums over the points, each kept as [sum, rounding error]. Cell 0 is a scratch row.
    root: Floats  # [0, corner, part]
    tents: Floats  # [cell, corner of the cut, part]
    stamps: Ints  # [cell]: how many points `tents` includes; at 0, how many `root` does

    scratch: Floats  # [2, corner]
    found: Floats  # rows of (bound, low corner, high corner) for the exact stage
