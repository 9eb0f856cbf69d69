import hashlib
from itertools import islice

import oracles
import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

from exactseq.engines.reference.engine import Reference, steps
from exactseq.engines.reference.shortlist import Shortlist
from exactseq.engines.reference.sorted_points import SortedPoints

KINDS = ["star", "extreme", "periodic"]


@pytest.mark.parametrize("precision", [53, 4, None])
@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data(), tie=oracles.ties)
def test_every_step_has_the_minimisers_of_the_definition(kind, precision, data, tie):
    points = data.draw(oracles.start_sets(closed=kind == "star"))
    for step in islice(steps(kind, list(points), tie, precision), 4):
        assert step.minimisers == oracles.minimisers(kind, points)
        assert step.term == (min if tie == "min" else max)(step.minimisers)
        points.append(step.term)


@pytest.mark.parametrize("kind", KINDS)
@given(points=oracles.start_sets(), x=st.fractions(0, 1, max_denominator=50).map(mpq))
def test_the_pieces_are_the_objective(kind, points, x):
    engine = Reference(kind, points)
    k = sum(p < x for p in points)
    assert engine.value(k, x, engine.parabolas()) == oracles.objective(kind, points, x)


@given(oracles.start_sets(max_size=20), oracles.start_sets(max_size=20))
def test_sums_of_the_least_points(first, later):
    points = SortedPoints(first)
    for x in later:
        points.add(x)
    ordered = sorted(first + later)
    for k in range(len(ordered) + 1):
        assert points.sum_of_least(k) == sum(ordered[:k])


def test_cutting_the_precision_lengthens_the_shortlist():
    y = sorted(step.term for step in islice(steps("star", [mpq(1, 2)]), 300))
    sharp, blunt = (Shortlist(y, bits).pieces(len(y) + 1, mpq(-1)) for bits in (53, 4))
    assert len(sharp) <= 3
    assert len(blunt) == len(y) + 1


def test_published_digest_of_30000_terms():
    later = enumerate(islice(steps("star", [mpq(1, 2)]), 29_999), 2)
    text = "1 0\n" + "".join(f"{N} {int(step.term * N)}\n" for N, step in later)
    assert hashlib.sha256(text.encode()).hexdigest() == oracles.DIGESTS[30_000]
