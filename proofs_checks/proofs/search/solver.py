"""Questions to z3, all in linear arithmetic: each monomial is a variable of its own."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import z3
from gmpy2 import mpq

from proofs_checks.proofs.kernel.arithmetic import Arithmetic, Monomial, Polynomial
from proofs_checks.proofs.kernel.logic import CONNECTIVES
from proofs_checks.proofs.kernel.terms import INT, Term
from proofs_checks.proofs.search.formulas import ORDERS, Rational, Stuck, is_equation

Point = dict[Monomial, Rational]
# A polynomial, and how it compares with 0.
Constraint = tuple[Polynomial, str]
# For one question, in z3's own count of work. Over the integers it could branch for ever.
_EFFORT = 1_000_000


class Model(NamedTuple):
    atoms: dict[Term, bool]
    point: Point


def value_at(point: Point, p: Polynomial) -> Rational:
    return sum(c * point.get(m, 0) if m else c for m, c in p.items())


def constraint(arithmetic: Arithmetic, literal: Term) -> Constraint:
    if is_equation(literal):
        return arithmetic.difference(literal), "="
    p, strict = arithmetic.inequality(literal)
    return p, ">" if strict else ">="


class Session:
    """A conversation in SMT-LIB, which is several times as fast as z3's Python objects."""

    def __init__(self) -> None:
        self._context = z3.Context()
        self.ask(f"(set-option :produce-unsat-cores true) (set-option :rlimit {_EFFORT})")

    def ask(self, commands: str) -> str:
        return str(z3.Z3_eval_smtlib2_string(self._context.ref(), commands)).strip()

    def satisfiable(self, names: Iterable[str]) -> bool:
        answer = self._check(names)
        if answer not in ("sat", "unsat"):
            raise Stuck("z3 gave up")
        return answer == "sat"

    def _check(self, names: Iterable[str]) -> str:
        return self.ask(f"(check-sat-assuming ({' '.join(names)}))")

    def values(self, names: Sequence[str]) -> list[str]:
        answer = self.ask(f"(get-value ({' '.join(names)}))") if names else ""
        return re.split(r"\([fm][\d_]+\s", answer)[1:]

    def minimal_core(self, names: Sequence[str]) -> list[str]:
        """After `unsat`: names that clash, none of which can be spared."""
        core = self._core(names)
        for name in core[::-1]:
            rest = [other for other in core if other != name]
            if name in core and self._check(rest) == "unsat":
                core = self._core(rest)
        return core

    def _core(self, names: Sequence[str]) -> list[str]:
        blamed = set(self.ask("(get-unsat-core)").strip("()").split())
        return [name for name in names if name in blamed]


def _rational(text: str) -> Rational:
    value = mpq(*map(int, re.findall(r"(\d+)(?:\.0)?", text)))
    return -value if "-" in text else value


def _numeral(value: Rational) -> str:
    text = f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
    return text if value >= 0 else f"(- {text})"


class _Variables:
    """The monomials that a session has been told of."""

    def __init__(self, session: Session, arithmetic: Arithmetic, integers: bool) -> None:
        self._session, self._unknowns, self._integers = session, arithmetic.unknowns, integers
        self._names: dict[Monomial, str] = {}
        self._texts: dict[Monomial, str] = {(): "1.0"}

    def text(self, p: Polynomial, relation: str) -> str:
        for m in p:
            if m not in self._texts:
                name = self._names[m] = "m" + "_".join(map(str, m))
                whole = self._integers and len(m) == 1 and self._unknowns[m[0]].sort == INT
                self._session.ask(f"(declare-const {name} {'Int' if whole else 'Real'})")
                self._texts[m] = f"(to_real {name})" if whole else name
        summands = " ".join(f"(* {_numeral(c)} {self._texts[m]})" for m, c in p.items())
        return f"({relation} (+ 0.0 {summands}) 0.0)"

    def point(self) -> Point:
        values = self._session.values(list(self._names.values()))
        return dict(zip(self._names, map(_rational, values), strict=True))


class Solver:
    """One obligation's formulas, and side questions about lists of constraints."""

    def __init__(self, arithmetic: Arithmetic) -> None:
        self._arithmetic = arithmetic
        self._begin(integers=True)

    def _begin(self, *, integers: bool) -> None:
        self._session = Session()
        self._variables = _Variables(self._session, self._arithmetic, integers)
        self._names: dict[Term, str] = {}

    def model(self, formulas: Sequence[Term]) -> Model | None:
        """Integers have whole values, unless z3 once finds that too hard."""
        try:
            return self._model(formulas)
        except Stuck:
            self._begin(integers=False)
            return self._model(formulas)

    def _model(self, formulas: Sequence[Term]) -> Model | None:
        if not self._session.satisfiable([self._name(formula) for formula in formulas]):
            return None
        atoms = [term for term in self._names if term.op not in CONNECTIVES]
        values = self._session.values([self._names[atom] for atom in atoms])
        truths = {atom: "true" in value for atom, value in zip(atoms, values, strict=True)}
        return Model(truths, self._variables.point())

    def core(self, formulas: Sequence[Term]) -> list[Term]:
        """After `model` has found none: the formulas that are to blame."""
        named = {self._names[formula]: formula for formula in formulas}
        return [named[name] for name in self._session.minimal_core(list(named))]

    def point(self, constraints: Sequence[Constraint], *, integers: bool) -> Point | None:
        session = self._aside
        session.ask("(push)")
        variables = _Variables(session, self._arithmetic, integers)
        session.ask("".join([f"(assert {variables.text(*each)})" for each in constraints]))
        try:
            return variables.point() if session.satisfiable([]) else None
        except Stuck:
            if not integers:
                raise
        finally:
            session.ask("(pop)")
        return self.point(constraints, integers=False)

    @cached_property
    def _aside(self) -> Session:
        return Session()

    def _name(self, formula: Term) -> str:
        if formula not in self._names:
            meaning = self._meaning(formula)
            name = self._names[formula] = f"f{len(self._names)}"
            self._session.ask(f"(declare-const {name} Bool) (assert {meaning.format(name)})")
        return self._names[formula]

    def _meaning(self, formula: Term) -> str:
        """What ties the formula's name, written {0}, to its parts."""

        def text(literal: Term) -> str:
            return self._variables.text(*constraint(self._arithmetic, literal))

        if formula.op == "distinct":
            return f"(= {{0}} (not {self._name(Term('=', formula.args))}))"
        if formula.op in CONNECTIVES:
            parts = " ".join(map(self._name, formula.args))
            return f"(= {{0}} ({'=' if formula.op == 'iff' else formula.op} {parts}))"
        if formula.op in ORDERS:
            return f"(ite {{0}} {text(formula)} {text(~formula)})"
        return f"(= {{0}} {text(formula)})" if is_equation(formula) else "true"
