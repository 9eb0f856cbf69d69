"""Terms by position, for objects that outlive an interrupt, a copy or a change of thread."""

from bisect import bisect_right
from operator import itemgetter
from threading import RLock
from typing import Any

import numpy as np

from exactseq.engines.blocks import Block, Ratios
from exactseq.engines.stream import PHI_LIMIT, Stream, is_star, is_van_der_corput
from exactseq.sequences.rule import Rule

BATCH = 1024  # where a term costs far less than a call, at least this many are fetched


class Memo:
    """Keeps each term that took a search: as its index for `star` on the line, else as a point.

    An exception can leave an engine half way through a step. So the engine is set aside while
    it works, and put back only once its terms are kept. If it is missing, a new one is started
    from the kept terms.
    """

    def __init__(self, rule: Rule, kept: list[tuple[int, Any]] | None = None) -> None:
        self.rule, self.lock = rule, RLock()
        # Each entry is a count of terms, and the block that ends there.
        self._kept = kept or [(len(rule.start), list(rule.start))]
        self._stream: Stream | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Memo, (self.rule, self._kept.copy())

    def block(self, first: int, wanted: int) -> Block:
        """One or more terms from x_(first + 1) on. The caller is heading for x_wanted."""
        if first and is_van_der_corput(self.rule):  # quicker to make than to keep
            return next(self._after(range(first - 1)).until(_batched(first, wanted)))
        with self.lock:
            while self._kept[-1][0] <= first:
                self._extend(wanted)
            end, terms = self._kept[bisect_right(self._kept, first, key=itemgetter(0))]
        if isinstance(terms, list):
            return terms[first - end :]
        return Ratios.from_indices(first + 1, terms[first - end :].astype(np.int64))

    def _extend(self, wanted: int) -> None:
        stream, self._stream = self._stream, None
        if stream is None:
            blocks = [terms for _, terms in self._kept[1:]]
            indexed = blocks and is_star(self.rule)
            stream = self._after(np.concatenate(blocks) if indexed else [x for (x,) in blocks])
        block = next(stream.until(_batched(stream.count, wanted) if stream.is_cheap else wanted))
        compact = block if isinstance(block, list) else (block.numerators >> 1).astype(np.int32)
        self._kept.append((stream.count, compact))
        self._stream = stream

    def _after(self, known: Any) -> Stream:
        """A stream that is past the start set and these terms."""
        stream = Stream(self.rule, known)
        for _ in stream.until(len(self.rule.start)):
            pass
        return stream


def _batched(count: int, wanted: int) -> int:
    return max(wanted, min(count + BATCH, PHI_LIMIT))
