"""Section 4.1: the terms of `star`, and Theorems 2 and 3."""

from collections.abc import Sequence

import numpy as np
from gmpy2 import mpq

from exactseq.base.rationals import HALF, ONE, ZERO, brief
from exactseq.engines.blocks import Ratios
from exactseq.engines.reference.engine import Step
from exactseq.engines.tree.engine import TreeEngine
from exactseq.sequences.objectives import f
from proofs_checks.claims import printed
from proofs_checks.claims.model import Claim, Group, claim, not_reached
from proofs_checks.claims.neighbours import beside
from proofs_checks.claims.outcome import Outcome, listed, require, require_all
from proofs_checks.claims.runs import START_CAP, STARTS, Runs

CLAIMS: list[Claim] = []

# Up to this `upto` nothing is compiled, and the tree engine is interpreted for fewer terms.
_UNCOMPILED, _INTERPRETED = 5000, 1000


@claim(
    CLAIMS,
    "first-terms",
    "Section 4.1",
    "The sequence begins with the 40 printed terms.",
    summary="The first 40 terms are those in the paper",
    group=Group.ALGORITHMS,
)
def first_terms(runs: Runs) -> Outcome:
    count = len(printed.FIRST_TERMS)
    pairs = zip(runs.terms("star", count), printed.FIRST_TERMS, strict=False)
    for N, (x, shown) in enumerate(pairs, 1):
        require(x == shown, N, f"x_{N} is {brief(x)}, but {shown} is printed.")
    if runs.reach < count:
        return not_reached(runs, count)
    terms = runs.terms("star", count)
    return Outcome("checked", count, f"{listed(terms[:5])}, ..., {terms[-1]}, as printed.")


@claim(
    CLAIMS,
    "figure-1",
    "Figure 1",
    "$f_5$ has two minimisers, $5/12$ and $7/12$; the least is $x_6$.",
    summary="Term 6 is a tie, and the lesser point wins",
    group=Group.STAR,
)
def figure_1(runs: Runs) -> Outcome:
    if runs.reach < 6:
        return not_reached(runs, 6)
    steps = runs.steps("star")
    term, minimisers = steps[5]
    require(minimisers == printed.FIGURE_1_MINIMISERS, 6, f"f_5 is least at {listed(minimisers)}.")
    values = {f(runs.terms("star", 5), x) for x in minimisers}
    require(len(values) == 1, 6, f"f_5 takes the different values {listed(values)} there.")
    require(term == minimisers[0], 6, f"x_6 is {brief(term)}, not the least minimiser.")
    ties = sum(len(step.minimisers) > 1 for step in steps)
    wide = [N for N, step in enumerate(steps, 1) if len(step.minimisers) > 2]
    return Outcome(
        "checked",
        runs.reach,
        f"f_5 = {values.pop()} at {minimisers[0]} and {minimisers[1]}. Ties decide {ties:,} terms; "
        f"three-way at N = {listed(wide)}." + runs.stopped(),
        settled_by=6,
    )


def _require_new_grid_points(steps: Sequence[Step], given: int, where: str) -> None:
    seen = {step.term for step in steps[:given]}
    for N, step in enumerate(steps[given:], given + 1):
        for x in (step.term, *step.minimisers):
            if 2 * N * x % 2 != 1 or not 0 < x < 1:
                require(False, N, f"{where}x_{N} may be {brief(x)}, which is not in Gamma_{N}.")
            require(x not in seen, N, f"{where}x_{N} may be {x}, an earlier point.")
        seen.add(step.term)


@claim(
    CLAIMS,
    "theorem-2",
    "Theorem 2",
    "$x_N$ is one of the points $(2n-1)/(2N)$, and all terms differ.",
    summary="Algorithm 1: term N is new, and is odd/(2N)",
    group=Group.ALGORITHMS,
    proofs=("theorem-2",),
)
def theorem_2(runs: Runs) -> Outcome:
    _require_new_grid_points(runs.steps("star"), 0, "")
    detail = "Every minimiser over [0, 1) is a new point (2n-1)/(2N)."
    return Outcome("checked", runs.reach, detail + runs.stopped())


def _other_runs(runs: Runs) -> list[tuple[list[mpq], list[Step], str]]:
    """Short runs from awkward start sets under both tie rules, each with its description."""
    count = min(runs.upto, START_CAP)
    return [
        (start, runs.continued("star", start, count, tie), f"From {listed(start)}, tie {tie}: ")
        for start in STARTS
        for tie in ("min", "max")
    ]


@claim(
    CLAIMS,
    "remark-1",
    "Remark 1",
    "Theorem 2 holds after any start set in $[0, 1]$.",
    summary="Theorem 2 holds after any start set",
    group=Group.STAR,
    proofs=("remark-1",),
)
def remark_1(runs: Runs) -> Outcome:
    needed = max(map(len, STARTS)) + 1
    if runs.upto < needed:
        return not_reached(runs, needed)
    others = _other_runs(runs)
    for start, steps, where in others:
        _require_new_grid_points(steps, len(start), where)
    start, steps, _ = others[0]
    later = listed(step.term for step in steps[len(start) : len(start) + 4])
    return Outcome(
        "checked",
        len(steps),
        f"Short runs from {len(STARTS)} start sets, both tie rules. "
        f"{listed(map(float, start))} continues {later}.",
    )


def _against_half_step(lower: Ratios, upper: Ratios) -> np.typing.NDArray[np.int64]:
    """Entry N - 1 has the sign of upper - lower - 1/(2N)."""
    cross = upper.numerators * lower.denominators - lower.numerators * upper.denominators
    N = np.arange(1, len(lower) + 1)
    whole, rest = np.divmod(upper.denominators * lower.denominators, 2 * N)
    return np.where(cross == whole, -rest, cross - whole)


@claim(
    CLAIMS,
    "theorem-3",
    "Theorem 3",
    "Every gap, those at 0 and 1 included, is at least $1/(2N)$.",
    summary="Algorithm 1: no gap is shorter than 1/(2N)",
    group=Group.ALGORITHMS,
    proofs=("theorem-3",),
)
def theorem_3(runs: Runs) -> Outcome:
    # The bound falls as N grows, so each gap need only be tested when it is made.
    terms, near = runs.star, runs.neighbours
    margins = np.minimum(
        _against_half_step(beside(terms, near.left, 0), terms),
        _against_half_step(terms, beside(terms, near.right, 1)),
    )
    require_all(margins >= 0, lambda N: f"x_{N} = {terms.term(N)} leaves a gap below 1/{2 * N}.")
    for start, steps, where in _other_runs(runs):
        # Each new gap is at least 1/(2N), so the least is at least min(the start's, 1/(2N)).
        points = [ZERO, ONE, *start]
        for N, (x, _) in enumerate(steps[len(start) :], len(start) + 1):
            gap = min(abs(x - y) for y in points)
            require(2 * N * gap >= 1, N, f"{where}x_{N} leaves a gap of {brief(gap)}.")
            points.append(x)
    detail = f"The least gap equals 1/(2N) at {int((margins == 0).sum()):,} values of N."
    return Outcome("checked", runs.upto, detail)


@claim(
    CLAIMS,
    "empty-interval",
    "Proof of Theorem 3",
    "$x_(N+1)$ lands in an interval $[(l-1)/(N+1), l/(N+1))$ that holds no earlier point.",
    summary="Term N lands in an empty one of N equal cells",
    group=Group.STAR,
    proofs=("empty-interval",),
)
def empty_interval(runs: Runs) -> Outcome:
    terms, near = runs.star, runs.neighbours
    N = np.arange(1, runs.upto + 1)
    empty = np.ones(runs.upto, np.bool_)
    for numbers in near:
        other = beside(terms, numbers, 0)
        apart = (
            N * other.numerators // other.denominators != N * terms.numerators // terms.denominators
        )
        empty &= apart | (numbers == 0)
    require_all(
        empty, lambda N: f"x_{N} = {terms.term(N)} shares its interval with an earlier term."
    )
    detail = "The least minimiser's half-open interval is empty."
    largest = [
        step.term for step in runs.continued("star", [HALF], min(runs.upto, START_CAP), "max")
    ]
    touching = []
    for M, x in enumerate(largest[1:], 2):
        edge = mpq(int(M * x), M)
        inside = any(edge < y < edge + mpq(1, M) for y in largest[: M - 1])
        require(not inside, M, f"With tie max, x_{M} = {brief(x)} shares its open interval.")
        touching += [M] * (edge in largest[: M - 1])
    if touching:
        detail += f" With the largest, only the open one is, first at x_{touching[0]}."
    return Outcome("checked", runs.upto, detail)


@claim(
    CLAIMS,
    "engines-agree",
    "exactseq",
    "The tree engine gives the reference engine's terms.",
    summary="Our fast and plain engines give the same terms",
    group=Group.STAR,
)
def engines_agree(runs: Runs) -> Outcome:
    interpret = runs.upto <= _UNCOMPILED
    count = min(runs.reach, _INTERPRETED) if interpret else runs.reach
    tree = runs.star
    if runs.upto <= runs.cap:
        indices = TreeEngine([HALF], interpret=interpret).extend(count - 1)
        tree = Ratios.from_indices(1, np.concatenate(([0], indices)))
    for N, x in enumerate(runs.terms("star", count), 1):
        if x != tree.term(N):
            require(False, N, f"x_{N} is {brief(x)}, but the tree engine has {tree.term(N)}.")
    why = runs.stopped()
    if count < runs.reach:
        why = f" Stops at {count:,} to avoid compiling it, unless --upto passes {_UNCOMPILED:,}."
    return Outcome("checked", count, "The tree engine has the same terms." + why)
