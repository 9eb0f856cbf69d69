"""Bringing the stored certificates up to date with the library."""

from collections.abc import Callable, Generator, Iterator, Sequence

from proofs_checks.proofs import library
from proofs_checks.proofs.certificates.encoding import Row, key
from proofs_checks.proofs.certificates.store import Store
from proofs_checks.proofs.kernel.checker import refute
from proofs_checks.proofs.kernel.rules import basis
from proofs_checks.proofs.kernel.terms import Refused, Term
from proofs_checks.proofs.language import Theorem


def obligations(ids: Sequence[str]) -> Iterator[tuple[str, str, Term]]:
    """Each obligation once, after the id of the first theorem that needs it and its own name."""
    seen = set()
    for id in ids:
        proof = library.load(id)
        for fact in basis(proof.statements if isinstance(proof, Theorem) else ()):
            if fact.obligation is not None and fact.obligation not in seen:
                seen.add(fact.obligation)
                yield id, fact.name, fact.obligation


def homes() -> dict[str, str]:
    """For each key in use, its file: that of the first module of theorems that needs it."""
    found: dict[str, str] = {}
    for id, _, obligation in obligations(library.THEOREMS):
        found.setdefault(key(obligation), library.module_name(id))
    return found


def update(
    store: Store, ids: Sequence[str], find: Callable[[Term], Row]
) -> Generator[tuple[str, str, Refused | None], None, None]:
    """Yields the theorem, the lemma and any failure, for each certificate that was lacking.

    However it ends, what it found is saved, and what no theorem needs is dropped.
    """
    files = homes()
    try:
        for id, name, obligation in obligations(ids):
            if _failure(store, obligation) is not None:
                try:
                    store.entries[key(obligation)] = find(obligation)
                    failure = _failure(store, obligation)
                except Refused as error:
                    failure = error
                if failure is not None:
                    store.entries.pop(key(obligation), None)
                yield id, name, failure
    finally:
        store.save(files)


def _failure(store: Store, obligation: Term) -> Refused | None:
    try:
        refute(obligation, store.find(obligation))
    except Refused as error:
        return error
    return None
