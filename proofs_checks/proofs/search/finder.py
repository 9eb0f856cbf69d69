"""From an obligation to its certificate."""

from proofs_checks.proofs.kernel.arithmetic import Arithmetic
from proofs_checks.proofs.kernel.certificate import Certificate, Chain, Step
from proofs_checks.proofs.kernel.logic import denial
from proofs_checks.proofs.kernel.terms import Refused, Term
from proofs_checks.proofs.search.formulas import Known, Stuck
from proofs_checks.proofs.search.lemmas import Lemmas
from proofs_checks.proofs.search.resolution import Learnt, Resolution
from proofs_checks.proofs.search.solver import Session, Solver
from proofs_checks.proofs.smtlib import script


def find(obligation: Term) -> Certificate:
    """Raises `Refused` if the search is stuck. It has no time limit: see `worker`."""
    arithmetic = Arithmetic()
    solver = Solver(arithmetic)
    given = [Known(formula) for formula in denial(obligation)]
    try:
        core = Lemmas(arithmetic, solver, given).core()
        return _numbered(given, Resolution(arithmetic, solver, core).contradiction())
    except Stuck as stuck:
        raise Refused(
            "it does not follow" if has_counter_model(obligation) else str(stuck)
        ) from None


def has_counter_model(obligation: Term) -> bool:
    """Whether z3 finds values, and functions, that meet the premises and not the goal."""
    return Session().ask(f"(set-option :timeout 5000) {script(obligation)}") == "sat"


def _numbered(given: list[Known], contradiction: Learnt) -> Certificate:
    """The steps that the contradiction needs, each after those that it cites."""
    numbers: dict[Known | Learnt, int] = {known: index for index, known in enumerate(given)}
    steps: list[Step] = []

    def number(source: Known | Learnt) -> int:
        if source not in numbers:
            if isinstance(source, Learnt):
                forced = tuple((literal, number(reason)) for literal, reason in source.forced)
                steps.append(Chain(source.assumed, forced, number(source.clash)))
            elif source.step is not None:
                steps.append(source.step)
            numbers[source] = len(given) + len(steps) - 1
        return numbers[source]

    number(contradiction)
    return tuple(steps)
