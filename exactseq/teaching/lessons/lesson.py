"""The lesson on one claim or proof, put together from a check and a proof run just now."""

from difflib import get_close_matches
from typing import NamedTuple

from exactseq.errors import InputError, quote
from exactseq.teaching.document import Block, Heading, Notation, ProofStep, Table, Title
from exactseq.teaching.lessons.examples import EXAMPLES
from exactseq.teaching.lessons.ideas import IDEAS
from exactseq.teaching.numbers import ROUNDED
from proofs_checks.claims import catalogue
from proofs_checks.claims.model import Claim
from proofs_checks.claims.outcome import Outcome
from proofs_checks.claims.runs import Runs
from proofs_checks.claims.verification import combine
from proofs_checks.proofs import library
from proofs_checks.proofs.results import Result

UPTO = 5000
_STATUS = {
    "proved": "proved for all N in this run, and checked on the terms up to N = {:,}",
    "checked": "checked exactly, up to N = {:,}",
    "misprint": "a misprint. The printed form fails, and the corrected form holds",
    "evidence": "a conjecture, with evidence up to N = {:,} and no verdict",
    "not-reached": "not reached by N = {:,}",
    "failed": "FAILED",
}
# Proofs that cover a part of a claim, and so cannot make it `proved`.
_PARTIAL_PROOFS = {"theorem-5": "weighted-bound"}
_RELATED = (
    ("theorem-1", "theorem-1-algebra", "theorem-5", "objectives"),
    ("formulas", "kernel-integrals", "objectives"),
    ("theorem-2", "remark-1", "existence"),
    ("theorem-3", "empty-interval", "theorem-3-algebra"),
    ("engines-agree", "tree-rule"),
    ("theorem-4", "lemma-1", "corollary-1", "proposition-1", "corollary-2", "appendix-algebra"),
    ("conjecture-1", "figure-2"),
    ("conjecture-2", "figure-3", "figure-4", "log-bound"),
)


class Lesson(NamedTuple):
    blocks: list[Block]
    ok: bool


def ids() -> list[str]:
    return list(dict.fromkeys([*(claim.id for claim in catalogue.CLAIMS), *library.IDS]))


def contents() -> list[Block]:
    claims = [claim.id for claim in catalogue.CLAIMS]
    return [
        "Give a number, to see how that term is chosen, or one of these ids.",
        Heading("Claims"),
        ", ".join(claims),
        Heading("Further proofs"),
        ", ".join(id for id in library.IDS if id not in claims),
    ]


def lesson(id: str) -> Lesson:
    if id not in ids():
        near = get_close_matches(id.lower(), ids(), cutoff=0.75)
        hint = f"did you mean {' or '.join(near)}?" if near else "`exactseq explain` lists them"
        raise InputError(f"{quote(id)} is neither a term's number nor a claim's id; {hint}")
    claim = next((claim for claim in catalogue.CLAIMS if claim.id == id), None)
    proof_id = _PARTIAL_PROOFS.get(id, id)
    proofs = library.prove([proof_id] if proof_id in library.IDS else [])
    ok = all(proof.status == "proved" for proof in proofs)
    outcome = None
    if claim is None:
        status = "proved in this run" if ok else "FAILED"
        blocks: list[Block] = [Title(proofs[0].title or id), f"Status: {status}."]
    else:
        outcome = combine({claim: catalogue.check(claim, Runs(UPTO))}, proofs).outcomes[claim]
        blocks, ok = _opening(claim, outcome), ok and outcome.status != "failed"
    if idea := IDEAS.get(id) or next((proof.idea for proof in proofs), ""):
        blocks += [Heading("The idea"), idea]
    for proof in proofs:
        blocks += proof_blocks(proof, "The proof" if proof_id == id else f"Proof of {proof_id}")
    if outcome is not None and outcome.status == "misprint":
        blocks += [Heading("The counterexample"), outcome.detail]
    if id in EXAMPLES and ok:
        blocks += [Heading("A worked example"), *example(id)]
    related = {other: None for group in _RELATED if id in group for other in group if other != id}
    if known := [other for other in related if other in ids()]:
        blocks.append(f"See also: {', '.join(known)}.")
    return Lesson(blocks, ok)


def _opening(claim: Claim, outcome: Outcome) -> list[Block]:
    status = f"Status: {_STATUS[outcome.status].format(outcome.upto)}."
    if outcome.status == "misprint":
        return [Title(f"A misprint: {claim.place}"), claim.statement, status]
    finding = f"What verify finds: {outcome.detail}"
    same = claim.place.lower().replace(" ", "-").endswith(claim.id)
    return [
        Title(claim.place if same else f"{claim.id}: {claim.place}"),
        claim.statement,
        status,
        finding,
    ]


def example(id: str) -> list[Block]:
    blocks = EXAMPLES[id]()
    if isinstance(last := blocks[-1], Table) and ROUNDED in str(last.rows):
        blocks.append(f"({ROUNDED} marks a rounded number.)")
    return blocks


def proof_blocks(proof: Result, heading: str) -> list[Block]:
    checked = proof.status == "proved"
    blocks: list[Block] = []
    if proof.definitions:
        blocks += [Heading("Notation"), Notation(proof.definitions)]
    return [
        *blocks,
        Heading(heading),
        preface(proof),
        *(ProofStep(n, lemma, checked) for n, lemma in enumerate(proof.lemmas, 1)),
    ]


def preface(proof: Result) -> str:
    if proof.status != "proved":
        return f"The proof FAILED in this run, so no step is marked as checked: {proof.detail}"
    text = f"Checked in this run: {proof.detail}. Each step holds for all values of its letters."
    if any("[x_n <" in lemma.text for lemma in proof.lemmas):
        text += " A condition in square brackets counts 1 if it holds, and 0 if not."
    if any(":=" in lemma.text for lemma in proof.lemmas):
        text += " [u := v] after a term puts v in the place of u, or of the entry numbered u."
    return text
