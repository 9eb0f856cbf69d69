"""The one reader of point files, behind `check`, `discrepancy` and `--start`."""

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

from exactseq.base.numerals import plain_spelling
from exactseq.base.rationals import Point
from exactseq.errors import InputError, quote
from exactseq.reading import json, lists, npy
from exactseq.reading.choices import FORMATS, Choices
from exactseq.reading.columns import Listing, interpret
from exactseq.reading.delimited import read_delimited, read_preamble
from exactseq.reading.source import decode, read_bytes
from exactseq.reading.table import Sheet

Bar = Callable[[int], AbstractContextManager[Callable[[int], None]]]


def _to_stderr(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


def read_points(
    name: str,
    choices: Choices | None = None,
    *,
    dim: int | None = None,
    note: Callable[[str], None] = _to_stderr,
) -> list[Point]:
    """The exact points of a file, or of standard input for `-`. 0.1 is 1/10."""
    return read_listing(name, choices, dim=dim, note=note).points()


def read_listing(
    name: str,
    choices: Choices | None = None,
    *,
    dim: int | None = None,
    note: Callable[[str], None] = _to_stderr,
    progress: Bar = lambda size: nullcontext(lambda done: None),
) -> Listing:
    """The same as arrays, with the digits printed and the place of each point."""
    format = choices.format if choices else None
    if choices and choices != Choices(format):
        raise InputError("--header, --columns, --transpose and --set are not read yet")
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {quote(format)}; choose from {', '.join(FORMATS)}")
    try:
        data = read_bytes(name)
        with progress(len(data)):
            listing = interpret(_table(data, format), format, dim)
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
