"""How a table is written, judged from a sample of its lines together."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice
from statistics import mode
from typing import NamedTuple

from exactseq.base.numerals import known_flaw
from exactseq.reading.cells import BROKEN, EMPTY, NUMBER, WORD, kind, without_locale
from exactseq.reading.text.lines import Span, filled_lines, split

# Of those that read the lines equally well, the first is taken, unless a
# comma splits the lines, or they end in a separator.
SEPARATORS = ("\t", ";", "|", ",", ", ", " ", ":")
SAMPLE_LINES = 100
_SAMPLE_WIDTH = 400
# Sense as a decimal in [0, 1], and little as two integers: no one writes 0/25.
_UNIT_COMMA = re.compile(r"-?0,\d+%?|1,0+|\d+,\d+(?:[eE][-+]?\d+|%)")
_ONLY_NUMBERS = re.compile(r"(?:\d[eE]|[-+\d\s.,;/|])++")
_CORNER = re.compile(r"[01],[01]")


@dataclass(frozen=True)
class Dialect:
    separator: str
    numeric: tuple[int, ...]  # the columns in which a typical row has numbers
    words: int  # and how many words it has
    commas_in_doubt: bool  # they separate columns, but might be decimal marks

    def is_row(self, line: str) -> bool:
        """A damaged row is still a row, so that it is reported and not taken for a heading.

        Numbers where the typical row has them speak for a row, and further words against.
        """
        cells = split(line[:_SAMPLE_WIDTH], self.separator)
        kinds = list(map(kind, cells))
        if WORD not in kinds or known_flaw(line.strip()) or _ONLY_NUMBERS.fullmatch(line):
            return True
        evidence = 0
        for j in self.numeric:
            if j < len(cells) and (kinds[j] == NUMBER or _is_damaged(cells[j])):
                evidence += 1 if self.separator == " " and cells[j].isdigit() else 2
        return evidence > max(kinds.count(WORD) - self.words, 0)


def _is_damaged(cell: str) -> bool:
    return kind(cell) == BROKEN and bool(re.match(r"\S*\w", cell))


def judge_dialect(text: str, span: Span) -> Dialect:
    """Each line votes for the separators that make the most sense of it."""
    lines = (line.text[:_SAMPLE_WIDTH] for line in filled_lines(text, span))
    with_digits = (line for line in lines if re.search(r"\d", line))
    ballots = [_Ballot.of(line) for line in islice(with_digits, SAMPLE_LINES)]
    # A title with a number in it has no say.
    most = max((ballot.share for ballot in ballots), default=0)
    ballots = [ballot for ballot in ballots if 2 * ballot.share > most]

    def votes(separator: str) -> tuple[int, int, bool]:
        widths = Counter(len(b.cells[separator]) for b in ballots if separator in b.approved)
        splits = separator == "," and any(b.cells[","] != b.cells["\t"] for b in ballots)
        ends = separator in ",;" and any(b.line.endswith(separator) for b in ballots)
        return widths.total(), max(widths.values(), default=0), splits or ends

    separator = max(SEPARATORS, key=votes)
    lines_read = [ballot.line for ballot in ballots]
    if separator == "\t" and any("\t\t" in line for line in lines_read):
        # Among bare numbers, several tabs are one gap.
        wordy = any(WORD in map(kind, ballot.cells["\t"]) for ballot in ballots)
        separator = "\t" if wordy else " "
    patterns = [_pattern(ballot.cells[separator]) for ballot in reversed(ballots)]
    numeric, words = mode(patterns) if patterns else ((0,), 0)
    return Dialect(separator, numeric, words, separator == "," and _may_be_decimals(lines_read))


class _Ballot(NamedTuple):
    line: str
    cells: dict[str, list[str]]  # by separator
    approved: list[str]
    share: float  # of its letters and digits that stand in numbers

    @classmethod
    def of(cls, line: str) -> "_Ballot":
        cells = {separator: split(line, separator) for separator in SEPARATORS}
        sense = {separator: _sense(cells[separator]) for separator in SEPARATORS}
        best = max(sense.values())
        approved = [separator for separator in SEPARATORS if sense[separator] == best]
        size = len(re.findall(r"[\w=]", "".join(cells[approved[0]])))
        return cls(line, cells, approved, best[0] / max(size, 1))


def _may_be_decimals(lines: list[str]) -> bool:
    """Whether lines such as 0,8 and 1,8 could be one column, with at most some slips in it."""
    if not all(re.fullmatch(r"\s*\d+(?:,\d+)?\s*", line) for line in lines):
        return False
    fitting = [line.strip() for line in lines if _UNIT_COMMA.fullmatch(line.strip())]
    return len(fitting) == len(lines) or not all(map(_CORNER.fullmatch, fitting))


def _sense(cells: list[str]) -> tuple[int, int]:
    """How many digits stand in numbers; then, what speaks for this way of cutting the line."""
    digits = merit = 0
    for cell in cells:
        if kind(cell) == NUMBER or known_flaw(cell):
            digits += sum(map(str.isdigit, cell))
            if without_locale(cell) != cell and not (len(cells) == 1 and _CORNER.fullmatch(cell)):
                merit += 1 if _UNIT_COMMA.fullmatch(cell) else -1
        elif cell in SEPARATORS:
            merit -= 1
    return digits, merit


def _pattern(cells: list[str]) -> tuple[tuple[int, ...], int]:
    kinds = list(map(kind, cells))
    return tuple(j for j, k in enumerate(kinds) if k not in (EMPTY, WORD)), kinds.count(WORD)
