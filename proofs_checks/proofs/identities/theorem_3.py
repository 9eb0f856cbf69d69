"""The paper's proof of Theorem 3: the shift identities, and its chain of equations."""

from itertools import pairwise

from proofs_checks.proofs.identities.reduction import Calculation, Identity
from proofs_checks.proofs.kernel.terms import Term
from proofs_checks.proofs.language import define, summation
from proofs_checks.proofs.theorems.symbols import N, k, l, n, t, y

head = summation("head", [y, k], n, y[n])
tail = define("tail", "T_#k", [y, N, k], head(y, N) - head(y, k - 1))
piece = define(
    "piece", "F_#k(#t)", [y, N, k, t], -(2 * k - 1) * t + (N + 1) * t**2 - 2 * tail(y, N, k)
)
gamma = define("grid", "gamma_#k", [N, k], (2 * k - 1) / (2 * (N + 1)))


def F(k: Term, t: Term) -> Term:
    return piece(y, N, k, t)


_cell, _at, _next, _gap = 1 / (N + 1), gamma(N, l), y[l + 1], y[l + 1] - y[l]
_chain = [
    F(l + 1, _next),
    -(2 * l + 1) * _next + (N + 1) * _next**2 - 2 * tail(y, N, l + 1),
    -(2 * l - 1) * _next + (N + 1) * _next**2 - 2 * _gap - 2 * tail(y, N, l),
    (N + 1) * (_next - _at) ** 2 - (N + 1) * _at**2 - 2 * _gap - 2 * tail(y, N, l),
    (N + 1) * (_next - _at) ** 2 - 2 * _gap + F(l, _at),
]
_links = [
    "Write out the piece.",
    "Move one point into the sum.",
    "Complete the square.",
    "Recognise the value at the vertex.",
]

THEOREM_3_ALGEBRA = Calculation(
    "The shift identities and the chain in the proof of Theorem 3",
    "With the points sorted as $y_1, ..., y_N$, the objective $f_N$ is the parabola $F_k$ between "
    "$y_(k-1)$ and $y_k$. Neighbouring parabolas are shifts of one another by one cell, and the "
    "paper compares their values. These are its equations, for symbolic $N$, $k$ and $l$.",
    (
        Identity(
            "shift to the left",
            "The piece before is this one, moved by one cell.",
            F(k - 1, t) == F(k, t + _cell) + 2 * ((k - 1) / (N + 1) - y[k - 1]),
        ),
        Identity(
            "shift to the right",
            "So is the piece after.",
            F(k + 1, t) == F(k, t - _cell) + 2 * (y[k] - k / (N + 1)),
        ),
        Identity(
            "vertex",
            "The value of a piece at its grid point.",
            F(l, _at) == -(N + 1) * _at**2 - 2 * tail(y, N, l),
        ),
        Identity(
            "next vertex",
            "The next vertex is lower if $y_l$ lies inside the cell.",
            F(l + 1, gamma(N, l + 1)) == F(l, _at) + 2 * (y[l] - l / (N + 1)),
        ),
        Identity(
            "previous vertex",
            "The vertex before ties if $y_(l-1)$ lies on the edge of the cell.",
            F(l - 1, gamma(N, l - 1)) == F(l, _at) + 2 * ((l - 1) / (N + 1) - y[l - 1]),
        ),
        *(
            Identity(f"chain, line {line}", sentence, left == right)
            for line, (sentence, (left, right)) in enumerate(
                zip(_links, pairwise(_chain), strict=True), 1
            )
        ),
        Identity(
            "end of the chain",
            "What is left after the paper's two estimates is negative.",
            (N + 1) * _cell**2 - 1 / N == -(1 / (N * (N + 1))),
        ),
    ),
)
