"""Text with a row on each line."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import reduce
from itertools import islice

from exactseq.errors import InputError, quote
from exactseq.reading import bulk
from exactseq.reading.cells import Cells, ragged
from exactseq.reading.context import Context
from exactseq.reading.dialect import Dialect, judge_dialect
from exactseq.reading.heading import Heading, read_heading
from exactseq.reading.lines import chunks, is_filler, lines_of, place, split
from exactseq.reading.source import require_room
from exactseq.reading.table import Sheet

Span = tuple[int, int]

# A line that is not plainly a row. Only these are looked at, in the search for sets.
_UNUSUAL = re.compile(r'\n(?![ \t"]*+\d++[^×-])(?![^\n#%/!]*?\d[./,;\t]\d)(?=(.*+)\n)')
_SETS_COUNTED = 1000
_TWO_LINES = re.compile(r"[\s,;]*+.++\s*+\S")
_COMMENTED = re.compile(r"\s*+[#%/!]")
_MORE_COLUMNS = re.compile(r"\s*Columns? \d")
# Octave stores these as a recipe, not as their entries.
_PACKED = re.compile(r"(?m)^# type: .*(?:range|diagonal|sparse|permutation).*")


def read_delimited(text: str, dialect: Dialect, context: Context) -> Sheet:
    heading = read_heading(text, 0, len(text), dialect, context)
    chosen = context.choices.set
    spans = list(islice(_sets(text, heading.end, dialect), max(chosen or 0, _SETS_COUNTED)))
    if chosen is not None and len(spans) > 1:
        context.notes.clear()
        return _read_alone(text, spans[context.chosen_set(len(spans))], context)
    context.chosen_set(1)
    if joined := _side_by_side(text, spans, heading, context):
        return joined
    if len(spans) > 1 and not _is_spacing(text, heading.end, spans):
        count = f"{len(spans):,}{' or more' * (len(spans) == _SETS_COUNTED)}"
        context.sets = f"the file may hold {count} sets, parted at {place(text, spans[1][0])}"
    sheet = _read(text, (0, len(text)), heading, dialect, context)
    if context.sets and len(sheet) > 2 and sheet.counts(0):
        context.sets = ""
    return sheet


def _sets(text: str, first_row: int, dialect: Dialect) -> Iterator[Span]:
    """The runs of rows, each with the lines of other kinds above it."""
    begin, gap = 0, (0, 0)
    for match in _UNUSUAL.finditer(text, first_row):
        if is_filler(match[1]) or not dialect.is_row(match[1]):
            if match.end() == gap[1]:
                gap = gap[0], match.end(1) + 1
                continue
            if gap[0]:
                yield begin, gap[0]
                begin = gap[0]
            gap = match.end(), match.end(1) + 1
    if gap[0] and gap[1] < len(text):
        yield begin, gap[0]
        begin = gap[0]
    yield begin, len(text)


def _is_spacing(text: str, first_row: int, spans: list[Span]) -> bool:
    """Whether the gaps are blank lines that set off only single rows."""
    several = [bool(_TWO_LINES.match(text, max(begin, first_row), end)) for begin, end in spans]
    commented = any(_COMMENTED.match(text, begin) for begin, _ in spans[1:])
    return sum(several) < 2 and not commented


def _read_alone(text: str, span: Span, context: Context) -> Sheet:
    dialect = judge_dialect(text, *span)
    return _read(text, span, read_heading(text, *span, dialect, context), dialect, context)


def _side_by_side(text: str, spans: list[Span], first: Heading, context: Context) -> Sheet | None:
    """R and Octave print a wide table in blocks, a few columns at a time."""
    if not 1 < len(spans) < _SETS_COUNTED:
        return None
    announced = all(_MORE_COLUMNS.match(text, begin) for begin, _ in spans[1:])
    if not announced and first.names[:1] not in ([""], ["#"]):
        return None
    trial = Context(context.choices)
    try:
        blocks = [_read_alone(text, span, trial) for span in spans]
    except InputError:
        return None
    if not announced:
        names = [name for block in blocks for name in block.names[1:]]
        if len(set(names)) < len(names) or not all(block.names[1:] for block in blocks):
            return None
        blocks[1:] = [block.take(range(1, block.width)) for block in blocks[1:]]
        trial.note(f"the {len(blocks)} blocks are read side by side, as one table", "set")
    if any(len(block) != len(blocks[0]) for block in blocks):
        raise InputError("the blocks of columns differ in their rows; is the file cut short?")
    context.notes = trial.notes
    return reduce(Sheet.beside, blocks)


def _rows(
    text: str, span: Span, separator: str, width: int | None
) -> Iterator[tuple[int, list[str]]]:
    """The offset and the cells of each row, which has `width` cells if that is given."""
    for offset, line in lines_of(text, *span):
        if is_filler(line):
            continue
        row = split(line, separator)
        if width is not None and len(row) != width:
            if len(row) > width or separator == " ":
                raise ragged(place(text, offset), line, len(row), width)
            row += [""] * (width - len(row))
        yield offset, row


def _read(text: str, span: Span, heading: Heading, dialect: Dialect, context: Context) -> Sheet:
    if heading.comments and "# type: " in text and (packed := _PACKED.search(text, *span)):
        raise InputError(
            f"{place(text, packed.start())}: {quote(packed[0])} is not stored entry by entry; "
            "save it with -ascii"
        )
    heading.note_titles(text, context)
    choices, separator = context.choices, dialect.separator
    if dialect.commas_in_doubt and not (heading.names or choices.format or choices.columns):
        context.note("the commas are read as parting columns, not as decimal marks", "commas")
    flat = choices.format == "list" and not (choices.columns or choices.transpose)
    width = 1 if flat else heading.width
    runs: list[Span] = []
    firsts: list[int] = []  # the number of each run's first cell

    def cell(row: int, column: int) -> tuple[str, str]:
        run = bisect_right(firsts, row * width + column) - 1
        rows = _rows(text, runs[run], separator, None if flat else width)
        found = ((offset, cell) for offset, cells in rows for cell in cells)
        offset, content = next(islice(found, row * width + column - firsts[run], None))
        return place(text, offset), content

    cells = Cells(lambda k: cell(*divmod(k, width))[0])
    for run in chunks(text, heading.end, span[1]):
        runs.append(run)
        firsts.append(len(cells))
        plain = _plain(text[run[0] : run[1]], separator)
        if (values := bulk.parse_rows(plain, heading.width, separator)) is not None:
            cells.add_values(values)
        else:
            # Short rows are filled up, so the cells can outnumber the separators.
            require_room(len(text), len(cells) + width * text.count("\n", *run))
            for _, row in _rows(text, run, separator, None if flat else width):
                cells.add(row)
        context.advance(run[1] / len(text))
    sheet = Sheet(cells.in_rows(width), cell, () if flat else heading.names, heading.comments)
    _check_sizes(text, heading, sheet, context)
    return sheet


def _plain(rows: str, separator: str) -> str:
    """Rows without the commonest things that would keep them from the quick way."""
    if "#" in rows:
        rows = re.sub("# .*", "", rows)
    if "\n\n" in rows:
        rows = re.sub("\n\n+", "\n", rows)
    return (rows if separator == "," else rows.replace(",", ".")).lstrip("\n")


def _check_sizes(text: str, heading: Heading, sheet: Sheet, context: Context) -> None:
    if not heading.sizes:
        return
    given = " ".join(line.strip() for _, line in heading.sizes)
    where = f"{place(text, heading.sizes[0][0])}: {quote(given)}"
    sizes = sorted(map(int, re.findall(r"\d+", given)))
    dim = sheet.width - (sheet.width > 1 and sheet.counts(0))
    if sizes not in ([len(sheet)], [dim], sorted([len(sheet), dim])):
        shape = f"{len(sheet):,} by {dim:,}"
        cause = f"is no point of [0, 1], nor the size of the table below it, which is {shape}"
        raise context.refusal(f"{where} {cause}", "sizes")
    context.notes.append(f"{where} is read as the size of the table, and agrees with it")
