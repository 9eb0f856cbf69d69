"""`verify` as a whole: the checks, and beside them the proofs that can raise one to `proved`."""

import gc
import multiprocessing
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from proofs_checks.claims.model import Claim, Outcome
from proofs_checks.proofs import library

if TYPE_CHECKING:
    from proofs_checks.claims.runs import Runs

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
    claims: Sequence[Claim], runs: "Runs", progress: Callable[[int], None] = lambda done: None
) -> Verification:
    """Check the claims. The full list also runs the proofs that belong to no single claim."""
    # Imported here, as the proofs' process loads this module and has no use for the engines.
    from proofs_checks.claims.catalogue import CLAIMS, check

    wanted = {_proof_of(claim)[0] for claim in claims}
    ids = [id for id in library.IDS if id in wanted or len(claims) == len(CLAIMS)]
    outcomes = {}
    with _proving(ids) as collect:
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


@contextmanager
def _proving(ids: list[str]) -> Iterator[Callable[[], list[library.Result]]]:
    """Run the proofs in a second process; or, should that fail, in this one at the end."""
    if not ids:
        yield list
        return
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=_send_proofs, args=(ids, sender), daemon=True)
    with suppress(OSError), sender, _deaf_to_interrupts():
        worker.start()

    def collect() -> list[library.Result]:
        try:
            return list(receiver.recv())
        except EOFError:
            return library.prove(ids)

    try:
        yield collect
    finally:
        if worker.pid is not None:
            worker.kill()
            worker.join()
        receiver.close()


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """A child started meanwhile inherits this, so Ctrl-C cannot make it print a traceback."""
    try:
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    except ValueError:  # not the main thread
        yield
        return
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _send_proofs(ids: list[str], sender: Any) -> None:
    gc.disable()  # the process is small and short-lived
    with suppress(BrokenPipeError):
        sender.send(library.prove(ids))
