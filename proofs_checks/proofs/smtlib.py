"""An obligation as an SMT-LIB script, for a second opinion. No proof rests on this."""

from proofs_checks.proofs.kernel.terms import POINTS, REAL, SEQUENCE, Function, Term

_SORTS = {SEQUENCE: "(Array Int Real)", POINTS: "(Array Int (Array Int Real))"}
# Operators that SMT-LIB spells otherwise, or lacks.
_SPELLING = {
    "max": "(ite (>= {0} {1}) {0} {1})",
    "min": "(ite (<= {0} {1}) {0} {1})",
    "abs": "(ite (>= {0} (- {0})) {0} (- {0}))",
    "square": "(* {0} {0})",
    "cube": "(* {0} {0} {0})",
    "indicator": "(ite {0} 1 0)",
    "iff": "(= {0} {1})",
}


def script(obligation: Term) -> str:
    """SMT-LIB that is unsatisfiable if the obligation is valid."""
    lines = ["(set-logic ALL)"]
    symbols: dict[Function | Term, str] = {}
    texts: dict[Term, str] = {}

    def declare(symbol: Function | Term, wish: str, term: Term) -> str:
        if symbol not in symbols:
            while wish in symbols.values():  # two symbols may share a name
                wish += "!"
            symbols[symbol] = wish
            *arguments, sort = (_SORTS.get(t.sort, t.sort) for t in (*term.args, term))
            lines.append(f"(declare-fun {wish} ({' '.join(arguments)}) {sort})")
        return symbols[symbol]

    for term in obligation.walk():
        parts = [texts[part] for part in term.args]
        if isinstance(term.op, Function):
            head = declare(term.op, f"${term.op.name}", term)
        elif term.op == "variable":
            head = declare(term, f"?{term.name}", term)
        elif term.op == "number":
            head = f"{term.value}.0" if term.sort == REAL else str(term.value)
        elif term.op in _SPELLING:
            head, parts = _SPELLING[term.op].format(*parts), []
        else:
            head = term.op
        texts[term] = f"({head} {' '.join(parts)})" if parts else head
        if term.op == "/" and term.args[1].value == 0:  # SMT-LIB leaves a/0 open
            lines.append(f"(assert (=> (= {parts[1]} 0.0) (= {texts[term]} 0.0)))")
    return "\n".join([*lines, f"(assert (not {texts[obligation]}))", "(check-sat)", ""])
