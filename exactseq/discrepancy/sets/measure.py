"""One discrepancy of a set, in each of the conventions in use."""

from collections.abc import Callable, Sequence
from math import isqrt

from gmpy2 import mpq

from exactseq.base.limits import require_at_most
from exactseq.base.rationals import Point
from exactseq.discrepancy.sets.diaphony import diaphony
from exactseq.discrepancy.sets.enclosure import Enclosure, enclose_squared_l2
from exactseq.discrepancy.sets.exact import dimension, star_discrepancy
from exactseq.errors import InputError

_MOST_FACTORS = 10**10  # factor values: d for each of N^2/2 pairs


def measure(
    points: Sequence[Point],
    kind: str,
    weights: Point = (),
    advance: Callable[[int], None] = lambda pairs: None,
) -> dict[str, Enclosure]:
    """Each convention by name, the paper's first. `kind` is an L2 kind, or `sup` for D*."""
    N, d = len(points), dimension(points)
    if kind == "sup":
        if d > 1:
            raise InputError(
                f"sup is for one dimension, and these points have {d:,}; use an L2 kind"
            )
        value = star_discrepancy([x for (x,) in points])
        return {"value": Enclosure(value, value), "normalised": Enclosure(value / N, value / N)}
    if d > 1:
        require_at_most(N, isqrt(2 * _MOST_FACTORS // d), f"an L2 discrepancy in dimension {d:,}")
    squared = enclose_squared_l2(points, kind, weights, advance=advance)
    root = squared.root()
    figures = {
        "squared": squared,
        "root": root,
        "normalised": root.times(mpq(1, N)),
        "normalised_squared": squared.times(mpq(1, N * N)),
    }
    if kind == "periodic":
        figures["diaphony"] = diaphony(points, squared)
    return figures
