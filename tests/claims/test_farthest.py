"""Neighbours and the farthest-point rule against their definitions."""

import random
from functools import cache

import pytest
from claims.planting import true_terms
from gmpy2 import mpq

from proofs_checks.claims.farthest import follows_farthest_rule
from proofs_checks.claims.neighbours import neighbours
from proofs_checks.claims.terms import Terms


def by_distance(x):
    grid = [mpq(2 * j + 1, 2 * len(x) + 2) for j in range(len(x) + 1)]
    return sorted(grid, key=lambda y: -min(abs(y - p) for p in x))


@cache
def case(seed):
    """Mostly the rule's own choice or the runner-up, so that both verdicts are common."""
    x, draw = true_terms("star", 90 if seed == 0 else 1), random.Random(seed)
    while len(x) < 40:
        best = by_distance(x)
        off_the_grid = mpq(draw.randrange(1, 2**31 - 1), 2**31 - 1)
        fresh = [y for y in best if y not in x]
        x.append(draw.choices([fresh[0], fresh[1 % len(fresh)], off_the_grid], [5, 4, seed % 2])[0])
    terms = Terms.collect([[(t,) for t in x]], len(x))
    return x, terms, [x[N] == by_distance(x[:N])[0] for N in range(1, len(x))]


@pytest.fixture(params=[0, 10**9], ids=["compiled", "interpreted"])
def either_way(request, monkeypatch):
    monkeypatch.setattr("proofs_checks.claims.terms.BLOCK", 16)
    for module in ("neighbours", "farthest"):
        monkeypatch.setattr(f"proofs_checks.claims.{module}.COMPILE_ABOVE", request.param)


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize("seed", range(3))
def test_neighbours(seed):
    x, terms, _ = case(seed)
    near = neighbours(terms.in_fixed_point().order)
    for n, y in enumerate(x):
        earlier = sorted((p, number) for number, p in enumerate(x[:n], 1))
        left, right = [k for p, k in earlier if p < y], [k for p, k in earlier if p > y]
        assert (near.left[n], near.right[n]) == ([0, *left][-1], [*right, 0][0])


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize("bits", [32, 7, 5, 1])
def test_the_walk_is_exact_however_coarse_its_bounds(bits):
    for seed in range(12):
        _, terms, expected = case(seed)
        near = neighbours(terms.in_fixed_point().order)
        assert follows_farthest_rule(terms, near, bits).tolist() == expected, seed
