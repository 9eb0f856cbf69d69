"""The five rules that make a fact: a formula true for all values of its variables.

A rule does not call the solver. It records the facts that it used and the formula that must
be valid for the step to be sound, and `Checker` accepts a fact once all of those are.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import InitVar, dataclass

from proofs_checks.proofs.kernel.terms import (
    BOOL,
    INT,
    Function,
    Refused,
    Term,
    all_of,
    cast,
    implies,
)

Values = Mapping[str, Term | int]
_BY_A_RULE = object()


@dataclass(frozen=True, eq=False)
class Fact:
    formula: Term
    premises: tuple["Fact", ...]
    obligation: Term | None
    name: str
    origin: InitVar[object]

    def __post_init__(self, origin: object) -> None:
        if origin is not _BY_A_RULE:
            raise Refused("only the kernel's rules make facts")

    def __call__(self, **values: Term | int) -> "Fact":
        """Rule 1: put terms for variables."""
        return Fact(self.formula.substitute(values), (self,), None, self.name, _BY_A_RULE)


def deduce(name: str, goal: Term, facts: Sequence[Fact]) -> Fact:
    """Rule 2: what follows from facts is a fact."""
    return _step(name, goal, facts, [])


def induct(name: str, goal: Term, facts: Sequence[Fact], on: Term, cases: Sequence[Values]) -> Fact:
    """Rule 3: strong induction. A case of the goal is usable only where 0 <= m < n."""
    if (on.op, on.sort) != ("variable", INT):
        raise Refused(f"{name}: induction needs an integer variable")
    earlier = [implies(_descends(on.substitute(case), on), goal.substitute(case)) for case in cases]
    return _step(name, goal, facts, earlier)


def define(
    name: str, parameters: Sequence[Term], sort: str, body: Callable[[Function], Term]
) -> tuple[Function, Fact]:
    """Rule 4: a new function and its equation. Recursion lowers the first integer parameter."""
    function = Function(name, tuple(parameters), sort)
    value = cast(body(function), sort)
    _require_closed(function, value, parameters)
    descents = []
    for path, call in _calls(function, value, ()):
        position = next((i for i, p in enumerate(parameters) if p.sort == INT), None)
        if position is None:
            raise Refused(f"{name}: recursion needs an integer parameter")
        descent = _descends(call.args[position], parameters[position])
        descents.append(implies(all_of(*path), descent) if path else descent)
    obligation = all_of(*descents) if descents else None
    equation = function(*parameters) == value
    return function, Fact(equation, (), obligation, f"{name} terminates", _BY_A_RULE)


def choose(name: str, parameters: Sequence[Term], v: Term, wanted: Term) -> tuple[Function, Fact]:
    """Rule 5: a new function that picks a v with the wanted property, if there is one."""
    function = Function(name, tuple(parameters), v.sort)
    _require_closed(function, wanted, [*parameters, v])
    choice = implies(wanted, wanted.substitute({v.name: function(*parameters)}))
    return function, Fact(choice, (), None, name, _BY_A_RULE)


def _step(name: str, goal: Term, facts: Sequence[Fact], earlier: list[Term]) -> Fact:
    known = [fact.formula for fact in facts] + earlier
    obligation = implies(all_of(*known), goal) if known else cast(goal, BOOL)
    return Fact(goal, tuple(facts), obligation, name, _BY_A_RULE)


def _descends(m: Term, n: Term) -> Term:
    return (m >= 0) & (m < n)


def _require_closed(function: Function, body: Term, parameters: Sequence[Term]) -> None:
    if len({p.name for p in parameters if p.op == "variable"}) != len(parameters):
        raise Refused(f"{function.name}: the parameters must be different variables")
    if body.variables() - {(p.name, p.sort) for p in parameters}:
        raise Refused(f"{function.name}: the body has a variable that is no parameter")
    # A younger function could call this one, and so hide a recursion.
    if any(isinstance(t.op, Function) and t.op.serial > function.serial for t in body.walk()):
        raise Refused(f"{function.name}: the body uses a function made after it")


def _calls(
    function: Function, term: Term, path: tuple[Term, ...]
) -> Iterator[tuple[tuple[Term, ...], Term]]:
    """Every recursive call, with the conditions under which it is reached."""
    if term.op is function:
        yield path, term
    for position, part in enumerate(term.args):
        if term.op == "ite" and position:
            condition = term.args[0] if position == 1 else ~term.args[0]
            yield from _calls(function, part, (*path, condition))
        else:
            yield from _calls(function, part, path)
