"""Exact arithmetic for the candidates that the tree's margin cannot separate."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Ints
from exactseq.base.rationals import exact_sum
from exactseq.engines.tree.layout import TERM_BITS, Tree

_NEAR = 256  # slots; further apart, a 96-bit sum is tried before the exact one
_CHUNK = 1 << 20


class Candidate(NamedTuple):
    """It counts j points on its left: those before `slot`, and the least `starts` start points."""

    j: int
    slot: int
    starts: int


def maximisers(
    tree: Tree, start: Sequence[mpq], M: int, candidates: Sequence[Candidate]
) -> list[int]:
    """Every j at which P_j = j (j + 1) / (2M) - (sum of the j points) is greatest."""
    champion, *rivals = sorted(candidates, key=lambda candidate: candidate.slot)
    winners = {champion.j}
    for rival in rivals:
        lead = mpq(rival.j * (rival.j + 1) - champion.j * (champion.j + 1), 2 * M)
        lead -= exact_sum(start[champion.starts : rival.starts])
        lead += exact_sum(start[rival.starts : champion.starts])
        sign = _compare(lead, tree, champion.slot, rival.slot)
        if sign > 0:
            winners.clear()
        if sign >= 0:
            champion = rival
            winners.add(rival.j)
    return sorted(winners)


def _compare(lead: mpq, tree: Tree, first: int, end: int) -> int:
    """The sign of `lead` less the terms in slots first, ..., end - 1."""
    if end - first > _NEAR:
        low = 0
        for remainders, denominators in _terms(tree, first, end):
            for shift in (64, 32, 0):
                digits, remainders = np.divmod(remainders << 32, denominators)
                low += int(digits.sum()) << shift
        # Each term lost less than 2^-96.
        if not low <= lead * 2**96 <= low + end - first:
            return 1 if lead * 2**96 > low else -1
    total = exact_sum(
        mpq(p, q)
        for numerators, denominators in _terms(tree, first, end)
        for p, q in zip(numerators.tolist(), denominators.tolist(), strict=True)
    )
    return int(lead > total) - int(lead < total)


def _terms(tree: Tree, first: int, end: int) -> Iterator[tuple[Ints, Ints]]:
    for at in range(first, end, _CHUNK):
        slots = tree.slots[at : min(at + _CHUNK, end)]
        n = slots[slots != 0] & ((1 << TERM_BITS) - 1)
        yield 2 * tree.indices[n - 1].astype(np.int64) + 1, 2 * n
