"""The reducer passes identities, and nothing that only looks like one."""

import pytest

from proofs_checks.proofs.identities.reduction import Identity, integral
from proofs_checks.proofs.kernel.terms import Refused
from proofs_checks.proofs.language import maximum, minimum, ratio
from proofs_checks.proofs.theorems.definitions import phi, power, total
from proofs_checks.proofs.theorems.symbols import N, a, b, d, n, t, x


@pytest.mark.parametrize(
    ("equation", "points"),
    [
        (maximum(a, b) + minimum(a, b) == a + b, (a, b)),
        (integral(abs(t - a), t) == (a**2 + (1 - a) ** 2) / 2, (a,)),
        (1 / N - 1 / (N + 1) == 1 / (N * (N + 1)), ()),
        (1 / (1 + 1 / N) == N / (N + 1), ()),
        (total(x, N + 1) - total(x, N - 1) == x[N] + x[N + 1], ()),
        (power(d, ratio(2, 3)) * power(d, 6) == power(d, 4), ()),
    ],
)
def test_an_identity_passes_and_fails_when_disturbed(equation, points):
    left, right = equation.args
    Identity("", "", equation, points).check()
    with pytest.raises(Refused, match="does not reduce to zero"):
        Identity("", "", left == right + ratio(1, 10**30), points).check()


@pytest.mark.parametrize(
    ("identity", "cause"),
    [
        (Identity("", "", maximum(a, b) == b, (a, b)), "does not reduce"),
        (Identity("", "", maximum(a, b) == b), "does not decide"),
        (Identity("", "", phi(n) == phi(n + 1)), "does not reduce"),
        (Identity("", "", a / (b - b) == a / (b - b)), "division by zero"),
        (Identity("", "", integral(1 / t, t) == 1 / t), "not a polynomial"),
        (Identity("", "", a <= a), "not an equation"),
        (Identity("", "", a - a == b - b, misprint=True), "the printed form is right"),
    ],
)
def test_refusals(identity, cause):
    with pytest.raises(Refused, match=cause):
        identity.check()
