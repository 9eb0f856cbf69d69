"""Where a table's rows break off. Each run of rows may be a point set of its own."""

import re
from collections.abc import Iterator
from itertools import islice

from exactseq.reading.text.dialect import Dialect
from exactseq.reading.text.lines import Span, is_filler, place

MOST_RUNS = 1000

# A line that is not plainly a row. Only these are looked at.
_UNUSUAL = re.compile(r'\n(?![ \t"]*+\d++[^×-])(?![^\n#%/!]*?\d[./,;\t]\d)(?=(.*+)\n)')
_ONE_ROW = re.compile(r"\s*+.++\s*+")


def find_runs(text: str, first_row: int, dialect: Dialect, wanted: int | None) -> list[Span]:
    """The runs of rows, each with the other lines above it; the last may hold further runs."""
    breaks = list(islice(_breaks(text, first_row, dialect), max(wanted or 0, MOST_RUNS)))
    return list(zip([0, *breaks], [*breaks, len(text)], strict=True))


def _breaks(text: str, first_row: int, dialect: Dialect) -> Iterator[int]:
    """Where each stretch of other lines begins, if a row follows it."""
    begin = end = 0
    for match in _UNUSUAL.finditer(text, first_row):
        if is_filler(match[1]) or not dialect.is_row(match[1]):
            if match.end() != end:
                if begin:
                    yield begin
                begin = match.end()
            end = match.end(1) + 1
    if begin and end < len(text):
        yield begin


def doubt_of(text: str, first_row: int, runs: list[Span]) -> str:
    """What to say of reading the runs as one set. Nothing, if the rows are only double-spaced."""
    spaced = (_ONE_ROW.fullmatch(text, max(a, first_row), b) for a, b in runs[:MOST_RUNS])
    if len(runs) == 1 or all(spaced):
        return ""
    count = f"{len(runs):,}{' or more' * (len(runs) > MOST_RUNS)}"
    return f"the file may hold {count} sets, parted at {place(text, runs[1][0])}"
