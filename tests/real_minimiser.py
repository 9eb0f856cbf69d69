"""Greedy points over the reals, in floats, as another author might find them.

Nothing comes from the engines: SciPy polishes the best few points of a coarse scan.
"""

import itertools

import numpy as np
from scipy.optimize import minimize


def objective(y, kind, x, weights):
    """The paper's f_{N,d} at each row of y."""
    y, (N, d) = np.atleast_2d(y), x.shape
    low, high = np.minimum(y[:, None], x), np.maximum(y[:, None], x)
    if kind == "periodic":
        return (0.5 - (high - low) + (high - low) ** 2).prod(2).sum(1)
    if kind == "extreme":
        own = (1 - (N + 1) / 2 ** (d - 1)) * (y * (1 - y)).prod(1)
        return own + 2 * (low * (1 - high)).prod(2).sum(1)
    a, g = (1, np.array(weights)) if kind == "weighted" else (0, 1)
    pairs, own = (a + g * (1 - high)).prod(2).sum(1), (a + g * (1 - y)).prod(1)
    return 2 * pairs + own - 2 * (N + 1) * (a + g * (1 - y * y) / 2).prod(1)


def greedy(kind, dim, upto, weights=None, side=40):
    x = np.full((1, dim), 0.5)
    scan = np.array(list(itertools.product((np.arange(side) + 0.5) / side, repeat=dim)))
    while len(x) < upto:
        found = [
            minimize(
                lambda y, x=x: objective(y, kind, x, weights)[0],
                first,
                method="L-BFGS-B",
                jac="3-point",
                bounds=[(0, 1)] * dim,
                options={"ftol": 1e-15, "gtol": 1e-9},
            )
            for first in scan[objective(scan, kind, x, weights).argsort()[:6]]
        ]
        x = np.vstack((x, min(found, key=lambda result: result.fun).x))
    return x
