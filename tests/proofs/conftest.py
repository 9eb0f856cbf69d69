import importlib.util
import operator
import sys
from pathlib import Path
from types import ModuleType

import pytest
from gmpy2 import mpq

from proofs_checks.proofs.certificates.encoding import key
from proofs_checks.proofs.certificates.store import SEARCH, Store
from proofs_checks.proofs.kernel.checker import Checker, refute
from proofs_checks.proofs.kernel.terms import Function, Refused
from proofs_checks.proofs.language import DEFINED, Quantified
from proofs_checks.proofs.library import prove
from proofs_checks.proofs.search.finder import find, has_counter_model
from proofs_checks.proofs.search.update import obligations

PACKAGE = "proofs_checks.proofs"
OPERATIONS = {
    "+": operator.add,
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": operator.mul,
    "/": lambda a, b: mpq(a) / b,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "iff": operator.eq,
    "distinct": operator.ne,
    "div": operator.floordiv,
    "mod": operator.mod,
    "and": lambda *parts: all(parts),
    "or": lambda *parts: any(parts),
    "not": operator.not_,
    "max": max,
    "min": min,
    "abs": abs,
    "square": lambda a: a * a,
    "cube": lambda a: a * a * a,
    "store": lambda sequence, n, entry: [*sequence[: n - 1], entry, *sequence[n:]],
    "indicator": int,
    "to_real": mpq,
    "select": lambda sequence, n: sequence[n - 1],
}


def value_of(term, values, reals=(), weights=()):
    """A term by its defining equations. A quantifier tries the integers to 40, or `reals`."""

    def value(part, where=values):
        return value_of(part, where, reals, weights)

    if isinstance(term.op, Function):
        arguments = [value(argument) for argument in term.args]
        if term.op.name == "gamma":
            return weights[arguments[0] - 1]
        defined = DEFINED[term.op]
        inner = {p.name: a for p, a in zip(term.op.parameters, arguments, strict=True)}
        if isinstance(defined, Quantified):
            domain = range(41) if defined.bound.sort == "Int" else reals
            found = (value(defined.body, {**inner, defined.bound.name: v}) for v in domain)
            return all(found) if defined.word == "every" else any(found)
        return value(defined.equation.formula.args[1], inner)
    if term.op == "variable":
        return values[term.name]
    if term.op == "number":
        return term.value
    if term.op == "ite":
        return value(term.args[1 if value(term.args[0]) else 2])
    if term.op == "=>":
        return not value(term.args[0]) or value(term.args[1])
    return OPERATIONS[term.op](*map(value, term.args))


@pytest.fixture(scope="session")
def evaluate():
    return lambda term, reals=(), weights=(), **values: value_of(term, values, reals, weights)


@pytest.fixture(scope="session")
def results():
    return {result.id: result for result in prove()}


@pytest.fixture(scope="session")
def check():
    """Search for the certificates beneath a fact, and put them to the kernel."""
    return Checker(find).check


@pytest.fixture
def miswrite():
    """Load the proofs anew, with one piece of one module's source replaced."""
    prefixes = (f"{PACKAGE}.theorems.", f"{PACKAGE}.identities.")

    def loaded():
        return [name for name in sys.modules if name.startswith(prefixes)]

    saved = {name: sys.modules.pop(name) for name in loaded()}

    def load(module, old, new):
        name = f"{PACKAGE}.{module}"
        path = importlib.util.find_spec(name).origin
        source = Path(path).read_text(encoding="utf-8")
        assert old in source
        for other in loaded():
            del sys.modules[other]
        sys.modules[name] = ModuleType(name)
        exec(compile(source.replace(old, new), path, "exec"), vars(sys.modules[name]))

    yield load
    for name in loaded():
        del sys.modules[name]
    sys.modules.update(saved)


@pytest.fixture
def falsified(miswrite):
    """Miswrite a theorem, and return the name of a step that has become false.

    Any change loses a certificate, so a failure alone would show little. The step must have a
    counter-model, and the kernel must refuse it the certificate of its true form.
    """

    def falsify(id, *change):
        store = Store()
        true = [(name, store.entries[key(each)]) for _, name, each in obligations([id])]
        miswrite(*change)
        (result,) = prove([id])
        assert (result.status, result.detail.endswith(SEARCH)) == ("failed", True)
        changed = [(n, each) for _, n, each in obligations([id]) if key(each) not in store.entries]
        name, false = next((n, each) for n, each in changed if has_counter_model(each))
        for entry in [entry for other, entry in true if other == name]:
            store.entries[key(false)] = entry
            with pytest.raises(Refused):
                refute(false, store.find(false))
        assert key(false) in store.entries
        return name

    return falsify
