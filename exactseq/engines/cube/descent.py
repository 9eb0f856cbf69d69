"""Kernels: the minimisation of `slices.py` in floats. They answer only when they are sure.

Weights are kept over pull * prod h, so that A = 1 except for periodic. Each coordinate then
multiplies a weight by k/h or h/v, which is at most 2: nothing overflows up to d = 1,000.
"""

import math
from typing import NamedTuple

from exactseq.engines.cube.floats import ANCHORED, EXTREME, PERIODIC, Floats, Ints, h, k
from exactseq.jit import kernel

UNSURE = -1


class Descent(NamedTuple):
    form: int
    side: int
    N: int
    epsilon: float  # bounds the relative error of a sum of weights
    alpha: Floats
    beta: Floats
    x: Floats  # [coordinate, point]
    order: Ints  # [coordinate, rank]: the point of that rank
    shares: Floats  # [point]: its weight before any coordinate
    node: Ints  # [coordinate]: the choice so far
    before: Floats  # [point]: its share times the factors of the earlier coordinates
    after: Floats  # [coordinate, point]: the product of the later coordinates' factors
    weights: Floats  # [point]
    vertices: Floats  # [parabola]: least and greatest candidate, and a bound from below


@kernel
def descend(s: Descent, first: int, last: int, settled: bool) -> int:
    """Take the turns from `first` up to `last`; turn t sets coordinate t mod d.

    Return the turn that floats cannot decide, or `last`. `settled` says that the caller has
    decided turn `first`.
    """
    d = len(s.node)
    for turn in range(first, last):
        j = turn % d
        if turn > first or not settled:
            if j == 0:
                _begin_sweep(s, turn == 0)
            choice = _least(s, j)
            if choice == UNSURE:
                return turn
            s.node[j] = choice
        if s.form == EXTREME and s.node[j] == 0:
            return turn  # F is 0 from here on, and its weights have no meaning
        y = s.node[j] / s.side
        alpha, beta = s.alpha[j], s.beta[j]
        scale = 1.0 / h(s.form, alpha, beta, y)
        for n in range(s.N):
            s.before[n] *= k(s.form, alpha, beta, s.x[j, n], y) * scale
    return last


@kernel
def _begin_sweep(s: Descent, is_open: bool) -> None:
    d = len(s.node)
    for n in range(s.N):
        s.before[n], s.after[d - 1, n] = s.shares[n], 1.0
    for j in range(d - 1, 0, -1):
        alpha, beta = s.alpha[j], s.beta[j]
        if is_open:
            scale = 1.0 / _mean_of_h(s.form, alpha, beta)
            for n in range(s.N):
                s.after[j - 1, n] = s.after[j, n] * (h(s.form, alpha, beta, s.x[j, n]) * scale)
        else:
            y = s.node[j] / s.side
            scale = 1.0 / h(s.form, alpha, beta, y)
            for n in range(s.N):
                s.after[j - 1, n] = s.after[j, n] * (k(s.form, alpha, beta, s.x[j, n], y) * scale)


@kernel
def _mean_of_h(form: int, alpha: float, beta: float) -> float:
    if form == ANCHORED:
        return alpha + beta / 3.0
    return 1.0 / 12.0 if form == EXTREME else 2.0 / 3.0


@kernel
def _least(s: Descent, j: int) -> int:
    """The grid minimiser along coordinate j if it is certain and alone, else UNSURE."""
    total = moment = 0.0
    for n in range(s.N):
        s.weights[n] = s.before[n] * s.after[j, n]
        total += s.weights[n]
        moment += s.weights[n] * s.x[j, n]
    # Divide by A. `size` bounds the terms of B, so that B's error is at most epsilon * size.
    scale, B, size = 1.0, 0.0, 0.0
    if s.form == EXTREME:
        B, size = total - moment - 0.5, 2.0 * total + 0.5
    elif s.form == PERIODIC:
        scale, B, size = 1.0 / total, 0.5 - moment / total, 3.0
    count, ceiling = _parabolas(s, j, scale, B, size)
    choice = UNSURE
    for p in range(count):
        if not s.vertices[p, 2] > ceiling:
            # For periodic the grid point 1 is the grid point 0.
            i = int(s.vertices[p, 0]) % s.side
            if s.vertices[p, 0] != s.vertices[p, 1] or choice not in (UNSURE, i):
                return UNSURE
            choice = i
    return choice


@kernel
def _parabolas(s: Descent, j: int, scale: float, B: float, size: float) -> tuple[int, float]:
    """Fill `vertices`. Return how many there are, and a bound from above on the minimum."""
    top = float(s.side if s.form == PERIODIC else s.side - 1)
    mass = constant = 0.0
    ceiling, p, step = math.inf, 0, 1.0 / s.side
    while True:
        vertex = mass - B
        doubt = s.epsilon * (mass + size) + 2.0**-50  # the last term pays for underflow
        s.vertices[p, 0] = _nearest(vertex - doubt, s.side, top)
        s.vertices[p, 1] = _nearest(vertex + doubt, s.side, top)
        y = s.vertices[p, 0] * step
        value = y * (0.5 * y - vertex) + constant
        # One doubt each for the vertex and the constant, and two as y may be the wrong
        # neighbour: it is best for a vertex that is within two doubts of the true one.
        s.vertices[p, 2] = value - 4.0 * doubt
        ceiling = min(ceiling, value + 4.0 * doubt)
        # A point at or past the last grid point bends nothing, however great its weight.
        if p == s.N or s.x[j, s.order[j, p]] >= top * step:
            return p + 1, ceiling
        n = s.order[j, p]
        mass += s.weights[n] * scale
        constant += s.weights[n] * scale * s.x[j, n]
        p += 1


@kernel
def _nearest(y: float, side: int, top: float) -> float:
    return float(math.floor(min(max(min(y, 2.0) * side + 0.5, 0.0), top)))
