"""What a claim is, and what checking one yields."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from proofs_checks.claims.runs import Runs

Status: TypeAlias = Literal["proved", "checked", "misprint", "evidence", "not-reached", "failed"]


@dataclass(frozen=True)
class Outcome:
    """`upto` is the largest N really checked; `detail` the telling figure or counterexample."""

    status: Status
    upto: int
    detail: str


@dataclass(frozen=True)
class Claim:
    """`check` reads its terms from `Runs`, so that a test can hand it wrong ones."""

    id: str
    place: str
    statement: str
    check: Callable[["Runs"], Outcome]


class Refuted(Exception):
    """A check met its smallest counterexample, at `N`."""

    def __init__(self, N: int, detail: str) -> None:
        super().__init__(detail)
        self.outcome = Outcome("failed", N, detail)


def require(condition: object, N: int, counterexample: str) -> None:
    if not condition:
        raise Refuted(N, counterexample)


def require_all(holds: "NDArray[np.bool_]", counterexample: Callable[[int], str]) -> None:
    """`holds` has one entry for each N from 1."""
    if not holds.all():
        N = int(holds.argmin()) + 1
        raise Refuted(N, counterexample(N))


def not_reached(runs: "Runs", needed: int) -> Outcome:
    return Outcome("not-reached", runs.upto, f"Needs --upto {needed} or more.")


def claim(
    into: list[Claim], id: str, place: str, statement: str
) -> Callable[[Callable[["Runs"], Outcome]], Callable[["Runs"], Outcome]]:
    """Decorates a check, and lists it as a claim."""

    def register(check: Callable[["Runs"], Outcome]) -> Callable[["Runs"], Outcome]:
        into.append(Claim(id, place, statement, check))
        return check

    return register


def listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items))
