"""The letters that only the bounds use, and a way to give a sum a letter of its own."""

from dataclasses import replace

from proofs_checks.proofs.kernel.terms import REAL, variables
from proofs_checks.proofs.language import Sum, ratio

kappa, theta, rho = variables("kappa theta rho", REAL)
HALF = ratio(1, 2)


def called(notation: str, summed: Sum) -> Sum:
    return replace(summed, notation=notation)
