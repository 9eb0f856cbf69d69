"""Times whole processes beside the baselines, in one run, and prints Markdown. Unix only.

python benchmarks/run.py [TABLE]...

The long tables take about an hour each, and run only when they are named.
"""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import IO, NamedTuple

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
    cpu_seconds: float
    megabytes: float


def once(
    command: list[str], read: Callable[[IO[bytes]], object] | None = None, **environment: str
) -> Cost:
    """The cost of a process and its children. Its output goes to `read`, or nowhere."""
    start = time.perf_counter()
    output = subprocess.PIPE if read else subprocess.DEVNULL
    child = subprocess.Popen(command, stdout=output, env=os.environ | environment)
    if read and child.stdout:
        read(child.stdout)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise SystemExit(f"failed: {' '.join(command)}")
    unit = 1 if sys.platform == "darwin" else 1024
    seconds = time.perf_counter() - start
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6)


def median(run: Callable[[], Cost]) -> Cost:
    """Of three runs; a run of over ten seconds is made only once."""
    first = run()
    return first if first.seconds > 10 else sorted([first, run(), run()])[1]


def timed(program: list[str], arguments: str) -> Cost:
    return median(lambda: once(program + arguments.split()))


def uncached(arguments: str) -> Cost:
    """With no compiled code on disk, as on the first run after installing."""

    def run() -> Cost:
        with tempfile.TemporaryDirectory() as cache:
            return once(EXACTSEQ + arguments.split(), NUMBA_CACHE_DIR=cache)

    return median(run)


def row(name: str, cost: Cost, against: tuple[str, Cost] | None = None) -> Cost:
    ratio = f"{cost.seconds / against[1].seconds:.2f} × {against[0]}" if against else ""
    figures = f"{cost.seconds:,.2f} | {cost.cpu_seconds:,.2f} | {cost.megabytes:,.0f}"
    print(f"| {name} | {figures} | {ratio} |", flush=True)
    return cost


def table(title: str) -> None:
    print(f"\n## {title}\n\n| Run | Seconds | CPU seconds | Peak MB | Ratio |")
    print("| --- | ---: | ---: | ---: | --- |")


def generation(folder: Path) -> None:
    table("Generating terms")
    short = "A", row("A: numpy loop, 50,000 terms", timed(BASELINES, "numpy 50000"))
    command = "generate star --upto 1e6"
    row(f"`{command}`, nothing cached", uncached(command), short)
    once([*EXACTSEQ, "generate", "star", "--upto", "1e5"])
    for power in (5, 6, 7):
        command = f"generate star --upto 1e{power}"
        row(f"`{command}`", timed(EXACTSEQ, command), short)


def verification(folder: Path) -> None:
    table("Verifying and surveying")
    plain = "B", row("B: plain gmpy2 loop, 1,500 terms", timed(BASELINES, "plain 1500"))
    command = "verify --upto 5000"
    row(f"`{command}`, nothing cached", uncached(command), plain)
    for command in ("--help", "prove", "verify --upto 1e6", "survey --upto 1e6"):
        row(f"`{command}`", timed(EXACTSEQ, command), plain)
    row("`report`", timed(EXACTSEQ, f"report -o {folder}/report.html"), plain)


def random_points(path: Path, count: int, dim: int) -> None:
    numbers = Random(1)
    rows = (" ".join(str(numbers.random()) for _ in range(dim)) for _ in range(count))
    path.write_text("\n".join(rows) + "\n")


def measuring(folder: Path) -> None:
    table("Measuring random points")
    points = folder / "points"
    for count, dim in ((10_000, 2), (1000, 3), (200, 4)):
        random_points(points, count, dim)
        scan = row(
            f"numpy scan for D*, {count:,} points, d = {dim}", timed(BASELINES, f"scan {points}")
        )
        row(
            "`discrepancy --kind sup` of them",
            timed(EXACTSEQ, f"discrepancy {points} --kind sup"),
            ("the scan", scan),
        )
    random_points(points, 2000, 5)
    row("`discrepancy`, L2 of 2,000 points, d = 5", timed(EXACTSEQ, f"discrepancy {points}"))


def files(folder: Path) -> None:
    table("Files and SciPy")
    terms = folder / "terms"
    for style in ("fraction", "index", "decimal", "csv", "npy"):
        made = timed(EXACTSEQ, f"generate star --upto 1e6 --format {style} -o {terms}")
        checked = timed(EXACTSEQ, f"check {terms}")
        row(f"`check`, 10^6 terms as `{style}`", checked, ("generating them", made))

    made = once([*EXACTSEQ, *f"generate star --upto 1e7 -o {terms}".split()])

    def extended() -> Cost:
        for suffix in ("", ".resume"):
            shutil.copy(f"{terms}{suffix}", f"{terms}2{suffix}")
        return once([*EXACTSEQ, *f"generate star --upto 10,001,000 -o {terms}2 --resume".split()])

    row("`--resume`, 1,000 terms after 10^7", median(extended), ("generating them", made))

    whole, pieces = (
        median(lambda size=size: once([sys.executable, "-c", IN_PIECES.format(size)]))
        for size in (10**6, 100)
    )
    row("SciPy engine, 10^6 points, 100 at a time", pieces, ("one draw", whole))


def long_generation(folder: Path) -> None:
    table("A billion terms")
    digests: list[str] = []

    def hashed(power: int) -> Cost:
        def read(output: IO[bytes]) -> None:
            digests.append(f"{10**power},{hashlib.file_digest(output, 'sha256').hexdigest()}")

        return once([*EXACTSEQ, *f"generate star --upto 1e{power} --format index".split()], read)

    hashed(5)
    shorter = "C", row("C: `generate star --upto 1e8`", hashed(8))
    row("`generate star --upto 1e9`", hashed(9), shorter)
    print("", *digests, sep="\n")


def long_verification(folder: Path) -> None:
    table("Verifying and surveying 10^8 terms")
    outputs: list[bytes] = []
    for command in ("verify --verbose --upto", "survey --upto"):
        timed(EXACTSEQ, f"{command} 1e5")
        cost = once([*EXACTSEQ, *command.split(), "1e8"], lambda out: outputs.append(out.read()))
        row(f"`{command} 1e8`", cost)
        print(outputs.pop().decode(), file=sys.stderr, flush=True)


QUICK = (generation, verification, files, measuring)
TABLES = {table.__name__: table for table in (*QUICK, long_generation, long_verification)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=", ".join(TABLES))
    for name in parser.parse_args().tables or [table.__name__ for table in QUICK]:
        with tempfile.TemporaryDirectory() as folder:
            TABLES[name](Path(folder))


if __name__ == "__main__":
    main()
