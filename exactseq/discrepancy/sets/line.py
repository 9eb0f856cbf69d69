"""Discrepancies on the line, from the sorted points, in O(N log N) operations."""

from collections.abc import Iterable

from gmpy2 import mpq

from exactseq.base.rationals import HALF, Point, exact_sum


def ascending(values: Iterable[mpq]) -> list[mpq]:
    # The second sort is exact; the first only leaves it next to nothing to do.
    return sorted(sorted(values, key=float))


def squared_l2_on_line(values: Iterable[mpq], kind: str, weights: Point) -> mpq:
    y = ascending(values)
    N = len(y)
    # The paper's N sum (y_n - (2n-1)/(2N))^2 + 1/12, multiplied out.
    star = mpq(N * N, 3) + exact_sum(x * (N * x - 2 * n - 1) for n, x in enumerate(y))
    if kind == "star":
        return star
    if kind == "weighted":
        return weights[0] * star
    # With D the local discrepancy, extreme^2 is half the mean of (D(s) - D(t))^2, which is
    # the variance of D. The mean of D is N/2 - sum y_n.
    extreme = star - (N * HALF - exact_sum(y)) ** 2
    return extreme if kind == "extreme" else 2 * extreme
