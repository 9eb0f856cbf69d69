from collections import Counter
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy

import exactseq
from exactseq import InputError

POINTS = [[0.125, 0.75], [0.375, 0.25], [0.5, 1.0]]


class Tensor:
    def __array__(self, dtype=None, copy=None):
        return np.array(POINTS)


@pytest.mark.parametrize(
    "container",
    [
        pd.DataFrame(POINTS),
        pd.DataFrame(POINTS, columns=["x", "y"], dtype="Float32"),
        np.array(POINTS, np.longdouble),
        np.ma.array(POINTS),
        np.array(list(map(tuple, POINTS)), [("x", float), ("y", "f4")]),
        [pd.Series(point, ["x", "y"]) for point in POINTS],
        [[np.array(x) for x in point] for point in POINTS],
        sympy.Matrix(POINTS).applyfunc(sympy.Rational),
        set(map(tuple, POINTS)),
        dict(enumerate(POINTS)).values(),
        Tensor(),
    ],
    ids=lambda container: type(container).__name__,
)
def test_a_container_is_taken_by_its_values(container):
    assert exactseq.squared_l2(container) == exactseq.squared_l2(POINTS)


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ({0: 0.5, 1: 0.25}, "mapping"),
        (Counter([0.5, 0.5]), "mapping"),
        ([{0: 0.5, 1: 0.25}], "mapping"),
        ([{0.5, 0.25}], "no order"),
        (b"\0\1", "list of points"),
        (np.array(0.5), "list of points"),
        (np.ma.array([0.5, 0.25], mask=[0, 1]), "masked"),
        ([0.5, np.ma.masked], "masked"),
        (np.array([0, 1], "m8[ns]"), "durations"),
        (pd.Series([0.5, None], dtype="Float64"), "not a"),
        (np.zeros((2, 2, 2)), "not a rational"),
    ],
)
def test_a_container_that_could_be_misread_is_refused(points, cause):
    with pytest.raises(InputError, match=cause):
        exactseq.squared_l2(points)


@pytest.mark.parametrize("weights", [0.5, np.float32(0.5), np.array(0.5), pd.Series([0.5], [7])])
def test_one_number_is_one_weight(weights):
    assert exactseq.squared_l2(["1/2"], "weighted", weights=weights) == Fraction(1, 24)
    with pytest.raises(InputError, match="one weight a coordinate"):
        exactseq.squared_l2(POINTS, "weighted", weights=weights)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("count", [np.int8(100), np.uint8(100), np.array(100)])
def test_a_numpy_integer_is_a_count(count):
    assert exactseq.generate("star", count) == exactseq.generate("star", 100)
    assert len(exactseq.indices(count)) == len(list(exactseq.iterate("star", count))) == 100


@pytest.mark.parametrize("count", [np.array(2.5), np.array([2, 3]), np.ma.masked, "5", None])
def test_what_is_no_count(count):
    with pytest.raises(InputError):
        exactseq.generate("star", count)
