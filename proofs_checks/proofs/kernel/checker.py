"""Accepting a fact: a certificate must refute the denial of every obligation beneath it."""

from collections.abc import Callable

from proofs_checks.proofs.kernel.arithmetic import Arithmetic
from proofs_checks.proofs.kernel.certificate import Certificate, Chain, Equation, Hint, Sum
from proofs_checks.proofs.kernel.logic import chain, denial
from proofs_checks.proofs.kernel.rules import Fact, basis
from proofs_checks.proofs.kernel.schemas import SCHEMAS
from proofs_checks.proofs.kernel.terms import Refused, Term, require


def refute(obligation: Term, certificate: Certificate) -> list[Term]:
    """Raises `Refused` unless the obligation is valid. Returns the formulas that clash."""
    known = denial(require(Term, obligation))
    arithmetic = Arithmetic()
    for step in certificate:
        if type(step) is Hint:
            known.append(_hint(step))
        elif type(step) is Sum:
            known.append(arithmetic.sum(step))
        elif type(step) is Equation:
            known.append(arithmetic.equation(step))
        elif (learnt := chain(require(Chain, step), known)) is not None:
            known.append(learnt)
        else:
            return known
    raise Refused("the certificate reaches no contradiction")


def _hint(step: Hint) -> Term:
    terms = [require(Term, term) for term in step.terms]
    try:
        return SCHEMAS[require(str, step.schema)](*terms)
    except (KeyError, TypeError):
        raise Refused(f"no schema {step.schema!r} takes {len(terms)} terms") from None


class Checker:
    """One run of checking. `find` offers a certificate for an obligation, and is not trusted."""

    def __init__(self, find: Callable[[Term], Certificate]) -> None:
        self._find = find
        self._valid: set[Term] = set()

    def check(self, *statements: Fact) -> None:
        """Raises `Refused`, with the name of the first step that fails, unless all are true."""
        for fact in basis(statements):
            if fact.obligation is not None and fact.obligation not in self._valid:
                try:
                    refute(fact.obligation, self._find(fact.obligation))
                except Refused as error:
                    raise Refused(f"{fact.name}: {error}") from None
                self._valid.add(fact.obligation)
