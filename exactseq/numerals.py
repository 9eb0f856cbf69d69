"""The one parser for numbers that a person typed or a program printed."""

import re

from gmpy2 import mpq, mpz

from exactseq.errors import InputError, quote

MAX_DIGITS = 100_000
MAX_EXPONENT = 10_000

_NUMBER = re.compile(
    r"""
    (?P<sign>[-+]?)
    (?: (?P<numerator>\d+) \s*/\s* (?P<denominator>\d+)     # 5/6
      | (?=\.?\d) (?P<whole>\d*) (?:\.(?P<places>\d*))?     # 5, 0.25, .25
        (?:[eE](?P<exponent>[-+]?\d+))?                     # 2.5e-1
    )
    """,
    re.VERBOSE | re.ASCII,
)


def parse_number(text: str) -> mpq:
    """The rational that `text` spells, exactly: 0.1 is 1/10."""
    if len(text) > MAX_DIGITS:
        raise InputError(f"{quote(text)} has more than {MAX_DIGITS:,} digits")
    match = _NUMBER.fullmatch(text.strip())
    if match is None:
        raise InputError(f"{quote(text)} is not a number")
    sign = -1 if match["sign"] == "-" else 1
    if match["denominator"]:
        if not mpz(match["denominator"]):
            raise InputError(f"{quote(text)} has a zero denominator")
        return sign * mpq(mpz(match["numerator"]), mpz(match["denominator"]))
    exponent = mpz(match["exponent"] or 0)
    if abs(exponent) > MAX_EXPONENT:
        raise InputError(f"{quote(text)} has an exponent past the limit of {MAX_EXPONENT:,}")
    places = match["places"] or ""
    return sign * mpz(match["whole"] + places) * mpq(10) ** (exponent - len(places))
