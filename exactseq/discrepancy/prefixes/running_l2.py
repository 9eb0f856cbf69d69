"""The squared star L2 discrepancy of every prefix, in fixed point, in O(N log N)."""

import numpy as np
from numpy.typing import NDArray

from exactseq.base.arrays import Floats, Ints, Words
from exactseq.base.jit import compiled, routine


def squares(x: Ints, order: NDArray[np.int32], bits: int, *, direct: bool) -> Floats:
    """For the points x / 2^bits, with `bits` even, modulo 2^(64 - bits) / 3.

    Warnock's formula is 3 L2^2 = N^2 + 3 N sum x_n^2 - 3 sum max(x_n, x_m). The sums wrap
    modulo 2^64, and their large parts cancel. Only the sum of squares is rounded: down, by
    under 2^-(bits/2) units a term, and then by a float product. So, with N < 2^28, a result
    is within (N^2 2^-(bits/2) + 20) 2^-bits of the truth, before its own rounding to a float.

    `direct` is quadratic, but needs no compilation.
    """
    N = np.arange(1, len(x) + 1, dtype=np.int64)
    half = bits // 2
    high, low = x >> half, x & ((1 << half) - 1)
    middle = 2 * high * low + (low * low >> half)
    total = N * np.cumsum(high * high + (middle >> half))
    total += (N * (np.cumsum(middle & ((1 << half) - 1)) / (1 << half))).astype(np.int64)
    total += (N * N >> half) + 2  # the most that was lost, so that no result falls below 0
    del high, low, middle
    if direct:
        maxima = 2 * np.array([np.maximum(x[:n], x[n]).sum() for n in range(len(x))]) + x
    else:
        places, maxima = np.empty_like(order), np.empty_like(x)
        places[order] = np.arange(len(x), dtype=np.int32)
        fenwick = np.zeros((len(x) + 1, 2), np.uint64)
        compiled(_maxima)(x.view(np.uint64), places, fenwick, maxima.view(np.uint64))
    total -= np.cumsum(maxima)
    result: Floats = (3 * total + (N * N << bits)).view(np.uint64) / (3.0 * 2.0**bits)
    return result


@routine
def _maxima(x: Words, places: NDArray[np.int32], fenwick: Words, out: Words) -> None:
    """What each term adds to the double sum of max(x_n, x_m): itself, and twice a row."""
    for n in range(len(x)):
        # The Fenwick tree holds counts and sums from the largest place down.
        greater = total = np.uint64(0)
        node = len(x) - 1 - int(places[n])
        while node:
            greater += fenwick[node, 0]
            total += fenwick[node, 1]
            node &= node - 1
        row = total + (np.uint64(n) - greater) * x[n]
        out[n] = row + row + x[n]
        node = len(x) - int(places[n])
        while node <= len(x):
            fenwick[node, 0] += np.uint64(1)
            fenwick[node, 1] += x[n]
            node += node & -node
