"""The global search: a float filter narrows the grid down, and exact arithmetic decides."""

from gmpy2 import mpq

from exactseq.engines.cube.floats import FULL_PRECISION, unit
from exactseq.engines.cube.global_search.large_grid import TreeFilter
from exactseq.engines.cube.global_search.small_grid import TableFilter
from exactseq.engines.cube.objective import Node, Objective
from exactseq.engines.cube.settling.settle import settle

TABLE_SIZE = 1 << 16  # a grid of up to this many points is kept whole


class GlobalSearch:
    """The minimisers of an objective, as points are added to it.

    `precision` is the filter's, in bits; None turns the filter off. `closed` admits the
    coordinate 1 as well.
    """

    def __init__(
        self,
        objective: Objective,
        *,
        precision: int | None = FULL_PRECISION,
        jit: bool | None = None,
        closed: bool = False,
    ) -> None:
        self._objective, self._precision, self._jit = objective, precision, jit
        self._top = objective.side - (not closed)
        self._unit = unit(objective)
        self._filter: TableFilter | TreeFilter | None = None

    def choose(self) -> list[Node]:
        """Every minimiser, in lexicographic order. See `settle` for extreme's faces."""
        objective = self._objective
        origin = (0,) * objective.dim
        if objective.pull <= 0:
            return [origin]
        if self._precision is None:
            return settle(objective, [(origin, (objective.side,) * objective.dim)], self._top)
        if self._filter is None:
            self._filter = (
                TableFilter(objective, self._top, self._precision)
                if fits_table(objective.dim, self._top + 1)
                else TreeFilter(objective, self._top, self._precision, self._jit)
            )
        return settle(objective, self._filter.boxes(), self._top)

    def ceiling(self, node: Node) -> mpq:
        """At least F at the node just chosen."""
        objective = self._objective
        if not isinstance(self._filter, TreeFilter):
            return objective.value(node)
        return mpq(self._filter.ceiling) * self._unit + objective.constant


def fits_table(dim: int, side: int) -> bool:
    return bool(side**dim <= TABLE_SIZE)
