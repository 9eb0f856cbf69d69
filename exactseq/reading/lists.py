"""Lists as Python, numpy, PyTorch, Julia, R and others print them. Nothing is evaluated."""

import re
from itertools import islice

from exactseq.base.numerals import known_flaw
from exactseq.errors import InputError, quote
from exactseq.reading.cells import Cells, ragged
from exactseq.reading.context import Context
from exactseq.reading.lines import chunks, is_comment, lines_of, place, without_comment
from exactseq.reading.table import Sheet

OPENING = re.compile(
    r"""
    [ \t]* (?: (?:Out\[\d+\]|[A-Za-z_][\w ]{0,40}) (?:\[\d*\])* \ * (?:[=:]|<-) \s*    # x =
             | class=.*?(?:data|values)= )?                                            # OpenTURNS
    \$? (?: [A-Za-z][\w.]* (?:\{[\w{}, ]*\})? )?            # np.array, Rational{Int64}
    (?= (?:\\left)? \\? [\[({] [\s\[({"']*
        (?: [-+]?\.?\d | [\])}] | nan | NaN | null | None | (?:array|tensor)\( ) )
    (?! [\[({] \d+ [\])}] [ \t]* [=:,;] | \[\d+,\]\ +\S )   # but x[1] = and [1,] label a row
    """,
    re.VERBOSE,
)
_DRESSING = re.compile(
    r"""
      ,\s*(?:dtype|shape|device|grad_fn|requires_grad)=(?:\([\d, ]*\)|[^\s,()\[\]]+)
    | \b(?:array|tensor)(?=\() | \\left | \\right | \\(?=[{}]|\n) | \$
    """,
    re.VERBOSE,
)
# A bracket, Julia's ;;; between slices, the end of a row, or a stretch of whole cells.
_PIECE = re.compile(r"[\[\](){}]|;;;|;|[^\[\](){};]{1,65536}+[^\s,\[\](){};]*+")
_CELL = re.compile(r"""[^\s,"'\[\](){};]+""")
_GAPS = str.maketrans(",\"'", "   ")
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_R_POSITION = re.compile(r" *\[(\d{1,12})\](?= +\S)")
# numpy breaks a list only where a line is full, at 75 characters.
_SHORT_LINES = re.compile(r"\[\s*+(?:[^\[\];\n]{1,56}(?<![,\s]) *+\n)++[^\[\];\n]{0,56}\]\s*;?\s*")


def read_list(text: str, begin: int, context: Context) -> Sheet:
    """`begin` is where the first bracket opens. Each innermost list is a row."""
    body = _undressed(text, begin, context)
    if gap := re.search(r"[,\[({]\s*,", body):
        raise InputError(f"{place(body, gap.end())}: a value is missing at {quote(gap[0])}")
    chosen = context.choices.set
    opened: list[re.Match[str]] = []
    start = 0  # of the first row that is kept

    def locate(k: int) -> tuple[str, str]:
        match = next(islice(_CELL.finditer(body, start), k, None))
        return place(body, match.start()), match[0]

    cells = Cells(lambda k: locate(k)[0])
    width = depth = rows = sets = length = row_start = 0
    slices = 0
    last_set = None
    for piece in _PIECE.finditer(body):
        mark = piece[0]
        if mark[0] not in "[](){};":
            if not (found := mark.translate(_GAPS).split()):
                continue
            if not opened:
                where = place(body, piece.end() - len(mark.lstrip()))
                raise _stray(where, found[0], "stands outside the list")
            if not length:  # rows that lie in the same list are one set
                row_start, depth = piece.start(), depth or len(opened)
                if len(opened) != depth:
                    raise _stray(place(body, row_start), found[0], "is nested unevenly")
                parent = opened[-2].start() if depth > 1 else -1
                sets, rows = sets + ((parent, slices) != last_set), rows + 1
                last_set = parent, slices
            length += len(found)
            if chosen in (None, sets):
                start = start if len(cells) else row_start
                cells.add(found)
            if rows % 4096 == 1:
                context.advance(piece.end() / len(body))
            continue
        if length and chosen in (None, sets):
            width = width or length
            if length != width and (chosen or sets in (1, rows)):
                raise ragged(place(body, row_start), body[row_start : piece.start()], length, width)
        length, slices = 0, slices + (mark == ";;;")
        if mark in _CLOSING:
            opened.append(piece)
        elif mark[0] != ";" and (not opened or _CLOSING[opened.pop()[0]] != mark):
            raise InputError(f"{place(body, piece.start())}: {mark!r} closes no matching bracket")
    if opened:
        where = place(body, opened[-1].start())
        raise InputError(f"{where}: {opened[-1][0]!r} is not closed; is the file cut short?")
    context.chosen_set(sets if chosen or sets < rows else 1)
    values = cells.in_rows(width)
    flat = len(values) == 1 and not re.match(r"\s*\(?\s*[\[{]\s*[\[({]", body)
    return Sheet(values, lambda i, j: locate(i * width + j), flat=flat)


def _stray(where: str, cell: str, cause: str) -> InputError:
    return InputError(f"{where}: {quote(cell)} {known_flaw(cell) or cause}")


def _undressed(text: str, begin: int, context: Context) -> str:
    """Only brackets, cells and separators, each on the line where it was."""
    parts = ["\n" * text.count("\n", 0, begin)]
    for start, end in chunks(text, begin, len(text)):
        part = text[start:end]
        if any(mark in part for mark in ("#", "%", "//")):
            lines = part.split("\n")
            part = "\n".join("" if is_comment(line) else without_comment(line) for line in lines)
        parts.append(part)
    body = "".join(parts)
    del parts
    if any(mark in body for mark in "=ys\\$"):
        body = _DRESSING.sub(lambda match: "\n" * match[0].count("\n"), body)
    if re.match(r"\s*\[1\] +[\d\"]", body):
        return _r_vectors(body)
    if _SHORT_LINES.fullmatch(body, text.count("\n", 0, begin)):
        lengths = {len(_CELL.findall(line)) for line in body.split("\n")} - {0}
        if len(lengths) == 1 and lengths != {1} and body.strip("[]; \n").count("\n"):
            if context.choices.format != "list":
                context.note("each line in the brackets is read as a row", "list")
            return body.replace("\n", ";\n")
    return body


def _r_vectors(body: str) -> str:
    """R begins each line of a vector with its position. Put brackets round each vector instead."""
    lines, seen = [], 0
    for offset, line in lines_of(body, 0, len(body)):
        if line.strip():
            label = _R_POSITION.match(line)
            if not label or int(label[1]) not in (1, seen + 1):
                raise _stray(place(body, offset), line.strip(), f"does not go on at [{seen + 1}]")
            line = line[label.end() :]
            count = len(line.split())
            if label[1] == "1":
                line, seen = ("][" if seen else "[") + line, 0
            seen += count
        lines.append(line)
    return "\n".join(lines) + "]"
