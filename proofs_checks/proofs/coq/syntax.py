"""Terms in Coq's syntax, with the meaning that Kernel/Operators.v gives to each operator."""

from collections.abc import Iterable

from proofs_checks.proofs.coq.names import Names
from proofs_checks.proofs.kernel.terms import BOOL, INT, POINTS, REAL, SEQUENCE, Function, Term

TYPES = {BOOL: "Prop", INT: "Z", REAL: "R", SEQUENCE: "Sequence", POINTS: "Points"}
_DEFAULTS = {
    BOOL: "True",
    INT: "0%Z",
    REAL: "0",
    SEQUENCE: "(fun _ : Z => 0)",
    POINTS: "(fun _ _ : Z => 0)",
}

# Coq's levels: a lower one binds more tightly.
ATOM, CALL, POWER, MINUS, NOT, ANY = 0, 10, 30, 35, 75, 200
# An operator's sign and level, and the levels of its left and right sides.
_INFIX = {
    "*": ("*", 40, 40, 39),
    "/": ("/", 40, 40, 39),
    "div": ("/", 40, 39, 39),
    "mod": ("mod", 40, 39, 39),
    "+": ("+", 50, 50, 49),
    "-": ("-", 50, 50, 49),
    **{op: (op, 70, 69, 69) for op in ("<", "<=", ">", ">=", "=")},
    "distinct": ("<>", 70, 69, 69),
    "and": ("/\\", 80, 79, 79),
    "or": ("\\/", 85, 84, 84),
    "iff": ("<->", 95, 94, 94),
    "=>": ("->", 99, 94, 99),
}
# By the operator and the sort of its value.
_PREFIX = {
    ("max", INT): "Z.max",
    ("max", REAL): "Rmax",
    ("min", INT): "Z.min",
    ("min", REAL): "Rmin",
    ("abs", INT): "Z.abs",
    ("abs", REAL): "Rabs",
    ("square", INT): "Zsquare",
    ("cube", INT): "Zcube",
    ("to_real", REAL): "IZR",
    ("to_int", INT): "Int_part",
    ("indicator", INT): "indicator",
    **{(op, sort): op for op in ("ite", "store") for sort in TYPES},
}


def signature(parameters: Iterable[Term], sort: str) -> str:
    return " -> ".join([*(TYPES[p.sort] for p in parameters), TYPES[sort]])


def default(parameters: Iterable[Term], sort: str) -> str:
    """Some value of this signature."""
    binders = " ".join(f"(_ : {TYPES[p.sort]})" for p in parameters)
    return f"(fun {binders} => {_DEFAULTS[sort]})" if binders else _DEFAULTS[sort]


def counter_first(items: Iterable[Term], position: int) -> list[Term]:
    listed = list(items)
    return [listed.pop(position), *listed]


class Syntax:
    """Writes terms for a file in which numerals and signs are read as real.

    `recursive` is a function whose definition is being written, and the position of its counter.
    There it is called `self`, and takes the counter first.
    """

    def __init__(self, names: Names, recursive: tuple[Function, int] | None = None) -> None:
        self._names = names
        self._recursive = recursive
        self._written: dict[tuple[Term, str], tuple[str, int]] = {}

    def binders(self, symbols: Iterable[Function | Term]) -> str:
        """Each symbol with its type, after a space."""
        return "".join(f" ({self._names[s]} : {signature(*_shape(s))})" for s in symbols)

    def declare(self, symbol: Function | Term) -> str:
        """A tactic that gives the symbol a value of which nothing is known."""
        shape = _shape(symbol)
        return f"assert ({self._names[symbol]} : {signature(*shape)}) by exact {default(*shape)}."

    def call(self, head: str, arguments: Iterable[Term], scope: str = REAL) -> str:
        return " ".join([head, *(self.text(a, ATOM, scope) for a in arguments)])

    def text(self, term: Term, level: int = ANY, scope: str = REAL) -> str:
        """The term, in brackets if it binds less tightly than `level`."""
        if (term, scope) not in self._written:
            self._written[term, scope] = self._scoped(term, scope)
        text, own = self._written[term, scope]
        return text if own <= level else f"({text})"

    def _scoped(self, term: Term, scope: str) -> tuple[str, int]:
        """Numerals and signs are shared by Z and R, so a change between them is marked."""
        needed = scope
        if term.op == "number" or (term.op in ("square", "cube") and term.sort == REAL):
            needed = term.sort
        elif term.op in _INFIX and term.args[0].sort in (INT, REAL):
            needed = term.args[0].sort
        text, level = self._bare(term, needed)
        if needed == scope:
            return text, level
        return (text if level == ATOM else f"({text})") + f"%{TYPES[needed]}", ATOM

    def _bare(self, term: Term, scope: str) -> tuple[str, int]:
        op, args = term.op, term.args
        if isinstance(op, Function):
            return self._application(op, args, scope), CALL
        if (op, term.sort) in _PREFIX:
            return self.call(_PREFIX[op, term.sort], args, scope), CALL
        match op, args:
            case "variable", []:
                return self._names[term], ATOM
            case "number", []:
                return str(term.value), ATOM
            case "select", [sequence, index]:
                return self.call(self.text(sequence, CALL, scope), [index], scope), CALL
            case "square" | "cube", [a]:
                return f"{self.text(a, CALL, scope)} ^ {2 if op == 'square' else 3}", POWER
            case "-", [a]:  # Coq reads - 1 as one numeral, and - (1) as a negation
                inner = f"({a.value})" if a.op == "number" else self.text(a, CALL, scope)
                return f"- {inner}", MINUS
            case "not", [a]:
                return f"~ {self.text(a, CALL, scope)}", NOT
        sign, level, left, right = _INFIX[op]
        sides = [self.text(args[0], left, scope), *(self.text(a, right, scope) for a in args[1:])]
        return f" {sign} ".join(sides), level

    def _application(self, function: Function, args: tuple[Term, ...], scope: str) -> str:
        if self._recursive is not None and function is self._recursive[0]:
            return self.call("self", counter_first(args, self._recursive[1]), scope)
        head = dict.fromkeys([function, *self._names.behind(function)])
        return self.call(" ".join(self._names[symbol] for symbol in head), args, scope)


def _shape(symbol: Function | Term) -> tuple[tuple[Term, ...], str]:
    return symbol.parameters if isinstance(symbol, Function) else (), symbol.sort
