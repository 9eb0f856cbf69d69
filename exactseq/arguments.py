"""Turning a Python caller's arguments into exact points and rules."""

import operator
from collections.abc import Iterable, Sequence
from typing import Any

from exactseq.base.rationals import Point, rational
from exactseq.discrepancy.sets.exact import dimension
from exactseq.errors import InputError
from exactseq.sequences.rule import Rule, make_rule
from exactseq.sequences.weights import parse_weights

Weights = str | Sequence[Any] | None


def count_from(value: int, least: int = 1) -> int:
    if not hasattr(value, "__index__") or value < least:
        raise InputError(f"expected a whole number from {least} up, not {value!r}")
    return operator.index(value)


def _points_from(points: Iterable[Any]) -> list[Point]:
    if isinstance(points, str) or not isinstance(points, Iterable):
        raise InputError(f"expected a list of points, such as ['1/3', '1/4'], not {points!r}")
    rows = (p if isinstance(p, Iterable) and not isinstance(p, str) else (p,) for p in points)
    return [tuple(map(rational, row)) for row in rows]


def unit_points_from(points: Iterable[Any]) -> list[Point]:
    exact = _points_from(points)
    dimension(exact)  # refuses a set that is empty, ragged or outside the cube
    return exact


def weights_from(weights: Weights, dim: int | None) -> Point | None:
    if isinstance(weights, str):
        return parse_weights(weights, dim)
    return None if weights is None else tuple(map(rational, weights))


def rule_from(
    name: str,
    start: Iterable[Any] | None = None,
    tie: str = "min",
    dim: int | None = None,
    bits: int | None = None,
    weights: Weights = None,
    search: str = "global",
) -> Rule:
    points = None if start is None else _points_from(start)
    dim, bits = (None if value is None else count_from(value) for value in (dim, bits))
    gammas = weights_from(weights, dim or (len(points[0]) if points else None))
    return make_rule(name, start=points, tie=tie, dim=dim, bits=bits, weights=gammas, search=search)
