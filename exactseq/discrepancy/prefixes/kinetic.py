"""max over j of j - N y_j, for every prefix at once, in near-linear time.

Each point gives a line in N, whose height steps up whenever a point arrives to its left.
For a range of the final sorted order, with ranks counted inside the range, the maximum is
piecewise linear in N. Two neighbouring ranges merge in one pass over their pieces, as in
merge sort: a kinetic tournament played range by range, so that memory is read in order.
"""

import numpy as np
from numpy.typing import NDArray

from exactseq.base.arrays import Ints
from exactseq.base.jit import compiled, routine

Pieces = NDArray[np.int32]

# From N = TIME on, the range holds COUNT points, and the one at PLACE leads with rank RANK.
TIME, COUNT, PLACE, RANK = range(4)


def excess(y: Ints, arrival: NDArray[np.int32], bits: int) -> Ints:
    """In units of 2^-bits, for N = 1, 2, ...; y is sorted, and y[j] is term `arrival[j]` + 1.

    Products wrap modulo 2^64, so entry N is right provided that no prefix up to N has a star
    discrepancy of 2^(62 - bits) - 1 or more.
    """
    out, room = np.empty(len(y), np.int64), 5 * len(y) + 8
    while not compiled(_tournament)(
        y, arrival, bits, np.empty((room, 4), np.int32), np.empty(64, np.int64), out
    ):
        room *= 2
    return out


@routine
def _tournament(
    y: Ints, arrival: NDArray[np.int32], bits: int, pieces: Pieces, starts: Ints, out: Ints
) -> bool:
    """Keep a stack of ranges, merged as a binary counter carries. False if `pieces` fills up."""
    total, height, end = len(y), 0, 0
    for place in range(total):
        starts[height] = end
        height += 1
        end = _put(pieces, end, arrival[place] + 1, 1, place, 1)
        carries = place if place < total - 1 else -1
        while carries & 1 and height > 1:
            carries >>= 1
            height -= 1
            first = starts[height - 1]
            if end + min(total, 2 * (end - first)) >= len(pieces):
                return False
            merged = _merge(y, bits, pieces, first, starts[height], end)
            for at in range(end, merged):
                for field in range(4):
                    pieces[first + at - end, field] = pieces[at, field]
            end = first + merged - end
    for at in range(end):
        for N in range(pieces[at, TIME], pieces[at + 1, TIME] if at + 1 < end else total + 1):
            out[N - 1] = _height(pieces[at, RANK], N, y[pieces[at, PLACE]], bits)
    return True


@routine
def _height(rank: int, N: int, y: int, bits: int) -> int:
    """rank - N y: the two terms wrap, but their difference is small."""
    return int(np.int64((np.uint64(rank) << np.uint64(bits)) - np.uint64(N) * np.uint64(y)))


@routine
def _put(pieces: Pieces, at: int, time: int, count: int, place: int, rank: int) -> int:
    pieces[at, TIME], pieces[at, COUNT] = time, count
    pieces[at, PLACE], pieces[at, RANK] = place, rank
    return at + 1


@routine
def _merge(y: Ints, bits: int, pieces: Pieces, first: int, middle: int, end: int) -> int:
    """Write from `end` on the pieces of the union of two ranges; return where they stop."""
    never = len(y) + 1
    left, right, out = first, middle, end  # each range's next piece
    left_count = right_count = left_place = right_place = left_rank = right_rank = 0
    shown_count = shown_place = -1
    time = min(pieces[left, TIME], pieces[right, TIME])
    while time < never:
        if left < middle and pieces[left, TIME] == time:
            left_count, left_place = pieces[left, COUNT], pieces[left, PLACE]
            left_rank = pieces[left, RANK]
            left += 1
        if right < end and pieces[right, TIME] == time:
            right_count, right_place = pieces[right, COUNT], pieces[right, PLACE]
            right_rank = pieces[right, RANK]
            right += 1
        until = min(
            pieces[left, TIME] if left < middle else never,
            pieces[right, TIME] if right < end else never,
        )
        place, rank = right_place, left_count + right_rank
        if left_count and right_count:
            # The right leader has the steeper line, so it can only lose its lead.
            loss = y[right_place] - y[left_place]
            lead = _height(rank - left_rank, time, loss, bits)
            if lead <= 0:
                place, rank = left_place, left_rank
            elif loss:
                until = min(until, time + 1 + min((lead - 1) // loss, never))
        elif left_count:
            place, rank = left_place, left_rank
        if left_count + right_count != shown_count or place != shown_place:
            shown_count, shown_place = left_count + right_count, place
            out = _put(pieces, out, time, shown_count, place, rank)
        time = until
    return out
