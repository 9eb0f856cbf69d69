"""The idea behind each claim that has no proof of its own to supply one.

These paragraphs give reasons only. Every finding comes from the claim's check.
"""

IDEAS = {
    "first-terms": "Adding a point x changes the squared L2 discrepancy by f_N(x), plus an amount "
    "that x does not affect. Between neighbouring points f_N is a parabola, so its least "
    "minimiser is found exactly by comparing finitely many fractions.",
    "figure-1": "A point midway between two neighbouring vertices leaves their parabolas equally "
    "low. The discrepancy cannot then choose, and the tie rule must. A program in floating point "
    "lets its rounding errors choose instead, and from there on computes another sequence.",
    "engines-agree": "The reference engine minimises every piece of f_N, and assumes no theorem. "
    "The tree engine looks only at the grid of Theorem 2, and discards most of it by bounds. "
    "They search in different ways, so a slip in either would show as a different term.",
    "remark-2.1": "N points cannot occupy all of N + 1 equal cells, and the next term always takes "
    "an empty one. While no cell holds two points, just one is empty and the choice is forced. "
    "Once two points share a cell, only the values of f_N can decide.",
    "remark-2.2": "A new point ought to go where there is most room, and at first it mostly does. "
    "But f_N weighs the surplus of points over a whole stretch of the line, while the distance "
    "to the nearest point sees only two neighbours. So the two rules part.",
    "remark-2.3": "Among a few dozen terms with small denominators, patterns come cheaply. Each "
    "term depends on all the earlier ones, and nothing in the rule keeps such a pattern going. "
    "One exact counterexample ends each of them.",
    "remark-4": "The vertices of f_N depend only on how many points lie to the left, which gives "
    "the grid of Theorem 2. Those of g_N also depend on the sum of all the points. So each term "
    "inherits the denominators of the earlier ones: it stays rational, but on no fixed grid.",
    "formulas": "The local discrepancy is a count less a volume. Square it and integrate term by "
    "term, and a sum over pairs of points remains: Warnock's formula. The objectives are the "
    "terms of that sum that involve the new point. The check integrates the definitions "
    "directly, piece by piece, and compares.",
    "log-bound": "D*_N is the largest error in counting the first N points in an interval [0, t). "
    "A logarithmic bound makes star a low-discrepancy sequence, as Conjecture 2 expects, but does "
    "not give its constant. The bound is Denktas's (doi:10.5281/zenodo.24542921); here it is "
    "only checked.",
    "mean-bound": "Up to its sign, the sum of the points less N/2 is the integral of the local "
    "discrepancy. The bound says that the greedy rule never lets the points lean far to one side. "
    "It is Denktas's (doi:10.5281/zenodo.24542921); here it is only checked.",
    "theorem-5": "Weights make the later coordinates matter less. The averaging argument of "
    "Theorem 1 goes through unchanged, with a constant that is a difference of two products. As "
    "1 + t < exp(t) for t > 0, weights with a finite total bound it in all dimensions at once.",
    "origin-repeats": "A point with a coordinate 0 lies in almost none of the extreme "
    "discrepancy's boxes, so the objective is 0 there. Elsewhere its only term that can "
    "be negative has the factor 1 - (N + 1)/2^(d-1). Until that turns negative, no point beats "
    "the origin.",
    "figure-2": "Pairing each point of van der Corput's sequence with its mirror image gives L2 "
    "the best possible order of growth, sqrt(log N). That makes it the rival to beat. The two are "
    "compared at every N, in exact arithmetic wherever they are close.",
    "figure-3": "The greedy rule minimises a mean square, and never looks at the worst interval, "
    "which D* measures. It is compared all the same with van der Corput's sequence, whose D* has "
    "the best possible order, log N.",
    "figure-4": "Among the sequences of multiples of one number modulo 1, that of sqrt(2) has the "
    "least limsup of D*/log N. Its D* is irrational, so close comparisons are settled exactly, "
    "in numbers of the form p + q sqrt(2).",
    "conjecture-1": "No sequence keeps L2 below every multiple of sqrt(log N). The conjecture is "
    "that star has this order, with a smaller constant than the symmetrized van der Corput "
    "sequence. A limsup ignores any finite range, so the peaks below are evidence and no more.",
    "conjecture-2": "No sequence keeps D* below every multiple of log N. The conjecture is that "
    "star has this order, with a smaller constant than van der Corput's sequence. A limsup "
    "ignores any finite range, so the peaks below are evidence and no more.",
    "misprint-introduction": "Two points are both counted in [0, t) once t passes the larger of "
    "them, so Warnock's formula has a maximum. With a minimum in its place, the rule is drawn "
    "towards the earlier points, where it should be pushed away from them.",
    "misprint-theorem-1": "Each greedy rule controls the discrepancy that it minimises, and no "
    "other. The extreme and periodic kinds do not mind where a single point lies, but the star "
    "kind does.",
    "misprint-recursion": "The new point meets the volume term once, with the factor N + 1 "
    "already in front. A further sum over n counts that term N times, and can make a square "
    "negative.",
    "misprint-lemma-1": "The step replaces the points of the first cell by the total of all N "
    "points. With the wrong index, that total becomes N copies of the next point.",
    "misprint-inverse": "The paper's discrepancy is not divided by N, so more points do not make "
    "it small. The error of an integration rule is L2/N, and that is what has to fall below the "
    "target.",
    "misprint-weighted-warnock": "Warnock's formula comes from expanding a square under the "
    "integral, so it gives the square of the discrepancy. Weights do not change that.",
}
