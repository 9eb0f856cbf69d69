from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactseq.base.numerals import parse_number, parse_numeral
from exactseq.errors import InputError

QUARTERS = r"""1/4 1//4 0.25 .25 +0.25 2.5e-1 2.5E-01 25.e-2 2.5f-1 0.25f0 0.25f 2.5D-01 2.5*^-1
0.25`20. 2.5*10^-1 25% 0x1p-2 0x1.0p-2 \frac{1}{4} \tfrac14 $\dfrac{1}{4}$ Fraction(1,4) mpq(1,4)
Rational[1,4] np.float64(0.25) Decimal('0.25') ¼ 1⁄4 ０．２５ 2.5e−1"""


@pytest.mark.parametrize("text", [*QUARTERS.split(), " 1 / 4 "])
def test_spellings_of_a_quarter(text):
    assert parse_number(text) == Fraction(1, 4)


@pytest.mark.parametrize(
    ("text", "places"), [("5/6", 0), ("1", 0), ("0.50", 2), ("4.17e-1", 3), ("5e3", 0), ("5%", 2)]
)
def test_places(text, places):
    assert parse_numeral(text).places == places


@given(st.floats(0, 1))
def test_floats_as_python_and_c_print_them(x):
    assert parse_number(repr(x)) == Fraction(repr(x))
    assert parse_number(x.hex()) == Fraction(x)


def test_more_digits_than_python_converts():
    assert parse_number("1/1" + "0" * 5000) == Fraction(1, 10**5000)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1/0", "zero denominator"),
        ("1e-999999999", "exponent past the limit"),
        ("0x1p-99999", "exponent past the limit"),
        ("1" * 100_001, "more than 100,000 digits"),
        ("-nan(ind)", "NaN"),
        ("Inf", "infinite"),
        ("2-Jan", "date"),
        ("01. Feb", "date"),
        ("1/2/2024", "date"),
        ("#VALUE!", "missing value"),
        ("__import__('os')", "not a number"),
        ("1+1", "not a number"),
        ("", "not a number"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_number(text)
