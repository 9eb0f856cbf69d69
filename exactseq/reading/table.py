"""What every syntax is read into: rows of numbers that can be traced to their text."""

from collections.abc import Callable
from dataclasses import dataclass, field

from exactseq.base.numerals import parse_numeral
from exactseq.errors import InputError, quote
from exactseq.reading import bulk
from exactseq.reading.values import Values, integers

# A short text such as 1e-9999 is a long number. This bounds the digits so added to a file.
MAX_ADDED_DIGITS = 10**8
_BATCH = 1 << 14  # an unusual cell sends only its own batch down the slow path

# Takes the number of a cell, counted row by row; gives its place ("line 3") and its text.
Locator = Callable[[int], tuple[str, str]]


@dataclass
class Sheet:
    values: Values
    locate: Locator
    header: list[str] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)  # those above the first row
    notes: list[str] = field(default_factory=list)  # what was passed over or assumed
    binary: bool = False  # the values are floats, not text
    flat: bool = False  # one list, with no rows marked in it

    @property
    def width(self) -> int:
        return int(self.values.top.shape[1])

    def cell(self, row: int, column: int) -> tuple[str, str]:
        return self.locate(row * self.width + column)


def parse_cells(cells: list[str], width: int, locate: Locator) -> Values:
    """Cells, row by row, as numbers."""
    if not cells:
        raise InputError("there are no points in it")
    parts, added = [], 0
    for begin in range(0, len(cells), _BATCH):
        batch = cells[begin : begin + _BATCH]
        if (values := bulk.parse_cells(batch)) is not None:
            parts.append(values)
            continue
        numerals = []
        for k, cell in enumerate(batch, begin):
            try:
                if not cell:
                    raise InputError(f"column {k % width + 1} is empty")
                top, bottom, places = parse_numeral(cell)
                added += max(top.num_digits(), places, len(cell)) - len(cell)
                if added > MAX_ADDED_DIGITS:
                    raise InputError(f"the exponents add up past the limit of {MAX_ADDED_DIGITS:,}")
            except InputError as error:
                raise InputError(f"{locate(k)[0]}: {error}") from None
            numerals.append((int(top), int(bottom), places))
        parts.append(Values(*map(integers, zip(*numerals, strict=True))))
    return Values.joined(parts).in_rows(width)


def ragged(place: str, text: str, found: int, expected: int) -> InputError:
    return InputError(
        f"{place}: the rows are ragged: {quote(text)} has {found} "
        f"column{'s' * (found != 1)}, but the first row has {expected}"
    )
