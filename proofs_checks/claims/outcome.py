"""What checking a claim yields, and how a check fails."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactseq.base.arrays import Mask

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


def require(condition: object, N: int, counterexample: str) -> None:
    if not condition:
        raise Refuted(N, counterexample)


def require_all(holds: Mask, counterexample: Callable[[int], str]) -> None:
    """`holds` has one entry for each N from 1."""
    if not holds.all():
        N = int(holds.argmin()) + 1
        raise Refuted(N, counterexample(N))


def listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items))
