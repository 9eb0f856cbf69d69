"""The two obvious ways to compute `star`, as yardsticks.

python benchmarks/baselines.py plain 1500
python benchmarks/baselines.py numpy 50000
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


if __name__ == "__main__":
    print({"plain": plain, "numpy": numpy}[sys.argv[1]](int(sys.argv[2]))[-1])
