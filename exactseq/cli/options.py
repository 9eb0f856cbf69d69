"""Options that several commands share."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import click

from exactseq.errors import InputError, quote

if TYPE_CHECKING:
    from exactseq.sequences.rule import Rule

F = TypeVar("F", bound=Callable[..., Any])

_SIZE = re.compile(
    r"""
      (?P<plain> \d{1,3}(?:,\d{3}){1,9} | \d{1,30}(?:_\d{1,30}){0,9} )   # 5,000  5000  5_000
    | (?P<base>\d{1,9}) (?:\^|\*\*) (?P<power>\d{1,2})                   # 10^6  2^20
    | (?P<whole>\d{1,9}) (?:\.(?P<places>\d{1,9}))? [eE]\+? (?P<exponent>\d{1,2})   # 1.5e6
    """,
    re.VERBOSE | re.ASCII,
)
_LARGEST_SIZE = 10**12


def parse_size(text: str) -> int:
    match = _SIZE.fullmatch(text.strip())
    size = remainder = 0
    if match and match["plain"]:
        size = int(match["plain"].replace(",", ""))
    elif match and match["base"]:
        size = int(match["base"]) ** int(match["power"])
    elif match:
        places = match["places"] or ""
        digits = int(match["whole"] + places)
        size, remainder = divmod(digits * 10 ** int(match["exponent"]), 10 ** len(places))
    if size < 1 or remainder:
        raise InputError(
            f"{quote(text)} is not a size: give a whole number from 1 up, such as 5000 or 1e6"
        )
    if size > _LARGEST_SIZE:
        raise InputError(f"{quote(text)} is too large: no engine goes past the limit of 10^9 terms")
    return size


class _Size(click.ParamType):  # type: ignore[type-arg]
    name = "N"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        try:
            return parse_size(str(value))
        except InputError as error:
            self.fail(str(error), param, ctx)


SIZE = _Size()

json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
start_option = click.option(
    "--start", metavar="S", help="A file of start points, or numbers with commas: 1/3,0.25."
)
tie_option = click.option(
    "--tie",
    type=click.Choice(["min", "max"]),
    default="min",
    help="Which of several minimisers wins.  [default: min]",
)
weights_option = click.option(
    "--weights", metavar="W", help='For weighted: a list (1,1/4,1/9) or a formula in j ("1/j^2").'
)
_RULE_OPTIONS = (
    start_option,
    tie_option,
    click.option("--dim", type=SIZE, metavar="D", help="The dimension.  [default: 1]"),
    click.option(
        "--bits", type=SIZE, metavar="B", help="In the cube: grid spacing 2^-B.  [default: 20]"
    ),
    weights_option,
    click.option(
        "--search",
        type=click.Choice(["global", "coordinate"]),
        default="global",
        help="In the cube: the grid's true minimiser, or one coordinate at a time.",
    ),
)


def rule_options(command: F) -> F:
    """The options that define a sequence. Pass them on to `read_rule`."""
    for option in reversed(_RULE_OPTIONS):
        command = option(command)
    return command


def read_rule(
    name: str,
    *,
    start: str | None = None,
    tie: str = "min",
    dim: int | None = None,
    bits: int | None = None,
    weights: str | None = None,
    search: str = "global",
) -> "Rule":
    from exactseq.sequences.rule import make_rule

    points = gammas = None
    if start is not None:
        from exactseq.reading.start import read_start

        points = read_start(start, dim)
    if weights is not None:
        from exactseq.sequences.weights import parse_weights

        gammas = parse_weights(weights, dim or (len(points[0]) if points else None))
    return make_rule(name, start=points, tie=tie, dim=dim, bits=bits, weights=gammas, search=search)
