"""The terms of `star` that win by less than any term before them."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Floats
from exactseq.base.rationals import exact_sum


class CloseCall(NamedTuple):
    term: int  # N, counted from 1
    runner_up: mpq  # the best other point (2i + 1)/(2N); the least, if several are
    margin: mpq  # by which its objective is higher


def record_close_calls(terms: Sequence[mpq], *, filtered: bool = True) -> Iterator[CloseCall]:
    """Each term whose margin is positive and the least so far. Tied terms have none."""
    y, floats, record = [terms[0]], np.array([float(terms[0])]), None
    for M, term in enumerate(terms[1:], 2):
        # A gap has two errors; the third share pays for rounding the comparison.
        f, error = on_the_grid(floats), 3 * float_error(M) if filtered else np.inf
        gaps = f - f[winner := int(term * M)]
        gaps[winner] = np.inf
        if record is None or gaps.min() - error < record:
            near = np.flatnonzero(gaps <= gaps.min() + 2 * error).tolist()
            rivals = (mpq(2 * i + 1, 2 * M) for i in near if i != winner)
            margin, runner_up = min((_rise(y, term, rival), rival) for rival in rivals)
            if margin > 0 and (record is None or margin < record):
                record = margin
                yield CloseCall(M, runner_up, margin)
        floats = np.insert(floats, bisect_right(y, term), float(term))
        insort(y, term)


def on_the_grid(floats: Floats) -> Floats:
    """f at each (2i + 1)/(2M), up to a constant, for the M - 1 sorted points."""
    # With k points below x, that is (M x - 1 - 2k) x + 2 (y_1 + ... + y_k).
    M = len(floats) + 1
    x = (2 * np.arange(M) + 1) / (2 * M)
    k = np.searchsorted(floats, x)
    f: Floats = (M * x - 1 - 2 * k) * x + 2 * np.concatenate(([0.0], np.cumsum(floats)))[k]
    return f


def float_error(M: int) -> float:
    """How far `on_the_grid` is from the truth, at most.

    With u = 2^-53: rounding the points and x moves f by at most 8Mu, the running sum adds
    2M^2 u, and the other roundings, of values below 4M, add 24Mu.
    """
    return M * (2 * M + 32) * 2.0**-53


def _rise(y: list[mpq], a: mpq, b: mpq) -> mpq:
    """f(b) - f(a) on the sorted points y, of which only those between a and b are summed."""
    if b < a:
        return -_rise(y, b, a)
    low, high = bisect_left(y, a), bisect_left(y, b)
    moved = low * (b - a) + exact_sum(b - point for point in y[low:high])
    return -2 * moved + (b - a) * ((len(y) + 1) * (a + b) - 1)
