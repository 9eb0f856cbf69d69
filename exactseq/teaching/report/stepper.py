"""The stepper's data. Every decision is made here; the page's script only draws."""

from exactseq.engines import stream
from exactseq.sequences.rule import make_rule
from exactseq.teaching.lessons import step
from exactseq.teaching.render import markup, prose
from exactseq.teaching.term.choice import Choice, examine

LAST = 100
KINDS = ("star", "extreme")


def frames() -> dict[str, list[dict[str, object]]]:
    """For each algorithm, a frame for each of x_2, ..., x_LAST."""
    result = {}
    for kind in KINDS:
        rule = make_rule(kind)
        terms = [x for (x,) in stream.points(rule, LAST)]
        result[kind] = [_frame(examine(rule, terms[:N])) for N in range(2, LAST + 1)]
    return result


def _frame(choice: Choice) -> dict[str, object]:
    """Heights run from 0 at the minimum to 1 at the graph's top."""
    top = choice.top
    curves = [[(x, y / top) for x, y in choice.bezier(arc)] for arc in choice.arcs]
    nodes = [curves[0][0], *(node for curve in curves for node in curve[1:])]
    least = choice.candidates[0].value
    assert least.low == least.high
    return {
        "term": str(choice.term),
        "top": top,
        "curve": [round(number, 4) for node in nodes for number in node],
        "points": [round(x, 4) for x in choice.points],
        "interval": [float(end) for end in choice.interval[:2]],
        "dips": [
            [letter, float(dip.x), float(dip.excess.low) / top]
            for letter, dip in zip(step.LETTERS, choice.candidates, strict=False)
        ],
        "objective": prose.html(step.objective(choice)),
        "verdict": prose.html(f"{step.winner(choice)} {step.filling(choice)}"),
        "pieces": prose.html(step.pieces(choice)),
        "table": markup.table(step.candidates(choice)),
        "minimum": prose.html(f"{step.name(choice)}({choice.term}) = {least.low}"),
    }
