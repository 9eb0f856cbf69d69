"""The one reader of point files, behind `check`, `discrepancy` and `--start`."""

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace

from exactseq.base.numerals import plain_spelling
from exactseq.base.rationals import Point
from exactseq.errors import InputError, quote
from exactseq.reading import json, npy
from exactseq.reading.arrange import arrange
from exactseq.reading.choices import FORMATS, Choices
from exactseq.reading.columns import Listing
from exactseq.reading.context import Context
from exactseq.reading.meaning import interpret
from exactseq.reading.source import decode, read_bytes
from exactseq.reading.table import Sheet
from exactseq.reading.text import lists
from exactseq.reading.text.delimited import read_delimited
from exactseq.reading.text.dialect import judge_dialect
from exactseq.reading.text.heading import Heading
from exactseq.reading.text.lines import chunks

# Takes the size of a file, and gives a function that takes the bytes done so far.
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
    first: Point | None = None,
    note: Callable[[str], None] = _to_stderr,
    progress: Bar = lambda size: nullcontext(lambda done: None),
) -> Listing:
    """The same as arrays, with the digits printed and the place of each point.

    Without `choices` the user has no options to give, and is advised to mend the file. The
    expected `dim` and `first` point settle what is left open. `note` hears of each doubt.
    """
    context = Context(choices or Choices(), choices is not None, dim, first)
    if (format := context.choices.format) not in (None, *FORMATS):
        raise InputError(f"unknown format {quote(str(format))}; choose from {', '.join(FORMATS)}")
    shown = "standard input" if name == "-" else name if name.isprintable() else repr(name)
    try:
        content = [read_bytes(name)]
        size = len(content[0])
        with progress(size) as advance:
            context.advance = lambda share: advance(int(share * size))
            sheet = _sheet(content.pop(), context)  # handed over, so that it can be freed
            listing = interpret(arrange(sheet, context), context)
    except InputError as error:
        hint = f"; {context.advised(context.sets, 'set')}" if context.sets else ""
        raise InputError(f"{shown}: {error}{hint}") from error
    if context.sets:
        context.note(f"{context.sets}, and they are read as one", "set")
    for text in context.notes:
        note(f"{shown}: {text}")
    return replace(listing, name=shown)


def _sheet(data: bytes, context: Context) -> Sheet:
    """The content says which syntax a file has; its name is not asked."""
    if data.startswith(npy.MAGIC):
        return _headed(npy.read_npy(data, context), context)
    if data.startswith(npy.ZIP_MAGIC):
        return _headed(npy.read_npz(data, context), context)
    if context.choices.format == "npy":
        raise InputError("it is not an .npy file")
    text = decode(data)
    del data
    if opening := json.OPENING.match(text):
        return _headed(json.read_json(text, opening.end(), context), context)
    parts = chunks(text, (0, len(text)))
    text = "".join([*(plain_spelling(text[begin:end]) for begin, end in parts), "\n"])
    dialect, heading = judge_dialect(text, (0, len(text))), Heading()
    heading.extend(text, (0, len(text)), dialect, stop=lists.OPENING)
    if opening := lists.OPENING.match(text, heading.end):
        heading.note_titles(text, context)
        sheet = lists.read_list(text, opening, context)
        return _headed(replace(sheet, comments=heading.comments), context)
    return read_delimited(text, dialect, context)


def _headed(sheet: Sheet, context: Context) -> Sheet:
    """Where the syntax has no header of its own, --header drops the first row."""
    if not context.choices.header or sheet.names:
        return sheet
    if sheet.flat:
        sheet = sheet.in_one_column()
    if len(sheet) == 1:
        raise InputError("the one row is the header, and no points follow")
    return sheet.below(1)
