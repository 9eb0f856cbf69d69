"""The one parser for numbers that a person typed or a program printed."""

import re
import unicodedata
from typing import NamedTuple

from gmpy2 import mpq, mpz

from exactseq.errors import InputError, quote

MAX_DIGITS = 100_000
MAX_EXPONENT = 10_000

_NUMBER = re.compile(
    r"""
    (?P<sign>[-+]?)
    (?: (?P<numerator>\d++) / (?P<denominator>\d++)                  # 5/6
      | 0[xX] (?P<hex>[\da-fA-F]++) (?:\.(?P<hex_places>[\da-fA-F]*+))?
        [pP] (?P<hex_exponent>[-+]?\d++)                             # 0x1.8p-1, from C
      | (?=\.?\d) (?P<whole>\d*+) (?:\.(?P<places>\d*+))?            # 5, 0.25, .25
        (?:`[\d.]*+)?                                                # Mathematica's precision
        (?: (?:[eEdDf]|\*\^|\*10\^) (?P<exponent>[-+]?\d++) | f )?   # 2.5e-1, 2.5f-1, 2.5*^-1
        (?P<percent>%)?
    )
    """,
    re.VERBOSE | re.ASCII,
)

_SIGNS = {"\u2212": "-", "\u2044": "/", "\u2215": "/"} | dict.fromkeys("\xa0\u2009\u202f", " ")
_LOOKALIKES = str.maketrans(
    {chr(0xFF01 + i): chr(0x21 + i) for i in range(94)}  # full-width ASCII
    | {c: unicodedata.normalize("NFKC", c).replace("\u2044", "/") for c in "¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}
    | _SIGNS
)
# Each row: text without which the pattern cannot match, the pattern, and its plain form.
_WRAPPED = [
    (marks, re.compile(pattern, re.ASCII), plain)
    for marks, pattern, plain in (
        (["frac"], r"\\[dt]?frac *\{ *(-?\d++) *\} *\{ *(\d++) *\}", r"\1/\2"),
        (["frac"], r"\\[dt]?frac *(\d) *(\d)", r"\1/\2"),
        (
            ["Fraction", "Rational", "mpq"],
            r"\b(?:Fraction|Rational|mpq)[(\[] *(-?\d++) *, *(\d++) *[)\]]",
            r"\1/\2",
        ),
        (
            ["float", "int", "Decimal", "mpf"],
            r"\b(?:(?:np|numpy)\.(?:float|int)\d\d|Decimal|mpfr?)\('?([-+.\w]++)'?\)",
            r"\1",
        ),
        (["//", " /", "/ "], r"(?<=\d) *+//? *+(?=\d)", "/"),
        ([" %"], r'(?<=\d) %(?![^;,"\t\n])', "%"),  # 25 %, from a French or German spreadsheet
        (["$"], r"\$([-+./\deE]++)\$", r"\1"),
    )
]

LEFT_OUT = "stands for values that were left out; print them all, or save them to a file"
_MONTH = "jan|feb|f[eé]v|m[aä]r|mrz|a[pvb]r|ma[iy]|jun|jui?[ln]|aug|sep|o[ck]t|nov|de[cz]|ene"
_DAY = r"\d{1,4}(?:[-./]| )++"
_FLAWS = [
    (re.compile(pattern, re.IGNORECASE), cause)
    for pattern, cause in (
        (r"[-+]?(?:nan(?:32|\(\w*\))?|1\.#\w+|indeterminate)", "is NaN, not a number"),
        (r"[-+]?(?:inf(?:32|inity)?|∞)", "is infinite"),
        (r"n/?a|null|none|missing|#[\w/]+[!?]|#n/a|#{3,}", "marks a missing value"),
        (r"\.\.+|[…⋮⋯⋱]|<<\d+>>|\[ reached .*max\.print.*", LEFT_OUT),
        (
            rf"(?:{_DAY}(?:{_MONTH})[a-z]*\.?(?:[-./ ]\d+)?|(?:{_MONTH})[a-z]*[-./ ]+\d{{1,4}}"
            r"|\d{1,4}([-./])\d\d?\1\d{1,4})(?:[ T][\d:]+)?",
            "is a date; a spreadsheet may have made it of a fraction such as 1/2. "
            "Keep numerators and denominators in separate columns",
        ),
    )
]


class Numeral(NamedTuple):
    """top/bottom. A decimal has `places` > 0, and then bottom is 10^places."""

    top: mpz
    bottom: mpz
    places: int


def plain_spelling(text: str) -> str:
    r"""Rewrite \frac{1}{2}, 1 // 2, Fraction(1, 2) and their like, anywhere in `text`."""
    if not text.isascii():
        text = text.translate(_LOOKALIKES)
    for marks, pattern, plain in _WRAPPED:
        if any(_holds(text, mark) for mark in marks):
            text = pattern.sub(plain, text)
    return text


def _holds(text: str, mark: str) -> bool:
    """A single character is found many times faster than a word, so those are tried first."""
    return mark[0] in text and mark[-1] in text and mark in text


def is_numeral(text: str) -> bool:
    """Whether `text`, in plain spelling, has the form of a number."""
    return _NUMBER.fullmatch(text) is not None


def known_flaw(text: str) -> str | None:
    """What is wrong with `text`, if it is a known stand-in for a number."""
    return next((cause for pattern, cause in _FLAWS if pattern.fullmatch(text)), None)


def parse_numeral(text: str) -> Numeral:
    """The number that `text` spells, with the decimal places that it was printed to."""
    if len(text) > MAX_DIGITS:
        raise InputError(f"{quote(text)} has more than {MAX_DIGITS:,} digits")
    match = _NUMBER.fullmatch(text) or _NUMBER.fullmatch(plain_spelling(text).strip())
    if match is None:
        raise InputError(f"{quote(text)} {known_flaw(text.strip()) or 'is not a number'}")
    sign = -1 if match["sign"] == "-" else 1
    if match["denominator"]:
        if not mpz(match["denominator"]):
            raise InputError(f"{quote(text)} has a zero denominator")
        return Numeral(sign * mpz(match["numerator"]), mpz(match["denominator"]), 0)
    exponent = mpz(match["exponent"] or match["hex_exponent"] or 0)
    if abs(exponent) > MAX_EXPONENT:
        raise InputError(f"{quote(text)} has an exponent past the limit of {MAX_EXPONENT:,}")
    if match["hex"]:
        digits = match["hex_places"] or ""
        top, bits = mpz(match["hex"] + digits, 16), max(4 * len(digits) - int(exponent), 0)
        # m/2^k is the decimal m 5^k/10^k, and so can stand for a term as any float can.
        top <<= max(int(exponent) - 4 * len(digits), 0)
        return Numeral(sign * top * mpz(5) ** bits, mpz(10) ** bits, bits)
    digits = match["places"] or ""
    top = sign * mpz(match["whole"] + digits)
    places = len(digits) - int(exponent) + (2 if match["percent"] else 0)
    if places < 0:
        return Numeral(top * mpz(10) ** -places, mpz(1), 0)
    return Numeral(top, mpz(10) ** places, places)


def parse_number(text: str) -> mpq:
    """The rational that `text` spells, exactly: 0.1 is 1/10."""
    top, bottom, _ = parse_numeral(text)
    return mpq(top, bottom)
