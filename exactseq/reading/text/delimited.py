"""Text with a row on each line."""

import re
import sys
from bisect import bisect_right
from collections.abc import Iterator
from functools import reduce
from itertools import islice

from exactseq.errors import InputError, quote
from exactseq.reading import bulk, memory
from exactseq.reading.cells import Cells, ragged
from exactseq.reading.context import Context
from exactseq.reading.table import Sheet
from exactseq.reading.text import sets
from exactseq.reading.text.dialect import Dialect, judge_dialect
from exactseq.reading.text.heading import Heading, read_heading
from exactseq.reading.text.lines import Span, chunks, filled_lines, place, split
from exactseq.reading.values import Values

_MORE_COLUMNS = re.compile(r"\s*Columns? \d")
# Octave saves these as a recipe, or as one long column.
_PACKED = re.compile(r"type: .*(?:range|diagonal|sparse|permutation)|ndims: [3-9]")
# R's write() puts five numbers on a line, each to at most 7 digits and with no trailing zero.
_R_NUMBER = r"(?:[01]|0\.0*\d{0,6}[1-9]|\d(?:\.\d{1,6})?e-\d+)"
_R_WRITE = re.compile(rf"(?:(?:{_R_NUMBER} ){{4}}{_R_NUMBER}\n)++\s*")


def read_delimited(text: str, dialect: Dialect, context: Context) -> Sheet:
    """The run of rows that --set chooses, or else all of them as one table."""
    heading = read_heading(text, (0, len(text)), dialect, context)
    runs = sets.find_runs(text, heading.end, dialect, context.choices.set)
    if context.choices.set is not None:
        context.notes.clear()
        return _read_alone(text, runs[context.chosen_set(len(runs))], context)
    if joined := _side_by_side(text, runs, heading, context):
        return joined
    context.sets = sets.doubt_of(text, heading.end, runs)
    sheet = _read(text, len(text), heading, dialect, context)
    if context.sets and len(sheet) > 2 and sheet.counts(0):
        context.sets = ""
    return sheet


def _read_alone(text: str, run: Span, context: Context) -> Sheet:
    dialect = judge_dialect(text, run)
    return _read(text, run[1], read_heading(text, run, dialect, context), dialect, context)


def _side_by_side(text: str, runs: list[Span], first: Heading, context: Context) -> Sheet | None:
    """A wide table is printed in blocks: by Octave under captions, by R with labelled rows."""
    announced = all(_MORE_COLUMNS.match(text, begin) for begin, _ in runs[1:])
    labelled = first.names[:1] in ([""], ["#"])
    if not (1 < len(runs) <= sets.MOST_RUNS and (announced or labelled)):
        return None
    trial = Context(context.choices)
    try:
        blocks = [_read_alone(text, run, trial) for run in runs]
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


def _read(text: str, end: int, heading: Heading, dialect: Dialect, context: Context) -> Sheet:
    """The rows from the heading down to `end`."""
    for packed in filter(_PACKED.match, heading.comments):
        raise InputError(f"{quote(packed)} is not stored as a table; save it with -ascii")
    heading.note_titles(text, context)
    choices, separator = context.choices, dialect.separator
    both_named = any(heading.names[:1])
    if dialect.commas_in_doubt and not (both_named or choices.format or choices.columns):
        context.note("the commas are read as parting columns, not as decimal marks", "commas")
    flat = choices.format == "list" and not (choices.columns or choices.transpose)
    width = 1 if flat else heading.width
    parts: list[Span] = []
    firsts: list[int] = []  # the number of each part's first cell

    def rows(part: Span) -> Iterator[tuple[int, list[str]]]:
        for offset, line in filled_lines(text, part):
            row = split(line, separator)
            if not flat and len(row) != width:
                if len(row) > width or separator == " ":
                    error = ragged(place(text, offset), line, len(row), width)
                    last = not any(filled_lines(text, (offset + len(line) + 1, end)))
                    wrapped = last and len(row) < width and not heading.names
                    raise context.refusal(str(error), "list") if wrapped else error
                row += [""] * (width - len(row))
            yield offset, row

    def cell(row: int, column: int) -> tuple[str, str]:
        """No text is kept for a cell, so its part is read again."""
        k = bisect_right(firsts, row * width + column) - 1
        found = ((offset, cell) for offset, cells in rows(parts[k]) for cell in cells)
        offset, content = next(islice(found, row * width + column - firsts[k], None))
        return place(text, offset), content

    held = 2 * sys.getsizeof(text) + memory.PER_STRING * (heading.width + 3 * len(heading.names))
    cells = Cells(lambda k: cell(*divmod(k, width))[0], held)
    for part in chunks(text, (heading.end, end)):
        parts.append(part)
        firsts.append(len(cells))
        if values := _quickly(text[part[0] : part[1]], heading.width, separator):
            cells.add_values(values)
        else:
            for _, row in rows(part):
                cells.add(row)
        context.advance(part[1] / len(text))
    names = () if flat else heading.names
    wrapped = not names and bool(_R_WRITE.fullmatch(text, *parts[0]))
    sheet = Sheet(cells.in_rows(width), cell, names, heading.comments, maybe_wrapped=wrapped)
    heading.check_sizes(text, sheet, context)
    return sheet


def _quickly(rows: str, width: int, separator: str) -> Values | None:
    """Plain rows, or rows that are plain but for comments, blank lines and decimal commas."""
    if values := bulk.parse_rows(rows, width, separator):
        return values
    rows = re.sub("\n\n+", "\n", re.sub("# .*", "", rows)).lstrip("\n")
    return bulk.parse_rows(rows if separator == "," else rows.replace(",", "."), width, separator)
