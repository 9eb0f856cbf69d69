"""The classical sequences that the paper compares with."""

from gmpy2 import mpq


def phi(n: int) -> mpq:
    """The base-2 radical inverse: the bits of n >= 0 mirrored in the binary point."""
    return mpq(int(f"{n:b}"[::-1], 2), 1 << n.bit_length())


def van_der_corput(count: int) -> list[mpq]:
    return [phi(n) for n in range(count)]


def symmetrized_van_der_corput(count: int) -> list[mpq]:
    """phi(0), 1 - phi(0), phi(1), 1 - phi(1), ...; the second point is 1, not 0."""
    return [1 - phi(n // 2) if n % 2 else phi(n // 2) for n in range(count)]
