"""The image of a sequence under a map, as a sequence that other lemmas can be applied to."""

from collections.abc import Callable

from proofs_checks.proofs.kernel.rules import Fact
from proofs_checks.proofs.kernel.terms import SEQUENCE, Term, if_else
from proofs_checks.proofs.language import closed, lemma, recursive, replaced
from proofs_checks.proofs.theorems.symbols import N, n, x


def image(
    name: str, notation: str, others: list[Term], moved: Callable[[Term], Term]
) -> tuple[Term, Fact]:
    """The sequence x with its first N terms moved, and the lemma that reads a term of it."""
    table = recursive(
        name,
        notation,
        [x, N, *others],
        SEQUENCE,
        lambda this: if_else(N <= 0, x, replaced(this(x, N - 1, *others), N, moved(x[N]))),
    )
    return table(x, N, *others), lemma(
        f"{name} terms",
        f"The {name} sequence is written down one term at a time.",
        given=[closed(1, n, N)],
        show=table(x, N, *others)[n] == moved(x[n]),
        by=[table],
        induction=N,
    )
