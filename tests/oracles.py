"""The definitions, evaluated literally in `Fraction`. Nothing here is shared with the engines."""

from fractions import Fraction
from itertools import pairwise

from gmpy2 import mpq
from hypothesis import strategies as st


def objective(kind, points, x):
    N = len(points)
    if kind == "star":
        return -2 * sum(max(p, x) for p in points) + (N + 1) * x * x - x
    if kind == "extreme":
        return -N * x * (1 - x) + 2 * sum(min(p, x) - p * x for p in points)
    return sum((p - x) ** 2 - abs(p - x) for p in points)


def minimisers(kind, points):
    """Fit each piece's parabola through three values, and try its vertex and its ends."""
    points = [Fraction(int(p.numerator), int(p.denominator)) for p in points]
    candidates = {Fraction(0), Fraction(1), *points}
    for a, b in pairwise(sorted(candidates)):
        u, v, w = (objective(kind, points, x) for x in (a, (a + b) / 2, b))
        candidates.add((a + b) / 2 - (b - a) * (w - u) / (4 * (u - 2 * v + w)))
    values = {x: objective(kind, points, x) for x in candidates if 0 <= x < 1}
    least = min(values.values())
    return sorted(x for x, value in values.items() if value == least)


def greedy(kind, start, count, tie="min"):
    points = list(start)
    for _ in range(count):
        points.append(minimisers(kind, points)[0 if tie == "min" else -1])
    return points[len(start) :]


def start_sets(closed=True, max_size=7):
    """Small denominators make ties, repeats and boundary points likely; long ones, near ties."""
    coarse = st.fractions(0, 1, max_denominator=12).map(mpq)
    nudged = st.builds(
        lambda x, sign, power: x + mpq(sign, 2**power),
        coarse,
        st.sampled_from([-1, 1]),
        st.sampled_from([20, 52, 54, 61, 130]),
    )
    point = st.one_of(coarse, coarse, nudged, st.fractions(0, 1, max_denominator=10**9).map(mpq))
    inside = point.filter(lambda x: 0 <= x < 1 or (closed and x == 1))
    return st.lists(inside, min_size=1, max_size=max_size)


ties = st.sampled_from(["min", "max"])

# SHA-256 of `star` in the index format. That of 30,000 terms is Denktas's, from
# bounded-integrated-discrepancy (2026); the others come from independent prototypes.
DIGESTS = {
    30_000: "a52c50bff4172e9e4efc3c38eba3201cf1c58f2ebad2832247a613f52f7cf2bd",
    10**5: "fcf7498c89b99d3d7bc478ba1d8236a562c99a44ebc4b9388f9fce643ce8d37c",
    10**6: "a5dc161d0da67c74a6da0c4decbdb55fb7d099cc2af2e160817cdd670ff0afaa",
}
