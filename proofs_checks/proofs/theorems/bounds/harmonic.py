"""The harmonic numbers H_N = 1 + 1/2 + ... + 1/N."""

from proofs_checks.proofs.kernel.terms import implies
from proofs_checks.proofs.language import closed, lemma, ratio
from proofs_checks.proofs.theorems.bounds.definitions import harmonic as H
from proofs_checks.proofs.theorems.symbols import m, n

harmonic_step = lemma(
    "harmonic step",
    "Each harmonic number exceeds the one before it by $1/n$.",
    given=[n >= 1],
    show=(n * (H(n) - H(n - 1)) == 1) & (H(n) > H(n - 1)),
    by=[H.equation(N=n)],
)
harmonic_order = lemma(
    "harmonic numbers increase",
    "So the harmonic numbers increase.",
    given=[closed(0, m, n)],
    show=H(m) <= H(n),
    by=[harmonic_step],
    induction=n,
)
harmonic_gap = lemma(
    "harmonic gap",
    "Each of the last $n - m$ terms of $H_n$ is at least $1/n$.",
    given=[closed(0, m, n)],
    show=n - m <= n * (H(n) - H(m)),
    by=[harmonic_step, harmonic_order(n=n - 1)],
    induction=n,
)
harmonic_start = lemma(
    "first harmonic numbers",
    "They begin $0, 1, 3/2$.",
    show=(H(0) == 0) & (H(1) == 1) & implies(n >= 2, H(n) >= ratio(3, 2)),
    by=[*(H.equation(N=first) for first in range(3)), harmonic_order(m=2)],
)
