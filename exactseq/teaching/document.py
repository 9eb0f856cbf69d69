"""What a lesson is made of. The terminal, the handout and the page each set these their way.

Text is plain ASCII, with mathematics written as in x_(N+1) <= 2^r.
"""

from dataclasses import dataclass
from typing import TypeAlias

from exactseq.teaching.term.choice import Choice
from proofs_checks.proofs.results import Formula, Lemma


@dataclass(frozen=True)
class Title:
    text: str


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Table:
    head: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Notation:
    definitions: tuple[Formula, ...]


@dataclass(frozen=True)
class ProofStep:
    """`checked` is true only if the whole proof passed in this run."""

    number: int
    lemma: Lemma
    checked: bool

    @property
    def mark(self) -> str:
        method = self.lemma.method
        how = method if method == "directly" else f"by {method}"
        return f"checked {how}" if self.checked else "NOT checked"

    @property
    def clauses(self) -> list[tuple[str, Formula]]:
        """Each hypothesis and conclusion, after the word that leads into it."""
        given, shown = self.lemma.hypotheses, self.lemma.conclusions
        words = [("and" if n else "if") for n in range(len(given))]
        words += [("and" if n else "then" if given else "") for n in range(len(shown))]
        return list(zip(words, given + shown, strict=True))


# A string is a paragraph, and a `Choice` stands for its picture.
Block: TypeAlias = str | Title | Heading | Table | Notation | ProofStep | Choice
