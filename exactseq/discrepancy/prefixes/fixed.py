"""A sequence in [0, 1] held twice: in fixed point for speed, and exactly for the close calls."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import isqrt
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from exactseq.base.arrays import Ints
from exactseq.base.surd import Surd
from exactseq.sequences import classical

BITS = 62


@dataclass(frozen=True)
class FixedSequence:
    """`fixed[n]` is below 2^62 times term n by less than 2, and sorts as the terms do.

    `exact(n)` is that term, a rational or a `Surd`. Here n counts from 0.
    """

    fixed: Ints
    exact: Callable[[int], Any]

    def __len__(self) -> int:
        return len(self.fixed)

    @cached_property
    def order(self) -> NDArray[np.int32]:
        return np.argsort(self.fixed).astype(np.int32)

    def head(self, count: int) -> "FixedSequence":
        return self if count == len(self) else FixedSequence(self.fixed[:count], self.exact)


def point_error(bits: int) -> float:
    """How far a term is from its fixed-point value cut to `bits` <= 56 bits."""
    return 17 / 16 * 2.0**-bits


def from_ratios(numerators: Ints, denominators: Ints) -> FixedSequence:
    """Denominators below 2^31 keep distinct terms more than 2^-62 apart."""
    high, rest = np.divmod(numerators << 31, denominators)
    fixed = (high << 31) + (rest << 31) // denominators
    return FixedSequence(fixed, lambda n: mpq(int(numerators[n]), int(denominators[n])))


def van_der_corput(count: int) -> FixedSequence:
    return FixedSequence(classical.phi_numerators(0, count, BITS), classical.phi)


def symmetrized_van_der_corput(count: int) -> FixedSequence:
    fixed = classical.phi_numerators(0, (count + 1) // 2, BITS).repeat(2)[:count]
    fixed[1::2] = (1 << BITS) - fixed[1::2]
    return FixedSequence(fixed, classical.symmetrized)


def kronecker(count: int) -> FixedSequence:
    """The fractional parts of n sqrt(2), from n = 1. They are over 1/(3n) from each other and 0."""
    high, low = divmod(isqrt(2 << 2 * (BITS + 32)), 1 << 32)
    n = np.arange(1, count + 1, dtype=np.int64)
    fixed = (n * high + (n * low >> 32)) & ((1 << BITS) - 1)
    return FixedSequence(fixed, lambda n: classical.kronecker(n + 1, Surd(mpq(0), mpq(1))))
