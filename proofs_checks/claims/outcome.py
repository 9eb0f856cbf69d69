"""What checking a claim yields, and how a check fails."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gmpy2 import mpq

from exactseq.base.arrays import Ints, Mask
from exactseq.base.rationals import brief

Status: TypeAlias = Literal["proved", "checked", "misprint", "evidence", "not-reached", "failed"]


@dataclass(frozen=True)
class Outcome:
    """`upto` is the largest N looked at; `detail` the telling figure or counterexample.

    If the first `settled_by` terms settle the claim, the later ones give only statistics.
    """

    status: Status
    upto: int
    detail: str
    settled_by: int | None = None

    @property
    def decided_upto(self) -> int:
        """The range that decides the claim."""
        return self.settled_by or self.upto


class Refuted(Exception):
    """A check met its smallest counterexample, at `N`."""

    def __init__(self, N: int, detail: str) -> None:
        super().__init__(detail)
        self.outcome = Outcome("failed", N, detail)


def require(condition: object, N: int, counterexample: str, *values: object) -> None:
    """The one way in which a check fails. The tests demand a planted fault for every call.

    `counterexample` is formatted with `values` and `N`, but only on a failure.
    """
    if not condition:
        raise Refuted(N, counterexample.format(*map(_shown, values), N=N))


def require_all(holds: Mask, sizes: Ints, counterexample: Callable[[int], str]) -> None:
    """`holds` has an entry for each N of `sizes`."""
    first = int(holds.argmin())
    N = int(sizes[first])
    require(holds[first], N, counterexample(N))


def _shown(value: object) -> object:
    if isinstance(value, list):
        return listed(map(_shown, value[:6])) + (", ..." if value[6:] else "")
    return brief(value) if isinstance(value, mpq) else value


def listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items))
