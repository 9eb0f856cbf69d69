"""Accepting a fact: z3 must refute the negation of every obligation beneath it."""

import z3

from proofs_checks.proofs.kernel.rules import Fact
from proofs_checks.proofs.kernel.terms import Refused
from proofs_checks.proofs.smtlib import script

# In z3's own count of work, not in seconds, so that a busy machine gets the same verdict.
EFFORT = 2_000_000
# z3's two solvers for arithmetic: the one is best at algebra, the other at inequalities.
QUICK, THOROUGH = 2, 6


def decide(text: str, context: z3.Context, arithmetic: int, effort: int = EFFORT) -> str:
    """`unsat`, `sat` or `unknown`."""
    solver = z3.SimpleSolver(ctx=context)
    solver.set("rlimit", effort, "arith.solver", arithmetic, "ctrl_c", False)
    solver.from_string(text)
    return str(solver.check())


def decide_afresh(text: str, effort: int = EFFORT) -> str:
    """An answer that depends on the text alone, as a new context has no history."""
    answer = decide(text, z3.Context(), THOROUGH, effort)
    return decide(text, z3.Context(), QUICK, effort) if answer == "unknown" else answer


class Checker:
    """One run of checking. Nothing is remembered from one checker to the next."""

    def __init__(self, effort: int = EFFORT) -> None:
        self._effort = effort
        self._context = z3.Context()
        self._accepted: set[Fact] = set()

    def check(self, fact: Fact) -> None:
        if fact in self._accepted:
            return
        for premise in fact.premises:
            self.check(premise)
        if fact.obligation is not None:
            text = script(fact.obligation)
            # A new context costs more than most proofs, so try briefly in the shared one.
            answer = decide(text, self._context, QUICK, min(self._effort, 50_000))
            if answer != "unsat":
                answer = decide_afresh(text, self._effort)
            if answer != "unsat":
                cause = "it does not follow" if answer == "sat" else "the solver gave up"
                raise Refused(f"{fact.name}: {cause}")
        self._accepted.add(fact)
