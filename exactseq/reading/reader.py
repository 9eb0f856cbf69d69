"""The one reader of point files, behind `check`, `discrepancy` and `--start`."""

import sys
from collections.abc import Callable

from exactseq.base.numerals import plain_spelling
from exactseq.base.rationals import Point
from exactseq.errors import InputError, quote
from exactseq.reading import json, lists, npy
from exactseq.reading.columns import Listing, interpret
from exactseq.reading.delimited import read_delimited, read_preamble
from exactseq.reading.names import FORMATS
from exactseq.reading.source import decode, read_bytes
from exactseq.reading.table import Sheet


def _to_stderr(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


def read_points(
    name: str,
    format: str | None = None,
    *,
    dim: int | None = None,
    note: Callable[[str], None] = _to_stderr,
) -> list[Point]:
    """The exact points of a file, or of standard input for `-`. 0.1 is 1/10.

    `format` and `dim` settle what the file leaves open. `note` hears of each heading or
    column that is passed over.
    """
    listing = read_listing(name, format, dim=dim, note=note)
    if listing.part:
        raise InputError(
            f"{_shown(name)}: {listing.part} alone do not determine the points, though `check` "
            "can compare them; write the sequence with --format fraction or csv"
        )
    return listing.values.points()


def read_listing(
    name: str,
    format: str | None = None,
    *,
    dim: int | None = None,
    note: Callable[[str], None] = _to_stderr,
) -> Listing:
    """The same as arrays, with the digits printed and the place of each point."""
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {quote(format)}; choose from {', '.join(FORMATS)}")
    try:
        listing = interpret(_table(read_bytes(name), format), format, dim)
    except InputError as error:
        raise InputError(f"{_shown(name)}: {error}") from error
    for text in listing.table.notes:
        note(f"{_shown(name)}: {text}")
    return listing


def _shown(name: str) -> str:
    return "standard input" if name == "-" else name if name.isprintable() else repr(name)


def _table(data: bytes, format: str | None) -> Sheet:
    if data.startswith(npy.MAGIC):
        return npy.read_npy(data)
    if format == "npy":
        raise InputError("it is not an .npy file")
    text = decode(data)
    if opening := json.OPENING.match(text):
        return json.read_json(text, opening.end())
    text = plain_spelling(text) + "\n"
    preamble = read_preamble(text, stop=lists.OPENING)
    if opening := lists.OPENING.match(text, preamble.offset):
        return lists.read_list(text, preamble, opening.end())
    return read_delimited(text, preamble, flat=format == "list")
