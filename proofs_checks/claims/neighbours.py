"""Each term's neighbours at the moment it arrives, and the farthest-point rule."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactseq.base.arrays import Ints
from exactseq.base.jit import compiled, routine
from exactseq.discrepancy.prefixes.curves import COMPILE_ABOVE
from exactseq.engines.blocks import Ratios


class Neighbours(NamedTuple):
    """For x_n at entry n - 1: the numbers of the nearest earlier terms, or 0 for none."""

    left: Ints
    right: Ints


def neighbours(order: NDArray[np.int32]) -> Neighbours:
    """Link the terms in their final order, then take them out from the last to the first."""
    chain = np.concatenate(([0], order + 1, [0]))
    left, right = np.empty(len(order) + 1, np.int64), np.empty(len(order) + 1, np.int64)
    left[chain[1:]], right[chain[:-1]] = chain[:-1], chain[1:]
    (compiled(_unlink) if len(order) > COMPILE_ABOVE else _unlink)(left, right)
    return Neighbours(left[1:], right[1:])


@routine
def _unlink(left: Ints, right: Ints) -> None:
    for n in range(len(left) - 1, 0, -1):
        right[left[n]], left[right[n]] = right[n], left[n]


def beside(terms: Ratios, numbers: Ints, end: int) -> Ratios:
    """The terms with these numbers, and `end` (0 or 1) where the number is 0."""
    return Ratios(
        np.where(numbers, terms.numerators[numbers - 1], end),
        np.where(numbers, terms.denominators[numbers - 1], 1),
    )


def follows_farthest_rule(terms: Ratios, near: Neighbours) -> NDArray[np.bool_]:
    """Entry N - 1: is x_(N+1) the least point of Gamma_(N+1) farthest from x_1, ..., x_N?

    Only a gap at least twice as long as the term's distance can hold a rival, so each step
    walks the gaps from the longest down, and nearly always meets a rival at once.
    """
    count = len(terms)
    n = np.arange(1, count + 1)
    # Gap 2n - 2 is left of x_n, and gap 2n - 1 right of it; each lasts until a term splits it.
    lefts, rights = np.stack((near.left, n), 1).ravel(), np.stack((n, near.right), 1).ravel()
    split = np.where(near.left > near.right, 2 * near.left - 1, 2 * near.right - 2)[1:]
    deaths = np.full(2 * count, count + 1)
    deaths[split] = n[1:]
    x = np.concatenate(([0.0], terms.numerators / terms.denominators))
    # How far from the points one can get in a gap; one at 0 or 1 has a point at one end only.
    room = np.where(rights, x[rights], 1) - x[lefts]
    room[(lefts > 0) & (rights > 0)] /= 2
    longest = np.argsort(-room)
    gaps = np.stack((lefts, rights, np.repeat(n, 2), deaths), 1)[longest]
    holds = np.zeros(count - 1, np.bool_)
    (compiled(_walk) if count > COMPILE_ABOVE else _walk)(
        terms.numerators,
        terms.denominators,
        near.left,
        near.right,
        gaps,
        room[longest],
        np.arange(1, 2 * count + 2),
        holds,
    )
    return holds


@routine
def _walk(
    p: Ints,
    q: Ints,
    left: Ints,
    right: Ints,
    gaps: Ints,
    room: NDArray[np.float64],
    following: Ints,
    holds: NDArray[np.bool_],
) -> None:
    """`following` links gap numbers from 1, with 0 as its head; gaps once split drop out."""
    for M in range(2, len(p) + 1):
        i = int(p[M - 1] * M // q[M - 1])
        if (2 * i + 1) * q[M - 1] != 2 * M * p[M - 1]:
            continue
        a, b = _distance(p, q, M, i, left[M - 1], right[M - 1])
        # Both floats are within 2^-51 of the truth.
        needed = a / b / (2 * M) - 2.0**-49
        holds[M - 2], before = True, 0
        while holds[M - 2] and following[before] <= len(gaps):
            gap = following[before] - 1
            if room[gap] < needed:
                break
            if gaps[gap, 3] < M:
                following[before] = following[gap + 1]
                continue
            before = gap + 1
            if gaps[gap, 2] < M:
                holds[M - 2] = not _has_rival(p, q, M, gaps[gap, 0], gaps[gap, 1], i, a, b)


@routine
def _has_rival(p: Ints, q: Ints, M: int, left: int, right: int, i: int, a: int, b: int) -> bool:
    """Is a grid point in this gap farther than a / b, or as far and left of point i?"""
    middle = M - 1 if left else 0
    if left and right:
        middle = int(M * (p[left - 1] / q[left - 1] + p[right - 1] / q[right - 1]) / 2)
    # The best is nearest the gap's middle, and rounding moves `middle` by at most one.
    for j in range(max(middle - 1, 0), min(middle + 2, M)):
        c, d = _distance(p, q, M, j, left, right)
        order = _order(c, d, a, b)
        if order > 0 or (order == 0 and j < i):
            return True
    return False


@routine
def _distance(p: Ints, q: Ints, M: int, j: int, left: int, right: int) -> tuple[int, int]:
    """2M times the distance from (2j + 1) / (2M) to the gap's nearer point; negative outside."""
    a, b = 2 * M, 1
    if left:
        b = int(q[left - 1])
        a = (2 * j + 1) * b - 2 * M * int(p[left - 1])
    if right:
        d = int(q[right - 1])
        c = 2 * M * int(p[right - 1]) - (2 * j + 1) * d
        if _order(c, d, a, b) < 0:
            return c, d
    return a, b


@routine
def _order(a: int, b: int, c: int, d: int) -> int:
    """Has the sign of a/b - c/d. Whole parts go first, so that no product passes 2^62."""
    return (a // b - c // d) or (a % b * d - c % d * b)
