"""Accepting a fact: z3 must refute the negation of every obligation beneath it."""

import z3

from proofs_checks.proofs.kernel.rules import Fact
from proofs_checks.proofs.kernel.terms import Function, Refused, Term

# In z3's own count of work, not in seconds, so that a busy machine gets the same verdict.
EFFORT = 2_000_000
# z3's two solvers for arithmetic: the one is best at algebra, the other at inequalities.
QUICK, THOROUGH = 2, 6


def script(obligation: Term) -> str:
    """SMT-LIB that is unsatisfiable exactly when the obligation is valid."""
    symbols: dict[str, Function | str] = {}
    lines = ["(set-logic ALL)"]
    for term in obligation.walk():
        meaning: Function | str
        if isinstance(term.op, Function):
            name, meaning = f"${term.op.name}", term.op
        elif term.op == "variable":
            name, meaning = term.smt, term.sort
        else:
            continue
        if name not in symbols:
            symbols[name] = meaning
            lines.append(
                f"(declare-fun {name} ({' '.join(a.sort for a in term.args)}) {term.sort})"
            )
        if symbols[name] != meaning or not name[1:].isidentifier():
            raise Refused(f"{name[1:]!r} is not a name, or has two meanings")
    return "\n".join([*lines, f"(assert (not {obligation.smt}))", "(check-sat)", ""])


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
