"""The report: one HTML page that holds all that it needs."""

import json
from collections import Counter
from html import escape
from importlib.resources import files
from string import Template

from exactseq import __version__
from exactseq.discrepancy.prefixes import survey
from exactseq.discrepancy.sets.enclosure import Enclosure
from exactseq.teaching.document import ProofStep, Table
from exactseq.teaching.lessons import lesson, step
from exactseq.teaching.render import markup, prose
from exactseq.teaching.report import stepper
from exactseq.teaching.report.findings import COMPARISONS, PLANE_BITS, Findings
from proofs_checks.claims.model import Claim
from proofs_checks.claims.outcome import Outcome
from proofs_checks.proofs.results import Result

THEOREMS = ("theorem-2", "theorem-3", "theorem-4")


def page(findings: Findings) -> str:
    outcomes, proofs = findings.verification.outcomes, findings.verification.proofs
    misprints = {claim: outcomes[claim] for claim in outcomes if claim.id.startswith("misprint")}
    claims = {claim: outcomes[claim] for claim in outcomes if claim not in misprints}
    by_id = {claim.id: claim for claim in outcomes}
    return Template(_asset("page.html")).substitute(
        version=__version__,
        upto=f"{findings.upto:,}",
        style=_asset("page.css"),
        script=_asset("stepper.js"),
        # With no < in it, the data cannot close its own element.
        frames=json.dumps(stepper.frames(), separators=(",", ":")).replace("<", r"\u003c"),
        last=stepper.LAST,
        tally=_tally(findings),
        claims="\n".join(_row(*pair) for pair in claims.items()),
        misprints="\n".join(_row(*pair) for pair in misprints.items()),
        figures=_papers_figures(findings, by_id),
        proofs="\n".join(_proof(by_id[p.id], p) for p in proofs if p.id in THEOREMS),
        survey=_survey(findings),
        plane=_plane(findings),
    )


def _asset(name: str) -> str:
    return (files("exactseq.teaching.report") / "assets" / name).read_text(encoding="utf-8")


def _mark(status: str, text: str) -> str:
    return f'<span class="mark {status}">{escape(text)}</span>'


def _tally(findings: Findings) -> str:
    counts = Counter(outcome.status for outcome in findings.verification.outcomes.values())
    marks = [_mark(status, f"{count} {status}") for status, count in counts.most_common()]
    marks += [
        _mark("failed", f"the proof of {proof.id} failed")
        for proof in findings.verification.proofs
        if proof.status == "failed"
    ]
    return " ".join(marks)


def _row(claim: Claim, outcome: Outcome) -> str:
    id = escape(claim.id)
    name = f'<a href="#{id}">{id}</a>' if id in THEOREMS else id
    return (
        f'<tr data-claim="{id}"><th scope="row">{name}<small>{prose.html(claim.place)}</small></th>'
        f"<td>{_mark(outcome.status, outcome.status)}"
        f"<small>{prose.html(f'terms to N = {outcome.upto:,}')}</small></td>"
        f"<td>{prose.html(claim.statement)}<small>{prose.html(outcome.detail)}</small></td></tr>"
    )


def _figure(findings: Findings, id: str, title: str, caption: str) -> str:
    panels = "".join(panel.inline() for panel in findings.panels[id])
    return (
        f'<figure data-figure="{id}"><div class="panels">{panels}</div>'
        f"<figcaption><b>{title}.</b> {prose.html(caption)}</figcaption></figure>"
    )


def _papers_figures(findings: Findings, claims: dict[str, Claim]) -> str:
    tie = findings.tie
    captions = {"figure-1": f"{step.objective(tie)} {step.winner(tie)}"}
    for id, quantity, rival in COMPARISONS:
        counts = (f"{count:,} of the N <= {N:,}" for N, count in findings.lower[id].items())
        captions[id] = (
            f"{quantity} of star against the {survey.TITLES[rival]} sequence. "
            f"The comparison is exact: star is lower at {' and at '.join(counts)}."
        )
    return "\n".join(_figure(findings, id, claims[id].place, captions[id]) for id in captions)


def _proof(claim: Claim, proof: Result) -> str:
    checked = proof.status == "proved"
    steps = [ProofStep(n, lemma, checked) for n, lemma in enumerate(proof.lemmas, 1)]
    notation = markup.clauses(("", formula) for formula in proof.definitions)
    return "\n".join(
        [
            f'<article id="{claim.id}"><h3>{escape(claim.place)}. {prose.html(proof.title)}</h3>',
            f'<p class="statement">{prose.html(claim.statement)}</p>',
            markup.paragraph(proof.idea),
            markup.paragraphs_and_tables(lesson.example(claim.id)),
            f'<p class="aside">{prose.html(lesson.preface(proof))} ',
            '<button type="button" class="fold" hidden>Open all</button></p>',
            f"<details><summary><b>Notation</b></summary>{notation}</details>",
            *map(markup.lemma, steps),
            "</article>",
        ]
    )


def _survey(findings: Findings) -> str:
    caption = (
        "The largest ratio in each range (10^(k-1), 10^k], drawn at the N where it falls. "
        f"The last range ends at {findings.upto:,}, and the first is drawn only if it is alone. "
        "The dotted lines are the constants that star "
        "is conjectured to stay below in the limit."
    )
    head = ["range of N", "peak of L2/sqrt(log N)", "at N", "peak of D*/log N", "at N"]
    rows = [
        [f"{r.first:,} to {r.last:,}", f"~{r.l2}", f"{r.l2.at:,}", f"~{r.sup}", f"{r.sup.at:,}"]
        for r in findings.ranges["star"]
    ]
    rows.append(
        ["conjectured", f"< {survey.L2_CONSTANT:.6f}", "", f"< {survey.SUP_CONSTANT:.6f}", ""]
    )
    table = markup.paragraphs_and_tables(["The peaks of star:", Table(head, rows)])
    return _figure(findings, "survey", "Evidence, not proof", caption) + table


def _plane(findings: Findings) -> str:
    values = ", ".join(
        f"{Enclosure(square, square).root().rounded(6)} for {name}"
        for name, square in findings.plane_squares.items()
    )
    caption = (
        f"Each greedy point is the exact minimiser on the grid of spacing 2^-{PLANE_BITS}. "
        "Sobol's points are unscrambled, and the random ones are a single seeded draw. "
        f"Rounded from its exact square, L2 is {values}. At another N the order may differ."
    )
    return _figure(findings, "plane", f"{1 << PLANE_BITS} points of each", caption)
