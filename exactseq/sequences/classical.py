"""The classical sequences that the paper compares with."""

from math import floor
from typing import Any

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Ints

_MIRRORED_BYTES = np.array([int(f"{byte:08b}"[::-1], 2) for byte in range(256)], np.uint8)


def phi(n: int) -> mpq:
    """The base-2 radical inverse: the bits of n >= 0 mirrored in the binary point."""
    return mpq(int(f"{n:b}"[::-1], 2), 1 << n.bit_length())


def phi_numerators(n: Ints, bits: int) -> Ints:
    """2^bits phi(n) for each n below 2^bits."""
    mirrored = _MIRRORED_BYTES[n.astype("<i8").view(np.uint8)].view(">u8")
    return np.asarray(mirrored >> np.uint64(64 - bits), np.int64)


def van_der_corput(count: int) -> list[mpq]:
    return [phi(n) for n in range(count)]


def symmetrized(n: int) -> mpq:
    """Term n >= 0 of phi(0), 1 - phi(0), phi(1), 1 - phi(1), ...; the second is 1, not 0."""
    return 1 - phi(n // 2) if n % 2 else phi(n // 2)


def kronecker(n: int, alpha: Any) -> Any:
    """The fractional part of n alpha, for a rational or a `Surd`."""
    return alpha * n - floor(alpha * n)


def radical_inverse(n: int, base: int) -> mpq:
    """phi in any base: a coordinate of Halton's sequence."""
    return (n % base + radical_inverse(n // base, base)) / base if n else mpq(0)
