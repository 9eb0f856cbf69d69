"""Lists as Python, numpy, Julia, R, Mathematica and JSON print them. Nothing is evaluated."""

import re
from itertools import islice

from exactseq.errors import InputError, quote
from exactseq.reading.delimited import Preamble, is_comment, without_comment
from exactseq.reading.table import Sheet, parse_cells, ragged

OPENING = re.compile(
    r"""
    [ \t]* (?: (?:Out\[\d+\]|[A-Za-z_][\w ]{0,40}) (?:\[\d*\])* \ * [=:] \s* )?    # x =
    \$? (?: [A-Za-z][\w.]* (?:\{[\w{}, ]*\})? )?            # np.array, Rational{Int64}
    (?= (?:\\left)? \\? [\[({] [\s\[({"']*
        (?: [-+]?\.?\d | [\])}] | nan | NaN | null | None | array\( ) )
    (?! [\[({] \d+ [\])}] [ \t]* [=:,;] )                   # but x[1] = labels a row
    """,
    re.VERBOSE,
)
_DRESSING = re.compile(
    r""",\s*(?:dtype=[\w.'"<]+|shape=\([\d, ]*\))|\barray(?=\()|\\left|\\right|\\(?=[{}]|\n)|\$"""
)
_PIECE = re.compile(r"[\[\](){};]|[^\[\](){};]+")
_CELL = re.compile(r"""[^\s,"'\[\](){};]+""")
_GAPS = str.maketrans(",\"'", "   ")
_CLOSING = {"[": "]", "(": ")", "{": "}"}


def read_list(text: str, preamble: Preamble, begin: int) -> Sheet:
    """`begin` is where the first bracket opens. Each innermost list is a row."""
    first_line = text.count("\n", 0, begin) + 1
    body = text[begin:]
    if any(mark in body for mark in ("#", "%", "//")):
        lines = body.split("\n")
        body = "\n".join("" if is_comment(s.strip()) else without_comment(s) for s in lines)
    if re.match(r"\[1\] +\d", body):  # R starts each line of a vector with its position
        body = "[" + re.sub(r"(?m)^ *\[\d+\]", "", body) + "]"
    if any(mark in body for mark in "=y\\$"):
        body = _DRESSING.sub(lambda match: "\n" * match[0].count("\n"), body)

    def place(offset: int) -> str:
        breaks = body.count("\n", 0, offset)
        return f"line {first_line + breaks}"

    def locate(cell: int) -> tuple[str, str]:
        match = next(islice(_CELL.finditer(body), cell, None))
        return place(match.start()), match[0]

    if gap := re.search(r"[,\[({]\s*,", body):
        raise InputError(f"{place(gap.end())}: a value is missing at {quote(gap[0])}")
    cells: list[str] = []
    opened: list[re.Match[str]] = []
    width = rows = depth = 0
    for piece in _PIECE.finditer(body):
        mark = piece[0]
        if mark in _CLOSING:
            opened.append(piece)
        elif mark in ("]", ")", "}"):
            if not opened or _CLOSING[opened.pop()[0]] != mark:
                raise InputError(f"{place(piece.start())}: {mark!r} closes no matching bracket")
        elif mark != ";" and (row := mark.translate(_GAPS).split()):
            if not opened:
                where = place(piece.end() - len(mark.lstrip()))
                raise InputError(f"{where}: {quote(mark.strip())} stands outside the list")
            if not rows:
                width, depth = len(row), len(opened)
            if len(opened) != depth:
                raise InputError(f"{place(piece.start())}: {quote(mark)} is nested unevenly")
            if len(row) != width:
                raise ragged(place(piece.start()), mark, len(row), width)
            cells += row
            rows += 1
    if opened:
        raise InputError(
            f"{place(opened[-1].start())}: {opened[-1][0]!r} is not closed; is the file cut short?"
        )
    flat = rows == 1 and not re.match(r"\(?\s*[\[{]\s*[\[({]", body)
    values = parse_cells(cells, width, locate)
    return Sheet(values, locate, comments=preamble.comments, notes=preamble.notes(), flat=flat)
