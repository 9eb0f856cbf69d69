"""Turning the circle takes a run to a run, and keeps the periodic discrepancy."""

from proofs_checks.proofs.kernel.terms import if_else
from proofs_checks.proofs.language import closed, define, half_open, lemma
from proofs_checks.proofs.theorems.bounds.definitions import h_pairs
from proofs_checks.proofs.theorems.bounds.images import image
from proofs_checks.proofs.theorems.bounds.symbols import theta
from proofs_checks.proofs.theorems.definitions import h, h_sum, inside, periodic
from proofs_checks.proofs.theorems.symbols import M, N, a, b, k, t, x

turn = define("turn", "rho_#theta(#a)", [theta, a], if_else(a < theta, a - theta + 1, a - theta))
turned, turned_term = image("turned", "'turn'_{#N,#theta}(#x)", [theta], lambda a: turn(theta, a))
minimises = periodic.minimises
_circle = [half_open(0, theta, 1), inside(x, N)]
_apart = turn(theta, a) - turn(theta, b)

same_distance = lemma(
    "turning keeps distances",
    "A turn changes the distance $d$ of two points to $d$ or $1 - d$, and $d^2 - d$ not at all.",
    given=[closed(0, a, 1), closed(0, b, 1)],
    show=_apart**2 - abs(_apart) == (a - b) ** 2 - abs(a - b),
    by=[turn],
)
turned_objective = lemma(
    "turned objective",
    "So the objective turns with the points.",
    given=[inside(x, N), M <= N, closed(0, t, 1)],
    show=h_sum(turned, M, turn(theta, t)) == h_sum(x, M, t),
    by=[h_sum, inside.at(M), turned_term(n=M), same_distance(a=x[M], b=t)],
    induction=M,
)
turned_pairs = lemma(
    "turned discrepancy",
    "The double sum of the periodic discrepancy stays the same.",
    given=[inside(x, N), M <= N],
    show=h_pairs(turned, M, N) == h_pairs(x, M, N),
    by=[h_pairs, inside.at(M), turned_term(n=M), turned_objective(M=N, t=x[M])],
    induction=M,
)
_back = if_else(t + theta < 1, t + theta, t + theta - 1)
onto = lemma(
    "turning back",
    "A turn maps $[0,1)$ onto itself.",
    given=[half_open(0, theta, 1), half_open(0, t, 1)],
    show=half_open(0, turn(theta, t), 1) & half_open(0, _back, 1) & (turn(theta, _back) == t),
    by=[turn],
)
_rival = minimises.witness(turned, M, turn(theta, t))
_source = _back.substitute({"t": _rival})
turned_minimiser = lemma(
    "turned minimiser",
    "So a minimiser turns into a minimiser.",
    given=[*_circle, M <= N, minimises(x, M, t)],
    show=minimises(turned, M, turn(theta, t)),
    by=[
        minimises.equation(x=turned, N=M, t=turn(theta, t)),
        minimises.instance(N=M, s=0),
        minimises.instance(N=M, s=_source),
        h,
        onto,
        onto(t=_rival),
        turned_objective,
        turned_objective(t=_source),
    ],
)
_point, _step = inside.witness(turned, N), periodic.run.witness(turned, k, N)
turned_run = lemma(
    "turned run",
    "Turning the circle takes a run to a run, perhaps with another tie rule.",
    given=[*_circle, k >= 0, periodic.run(x, k, N)],
    show=inside(turned, N) & periodic.run(turned, k, N),
    by=[
        inside.equation(x=turned),
        inside.instance(n=_point),
        turned_term(n=_point),
        turn,
        periodic.run.equation(x=turned),
        periodic.run.instance(n=_step),
        turned_term(n=_step + 1),
        turned_minimiser(M=_step, t=x[_step + 1]),
    ],
)
