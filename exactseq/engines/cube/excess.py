"""How far a point's objective can lie above the minimum over the whole real cube."""

from collections.abc import Sequence

from gmpy2 import mpq

from exactseq.base.rationals import HALF, ZERO, Point
from exactseq.discrepancy.sets.exact import dimension, squared_l2
from exactseq.discrepancy.sets.factors import product
from exactseq.engines.cube.global_search.search import GlobalSearch, fits_table
from exactseq.engines.cube.objective import Objective
from exactseq.engines.cube.sizes import GLOBAL_POINTS, require_feasible
from exactseq.errors import InputError
from exactseq.sequences.rule import Rule


def excess_bound(rule: Rule, points: Sequence[Point]) -> mpq:
    """At least f(last point) - inf f, for the paper's f_{N,d} of the points before the last.

    For a term of the global search this is of order N 4^-bits. The coordinate search does not
    look for the minimum, and gets only what L2^2 >= 0 gives.
    """
    require_feasible(rule, len(points))
    if len(points) < 2 or dimension(points) != rule.dim:
        raise InputError(f"an excess needs two or more points of dimension {rule.dim}")
    objective = Objective(rule)
    for x in points[:-1]:
        objective.add(x)
    scale = 1 if rule.kind == "periodic" else 2  # f is this multiple of F, plus a constant
    if objective.pull <= 0:
        return scale * objective.value_anywhere(points[-1])  # the minimum is 0
    searchable = rule.dim in GLOBAL_POINTS or fits_table(rule.dim, objective.side + 1)
    if rule.search == "coordinate" or not searchable:
        return scale * squared_l2(points, rule.kind, rule.weights) / 2
    least = objective.value(GlobalSearch(objective, closed=True).choose()[0])
    rounding = _curvature(objective) / (8 * objective.side**2)
    return scale * (objective.value_anywhere(points[-1]) - least + rounding)


def _curvature(objective: Objective) -> mpq:
    """The sum of C_j such that F - C_j y_j^2 / 2 is concave in y_j.

    Round each coordinate of a real minimiser at random to a neighbour on the closed grid,
    keeping its mean. Its variance is at most step^2/4, so F rises by at most
    sum C_j step^2/8 on average, and some grid point does as well as the average.
    """
    factors = objective.factors
    if objective.kind == "periodic":
        return objective.dim * len(objective.points) * 2 * HALF ** (objective.dim - 1)
    peaks = [max(factor.h(ZERO), factor.h(HALF)) for factor in factors]
    ratios = (factor.bend / peak for factor, peak in zip(factors, peaks, strict=True))
    return objective.pull * product(peaks) * sum(ratios)
