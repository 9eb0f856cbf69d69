"""Remark 4: one step of each algorithm from an irrational point, in sympy's exact numbers."""

from itertools import pairwise
from typing import Any

from gmpy2 import mpq

from exactseq.base.rationals import ZERO, brief
from exactseq.sequences import objectives
from proofs_checks.claims.model import Claim, Group, claim, not_reached
from proofs_checks.claims.outcome import Outcome, listed, require
from proofs_checks.claims.runs import START_CAP, Runs

CLAIMS: list[Claim] = []


def _after(kind: str, point: Any) -> Any:
    """The least minimiser after one point. On each side of it the objective is a parabola."""
    from sympy import S, radsimp

    def value(x: Any) -> Any:
        return objectives.ON_THE_LINE[kind]([point], x).expand()

    lowest = []
    for left, right in pairwise([S.Zero, point, S.One]):
        middle = (left + right) / 2
        u, v, w = map(value, (left, middle, right))
        vertex = (middle + (right - left) * (u - w) * radsimp(1 / (u - 2 * v + w)) / 4).expand()
        lowest.append(min(max(vertex, left), right))
    return min(lowest, key=value)


def _text(x: Any) -> str:
    """With the rational part last, where sympy would put it first."""
    rational, rest = x.as_coeff_Add()
    return f"{rest} + {rational}".replace("+ -", "- ") if rest != 0 else str(x)


@claim(
    CLAIMS,
    "remark-4",
    "Remark 4",
    "Unlike Algorithm 1, Algorithm 2 need not give rational terms from every start set.",
    summary="An irrational start can give irrational terms",
    group=Group.CORPUT,
)
def remark_4(runs: Runs) -> Outcome:
    if runs.upto < 2:
        return not_reached(runs, 2)
    from sympy import sqrt

    start = sqrt(2) - 1
    extreme, star = _after("extreme", start), _after("star", start)
    detail = f"From {_text(start)}, extreme gives {_text(extreme)} and star gives {_text(star)}."
    require(extreme.is_irrational, 2, f"extreme's term is rational. {detail}")
    require(star.is_rational, 2, f"star's term is irrational. {detail}")
    count = min(runs.upto, START_CAP)
    thirds = [step.term for step in runs.continued("extreme", [ZERO, mpq(1, 3)], count)]
    if count > 2:
        detail += (
            f" From 0, 1/3 extreme continues {listed(map(brief, thirds[2:8]))}, and x_{count} has "
            f"a {len(str(thirds[-1].denominator))}-digit denominator."
        )
    return Outcome("checked", count, detail, settled_by=2)
