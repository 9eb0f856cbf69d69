"""One run of the proofs: check each, and describe what was checked."""

import re
from pathlib import Path
from typing import TYPE_CHECKING

from exactseq.base.atomic import naming_errors, whole_file
from proofs_checks.proofs.kernel.checker import Checker, script
from proofs_checks.proofs.kernel.rules import Fact
from proofs_checks.proofs.kernel.terms import Refused, Term
from proofs_checks.proofs.language import EXPLANATIONS, Theorem
from proofs_checks.proofs.printer import definitions, describe
from proofs_checks.proofs.results import Lemma, Result

if TYPE_CHECKING:
    from proofs_checks.proofs.identities.reduction import Calculation


def steps(statements: tuple[Fact, ...]) -> list[Fact]:
    """Every fact that the statements rest on, each after its premises."""
    order: dict[Fact, None] = {}

    def visit(fact: Fact) -> None:
        if fact not in order:
            for premise in fact.premises:
                visit(premise)
            order[fact] = None

    for statement in statements:
        visit(statement)
    return list(order)


class Run:
    """A lemma that several theorems share is checked, and printed, once in a run."""

    def __init__(self, smtlib: Path | None = None) -> None:
        self._checker = Checker()
        self._lemmas: dict[Fact, Lemma] = {}
        self._written: set[Fact] = set()
        self._smtlib = smtlib
        if smtlib is not None:
            with naming_errors(smtlib):
                smtlib.mkdir(parents=True, exist_ok=True)

    def result(self, id: str, proof: "Theorem | Calculation") -> Result:
        failure = ""
        if isinstance(proof, Theorem):
            facts = steps(proof.statements)
            earlier = [fact for fact in facts if fact not in proof.statements]
            named = [*(fact for fact in earlier if fact in EXPLANATIONS), *proof.statements]
            lemmas = tuple(map(self._lemma, named))
            statements = tuple(map(self._lemma, proof.statements))
            terms: list[Term] = [fact.formula for fact in named]
            count = sum(fact.obligation is not None for fact in facts)
            prover, detail = "z3", f"{len(lemmas)} lemmas, {count} obligations for z3"
            self._write(id, facts)
        else:
            terms = [identity.claim for identity in proof.identities]
            statements = lemmas = tuple(
                describe(identity.name, identity.sentence, identity.claim, "reduction to zero")
                for identity in proof.identities
            )
            count = len(lemmas)
            prover, detail = "sympy", f"{count} identities reduced to zero by sympy"
        try:
            self._check(proof)
        except Refused as error:
            failure = str(error)
        return Result(
            id=id,
            status="failed" if failure else "proved",
            statement="\n".join(statement.text for statement in statements),
            detail=failure or detail,
            lemmas=lemmas,
            statements=statements,
            definitions=definitions(terms),
            title=proof.title,
            idea=proof.idea,
            prover=prover,
            obligations=count,
        )

    def _check(self, proof: "Theorem | Calculation") -> None:
        if isinstance(proof, Theorem):
            for statement in proof.statements:
                self._checker.check(statement)
        else:
            for identity in proof.identities:
                identity.check()

    def _lemma(self, fact: Fact) -> Lemma:
        if fact not in self._lemmas:
            sentence, method = EXPLANATIONS[fact]
            self._lemmas[fact] = describe(fact.name, sentence, fact.formula, method)
        return self._lemmas[fact]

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
