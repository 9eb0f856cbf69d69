"""What a claim is, and what checking one yields."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

if TYPE_CHECKING:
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
