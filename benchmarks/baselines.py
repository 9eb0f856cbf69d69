"""The obvious ways to compute `star` and D*, as yardsticks.

python benchmarks/baselines.py plain 1500
python benchmarks/baselines.py numpy 50000
python benchmarks/baselines.py scan points.txt
"""

import sys
from bisect import insort


def plain(count: int) -> list[int]:
    """Minimise every piece of f_N in gmpy2 rationals. Returns each i of x_N = (2i+1)/(2N)."""
    from gmpy2 import mpq

    ends, indices = [mpq(0), mpq(1, 2), mpq(1)], [0]
    for M in range(2, count + 1):
        right = sum(ends[1:-1])
        best = winner = None
        for k in range(M):
            x = min(max(mpq(2 * k + 1, 2 * M), ends[k]), ends[k + 1])
            value = (M * x - (2 * k + 1)) * x - 2 * right
            if best is None or value < best:
                best, winner = value, x
            right -= ends[k + 1]
        insort(ends, winner)
        indices.append(int(winner * M))
    return indices


def numpy(count: int) -> list[int]:
    """Scan all P_j by float64 prefix sums. Not exact: rounding settles the ties."""
    import numpy as np

    y, ranks, scratch = np.zeros(count + 1), np.arange(count + 1.0), np.empty(count)
    indices = []
    for M in range(1, count + 1):
        P = np.divide(ranks[:M], M, out=scratch[:M])
        P -= y[:M]
        j = int(np.cumsum(P, out=P).argmax())
        y[j + 2 : M + 1] = y[j + 1 : M]
        y[j + 1] = (2 * j + 1) / (2 * M)
        indices.append(j)
    return indices


def scan(name: str) -> float:
    """D* in floats, from the counts at every corner of the grid, a slice at a time. Not exact.

    The coordinates must be distinct, and below 1.
    """
    from functools import reduce

    import numpy as np

    points = np.loadtxt(name)
    points = points[points[:, 0].argsort()]
    N, dim = points.shape
    ranks = points.argsort(0).argsort(0)
    first, *others = np.vstack((np.sort(points, 0), np.ones(dim))).T
    volumes = N * reduce(np.multiply.outer, others)
    # counts[r] is the number of points so far with all ranks below r.
    counts, worst = np.zeros([N + 2] * (dim - 1)), 0.0
    below, not_above = (counts[(part,) * (dim - 1)] for part in (slice(-1), slice(1, None)))
    for n, t in enumerate(first):
        share = t * volumes
        worst = max(worst, (share - below).max())
        if n < N:
            counts[tuple(slice(rank + 1, None) for rank in ranks[n, 1:])] += 1
            worst = max(worst, (not_above - share).max())
    return float(worst)


if __name__ == "__main__":
    way, argument = sys.argv[1:]
    print(
        scan(argument)
        if way == "scan"
        else {"plain": plain, "numpy": numpy}[way](int(argument))[-1]
    )
