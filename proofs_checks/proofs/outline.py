"""A proof as a reader sees it: its statements, lemmas and definitions."""

from typing import TYPE_CHECKING

from proofs_checks.proofs.kernel.rules import Fact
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


class Outliner:
    """A lemma that several theorems share is printed once."""

    def __init__(self) -> None:
        self._lemmas: dict[Fact, Lemma] = {}

    def describe(self, id: str, proof: "Theorem | Calculation") -> Result:
        """The result stands as `failed` until a check says otherwise."""
        if isinstance(proof, Theorem):
            earlier = [fact for fact in steps(proof.statements) if fact not in proof.statements]
            named = [*(fact for fact in earlier if fact in EXPLANATIONS), *proof.statements]
            lemmas = tuple(map(self._lemma, named))
            statements = tuple(map(self._lemma, proof.statements))
            terms = [fact.formula for fact in named]
        else:
            terms = [identity.claim for identity in proof.identities]
            statements = lemmas = tuple(
                describe(identity.name, identity.sentence, identity.claim, "reduction to zero")
                for identity in proof.identities
            )
        return Result(
            id=id,
            status="failed",
            statement="\n".join(statement.text for statement in statements),
            detail="not checked",
            lemmas=lemmas,
            statements=statements,
            definitions=definitions(terms),
            title=proof.title,
            idea=proof.idea,
        )

    def _lemma(self, fact: Fact) -> Lemma:
        if fact not in self._lemmas:
            sentence, method = EXPLANATIONS[fact]
            self._lemmas[fact] = describe(fact.name, sentence, fact.formula, method)
        return self._lemmas[fact]
