"""A long run on the line, held in 8 bytes a term and read in blocks."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Ints, ShortInts, blocks
from exactseq.discrepancy.prefixes import fixed
from exactseq.engines.blocks import Block, Ratios

BLOCK = 1 << 15


@dataclass(frozen=True)
class Terms:
    """x_n is `numerators[n - 1] / denominators[n - 1]`. Do arithmetic on `at`, in 64 bits."""

    numerators: ShortInts
    denominators: ShortInts

    @classmethod
    def collect(cls, source: Iterable[Block], most: int) -> "Terms":
        p, q, end = np.empty(most, np.int32), np.empty(most, np.int32), 0
        for block in source:
            part = block if isinstance(block, Ratios) else Ratios.of([x for (x,) in block])
            first, end = end, end + len(part)
            p[first:end], q[first:end] = part.numerators, part.denominators
        return cls(p[:end], q[:end])

    def __len__(self) -> int:
        return len(self.numerators)

    def term(self, n: int) -> mpq:
        return mpq(int(self.numerators[n - 1]), int(self.denominators[n - 1]))

    def head(self, count: int) -> list[mpq]:
        return [self.term(n) for n in range(1, count + 1)]

    def numbers(self) -> Iterator[Ints]:
        """1, 2, ... up to the last term's number, a block at a time."""
        for block in blocks(1, len(self) + 1, BLOCK):
            yield np.arange(block.start, block.stop, dtype=np.int64)

    def at(self, numbers: Ints | ShortInts, none: int = 0) -> Ratios:
        """The terms with these numbers, and the value `none` (0 or 1) where the number is 0."""
        return Ratios(
            np.where(numbers, self.numerators[numbers - 1], none).astype(np.int64),
            np.where(numbers, self.denominators[numbers - 1], 1).astype(np.int64),
        )

    def same_as(self, other: "Terms") -> bool:
        """True only if they are the same sequence; they must also be written alike."""
        mine, theirs = ((terms.numerators, terms.denominators) for terms in (self, other))
        return all(map(np.array_equal, mine, theirs))

    def in_fixed_point(self) -> fixed.FixedSequence:
        return fixed.from_ratios(self.numerators, self.denominators)
