"""The report's figures, drawn by matplotlib from values that the engines computed."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator, StrMethodFormatter

from exactseq.base.arrays import Floats
from exactseq.base.rationals import Point
from exactseq.discrepancy.prefixes import survey
from exactseq.teaching.term.choice import Choice

# Okabe and Ito's palette. In the page each colour becomes the CSS variable of its name.
COLOURS = {
    "ink": "#1f2328",
    "rule": "#d8dce0",
    "blue": "#0072b2",
    "orange": "#e69f00",
    "green": "#009e73",
    "purple": "#cc79a7",
}
# Blue against orange suits every kind of colour blindness. Four lines need shapes as well.
_LOOKS = {
    "star": ("blue", "o-"),
    "symmetrized": ("green", "s--"),
    "van_der_corput": ("orange", "^-"),
    "kronecker": ("purple", "D-."),
}
_NAMES = {**survey.TITLES, "kronecker": r"Kronecker $n\sqrt{2}$"}
_STYLE: dict[str, Any] = {
    "axes.edgecolor": COLOURS["ink"],
    "axes.labelcolor": COLOURS["ink"],
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.size": 10,
    "grid.color": COLOURS["rule"],
    "legend.columnspacing": 1.2,
    "legend.fontsize": 9,
    "legend.frameon": False,
    "svg.hashsalt": "exactseq",  # the same ids, and so the same bytes, in every run
    "text.color": COLOURS["ink"],
    "xtick.color": COLOURS["ink"],
    "ytick.color": COLOURS["ink"],
}
_BINS = 1100  # a longer curve is drawn as the band between its lows and highs


@dataclass(frozen=True)
class Panel:
    """One drawing. `name` is its file's stem, and `summary` its text for a screen reader."""

    name: str
    summary: str
    figure: Figure

    def saved(self, format: str, *, transparent: bool = False) -> bytes:
        stream = io.BytesIO()
        unsigned = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        with _styled():
            self.figure.savefig(
                stream,
                format=format,
                dpi=200,
                transparent=transparent,
                metadata=unsigned if format == "svg" else {"Software": None},
            )
        return stream.getvalue()

    def inline(self) -> str:
        """An <svg> element that takes the page's colours, and shares no id with another."""
        svg = self.saved("svg", transparent=True).decode()
        svg = re.sub(r"<style.*?</style>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
        svg = re.sub(r'( id="|href="#|url\(#)', rf"\1{self.name}-", svg)
        for name, colour in COLOURS.items():
            svg = svg.replace(colour, f"var(--{name})")
        return svg.replace("<svg", f'<svg role="img" aria-label="{self.summary}"', 1)


class Series(NamedTuple):
    """A sequence's name in `survey.TITLES`, and its values at N = 1, 2, ..."""

    name: str
    values: Floats


@contextmanager
def _styled() -> Iterator[None]:
    """The same look whatever the user's matplotlibrc says."""
    with matplotlib.style.context(["default", _STYLE]):
        yield


@contextmanager
def _drawing(across: str, up: str, size: tuple[float, float] = (4.8, 3.2)) -> Iterator[Axes]:
    with _styled():
        axes = Figure(size, layout="constrained").add_subplot(xlabel=across, ylabel=up)
        axes.set_axisbelow(True)
        yield axes


def _panel(name: str, summary: str, axes: Axes) -> Panel:
    assert isinstance(axes.figure, Figure)
    return Panel(name, summary, axes.figure)


def _legend(axes: Axes) -> None:
    legend = axes.figure.legend(loc="outside upper center", ncols=2, borderpad=0)
    for line in legend.get_lines():
        line.set_linewidth(2)


def objective(name: str, choice: Choice) -> Panel:
    """f_N over [0, 1], with all its minimisers."""
    least, function = float(choice.candidates[0].value.low), f"f_{{{choice.N - 1}}}"
    with _drawing("$x$", f"${function}(x)$") as axes:
        for arc in choice.arcs:
            x = np.linspace(arc.left, arc.right, 40)
            axes.plot(x, [least + choice.height(arc, t) for t in x], color=COLOURS["blue"])
        kinks = [least + choice.height(arc, arc.left) for arc in choice.arcs[1:]]
        axes.plot(choice.points, kinks, "o", ms=4, color=COLOURS["ink"], label="earlier points")
        best = [dip.x for dip in choice.candidates[: choice.tied]]
        across, up = [float(x) for x in best], [least] * len(best)
        axes.plot(across, up, "D", color=COLOURS["orange"], label="minimisers")
        for x in best:
            axes.annotate(str(x), (float(x), least), (0, -15), "data", "offset points", ha="center")
        axes.set(xlim=(0, 1), ylim=(least - choice.top / 6, None))
        axes.grid(axis="y")
        _legend(axes)
    return _panel(name, f"The objective before term {choice.N}, with its minimisers", axes)


def comparison(name: str, quantity: str, own: Series, rival: Series, upto: int) -> Panel:
    """`quantity` is L2 or D*."""
    label = {"L2": "$L_2$ discrepancy", "D*": "star discrepancy $D^*$"}[quantity]
    with _drawing("number of points $N$", label) as axes:
        for order, colour, (sequence, values) in ((3, "blue", own), (2, "orange", rival)):
            look: dict[str, Any] = {"color": COLOURS[colour], "zorder": order}
            axes.plot([], [], label=_NAMES[sequence], **look)
            if upto <= _BINS:
                axes.plot(np.arange(1, upto + 1), values[:upto], linewidth=0.6, **look)
            else:
                axes.fill_between(*envelope(values[:upto], 300), linewidth=0.3, alpha=0.75, **look)
        axes.set(xlim=(0, upto), ylim=(0, None))
        axes.xaxis.set_major_locator(MaxNLocator(6 if upto < 10**5 else 4, integer=True))
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        axes.grid(axis="y")
        _legend(axes)
    summary = f"{quantity} of star and of {survey.TITLES[rival.name]}, for N up to {upto:,}"
    return _panel(name, summary, axes)


def envelope(values: Floats, bins: int) -> tuple[Floats, Floats, Floats]:
    """The middle N, the least and the greatest value of each bin, so that no peak is lost."""
    edges = np.linspace(0, len(values), bins + 1).astype(np.int64)
    lows, highs = (extreme.reduceat(values, edges[:-1]) for extreme in (np.minimum, np.maximum))
    return (edges[:-1] + edges[1:] + 1) / 2, lows, highs


def peaks(name: str, quantity: str, ranges: dict[str, list[survey.Range]]) -> Panel:
    """Each sequence's peak in each range, at the N where it falls."""
    is_l2 = quantity == "L2"
    label = r"peak of $L_2\,/\sqrt{\log N}$" if is_l2 else r"peak of $D^*/\log N$"
    constant = survey.L2_CONSTANT if is_l2 else survey.SUP_CONSTANT
    with _drawing("$N$ at the peak of its range (evidence only)", label, (4.8, 3.6)) as axes:
        for sequence, rows in ranges.items():
            # Below 10, log N is so small that the ratio would dwarf all the others.
            found = [row.l2 if is_l2 else row.sup for row in rows[1:] or rows]
            colour, style = _LOOKS[sequence]
            axes.plot(
                [peak.at for peak in found],
                [peak.high for peak in found],
                style,
                color=COLOURS[colour],
                label=_NAMES[sequence],
                linewidth=2 if sequence == "star" else 1,
                markersize=5,
            )
        bound = f"conjectured bound\n{constant:.6f}"
        axes.axhline(constant, color=COLOURS["ink"], linestyle=":", label=bound)
        last = ranges["star"][-1].last
        axes.set(xscale="log", xlim=(10 if last > 10 else 1, 1.2 * last))
        axes.xaxis.set_minor_locator(NullLocator())
        axes.grid()
        _legend(axes)
    return _panel(name, f"Peaks of the scaled {quantity} by range, as evidence", axes)


def scatter(name: str, title: str, points: list[Point], colour: str) -> Panel:
    with _drawing("first coordinate", "second coordinate", (3.2, 3.3)) as axes:
        across, up = np.array(points, float).T
        axes.plot(across, up, "o", markersize=2.8, color=COLOURS[colour], clip_on=False)
        ticks = [0, 0.5, 1]
        axes.set(xlim=(0, 1), ylim=(0, 1), xticks=ticks, yticks=ticks, aspect=1, title=title)
        axes.spines[:].set(visible=True, color=COLOURS["rule"])
    return _panel(name, f"{len(points)} points in the unit square: {title}", axes)
