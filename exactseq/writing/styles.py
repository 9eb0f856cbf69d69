"""The formats of `generate`. Text is ASCII, and lines end in LF."""

import io
import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO

import numpy as np

from exactseq.base.arrays import Ints
from exactseq.base.rationals import Point, brief, decimal
from exactseq.engines.blocks import Block, Ratios, as_floats, as_points
from exactseq.engines.stream import Stream, is_star
from exactseq.errors import InputError
from exactseq.sequences.rule import Rule
from exactseq.writing import digits

MAX_PLACES = 10_000
MACHINE_PLACES = 18  # that many decimals fit 64 bits
_COMPILE_ABOVE = 10_000  # terms; fewer are not worth loading numba for


@dataclass(frozen=True)
class Style:
    format: str = "fraction"
    digits: int = 17
    part: str = "numerators"  # of a b-file

    @property
    def shows_indices(self) -> bool:
        return self.format == "index" or (self.format, self.part) == ("bfile", "indices")


def require_fit(rule: Rule, style: Style) -> None:
    """Refuse a format that cannot hold this sequence."""
    if not 1 <= style.digits <= MAX_PLACES:
        raise InputError(f"--digits must be from 1 to {MAX_PLACES:,}, not {style.digits:,}")
    if style.format == "bfile" and rule.dim > 1:
        raise InputError("a b-file holds one number a term, so it is for one dimension only")
    if style.shows_indices:
        if not is_star(rule):
            raise InputError("indices are for star in one dimension; use fractions instead")
        for n, (x,) in enumerate(rule.start, 1):
            if (2 * n * x) % 2 != 1:
                raise InputError(
                    f"start point {n}, {brief(x)}, is not of the form (2i+1)/{2 * n}, "
                    "so it has no index; use fractions instead"
                )


def write(rule: Rule, upto: int, stream: BinaryIO, style: Style) -> None:
    stream.writelines(text for _, text in pieces(Stream(rule), upto, style))


def pieces(terms: Stream, upto: int, style: Style) -> Iterator[tuple[int, bytes]]:
    """The rest of the file, piece by piece, each with the count of terms that it completes."""
    rule = terms.rule
    require_fit(rule, style)
    blocks = terms.until(upto)
    fast = upto - len(rule.start) > _COMPILE_ABOVE and style.digits <= MACHINE_PLACES
    if terms.count == 0:
        yield 0, header(rule, upto, style)
    for block in blocks:
        yield terms.count, _encode(block, terms.count - len(block) + 1, style, fast)
    if style.format == "json":
        yield upto, b"\n]}\n"


def rule_fields(rule: Rule) -> dict[str, object]:
    """The rule, less its start set, as stored files name it."""
    return {
        "sequence": rule.kind,
        "tie": rule.tie,
        "dim": rule.dim,
        "bits": rule.bits,
        "weights": [str(weight) for weight in rule.weights],
        "search": rule.search,
    }


def header(rule: Rule, upto: int, style: Style) -> bytes:
    if style.format == "csv":
        tags = [f"_{j}" for j in range(1, rule.dim + 1)] if rule.dim > 1 else [""]
        return ("n" + "".join(f",numerator{tag},denominator{tag}" for tag in tags) + "\n").encode()
    if style.format == "bfile":
        return f"# exactseq {rule.kind}: {style.part}\n".encode()
    if style.format == "json":
        fields = {"format_version": 1, **rule_fields(rule), "start": len(rule.start)}
        return (json.dumps(fields)[:-1] + ', "points": [').encode()
    if style.format == "npy":
        buffer = io.BytesIO()
        np.lib.format.write_array_header_1_0(
            buffer, {"descr": "<f8", "fortran_order": False, "shape": (upto, rule.dim)}
        )
        return buffer.getvalue()
    return b""


def _encode(block: Block, first: int, style: Style, fast: bool) -> bytes:
    if style.format == "npy":
        return as_floats(block).astype("<f8").tobytes()
    if fast and isinstance(block, Ratios):
        return _table(block, first, style)
    return "".join(_line(p, n, style) for n, p in enumerate(as_points(block), first)).encode()


def _line(point: Point, n: int, style: Style) -> str:
    if style.shows_indices:
        return f"{n} {int(point[0] * n)}\n"
    if style.format == "decimal":
        return " ".join(decimal(x, style.digits) for x in point) + "\n"
    if style.format == "csv":
        return str(n) + "".join(f",{x.numerator},{x.denominator}" for x in point) + "\n"
    if style.format == "bfile":
        return f"{n} {point[0].numerator if style.part == 'numerators' else point[0].denominator}\n"
    if style.format == "json":
        return (",\n" if n > 1 else "\n") + json.dumps([str(x) for x in point])
    return " ".join(map(str, point)) + "\n"


def _table(block: Ratios, first: int, style: Style) -> bytes:
    """The same text as `_line` gives, for a block of terms strictly between 0 and 1."""
    n = np.arange(first, first + len(block), dtype=np.int64)
    if style.shows_indices:
        return digits.render("{} {}\n", [n, block.numerators >> 1])
    if style.format == "decimal":
        rounded = np.divmod(_rounded(block, style.digits), 10**style.digits)
        return digits.render("{}.{}\n", rounded, style.digits)
    p, q = digits.lowest_terms(block.numerators, block.denominators)
    if style.format == "csv":
        return digits.render("{},{},{}\n", [n, p, q])
    if style.format == "bfile":
        return digits.render("{} {}\n", [n, p if style.part == "numerators" else q])
    return digits.render(',\n["{}/{}"]' if style.format == "json" else "{}/{}\n", [p, q])


def _rounded(block: Ratios, places: int) -> Ints:
    """10^places times each term, to the nearest integer, halves to even; nine digits a time."""
    q, head = block.denominators, min(places, 9)
    high, rest = np.divmod(block.numerators * 10**head, q)
    low, rest = np.divmod(rest * 10 ** (places - head), q)
    floor = high * 10 ** (places - head) + low
    rounded: Ints = floor + (2 * rest + (floor & 1) > q)
    return rounded
