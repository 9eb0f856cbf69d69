"""Choosing a case distinction, for constraints that reals can meet and integers cannot."""

from collections.abc import Sequence
from itertools import combinations

from proofs_checks.proofs.kernel.arithmetic import Arithmetic
from proofs_checks.proofs.kernel.terms import INT, Term
from proofs_checks.proofs.search.solver import Constraint, Solver, constraint, value_at


def integer_split(
    arithmetic: Arithmetic, solver: Solver, constraints: Sequence[Constraint]
) -> Term | None:
    """An atom v <= k, v - w <= k or v + w <= k, with as few real cases left open as can be."""
    point = solver.point(constraints, integers=False)
    if point is None:
        return None
    unknowns = [arithmetic.unknowns[m[0]] for m in sorted(point) if len(m) == 1]
    integers = [unknown for unknown in unknowns if unknown.sort == INT]
    forms = integers + [form for v, w in combinations(integers, 2) for form in (v - w, v + w)]
    best, fewest = None, 3
    for form in forms:
        value = value_at(point, arithmetic.polynomial(form))
        if value % 1 and fewest:
            atom = form <= int(value // 1)
            cases = [[*constraints, constraint(arithmetic, side)] for side in (atom, ~atom)]
            left_open = sum(solver.point(case, integers=False) is not None for case in cases)
            if left_open < fewest:
                best, fewest = atom, left_open
    return best
