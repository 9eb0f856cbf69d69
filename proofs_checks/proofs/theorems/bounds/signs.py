"""The few facts about products that linear arithmetic cannot see."""

from proofs_checks.proofs.language import lemma
from proofs_checks.proofs.theorems.symbols import a, b, c

times = lemma(
    "sign of a product",
    "A product of two numbers that are not negative is not negative.",
    given=[a >= 0, b >= 0],
    show=a * b >= 0,
)
squared = lemma("sign of a square", "No square is negative.", show=a**2 >= 0)
quotient = lemma(
    "quotient",
    "Division undoes multiplication.",
    given=[b > 0, c == a / b],
    show=b * c == a,
)
divide = lemma(
    "positive factor",
    "A positive factor may be dropped from an inequality.",
    given=[c > 0, c * a <= c * b],
    show=a <= b,
)
