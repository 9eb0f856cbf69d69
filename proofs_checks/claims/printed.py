"""What the paper prints: the things under test."""

from gmpy2 import mpq

FIRST_TERMS = [
    mpq(term)
    for term in """
    1/2 1/4 5/6 1/8 7/10 5/12 13/14 1/16 11/18 7/20 17/22 5/24 23/26 13/28 17/30 1/32 25/34 11/36
    37/38 7/40 9/14 17/44 37/46 5/48 27/50 45/52 5/18 33/56 9/58 19/20 27/62 21/64 15/22 1/68
    53/70 35/72 67/74 17/76 49/78 7/80
    """.split()  # noqa: SIM905
]
FIGURE_1_MINIMISERS = [mpq(5, 12), mpq(7, 12)]
FIGURE_RANGE = 1100

# Remark 2.1, at N = 12: the empty intervals' l, the terms in [10/13, 11/13), and f_12 cut to
# four places at the two candidates, the winner first.
EMPTY_AT_12 = [9, 12]
CROWDED_AT_12 = [3, 11]
VALUES_AT_12 = {mpq(23, 26): mpq("-12.0302"), mpq(17, 26): mpq("-12.0269")}

# Remark 2.2: the steps up to 24 at which the farthest-point rule fails.
FARTHEST_RANGE, FARTHEST_EXCEPTIONS = 24, [14, 15, 16]

# Remark 2.3: x_N = numerator / (2N) at N = factor 2^r, said to hold up to this r.
DOUBLING_PATTERNS = [(1, 1, 4), (3, 5, 4), (5, 7, 3)]
PARITY_RANGE = 12
