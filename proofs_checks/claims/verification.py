"""`verify` as a whole: the checks, and beside them the proofs that can raise one to `proved`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from proofs_checks.claims.background import proving
from proofs_checks.claims.catalogue import CLAIMS, check
from proofs_checks.claims.model import Claim
from proofs_checks.claims.outcome import Outcome
from proofs_checks.claims.runs import Runs
from proofs_checks.proofs import library

# Proofs of a part of a claim. They are mentioned, but leave the claim merely `checked`.
_PARTS = {"theorem-5": ("weighted-bound", " The bound on L2^2 itself is proved for all N and d.")}


@dataclass(frozen=True)
class Verification:
    outcomes: dict[Claim, Outcome]
    proofs: list[library.Result]

    @property
    def ok(self) -> bool:
        results: list[Outcome | library.Result] = [*self.outcomes.values(), *self.proofs]
        return all(result.status != "failed" for result in results)


def verify(
    claims: Sequence[Claim], runs: Runs, progress: Callable[[int], None] = lambda done: None
) -> Verification:
    """Check the claims. The full list also runs the proofs that belong to no single claim."""
    wanted = {_proof_of(claim)[0] for claim in claims}
    ids = [id for id in library.IDS if id in wanted or len(claims) == len(CLAIMS)]
    outcomes = {}
    with proving(ids) as collect:
        for claim in claims:
            outcomes[claim] = check(claim, runs)
            progress(len(outcomes))
        return combine(outcomes, collect())


def combine(outcomes: dict[Claim, Outcome], proofs: list[library.Result]) -> Verification:
    """A claim is `proved` only if its check passed and its proof did, both in this run."""
    by_id = {proof.id: proof for proof in proofs}
    combined = dict(outcomes)
    for claim, outcome in outcomes.items():
        id, mention = _proof_of(claim)
        proof = by_id.get(id)
        if proof is None or outcome.status == "failed":
            continue
        if proof.status != "proved":
            detail = f"Its proof failed: {proof.detail}"
            combined[claim] = replace(outcome, status="failed", detail=detail)
        elif mention:
            combined[claim] = replace(outcome, detail=outcome.detail + mention)
        elif outcome.status == "checked":
            combined[claim] = replace(outcome, status="proved")
    return Verification(combined, proofs)


def _proof_of(claim: Claim) -> tuple[str, str]:
    return _PARTS.get(claim.id, (claim.id, ""))
