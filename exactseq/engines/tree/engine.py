"""The tree engine's driver: it sizes the tree, runs the routines and settles near ties.

It rests on Theorem 2, in that it looks only at the points (2j + 1) / (2M), and on nothing
else in the paper.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from itertools import accumulate
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from exactseq.base import jit
from exactseq.base.arrays import Ints
from exactseq.base.limits import require_at_most, require_memory
from exactseq.engines.tree import layout, update
from exactseq.engines.tree.layout import Scratch, Tree
from exactseq.engines.tree.settle import Candidate, maximisers
from exactseq.errors import InputError

_BURST = 1 << 17  # terms in one call to compiled code, which cannot see Ctrl-C


@dataclass
class Counters:
    near_ties: int = 0
    ties: int = 0
    builds: int = 0


def require_feasible(upto: int) -> None:
    require_at_most(upto, layout.MAX_TERMS, "the tree engine")
    leaves = 1 << _depth_for(upto)
    require_memory(64 * leaves + 128 * leaves // 7 + 16 * leaves + 2 * 10**8, f"{upto:,} terms")


def _depth_for(count: int) -> int:
    """Terms are at least 1/(2N) apart, so 2N slots keep them separate."""
    return max(3, (2 * count - 1).bit_length() - 3)


def _aligned_zeros(count: int) -> Ints:
    """Starting on a multiple of 128 bytes, so that no vector straddles two cache lines."""
    block = np.zeros(count + 16, np.int64)
    skip = -block.ctypes.data % 128 // 8
    return block[skip : skip + count]


def _scratch(size: int) -> Scratch:
    return Scratch(*(_aligned_zeros(words) for words in (48 * size, 24 * size, 4 * size, 1)))


class TreeEngine:
    """`star` from `start`, continued by the terms with the indices `known`.

    `precision` is the bits kept of a point's place in its leaf; None turns the filter off,
    so that exact arithmetic compares every piece. `interpret` runs the routines uncompiled.
    """

    def __init__(
        self,
        start: Iterable[mpq],
        *,
        tie: str = "min",
        known: NDArray[np.integer[Any]] | None = None,
        precision: int | None = layout.OFFSET_BITS,
        interpret: bool = False,
    ) -> None:
        self._start = sorted(start)
        self._tie, self._precision = tie, precision
        self._indices = np.zeros(len(self._start), np.int32)
        if known is not None:
            self._indices = np.concatenate((self._indices, known), dtype=np.int32)
        self.count = len(self._indices)
        self.counters = Counters()
        self._advance, self._build = update.advance, update.build
        if not interpret:
            import_module("exactseq.engines.tree.lanes_llvm")
            self._advance, self._build = jit.compiled(self._advance), jit.compiled(self._build)
        self._scratch = _scratch(64)
        self._tree: Tree
        self._rebuild(layout.MAX_BITS)

    def extend(self, count: int) -> Ints:
        """The next `count` terms, each as the i of x_N = (2i + 1) / (2N)."""
        first = self.count
        self._run(first + count, None)
        return self._indices[first : self.count].astype(np.int64)

    def follow(self, indices: NDArray[np.integer[Any]]) -> int:
        """Take these terms for as long as each is a minimiser. Returns how many were."""
        first = self.count
        self._run(first + len(indices), np.clip(indices, -1, layout.MAX_TERMS))
        return self.count - first

    def add(self, index: int) -> None:
        if not self.follow(np.array([index])):
            raise ValueError(f"index {index} is no minimiser after {self.count} points")

    def minimisers(self) -> list[int]:
        """The indices of all minimisers for the next term, in increasing order."""
        self._call(self.count, -1, False)
        return self._settle()

    def _run(self, end: int, given: NDArray[np.integer[Any]] | None) -> None:
        require_at_most(end, layout.MAX_TERMS, "the tree engine")
        first, follow, chosen, stop = self.count, given is not None, -1, self.count
        while self.count < end:
            if self.count == stop:
                if 2 * self.count >= len(self._tree.slots):
                    self._rebuild(layout.MAX_BITS)
                stop = min(end, len(self._tree.slots) // 2, self.count + _BURST)
                if given is not None:
                    self._indices[self.count : stop] = given[self.count - first : stop - first]
            status = self._call(stop, chosen, follow)
            chosen = -1
            if status == layout.DIFFERS:
                return
            if self.count < stop:
                winners = self._settle()
                self.counters.near_ties += 1
                self.counters.ties += len(winners) > 1
                chosen = winners[0 if self._tie == "min" else -1]
                if follow and (chosen := int(self._indices[self.count])) not in winners:
                    return

    def _call(self, stop: int, chosen: int, follow: bool) -> int:
        """Run the routine, and mend whatever stops it short of a list of candidates."""
        while True:
            with np.errstate(over="ignore"):
                self.count, status = self._advance(
                    self._tree, self._scratch, self.count, stop, chosen, follow
                )
            chosen = -1
            if status == layout.CROWDED:
                self._scratch = _scratch(len(self._scratch.candidates))
            elif status == layout.OVERFLOW:
                self._rebuild(self._tree.bits - 2)
            elif status == layout.COLLISION:
                raise ArithmeticError(f"term {self.count} is too near another: Theorem 3 fails")
            else:
                return status

    def _settle(self) -> list[int]:
        rows = self._scratch.candidates[: 4 * self._scratch.offered[0]].reshape(-1, 4)
        candidates = [Candidate(*row[1:]) for row in rows.tolist()]
        return maximisers(self._tree, self._start, self.count + 1, candidates)

    def _rebuild(self, most_bits: int) -> None:
        """A tree with room for the next term, and as many fractional bits as H leaves."""
        require_feasible(self.count)
        depth = _depth_for(self.count + 1)
        for bits in range(most_bits, depth + layout.MIN_LEAF_BITS - 1, -2):
            vars(self).pop("_tree", None)  # free the old tree first
            if len(self._indices) < 4 << depth:
                known, self._indices = self._indices, np.zeros(4 << depth, np.int32)
                self._indices[: len(known)] = known
                del known
            self._tree = self._empty_tree(depth, bits)
            self.counters.builds += 1
            with np.errstate(over="ignore"):
                status = self._build(self._tree, len(self._start), self.count)
            if status == layout.COLLISION:
                raise InputError("two of the terms are nearer than greedy terms can be")
            if status == layout.DONE:
                return
        raise InputError("the start set is too large and uneven for the tree engine's 64 bits")

    def _empty_tree(self, depth: int, bits: int) -> Tree:
        off = self._precision is None
        fine = min(self._precision or 0, layout.OFFSET_BITS, bits - depth)
        grain, roots = bits - depth - fine, 1 << depth % 3
        first_leaf = ((1 << depth) - roots) // 7
        inside = [x for x in self._start if x < 1]
        offsets = (int(x * (1 << depth + fine)) % (1 << fine) << grain for x in inside)
        return Tree(
            depth=depth,
            roots=roots,
            first_leaf=first_leaf,
            bits=bits,
            fine=fine,
            grain=grain,
            slack=1 << 60 if off else layout.SLACK,
            nodes=_aligned_zeros(16 * first_leaf),
            ends=np.zeros(roots + 1, np.int64),
            slots=_aligned_zeros(8 << depth),
            start_slots=np.array([int(x * (8 << depth)) for x in inside], np.int64),
            start_sums=np.array(list(accumulate(offsets, initial=0)), np.int64),
            indices=self._indices,
        )
