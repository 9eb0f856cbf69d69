"""Rational bounds on a number that is irrational or too long, and the digits they certify."""

import decimal
from collections.abc import Callable, Sequence
from typing import NamedTuple

from gmpy2 import isqrt_rem, mpq, mpz

from exactseq.base.rationals import ZERO, Point, common_denominator
from exactseq.discrepancy.sets.exact import dimension, squared_l2
from exactseq.discrepancy.sets.factors import factors_of, product
from exactseq.sequences.weights import check_weights

LONGEST_DENOMINATORS = 332_193  # bits, which is 100,000 digits
_GUARD_BITS = 128


class Enclosure(NamedTuple):
    """low <= the number <= high, with low >= 0."""

    low: mpq
    high: mpq

    @property
    def exact(self) -> bool:
        return bool(self.low == self.high)

    def times(self, factor: mpq) -> "Enclosure":
        return Enclosure(self.low * factor, self.high * factor)

    def root(self) -> "Enclosure":
        return Enclosure(_root(self.low).low, _root(self.high).high)

    def rounded(self, digits: int = 15) -> str:
        """The number correctly rounded, to as many of `digits` as the bounds decide."""
        if not self.high:
            return "0"
        for count in range(digits, 0, -1):
            low, high = _round(self.low, count), _round(self.high, count)
            if low == high:
                return format(low, "g")
        low = _round(self.low, 1, decimal.ROUND_FLOOR)
        return f"{low:g} to {_round(self.high, 1, decimal.ROUND_CEILING):g}"


def enclose_squared_l2(
    points: Sequence[Point],
    kind: str,
    weights: Point = (),
    *,
    advance: Callable[[int], None] = lambda pairs: None,
    longest: int = LONGEST_DENOMINATORS,
) -> Enclosure:
    """The exact value, unless the coordinates' common denominators pass `longest` bits in all."""
    N, d = len(points), dimension(points)
    check_weights(kind, weights or None, d)
    bits = _GUARD_BITS + 4 * d  # the value itself can be as small as 12^-d
    if not _denominators_exceed(points, max(longest, d * bits)):
        value = squared_l2(points, kind, weights, advance=advance)
        return Enclosure(value, value)
    scale = mpz(1) << bits
    cut = [tuple(mpq(x.numerator * scale // x.denominator, scale) for x in p) for p in points]
    value = squared_l2(cut, kind, weights, advance=advance)
    # A coordinate moves by less than e = 1/scale, so k changes by at most 2 beta e and h by
    # beta e. Both are at most alpha + beta. There are N^2 products of k, and 2N^2 of h.
    factors = factors_of(kind, d, weights)
    share = sum(k.beta / (k.alpha + k.beta) for k in factors)
    error = 4 * N * N * share * product(k.alpha + k.beta for k in factors) / scale
    return Enclosure(max(value - error, ZERO), value + error)


def _denominators_exceed(points: Sequence[Point], bits: int) -> bool:
    for j in range(len(points[0])):
        common = common_denominator((point[j] for point in points), bits)
        if common is None:
            return True
        bits -= common.bit_length()
    return False


def _root(value: mpq) -> Enclosure:
    """sqrt(p/q) is sqrt(pq)/q."""
    whole, rest = isqrt_rem(value.numerator * value.denominator << 2 * _GUARD_BITS)
    scale = value.denominator << _GUARD_BITS
    return Enclosure(mpq(whole, scale), mpq(whole + bool(rest), scale))


def _round(value: mpq, digits: int, mode: str = decimal.ROUND_HALF_EVEN) -> decimal.Decimal:
    # Cut to a few more digits than are wanted. A final 1 stands for whatever was cut off.
    places = digits + 4 + value.denominator.num_digits() - value.numerator.num_digits()
    whole, rest = divmod(value * mpq(10) ** places, 1)
    context = decimal.Context(digits, mode, decimal.MIN_EMIN, decimal.MAX_EMAX)
    return context.create_decimal(f"{whole}{int(bool(rest))}e{-places - 1}")
