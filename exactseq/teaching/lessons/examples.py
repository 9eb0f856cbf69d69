"""Worked examples in small numbers, each computed by an engine when it is asked for."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import islice, pairwise

from gmpy2 import mpq

from exactseq.base.rationals import HALF, ONE, ZERO
from exactseq.discrepancy.definitions import integral, integrated_square
from exactseq.discrepancy.prefixes import fixed, survey
from exactseq.discrepancy.prefixes.curves import compare, l2_curve, sup_curve
from exactseq.discrepancy.prefixes.fixed import WIDE
from exactseq.discrepancy.sets.exact import squared_l2, star_discrepancy
from exactseq.engines import stream
from exactseq.engines.reference import engine as reference
from exactseq.sequences.classical import phi
from exactseq.sequences.objectives import f, g
from exactseq.sequences.rule import make_rule
from exactseq.teaching.document import Block, Table
from exactseq.teaching.lessons.step import term_lesson
from exactseq.teaching.numbers import Bounds, short
from exactseq.teaching.term.choice import choice_of
from proofs_checks.claims import printed
from proofs_checks.claims.bounds import KINDS, squared
from proofs_checks.claims.cube_formulas import c_d
from proofs_checks.claims.outcome import listed
from proofs_checks.claims.runs import STARTS


def _terms(count: int, kind: str = "star", start: Sequence[mpq] = ()) -> list[mpq]:
    rule = make_rule(kind, start=[(x,) for x in start] or None)
    return [x for (x,) in stream.points(rule, count)]


def _table(lead: str, head: str, rows: Iterable[Sequence[object]]) -> list[Block]:
    cells = [[short(c) if isinstance(c, mpq | Bounds) else str(c) for c in row] for row in rows]
    return [lead, Table(head.split("; "), cells)]


def _term(N: int) -> list[Block]:
    return term_lesson(make_rule("star"), N)


def _first_terms() -> list[Block]:
    x = _terms(8)
    steps = enumerate(islice(reference.steps("star", x[:1]), 7), 1)
    rows = ((N, listed(step.minimisers), f(x[:N], step.term), step.term) for N, step in steps)
    return _table("From x_1 = 1/2:", "N; minimisers of f_N; minimum; x_(N+1)", rows)


def _grid(start: Sequence[mpq]) -> list[Block]:
    x, rows = _terms(len(start) + 6, start=start), []
    for N, term in enumerate(x[len(start) :], len(start) + 1):
        j = sum(p < term for p in x[: N - 1])
        rows.append((N, term, j, f"{2 * j + 1}/{2 * N}"))
    lead = f"From {listed(start)}, count the j earlier points to the left of each new term:"
    return _table(lead, "N; x_N; j; (2j+1)/(2N)", rows)


def _gaps() -> list[Block]:
    x, rows = _terms(8), []
    for N in range(1, len(x) + 1):
        left, right = min(pairwise(sorted([ZERO, *x[:N], ONE])), key=lambda gap: gap[1] - gap[0])
        rows.append((N, x[N - 1], f"[{left}, {right}]", right - left, mpq(1, 2 * N)))
    return _table("After each term of star:", "N; x_N; shortest gap; its length; 1/(2N)", rows)


def _cells() -> list[Block]:
    rows = []
    for N in range(2, 9):
        choice = choice_of(make_rule("star"), N)
        (left, right, _), best = choice.interval, choice.candidates[0]
        rows.append((N, best.x, f"[{left}, {right})", f"[{best.left}, {best.right}]"))
    lead = "Each term's cell of width 1/N lies within a gap that the earlier terms leave:"
    return _table(lead, "N; x_N; its cell; the gap", rows)


def _tree_rule() -> list[Block]:
    y = sorted(_terms(5))
    grid = [mpq(2 * j + 1, 12) for j in range(6)]
    rows = ((j, t, mpq(j * (j + 1), 12) - sum(y[:j]), f(y, t)) for j, t in enumerate(grid))
    lead = f"After {listed(y)}, compare f_5 with P(j) = j(j+1)/12 - (y_1 + ... + y_j):"
    return _table(lead, "j; t = (2j+1)/12; P(j); f_5(t)", rows)


def _shifts() -> list[Block]:
    y = sorted(_terms(5))
    low = [-6 * mpq(2 * k + 1, 12) ** 2 - 2 * sum(y[k:]) for k in range(6)]
    rows = ((k, y[k - 1], low[k] - low[k - 1], 2 * (y[k - 1] - mpq(k, 6))) for k in range(1, 6))
    lead = "With N = 5, the step from the vertex of F_k to that of F_(k+1):"
    return _table(lead, "k; y_k; change in height; 2 (y_k - k/6)", rows)


def _farthest() -> list[Block]:
    x, rows = _terms(19), []
    for N in range(12, len(x)):
        grid = (mpq(2 * j + 1, 2 * N + 2) for j in range(N + 1))
        room = {t: min(abs(t - p) for p in x[:N]) for t in grid}
        far = max(room, key=room.__getitem__)
        rows.append((N, x[N], room[x[N]], far, room[far], "yes" if far == x[N] else "no"))
    lead = "Each point, with its distance to the nearest earlier term:"
    return _table(lead, "N; x_(N+1); distance; farthest; distance; same", rows)


def _doubling() -> list[Block]:
    patterns, powers = printed.DOUBLING_PATTERNS, range(6)
    x = _terms(max(factor for factor, _, _ in patterns) << powers[-1])
    rows = ((r, *(2 * (m << r) * x[(m << r) - 1] for m, _, _ in patterns)) for r in powers)
    head = "; ".join(["r", *(f"N = {m}*2^r" for m, _, _ in patterns)])
    return _table("A pattern says that the numerator 2N x_N stays the same:", head, rows)


def _mirrored_bits(*sizes: int) -> list[Block]:
    steps = list(islice(reference.steps("extreme", [ZERO]), max(sizes)))
    rows = (
        (N, f"{N:b}", "0." + f"{N:b}"[::-1], phi(N), listed(steps[N - 1].minimisers)) for N in sizes
    )
    lead = "From x_1 = 0, the least minimiser is N with its binary digits mirrored:"
    return _table(lead, "N; binary; mirrored; phi(N); all minimisers of g_N", rows)


def _self_similar() -> list[Block]:
    x, places = _terms(6, "extreme"), (mpq(k, 16) for k in range(8))
    rows = ((t, g(x, t), g(x, t + HALF), g(x[:3], 2 * t) / 2) for t in places)
    return _table("For N = 6, so r = 1 and m = 3:", "t; G_6(t); G_6(t + 1/2); G_3(2t)/2", rows)


def _no_grid() -> list[Block]:
    start = [ZERO, mpq(1, 3)]
    pairs = enumerate(zip(_terms(10, "star", start), _terms(10, "extreme", start), strict=True), 1)
    rows = [(N, a, 2 * N * a, b, 2 * N * b) for N, (a, b) in pairs][len(start) :]
    lead = f"Both rules from {listed(start)}. On the grid, 2N x_N is an odd whole number:"
    return _table(lead, "N; star; 2N x_N; extreme; 2N x_N", rows)


def _two_ways() -> list[Block]:
    x = _terms(3)
    rows = ((kind, integrated_square(kind, x), squared(x, kind)) for kind in KINDS)
    return _table(f"L2^2 of {listed(x)}, in two ways:", "kind; by integration; by formula", rows)


def _objective() -> list[Block]:
    x, places = _terms(2), (mpq(k, 6) for k in range(6))
    rows = ((t, squared([*x, t]), f(x, t), squared([*x, t]) - f(x, t)) for t in places)
    return _table(f"Adding t to {listed(x)}:", "t; L2^2; f_2(t); difference", rows)


def _averaging() -> list[Block]:
    x = _terms(6)

    def row(N: int) -> tuple[object, ...]:
        earlier, now = x[: N - 1], squared(x[:N])
        before, mean = squared(earlier), integral(lambda t: squared([*earlier, t]), earlier)
        return N, x[N - 1], mean - before, now - before, now, N * c_d("star", 1)

    lead = "For star, what a random point would add to L2^2 on average, and what x_N adds:"
    return _table(lead, "N; x_N; mean; greedy; L2^2; c_1 N", map(row, range(2, len(x) + 1)))


def _in_the_cube(kind: str, dim: int, *gamma: mpq) -> list[Block]:
    rule = make_rule(kind, dim=dim, bits=3, weights=gamma or None)
    x = list(stream.points(rule, 6))
    rate = max(c_d(kind, dim, gamma), squared_l2(x[:1], kind, gamma))
    rows = []
    for N, point in enumerate(x, 1):
        sides = squared_l2(x[:N], kind, gamma), N * rate
        rows.append((N, f"({listed(point)})", *(short(side, 0, 4) for side in sides)))
    weights = f", for the weights {listed(gamma)}," if gamma else ""
    lead = f"The {kind} rule{weights} in d = {dim}, on the grid of eighths:"
    return _table(lead, "N; x_N; L2^2; bound", rows)


def _log_bound() -> list[Block]:
    x = _terms(32)
    rows = ((N, star_discrepancy(x[:N]), (N - 1).bit_length() + 3) for N in (1, 2, 4, 8, 16, 32))
    return _table("For star:", "N; D*_N; bound", rows)


def _mean_bound() -> list[Block]:
    x = _terms(8)
    rows = ((N, x[N - 1], sum(x[:N]), sum(x[:N]) - mpq(N, 2)) for N in range(1, len(x) + 1))
    return _table("For star:", "N; x_N; total; total less N/2", rows)


def _star(count: int) -> fixed.FixedSequence:
    terms = stream.line_ratios(make_rule("star"), count)
    return fixed.from_ratios(terms.numerators, terms.denominators)


def _against(rival: str, quantity: str) -> list[Block]:
    measure = sup_curve if quantity == "D*" else l2_curve
    own, other = measure(_star(8)), measure(survey.RIVALS[rival](8))
    rows = []
    for N, sign in enumerate(compare(own, other).tolist(), 1):
        theirs = other.exact(N)
        if not isinstance(theirs, mpq):
            theirs = Bounds(other.narrow(N), other.narrow(N) + mpq(1, 1 << WIDE))
        rows.append((N, own.exact(N), theirs, ("lower", "equal", "higher")[sign + 1]))
    return _table(f"{quantity} of the first N:", f"N; star; {survey.TITLES[rival]}; star is", rows)


def _peaks(quantity: str, ratio: str) -> list[Block]:
    curve = (sup_curve if quantity == "D*" else l2_curve)(_star(1000))
    peaks = {span: survey.peak(curve, *span) for span in survey.ranges(1000)}
    rows = ((f"{a} to {b}", p.at, curve.exact(p.at), f"~{p}") for (a, b), p in peaks.items())
    return _table("Where the ratio is largest:", f"range; N; {quantity}; {ratio}", rows)


_WEIGHTED = partial(_in_the_cube, "weighted", 2, ONE, mpq(1, 4))
EXAMPLES: dict[str, Callable[[], list[Block]]] = {
    "first-terms": _first_terms,
    "figure-1": partial(_term, 6),
    "existence": partial(_term, 4),
    "remark-2.1": partial(_term, 13),
    "theorem-2": partial(_grid, [HALF]),
    "remark-1": partial(_grid, STARTS[0]),
    "theorem-3": _gaps,
    "theorem-3-algebra": _shifts,
    "empty-interval": _cells,
    "engines-agree": _tree_rule,
    "tree-rule": _tree_rule,
    "remark-2.2": _farthest,
    "remark-2.3": _doubling,
    "theorem-4": partial(_mirrored_bits, *range(1, 8)),
    "corollary-1": partial(_mirrored_bits, 1, 2, 4),
    "proposition-1": partial(_mirrored_bits, 3, 5, 7, 9, 11),
    "corollary-2": partial(_mirrored_bits, 6, 10, 12, 14),
    "lemma-1": _self_similar,
    "appendix-algebra": _self_similar,
    "remark-4": _no_grid,
    "formulas": _two_ways,
    "kernel-integrals": _two_ways,
    "objectives": _objective,
    "theorem-1": lambda: _averaging() + _in_the_cube("star", 2),
    "theorem-1-algebra": _averaging,
    "theorem-5": _WEIGHTED,
    "weighted-bound": _WEIGHTED,
    "origin-repeats": partial(_in_the_cube, "extreme", 3),
    "log-bound": _log_bound,
    "mean-bound": _mean_bound,
    "figure-2": partial(_against, "symmetrized", "L2^2"),
    "figure-3": partial(_against, "van_der_corput", "D*"),
    "figure-4": partial(_against, "kronecker", "D*"),
    "conjecture-1": partial(_peaks, "L2^2", "L2/sqrt(log N)"),
    "conjecture-2": partial(_peaks, "D*", "D*/log N"),
}
