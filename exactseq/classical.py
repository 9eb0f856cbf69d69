"""The classical sequences that the paper compares with."""

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray


def phi(n: int) -> mpq:
    """The base-2 radical inverse: the bits of n >= 0 mirrored in the binary point."""
    return mpq(int(f"{n:b}"[::-1], 2), 1 << n.bit_length())


def phi_numerators(first: int, end: int, bits: int) -> NDArray[np.int64]:
    """2^bits phi(n) for first <= n < end <= 2^bits."""
    n = np.arange(first, end, dtype=np.int64)
    mirrored = np.zeros_like(n)
    for bit in range((end - 1).bit_length()):
        mirrored |= (n >> bit & 1) << (bits - 1 - bit)
    return mirrored


def van_der_corput(count: int) -> list[mpq]:
    return [phi(n) for n in range(count)]
