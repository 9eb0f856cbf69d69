"""Terms travel in blocks: machine integers where they fit, exact points otherwise."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from exactseq.base.arrays import Ints
from exactseq.base.rationals import Point


@dataclass(frozen=True)
class Ratios:
    """Terms on the line, not reduced; denominators are below 2^31."""

    numerators: Ints
    denominators: Ints

    @classmethod
    def from_indices(cls, first: int, indices: Ints) -> "Ratios":
        """x_n = (2i + 1) / (2n) for n from `first` on."""
        return cls(2 * indices + 1, 2 * np.arange(first, first + len(indices), dtype=np.int64))

    @classmethod
    def of(cls, values: Sequence[mpq]) -> "Ratios":
        pairs = [(int(x.numerator), int(x.denominator)) for x in values]
        if any(q >> 31 for _, q in pairs):
            raise OverflowError("a denominator has more than 31 bits")
        numerators, denominators = np.array(pairs, np.int64).reshape(-1, 2).T.copy()
        return cls(numerators, denominators)

    def term(self, n: int) -> mpq:
        """x_n, counting from 1."""
        return mpq(int(self.numerators[n - 1]), int(self.denominators[n - 1]))

    def __len__(self) -> int:
        return len(self.numerators)


Block: TypeAlias = Ratios | list[Point]


def as_points(block: Block) -> list[Point]:
    if isinstance(block, list):
        return block
    return [(x,) for x in map(mpq, block.numerators.tolist(), block.denominators.tolist())]


def as_floats(block: Block) -> NDArray[np.float64]:
    """One row a point, each coordinate the nearest float."""
    if isinstance(block, list):
        return np.array([[int(x.numerator) / int(x.denominator) for x in p] for p in block])
    return (block.numerators / block.denominators).reshape(-1, 1)
