"""Obligations and certificates as plain lists, in which a term is its place in a table.

The table begins with the obligation's subterms, each after its parts. A certificate is
`[more terms, steps]`. Where a literal is due, -1 - i stands for the negation of term i.
"""

from hashlib import sha256
from typing import Any

from proofs_checks.proofs.kernel.certificate import (
    Certificate,
    Chain,
    Equation,
    Hint,
    Multiple,
    Product,
    Step,
    Sum,
)
from proofs_checks.proofs.kernel.terms import Function, Term, cast, label, variables

Row = list[Any]


def shape(obligation: Term) -> list[Row]:
    """The obligation without its names: variables and functions are told apart by place."""
    places: dict[Term, int] = {}
    functions: dict[Function, int] = {}
    rows: list[Row] = []
    for term in obligation.walk():
        places[term] = len(rows)
        parts = [places[part] for part in term.args]
        if isinstance(term.op, Function):
            rows.append(["call", term.sort, functions.setdefault(term.op, len(functions)), *parts])
        else:
            rows.append([term.op, *parts] if parts else _leaf(term))
    return rows


def _leaf(term: Term) -> Row:
    if term.op == "variable":
        return ["variable", term.sort]
    return ["number" if term.name.isdigit() else "label", term.sort, term.value]


def key(obligation: Term) -> str:
    """What a certificate is filed under. A clash could only cost a failure, as all is checked."""
    return sha256(repr(shape(obligation)).encode()).hexdigest()[:16]


def extend(table: list[Term], rows: list[Row]) -> list[Term]:
    """Add the terms that the rows describe. From an empty table, this undoes `shape`."""
    functions: dict[int, Function] = {}
    for row in rows:
        match row:
            case "number", sort, value:
                term = cast(value, sort)
            case "label", _, value:
                term = label(f"c{len(table)}", value)
            case "variable", sort:
                (term,) = variables(f"v{len(table)}", sort)
            case "call", sort, index, *parts:
                if index not in functions:
                    parameters = [variables(f"p{i}", table[p].sort)[0] for i, p in enumerate(parts)]
                    functions[index] = Function(f"f{index}", parameters, sort)
                term = Term(functions[index], [table[part] for part in parts])
            case _:
                term = Term(row[0], [table[part] for part in row[1:]])
        table.append(term)
    return table


def encode(obligation: Term, certificate: Certificate) -> Row:
    places = {term: place for place, term in enumerate(obligation.walk())}
    rows: list[Row] = []

    def place(term: Term) -> int:
        if term not in places:
            rows.append([term.op, *map(place, term.args)] if term.args else _leaf(term))
            places[term] = len(places)
        return places[term]

    def literal(term: Term) -> int:
        return ~place(term.args[0]) if term.op == "not" else place(term)

    def multiples(listed: tuple[Multiple, ...]) -> list[Row]:
        return [[c, place(equation), *map(place, factors)] for c, equation, factors in listed]

    def row(step: Step) -> Row:
        if isinstance(step, Hint):
            return [step.schema, *map(place, step.terms)]
        if isinstance(step, Sum):
            products = [[c, *map(literal, literals)] for c, literals in step.products]
            return ["sum", products, multiples(step.multiples)]
        if isinstance(step, Equation):
            return ["equation", place(step.goal), step.coefficient, multiples(step.multiples)]
        forced = [[literal(term), reason] for term, reason in step.forced]
        return ["chain", [*map(literal, step.assumed)], forced, step.clash]

    return [rows, [row(step) for step in certificate]]


def decode(obligation: Term, encoded: Row) -> Certificate:
    rows, steps = encoded
    table = extend(obligation.walk(), rows)

    def terms(places: list[int]) -> tuple[Term, ...]:
        return tuple([literal(place) for place in places])

    def literal(place: int) -> Term:
        return table[place] if place >= 0 else ~table[~place]

    def multiples(listed: list[Row]) -> tuple[Multiple, ...]:
        return tuple(Multiple(c, table[equation], terms(rest)) for c, equation, *rest in listed)

    def step(row: Row) -> Step:
        match row:
            case "sum", products, others:
                return Sum(tuple(Product(p[0], terms(p[1:])) for p in products), multiples(others))
            case "equation", goal, coefficient, others:
                return Equation(table[goal], coefficient, multiples(others))
            case "chain", assumed, forced, clash:
                return Chain(terms(assumed), tuple((literal(p), k) for p, k in forced), clash)
        return Hint(row[0], terms(row[1:]))

    return tuple(map(step, steps))
