"""All that stands above a table's first row: titles, its sizes, and the names of its columns."""

import re
from dataclasses import dataclass, field
from itertools import dropwhile, islice, takewhile
from statistics import mode

from exactseq.errors import InputError, quote
from exactseq.reading import roles
from exactseq.reading.cells import BROKEN, NUMBER, WORD, kind
from exactseq.reading.context import Context
from exactseq.reading.table import Sheet
from exactseq.reading.text import lines
from exactseq.reading.text.dialect import SAMPLE_LINES, Dialect
from exactseq.reading.text.lines import Line, Span, place, split

Rows = list[list[str]]

_MOST_TITLES = 100
_SAMPLE_WIDTH = 2000
_DECIMAL = re.compile(r"\d*[.,]\d+(?:[eE][-+]?\d+)?|\d+[eE]-\d+")
_FRACTIONAL = re.compile(r"0?[.,]\d|\d+/|.*[eE]-")
_WHOLE_NUMBERS = re.compile(r"(?:[\s,;]*+\d{1,12}+(?!\d))++(?:\s[a-z]+)?[\s,;]*")  # 2 4 reals


@dataclass
class Heading:
    titles: list[Line] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    sizes: list[Line] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    captioned: bool = False
    end: int = 0  # where the first row begins
    width: int = 0

    def extend(
        self, text: str, span: Span, dialect: Dialect, stop: re.Pattern[str] | None = None
    ) -> None:
        """Take in the lines down to the next row, or to a line that `stop` matches."""
        for self.end, line in lines.lines_of(text, span):
            if stop and stop.match(text, self.end):
                return
            if lines.is_filler(line):
                self.captioned |= bool(lines.CAPTION.fullmatch(line.strip()))
                if lines.is_comment(line):
                    self.comments.append(line.strip().lstrip('"#%/! '))
            elif dialect.is_row(line) or len(self.titles) == _MOST_TITLES:
                return
            else:
                self.titles.append(Line(self.end, line))
        if self.titles:
            raise InputError(f"{self.titles[0].cited(text)} is not a number, and no points follow")
        raise InputError("the file has no points" if text.strip() else "the file is empty")

    def note_titles(self, text: str, context: Context) -> None:
        for offset, line in self.titles:
            context.note(f"{place(text, offset)} is taken as a title: {quote(line)}", "title")

    def check_sizes(self, text: str, sheet: Sheet, context: Context) -> None:
        if not self.sizes:
            return
        given = Line(self.sizes[0].offset, " ".join(line.text.strip() for line in self.sizes))
        sizes = sorted(map(int, re.findall(r"\d+", given.text)))
        N, dim = len(sheet), sheet.width - (sheet.width > 1 and sheet.counts(0))
        if sizes not in ([N], [dim], sorted([N, dim])):
            cause = f"is no point of [0, 1], nor the size of the table below it, which is {N:,} by"
            raise context.refusal(f"{given.cited(text)} {cause} {dim:,}", "sizes")
        context.note(f"{given.cited(text)} is read as the size of the table", "title")


def read_heading(text: str, span: Span, dialect: Dialect, context: Context) -> Heading:
    """Lines of words belong to the heading. So may a line of numbers, as the rows below show."""
    heading, said, separator = Heading(), context.choices.header, dialect.separator
    heading.extend(text, span, dialect)
    if said is False and heading.titles:
        heading.end, heading.titles = heading.titles[0].offset, []
    first, rows = _sample(text, (heading.end, span[1]), dialect)

    while said is None and context.choices.format != "list" and _is_no_point(first, rows):
        comments = len(heading.comments)
        heading.extend(text, (first.end, span[1]), dialect)
        # Under a comment of its own, the table is another matter than the numbers above.
        (heading.titles if heading.comments[comments:] else heading.sizes).append(first)
        heading.titles.sort()
        first, rows = _sample(text, (heading.end, span[1]), dialect)

    if not _take_names(heading, text, rows, separator, context) and said is not False:
        if said and heading.titles and not _numbers_columns(rows[0]):
            heading.titles.pop()  # it is the header, though it does not name each column
        elif said or (not heading.captioned and _is_pandas_header(text, first, rows, context)):
            if (again := text.find(f"\n{first.text}\n", first.end - 1, span[1])) > 0:
                where = Line(again + 1, first.text).cited(text)
                context.note(f"{where} repeats the header, but is read as a point", "title")
            names = rows[0]
            heading.extend(text, (first.end, span[1]), dialect)
            first, rows = _sample(text, (heading.end, span[1]), dialect)
            heading.names = _fitted(names, rows, separator)

    heading.width = _width(heading, text, span[1], rows, separator)
    if lines.LABEL.match(first.text):
        heading.names = ["#", *heading.names[1:]]
    if heading.names:
        heading.names += [""] * (heading.width - len(heading.names))
    return heading


def _width(heading: Heading, text: str, end: int, rows: Rows, separator: str) -> int:
    """Unless spaces part the cells, a last column may be empty, in the first row or in all."""
    width = len(rows[0])
    if separator == " ":
        return max(width, len(heading.names))
    remarked = [row for row in rows if NUMBER not in map(kind, row[width:])]
    ends = (",", ";", "\t") if heading.names else (",", ";")
    sample = islice(lines.filled_lines(text, (heading.end, end)), SAMPLE_LINES)
    lost = all(line.text.rstrip(" ").endswith(ends) for line in sample)
    return max(width + lost, len(heading.names), *map(len, remarked))


def _sample(text: str, span: Span, dialect: Dialect) -> tuple[Line, Rows]:
    """The first line; and its cells, followed by those of the next run of rows."""
    filled = lines.filled_lines(text, span)
    first = next(filled)
    sample = (line.text[:_SAMPLE_WIDTH] for line in islice(filled, SAMPLE_LINES))
    below = takewhile(dialect.is_row, dropwhile(lambda line: not dialect.is_row(line), sample))
    return first, [split(line, dialect.separator) for line in (first.text, *below)]


def _is_no_point(first: Line, rows: Rows) -> bool:
    """Whether a line is of whole numbers that neither fit the rows below nor number the columns."""
    top, *below = rows
    if not (below and len(first.text) < _SAMPLE_WIDTH and _WHOLE_NUMBERS.fullmatch(first.text)):
        return False
    if _numbers_columns(top) or not any(map(str.isdecimal, top)):
        return False
    return len(top) != mode(map(len, reversed(below))) or any(
        cell.isdecimal() and int(cell) > 1 and any(map(_FRACTIONAL.match, column))
        for cell, *column in zip(*rows, strict=False)
    )


def _take_names(heading: Heading, text: str, rows: Rows, separator: str, context: Context) -> bool:
    """Find the last title that names each column, or else a comment that does."""
    for title in reversed(heading.titles[-2:]):
        if names := _names_in(title.text, rows, separator, trusted=True):
            last = heading.titles[-1]
            if len(names) == 1 and last != title and re.search(r"\b\d+[./,]\d", last.text):
                raise InputError(f"{last.cited(text)} is not a number")  # a damaged first row
            heading.titles.remove(title)
            heading.names = names
            return True
    for comment in heading.comments[-1:]:
        names = _names_in(comment, rows, separator, trusted=bool(context.choices.columns))
        heading.names = names if len(names) == len(rows[0]) and names[0] else []
    return bool(heading.names) and not context.choices.header


def _names_in(line: str, rows: Rows, separator: str, *, trusted: bool) -> list[str]:
    """Words that are in a comment, or are parted unlike the rows, must look like a header."""
    for candidate in (separator, ",", ";", " "):
        words = split(line, candidate)
        if any(word not in ("", "#") and kind(word) != WORD for word in words):
            continue
        if len(words) == 1 and not re.fullmatch(r"[^\W\d]\w*|\[,1\]", words[0]):
            continue  # a phrase
        names = _fitted(words, rows, candidate)
        if names and trusted and candidate == separator:
            return names
        if len(names) == len(words) == len(rows[0]) and roles.look_like_header(words):
            return names
    return []


def _fitted(names: list[str], rows: Rows, separator: str) -> list[str]:
    """The names, if there is one for each column. R and pandas give none to the row labels."""
    width, labels = len(rows[0]), [row[0] for row in rows if kind(row[0]) != BROKEN]
    numbered = all(map(str.isdecimal, labels)) and len(set(labels)) == len(labels)
    if len(names) == width - 1 > 0 and (numbered or set(map(kind, labels)) == {WORD}):
        return ["", *names]
    # A column that is empty in the first row may still have a name.
    return names if len(names) == width or (len(names) > width and separator != " ") else []


def _numbers_columns(cells: list[str]) -> bool:
    """Whether the cells are 0, 1, 2, ..., as pandas names columns, after any name of an index."""
    numbers = cells[kind(cells[0]) != NUMBER :]
    return bool(numbers) and all(cell == str(j) for j, cell in enumerate(numbers))


def _is_pandas_header(text: str, first: Line, rows: Rows, context: Context) -> bool:
    """Whether a first row of 0, 1, 2, ... names the columns. Any doubt of it gets a note."""
    top, below = rows[0], [row for row in rows if row != rows[0]]
    if not (below and _numbers_columns(top) and _fitted(top, below, " ")):
        return False
    if len(top) < len(below[0]) or (top[0] != "0" and kind(below[0][0]) == NUMBER):
        return True  # above an index, it cannot be a row
    if context.first is not None and list(map(str, context.first)) == top:
        return False
    # pandas writes a column as floats throughout, 0.0 included, or as integers throughout.
    columns = list(zip(*below, strict=False))[top[0] != "0" :]
    floats = [column for column in columns if all(map(_DECIMAL.fullmatch, column))]
    if len(floats) + sum(all(map(str.isdigit, column)) for column in columns) < len(columns):
        return False
    if floats and len(columns) > 2:
        return True  # no point has a coordinate of 2
    # A sequence of the line often begins with 0, so that needs more evidence.
    header = len(floats) == len(columns) and (len(floats) > 1 or _written_by_python(floats[0]))
    readings = ["a point", "the header that pandas writes"]
    taken, other = readings[header], readings[not header]
    context.note(f"{first.cited(text)} is read as {taken}, not as {other}", "header")
    return header


def _written_by_python(column: tuple[str, ...]) -> bool:
    """Whether the column shows that its writer would have spelled a zero as 0.0."""
    cells = [cell.replace(",", ".") for cell in column]
    in_full = any(len(cell.lstrip("0.")) >= 16 for cell in cells)
    shortest = all(repr(float(cell)) == cell for cell in cells)
    return any(float(cell) in (0, 1) for cell in cells) or (in_full and shortest)
