"""The one list of claims that `verify`, `explain` and `report` read, and how it is run."""

from collections.abc import Sequence
from difflib import get_close_matches

from exactseq.base.limits import require_memory
from exactseq.discrepancy.prefixes import survey
from exactseq.errors import InputError, quote
from proofs_checks.claims import bounds, corput, cube, figures, misprints, remarks, star
from proofs_checks.claims.model import Claim, Group
from proofs_checks.claims.outcome import Outcome, Refuted
from proofs_checks.claims.runs import Runs

CLAIMS: tuple[Claim, ...] = tuple(
    sorted(
        (
            c
            for part in (star, remarks, corput, bounds, figures, misprints, cube)
            for c in part.CLAIMS
        ),
        key=lambda claim: list(Group).index(claim.group),
    )
)


def select(ids: Sequence[str]) -> list[Claim]:
    """The claims with these ids, or all of them."""
    known = [claim.id for claim in CLAIMS]
    for id in ids:
        if id not in known:
            near = get_close_matches(id, known, cutoff=0.8)
            hint = f"did you mean {' or '.join(near)}?" if near else f"known: {', '.join(known)}"
            raise InputError(f"unknown claim {quote(id)}; {hint}")
    return [c for c in CLAIMS if not ids or c.id in ids]


def require_feasible(upto: int) -> None:
    survey.require_feasible(upto)
    require_memory(300 * upto, f"verifying {upto:,} terms")


def check(claim: Claim, runs: Runs) -> Outcome:
    try:
        return claim.check(runs)
    except Refuted as refuted:
        return refuted.outcome
