"""`prove`: run the proofs for all N."""

import textwrap
from typing import TYPE_CHECKING

import click

from exactseq.cli.options import json_option
from exactseq.cli.output import print_json
from exactseq.errors import InputError

if TYPE_CHECKING:
    from proofs_checks.proofs.results import Result

WIDTH = 79


@click.command("prove")
@click.argument("ids", nargs=-1, metavar="[ID]...")
@click.option("--smtlib", metavar="DIR", help="Also write each obligation as a .smt2 file.")
@json_option
def command(ids: tuple[str, ...], smtlib: str | None, as_json: bool) -> None:
    """Prove the paper's theorems for all N.

    Each statement is printed from the formula that was proved. Without an ID,
    every proof is run; with IDs, such as theorem-3, the definitions are shown too.
    """
    from proofs_checks.proofs.library import prove

    if smtlib in ("", "-"):
        raise InputError(f"--smtlib needs the name of a directory, not {smtlib!r}")
    results = prove(ids or None, smtlib=smtlib)
    failed = [result.id for result in results if result.status != "proved"]
    if as_json:
        print_json({"ok": not failed, "theorems": [_fields(result) for result in results]})
    else:
        for result in results:
            print(*_lines(result, in_full=bool(ids)), "", sep="\n")
        verdict = f"{len(results) - len(failed)} of {len(results)} proved"
        print(
            textwrap.fill(verdict + (f"; failed: {', '.join(failed)}." if failed else "."), WIDTH)
        )
    if failed:
        raise click.exceptions.Exit(1)


def _fields(result: "Result") -> dict[str, object]:
    names = ("id", "status", "title", "statement", "detail", "prover", "obligations")
    return {
        **{name: getattr(result, name) for name in names},
        "definitions": [definition.text for definition in result.definitions],
        "lemmas": [
            {"name": lemma.name, "sentence": lemma.sentence, "formula": lemma.text}
            for lemma in result.lemmas
        ],
    }


def _lines(result: "Result", *, in_full: bool) -> list[str]:
    from proofs_checks.proofs.results import wrap

    status = "proved" if result.status == "proved" else "FAILED"
    lines = textwrap.wrap(f"{result.id}: {status} ({result.detail})", WIDTH, subsequent_indent="  ")
    body = [f"{result.title}."] if result.title else []
    if in_full or result.prover == "z3":
        for statement in result.statements:
            body += [f"{statement.name}:", *(f"  {line}" for line in statement.lines(WIDTH - 4))]
    if in_full and result.definitions:
        body.append("Notation:")
        for definition in result.definitions:
            body += wrap(definition.text, WIDTH - 2, "  ")
    return lines + [f"  {line}" for line in body]
