"""A certificate: the steps that lead from the denial of an obligation to a contradiction.

Each step adds one formula to a list of known ones. The steps are plain data, and anyone may
write them. A literal is an atom, such as a < b, or its negation.
"""

from typing import NamedTuple

from proofs_checks.proofs.kernel.terms import Term


class Hint(NamedTuple):
    """Adds an instance of a schema, which is true of all terms."""

    schema: str
    terms: tuple[Term, ...]


class Product(NamedTuple):
    """A positive multiple of a product of inequalities, each read as p > 0 or p >= 0."""

    coefficient: int
    literals: tuple[Term, ...]


class Multiple(NamedTuple):
    """For an equation a = b: the coefficient, times a - b, times the factors."""

    coefficient: int
    equation: Term
    factors: tuple[Term, ...] = ()


class Sum(NamedTuple):
    """Adds that its literals cannot all hold, since the total would have the wrong sign."""

    products: tuple[Product, ...]
    multiples: tuple[Multiple, ...] = ()


class Equation(NamedTuple):
    """Adds that its equations imply the goal a = b: they total the coefficient times a - b."""

    goal: Term
    coefficient: int
    multiples: tuple[Multiple, ...] = ()


class Chain(NamedTuple):
    """Adds that the assumed literals cannot all hold, by propositional logic alone.

    They force more literals, each through the known formula whose number stands beside it.
    Then the known formula numbered `clash` is false.
    """

    assumed: tuple[Term, ...]
    forced: tuple[tuple[Term, int], ...]
    clash: int


Step = Hint | Sum | Equation | Chain
# The last step is a chain that assumes nothing.
Certificate = tuple[Step, ...]
