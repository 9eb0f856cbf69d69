"""Each rule of the kernel, as Coq's definitions and lemmas."""

from collections.abc import Callable, Sequence

from proofs_checks.proofs.coq import reflection
from proofs_checks.proofs.coq.names import Names, variables_of
from proofs_checks.proofs.coq.syntax import (
    ATOM,
    TYPES,
    Syntax,
    counter_first,
    default,
    signature,
)
from proofs_checks.proofs.kernel.certificate import Certificate
from proofs_checks.proofs.kernel.rules import Fact
from proofs_checks.proofs.kernel.terms import (
    BOOL,
    Function,
    Refused,
    Substitution,
    Term,
    implies,
    replace,
)
from proofs_checks.proofs.language import DEFINED, Quantified


def general(fact: Fact) -> tuple[Fact, Substitution]:
    """The fact of which this is an instance, with a value for each of its variables."""
    if fact.rule != "instance":
        return fact, tuple((v, v) for v in variables_of(fact.formula))
    source, pairs = general(fact.premises[0])
    return source, tuple((v, replace(value, fact.substitutions[0])) for v, value in pairs)


class Writer:
    """A lemma takes its arbitrary functions, and then its variables in alphabetical order."""

    def __init__(self, names: Names, find: Callable[[Term], Certificate]) -> None:
        self._names, self._find = names, find
        self._syntax = Syntax(names)

    def fact(self, fact: Fact) -> str:
        """Any fact but an instance, which is written where it is cited."""
        try:
            if fact.function is None:
                return self._step(fact)
            if fact.rule == "choose":
                return self._choice(fact, fact.function)
            return self._definition(fact, fact.function) + self._quantifier(fact.function)
        except Refused as error:
            raise Refused(f"{fact.name}: {error}") from None

    def theorem(self, name: str, fact: Fact) -> str:
        proof = [self._cite(fact), "exact (fun proof => proof)."]
        return self._lemma(name, fact.formula, proof, keyword="Theorem")

    def _symbols(self, formula: Term) -> list[Function | Term]:
        return [*self._names.arbitrary([formula]), *variables_of(formula)]

    def _lemma(self, name: str, formula: Term, proof: Sequence[str], keyword: str = "Lemma") -> str:
        head = f"{keyword} {name}{self._syntax.binders(self._symbols(formula))}"
        return _proved(head, self._syntax.text(formula), proof)

    def _cite(self, fact: Fact) -> str:
        source, pairs = general(fact)
        arbitrary = self._names.arbitrary([source.formula])
        head = " ".join([self._names[source], *(self._names[function] for function in arbitrary)])
        return _citation(self._syntax.call(head, (value for _, value in pairs)), source, pairs)

    def _step(self, fact: Fact) -> str:
        """Rules 2 and 3."""
        assert fact.obligation is not None
        symbols = set(self._symbols(fact.formula))
        unbound = [s for s in self._symbols(fact.obligation) if s not in symbols]
        proof = [self._syntax.declare(symbol) for symbol in unbound]
        cited = [premise.formula for premise in fact.premises]
        if (n := fact.variable) is not None:
            others = [v for v in variables_of(fact.formula) if v is not n]
            counter, rest = self._names[n], " ".join(self._names[v] for v in others)
            induction = f"induction {counter} as [{counter} earlier] using descent."
            proof.append(f"revert {rest}. {induction} intros {rest}." if others else induction)
            cases = []
            for case in fact.substitutions:
                m = replace(n, case)
                head = f"fun descends => earlier {self._syntax.text(m, ATOM)} descends"
                use = self._syntax.call(head, (replace(v, case) for v in others))
                proof.append(_citation(use, fact, case))
                cases.append(implies((m >= 0) & (m < n), replace(fact.formula, case)))
            cited = cases + cited
        proof += map(self._cite, fact.premises)
        certificate = self._find(fact.obligation)
        proof += reflection.tactics(self._syntax, fact.obligation, certificate, cited, fact.formula)
        return self._lemma(self._names[fact], fact.formula, proof)

    def _define(self, function: Function, body: str) -> str:
        binders = self._syntax.binders([*self._names.behind(function), *function.parameters])
        return (
            f"Definition {self._names[function]}{binders} : {TYPES[function.sort]} :=\n  {body}.\n"
        )

    def _definition(self, fact: Fact, function: Function) -> str:
        """Rule 4. A recursive body is given only earlier values, and is shown to read no others."""
        body = fact.formula.args[1]
        if fact.obligation is None or fact.variable is None:
            proof = ["apply iff_refl." if function.sort == BOOL else "exact eq_refl."]
            equation = self._lemma(self._names[fact], fact.formula, proof)
            return self._define(function, self._syntax.text(body)) + equation

        position = [p is fact.variable for p in function.parameters].index(True)
        inner = Syntax(self._names, recursive=(function, position))
        ordered = counter_first(function.parameters, position)
        binders = f" (self : {signature(ordered, function.sort)}){inner.binders(ordered)}"
        step = f"(fun{binders} =>\n    {inner.text(body)})"
        value = inner.call(f"recursion {default(ordered[1:], function.sort)} {step}", ordered)

        name, arbitrary = self._names[function], self._names.behind(function)
        descends = self._names.fresh(f"{name}_descends")
        head = f"Lemma {descends}{inner.binders(arbitrary)}{binders}"
        certificate = self._find(fact.obligation)
        checked = reflection.tactics(inner, fact.obligation, certificate, [], fact.obligation)
        use = inner.call(
            " ".join([descends, *(self._names[s] for s in arbitrary), "self"]), ordered
        )
        proof = [f"unfold {name}. unroll {self._names[fact.variable]}.", f"pose proof ({use})."]
        return (
            self._define(function, value)
            + _proved(head, inner.text(fact.obligation), checked)
            + self._lemma(self._names[fact], fact.formula, [*proof, "same_body."])
        )

    def _property(self, v: Term, formula: Term) -> str:
        """The arguments of `choice`: some value for v, and the formula as a property of v."""
        binder, body = self._syntax.binders([v]), self._syntax.text(formula)
        return f"{default([], v.sort)} (fun{binder} => {body})"

    def _choice(self, fact: Fact, function: Function) -> str:
        """Rule 5."""
        assert fact.variable is not None
        v = fact.variable
        wanted = self._property(v, fact.formula.args[0])
        proof = [f"exact (chosen {wanted} {self._names[v]})."]
        specification = self._lemma(self._names[fact], fact.formula, proof)
        return self._define(function, f"choice {wanted}") + specification

    def _quantifier(self, function: Function) -> str:
        """For P made by `for_every` or `for_some`, `P_iff` says so with Coq's own quantifier."""
        defined = DEFINED.get(function)
        if not isinstance(defined, Quantified):
            return ""
        whole, v = function(*function.parameters), defined.bound
        name = self._names.fresh(f"{self._names[function]}_iff")
        head = f"Lemma {name}{self._syntax.binders(self._symbols(whole))}"
        word = "forall" if defined.word == "every" else "exists"
        meaning = f"{word}{self._syntax.binders([v])}, {self._syntax.text(defined.body)}"
        proof = [f"exact ({defined.word}_iff {self._property(v, defined.body)})."]
        return _proved(head, f"{self._syntax.text(whole)} <-> {meaning}", proof)


def _proved(head: str, statement: str, proof: Sequence[str]) -> str:
    return "\n".join(
        [f"{head} :\n  {statement}.\nProof.", *(f"  {line}" for line in proof), "Qed.\n"]
    )


def _citation(proof: str, source: Fact, pairs: Substitution) -> str:
    """The kernel's substitution moves a cast to the reals inward, and Coq's does not."""
    casts = (term for term in source.formula.walk() if term.op == "to_real")
    moved = any(replace(term.args[0], pairs).op in ("+", "-", "*") for term in casts)
    return f"{'cite_with_casts' if moved else 'cite'} ({proof})."
