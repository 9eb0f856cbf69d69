"""Checking sums of inequalities and equations, as polynomials with rational coefficients."""

from collections.abc import Iterable
from typing import Any

from gmpy2 import mpq

from proofs_checks.proofs.kernel.certificate import Equation, Multiple, Sum
from proofs_checks.proofs.kernel.terms import INT, NUMBERS, Refused, Term, all_of, require

# A monomial is a sorted tuple of unknowns, by number; () is 1. No coefficient is 0.
Monomial = tuple[int, ...]
Polynomial = dict[Monomial, Any]
ONE: Polynomial = {(): 1}
_NEGATION = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def add(total: Polynomial, p: Polynomial, scale: Any = 1) -> Polynomial:
    """Add a multiple of p to `total`, in place."""
    for monomial, coefficient in p.items():
        if value := total.get(monomial, 0) + scale * coefficient:
            total[monomial] = value
        else:
            total.pop(monomial, None)
    return total


def multiply(p: Polynomial, q: Polynomial) -> Polynomial:
    total: Polynomial = {}
    for m, c in p.items():
        add(total, {tuple(sorted(m + n)): d for n, d in q.items()} if m else q, c)
    return total


class Arithmetic:
    """Terms as polynomials over the reals. What is no sum or product is an unknown."""

    def __init__(self) -> None:
        self.unknowns: list[Term] = []
        self._values: dict[Term, Polynomial] = {}

    def polynomial(self, term: Term) -> Polynomial:
        if term not in self._values:
            self._values[term] = self._expand(term)
        return self._values[term]

    def _expand(self, term: Term) -> Polynomial:
        if term.sort not in NUMBERS:
            raise Refused(f"{term} is not a number")
        value = self.polynomial
        match term.op, term.args:
            case "number", []:
                return add({}, ONE, term.value)
            case "to_real", [a]:
                return value(a)
            case "+", [a, b]:
                return add(dict(value(a)), value(b))
            case "-", [a, b]:
                return add(dict(value(a)), value(b), -1)
            case "-", [a]:
                return add({}, value(a), -1)
            case "*", [a, b]:
                return multiply(value(a), value(b))
            case "square", [a]:
                return multiply(value(a), value(a))
            case "cube", [a]:
                return multiply(value(a), multiply(value(a), value(a)))
            case "/", [a, b] if b.op == "number" and b.value:
                return add({}, value(a), mpq(1, b.value))
            case "/", [a, b] if term is not 1 / b:
                return multiply(value(a), value(1 / b))
        self.unknowns.append(term)
        return {(len(self.unknowns) - 1,): 1}

    def difference(self, equation: Term) -> Polynomial:
        if require(Term, equation).op != "=":
            raise Refused(f"{equation} is not an equation")
        return self._minus(*equation.args)

    def inequality(self, literal: Term) -> tuple[Polynomial, bool]:
        """The literal as p > 0 (True) or p >= 0 (False)."""
        atom = literal.args[0] if require(Term, literal).op == "not" else literal
        if atom.op not in _NEGATION:
            raise Refused(f"{literal} is not an inequality")
        relation = atom.op if atom is literal else _NEGATION[atom.op]
        greater, lesser = atom.args if relation in (">", ">=") else reversed(atom.args)
        p, strict = self._minus(greater, lesser), relation in ("<", ">")
        if strict and greater.sort == INT:  # a positive integer is at least 1
            return add(p, ONE, -1), False
        return p, strict

    def sum(self, step: Sum) -> Term:
        """If the literals held, the total would be at least 0, or more if a product is strict."""
        total: Polynomial = {}
        used: list[Term] = []
        positive = False
        for coefficient, literals in step.products:
            if require(int, coefficient) <= 0:
                raise Refused("an inequality needs a positive coefficient")
            product, all_strict = ONE, True
            for literal in literals:
                p, strict = self.inequality(literal)
                product, all_strict = multiply(product, p), all_strict and strict
                used.append(literal)
            add(total, product, coefficient)
            positive = positive or all_strict
        used += self._add_multiples(total, step.multiples)
        constant = total.pop((), 0)
        if total or not (constant < 0 or (constant == 0 and positive)):
            raise Refused("a sum is no contradiction")
        return ~all_of(*dict.fromkeys(used))

    def equation(self, step: Equation) -> Term:
        """If the equations held, the total would be 0, and so would a - b."""
        if require(int, step.coefficient) == 0:
            raise Refused("an equation cannot be divided by 0")
        total = add({}, self.difference(step.goal), -step.coefficient)
        used = self._add_multiples(total, step.multiples)
        if total:
            raise Refused("a sum of equations misses its goal")
        return ~all_of(*dict.fromkeys(used), ~step.goal)

    def _add_multiples(self, total: Polynomial, multiples: Iterable[Multiple]) -> list[Term]:
        """Returns the equations that were used."""
        used = []
        for coefficient, equation, factors in multiples:
            product = self.difference(equation)
            for factor in factors:
                product = multiply(self.polynomial(require(Term, factor)), product)
            add(total, product, require(int, coefficient))
            used.append(equation)
        return used

    def _minus(self, a: Term, b: Term) -> Polynomial:
        return add(dict(self.polynomial(a)), self.polynomial(b), -1)
