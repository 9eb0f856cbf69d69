"""The quick way through long runs of plainly written numbers.

It takes a subset of the grammar in `numerals`, and answers None to anything else. The
general path then reads the text, and words any error.
"""

import re

import numpy as np

from exactseq.base.arrays import Integers, Mask
from exactseq.reading.values import Values, integers, powers

# Fewer characters than this are left to the general path. Tests move it to force either one.
THRESHOLD = 4096
_CHUNK = 1 << 20

_CELL = r"\d{1,400}+(?:/[1-9]\d{0,400}+|(?:\.\d{0,400}+)?+(?:[eE](?:-\d\d?+|\+?00?+))?+)"
_TO_FIELDS = bytes.maketrans(b"eE/,;\t\n", b"       ")


def parse_cells(cells: list[str]) -> Values | None:
    text = "\n".join(cells) + "\n"
    values = parse_rows(text, 1, " ")
    return values if values is not None and len(values) == len(cells) else None


def parse_rows(text: str, width: int, separator: str) -> Values | None:
    """Lines of `width` cells, each ending in LF, as one flat array."""
    if len(text) < THRESHOLD:
        return None
    gap = r"[ \t]++" if separator == " " else f" *+{re.escape(separator)} *+"
    if separator == "|" or not re.fullmatch(
        rf"(?: *+{_CELL}(?:{gap}{_CELL}){{{width - 1}}} *+\n)++", text, re.ASCII
    ):
        return None
    parts, begin = [], 0
    while begin < len(text):
        end = text.find("\n", begin + _CHUNK) + 1 or len(text)
        parts.append(_parse(text[begin:end].encode()))
        begin = end
    return Values.joined(parts)


def _parse(data: bytes) -> Values:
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
