"""The algebra of the appendix, where N = 2^r m."""

from proofs_checks.proofs.identities.reduction import Calculation, Identity
from proofs_checks.proofs.kernel.terms import REAL, Term, variables
from proofs_checks.proofs.language import define, minimum, ratio
from proofs_checks.proofs.theorems import symbols
from proofs_checks.proofs.theorems.definitions import phi, power
from proofs_checks.proofs.theorems.symbols import a, k, l, m, r, s, t, u

# The sums of the m points in the first cell, and of the k of them up to t.
Y, Z = variables("Y Z", REAL)
P, HALF = power(r, 2), ratio(1, 2)
N = P * m
Phi = define("all_points", "S", [r, m, Y], P * Y + m * (P / 2 - HALF))(r, m, Y)
minima = define("minima", "M", [r, m, k, Z, t], Z + (N - k) * t)(r, m, k, Z, t)
cells = define("cells", "C(#l)", [l, r, m, Y], l * Y + m * l * (l - 1) / (2 * P))
_cells, _moved = cells(l, r, m, Y), t + l / P


def _G(size: Term, point: Term, sum_of_minima: Term, sum_of_points: Term) -> Term:
    return -size * point * (1 - point) + 2 * (sum_of_minima - sum_of_points * point)


def _last_line(sum_of_points: Term) -> Term:
    return l / P * sum_of_points - l * m / 2 + N * l / P - l * m * t - l**2 * m / (2 * P) + minima


def _term(point: Term, at: Term) -> Term:
    return -at * (1 - at) + 2 * (minimum(point, at) - point * at)


_first = _cells + (Z + k * l / P) + (N - l * m - k) * _moved
_second = _cells + k * l / P + (N - k) * l / P - l * m * _moved + minima
_phi = phi(symbols.N)
_G_N = _G(N, t, minima, Phi)
_scaled = (
    _G_N + N * t * (1 - t) - m * t * (1 - P * t) + 2 * (m - N) * t + 2 * t * m * (P / 2 - HALF)
)
_G_m = _G(m, P * t, P * Z + (m - k) * P * t, P * Y)

APPENDIX_ALGEBRA = Calculation(
    "The algebra of Lemma 1, Corollary 1 and Proposition 1",
    "For $N = 2^r m$, the points fill $2^r$ cells with shifted copies of the $m$ points in the "
    "first. $Y$ is the sum of those $m$, and $Z$ the sum of the $k$ of them up to $t$. $S$ stands "
    "for the sum of all $N$ points, $M$ for the sum of their minima with $t$, and $C(l)$ for the "
    "sum over the first $l$ cells. These are the paper's equations, for symbolic $r$, $m$, $k$ "
    "and $l$.",
    (
        Identity("no cells", "An empty sum is $0$.", cells(0, r, m, Y) == 0),
        Identity(
            "one more cell",
            "Each cell adds the first cell's sum, shifted; so $C$ is the sum that it claims to be.",
            cells(l + 1, r, m, Y) - _cells == Y + m * l / P,
        ),
        Identity(
            "all cells",
            "For $l = 2^r$ that is the sum of all the points.",
            P * Y + m * P * (P - 1) / (2 * P) == Phi,
        ),
        Identity(
            "shifted minima, line 2",
            "Separate the sum of minima at $t$ from the sum at the shifted point.",
            _first == _second,
        ),
        Identity(
            "shifted minima, line 3",
            "Replace $Y$ by the sum of all the points.",
            _second == _last_line(Phi),
        ),
        Identity(
            "misprint: phi(N) for phi(n)",
            "The paper prints that line with a sum of $phi(N)$, which is $N phi(N)$.",
            _last_line(N * _phi) - _second == l / P * (N * _phi - Phi),
            misprint=True,
        ),
        Identity(
            "period",
            "All that does not belong to $G_N(t)$ cancels.",
            _G(N, _moved, _last_line(Phi), Phi) == _G_N,
        ),
        Identity(
            "scaled minima",
            "The first $m$ points are those of the first cell, stretched.",
            P * Z + (m - k) * P * t == P * (minima + (m - N) * t),
        ),
        Identity("scaling, line 2", "Write $G_m$ through the sums for $N$.", _G_m == P * _scaled),
        Identity("scaling, line 3", "All but $G_N$ cancels.", _scaled == _G_N),
        Identity(
            "one parabola",
            "For $N = 2^r$ the first cell holds one parabola, lowest in its middle.",
            -t * (1 - P * t) == P * (t - 1 / (2 * P)) ** 2 - 1 / (4 * P),
        ),
        Identity(
            "shifted block",
            "In Proposition 1, shifting the points by $s$ shifts each term of $G$ and adds a "
            "constant.",
            _term(a + s, u + s) == _term(a, u) + s * (1 - s) - 2 * s * a,
            (a, u),
        ),
        Identity(
            "left of 0",
            "There $G_(2^r)$ is taken at $u < 0$, where its formula continues the period.",
            -P * u * (1 - u) + 2 * (P * u - (P - 1) / 2 * u)
            == -(u + 1 / P) * (1 - P * (u + 1 / P)),
        ),
    ),
)
