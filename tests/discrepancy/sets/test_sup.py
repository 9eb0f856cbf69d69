import itertools
from fractions import Fraction
from math import prod
from random import Random

import numpy as np
import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

import exactseq
from exactseq.discrepancy.sets import sup
from exactseq.sequences.classical import phi

TINY = mpq(1, 2**300)


def literal(points):
    """The definition on half-open boxes, with corners at and just past each coordinate."""
    axes = [
        {1, *column, *(min(x + TINY, 1) for x in column)} for column in zip(*points, strict=True)
    ]
    return max(
        abs(sum(all(map(mpq.__lt__, x, t)) for x in points) - len(points) * prod(t))
        for t in itertools.product(*axes)
    )


def assert_right(points, **options):
    box = sup.worst_box(points, **options)
    assert 0 <= box.excess - literal(points) < 100 * TINY
    holds = mpq.__le__ if box.closed else mpq.__lt__
    assert box.inside == sum(all(map(holds, x, box.corner)) and max(x) < 1 for x in points)
    assert abs(box.inside - len(points) * prod(box.corner)) == box.excess


coordinates = st.one_of(*(st.fractions(0, 1, max_denominator=q).map(mpq) for q in (1, 4, 1000)))


@pytest.mark.parametrize("precision", [53, 6, None])
@pytest.mark.parametrize(("dim", "most"), [(1, 9), (2, 8), (3, 5), (5, 2)])
@given(data=st.data())
def test_against_the_definition(dim, most, precision, data):
    points = data.draw(st.lists(st.tuples(*[coordinates] * dim), min_size=1, max_size=most))
    assert_right(points, precision=precision)


@pytest.mark.parametrize("seed", range(60))
def test_boxes_that_floats_misorder_are_settled_exactly(seed):
    # Mirror images tie, but for nudges that no float sees; their products round differently.
    numbers = Random(seed)
    x = [mpq(numbers.randrange(1, 97), 97) for _ in range(3)]
    rotations = (x[i:] + x[:i] for i in range(3))
    assert_right([tuple(v + mpq(numbers.randrange(99), 2**90) for v in p) for p in rotations])


@given(st.lists(coordinates, min_size=2, max_size=8), st.integers(1, 10**5), st.booleans())
def test_the_float_error_is_within_its_bound(corner, N, closed):
    *first, x, y = (np.array([v.numerator / v.denominator], float) for v in corner)
    tops = np.empty(2)
    sup._sweep(x, y, N * prod(float(v[0]) for v in first), closed, np.empty(2), tops)
    exact = 1 - N * prod(corner) if closed else N * prod(corner[:-1])
    assert abs(mpq(tops[0]) - exact) <= sup.float_error(N, len(corner), 53)


def test_compiled_and_interpreted_agree(monkeypatch):
    numbers = Random(1)
    points = [tuple(mpq(numbers.randrange(33), 32) for _ in range(3)) for _ in range(40)]
    interpreted = sup.worst_box(points)
    monkeypatch.setattr(sup, "COMPILE_ABOVE", 0)
    assert sup.worst_box(points) == interpreted


@pytest.mark.parametrize("m", [2, 5, 11])
def test_the_closed_form_for_hammersley_s_set(m):
    points = [(mpq(i, 2**m), phi(i)) for i in range(2**m)]
    expected = Fraction(m, 3) + Fraction(13, 9) - (-1) ** m * Fraction(4, 9 * 2**m)
    assert exactseq.star_discrepancy(points) == expected


def test_the_command_gives_the_box(cli, tmp_path):
    (tmp_path / "a").write_text("0.1 0.7\n0.35 0.2\n0.6 0.9\n0.85 0.45\n")
    found = cli("discrepancy", tmp_path / "a", "--kind", "sup", "--json").json
    assert found["value"] == "69/50"
    assert found["box"] == {"corner": ["17/20", "7/10"], "closed": False, "inside": 1}
    out = cli("discrepancy", tmp_path / "a", "--kind", "sup").out
    assert "[0, t) with t = (17/20, 7/10) holds 1 point: too few" in out


@pytest.mark.parametrize("dim", [3, 6, 40])
def test_a_set_past_the_limit_is_refused_at_once(dim):
    with pytest.raises(exactseq.InputError, match=f"limit of {sup.most_points(dim):,} for D"):
        exactseq.star_discrepancy([[0] * dim] * (sup.most_points(dim) + 1))
