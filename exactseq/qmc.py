"""The greedy sequences as a `scipy.stats.qmc.QMCEngine`."""

from collections.abc import Iterable, Iterator
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from exactseq.arguments import Weights, count_from, rule_from
from exactseq.engines.blocks import Block, as_floats
from exactseq.engines.stream import Stream

try:
    from scipy.stats.qmc import QMCEngine
except ImportError as error:
    raise ImportError(
        "exactseq.qmc needs SciPy: install exactseq with its extra 'scipy'"
    ) from error

__all__ = ["Kritzinger"]


class Kritzinger(QMCEngine):  # type: ignore[misc]
    """A greedy sequence in `d` dimensions; each coordinate is the float nearest the exact one.

    The other options are those of `exactseq.generate`. Nothing is random, so there is no
    seed and no scrambling.

    >>> Kritzinger(1).fast_forward(1).random(3).ravel().tolist()
    [0.25, 0.8333333333333334, 0.125]
    """

    def __init__(
        self,
        d: int = 1,
        *,
        kind: str = "star",
        start: Iterable[Any] | None = None,
        tie: str = "min",
        bits: int | None = None,
        weights: Weights = None,
        search: str = "global",
    ) -> None:
        self._rule = rule_from(kind, start, tie, d, bits, weights, search)
        self._stream = Stream(self._rule)
        self._ahead = np.empty((0, d))
        super().__init__(d=d)

    def _random(self, n: int = 1, *, workers: int = 1) -> NDArray[np.float64]:
        n = count_from(n, least=0)
        if n > len(self._ahead):
            blocks = self._draw(n - len(self._ahead))
            self._ahead = np.concatenate([self._ahead, *map(as_floats, blocks)])
        sample, self._ahead = self._ahead[:n].copy(), self._ahead[n:]
        return sample

    def _draw(self, needed: int) -> Iterator[Block]:
        if self._stream.is_cheap:  # a term then costs far less than a call: fetch a batch
            needed = max(needed, 1024)
        return self._stream.until(self._stream.count + needed)

    def reset(self) -> Self:
        super().reset()
        self._stream, self._ahead = Stream(self._rule), np.empty((0, self.d))
        return self

    def fast_forward(self, n: int) -> Self:
        """Skip n points. Each depends on all before it, so they must still be computed."""
        n = count_from(n, least=0)
        for _ in self._stream.until(self._stream.count + n - len(self._ahead)):
            pass
        self._ahead = self._ahead[n:]
        self.num_generated += n
        return self
