"""The test vectors of data/vectors.json. Only the cases are chosen here; all else is computed."""

import json
from collections.abc import Iterator
from itertools import islice
from typing import Any

from gmpy2 import mpq

from builder.close_calls import record_close_calls
from exactseq.base.numerals import parse_number
from exactseq.base.rationals import Point
from exactseq.discrepancy.sets.exact import squared_l2
from exactseq.discrepancy.sets.sup import worst_box
from exactseq.engines.reference import engine as reference
from exactseq.engines.stream import points
from exactseq.sequences.classical import phi
from exactseq.sequences.objectives import in_the_cube
from exactseq.sequences.rule import Rule, make_rule

Case = dict[str, Any]

FLAGS = {
    "tie": "Several points minimise exactly, so rounding must not choose among them.",
    "close-call": "The runner-up loses by less than at any earlier untied term.",
    "repeated-start": "A start point occurs twice, and must be counted twice.",
    "boundary-start": "A start point has a coordinate 0 or 1, so a piece has no width.",
    "non-dyadic-start": "Terms of extreme or periodic leave every fixed grid.",
    "zero-coordinate": "A minimiser has a coordinate 0, which a search of the interior misses.",
    "grid": "The minimum is over the grid of spacing 2^-bits, not over the real cube.",
    "weights": "Each coordinate has its own weight.",
    "coordinate-search": "One coordinate is chosen at a time, so a term may be no minimiser.",
    "discrepancy": "L2 values are squared, and no value is divided by N.",
    "few-points": "There are fewer points than dimensions, so a transposed array goes unnoticed.",
    "boundary-point": "A coordinate is 1, which must not be reduced to 0.",
    "repeated-coordinate": "Points share a coordinate, so a box's face passes them together.",
    "cancellation": "The set is so even that its discrepancy is a small difference of large sums.",
}


def _points(text: str) -> list[Point]:
    return [tuple(map(parse_number, point.split())) for point in text.split(",")]


def _chosen_rules() -> Iterator[tuple[str, Rule, int]]:
    """An id, a rule and a number of terms. An id, once published, keeps its meaning."""
    for kind, upto in (("star", 400), ("extreme", 64), ("periodic", 64)):
        for tie in ("min", "max"):
            yield f"{kind}-tie-{tie}", make_rule(kind, tie=tie), upto
    for kind, name, start in (
        ("star", "cluster", "0.34, 0.52, 0.55, 0.56"),
        ("star", "repeats", "1/3, 1/3, 1/3, 3/4, 3/4"),
        ("star", "0", "0"),
        ("star", "1", "1"),
        ("star", "both-ends", "0, 1, 1, 0"),
        ("extreme", "half", "1/2"),
        ("extreme", "repeats", "0, 0, 1/4, 1/4"),
        ("extreme", "third", "0, 1/3"),
        ("periodic", "third", "0, 1/3"),
        ("extreme", "decimals", "0.1, 0.2, 0.7"),
    ):
        yield f"{kind}-from-{name}", make_rule(kind, start=_points(start)), 40
    for kind in ("star", "extreme", "periodic", "weighted"):
        for dim, bits, upto in ((2, 5, 32), (3, 3, 16), (2, 20, 64), (3, 20, 24)):
            weights = _weights(dim) if kind == "weighted" else None
            rule = make_rule(kind, dim=dim, bits=bits, weights=weights)
            yield f"{kind}-{dim}d-{bits}-bits", rule, upto
    rule = make_rule("star", start=_points("1/3 2/7, 1/3 2/7, 0 1"), bits=5)
    yield "star-2d-from-off-grid", rule, 24
    rule = make_rule("weighted", weights=_weights(8), search="coordinate")
    yield "weighted-8d-coordinate", rule, 16


def _weights(dim: int) -> Point:
    return tuple(mpq(1, j * j) for j in range(1, dim + 1))


def _case(name: str, rule: Rule, first: int, terms: list[Point], found: dict[str, bool]) -> Case:
    given = [x for point in rule.start for x in point]
    dyadic = all(x.denominator.bit_count() == 1 for x in given)
    flags = found | {
        "repeated-start": len(set(rule.start)) < len(rule.start),
        "boundary-start": 0 in given or 1 in given,
        "non-dyadic-start": rule.on_line and rule.kind != "star" and not dyadic,
        "grid": not rule.on_line,
        "weights": bool(rule.weights),
        "coordinate-search": rule.search == "coordinate",
    }
    return {
        "id": name,
        "flags": [flag for flag in FLAGS if flags.get(flag)],
        "sequence": rule.kind,
        "tie": rule.tie,
        "dim": rule.dim,
        "bits": rule.bits,
        "weights": rule.weights,
        "search": rule.search,
        "start": rule.start,
        "first": first,
        "terms": terms,
    }


def _run(name: str, rule: Rule, upto: int) -> Case:
    terms, given = list(points(rule, upto)), len(rule.start)
    found = {"zero-coordinate": any(0 in point for point in terms[given:])}
    if not rule.on_line:
        found["tie"] = rule.search == "global" and any(
            _mirror_ties(rule, terms[:n], terms[n]) for n in range(given, upto)
        )
        return _case(name, rule, 1, terms, found)
    steps = reference.steps(rule.kind, (x for (x,) in rule.start), rule.tie)
    ties = [
        {"index": n, "minimisers": [[x] for x in step.minimisers]}
        for n, step in enumerate(islice(steps, upto - given), given + 1)
        if len(step.minimisers) > 1
    ]
    return _case(name, rule, 1, terms, found | {"tie": bool(ties)}) | {"ties": ties}


def _mirror_ties(rule: Rule, earlier: list[Point], y: Point) -> bool:
    """Whether y with its coordinates reversed is a second minimiser."""
    values = {in_the_cube(rule.kind, earlier, z, rule.weights) for z in (y, y[::-1])}
    return y != y[::-1] and len(values) == 1


def _close_calls(upto: int) -> Iterator[Case]:
    rule = make_rule("star")
    terms = list(points(rule, upto))
    for N, runner_up, margin in record_close_calls([x for (x,) in terms]):
        case = _case(f"star-close-call-{N}", rule, N, [terms[N - 1]], {"close-call": True})
        yield case | {"close_call": {"runner_up": [runner_up], "margin": margin}}


def _chosen_sets() -> Iterator[tuple[str, list[Point], list[str]]]:
    yield "centre", _points("1/2"), []
    yield "star-10", list(points(make_rule("star"), 10)), []
    yield "van-der-corput-7", [(phi(n),) for n in range(7)], []
    yield "ends-and-repeats", _points("0, 1, 1/3, 1/3"), ["boundary-point"]
    yield "midpoints-500", [(mpq(2 * n + 1, 1000),) for n in range(500)], ["cancellation"]
    yield "hammersley-8", [(mpq(n, 8), phi(n)) for n in range(8)], []
    yield "corners-2d", _points("0 0, 0 1, 1 0, 1 1"), ["boundary-point"]
    yield "two-points-3d", _points("1/5 1/2 6/7, 2/3 0.1 1/4"), ["few-points"]
    repeats = "0 1/2 1/3, 1/2 1/2 1/3, 1/2 0 1/3, 1/2 1/2 1/3, 1/4 1/2 1, 3/4 1/4 0, 1 1/4 1/3"
    yield "repeats-3d", _points(repeats), ["boundary-point", "repeated-coordinate"]


def _measured(name: str, given: list[Point], flags: list[str]) -> Case:
    dim = len(given[0])
    squared = {kind: squared_l2(given, kind) for kind in ("star", "extreme", "periodic")}
    return {
        "id": f"set-{name}",
        "flags": ["discrepancy", *flags],
        "points": given,
        "weights": _weights(dim),
        "squared": squared | {"weighted": squared_l2(given, "weighted", _weights(dim))},
        "sup": worst_box(given).excess,
    }


def vectors_json(close_calls_upto: int) -> str:
    """The whole file, with one field of a case on each line."""
    groups = {
        "cases": [*(_run(*chosen) for chosen in _chosen_rules()), *_close_calls(close_calls_upto)],
        "sets": [_measured(*chosen) for chosen in _chosen_sets()],
    }
    parts = ['"format_version": 1', f'"flags": {_object(FLAGS)}']
    for name, cases in groups.items():
        parts.append(f'"{name}": [' + ", ".join(map(_object, cases)) + "]")
    return "{\n" + ",\n".join(parts) + "\n}\n"


def _object(fields: Case) -> str:
    lines = (f'  "{name}": {json.dumps(value, default=str)}' for name, value in fields.items())
    return "{\n" + ",\n".join(lines) + "\n}"
