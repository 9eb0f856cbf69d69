"""What a run of the proofs yields: plain data, which can be pickled and needs no solver."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Formula:
    """One term in three notations. `text` is ASCII; `mathml` goes inside a <math> element."""

    text: str
    latex: str
    mathml: str


@dataclass(frozen=True)
class Lemma:
    """For all values of the variables: if all `hypotheses` hold, so do all `conclusions`."""

    name: str
    sentence: str
    hypotheses: tuple[Formula, ...]
    conclusions: tuple[Formula, ...]
    method: str

    @property
    def text(self) -> str:
        given, shown = (
            "; ".join(part.text for part in parts) for parts in (self.hypotheses, self.conclusions)
        )
        return f"If {given}, then {shown}." if given else f"{shown}."

    def lines(self, width: int = 76) -> list[str]:
        """The formula as text, one hypothesis or conclusion to a line."""
        lines = []
        for word, parts in (("if", self.hypotheses), ("then", self.conclusions)):
            for position, part in enumerate(parts):
                lead = "and" if position else word if self.hypotheses else ""
                lines += wrap(part.text, width, f"{lead:<5}" if lead or parts[1:] else "")
        return lines


@dataclass(frozen=True)
class Result:
    """`lemmas` are in the order of proof, and end with `statements`, the theorem itself.

    `statement` is the text of `statements`, a line each. `obligations` counts what `prover`
    had to decide, the lemmas' unnamed steps and the termination of definitions included.
    """

    id: str
    status: Literal["proved", "failed"]
    statement: str = ""
    detail: str = ""
    lemmas: tuple[Lemma, ...] = ()
    statements: tuple[Lemma, ...] = ()
    definitions: tuple[Formula, ...] = ()
    title: str = ""
    idea: str = ""
    prover: str = ""
    obligations: int = 0


_BREAK_BEFORE = (
    ("<=> ", "=> ", "for ", "and ", "or ", "else "),
    ("= ", "<= ", ">= ", "< ", "> ", "!= "),
    ("+ ", "- "),
    ("",),
)


def wrap(text: str, width: int, lead: str = "") -> list[str]:
    """Break a formula outside brackets if possible, and there before its weakest operator."""
    lines: list[str] = []
    indent = " " * (len(lead) + 2)
    while len(lead) + len(text) > width:
        room, depth, breaks = max(width - len(lead), 1), 0, []
        for position, letter in enumerate(text[: room + 1]):
            depth += (letter in "([{") - (letter in ")]}")
            if letter == " " and position > room // 4:
                rest = text[position + 1 :]
                strength = next(i for i, ops in enumerate(_BREAK_BEFORE) if rest.startswith(ops))
                breaks.append((strength == len(_BREAK_BEFORE) - 1, depth, strength, -position))
        cut = -min(breaks)[-1] if breaks else room
        lines.append(lead + text[:cut])
        lead, text = indent, text[cut:].lstrip()
    return [*lines, lead + text]
