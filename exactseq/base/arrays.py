"""Names for the types of numpy arrays, and cutting a long one into blocks."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]
ShortInts: TypeAlias = NDArray[np.int32]
Words: TypeAlias = NDArray[np.uint64]
Bytes: TypeAlias = NDArray[np.uint8]
Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
# Whole numbers of any length: int64 while they fit, and Python objects past that.
Integers: TypeAlias = NDArray[Any]

BLOCK = 1 << 18


def blocks(first: int, end: int, size: int | None = None) -> Iterator[slice]:
    """first <= n < end in pieces, so that temporary arrays stay small."""
    size = size or BLOCK
    return (slice(n, min(n + size, end)) for n in range(first, end, size))
