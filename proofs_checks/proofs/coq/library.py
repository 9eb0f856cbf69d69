"""The kernel's library as Coq files: one of functions, and one of lemmas for each theorem."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain

from proofs_checks.proofs.coq.facts import Writer, general
from proofs_checks.proofs.coq.names import Names, identifier
from proofs_checks.proofs.kernel.certificate import Certificate
from proofs_checks.proofs.kernel.rules import Fact, basis, definition
from proofs_checks.proofs.kernel.terms import Function, Term, subterms

FUNCTIONS = "Library.Functions"
GENERATED = "(* Written by `exactseq prove --coq`. *)\n"


def module_of(id: str) -> str:
    return f"Library.{identifier(id).capitalize()}"


def statement_names(id: str, statements: Sequence[Fact]) -> list[str]:
    """These depend on no lemma's name, so hand-written proofs can rely on them."""
    return [f"{identifier(id)}_part_{number}" for number in range(1, len(statements) + 1)]


def modules(
    theorems: Mapping[str, Sequence[Fact]], find: Callable[[Term], Certificate]
) -> dict[str, str]:
    """The text of each module. A lemma goes with the first theorem that needs it."""
    facts = basis(fact for statements in theorems.values() for fact in statements)
    stated = {id: statement_names(id, statements) for id, statements in theorems.items()}
    defining = _definitions(facts)
    names = Names([*defining, *facts], taken=chain.from_iterable(stated.values()))
    writer = Writer(names, find)

    texts = {FUNCTIONS: _module([], map(writer.fact, defining))}
    home = dict.fromkeys(defining, FUNCTIONS)
    for id, statements in theorems.items():
        module = module_of(id)
        lemmas = [f for f in basis(statements) if f.rule != "instance" and f not in home]
        cited = [*statements, *(premise for lemma in lemmas for premise in lemma.premises)]
        needed = {home[source] for source, _ in map(general, cited) if source in home}
        home |= dict.fromkeys(lemmas, module)
        parts = [*map(writer.fact, lemmas), *map(writer.theorem, stated[id], statements)]
        texts[module] = _module(sorted({FUNCTIONS, *needed}), parts)
    return texts


def _definitions(facts: Iterable[Fact]) -> list[Fact]:
    """Those of all functions that the facts mention, each after those that it mentions itself."""
    order: list[Fact] = []
    seen: set[Function] = set()

    def visit(*formulas: Term) -> None:
        for term in subterms(*formulas):
            if isinstance(term.op, Function) and term.op not in seen:
                seen.add(term.op)
                if (made := definition(term.op)) is not None:
                    visit(made.formula)
                    order.append(made)

    visit(*(fact.formula for fact in facts))
    return order


def _module(needed: Iterable[str], parts: Iterable[str]) -> str:
    imports = ["Kernel.Operators", "Kernel.Checker", *needed]
    head = "".join(f"From Exactseq Require Import {module}.\n" for module in imports)
    return "\n".join([f"{GENERATED}\n{head}Open Scope R_scope.\n", *parts])
