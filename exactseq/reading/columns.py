"""What a table's columns mean: a counter, coordinates, `N i`, or the parts of fractions."""

import re
from dataclasses import dataclass, replace

import numpy as np

from exactseq.base.arrays import Integers, Mask
from exactseq.base.rationals import Point
from exactseq.errors import InputError, quote
from exactseq.reading.table import Sheet
from exactseq.reading.values import Values, first, product

_COUNTER = re.compile(r"|#|n|i|k|id|idx|index|no|nr|row|step|unnamed0")
_TOP = re.compile(r"(?:numerators?|numer|num|p)(\d*)")
_BOTTOM = re.compile(r"(?:denominators?|denom|den|q)(\d*)")
_APPROXIMATE = re.compile(r"decimal|float|value|approx\w*")
_BFILE_TAG = re.compile(r"exactseq \w+: (numerators|denominators|indices)\b")


@dataclass(frozen=True)
class Listing:
    """A file's points, a row each. With `part`, it gives only numerators or denominators."""

    values: Values
    table: Sheet
    columns: list[int]  # those of the table that the values came from
    part: str | None = None

    def __len__(self) -> int:
        return len(self.values)

    @property
    def dim(self) -> int:
        return int(self.values.top.shape[1])

    def points(self) -> list[Point]:
        if self.part:
            raise InputError(
                f"{self.part} alone do not determine the points, though `check` can compare "
                "them; write the sequence with --format fraction or csv"
            )
        return self.values.points()

    def source(self, row: int) -> tuple[str, str]:
        """The place of a point in the file, and its text."""
        cells = [self.table.cell(row, column) for column in self.columns]
        return cells[0][0], " ".join(text for _, text in cells)


def interpret(table: Sheet, format: str | None, dim: int | None) -> Listing:
    """`dim` is the dimension that the caller expects; it only settles what is left open."""
    names = [re.sub(r"[^\w#]|_", "", name.lower()) for name in table.header[: table.width]]
    tag = next(filter(None, map(_BFILE_TAG.match, table.comments)), None)
    if tag and format in (None, "bfile"):
        format = "index" if tag[1] == "indices" else tag[1]
    if format in ("numerators", "denominators"):
        return _part(table, format)
    if format == "index" or (names == ["n", "i"] and format != "decimal"):
        return _index(table)
    if format == "list":
        return _one_by_one(table)
    if listing := _by_name(table, names):
        return listing
    if table.flat and dim != table.width:
        return _one_by_one(table)
    everything = list(range(table.width))
    if table.width > 1 and all(_whole(table, j) is not None for j in everything):
        if listing := _of_integers(table, format, dim):
            return listing
    elif len(table.values) == 1 and table.width > 1 and not table.header:
        if dim == 1 and (table.width > 2 or _whole(table, 0) is None):
            return _one_by_one(table)
        if dim is None:
            table.notes.append(
                f"the one row is read as one point of dimension {table.width}; "
                "points of the line go on separate lines, or in [ ]"
            )
    counted = table.width > 1 and _has_counter(table, names, dim)
    return _coordinates(table, _in_order(everything[counted:], names))


def _in_order(columns: list[int], names: list[str]) -> list[int]:
    """Coordinates named x, y, z or x1, x2, ... go by their names."""
    if names and all(re.fullmatch(r"[xyz]|x\d{1,4}", names[j]) for j in columns):
        return sorted(columns, key=lambda j: (len(names[j]), names[j]))
    return columns


def _refuse(table: Sheet, bad: Mask, columns: list[int], cause: str) -> None:
    """Name the first row where `bad` holds, if there is one."""
    if (row := first(bad)) is not None:
        place, text = Listing(table.values, table, columns).source(row)
        raise InputError(f"{place}: {quote(text)} {cause}")


def _whole(table: Sheet, column: int) -> Integers | None:
    """The column, if it holds whole numbers only, as 5 or 5.0."""
    values = table.values[:, column]
    if (values.bottom == 1).all():
        return values.top
    if _groups_thousands(values):
        return values.top
    if (values.top[:64] % values.bottom[:64]).any() or _broken(values).any():
        return None
    return values.top // values.bottom


def _groups_thousands(values: Values) -> bool:
    """Whether plain integers run into the hundreds, and all thousands are written as 1.024."""
    plain, grouped = values.bottom == 1, values.places == 3
    thousands = (values.top >= 1000) & (values.top < 10**6)
    return bool(
        (plain | grouped).all() and (grouped == thousands).all() and (values.top[plain] > 99).any()
    )


def _broken(values: Values) -> Mask:
    """Among plain integers, 1.000 may be one or a thousand."""
    thousands = (values.places == 3) & (values.places == 0).any()
    return np.asarray((values.top % values.bottom != 0) | thousands)


def _integers(table: Sheet, column: int) -> Integers:
    found = _whole(table, column)
    if found is None:
        cause = "is not a plain whole number, which this column needs"
        _refuse(table, _broken(table.values[:, column]), [column], cause)
    assert found is not None
    return found


def _gaps(counter: Integers) -> Mask:
    return np.concatenate(([False], np.diff(counter) != 1))


def _counter(table: Sheet, column: int = 0) -> Integers:
    counter = _integers(table, column)
    cause = "breaks the count of the rows; is a line missing, repeated or out of order?"
    _refuse(table, _gaps(counter), [column], cause)
    return counter


def _has_counter(table: Sheet, names: list[str], dim: int | None) -> bool:
    column = _whole(table, 0)
    if column is None:
        return False
    named = bool(names and _COUNTER.fullmatch(names[0]))
    counts = not _gaps(column).any()
    if named or (column.max() > 1 and len(column) > 1) or (counts and dim == table.width - 1):
        _counter(table)
        return True
    if counts and len(column) > 1 and dim is None and not names:
        table.notes.append("the first column, 0 and 1, is read as a coordinate, not as a count")
    return False


def _coordinates(table: Sheet, columns: list[int]) -> Listing:
    values = table.values[:, columns]
    outside = (values.top < 0) | (values.top > values.bottom)
    if (row := first(outside)) is not None:
        column = columns[int(outside[row].argmax())]
        cause = "is outside [0, 1]"
        if re.fullmatch(r"[34]\d{4}", table.cell(row, column)[1]):
            cause += "; it may be a date that a spreadsheet made of a fraction"
        _refuse(table, outside, [column], cause)
    return Listing(values, table, columns)


def _one_by_one(table: Sheet) -> Listing:
    return _coordinates(replace(table, values=table.values.in_rows(1)), [0])


def _index(table: Sheet) -> Listing:
    if table.width != 2:
        raise InputError(f"{table.cell(0, 0)[0]}: `N i` needs 2 columns, not {table.width}")
    N, i = _counter(table), _integers(table, 1)
    _refuse(table, (i < 0) | (i >= N), [0, 1], "is not `N i` with 0 <= i < N")
    two = np.array(2)
    return Listing(Values.exact(product(i, two) + 1, product(N, two)).in_rows(1), table, [0, 1])


def _part(table: Sheet, part: str) -> Listing:
    if table.flat or len(table.values) == 1 < table.width - 1:
        table = replace(table, values=table.values.in_rows(1))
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
        _refuse(table, bottom == 0, list(pair), "has a zero denominator")
        cause = "is outside [0, 1] as a numerator and a denominator"
        _refuse(table, (top < 0) | (top > bottom), list(pair), cause)
        tops.append(top)
        bottoms.append(bottom)
    values = Values.exact(np.stack(tops, axis=1), np.stack(bottoms, axis=1))
    return Listing(values, table, [column for pair in pairs for column in pair])


def _by_name(table: Sheet, names: list[str]) -> Listing | None:
    """The reading that the header spells out, if it does."""
    tops, bottoms = (
        sorted(
            (int(m[1][:9] or 0), j) for j, name in enumerate(names) if (m := role.fullmatch(name))
        )
        for role in (_TOP, _BOTTOM)
    )
    counters = [j for j, name in enumerate(names) if _COUNTER.fullmatch(name)]
    counters = [j for j in counters if _whole(table, j) is not None]
    rest = [j for j in range(len(names)) if j not in counters]
    spelled = any(name.startswith(("numer", "denom")) for name in names)
    if tops and bottoms and (spelled or _whole(table, tops[0][1]) is not None):
        if [key for key, _ in tops] != [key for key, _ in bottoms]:
            raise InputError("the header does not give each numerator its denominator")
        listing = _fractions(table, [(p, q) for (_, p), (_, q) in zip(tops, bottoms, strict=True)])
    elif spelled and len(rest) == 1 and table.width <= 2:
        return _part(table, "numerators" if tops else "denominators")
    elif "fraction" in names and any(map(_APPROXIMATE.fullmatch, names)):
        listing = _coordinates(table, [names.index("fraction")])
    elif rest and counters and counters != [0]:
        listing = _coordinates(table, _in_order(rest, names))
    else:
        return None
    for j in counters[:1]:
        _counter(table, j)
    for j in [*rest, *counters[1:]]:
        if j not in listing.columns:
            table.notes.append(f"column {quote(table.header[j])} is not used")
    return listing


def _of_integers(table: Sheet, format: str | None, dim: int | None) -> Listing | None:
    """Bare columns of whole numbers. None leaves them to be read as coordinates."""
    width = table.width
    columns = [_integers(table, j) for j in range(width)]
    pairs = [(j, j + 1) for j in range(width % 2, width, 2)]
    small = all(((column == 0) | (column == 1)).all() for column in columns[1:])
    if format == "decimal" or (small and dim == width):
        return None
    if width > 2:
        if small and not all(columns[q].all() for _, q in pairs):
            return None
        if small and columns[0].max() <= 1:
            return None
        if width % 2:
            _counter(table)
        return _fractions(table, pairs)
    a, b = columns
    if format == "fraction" and not (small and a.max() <= 1 and not b.all()):
        return _fractions(table, pairs)
    # A row is `N i` only if a > b, and a fraction only if a <= b. Go by most of the rows, so
    # that one bad row is reported as that.
    counted = 2 * np.count_nonzero(_gaps(a)) < len(a) and a[0] <= 2
    if counted and a[0] >= 1 and b[0] < a[0] and 4 * np.count_nonzero(b >= a) <= len(a):
        return _index(table)
    if small and a.max() <= 1 and not b.all():
        return None
    counted = counted or (len(b) > 2 and not _gaps(b).any())
    if not counted and not small and format != "bfile" and 2 * np.count_nonzero(a > b) < len(a):
        return _fractions(table, pairs)
    place, text = Listing(table.values, table, [0, 1]).source(0)
    raise InputError(
        f"{place}: {quote(text)} is ambiguous: two columns of integers can be read in several "
        "ways. Add a header such as numerator,denominator, or give --format fraction (p q), "
        "index (N i), numerators or denominators (a b-file), or decimal (two coordinates)"
    )
