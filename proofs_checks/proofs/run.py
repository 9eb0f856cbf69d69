"""One run of the proofs: check each."""

import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from exactseq.base.atomic import naming_errors, whole_file
from proofs_checks.proofs.kernel.checker import Checker
from proofs_checks.proofs.kernel.rules import Fact
from proofs_checks.proofs.kernel.terms import Refused
from proofs_checks.proofs.language import Theorem
from proofs_checks.proofs.outline import Outliner, steps
from proofs_checks.proofs.results import Result
from proofs_checks.proofs.smtlib import script

if TYPE_CHECKING:
    from proofs_checks.proofs.identities.reduction import Calculation


class Run:
    """A lemma that several theorems share is checked, and printed, once in a run."""

    def __init__(self, smtlib: Path | None = None) -> None:
        self._checker = Checker()
        self._outliner = Outliner()
        self._written: set[Fact] = set()
        self._smtlib = smtlib
        if smtlib is not None:
            with naming_errors(smtlib):
                smtlib.mkdir(parents=True, exist_ok=True)

    def result(self, id: str, proof: "Theorem | Calculation") -> Result:
        shown = self._outliner.describe(id, proof)
        if isinstance(proof, Theorem):
            facts = steps(proof.statements)
            count = sum(fact.obligation is not None for fact in facts)
            prover, detail = "z3", f"{len(shown.lemmas)} lemmas, {count} obligations for z3"
            self._write(id, facts)
        else:
            count = len(shown.lemmas)
            prover, detail = "sympy", f"{count} identities reduced to zero by sympy"
        shown = replace(shown, prover=prover, obligations=count)
        try:
            self._check(proof)
        except Refused as error:
            return replace(shown, detail=str(error))
        return replace(shown, status="proved", detail=detail)

    def _check(self, proof: "Theorem | Calculation") -> None:
        if isinstance(proof, Theorem):
            for statement in proof.statements:
                self._checker.check(statement)
        else:
            for identity in proof.identities:
                identity.check()

    def _write(self, id: str, facts: list[Fact]) -> None:
        """An obligation is filed under the first theorem of the run that needs it."""
        if self._smtlib is None:
            return
        due = [(fact, fact.obligation) for fact in facts if fact.obligation is not None]
        for position, (fact, obligation) in enumerate(due, 1):
            if fact not in self._written:
                self._written.add(fact)
                slug = re.sub(r"[^a-z0-9]+", "-", fact.name.lower()).strip("-")
                with whole_file(self._smtlib / f"{id}.{position:03}.{slug}.smt2") as stream:
                    stream.write(f"; {fact.name}: expect unsat\n{script(obligation)}".encode())
