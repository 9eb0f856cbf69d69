"""All that stands above a table's first row: titles, its sizes, and the names of its columns."""

import re
from dataclasses import dataclass, field
from itertools import islice, takewhile

from exactseq.errors import InputError, quote
from exactseq.reading import roles
from exactseq.reading.cells import BROKEN, NUMBER, WORD, kind
from exactseq.reading.context import Context
from exactseq.reading.dialect import SAMPLE_LINES, Dialect
from exactseq.reading.lines import CAPTION, LABEL, is_comment, is_filler, lines_of, place, split

Line = tuple[int, str]  # its offset, and its text
Rows = list[list[str]]

_MOST_TITLES = 100
_SAMPLE_WIDTH = 2000
_DECIMAL = re.compile(r"\d*[.,]\d+(?:[eE][-+]?\d+)?|\d+[eE]-\d+")
_SIZES = re.compile(r"\s*\d{1,12}(?:[\s,;]+\d{1,12})?(?:\s+[a-z]+)?[\s,;]*")


@dataclass
class Heading:
    titles: list[Line] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    sizes: list[Line] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    captioned: bool = False
    end: int = 0  # where the first row begins
    width: int = 0

    def note_titles(self, text: str, context: Context) -> None:
        for offset, line in self.titles:
            context.note(f"{place(text, offset)} is taken as a title: {quote(line)}", "title")


def skip_titles(
    text: str, begin: int, end: int, dialect: Dialect, stop: re.Pattern[str] | None = None
) -> Heading:
    """Read down to the first row, or to a line that `stop` matches."""
    heading = Heading()
    for offset, line in lines_of(text, begin, end):
        heading.end = offset
        if stop and stop.match(text, offset):
            return heading
        if is_filler(line):
            heading.captioned |= bool(CAPTION.fullmatch(line.strip()))
            if is_comment(line):
                heading.comments.append(line.strip().lstrip('"#%/! '))
        elif dialect.is_row(line) or len(heading.titles) == _MOST_TITLES:
            return heading
        else:
            heading.titles.append((offset, line))
    if heading.titles:
        offset, line = heading.titles[0]
        raise InputError(
            f"{place(text, offset)}: {quote(line)} is not a number, and no points follow"
        )
    raise InputError("the file has no points" if text.strip() else "the file is empty")


def read_heading(text: str, begin: int, end: int, dialect: Dialect, context: Context) -> Heading:
    """A line of numbers at the top may yet belong to the heading, as the rows below it show."""
    heading, said = skip_titles(text, begin, end, dialect), context.choices.header
    separator, flat = dialect.separator, context.choices.format == "list"
    if said is False and heading.titles:
        heading.end, heading.titles = heading.titles[0][0], []
    while True:
        lines = (line for line in lines_of(text, heading.end, end) if not is_filler(line[1]))
        first = next(lines)
        sample = [line[:_SAMPLE_WIDTH] for _, line in islice(lines, SAMPLE_LINES)]
        below = [split(line, separator) for line in takewhile(dialect.is_row, sample)]
        later = [split(line, separator) for line in sample if dialect.is_row(line)]
        if said is not None or flat or not _gives_sizes(first[1], separator, later):
            break
        more = skip_titles(text, first[0] + len(first[1]) + 1, end, dialect)
        # Under a comment of its own, the table is another matter than the numbers above.
        (heading.titles if more.comments else heading.sizes).append(first)
        heading.titles += more.titles
        heading.comments += more.comments
        heading.end = more.end

    top = split(first[1], separator)
    rows = [top, *below]
    last = heading.titles[-1:]
    named = _take_names(heading, rows, separator, context)
    if named and len(heading.names) == 1 and last and last == heading.titles[-1:]:
        offset, line = last[0]  # it stands under the header, where the first row should be
        if re.search(r"\b\d+[./,]\d", line):
            raise InputError(f"{place(text, offset)}: {quote(line)} is not a number")
    if not named and said is not False and below:
        where = f"{place(text, first[0])}: {quote(first[1].strip())}"
        forced = bool(said) and (not heading.titles or _numbers_columns(top))
        if forced or (not heading.captioned and _is_pandas_header(rows, where, context)):
            heading.end = next(
                offset
                for offset, line in lines_of(text, first[0] + len(first[1]) + 1, end)
                if not is_filler(line)
            )
            first = next(lines_of(text, heading.end, end))
            rows = [split(first[1], separator), *below[1:]]
            heading.names = _fitted(top, rows, separator)
        elif said:
            heading.titles.pop()
    elif said and not named and not heading.titles:
        raise InputError(f"{place(text, first[0])} is the header, and no points follow")

    heading.width = max(len(rows[0]), len(heading.names))
    if separator != " ":  # a column of remarks may be empty in the first row
        wordy = (row for row in rows if NUMBER not in map(kind, row[len(rows[0]) :]))
        heading.width = max(heading.width, *map(len, wordy))
        ends = (",", ";", "\t") if heading.names else (",", ";")
        if all(line.rstrip(" ").endswith(ends) for line in (first[1], *sample)):
            heading.width = max(heading.width, len(rows[0]) + 1)  # a last column may be lost
    if LABEL.match(first[1]):
        heading.names = ["#", *heading.names[1:]]
    if heading.names:
        heading.names += [""] * (heading.width - len(heading.names))
    return heading


def _gives_sizes(line: str, separator: str, below: Rows) -> bool:
    """Whether a line is one or two whole numbers that cannot be a row of this table."""
    if not (below and _SIZES.fullmatch(line)):
        return False
    cells = split(line, separator)
    if _numbers_columns(cells) or not any(cell.isdigit() for cell in cells):
        return False
    if len(cells) != len(below[-1]):
        return True
    fractional = any(re.match(r"0?[.,]\d|\d+/|.*[eE]-", row[0]) for row in below)
    return fractional and any(int(size) > 1 for size in re.findall(r"\d+", line))


def _take_names(heading: Heading, rows: Rows, separator: str, context: Context) -> bool:
    """Find the last title that names each column, or else a comment that does."""
    for title in reversed(heading.titles[-2:]):
        if names := _names_in(title[1], rows, separator, trusted=True):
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
    width, labels = len(rows[0]), [row[0] for row in rows if row and kind(row[0]) != BROKEN]
    if len(names) == width - 1 > 0 and _are_row_labels(labels):
        return ["", *names]
    # A column that is empty in the first row may still have a name.
    return names if len(names) == width or (len(names) > width and separator != " ") else []


def _are_row_labels(cells: list[str]) -> bool:
    if all(cell.isascii() and cell.isdigit() for cell in cells):
        return len(set(cells)) == len(cells)
    return all(kind(cell) == WORD for cell in cells)


def _numbers_columns(cells: list[str]) -> bool:
    """Whether the cells are 0, 1, 2, ..., as pandas names columns, after any name of an index."""
    numbers = cells[bool(cells) and kind(cells[0]) != NUMBER :]
    return bool(numbers) and all(cell == str(j) for j, cell in enumerate(numbers))


def _is_pandas_header(rows: Rows, where: str, context: Context) -> bool:
    """Whether a first row of 0, 1, 2, ... names the columns. Any doubt of it gets a note."""
    top, *below = rows
    if not _numbers_columns(top) or not _fitted(top, below, " "):
        return False
    if len(top) < len(below[0]) or (top[0] != "0" and kind(below[0][0]) == NUMBER):
        return True
    if context.first is not None and list(map(str, context.first)) == top:
        return False
    # pandas writes a column as floats throughout, 0.0 included, or as integers throughout.
    columns = list(zip(*below, strict=False))[top[0] != "0" :]
    floats = [column for column in columns if all(map(_DECIMAL.fullmatch, column))]
    if len(floats) + sum(all(map(str.isdigit, column)) for column in columns) < len(columns):
        return False
    if len(columns) == 1:  # a sequence often begins with 0, so that needs more evidence
        if not floats:
            return False
        header = _written_by_python(floats[0])
    else:
        header = len(floats) == len(columns) or (bool(floats) and len(columns) > 2)
    if not header or len(columns) < 3:
        taken = "the header that pandas writes, not as a point"
        if not header:
            taken = "a point, not as the header that pandas writes"
        context.note(f"{where} is read as {taken}", "header")
    return header


def _written_by_python(column: tuple[str, ...]) -> bool:
    """Whether the column shows that its writer would have spelled a zero as 0.0."""
    cells = [cell.replace(",", ".") for cell in column]
    in_full = any(len(cell.lstrip("0.")) >= 16 for cell in cells)
    shortest = all(repr(float(cell)) == cell for cell in cells)
    return any(float(cell) in (0, 1) for cell in cells) or (in_full and shortest)
