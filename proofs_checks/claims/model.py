"""What a claim is."""

from collections.abc import Callable
from dataclasses import dataclass

from proofs_checks.claims.outcome import Outcome
from proofs_checks.claims.runs import Runs


@dataclass(frozen=True)
class Claim:
    """`check` reads its terms from `Runs`, so that a test can hand it wrong ones."""

    id: str
    place: str
    statement: str
    check: Callable[[Runs], Outcome]


def not_reached(runs: Runs, needed: int) -> Outcome:
    return Outcome("not-reached", runs.upto, f"Needs --upto {needed} or more.")


def claim(
    into: list[Claim], id: str, place: str, statement: str
) -> Callable[[Callable[[Runs], Outcome]], Callable[[Runs], Outcome]]:
    """Decorates a check, and lists it as a claim."""

    def register(check: Callable[[Runs], Outcome]) -> Callable[[Runs], Outcome]:
        into.append(Claim(id, place, statement, check))
        return check

    return register
