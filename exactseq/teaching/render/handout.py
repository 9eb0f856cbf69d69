"""A lesson as a LaTeX document that needs only amsmath and geometry."""

from exactseq import __version__
from exactseq.teaching.document import Block, Heading, Notation, ProofStep, Table, Title
from exactseq.teaching.lessons.step import LETTERS
from exactseq.teaching.numbers import short
from exactseq.teaching.render import prose
from exactseq.teaching.term.choice import Choice
from proofs_checks.proofs.results import Formula

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage{amsmath}
\usepackage[margin=24mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt plus 2pt}
\setlength{\emergencystretch}{4em}
\makeatletter\@beginparpenalty=10000\makeatother % a table stays with its sentence
% A formula that may break across lines, after the word that leads into it.
\newcommand{\clause}[2]{{\raggedright\parskip=3pt\lineskip=4pt\lineskiplimit=3pt
  \leftskip=3.2em\hangindent=2em\leavevmode\llap{\textit{#1}\quad}$\displaystyle #2$\par}}
% A lemma stays on one page: its name, its mark, its sentence and its formula.
\newenvironment{step}[3]{\par\medskip\begin{minipage}{\linewidth}
  \textbf{#1}\hfill{\small\textsf{#2}}\par #3\par\smallskip}{\end{minipage}\par}
\begin{document}"""
_WIDTH, _HEIGHT = 400, 110  # of a picture's graph, in points


def handout(blocks: list[Block]) -> str:
    credit = (
        rf"\vfill{{\footnotesize Computed by exactseq {__version__}. "
        r"The paper is R.~Kritzinger, arXiv:2109.06298.\par}"
    )
    return "\n\n".join([_PREAMBLE, *map(_block, blocks), credit, "\\end{document}\n"])


def _block(block: Block) -> str:
    match block:
        case str():
            return prose.latex(block)
        case Title():
            return rf"\section*{{\boldmath\raggedright {prose.latex(block.text)}}}"
        case Heading():
            return rf"\subsection*{{\boldmath {prose.latex(block.text)}}}"
        case Table():
            return _table(block)
        case Notation():
            return "\n".join(_clause("", formula) for formula in block.definitions)
        case ProofStep():
            name = rf"\boldmath {block.number}. {prose.latex(block.lemma.name)}"
            parts = name, prose.latex(block.mark), prose.latex(block.lemma.sentence)
            clauses = (_clause(*clause) for clause in block.clauses)
            opening = r"\begin{step}" + "".join(f"{{{part}}}" for part in parts)
            return "\n".join([opening, *clauses, r"\end{step}"])
        case Choice():
            return _picture(block)


def _clause(word: str, formula: Formula) -> str:
    # TeX breaks no line between \left and \right, but does between brackets of a fixed size.
    breakable = formula.latex.replace(r"\left(", r"\biggl(").replace(r"\right)", r"\biggr)")
    return rf"\clause{{{word}}}{{{breakable}}}"


def _table(table: Table) -> str:
    # The braces keep a row that opens with [ from being read as an option of \\.
    head, *rows = (
        "{}" + " & ".join(map(prose.latex, row)) + r" \\" for row in (table.head, *table.rows)
    )
    opening = r"\begin{center}\small\renewcommand{\arraystretch}{1.2}"
    columns = rf"\begin{{tabular}}{{{'l' * len(table.head)}}}"
    return "\n".join([opening, columns, head, r"\hline", *rows, r"\end{tabular}\end{center}"])


def _picture(choice: Choice) -> str:
    (low, high), top = map(float, choice.window), choice.top

    def across(x: float) -> float:
        return (min(max(x, low), high) - low) / (high - low) * _WIDTH

    def put(x: float, y: float, what: str) -> str:
        return rf"\put({across(x):.2f},{y:.2f}){{{what}}}"

    def label(x: float, y: float, text: str) -> str:
        return put(x, y, rf"\makebox(0,0){{\small {prose.latex(text)}}}")

    left, right = (float(end) for end in choice.interval[:2])
    parts = [put(low, 0, rf"\line(1,0){{{_WIDTH}}}")]
    for arc in choice.arcs:
        nodes = (f"({across(x):.2f},{25 + y / top * _HEIGHT:.2f})" for x, y in choice.bezier(arc))
        parts.append(r"\qbezier" + "".join(nodes))
    parts += [put(x, 0, r"\circle*{4}") for x in choice.points]
    parts.append(put(left, -7, rf"\rule{{{across(right) - across(left):.2f}pt}}{{2pt}}"))
    parts.append(put(float(choice.term), 0, r"\circle{7}"))
    for letter, dip in zip(LETTERS, choice.candidates, strict=False):
        if choice.window[0] <= dip.x <= choice.window[1]:
            parts.append(label(float(dip.x), 15 + float(dip.excess.low) / top * _HEIGHT, letter))
    parts += [label(float(end), -17, short(end)) for end in choice.window]
    opening = rf"\begin{{center}}\begin{{picture}}({_WIDTH},{_HEIGHT + 52})(0,-24)"
    legend = r"{\small Dots: earlier points. Ring: the new point. Bar: the empty interval.}"
    return "\n".join([opening, *parts, r"\end{picture}\\*", legend, r"\end{center}"])
