"""Exact numbers a + b sqrt(2), for the Kronecker sequence."""

from dataclasses import dataclass
from functools import total_ordering
from typing import Any

from gmpy2 import isqrt, mpq


@total_ordering
@dataclass(frozen=True, eq=False)
class Surd:
    a: mpq
    b: mpq

    def __add__(self, other: Any) -> "Surd":
        other = _surd(other)
        return Surd(self.a + other.a, self.b + other.b)

    def __mul__(self, other: Any) -> "Surd":
        other = _surd(other)
        return Surd(self.a * other.a + 2 * self.b * other.b, self.a * other.b + self.b * other.a)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> "Surd":
        return self + _surd(other) * -1

    def __rsub__(self, other: Any) -> "Surd":
        return _surd(other) - self

    def __eq__(self, other: object) -> bool:
        other = _surd(other)
        return bool(self.a == other.a and self.b == other.b)

    def __lt__(self, other: Any) -> bool:
        # t -> t |t| is increasing, so a < -b sqrt(2) exactly when a |a| < -2 b |b|.
        d = self - other
        return bool(d.a * abs(d.a) + 2 * d.b * abs(d.b) < 0)

    def __floor__(self) -> int:
        denominator = self.a.denominator * self.b.denominator
        a, b = int(self.a * denominator), int(self.b * denominator)
        root = isqrt(2 * b * b)
        return int((a + (root if b >= 0 else -root - 1)) // denominator)

    def __str__(self) -> str:
        return f"{self.a} {'-' if self.b < 0 else '+'} {abs(self.b)}*sqrt(2)"


def _surd(value: Any) -> Surd:
    return value if isinstance(value, Surd) else Surd(mpq(value), mpq(0))
