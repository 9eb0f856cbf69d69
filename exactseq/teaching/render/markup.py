"""Tables, formulas and lemmas as HTML."""

from collections.abc import Iterable, Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from exactseq.teaching.document import Block, ProofStep, Table
from exactseq.teaching.render import prose
from proofs_checks.proofs.results import Formula

_OPERATORS, _ARROWS = set("=≠<>≤≥⇒⇔+−"), set("⇒⇔")
_OPENINGS = set("([{|⌊")


def paragraph(text: str) -> str:
    return f"<p>{prose.html(text)}</p>"


def paragraphs_and_tables(blocks: Iterable[Block]) -> str:
    parts = []
    for block in blocks:
        assert isinstance(block, str | Table)
        parts.append(paragraph(block) if isinstance(block, str) else table(block))
    return "\n".join(parts)


def table(source: Table) -> str:
    head = "".join(f"<th>{prose.html(cell)}</th>" for cell in source.head)
    rows = ("".join(f"<td>{prose.html(cell)}</td>" for cell in row) for row in source.rows)
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return (
        f'<div class="scroll"><table class="numbers"><thead><tr>{head}</tr></thead>'
        f"<tbody>{body}</tbody></table></div>"
    )


def lemma(step: ProofStep) -> str:
    mark = f'<span class="mark {"proved" if step.checked else "failed"}">{step.mark}</span>'
    return (
        f'<details class="lemma"><summary><b>{step.number}. {prose.html(step.lemma.name)}.</b> '
        f"{prose.html(step.lemma.sentence)}</summary>{clauses(step.clauses)}{mark}</details>"
    )


def clauses(lines: Iterable[tuple[str, Formula]]) -> str:
    rows = "".join(f"<i>{word}</i><div>{math(formula)}</div>" for word, formula in lines)
    return f'<div class="clauses">{rows}</div>'


def math(formula: Formula) -> str:
    """A row of <math> elements, since browsers break a line between two but not within one."""
    chunks = [Element("math", displaystyle="true")]
    for node, may_break in _leaves(ElementTree.fromstring(formula.mathml)):
        if may_break and len(chunks[-1]):
            chunks.append(Element("math", displaystyle="true"))
        chunks[-1].append(node)
    return "".join(
        ElementTree.tostring(chunk, encoding="unicode", short_empty_elements=False)
        for chunk in chunks
    )


def _leaves(
    node: Element, first: bool = True, bracketed: bool = False
) -> Iterator[tuple[Element, bool]]:
    """The formula's parts in a row, and whether a line may break before each.

    Brackets that stretch need their contents beside them. In others only words and arrows break.
    """
    brackets = [child for child in node if child.text in _OPENINGS]
    if node.tag == "mrow" and all(child.get("stretchy") == "false" for child in brackets):
        for position, child in enumerate(node):
            yield from _leaves(child, position == 0, bracketed or bool(brackets))
    elif node.tag == "mo" and node.text in _OPERATORS:
        # Its place in its own row told a sign from an operator; that row is now gone.
        node.set("form", "prefix" if first else "infix")
        yield node, not first and (not bracketed or node.text in _ARROWS)
    else:
        if node.tag == "mo" and node.text == "|":
            node.attrib.update(lspace="0", rspace="0")
        yield node, node.tag == "mtext" and not first and ":" not in (node.text or "")
