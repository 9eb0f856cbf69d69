"""What a run of the proofs yields: plain data, which can be pickled. `outline` does the showing."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Result:
    """`obligations` counts what `prover` had to decide.

    That includes the lemmas' unnamed steps, and the termination of definitions.
    """

    id: str
    status: Literal["proved", "failed"]
    detail: str = ""
    prover: str = ""
    obligations: int = 0
