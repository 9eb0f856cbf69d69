"""From the texts of cells to their values.

A cell that is no number is kept, as a value with a zero denominator, and its numerator says
what it is instead. Whether it matters is judged later, from its whole column.
"""

import re
from collections.abc import Callable

import numpy as np

from exactseq.base.numerals import LEFT_OUT, is_numeral, known_flaw, parse_numeral
from exactseq.errors import InputError, quote
from exactseq.reading import bulk, memory
from exactseq.reading.values import Values, integers

EMPTY, WORD, BROKEN, NUMBER = range(4)

# A short text such as 1e-9999 is a long number. This bounds the digits so added to a file.
MAX_ADDED_DIGITS = 10**8
_BATCH = 1 << 14

_DECIMAL_COMMA = re.compile(r"[-+]?\d++,\d++(?:[eE][-+]?\d++|%)?")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:(?:[ ']\d{3})+|(?:,\d{3}){2,}|(?:\.\d{3}){2,})")
_MISTYPED = re.compile(r"[-+(\[{]*+[\dOo]*+[./,]\d\S*")
_R_COLUMN = re.compile(r"\[,\d+\]")
_LETTER = re.compile(r"[^\W\d_]")


def without_locale(cell: str) -> str:
    if _GROUPED.fullmatch(cell):
        return re.sub(r"\D", "", cell)
    return cell.replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell


def kind(cell: str) -> int:
    """BROKEN is what stands where a number was meant: NaN, a date, 0.5x."""
    if not cell:
        return EMPTY
    if is_numeral(without_locale(cell)):
        return NUMBER
    if _R_COLUMN.fullmatch(cell):
        return WORD
    broken = _MISTYPED.fullmatch(cell) or known_flaw(cell) or not _LETTER.search(cell)
    return BROKEN if broken else WORD


def fault(cell: str) -> str:
    """Why a cell is no number."""
    try:
        parse_numeral(without_locale(cell))
    except InputError as error:
        return str(error)
    return f"{quote(cell)} is not a number"


def ragged(place: str, text: str, found: int, expected: int) -> InputError:
    """A row of the wrong length. A stand-in for numbers in it is the likelier cause."""
    for cell in (text.strip(), *re.split(r"[\s,;]+", text[:10_000])):
        if flaw := known_flaw(cell):
            return InputError(f"{place}: {quote(cell)} {flaw}")
    return InputError(
        f"{place}: the rows are ragged: {quote(text.strip())} has {found} "
        f"column{'s' * (found != 1)}, but the first row has {expected}"
    )


class Cells:
    """Gathers a table's cells, row by row, and keeps the texts of only a few at a time."""

    def __init__(self, place: Callable[[int], str], held: int) -> None:
        """`place` says where the cell of a given number stands. `held` bytes are in use already."""
        self._place, self._held = place, held
        self._long = [False, False]  # whether a numerator, or a denominator, has passed 64 bits
        self._parts: list[Values] = []
        self._texts: list[str] = []
        self._parsed = self._added_digits = 0

    def __len__(self) -> int:
        return self._parsed + len(self._texts)

    def add(self, texts: list[str]) -> None:
        self._texts += texts
        if len(self._texts) >= _BATCH:
            self._flush()

    def add_values(self, values: Values) -> None:
        self._flush()
        self._keep(values)

    def in_rows(self, width: int) -> Values:
        self._flush()
        if not self._parts:
            raise InputError("there are no points in it")
        return Values.joined(self._parts).in_rows(width)

    def _keep(self, values: Values) -> None:
        self._parts.append(values)
        self._parsed += len(values)
        for k, array in enumerate((values.top, values.bottom)):
            self._long[k] |= array.dtype == object
        each = memory.PER_CELL + memory.PER_LONG_INTEGER * sum(self._long)
        memory.require(self._held + each * self._parsed + self._added_digits)

    def _flush(self) -> None:
        for begin in range(0, len(self._texts), _BATCH):
            self._keep(self._parse(self._texts[begin : begin + _BATCH]))
        self._texts = []

    def _parse(self, texts: list[str]) -> Values:
        values = bulk.parse_rows("\n".join(texts) + "\n", 1, " ")
        if values is not None and len(values) == len(texts):
            return values
        unusual = [k for k, text in enumerate(texts) if not bulk.is_plain(text)]
        known: dict[str, tuple[int, int, int]] = {}
        found = []
        for k in unusual:
            if texts[k] not in known or known[texts[k]][1]:  # a word is judged only once
                known[texts[k]] = self._numeral(texts[k], k)
            found.append(known[texts[k]])
            texts[k] = "0"
        values = bulk.parse_plain(" ".join(texts) + " ")
        if not unusual:
            return values
        merged = []
        for plain, others in zip(values.arrays(), zip(*found, strict=True), strict=True):
            entries = integers(others)
            merged.append(plain.astype(np.result_type(plain, entries)))
            merged[-1][unusual] = entries
        return Values(merged[0], merged[1], merged[2].astype(np.int32))

    def _numeral(self, text: str, k: int) -> tuple[int, int, int]:
        try:
            top, bottom, places = parse_numeral(without_locale(text))
        except InputError as error:
            if known_flaw(text) == LEFT_OUT:  # then no column can be trusted to be whole
                raise InputError(f"{self._place(self._parsed + k)}: {error}") from None
            return min(kind(text), BROKEN), 0, 0
        self._added_digits += max(top.num_digits(), places, len(text)) - len(text)
        if self._added_digits > MAX_ADDED_DIGITS:
            raise InputError(
                f"{self._place(self._parsed + k)}: "
                f"the exponents add up past the limit of {MAX_ADDED_DIGITS:,}"
            )
        return int(top), int(bottom), places
