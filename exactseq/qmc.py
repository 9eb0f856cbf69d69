"""The greedy sequences as a `scipy.stats.qmc.QMCEngine`."""

from collections.abc import Iterable
from typing import Any, NoReturn, Self

import numpy as np

from exactseq.arguments import Weights, count_from, rule_from
from exactseq.base.arrays import Floats
from exactseq.base.limits import require_memory
from exactseq.engines.blocks import as_floats
from exactseq.engines.memo import Memo
from exactseq.engines.stream import require_feasible
from exactseq.errors import InputError

try:
    from scipy.stats.qmc import QMCEngine
except ImportError as error:
    raise ImportError(
        "exactseq.qmc needs SciPy: install exactseq with its extra 'scipy'"
    ) from error

__all__ = ["Kritzinger"]


class _NoReplicas:
    """`scipy.integrate.qmc_quad` unpacks this to make independent copies of an engine."""

    def keys(self) -> NoReturn:
        raise InputError(
            "qmc_quad estimates its error from randomised copies of an engine, and Kritzinger "
            "cannot be randomised; average the integrand over engine.random(n) instead"
        )


class Kritzinger(QMCEngine):  # type: ignore[misc]
    """A greedy sequence in `d` dimensions; each coordinate is the float nearest the exact one.

    The other options are those of `exactseq.generate`. Nothing is random, so there is no
    seed and no scrambling.

    >>> Kritzinger(1).fast_forward(1).random(3).ravel().tolist()
    [0.25, 0.8333333333333334, 0.125]
    """

    _init_quad = _NoReplicas()
    num_generated: int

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
        self._memo = Memo(rule_from(kind, start, tie, d, bits, weights, search))
        super().__init__(d=self._memo.rule.dim)
        # The latest block, with its position. `num_generated` alone says where the engine is.
        self._latest = 0, np.empty((0, self.d))

    def random(self, n: int = 1, *, workers: int = 1) -> Floats:
        """The next n points, a row each. A draw that is interrupted takes none."""
        with self._memo.lock:
            sample: Floats = super().random(count_from(n, least=0), workers=workers)
        return sample

    def _random(self, n: int = 1, *, workers: int = 1) -> Floats:
        first, end = self.num_generated, self.num_generated + n
        at, rows = self._latest
        if at <= first and end <= at + len(rows):
            return rows[first - at : end - at].copy()
        require_feasible(self._memo.rule, end)
        require_memory(8 * n * self.d, f"a draw of {n:,} points")
        sample, at = np.empty((n, self.d)), first
        while at < end:
            rows = as_floats(self._memo.block(at, end))
            sample[at - first :][: len(rows)] = rows[: end - at]
            self._latest = at, rows
            at += len(rows)
        return sample

    def reset(self) -> Self:
        with self._memo.lock:
            super().reset()
        return self

    def fast_forward(self, n: int) -> Self:
        """Skip n points. Each depends on all before it, so they must still be computed."""
        with self._memo.lock:
            end = self.num_generated + count_from(n, least=0)
            if end:
                require_feasible(self._memo.rule, end)
                self._memo.block(end - 1, end)
            self.num_generated = end
        return self
