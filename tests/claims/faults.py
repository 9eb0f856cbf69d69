"""The planted faults. `test_faults.py` says which are missing."""

import numpy as np
from claims import bound_faults
from claims.planting import (
    DEFAULT,
    LONG,
    Fault,
    constant,
    in_cube,
    on_line,
    past_the_cap,
    wrong,
)
from gmpy2 import mpq

from exactseq.sequences import objectives
from exactseq.sequences.classical import phi
from proofs_checks.claims import (
    conjectures,
    corput,
    cube,
    cube_formulas,
    figures,
    formulas,
    misprints,
    printed,
    remarks,
    theorem_1,
)
from proofs_checks.claims.runs import STARTS

HALF = mpq(1, 2)
FIRST, LAST = (STARTS[0], "min"), (STARTS[-1], "max")


def plus(amount):
    return lambda value: value + mpq(amount)


def becomes(value):
    return lambda _: mpq(value)


def after_points(count):
    return lambda points, *_: len(points) == count


def of_kind(kind):
    return lambda *arguments: kind in arguments


def just_short(N):
    """A gap a hair under 1/(2N)."""
    return mpq(1, 2 * N + 1)


STAR = [
    Fault("first-terms", 40, "x_40 is 9/80, but 7/80", on_line("star", {40: "9/80"})),
    Fault("figure-1", 6, "least at 5/12.", on_line("star", {6: "5/12"})),
    Fault("figure-1", 6, "least at 7/12.", on_line("star", {6: "7/12"})),
    Fault("figure-1", 6, "different values", on_line("star", {5: "1/10"})),
    Fault("figure-1", 6, "not the least", on_line("star", {6: "7/12 5/12 7/12"})),
    Fault("theorem-2", 5000, "not odd/(2N)", on_line("star", {5000: "1/5000"}), DEFAULT),
    Fault("theorem-2", 77, "may be 1/3", on_line("star", {77: "1/154 1/154 1/3"})),
    Fault("theorem-2", 77, "may be 1/3", on_line("star", {77: "1/3 1/154"})),
    Fault("theorem-2", 100, "outside", on_line("star", {100: "201/200"})),
    Fault("theorem-2", 100, "outside", on_line("star", {100: "-1/200"})),
    Fault("theorem-2", 100, "earlier point", on_line("star", {100: "1/8"})),
    Fault("remark-1", 100, "not odd/(2N)", on_line("star", {100: "1/3"}, *LAST)),
    Fault("remark-1", 5, "outside", on_line("star", {5: "11/10"}, *FIRST)),
    Fault("remark-1", 10, "earlier point", on_line("star", {10: "55/100"}, *FIRST)),
    Fault("theorem-3", 5000, "gap", on_line("star", {5000: HALF + just_short(5000)}), DEFAULT),
    Fault("theorem-3", 301, "gap", past_the_cap("star", {301: HALF - just_short(301)}), LONG),
    Fault("theorem-3", 2, "gap", on_line("star", {2: just_short(2)})),
    Fault("theorem-3", 2, "gap", on_line("star", {2: 1 - just_short(2)})),
    Fault("theorem-3", 3, "tie max", on_line("star", {3: mpq(1, 5) + just_short(3)}, *LAST)),
    Fault("theorem-3", 5, "tie min", on_line("star", {5: just_short(5)}, *FIRST)),
    Fault("theorem-3", 5, "tie min", on_line("star", {5: 1 - just_short(5)}, *FIRST)),
    Fault("theorem-3", 100, "tie max", on_line("star", {100: "1/5"}, *LAST)),
    # x_3 = 1/2 in that run, and is no start point.
    Fault("theorem-3", 4, "tie max", on_line("star", {4: HALF + just_short(4)}, *LAST)),
    Fault("empty-interval", 5000, "shares", on_line("star", {5000: "5001/10000"}), DEFAULT),
    Fault("empty-interval", 301, "shares", past_the_cap("star", {301: "150/301"}), LONG),
    Fault("empty-interval", 2, "shares", on_line("star", {2: "3/4"})),
    Fault("empty-interval", 100, "open interval", on_line("star", {100: "1/6"}, tie="max")),
    Fault("engines-agree", 1000, "tree engine has", on_line("star", {1000: "1/2"}), DEFAULT),
    Fault("engines-agree", 2, "x_2 is 3/4", on_line("star", {2: "3/4"})),
    Fault("engines-agree", 50, "engine has 1/2", past_the_cap("star", {50: "1/2"}), LONG),
    Fault("l2-bound", 100, "denominator", on_line("star", {100: mpq(1, 2**31)})),
]

STILL_DOUBLING = {3 << r: mpq(5, 6 << r) for r in range(5, 9)}
REMARKS = [
    Fault("remark-2.1", 11, "empty intervals", on_line("star", {11: "1/2"})),
    Fault("remark-2.1", 12, "empty intervals", on_line("star", {12: "1/2"})),
    Fault("remark-2.1", 12, "holds terms 3, 11", constant(printed, "CROWDED_AT_12", [3, 12])),
    Fault("remark-2.1", 12, "f_12(23/26)", wrong(remarks, "f", plus("1/10000"))),
    Fault("remark-2.1", 12, "f_12(23/26)", wrong(remarks, "f", plus("-1/10000"))),
    Fault("remark-2.1", 12, "empty intervals", constant(printed, "EMPTY_AT_12", [9, 11])),
    Fault("remark-2.1", 12, "holds terms 3, 11", constant(printed, "CROWDED_AT_12", [3, 10])),
    Fault("remark-2.1", 12, "f_12(17/26)", wrong(remarks, "f", plus(1), lambda _, y: y < 0.7)),
    Fault("remark-2.1", 13, "x_13 is", on_line("star", {13: "25/26"})),
    Fault("remark-2.1", 13, "x_13 is", on_line("star", {13: "17/26"})),
    Fault("remark-2.2", 2, "fails at step 1,", on_line("star", {2: "3/4"})),
    Fault("remark-2.2", 25, "fails at step 24", on_line("star", {25: "1/50"})),
    Fault("remark-2.2", 14, "holds at step 13", constant(printed, "FARTHEST_EXCEPTIONS", [13])),
    Fault("remark-2.3", 16, "2^r pattern already", on_line("star", {16: "3/32"})),
    Fault("remark-2.3", 48, "3*2^r pattern already", on_line("star", {48: "1/96"})),
    Fault("remark-2.3", 40, "5*2^r pattern already", on_line("star", {40: "1/80"})),
    Fault("remark-2.3", 22, "even pattern already", on_line("star", {22: "1/2"})),
    Fault("remark-2.3", 25, "odd pattern already", on_line("star", {25: "1/50"})),
    Fault("remark-2.3", 1100, "not failed", on_line("star", STILL_DOUBLING), DEFAULT),
    Fault("remark-2.3", 1100, "not failed", on_line("star", STILL_DOUBLING), {"upto": 1100}),
    # Term 96 settles the claim by breaking the last pattern, so without it there is no verdict.
    Fault("remark-2.3", 96, "3*2^r", on_line("star", STILL_DOUBLING), {"upto": 96}, "not-reached"),
]


def with_a_tie(kind, N):
    """Term N is right, but has only this one minimiser, and 1/3."""
    return on_line(kind, {N: f"{phi(N - 1)} {phi(N - 1)} 1/3"})


def moved(N):
    return on_line("extreme", {N: "1/3"})


def every_objective(objective):
    return constant(objectives, "ON_THE_LINE", dict.fromkeys(objectives.ON_THE_LINE, objective))


CORPUT = [
    Fault("theorem-4", 5000, "extreme has x_5000", moved(5000), DEFAULT),
    Fault("theorem-4", 5000, "periodic has the minimisers", with_a_tie("periodic", 5000), DEFAULT),
    Fault("theorem-4", 3, "periodic has x_3", on_line("periodic", {3: "3/4 1/4 3/4"})),
    Fault("theorem-4", 100, "tie max", on_line("extreme", {100: "1/3"}, tie="max")),
    Fault("lemma-1", 1024, "period", on_line("extreme", {1024: "1/2"}), DEFAULT),
    Fault("lemma-1", 2, "period", on_line("extreme", {2: "1/4"})),
    Fault("lemma-1", 6, "no scaled G_3", on_line("extreme", {5: "3/8", 6: "7/8"})),
    Fault("lemma-1", 2, "period", on_line("extreme", {2: "3/4"})),
    Fault(
        "lemma-1", 6, "no scaled G_3", wrong(corput, "_scaled_G", lambda G: G + 1, after_points(3))
    ),
    Fault(
        "lemma-1", 2, "period", wrong(corput, "_scaled_G", lambda G: np.append(G[:-1], G[-1] + 1))
    ),
    Fault("lemma-1", 100, "grid", on_line("extreme", {100: "1/256"})),
    Fault("corollary-1", 4096, "is least at", on_line("extreme", {4097: phi(4096)}), DEFAULT),
    Fault("corollary-1", 1, "is least at", with_a_tie("extreme", 2)),
    Fault("corollary-1", 64, "g is not G", moved(64)),
    Fault("proposition-1", 4999, "is least at", with_a_tie("extreme", 5000), DEFAULT),
    Fault("proposition-1", 3, "is least at", with_a_tie("extreme", 4)),
    Fault("proposition-1", 99, "g is not G", moved(99)),
    Fault("corollary-2", 4998, "is least at", moved(4999), DEFAULT),
    Fault("corollary-2", 6, "is least at", moved(7)),
    Fault("corollary-2", 6, "is least at", on_line("extreme", {7: "7/8"})),
    Fault("corollary-2", 98, "g is not G", moved(98)),
    Fault("remark-4", 2, "extreme's term is rational", every_objective(objectives.f)),
    Fault("remark-4", 2, "star's term is irrational", every_objective(objectives.g)),
]


def narrowly(id):
    """`star` is below at exactly half of the N, or at the last N too."""

    def planted(over):
        def change(signs):
            signs[:] = np.where(np.arange(len(signs)) < 550, -1, 0)
            signs[-1] = 1 if over else -1
            return signs

        return wrong(figures, "compare", change)

    return Fault(id, 1100, "at 550 N", planted, {"upto": 1100})


CLUMPED = on_line("star", dict.fromkeys(range(500, 1101), "1/7"))
FIGURES = [
    fault
    for id in ("figure-2", "figure-3", "figure-4")
    for fault in (narrowly(id), Fault(id, 1100, "Below", CLUMPED, {"upto": 1100}))
]


def rival(over):
    """At N = 546, which has k = 3."""
    value = 3 * mpq(842, 3375) - mpq(over, 10**9)
    return wrong(conjectures, "squared", becomes(value), after_points(546))


def rival_rate(over):
    """log(16)/12 = 0.231049..."""
    return constant(conjectures, "_RIVAL_RATE", mpq("0.23104" if over else "0.23105"))


def mean_increase(kind):
    return wrong(theorem_1, "_mean_increase", plus("1/99"), lambda *a: a == (kind, STARTS[-1]))


LINE = [
    Fault("conjecture-1", 546, "The rival has", rival, DEFAULT),
    Fault("conjecture-1", 34, "log 16", rival_rate),
    *(Fault("theorem-1", 2, f"increase for {k}", mean_increase(k)) for k in bound_faults.C),
    Fault("formulas", 8, "The recursion", wrong(objectives, "f", plus(1), after_points(8))),
    Fault("formulas", 1, "Warnock", wrong(formulas, "integrated_square", plus(1))),
    Fault("formulas", 4, "different minimisers", with_a_tie("extreme", 4)),
    Fault(
        "formulas", 1, "closed periodic", wrong(formulas, "squared", plus(1), of_kind("periodic"))
    ),
    Fault(
        "formulas",
        1,
        "weighted objective",
        wrong(objectives, "in_the_cube", lambda v: -v, of_kind("weighted")),
    ),
    Fault("formulas", 5000, "different minimisers", with_a_tie("periodic", 5000), DEFAULT),
]


def ending_in(point):
    return lambda rule, points: [*points[:-1], (mpq(point),) * rule.dim]


def in_the_last_dimension(name, change, power=2):
    """Only for the weights 1/j^power in d = 60."""
    gamma = tuple(mpq(1, j**power) for j in range(1, 61))
    module = cube if name == "_require_constant" else cube_formulas
    return wrong(module, name, change, lambda *arguments: gamma in arguments)


def at_the_last_step(y, value):
    """The objective at one point of the grid, for term 8 in d = 4."""
    at = (7, tuple(map(mpq, y.split())))
    return wrong(cube, "in_the_cube", becomes(value), lambda _, x, y: (len(x), y) == at)


def not_below_exp():
    return wrong(cube_formulas, "below_exp", lambda _: False, lambda value, s, d: d == 60)


CUT_SHORT = in_cube(lambda rule: rule.dim == 30, lambda rule, points: points[:-1])
WRONG_MEAN = wrong(cube_formulas, "mean_increase", plus("1/99"))
CUBE = [
    *(Fault(id, 7, "ends at 7 points", CUT_SHORT) for id in ("theorem-1", "theorem-5")),
    *(Fault(id, 1, "not c_2", WRONG_MEAN) for id in ("theorem-1", "theorem-5")),
    Fault("theorem-5", 1, "d = 60 the centre", in_the_last_dimension("weighted_warnock", plus(9))),
    Fault("theorem-5", 1, "below the product", in_the_last_dimension("c_d", plus(9), 1)),
    Fault("theorem-5", 1, "d = 60 that product", not_below_exp()),
    Fault(
        "theorem-5",
        1,
        "c_60 is not below e",
        in_the_last_dimension("_require_constant", becomes("2.7183")),
    ),
    Fault(
        "theorem-5",
        1,
        "c_60 is not below sqrt",  # of 60 e, which is 12.7709...
        in_the_last_dimension("_require_constant", becomes("12.771"), 1),
    ),
    Fault("origin-repeats", 8, "not 0 on the faces", at_the_last_step("3/4 3/4 3/4 0", "1/99")),
    Fault("origin-repeats", 8, "off the faces", at_the_last_step("3/4 3/4 3/4 3/4", 0)),
    Fault("origin-repeats", 8, "not the origin", in_cube(lambda r: r.dim == 4, ending_in("1/8"))),
    Fault("origin-repeats", 2, "not the origin", in_cube(lambda r: r.dim == 2, ending_in("1/8"))),
]


def integral(module, change, points=None):
    """Of the sets of that many points."""
    return wrong(module, "integrated_square", change, lambda _, x: points in (None, len(x)))


def at_the_origin(rule, points):
    return [(mpq(0), mpq(0))] * len(points)


AS_PRINTED, STILL_WRONG = "printed form holds", "corrected form fails"
WITH_MAX = constant(misprints, "_next_by_min", lambda x: printed.FIRST_TERMS[len(x)])
MISPRINTS = [
    Fault("misprint-introduction", 10, AS_PRINTED, WITH_MAX),
    Fault("misprint-introduction", 10, STILL_WRONG, on_line("star", {10: "1/20"})),
    Fault("misprint-introduction", 10, STILL_WRONG, on_line("star", {10: "19/20"})),
    Fault("misprint-theorem-1", 2, AS_PRINTED, integral(misprints, becomes("1/6"), 1)),
    Fault("misprint-theorem-1", 2, STILL_WRONG, on_line("extreme", {2: "1/7"})),
    Fault("misprint-theorem-1", 2, STILL_WRONG, on_line("periodic", {2: "1/7"})),
    Fault("misprint-recursion", 2, AS_PRINTED, integral(misprints, becomes("-13/16"), 3)),
    Fault("misprint-recursion", 2, STILL_WRONG, integral(misprints, plus(1), 2)),
    Fault("misprint-lemma-1", 4, AS_PRINTED, on_line("extreme", {4: "0"})),
    Fault("misprint-lemma-1", 4, STILL_WRONG, on_line("extreme", {4: "1/8"})),
    Fault("misprint-inverse", 8, "printed form is met", integral(cube, plus("-1/999"), 8)),
    Fault("misprint-inverse", 8, "corrected form is not", integral(cube, becomes("16/3"))),
    Fault("misprint-inverse", 6, "miss the corrected", in_cube(bool, at_the_origin)),
    Fault("misprint-weighted-warnock", 1, AS_PRINTED, integral(cube, becomes("1/144"), 1)),
    Fault("misprint-weighted-warnock", 1, STILL_WRONG, integral(cube, plus(1), 1)),
    Fault("misprint-weighted-warnock", 1, STILL_WRONG, integral(cube, plus(-1), 1)),
    Fault("misprint-weighted-warnock", 4, "fails in d = 2", integral(cube, plus(-1), 4)),
    Fault("misprint-weighted-warnock", 4, "fails in d = 2", integral(cube, plus(1), 4)),
]

FAULTS = [*STAR, *REMARKS, *CORPUT, *FIGURES, *LINE, *CUBE, *MISPRINTS, *bound_faults.faults()]
