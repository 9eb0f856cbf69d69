"""What a table's columns mean. The first of these that speaks decides.

1. --format, or the tag that `generate` puts in a b-file.
2. Names of numerators and denominators.
3. For columns that are all of integers, which of them counts and which is the larger.
4. Otherwise they are coordinates, less any count.
"""

import re
from collections.abc import Sequence

import numpy as np

from exactseq.errors import InputError, quote
from exactseq.reading import roles
from exactseq.reading.columns import (
    Listing,
    as_coordinates,
    as_fractions,
    as_index,
    as_part,
    require_count,
    whole_numbers,
)
from exactseq.reading.context import Context
from exactseq.reading.table import Sheet, gaps

_BFILE_TAG = re.compile(r"exactseq \w+: (numerators|denominators|indices)\b")


def interpret(table: Sheet, context: Context) -> Listing:
    format, names = context.choices.format, table.plain_names
    tag = next(filter(None, map(_BFILE_TAG.match, table.comments)), None)
    if tag and format in (None, "bfile"):
        format = "index" if tag[1] == "indices" else tag[1]
    if format in ("numerators", "denominators"):
        return as_part(table, format)
    if names in (["n", "i"], ["", "n", "i"]) and format != "decimal":
        return as_index(table.take([table.width - 2, table.width - 1]))
    if format == "index":
        return as_index(table)
    if format == "list":
        return as_coordinates(table.in_one_column(), [0], context)

    counts = _named_counts(table, context)
    listing = _by_names(table, counts, context)
    if listing is None:
        if bare := _of_integers(table, counts, context) or _as_list(table, context):
            return bare
        counts = counts or [0] * _begins_with_count(table, context)
    for j in counts[:1]:
        require_count(table, j, context)
    rest = [j for j in range(table.width) if j not in counts]
    listing = listing or _coordinates(table, rest, context)
    others = [j for j in counts[1:] if not table.counts(j)]
    if table.names and (unused := sorted({*rest, *others} - set(listing.columns))):
        verb = "are" if unused[1:] else "is"
        context.note(f"{table.columns_called(unused)} {verb} not used", "columns")
    return listing


def _named_counts(table: Sheet, context: Context) -> list[int]:
    """The columns of whole numbers that are named as counts; no name is such a name in front."""
    chosen = context.choices.columns
    if chosen and chosen[0].isdecimal():
        return []
    counts = [
        j
        for j, name in enumerate(table.plain_names)
        if roles.COUNTER.fullmatch(name) and (name or not j) and table.whole(j) is not None
    ]
    return counts if len(counts) < table.width else counts[:-1]


def _begins_with_count(table: Sheet, context: Context) -> bool:
    """Whether the first column is of whole numbers that cannot be coordinates."""
    if context.choices.columns or table.width == 1 or (first := table.whole(0)) is None:
        return False
    one_too_many = context.dim == table.width - 1 and table.counts(0)
    return one_too_many or bool(first.max() > 1 and len(first) > 1)


def _by_names(table: Sheet, counts: list[int], context: Context) -> Listing | None:
    """The fractions that the header spells out, if it does."""
    names = table.plain_names
    tops, bottoms = (
        sorted(
            (int(m[1][:9] or 0), j) for j, name in enumerate(names) if (m := role.fullmatch(name))
        )
        for role in (roles.TOP, roles.BOTTOM)
    )
    spelled = any(name.startswith(("numer", "denom")) for name in names)
    if tops and bottoms and (spelled or table.whole(tops[0][1]) is not None):
        if [key for key, _ in tops] != [key for key, _ in bottoms]:
            raise InputError("the header does not give each numerator its denominator")
        return as_fractions(table, [(p, q) for (_, p), (_, q) in zip(tops, bottoms, strict=True)])
    if spelled and (tops or bottoms) and counts == [0] * (table.width - 1):
        return as_part(table, "numerators" if tops else "denominators")
    if "fraction" in names and any(map(roles.APPROXIMATE.fullmatch, names)):
        return as_coordinates(table, [names.index("fraction")], context)
    return None


def _of_integers(table: Sheet, counts: list[int], context: Context) -> Listing | None:
    """Several columns of whole numbers, as fractions or `N i`. None leaves them coordinates."""
    format, width = context.choices.format, table.width
    if width == 1 or format == "decimal" or any(counts):  # a count can stand only in front
        return None
    if any(table.whole(j) is None for j in range(width)):
        return None
    names = table.plain_names[len(counts) :]
    if names and not format and all(map(roles.COORDINATE.fullmatch, names)):
        return None
    columns = [whole_numbers(table, j) for j in range(width)]
    pairs = [(j, j + 1) for j in range(width % 2, width, 2)]
    small = all(((column == 0) | (column == 1)).all() for column in columns[1:])
    corners = small and columns[0].max() <= 1
    no_fractions = small and not all(columns[q].all() for _, q in pairs)
    as_floats = table.binary or bool(table.values.places.any())
    if small and (context.dim == width or table.upright or (corners and as_floats and not format)):
        return None
    place, text = table.source(0, range(width))
    ambiguous = f"{place}: {quote(text)} is ambiguous"
    # Split at its comma, every decimal of [0, 1) is a fraction with numerator 0.
    zeros = any(not columns[p].any() and columns[q].max() > 1 for p, q in pairs)
    if zeros and format != "fraction":
        raise context.refusal(f"{ambiguous}: are these decimal commas?", "commas")

    def guessed(listing: Listing, reading: str, doubtful: bool) -> Listing:
        if not format and (doubtful or _are_named(names)):
            context.note(f"the integers are read as {reading}", "integers")
        return listing

    if width > 2:
        if corners or no_fractions:
            return None
        if width % 2:
            require_count(table, 0, context)
        return guessed(as_fractions(table, pairs), "fractions", small)
    a, b = columns
    if format == "fraction" and not (corners and no_fractions):
        return as_fractions(table, pairs)
    # A row is `N i` only if a > b, and a fraction only if a <= b. Go by most of the rows, so
    # that one bad row is reported as that.
    counted = 2 * np.count_nonzero(gaps(a)) < len(a) and a[0] <= 2
    if counted and a[0] >= 1 and b[0] < a[0] and 4 * np.count_nonzero(b >= a) <= len(a):
        # Up to three terms of the star sequence may have i <= 1.
        return guessed(as_index(table), "`N i`", small and (len(a) > 3 or as_floats))
    if corners and no_fractions:
        return None
    counted = counted or (len(b) > 2 and not gaps(b).any())
    if not counted and not small and format != "bfile" and 2 * np.count_nonzero(a > b) < len(a):
        return guessed(as_fractions(table, pairs), "fractions", False)
    cause = "two columns of integers can be read in several ways"
    raise context.refusal(f"{ambiguous}: {cause}", "integers")


def _as_list(table: Sheet, context: Context) -> Listing | None:
    """One bare row, where points of the line are expected, lists them."""
    if not (len(table) == 1 < table.width and context.dim == 1) or table.names or table.upright:
        return None
    if table.width == 2 and table.whole(0) is not None:  # a count and a term
        return None
    # With options, a dimension of 1 may be only the default.
    if context.has_options:
        if _on_diagonal(table, range(table.width)):
            return None
        if table.values[:, :1].point(0) != context.first:
            context.note(f"the one row is read as {table.width:,} points of the line", "row")
    return as_coordinates(table.in_one_column(), [0], context)


def _coordinates(table: Sheet, columns: list[int], context: Context) -> Listing:
    """With a note wherever the table could well be meant otherwise."""
    choices = context.choices
    if choices.columns:
        return as_coordinates(table, columns, context)
    names = [table.plain_names[j] for j in columns] if table.names else []
    if names and all(map(roles.COORDINATE.fullmatch, names)):
        columns = [j for _, _, j in sorted(zip(map(len, names), names, columns, strict=True))]
    unlike = len(names) > 1 and not roles.are_alike(names)
    listing = as_coordinates(table, columns, context, in_doubt=unlike)
    if unlike:
        context.note(f"the coordinates are read from {table.titles(columns)}", "columns")
    N, dim = len(table), len(columns)
    if table.upright or _are_named(names) or dim in (1, context.dim):
        return listing

    head = listing.values[:1000]
    flags = ((head.top == 0) | (head.top == head.bottom)).all(axis=0)
    flag = columns[int(flags.argmax())]
    if N > 1 and table.whole(flag) is not None and (not flags.all() or table.counts(flag)):
        doubt = f"{table.columns_called([flag])} holds only 0 or 1, but is read as a coordinate"
        context.note(doubt, "columns")
    confirmed = choices.transpose or choices.format in ("fraction", "decimal")
    if confirmed or _on_diagonal(table, columns):
        return listing
    if dim > N:
        rows = "the one row is read as one point" if N == 1 else f"the rows are read as {N} points"
        context.note(f"{rows} of dimension {dim:,}", "transpose")
    if table.maybe_wrapped and dim == table.width and not names:
        context.note("each line is read as a point, but R's write() wraps a list so", "list")
    return listing


def _are_named(names: list[str]) -> bool:
    return not all(map(roles.AUTOMATIC.fullmatch, names))


def _on_diagonal(table: Sheet, columns: Sequence[int]) -> bool:
    """Whether the first row repeats one value, as the centre does, and no list of points would."""
    return len(set(table.values[:1, columns[:100]].point(0))) == 1
