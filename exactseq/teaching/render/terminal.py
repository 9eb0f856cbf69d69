"""A lesson as ASCII text, under 80 columns."""

import re
import textwrap
from bisect import bisect_right

from exactseq.teaching.document import Block, Heading, Notation, ProofStep, Table, Title
from exactseq.teaching.lessons.step import LETTERS
from exactseq.teaching.numbers import short
from exactseq.teaching.term.choice import Choice
from proofs_checks.proofs.results import wrap

WIDTH, SCREEN = 79, 23  # the 24th line is the prompt's
_COLUMNS = 73
_LEVELS = "_.-'"  # from the foot of a character cell to its top
_GLUE = "\0"
_UNBROKEN = re.compile(r"[\[(][^\s,]+, [^\s,]+[\])]| [<>]?= |(?<=\w) [-+] (?=\w)")


def screen(blocks: list[Block]) -> str:
    """As `text`, with the picture as tall as the rest leaves room for."""
    spare = SCREEN - text(blocks, rows=0).count("\n")
    return text(blocks, rows=min(max(spare, 3), 9))


def text(blocks: list[Block], rows: int = 7) -> str:
    lines: list[str] = []
    before: Block | None = None
    for block in blocks:
        if before is not None and not (isinstance(before, Heading | Choice) or _leads(before)):
            lines.append("")
        lines += _lines(block, rows)
        before = block
    return "".join(line.rstrip() + "\n" for line in lines)


def _leads(block: Block) -> bool:
    return isinstance(block, str) and block.endswith(":")


def _lines(block: Block, rows: int) -> list[str]:
    match block:
        case str():
            return _filled(block)
        case Title() | Heading():
            lines = _filled(block.text)
            return [*lines, ("=" if isinstance(block, Title) else "-") * max(map(len, lines))]
        case Table():
            return _table(block)
        case Notation():
            return [line for each in block.definitions for line in wrap(each.text, WIDTH, "  ")]
        case ProofStep():
            head = f"{block.number:>2}. {block.lemma.name}"
            formula = [" " * 6 + line for line in block.lemma.lines(WIDTH - 6)]
            mark = f"  [{block.mark}]".rjust(WIDTH - len(head))
            return [head + mark, *_filled(block.lemma.sentence, "    "), *formula]
        case Choice():
            return _graph(block, rows) + _number_line(block)


def _filled(paragraph: str, indent: str = "") -> list[str]:
    """Wrapped, but never inside an interval or beside a relation."""
    glued = _UNBROKEN.sub(lambda found: found[0].replace(" ", _GLUE), paragraph)
    lines = textwrap.wrap(
        glued, WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )
    return [line.replace(_GLUE, " ") for line in lines]


def _table(table: Table) -> list[str]:
    rows = [table.head, *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    spare = WIDTH - sum(widths)
    gap = " " * min(max(spare // len(widths), 1), 3)
    indent = " " * min(spare - len(gap) * (len(widths) - 1), 2)
    return [indent + gap.join(map(str.ljust, row, widths)) for row in rows]


def _graph(choice: Choice, rows: int) -> list[str]:
    if not rows:
        return []
    low, high = map(float, choice.window)
    lefts, top = [arc.left for arc in choice.arcs], choice.top
    grid = [[" "] * _COLUMNS for _ in range(rows)]
    for column in range(_COLUMNS):
        x = low + (high - low) * column / (_COLUMNS - 1)
        height = choice.height(choice.arcs[bisect_right(lefts, x) - 1], x)
        row, level = divmod(round(height / top * (rows * len(_LEVELS) - 1)), len(_LEVELS))
        grid[row][column] = _LEVELS[level]
    return ["   " + "".join(row) for row in reversed(grid)]


def _number_line(choice: Choice) -> list[str]:
    low, high = map(float, choice.window)

    def column(x: float) -> int:
        return round((min(max(x, low), high) - low) / (high - low) * (_COLUMNS - 1))

    line, marks = ["|", *"-" * (_COLUMNS - 2), "|"], [" "] * _COLUMNS
    left, right = (column(float(end)) for end in choice.interval[:2])
    line[left + 1 : right] = "=" * (right - left - 1)
    for x in choice.points:
        line[column(x)] = "o"
    line[column(float(choice.term))] = "*"
    for letter, dip in reversed(list(zip(LETTERS, choice.candidates, strict=False))):
        if choice.window[0] <= dip.x <= choice.window[1]:
            marks[column(float(dip.x))] = letter
    start, end = map(short, choice.window)
    legend = "o earlier point   * new point   = empty interval"
    if choice.window != (0, 1):
        legend = "(zoomed in)  o earlier  * new  = empty"
    axis = start + legend.center(_COLUMNS - len(start) - len(end)) + end
    return ["   " + row for row in ("".join(line), "".join(marks), axis)] + [""]
