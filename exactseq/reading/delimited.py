"""Text with a row on each line: titles, a header, comments, and the cells of the rows."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from exactseq.base.numerals import is_numeral, known_flaw
from exactseq.errors import InputError, quote
from exactseq.reading import bulk
from exactseq.reading.table import Sheet, parse_cells, ragged

_COMMENT = re.compile(r'"?(?:#|%|//|!)')
_TRAILING_COMMENT = re.compile(r"(?:#|(?<=\s)//)(?![\w/]+[!?]|N/A|##|INF|IND|QNAN).*")
_BLANK = re.compile(r"""[\s,;"'|]*|[\s|:+]*[-=_]{3}[-=_\s|:+]*|sep=.""")
_LABEL = re.compile(r"^(?:[A-Za-z]{1,4}_?[\[({]?(\d+)[\])}]?\s*[=:]|(\d+)[:)](?=\s))\s*")
_WORD = re.compile(r"[^\W\d_]{2}")
_DECIMAL_COMMA = re.compile(r"[-+]?\d++,\d++(?:[eE][-+]?\d++|%)?")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:(?:[ ']\d{3})+|(?:,\d{3}){2,}|(?:\.\d{3}){2,})")
_UNIT_COMMA = re.compile(r"-?[01](?:,\d++)?|\d(?:,\d++)?[eE][-+]\d++")
_PANDAS_NAMES = re.compile(r",0(?:,\d+)*")
_SAMPLE = 200


@dataclass
class Preamble:
    """All that stands above the first row."""

    comments: list[str] = field(default_factory=list)
    titles: list[tuple[int, str]] = field(default_factory=list)
    offset: int = 0  # of the first row in the text
    line: int = 1  # its number

    def notes(self) -> list[str]:
        return [f"line {n} is taken as a heading: {quote(text)}" for n, text in self.titles]


def is_comment(line: str) -> bool:
    """A spreadsheet's #VALUE! is a lost number, not a comment."""
    return bool(_COMMENT.match(line)) and not known_flaw(re.split("[,;\t]", line.rstrip("#"))[0])


def without_comment(line: str) -> str:
    return _TRAILING_COMMENT.sub("", line).rstrip() if "#" in line or "//" in line else line


def read_preamble(text: str, stop: re.Pattern[str]) -> Preamble:
    """Read down to the first line that is data, or that `stop` matches."""
    preamble = Preamble()
    for match in re.finditer(r".*\n", text):
        line = match[0].strip()
        if is_comment(line) and not line.startswith(("#,", "#;", "#\t")):
            preamble.comments.append(line.lstrip('"#%/! '))
        elif not _BLANK.fullmatch(line):
            if stop.match(text, match.start()) or not _is_heading(line):
                return preamble
            preamble.titles.append((preamble.line, match[0].strip(" \n")))
        preamble.offset, preamble.line = match.end(), preamble.line + 1
    if preamble.titles:
        number, line = preamble.titles[0]
        raise InputError(f"line {number}: {quote(line)} is not a number, and no points follow")
    raise InputError("the file has no points" if text.strip() else "the file is empty")


def _is_heading(line: str) -> bool:
    """Words, as opposed to a first row that is damaged and must be reported."""
    if _PANDAS_NAMES.fullmatch(line):
        return True
    line = line[:400]
    if _LABEL.match(line):
        return False
    cells = [cell for cell in re.split(r"""[\s,;|"']+""", without_comment(line) or line) if cell]
    words = [cell for cell in cells if not is_numeral(cell) and not known_flaw(cell)]
    if not words or known_flaw(line):
        return False
    if len(words) >= 2 and sum(map(bool, map(_WORD.search, words))) >= 2:
        return True
    if any(re.match(r"[-+]?\d*[./]\d", cell) for cell in cells):
        return False
    return all(re.search(r"[^\W\d]|#", word) for word in words[:1]) and not (
        cells[0][0].isdigit() or re.search(r"\d[./]|[./]\d", words[0])
    )


def read_delimited(text: str, preamble: Preamble, *, flat: bool = False) -> Sheet:
    """With `flat`, rows mean nothing, and each number is a row of its own."""
    body = text[preamble.offset :].rstrip() + "\n"
    sample = [line for _, line in _data_lines(body[: body.find("\n", 1 << 14) + 1 or None], 0)]
    separator = _separator(sample[:_SAMPLE])
    header = _header(preamble, separator, len(_split(sample[0], separator)) if sample else 0)
    table = _regular(body, separator, preamble.line) or _general(
        body, separator, preamble.line, header, flat
    )
    table.header, table.comments = header, preamble.comments
    table.notes[:0] = preamble.notes()
    return table


def _data_lines(body: str, first_line: int) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(body.split("\n"), first_line):
        bare = line.strip()
        if bare[:1].isdigit() or not (_BLANK.fullmatch(bare) or is_comment(bare)):
            line = without_comment(line).strip(" ")
            if "=" in line or ":" in line or ")" in line:
                line = _LABEL.sub(r"\1\2 ", line)
            yield number, line


def _separator(lines: list[str]) -> str:
    """One of , ; | and tab, or a space for any white space."""
    text = "\n".join(re.sub(r'"[^"]*"', "0", line).strip().rstrip(",;") for line in lines)
    for separator in ";|":
        if separator in text:
            return separator
    if "\t" in text and not re.search(r",\s|\s,", text):
        return " " if re.search(r"\d +\d|\t\t", text) else "\t"
    if "," not in text:
        return " "
    # 0,25 is no pair of coordinates in [0, 1], and is not worth writing for 0/25.
    cells = text.split()
    if re.search(r"(?<![\d.])0,(?:[2-9]|\d\d)|\d,\d+[eE]", text) and all(
        _UNIT_COMMA.fullmatch(cell) or cell.isdigit() for cell in cells
    ):
        return " "
    return ","


def _split(line: str, separator: str) -> list[str]:
    line = line.rstrip(",; \t").strip("|")
    if '"' in line:
        line = line.replace("\t", " ") if separator == " " else line
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:  # reported as a cell that is no number
            return [line]
    else:
        cells = line.split(None if separator == " " else separator)
    cells = [cell.strip().removeprefix("=").strip("\"' ") for cell in cells]
    while len(cells) > 1 and not cells[-1]:
        cells.pop()
    return [cell if cell.isdigit() else _without_locale(cell) for cell in cells]


def _without_locale(cell: str) -> str:
    if _GROUPED.fullmatch(cell):
        return re.sub(r"\D", "", cell)
    return cell.replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell


def _header(preamble: Preamble, separator: str, width: int) -> list[str]:
    """The last heading, or else the last comment, if it has a name for each column."""
    line = preamble.titles[-1][1] if preamble.titles else "".join(preamble.comments[-1:])
    for candidate in (separator, ",", ";", " "):
        names = _split(line, candidate)
        # A column that is empty in the first row may still have a name.
        if len(names) == width or (len(names) > width and candidate == separator != " "):
            if preamble.titles and width > 1:
                number = preamble.titles.pop()[0]
                damaged = separator != " " and any(map(is_numeral, names))
                if damaged and not _PANDAS_NAMES.fullmatch(line):
                    raise InputError(f"line {number}: {quote(line)} is neither a header nor a row")
            return names
    return []


def _regular(body: str, separator: str, first_line: int) -> Sheet | None:
    """The table, if every line is blank, a plain comment or a row of plain numbers."""
    rows = (
        re.sub(r"\n\n+", "\n", re.sub("# .*", "", body)) if "#" in body or "\n\n" in body else body
    )
    width = len(_split(rows[: rows.find("\n")], separator))
    values = bulk.parse_rows(
        rows if separator == "," else rows.replace(",", "."), max(width, 1), separator
    )
    if values is None:
        return None
    every_line = len(rows) == len(body)

    def locate(cell: int) -> tuple[str, str]:
        row, column = divmod(cell, width)
        if every_line:
            number, line = first_line + row, body.split("\n", row + 1)[row]
        else:
            number, line = next(islice(_data_lines(body, first_line), row, None))
        return f"line {number}", _split(line, separator)[column]

    return Sheet(values.in_rows(width), locate)


def _general(body: str, separator: str, first_line: int, header: list[str], flat: bool) -> Sheet:
    lines = list(_data_lines(body, first_line))
    rows = [_split(line, separator) for _, line in lines]
    notes = _drop_wordy_columns(rows, header)
    width = 1 if flat or not rows else len(rows[0])
    cells = [cell for row in rows for cell in row]
    numbers = [number for (number, _), row in zip(lines, rows, strict=True) for _ in row]

    def locate(cell: int) -> tuple[str, str]:
        return f"line {numbers[cell]}", cells[cell]

    seen = 0
    for (number, line), row in zip(lines, rows, strict=True):
        seen += len(row)
        if len(row) != width and not flat:
            if flaw := known_flaw(line):
                raise InputError(f"line {number}: {quote(line)} {flaw}")
            parse_cells(cells[:seen], 1, locate)  # a bad cell is the likelier cause
            raise ragged(f"line {number}", line, len(row), width)
    return Sheet(parse_cells(cells, width, locate), locate, notes=notes)


def _drop_wordy_columns(rows: list[list[str]], header: list[str]) -> list[str]:
    """Remove the columns that are empty, or that have a name and hold only words."""
    notes = []
    for j in reversed(range(max(map(len, rows), default=0))):
        named = j < len(header) and len(header) > 1 and bool(header[j])
        if all(
            not row[j] or (named and row[j][0].isalpha() and not known_flaw(row[j]))
            for row in rows
            if j < len(row)
        ):
            name = quote(header[j]) if named else j + 1
            notes.append(f"column {name} holds no numbers, and is not used")
            for row in (*rows, header):
                del row[j : j + 1]
    return notes
