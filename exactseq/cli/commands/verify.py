from collections import Counter
from typing import TYPE_CHECKING

import click

from exactseq.base.prose import plain
from exactseq.cli.options import SIZE, json_option
from exactseq.cli.output import console, print_json, progress

if TYPE_CHECKING:
    from proofs_checks.claims.verification import Verification

_COLOURS = {
    "proved": "bold green",
    "checked": "green",
    "misprint": "yellow",
    "evidence": "cyan",
    "not-reached": "dim",
    "failed": "bold red",
}


@click.command()
@click.option("--upto", type=SIZE, default="5000", help="How many terms.  [default: 5000]")
@click.option("--only", multiple=True, metavar="ID", help="Just this claim; may be repeated.")
@click.option("--cube-upto", type=SIZE, help="Deepen the runs in the cube to this many points.")
@json_option
def command(upto: int, only: tuple[str, ...], cube_upto: int | None, as_json: bool) -> None:
    """Check every claim of the paper, and run the proofs."""
    from proofs_checks.claims import catalogue
    from proofs_checks.claims.runs import Runs
    from proofs_checks.claims.verification import verify

    claims = catalogue.select(only)
    catalogue.require_feasible(upto)
    with progress("claims", len(claims)) as advance:
        result = verify(claims, Runs(upto, cube_upto), advance)
    if as_json:
        rows = [
            {
                "id": claim.id,
                "status": outcome.status,
                "upto": outcome.upto,
                "decided_upto": outcome.decided_upto,
                "detail": outcome.detail,
                "place": claim.place,
                "statement": plain(claim.statement),
            }
            for claim, outcome in result.outcomes.items()
        ]
        proofs = [{"id": proof.id, "status": proof.status} for proof in result.proofs]
        print_json({"ok": result.ok, "upto": upto, "claims": rows, "proofs": proofs})
    else:
        _show(result)
    if not result.ok:
        raise click.exceptions.Exit(1)


def _show(result: "Verification") -> None:
    from rich import box
    from rich.table import Table
    from rich.text import Text

    out = console()
    # Misprints have long ids and no range, so they get a table of their own.
    for misprints in (False, True):
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, padding=(0, 1, 0, 0))
        table.add_column("claim", no_wrap=True)
        table.add_column("status", no_wrap=True)
        if not misprints:
            table.add_column("N up to", justify="right", no_wrap=True)
        table.add_column("finding", overflow="fold")
        for claim, outcome in result.outcomes.items():
            if claim.id.startswith("misprint") == misprints:
                reach = [] if misprints else [f"{outcome.upto:,}"]
                status = Text(outcome.status, _COLOURS[outcome.status])
                table.add_row(claim.id, status, *reach, outcome.detail)
        if table.rows:
            out.print(table)
            out.print()
    for proof in result.proofs:
        if proof.status == "failed":
            out.print(f"The proof of {proof.id} failed: {proof.detail}", style=_COLOURS["failed"])
    counts = Counter(outcome.status for outcome in result.outcomes.values())
    tally = ", ".join(f"{counts[status]} {status}" for status in _COLOURS if counts[status])  # type: ignore[index]
    out.print(f"{'OK' if result.ok else 'FAILED'}: {tally}.", style="bold")
    out.print("proved: for all N, in this run. checked: exactly, up to the N shown.")
    out.print("Read about a claim with: exactseq explain ID")
