"""What a table's columns mean: a count, coordinates, `N i`, or the parts of fractions."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exactseq.base.arrays import Integers, Mask
from exactseq.base.limits import require_memory
from exactseq.base.rationals import Point
from exactseq.errors import InputError, quote
from exactseq.reading import roles
from exactseq.reading.arrange import titles
from exactseq.reading.context import Context
from exactseq.reading.table import Sheet, gaps, not_whole
from exactseq.reading.values import Values, first, product

_BFILE_TAG = re.compile(r"exactseq \w+: (numerators|denominators|indices)\b")
_MEMORY_PER_RATIONAL = 500  # bytes, with its share of a tuple and of the arrays that it came from


@dataclass(frozen=True)
class Listing:
    """A file's points, a row each. With `part`, it gives only numerators or denominators."""

    values: Values
    table: Sheet
    columns: Sequence[int]  # those of the table that the values came from
    part: str | None = None
    name: str = "the file"

    def __len__(self) -> int:
        return len(self.values)

    @property
    def dim(self) -> int:
        return int(self.values.top.shape[1])

    def points(self) -> list[Point]:
        if self.part:
            raise InputError(
                f"{self.name}: {self.part} alone do not determine the points, though `check` "
                "can compare them; write the sequence with `generate --format fraction`"
            )
        require_memory(_MEMORY_PER_RATIONAL * self.values.top.size, "holding the points")
        return self.values.points()

    def source(self, row: int) -> tuple[str, str]:
        """The place of a point in the file, and its text."""
        return _source(self.table, row, self.columns)


def interpret(table: Sheet, context: Context) -> Listing:
    format, dim = context.choices.format, context.dim
    names = [roles.plain(name) for name in table.names]
    tag = next(filter(None, map(_BFILE_TAG.match, table.comments)), None)
    if tag and format in (None, "bfile"):
        format = "index" if tag[1] == "indices" else tag[1]
    if format in ("numerators", "denominators"):
        return _part(table, format)
    if format == "index" or (names in (["n", "i"], ["", "n", "i"]) and format != "decimal"):
        return _index(table.take([1, 2]) if names == ["", "n", "i"] else table)
    if format == "list":
        return _coordinates(table.in_one_column(), [0], context)
    if listing := _by_name(table, names, context):
        return listing
    if table.width > 1 and all(table.whole(j) is not None for j in range(table.width)):
        if listing := _of_integers(table, context):
            return listing
    elif len(table) == 1 and dim == 1 and _is_list(table, context):
        return _coordinates(table.in_one_column(), [0], context)
    counted = table.width > 1 and _has_counter(table, names, context)
    return _coordinates(table, range(counted, table.width), context)


def _is_list(table: Sheet, context: Context) -> bool:
    """Whether one row, where points of the line are expected, lists them."""
    if table.names or table.upright or (table.width == 2 and table.whole(0) is not None):
        return False
    return not (context.has_options and _on_diagonal(table.values))


def _on_diagonal(values: Values) -> bool:
    """Whether the first row repeats one value, as the centre does, and no list of points would."""
    return len(set(values[:, :100].point(0))) == 1


def _source(table: Sheet, row: int, columns: Sequence[int]) -> tuple[str, str]:
    cells = [table.cell(row, column) for column in columns[:100]]
    return cells[0][0], " ".join(text for _, text in cells) + " ..." * (len(columns) > 100)


def _refuse(table: Sheet, bad: Mask, columns: Sequence[int], cause: str) -> None:
    """Name the first row where `bad` holds, if there is one."""
    if (row := first(bad)) is not None:
        place, text = _source(table, row, columns)
        raise InputError(f"{place}: {quote(text)} {cause}")


def _integers(table: Sheet, column: int) -> Integers:
    found = table.whole(column)
    if found is None:
        cause = "is not a plain whole number, which this column needs"
        _refuse(table, not_whole(table.values[:, column]), [column], cause)
    assert found is not None
    return found


def _counter(table: Sheet, column: int = 0, context: Context | None = None) -> Integers:
    """With `context`, the points can be read without the count, and a refusal says how."""
    counter = _integers(table, column)
    cause = "breaks the count of the rows (is a line missing, repeated or out of order?)"
    _refuse(table, gaps(counter), [column], context.advised(cause, "columns") if context else cause)
    return counter


def _has_counter(table: Sheet, names: list[str], context: Context) -> bool:
    column = table.whole(0)
    if column is None:
        return False
    counts = table.counts(0)
    named = bool(names and roles.COUNTER.fullmatch(names[0]))
    if context.choices.columns:
        return named and counts and not context.choices.columns[0].isdecimal()
    if (
        named
        or (column.max() > 1 and len(column) > 1)
        or (counts and context.dim == table.width - 1)
    ):
        _counter(table, 0, context)
        return True
    if counts and len(column) > 1 and context.dim != table.width and not names:
        context.note("the first column, 0 and 1, is read as a coordinate, not a count", "columns")
    return False


def _coordinates(table: Sheet, columns: Sequence[int], context: Context) -> Listing:
    choices = context.choices
    names = [roles.plain(table.names[j]) for j in columns] if table.names else []
    # Coordinates named x, y, z or x1, x2, ... go by their names.
    if names and all(map(roles.COORDINATE.fullmatch, names)) and not choices.columns:
        columns = [j for _, _, j in sorted(zip(map(len, names), names, columns, strict=True))]
    values = table.take(columns).values
    mixed = len(names) > 1 and not roles.are_alike(names) and not choices.columns
    outside = (values.top < 0) | (values.top > values.bottom)
    if (row := first(outside)) is not None:
        k = int(outside[row].argmax())
        cause = "is outside [0, 1]"
        if re.fullmatch(r"[34]\d{4}", table.cell(row, columns[k])[1]):
            cause += "; it may be a date that a spreadsheet made of a fraction"
        elif mixed or (len(columns) > 1 and 2 * outside[:, k].sum() > len(table) > 1):
            cause = context.advised(cause, "columns")
        _refuse(table, outside, [columns[k]], cause)
    N, dim = len(table), len(columns)
    if mixed:
        context.note(f"the coordinates are read from {titles(table, columns)}", "columns")
    settled = choices.transpose or choices.columns or choices.format in ("fraction", "decimal")
    named = not all(map(roles.AUTOMATIC.fullmatch, names))
    known = table.upright or named or dim == context.dim or _on_diagonal(values)
    if dim > N and not (settled or known):
        rows = "the one row is read as one point" if N == 1 else f"the rows are read as {N} points"
        context.note(f"{rows} of dimension {dim:,}", "transpose")
    return Listing(values, table, columns)


def _index(table: Sheet) -> Listing:
    if table.width != 2:
        raise InputError(f"{table.cell(0, 0)[0]}: `N i` needs 2 columns, not {table.width}")
    N, i = _counter(table), _integers(table, 1)
    _refuse(table, (i < 0) | (i >= N), [0, 1], "is not `N i` with 0 <= i < N")
    two = np.array(2)
    return Listing(Values.exact(product(i, two) + 1, product(N, two)).in_rows(1), table, [0, 1])


def _part(table: Sheet, part: str) -> Listing:
    if table.flat or len(table) == 1 < table.width - 1:
        table = table.in_one_column()
    if table.width > 2:
        raise InputError(f"{table.cell(0, 0)[0]}: a b-file has 2 columns, not {table.width}")
    column = table.width - 1
    if column:
        _counter(table)
    found = _integers(table, column)
    _refuse(table, found < 0, [column], "is negative")
    return Listing(Values.exact(found, np.ones_like(found)).in_rows(1), table, [column], part)


def _fractions(table: Sheet, pairs: list[tuple[int, int]]) -> Listing:
    tops, bottoms = [], []
    for pair in pairs:
        top, bottom = (_integers(table, column) for column in pair)
        _refuse(table, bottom == 0, pair, "has a zero denominator")
        cause = "is outside [0, 1] as a numerator and a denominator"
        _refuse(table, (top < 0) | (top > bottom), pair, cause)
        tops.append(top)
        bottoms.append(bottom)
    values = Values.exact(np.stack(tops, axis=1), np.stack(bottoms, axis=1))
    return Listing(values, table, [column for pair in pairs for column in pair])


def _by_name(table: Sheet, names: list[str], context: Context) -> Listing | None:
    """The reading that the header spells out, if it does."""
    tops, bottoms = (
        sorted(
            (int(m[1][:9] or 0), j) for j, name in enumerate(names) if (m := role.fullmatch(name))
        )
        for role in (roles.TOP, roles.BOTTOM)
    )
    # A column with no name is a count only in the first place.
    counters = [
        j for j, name in enumerate(names) if roles.COUNTER.fullmatch(name) and (name or not j)
    ]
    counters = [j for j in counters if table.whole(j) is not None]
    rest = [j for j in range(len(names)) if j not in counters]
    coordinates = all(roles.COORDINATE.fullmatch(names[j]) for j in rest)
    spelled = any(name.startswith(("numer", "denom")) for name in names)
    if tops and bottoms and (spelled or table.whole(tops[0][1]) is not None):
        if [key for key, _ in tops] != [key for key, _ in bottoms]:
            raise InputError("the header does not give each numerator its denominator")
        listing = _fractions(table, [(p, q) for (_, p), (_, q) in zip(tops, bottoms, strict=True)])
    elif spelled and len(rest) == 1 and table.width <= 2:
        return _part(table, "numerators" if tops else "denominators")
    elif "fraction" in names and any(map(roles.APPROXIMATE.fullmatch, names)):
        listing = _coordinates(table, [names.index("fraction")], context)
    elif rest and (counters not in ([], [0]) or (coordinates and not context.choices.format)):
        listing = _coordinates(table, rest, context)
    else:
        return None
    for j in counters[:1]:
        _counter(table, j, context)
    others = [j for j in counters[1:] if not table.counts(j)]
    if unused := sorted({*rest, *others} - set(listing.columns)):
        verbs = "s {} are" if unused[1:] else " {} is"
        context.note(f"column{verbs.format(titles(table, unused))} not used", "columns")
    return listing


def _of_integers(table: Sheet, context: Context) -> Listing | None:
    """Bare columns of whole numbers. None leaves them to be read as coordinates."""
    format, width = context.choices.format, table.width
    columns = [_integers(table, j) for j in range(width)]
    pairs = [(j, j + 1) for j in range(width % 2, width, 2)]
    small = all(((column == 0) | (column == 1)).all() for column in columns[1:])
    corners = small and columns[0].max() <= 1
    no_fractions = small and not all(columns[q].all() for _, q in pairs)
    if format == "decimal" or (small and context.dim == width):
        return None
    place, text = _source(table, 0, range(width))
    ambiguous = f"{place}: {quote(text)} is ambiguous"
    # Split at its comma, every decimal of [0, 1) is a fraction with numerator 0.
    zeros = any(not columns[p].any() and columns[q].max() > 1 for p, q in pairs)
    if zeros and format != "fraction":
        raise context.refusal(f"{ambiguous}: are these decimal commas?", "commas")
    if width > 2:
        if corners or no_fractions:
            return None
        if width % 2:
            _counter(table, 0, context)
        return _fractions(table, pairs)
    a, b = columns
    if format == "fraction" and not (corners and no_fractions):
        return _fractions(table, pairs)
    # A row is `N i` only if a > b, and a fraction only if a <= b. Go by most of the rows, so
    # that one bad row is reported as that.
    counted = 2 * np.count_nonzero(gaps(a)) < len(a) and a[0] <= 2
    if counted and a[0] >= 1 and b[0] < a[0] and 4 * np.count_nonzero(b >= a) <= len(a):
        return _index(table)
    if corners and no_fractions:
        return None
    counted = counted or (len(b) > 2 and not gaps(b).any())
    if not counted and not small and format != "bfile" and 2 * np.count_nonzero(a > b) < len(a):
        return _fractions(table, pairs)
    cause = "two columns of integers can be read in several ways"
    raise context.refusal(f"{ambiguous}: {cause}", "integers")
