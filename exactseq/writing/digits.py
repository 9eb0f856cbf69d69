"""Tables of whole numbers to text and back, at the speed of the tree engine."""

import math
from collections.abc import Sequence

import numpy as np

from exactseq.base.arrays import Bytes, Ints
from exactseq.base.jit import compiled, routine


def render(template: str, columns: Sequence[Ints], width: int = 1) -> bytes:
    """`template` once a row, each {} taking a column. Zeros pad the last one to `width`."""
    pattern = np.frombuffer(template.replace("{}", "\0").encode(), np.uint8)
    out = np.empty(len(columns[0]) * (len(pattern) + 19 * len(columns)), np.uint8)
    return out[compiled(_render)(pattern, np.stack(columns), width, out) :].tobytes()


def integers(text: bytes) -> Ints:
    """Every run of digits in `text`; each must be below 2^63."""
    out = np.empty(len(text) // 2 + 1, np.int64)
    return out[: compiled(_integers)(np.frombuffer(text, np.uint8), out)]


def lowest_terms(numerators: Ints, denominators: Ints) -> tuple[Ints, Ints]:
    """For positive numbers below 2^31."""
    numerators, denominators = numerators.copy(), denominators.copy()
    compiled(_reduce)(numerators, denominators)
    return numerators, denominators


@routine
def _render(pattern: Bytes, columns: Ints, width: int, out: Bytes) -> int:
    """Fills `out` from its end, as digits come last first. Returns where the text begins."""
    at, ten = len(out), np.uint64(10)
    for row in range(columns.shape[1] - 1, -1, -1):
        column, padding = len(columns), width
        for place in range(len(pattern) - 1, -1, -1):
            if pattern[place]:
                at -= 1
                out[at] = pattern[place]
                continue
            column -= 1
            value = np.uint64(columns[column, row])
            while value or padding > 0:
                at -= 1
                out[at] = np.uint64(48) + value % ten
                value //= ten
                padding -= 1
            padding = 1
    return at


@routine
def _integers(text: Bytes, out: Ints) -> int:
    count, value, inside = 0, 0, False
    for at in range(len(text) + 1):
        if at < len(text) and 48 <= text[at] <= 57:
            value, inside = 10 * value + (text[at] - 48), True
        elif inside:
            out[count] = value
            count, value, inside = count + 1, 0, False
    return count


@routine
def _reduce(numerators: Ints, denominators: Ints) -> None:
    for i in range(len(numerators)):
        divisor = math.gcd(numerators[i], denominators[i])
        if divisor > 1:
            numerators[i] //= divisor
            denominators[i] //= divisor
