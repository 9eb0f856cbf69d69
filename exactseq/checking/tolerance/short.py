"""Each term's exact excess on the line by the reference engine, which needs no compilation."""

from bisect import bisect_left

import numpy as np
from gmpy2 import mpq

from exactseq.base.arrays import Floats
from exactseq.base.rationals import ONE
from exactseq.checking.terms import Progress
from exactseq.engines.cube.excess import Excess, outward
from exactseq.engines.reference.engine import Reference
from exactseq.reading.values import Values
from exactseq.sequences.objectives import ON_THE_LINE
from exactseq.sequences.rule import Rule


class ShortExcesses:
    """The counterpart of `cube.excess.Excesses`. Each term costs a pass over the points."""

    unit = ONE

    def __init__(self, rule: Rule, values: Values) -> None:
        self._kind, self._terms = rule.kind, [x for (x,) in values.points()]
        self._exact: dict[int, Excess] = {}

    def estimate(self, begin: int, progress: Progress) -> tuple[Floats, Floats]:
        engine = Reference(self._kind, self._terms[:begin])
        low, high = np.zeros((2, len(self._terms)))
        for row, x in enumerate(self._terms[begin:], begin):
            excess = self._exact[row] = _excess(engine, x)
            low[row], high[row] = outward(excess.at_least, excess.at_most)
            engine.add(x)
            progress(row + 1)
        return low, high

    def can_refine(self, row: int) -> bool:
        return True

    def refine(self, row: int) -> Excess:
        return self._exact[row]

    def objective(self, row: int) -> mpq:
        return ON_THE_LINE[self._kind](self._terms[:row], self._terms[row])


def _excess(engine: Reference, x: mpq) -> Excess:
    parabolas = engine.parabolas()
    best = min(engine.minimisers(), key=lambda y: abs(y - x))
    k, piece = (bisect_left(engine.points.y, y) for y in (x, best))
    if k == piece:  # the long sums cancel
        excess = (parabolas.a * (x + best) + parabolas.b - 2 * k) * (x - best)
    else:
        excess = engine.value(k, x, parabolas) - engine.value(piece, best, parabolas)
    return Excess(excess, excess, (best,))
