"""When a value in a file stands for a term, and when its digits cannot tell.

The candidates for a term lie 1/`cells` apart in each coordinate; `cells` is 0 for a start
point, which has no rivals. The methods that take one row define the answers. `screen`
gives the same ones for a block of rows, and leaves whatever it is unsure of to them.
"""

import numpy as np
from gmpy2 import mpq, mpz

from exactseq.base.arrays import Floats, Mask
from exactseq.base.rationals import ZERO, Point
from exactseq.reading.columns import Listing
from exactseq.reading.values import Values, product

# Tests set this to False, so that every row is decided on its own.
SCREENING = True
LENIENT_ULPS = 8


def float_forms(term: mpq) -> tuple[np.float64, np.float32]:
    double = np.float64(int(term.numerator) / int(term.denominator))
    return double, np.float32(double)


def prints_as(term: mpq, value: mpq, places: int) -> bool:
    """Whether `value` is the term, or its float64 or float32, rounded or cut to `places`."""
    unit = mpq(1, mpz(10) ** places)
    if -unit / 2 <= term - value < unit:
        return True
    # The shortest text that reads back as a float counts too. At a power of two it need not
    # be a rounding, and some languages pad it with zeros.
    return any(
        -unit / 2 <= mpq(float(form)) - value < unit or mpq(str(form)) == value
        for form in float_forms(term)
    )


class Matcher:
    """A `lenient` one also allows a few units in the last place of a float."""

    def __init__(self, listing: Listing, *, lenient: bool = False) -> None:
        self.listing, self.values, self.binary = listing, listing.values, listing.table.binary
        decimal = self.values.places > 0
        self._most_places = int(self.values.places.max())
        self._most_digits = len(str(mpz(int(self.values.top[decimal].max(initial=0)))))
        self.inexact = self.binary or self._most_places > 0
        self._single = self.inexact and self._may_be_float32()
        # A float of [0, 1] is within half this of its term, and of its shortest text.
        self._slack = 2.0**-24 if self._single else 2.0**-53
        self._allowance = mpq(LENIENT_ULPS * self._slack) if lenient else ZERO

    def __len__(self) -> int:
        return len(self.values)

    def _may_be_float32(self) -> bool:
        for values in (self.values[:256], self.values):
            x = values.floats()
            unit = 0.0 if self.binary else 10.0 ** -values.places.astype(float) + 2.0**-52
            if (abs(x - x.astype(np.float32)) > unit).any():
                return False
        return True

    def _places(self, row: int, j: int) -> tuple[int, int]:
        """The places printed, and those meant if zeros were dropped, as in 0.5, 0.416667.

        The file shows either its most places or its most digits; we assume the fewer.
        Among decimals, a bare 0 or 1 may have been rounded too. Zero places mean exact.
        """
        top, places = int(self.values.top[row, j]), int(self.values.places[row, j])
        bare = self.values.bottom[row, j] == 1
        if not (places or bare):
            return 0, 0
        dropped = self._most_digits - (0 if bare else len(str(mpz(top))))
        meant = min(self._most_places, places + dropped) if top else self._most_places
        return places or meant, meant

    def _near(self, term: mpq, value: mpq, places: int) -> bool:
        """Whether the term is in the interval that holds all that print as `value`."""
        unit, slack = mpq(1, mpz(10) ** places), mpq(self._slack)
        return bool(-unit / 2 - slack <= term - value <= unit + slack)

    def _stands_for(self, row: int, j: int, value: mpq, term: mpq, cells: int) -> bool:
        if value == term:
            return True
        if self.binary:
            exact = any(value == mpq(float(form)) for form in float_forms(term))
            return exact or abs(value - term) <= self._allowance
        printed, meant = self._places(row, j)
        if not printed:
            return False
        if not prints_as(term, value, printed):
            return bool(abs(value - term) <= self._allowance)
        if not cells or self._near(term, value, meant):
            return True
        # Among long decimals, 0.5 stands for the candidate 25/50 and so not for 27/50.
        return not self._near(_nearest(value, term, cells), value, meant)

    def stands_for(self, row: int, term: Point, cells: int = 0) -> bool:
        pairs = enumerate(zip(self.values.point(row), term, strict=True))
        return all(self._stands_for(row, j, value, x, cells) for j, (value, x) in pairs)

    def is_blurred(self, row: int, term: Point, cells: int) -> bool:
        """Whether a row that stands for `term` is too coarse to rule out its neighbours."""
        slack = mpq(self._slack)
        for j, value in enumerate(self.values.point(row)):
            # A float holds every point of a dyadic grid that is no finer than `slack`.
            held = cells.bit_count() == 1 and slack * cells <= 1 and term[j] * cells % 1 == 0
            width = ZERO if held else 2 * slack
            if not self.binary:
                printed, meant = self._places(row, j)
                if not printed:
                    continue
                widths = [mpq(3, 2 * mpz(10) ** printed) + width]
                if self._near(term[j], value, meant):
                    widths.append(mpq(3, 2 * mpz(10) ** meant) + 2 * slack)
                width = min(widths)
            if width * cells >= 1:
                return True
        return False

    def identify(self, row: int, candidate: Point, cells: int) -> Point:
        """The candidate that the row stands for, or else its value as written."""
        found = []
        for j, (value, x) in enumerate(zip(self.values.point(row), candidate, strict=True)):
            guesses = [x]
            if cells:
                guess, step = _nearest(value, x, cells), mpq(1, cells)
                guesses += [guess, guess + step, guess - step]
            fitting = (
                g for g in guesses if 0 <= g <= 1 and self._stands_for(row, j, value, g, cells)
            )
            found.append(next(fitting, value))
        return tuple(found)

    def screen(self, begin: int, terms: Values, cells: Floats) -> tuple[Mask, Mask]:
        """For the rows from `begin`: which surely stand for `terms`, and which are surely sharp."""
        values = self.values[begin : begin + len(terms)]
        if not SCREENING:
            return np.zeros(len(values), bool), np.zeros(len(values), bool)
        if self.binary:
            x, term = values.floats(), terms.floats()
            fits = (x == term) | (x == term.astype(np.float32))
            return _in_full(fits), self._sharp(np.zeros(len(values)), cells)
        fits = _rounds_to(terms, values)
        if not self.inexact:
            return _in_full(fits), np.ones(len(values), bool)
        decimal = values.places > 0
        for kind in (np.float32, np.float64)[:: 1 if self._single else -1]:  # the likelier first
            if (rest := decimal & ~fits).any():
                forms = terms[rest].floats().astype(kind).astype(np.float64)
                fits[rest] = _rounds_to(Values.of_floats(forms), values[rest])
        cells = np.broadcast_to(cells[:, None], fits.shape)
        sharp = self._sharp(10.0 ** -values.places.astype(float), cells)
        sharp |= ~decimal & (values.bottom != 1)
        if (coarse := fits & decimal & ~sharp).any():
            fits[coarse], unit = self._near_as_meant(values[coarse], terms[coarse])
            sharp[coarse] = self._sharp(unit, cells[coarse])
        return _in_full(fits), _in_full(sharp)

    def _sharp(self, unit: Floats, cells: Floats) -> Mask:
        # A few roundings of positive numbers err by under 2^-48 of the result.
        return (1.5 * unit + 2 * self._slack) * cells < 1 - 2.0**-40

    def _near_as_meant(self, values: Values, terms: Values) -> tuple[Mask, Floats]:
        """Where `_near` surely holds at the places meant, or none were dropped; and their unit."""
        digits = np.searchsorted(10 ** np.arange(19), values.top, side="right")
        meant = np.minimum(self._most_places, values.places + self._most_digits - digits)
        unit, gap = 10.0 ** -meant.astype(float), terms.floats() - values.floats()
        # Both floats, their difference and the bounds, all at most 1, err by under 2^-50 in all.
        room = self._slack - 2.0**-50
        near = (-unit / 2 - room < gap) & (gap < unit + room) & (digits > 0) & (digits < 19)
        return near | (values.places == self._most_places), unit


class PartMatcher(Matcher):
    """For a b-file of numerators or denominators, in lowest terms."""

    def part(self, term: Point) -> Point:
        (x,) = term
        return (mpq(x.numerator if self.listing.part == "numerators" else x.denominator),)

    def stands_for(self, row: int, term: Point, cells: int = 0) -> bool:
        return self.values.point(row) == self.part(term)

    def screen(self, begin: int, terms: Values, cells: Floats) -> tuple[Mask, Mask]:
        part = terms.top if self.listing.part == "numerators" else terms.bottom
        reduced = Values.exact(part // np.gcd(terms.top, terms.bottom), np.ones_like(part))
        return super().screen(begin, reduced, cells)


def matcher_for(listing: Listing, *, lenient: bool = False) -> Matcher:
    return (PartMatcher if listing.part else Matcher)(listing, lenient=lenient)


def _in_full(entries: Mask) -> Mask:
    return np.asarray(entries.all(axis=1))


def _nearest(value: mpq, candidate: mpq, cells: int) -> mpq:
    return candidate + mpq(round((value - candidate) * cells), cells)


def _rounds_to(terms: Values, values: Values) -> Mask:
    """In integers: term = value, or for a decimal -unit/2 <= term - value < unit."""
    # term - value = gap / (terms.bottom * values.bottom), and unit = 1 / values.bottom.
    gap = product(terms.top, values.bottom) - product(values.top, terms.bottom)
    if not values.places.any():
        return np.asarray(gap == 0)
    within = (-(terms.bottom // 2) <= gap) & (gap < terms.bottom)
    return np.asarray(within & (values.places > 0) | (gap == 0))
