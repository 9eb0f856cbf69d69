"""The five rules that make a fact: a formula true for all values of its variables.

A rule decides nothing. It records the facts that it used and its obligation, the formula that
must be valid for the step to be sound. `Checker` accepts a fact once all of those are.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping

from proofs_checks.proofs.kernel.terms import (
    BOOL,
    INT,
    Function,
    Refused,
    Sealed,
    Substitution,
    Term,
    _make,
    all_of,
    cast,
    implies,
    replace,
    require,
    substitution,
)

Values = Mapping[str, Term | int]
_DEFINITIONS: dict[Function, Fact] = {}


class Fact(Sealed):
    """A formula, and the step that gave it."""

    __slots__ = ("__weakref__", "formula", "function", "name", "obligation", "premises", "rule",
                 "substitutions", "variable")  # fmt: skip
    rule: str  # instance, deduce, induct, define or choose
    name: str
    formula: Term
    premises: tuple[Fact, ...]
    obligation: Term | None
    function: Function | None  # the one that is defined or chosen
    variable: Term | None  # the one that descends, or whose value is chosen
    substitutions: tuple[Substitution, ...]  # an instance's one, or an induction's cases

    def __new__(cls, *_: object, **__: object) -> Fact:
        raise Refused("only the kernel's rules make facts")

    def __call__(self, /, **values: Term | int) -> Fact:
        """Rule 1: put terms for variables."""
        pairs = substitution(values, require(Fact, self).formula)
        formula = replace(self.formula, pairs)
        return _fact("instance", self.name, formula, premises=(self,), substitutions=(pairs,))


def deduce(name: str, goal: Term, facts: Iterable[Fact]) -> Fact:
    """Rule 2: what follows from facts is a fact."""
    return _step("deduce", name, goal, facts, [])


def induct(name: str, goal: Term, facts: Iterable[Fact], on: Term, cases: Iterable[Values]) -> Fact:
    """Rule 3: strong induction. A case of the goal is usable only where 0 <= m < n."""
    if (require(Term, on).op, on.sort) != ("variable", INT):
        raise Refused(f"{name}: induction needs an integer variable")
    listed = tuple(substitution(case, on, require(Term, goal)) for case in cases)
    earlier = [implies(_descends(replace(on, case), on), replace(goal, case)) for case in listed]
    return _step("induct", name, goal, facts, earlier, variable=on, substitutions=listed)


def define(
    name: str, parameters: Iterable[Term], sort: str, body: Callable[[Function], Term | int]
) -> tuple[Function, Fact]:
    """Rule 4: a new function and its equation. Recursion lowers the first integer parameter."""
    function = Function(name, parameters, sort)
    value = cast(body(function), sort)
    _require_closed(function, value, function.parameters)
    descents, counter = [], None
    for path, call in _calls(function, value, ()):
        position = next((i for i, p in enumerate(function.parameters) if p.sort == INT), None)
        if position is None:
            raise Refused(f"{name}: recursion needs an integer parameter")
        counter = function.parameters[position]
        descent = _descends(call.args[position], counter)
        descents.append(implies(all_of(*path), descent) if path else descent)
    _DEFINITIONS[function] = _fact(
        "define",
        f"{name} terminates",
        function(*function.parameters) == value,
        obligation=all_of(*descents) if descents else None,
        function=function,
        variable=counter,
    )
    return function, _DEFINITIONS[function]


def choose(name: str, parameters: Iterable[Term], v: Term, wanted: Term) -> tuple[Function, Fact]:
    """Rule 5: a new function that picks a v with the wanted property, if there is one."""
    function = Function(name, parameters, require(Term, v).sort)
    if v.op != "variable" or v.name in [p.name for p in function.parameters]:
        raise Refused(f"{name}: what is chosen must be a variable, and no parameter")
    _require_closed(function, require(Term, wanted), (*function.parameters, v))
    choice = implies(wanted, replace(wanted, ((v, function(*function.parameters)),)))
    _DEFINITIONS[function] = _fact("choose", name, choice, function=function, variable=v)
    return function, _DEFINITIONS[function]


def definition(function: Function) -> Fact | None:
    """The fact that made the function. Without one, the function is arbitrary."""
    return _DEFINITIONS.get(function)


def basis(statements: Iterable[Fact]) -> list[Fact]:
    """All that the statements rest on, each fact after its premises.

    A statement rests on the definitions that it mentions too, even if its proof cites none.
    """
    order: dict[Fact, None] = {}
    functions: set[Function] = set()

    def visit(fact: Fact) -> None:
        if fact not in order:
            for premise in fact.premises:
                visit(premise)
            order[fact] = None

    def visit_with_definitions(fact: Fact) -> None:
        for term in fact.formula.walk():
            if isinstance(term.op, Function) and term.op not in functions:
                functions.add(term.op)
                if term.op in _DEFINITIONS:
                    visit_with_definitions(_DEFINITIONS[term.op])
        visit(fact)

    for statement in statements:
        visit_with_definitions(require(Fact, statement))
    return list(order)


def _fact(rule: str, name: str, formula: Term, **record: object) -> Fact:
    blank = dict(premises=(), obligation=None, function=None, variable=None, substitutions=())  # noqa: C408
    return _make(Fact, rule=rule, name=require(str, name), formula=formula, **blank | record)


def _step(
    rule: str, name: str, goal: Term, facts: Iterable[Fact], earlier: list[Term], **record: object
) -> Fact:
    goal = cast(goal, BOOL)
    premises = tuple(require(Fact, fact) for fact in facts)
    known = [premise.formula for premise in premises] + earlier
    obligation = implies(all_of(*known), goal) if known else goal
    return _fact(rule, name, goal, premises=premises, obligation=obligation, **record)


def _descends(m: Term, n: Term) -> Term:
    return (m >= 0) & (m < n)


def _require_closed(function: Function, body: Term, allowed: Iterable[Term]) -> None:
    if body.variables() - {(p.name, p.sort) for p in allowed}:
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
