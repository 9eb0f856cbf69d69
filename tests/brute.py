"""The paper's objectives on a whole grid, in Python integers. Nothing comes from the engine."""

import itertools
import random
from functools import reduce
from math import lcm, prod

import numpy as np
from gmpy2 import mpq

from exactseq.sequences.rule import make_rule

KINDS = ("star", "extreme", "periodic", "weighted")


def table(kind, points, bits, weights=()):
    """A positive multiple of f_{N,d} at every grid point."""
    N, d = len(points), len(points[0])
    Q = lcm(1 << bits, *(int(t.denominator) for x in points for t in x))
    xs = [[int(t * Q) for t in x] for x in points]
    ys = range(0, Q, Q >> bits)

    def outer(factor):
        rows = [np.array([factor(j, y) for y in ys], object) for j in range(d)]
        return reduce(np.multiply.outer, rows)

    def pairs(factor):
        return sum(outer(lambda j, y, x=x: factor(j, x[j], y)) for x in xs)

    if kind == "star":
        rest = 2 * pairs(lambda j, x, y: Q - max(x, y)) + outer(lambda j, y: Q - y)
        return 2 ** (d - 1) * Q**d * rest - (N + 1) * outer(lambda j, y: Q * Q - y * y)
    if kind == "extreme":
        own = (2 ** (d - 1) - N - 1) * outer(lambda j, y: y * (Q - y))
        return own + 2**d * pairs(lambda j, x, y: Q * min(x, y) - x * y)
    if kind == "periodic":
        return pairs(lambda j, x, y: Q * Q - 2 * Q * abs(x - y) + 2 * (x - y) ** 2)
    p, q = (
        [int(part) for part in parts]
        for parts in zip(*map(mpq.as_integer_ratio, weights), strict=True)
    )
    rest = 2 * pairs(lambda j, x, y: q[j] * Q + p[j] * (Q - max(x, y)))
    rest += outer(lambda j, y: q[j] * Q + p[j] * (Q - y))
    means = outer(lambda j, y: 2 * q[j] * Q * Q + p[j] * (Q * Q - y * y))
    return (2 * Q) ** d * rest - 2 * (N + 1) * means


def minimisers(rule, points):
    values = table(rule.kind, points, rule.bits, rule.weights)
    nodes = np.argwhere(values == values.min()).tolist()
    if rule.kind == "extreme" and values.min() == 0:
        nodes = nodes[:1]
    return [tuple(mpq(i, 1 << rule.bits) for i in node) for node in nodes]


def mean_objective(kind, points, y, weights):
    """f_{N,d} averaged over the coordinates of y that are None, one factor at a time."""
    N, J = len(points), range(len(y))

    def mean(factor, kink):
        def one(j):
            if y[j] is not None:
                return factor(j, y[j])
            return sum(  # Simpson's rule, exact for parabolas
                (b - a) * (factor(j, a) + 4 * factor(j, (a + b) / 2) + factor(j, b)) / 6
                for a, b in itertools.pairwise([mpq(0), kink[j], mpq(1)])
            )

        return prod(map(one, J))

    def pairs(factor):
        return sum(mean(lambda j, t, x=x: factor(j, x[j], t), x) for x in points)

    def own(factor):
        return mean(factor, points[0])

    share, g = mpq(N + 1, 2 ** (len(y) - 1)), weights
    if kind == "star":
        rest = 2 * pairs(lambda j, x, t: 1 - max(x, t)) + own(lambda j, t: 1 - t)
        return rest - share * own(lambda j, t: 1 - t * t)
    if kind == "extreme":
        return (1 - share) * own(lambda j, t: t - t * t) + 2 * pairs(
            lambda j, x, t: min(x, t) - x * t
        )
    if kind == "periodic":
        return pairs(lambda j, x, t: mpq(1, 2) - abs(x - t) + (x - t) ** 2)
    rest = 2 * pairs(lambda j, x, t: 1 + g[j] * (1 - max(x, t))) + own(
        lambda j, t: 1 + g[j] * (1 - t)
    )
    return rest - 2 * (N + 1) * own(lambda j, t: 1 + g[j] * (1 - t * t) / 2)


def coordinate_choice(rule, points):
    y = [None] * rule.dim
    for j in list(range(rule.dim)) * 3:
        y[j] = min(
            (mpq(i, 1 << rule.bits) for i in range(1 << rule.bits)),
            key=lambda t, j=j: mean_objective(
                rule.kind, points, [*y[:j], t, *y[j + 1 :]], rule.weights
            ),
        )
    return tuple(y)


def random_rule(seed, kind, dim, bits, search="global"):
    """Small denominators give ties, repeats and boundary points; long ones, near ties."""
    rng = random.Random(f"{seed} {kind} {dim}")
    q = rng.choice([2, 4, 6, 7, 1 << bits, 10**20])
    top = q + (kind in ("star", "weighted"))
    start = [
        tuple(mpq(rng.randrange(top), q) for _ in range(dim)) for _ in range(rng.randint(1, 5))
    ]
    choices = [mpq(1), mpq(1), mpq(1, 9), mpq(7, 3), mpq(1, 10**18), mpq(10**400)]
    weights = tuple(rng.choices(choices, k=dim)) if kind == "weighted" else None
    return make_rule(kind, start=start, bits=bits, weights=weights, search=search)


def centred_rule(kind, dim, bits=20, search="global"):
    weights = tuple(mpq(1, j * j) for j in range(1, dim + 1)) if kind == "weighted" else None
    return make_rule(kind, dim=dim, bits=bits, weights=weights, search=search)
