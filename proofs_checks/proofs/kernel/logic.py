"""Checking propositional steps. A formula that no connective joins is an atom."""

from collections.abc import Sequence

from proofs_checks.proofs.kernel.certificate import Chain
from proofs_checks.proofs.kernel.terms import BOOL, Refused, Term, all_of, require

CONNECTIVES = ("not", "and", "or", "=>", "iff", "ite", "distinct")


def denial(obligation: Term) -> list[Term]:
    """What holds if the obligation is false: its hypotheses, and not its conclusion."""
    if obligation.op != "=>":
        return [~obligation]
    hypothesis, conclusion = obligation.args
    return _conjuncts(hypothesis) + denial(conclusion)


def _conjuncts(formula: Term) -> list[Term]:
    if formula.op != "and":
        return [formula]
    return [conjunct for part in formula.args for conjunct in _conjuncts(part)]


def truth(formula: Term, atoms: dict[Term, bool]) -> bool | None:
    """The formula's value, or None if the values of these atoms leave it open."""
    op = formula.op
    if op not in CONNECTIVES:
        return atoms.get(formula)
    if op == "distinct":
        return _opposite(atoms.get(Term("=", formula.args)))
    values = [truth(part, atoms) for part in formula.args]
    if op == "not":
        return _opposite(values[0])
    if op == "and":
        return False if False in values else None if None in values else True
    if op == "iff":
        return None if None in values else values[0] == values[1]
    if op == "ite":
        return None if values[0] is None else values[1] if values[0] else values[2]
    if op == "=>":
        values[0] = _opposite(values[0])
    return True if True in values else None if None in values else False


def _opposite(value: bool | None) -> bool | None:
    return None if value is None else not value


def chain(step: Chain, known: Sequence[Term]) -> Term | None:
    """That the assumed literals cannot all hold; or None, the contradiction, if there are none."""
    atoms: dict[Term, bool] = {}

    def new_atom(literal: Term) -> Term:
        atom = literal.args[0] if require(Term, literal).op == "not" else literal
        if atom.sort != BOOL or atom.op in CONNECTIVES or atom in atoms:
            raise Refused(f"{literal} is not a new literal")
        return atom

    def require_false(position: int) -> None:
        if not 0 <= require(int, position) < len(known):
            raise Refused(f"no formula has the number {position}")
        if truth(known[position], atoms) is not False:
            raise Refused(f"formula {position} is not contradicted")

    assumed = tuple(step.assumed)
    for literal in assumed:
        atom = new_atom(literal)
        atoms[atom] = atom is literal
    for literal, reason in step.forced:
        atom = new_atom(literal)
        atoms[atom] = atom is not literal  # suppose the opposite
        require_false(reason)
        atoms[atom] = atom is literal
    require_false(step.clash)
    return ~all_of(*assumed) if assumed else None
