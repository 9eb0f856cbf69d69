"""The quick way through plainly written numbers, a subset of the grammar in `numerals`."""

import re

import numpy as np

from exactseq.base.arrays import Integers, Mask
from exactseq.reading.values import Values, integers, powers

_CHUNK = 1 << 18
_CELL = r"\d{1,400}+(?:/[1-9]\d{0,400}+|(?:\.\d{0,400}+)?+(?:[eE](?:-\d\d?+|\+?00?+))?+)"
_GAP = re.compile("[,;\t\n ]")
_TO_FIELDS = bytes.maketrans(b"eE/,;\t\n", b"       ")

is_plain = re.compile(_CELL, re.ASCII).fullmatch


def parse_rows(text: str, width: int, separator: str) -> Values | None:
    """Lines of `width` plain cells, each ending in LF, as one flat array; or else None."""
    gap = r"[ \t]++" if separator == " " else f" *+{separator} *+"
    rows = rf"(?: *+{_CELL}(?:{gap}{_CELL}){{{width - 1}}}+ *+\n)++"
    if separator not in ",;\t " or not re.fullmatch(rows, text, re.ASCII):
        return None
    return parse_plain(text)


def parse_plain(text: str) -> Values:
    """Plain cells, each with a separator after it."""
    parts, begin, size = [], 0, len(text.rstrip())
    while begin < size:
        gap = _GAP.search(text, begin + _CHUNK, size)
        end = gap.end() if gap else len(text)
        if not text[begin:end].isspace():
            parts.append(_parse(text[begin:end].encode()))
        begin = end
    return Values.joined(parts)


def _parse(data: bytes) -> Values:
    if not any(mark in data for mark in b"./eE"):
        fields = np.fromstring(data.translate(_TO_FIELDS), dtype=np.int64, sep=" ")
        if fields.max() < 10**18:  # a longer integer is clipped, and is parsed again below
            return Values.exact(fields, np.ones_like(fields))
    chars = np.frombuffer(data, dtype=np.uint8)
    inside = (chars > ord(" ")) & (chars != ord(",")) & (chars != ord(";"))
    begins, ends = np.flatnonzero(np.diff(inside, prepend=False)).reshape(-1, 2).T

    def marks(found: Mask) -> tuple[Integers, Integers]:
        at = np.flatnonzero(found)
        return at, np.searchsorted(ends, at)

    dots, dotted = marks(chars == ord("."))
    letters, scaled = marks(chars >= ord("E"))
    _, divided = marks(chars == ord("/"))

    # Without its point a cell is one integer, and a second follows a slash or an e.
    text = data.translate(_TO_FIELDS, b".")
    if (ends - begins).max() <= 18:
        fields = np.fromstring(text, dtype=np.int64, sep=" ")
    else:
        fields = integers(list(map(int, text.split())))
    count = np.ones(len(ends), dtype=np.int64)
    count[scaled] = count[divided] = 2
    leading = np.cumsum(count) - count

    digits_end = ends.copy()
    digits_end[scaled] = letters
    places = np.zeros(len(ends), dtype=np.int16)
    places[dotted] = digits_end[dotted] - dots - 1
    places[scaled] -= fields[leading[scaled] + 1].astype(np.int16)
    bottom = powers(10, places)
    if len(divided):
        bottom = bottom.astype(np.result_type(bottom, fields))
        bottom[divided] = fields[leading[divided] + 1]
    return Values(fields[leading], bottom, places)
