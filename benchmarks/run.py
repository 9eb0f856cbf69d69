"""Times whole processes beside the baselines, in one run, and prints Markdown. Unix only.

python benchmarks/run.py            about 5 minutes
python benchmarks/run.py --long     adds 10^8 terms and a survey of 10^7; about 20 minutes
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from random import Random
from typing import NamedTuple

BASELINES = [sys.executable, str(Path(__file__).with_name("baselines.py"))]
EXACTSEQ = [sys.executable, "-m", "exactseq"]

IN_PIECES = """
from exactseq.qmc import Kritzinger
engine = Kritzinger(1)
for _ in range(10**6 // {0}):
    engine.random({0})
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def once(command: list[str], **environment: str) -> Cost:
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=os.environ | environment)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise SystemExit(f"failed: {' '.join(command)}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - start, usage.ru_maxrss * unit / 1e6)


def median(run: Callable[[], Cost]) -> Cost:
    """Of three runs; a run of over half a minute is made only once."""
    first = run()
    return first if first.seconds > 30 else sorted([first, run(), run()])[1]


def timed(program: list[str], arguments: str) -> Cost:
    return median(lambda: once(program + arguments.split()))


def uncached(arguments: str) -> Cost:
    """With no compiled code on disk, as on the first run after installing."""

    def run() -> Cost:
        with tempfile.TemporaryDirectory() as cache:
            return once(EXACTSEQ + arguments.split(), NUMBA_CACHE_DIR=cache)

    return median(run)


def row(name: str, cost: Cost, against: tuple[str, Cost] | None = None, target: str = "") -> Cost:
    ratio = f"{cost.seconds / against[1].seconds:.2f} × {against[0]}" if against else ""
    print(
        f"| {name} | {cost.seconds:.2f} | {cost.megabytes:.0f} | {ratio} | {target} |", flush=True
    )
    return cost


def table(title: str) -> None:
    print(f"\n## {title}\n\n| Run | Seconds | Peak MB | Ratio | Target |")
    print("| --- | ---: | ---: | --- | --- |")


def generation(long: bool) -> None:
    table("Generating terms")
    short = row("A: numpy loop, 50,000 terms", timed(BASELINES, "numpy 50000"))
    slow = row("B: numpy loop, 10^5 terms", timed(BASELINES, "numpy 100000"))
    row(
        "`generate star --upto 1e6`, nothing cached",
        uncached("generate star --upto 1e6"),
        ("A", short),
    )
    once([*EXACTSEQ, "generate", "star", "--upto", "1e5"])
    targets = {6: (("A", short), "≤ 1, 400 MB"), 7: (("B", slow), "≤ 1"), 8: (None, "4,000 MB")}
    costs = {}
    for power in range(5, 9 if long else 8):
        command = f"generate star --upto 1e{power}"
        costs[power] = row(f"`{command}`", timed(EXACTSEQ, command), *targets.get(power, ()))
    steps = ", ".join(f"{b.seconds / a.seconds:.1f}" for a, b in pairwise(costs.values()))
    print(f"\nEach tenfold step multiplies the time by {steps} (target: at most 15).")


def verification(long: bool) -> None:
    table("Verifying and surveying")
    plain = row("C: plain gmpy2 loop, 1,500 terms", timed(BASELINES, "plain 1500"))
    command = "verify --upto 5000"
    row(f"`{command}`, nothing cached", uncached(command), ("C", plain), "≤ 1, 400 MB")
    targets = {
        "--help": "0.3 s",
        "prove": "3 s",
        "verify --upto 1e6": "",
        "survey --upto 1e6": "60 s",
    }
    if long:
        targets["survey --upto 1e7"] = "600 s, 4,000 MB"
    for command, target in targets.items():
        row(f"`{command}`", timed(EXACTSEQ, command), ("C", plain), target)
    with tempfile.TemporaryDirectory() as folder:
        row("`report`", timed(EXACTSEQ, f"report -o {folder}/report.html"), ("C", plain), "20 s")


def files(folder: Path) -> None:
    table("Files and SciPy")
    terms = folder / "terms"
    for style in ("fraction", "index", "decimal", "csv", "npy"):
        made = timed(EXACTSEQ, f"generate star --upto 1e6 --format {style} -o {terms}")
        checked = timed(EXACTSEQ, f"check {terms}")
        row(f"`check`, 10^6 terms as `{style}`", checked, ("generating them", made), "≤ 3")

    made = once([*EXACTSEQ, *f"generate star --upto 1e7 -o {terms}".split()])

    def extended() -> Cost:
        for suffix in ("", ".resume"):
            shutil.copy(f"{terms}{suffix}", f"{terms}2{suffix}")
        return once([*EXACTSEQ, *f"generate star --upto 10,001,000 -o {terms}2 --resume".split()])

    row("`--resume`, 1,000 terms after 10^7", median(extended), ("generating them", made))

    numbers = Random(1)
    terms.write_text(
        "".join(f"{[numbers.random() for _ in range(5)]}"[1:-1] + "\n" for _ in range(2000))
    )
    row(
        "`discrepancy`, 2,000 float points, d = 5",
        timed(EXACTSEQ, f"discrepancy {terms}"),
        None,
        "10 s",
    )

    whole, pieces = (
        median(lambda size=size: once([sys.executable, "-c", IN_PIECES.format(size)]))
        for size in (10**6, 100)
    )
    row("SciPy engine, 10^6 points, 100 at a time", pieces, ("one draw", whole), "about 1")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--long", action="store_true")
    long = parser.parse_args().long
    generation(long)
    verification(long)
    with tempfile.TemporaryDirectory() as folder:
        files(Path(folder))


if __name__ == "__main__":
    main()
