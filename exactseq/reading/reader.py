"""The one reader of point files, behind `check`, `discrepancy` and `--start`."""

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace

from exactseq.base.numerals import plain_spelling
from exactseq.base.rationals import Point
from exactseq.errors import InputError, quote
from exactseq.reading import json, lists, npy
from exactseq.reading.arrange import arrange, without_first_row
from exactseq.reading.choices import FORMATS, Choices
from exactseq.reading.columns import Listing, interpret
from exactseq.reading.context import Context
from exactseq.reading.delimited import read_delimited
from exactseq.reading.dialect import judge_dialect
from exactseq.reading.heading import skip_titles
from exactseq.reading.lines import chunks
from exactseq.reading.source import decode, read_bytes
from exactseq.reading.table import Sheet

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
    if data.startswith(npy.MAGIC):
        sheet = npy.read_npy(data, context)
    elif data.startswith(npy.ZIP_MAGIC):
        sheet = npy.read_npz(data, context)
    elif context.choices.format == "npy":
        raise InputError("it is not an .npy file")
    else:
        text = decode(data)
        del data
        if opening := json.OPENING.match(text):
            sheet = json.read_json(text, opening.end(), context)
        else:
            runs = chunks(text, 0, len(text))
            text = "".join([*(plain_spelling(text[begin:end]) for begin, end in runs), "\n"])
            dialect = judge_dialect(text, 0, len(text))
            heading = skip_titles(text, 0, len(text), dialect, stop=lists.OPENING)
            if not (opening := lists.OPENING.match(text, heading.end)):
                return read_delimited(text, dialect, context)
            heading.note_titles(text, context)
            sheet = replace(
                lists.read_list(text, opening.end(), context), comments=heading.comments
            )
    return without_first_row(sheet) if context.choices.header and not sheet.names else sheet
