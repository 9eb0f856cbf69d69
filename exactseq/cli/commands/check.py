"""exactseq check"""

import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

from exactseq.cli.files import read_file, reading_options
from exactseq.cli.options import json_option, read_rule, rule_options
from exactseq.cli.output import note, print_json, progress
from exactseq.errors import InputError
from exactseq.reading.choices import Choices

if TYPE_CHECKING:
    from exactseq.base.rationals import Point
    from exactseq.checking.verdict import Finding, Verdict
    from exactseq.sequences.rule import Rule

_WIDTH = 79


@click.command("check", short_help="Judge another program's terms, and say why they differ.")
@click.argument("file")
@click.option(
    "--sequence",
    default="star",
    metavar="NAME",
    help="star, extreme, periodic or weighted.  [default: star]",
)
@rule_options
@click.option("--any-tie", is_flag=True, help="Accept any true minimiser.")
@reading_options
@json_option
def command(
    file: str, sequence: str, any_tie: bool, choices: Choices, as_json: bool, **options: Any
) -> None:
    """Compare FILE (- for standard input) with the exact sequence.

    FILE holds the terms from the first on, as fractions, N i pairs, decimals or
    floats. If it differs, check names the first difference and its cause, and
    where the file first stops being greedy on its own earlier points. Without
    --dim, --start or --weights, the dimension is the file's.

    \b
    Examples:
      exactseq check terms.txt
      ./my_program | exactseq check - --any-tie
      exactseq check points.npy --sequence periodic --bits 16
    """
    from exactseq.checking.judge import judge
    from exactseq.sequences.rule import kind_named

    kind_named(sequence)
    if file == options["start"] == "-":
        raise InputError("standard input cannot be both the file and the start set")
    if options["dim"] or options["start"] is not None:
        rule = read_rule(sequence, **options)
        listing = read_file(file, choices, dim=rule.dim)
    else:
        # A file of one row is more likely the line's terms than a lone start point.
        listing = read_file(file, choices, dim=None if options["weights"] else 1)
        options["dim"] = listing.dim
        if listing.dim > 1:
            note(f"the rows are read as points of dimension {listing.dim}; see --format list")
        rule = read_rule(sequence, **options)
    with progress("checking", len(listing)) as advance:
        verdict = judge(listing, rule, any_tie=any_tie, progress=advance)
    if as_json:
        print_json(_fields(verdict))
    else:
        print("\n".join(_report(verdict, rule, any_tie)))
    if not verdict.ok:
        raise click.exceptions.Exit(1)


def _fields(verdict: "Verdict") -> dict[str, object]:
    return {
        "ok": verdict.ok,
        "terms": verdict.terms,
        "first_difference": _finding_fields(verdict.first_difference),
        "first_not_greedy": _finding_fields(verdict.first_not_greedy),
        "greedy_upto": verdict.greedy_upto,
        "ambiguous_from": verdict.ambiguous_from,
        "remarks": verdict.remarks,
    }


def _finding_fields(finding: "Finding | None") -> dict[str, object] | None:
    if finding is None:
        return None
    at_expected, at_found = finding.objectives or (None, None)
    return {
        "index": finding.index,
        "expected": finding.expected if len(finding.expected) > 1 else finding.expected[0],
        "found": finding.found if len(finding.found) > 1 else finding.found[0],
        "cause": finding.cause,
        "detail": finding.detail,
        "objective_expected": at_expected,
        "objective_found": at_found,
        "excess": finding.excess,
    }


def _report(verdict: "Verdict", rule: "Rule", any_tie: bool) -> Iterator[str]:
    size = f"{verdict.terms:,} term{'s' * (verdict.terms != 1)}"
    name = _name(rule, any_tie)
    difference, error = verdict.first_difference, verdict.first_not_greedy
    if difference is None:
        agrees = "OK" if verdict.ambiguous_from is None else "OK to the digits printed"
        yield _wrap(f"{agrees}: {size}, no difference from {name}.")
    else:
        yield _wrap(f"DIFFERS from {name}; the file has {size}.")
        yield from _describe("First difference", difference, rule)
        if error and error.index != difference.index:
            yield from _describe("First term not greedy on the file's own points", error, rule)
        elif error:
            yield "\nThat is also the first term that is not greedy on the file's own points."
        elif verdict.greedy_upto and verdict.greedy_upto > len(rule.start):
            accepts = difference.index > len(rule.start) and verdict.greedy_upto == verdict.terms
            yield "\n" + _wrap(
                f"On its own earlier points the file is greedy through term "
                f"{verdict.greedy_upto:,}{', so --any-tie accepts it' * accepts}."
            )
    if verdict.ambiguous_from is not None:
        yield "\n" + _wrap(
            f"From term {verdict.ambiguous_from:,} on, the digits are too few to tell "
            "neighbouring candidates apart. Print more digits to settle those terms."
        )
    for remark in verdict.remarks:
        yield "\n" + _wrap(remark)


def _name(rule: "Rule", any_tie: bool) -> str:
    traits = []
    if not rule.on_line:
        traits.append(f"dimension {rule.dim}, {rule.bits} bits")
    if rule.search != "global":
        traits.append(f"{rule.search} search")
    if any_tie or rule.on_line:
        traits.append("any tie" if any_tie else f"tie {rule.tie}")
    return f"{rule.kind} ({', '.join(traits)})"


def _describe(title: str, finding: "Finding", rule: "Rule") -> Iterator[str]:
    from exactseq.base.rationals import brief

    yield "\n" + _wrap(f"{title}: term {finding.index:,} ({finding.place})")
    found = _point(finding.found)
    if finding.text != found:
        found += f", written {textwrap.shorten(finding.text, 60, placeholder=' ...')}"
    rows = {
        "cause": f"{finding.cause}: {finding.detail}",
        "expected": _point(finding.expected),
        "found": found,
    }
    if finding.objectives:
        letter = {"extreme": "g", "periodic": "h"}.get(rule.kind, "f") if rule.on_line else "f"
        least, other = (brief(value, 40) for value in finding.objectives)
        rows[f"{letter}_{finding.index - 1}"] = (
            f"{least} at both"
            if not finding.excess
            else f"{least} at the expected point, {other} at the one found"
        )
        if finding.excess:
            rows["excess"] = brief(finding.excess, 60)
    for label, text in rows.items():
        yield _wrap(text, f"  {label:<9} ")
    if any("~" in text for text in rows.values()):
        yield "  (~ is rounded; --json has the exact values)"


def _point(point: "Point") -> str:
    from exactseq.base.rationals import brief

    return " ".join(brief(x, 44) for x in point[:12]) + " ..." * (len(point) > 12)


def _wrap(text: str, label: str = "") -> str:
    indent = " " * len(label)
    return textwrap.fill(
        text, _WIDTH, initial_indent=label, subsequent_indent=indent, break_on_hyphens=False
    )
