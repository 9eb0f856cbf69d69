"""What the float filters share: the factors scaled into [0, 1], and points cut to floats."""

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Floats
from exactseq.base.jit import routine
from exactseq.base.rationals import HALF, Point
from exactseq.discrepancy.sets.factors import product
from exactseq.engines.cube.objective import Objective

ANCHORED, EXTREME, PERIODIC = range(3)
FORMS = {"star": ANCHORED, "weighted": ANCHORED, "extreme": EXTREME, "periodic": PERIODIC}
FULL_PRECISION = 53
UNDERFLOW = 2.0**-1000  # more than all that underflow can take from one sum of products


def coefficients(objective: Objective) -> tuple[Floats, Floats]:
    """alpha and beta over their sum. That scales F, and keeps any weight from overflowing."""
    shares = [k.beta / (k.alpha + k.beta) for k in objective.factors]
    return np.array([float(1 - s) for s in shares]), np.array([float(s) for s in shares])


def unit(objective: Objective) -> mpq:
    """The filters work with F over this. For periodic they also leave out `Objective.constant`."""
    if objective.kind == "periodic":
        return HALF**objective.dim
    return product(k.alpha + k.beta for k in objective.factors)


def cut(x: Point, precision: int) -> tuple[list[float], float]:
    """x rounded down to multiples of 2^-precision, and a bound on the total distance moved.

    Sums and differences of such numbers within [0, 1] are exact in floats.
    """
    scale = 1 << precision
    moved = sum(1 for t in x if scale % t.denominator)
    return [int(t * scale) / scale for t in x], float(mpq(moved, scale))


def blur(form: int, x: Point, precision: int) -> float:
    """To first order, a bound on the relative change in prod k(x_j, y_j) when x is cut.

    Moving t by e changes log k by at most e/room, where room is how far t is from making k
    vanish. A periodic factor is at least 1/2, with slope at most 2.
    """
    scale = 1 << precision
    rooms = (
        {ANCHORED: 1 - t, EXTREME: min(t, 1 - t), PERIODIC: HALF**2}[form]
        for t in x
        if scale % t.denominator
    )
    return sum(float(min(1 / (scale * room), 1)) for room in rooms)


@routine
def k(form: int, alpha: float, beta: float, x: float, y: float) -> float:
    """The factor, doubled if periodic. Its relative error is at most 3u, with u = 2^-53."""
    if form == ANCHORED:
        return alpha + beta * (1.0 - max(x, y))
    if form == EXTREME:
        return min(x, y) * (1.0 - max(x, y))
    t = abs(x - y)
    return 1.0 - 2.0 * t * (1.0 - t)


def k_of_each(form: int, alpha: float, beta: float, x: Floats, y: float) -> Floats:
    """`k`, for an array of x."""
    low: Floats = np.minimum(x, y)
    high: Floats = np.maximum(x, y)
    if form == PERIODIC:
        return 1 - 2 * (high - low) * (1 - (high - low))
    return low * (1 - high) if form == EXTREME else alpha + beta * (1 - high)


@routine
def h(form: int, alpha: float, beta: float, y: float) -> float:
    """The mean of k(y, .), with relative error at most 5u."""
    if form == ANCHORED:
        return alpha + beta * (0.5 * (1.0 - y) * (1.0 + y))
    if form == EXTREME:
        return 0.5 * y * (1.0 - y)
    return 2.0 / 3.0
