"""The paper's two kinds of plot: histograms of iterations, and a run's approach to its solution."""

import warnings
from math import ceil, sqrt
from pathlib import Path

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from drsolve.figures.pen import ACCENT, INK
from drsolve.files import replacing
from drsolve.solver.replay import Trace
from drsolve.solver.statistics import Tally


def save_histograms(tallies: dict[str, Tally], path: Path) -> None:
    columns = ceil(sqrt(len(tallies)))
    rows = ceil(len(tallies) / columns)
    dpi = min(130, 1500 / columns)
    figure = Figure((4.8 * columns, 3.2 * rows), dpi, layout="constrained")
    for number, (source, tally) in enumerate(tallies.items(), 1):
        axes = figure.add_subplot(rows, columns, number)
        solved = f"{tally.solved:,} of {tally.runs:,} solved, {len(tally.iterations):,} by DR"
        _dress(axes, f"{Path(source).name}: {solved}", "iterations", "runs")
        counts, edges = tally.histogram(50)
        axes.bar(
            edges[:-1],
            counts,
            np.diff(edges),
            align="edge",
            color=ACCENT,
            edgecolor="white",
            lw=0.4,
        )
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
    save(figure, path)


def save_traces(traces: dict[str, Trace], path: Path) -> None:
    """A column for each run: its distance above, and its gap below."""
    figure = Figure((6 * len(traces), 5), 130, layout="constrained")
    panels = figure.subplots(2, len(traces), sharex="col", squeeze=False).T
    for (above, below), (title, trace) in zip(panels, traces.items(), strict=True):
        iterations = np.arange(1, trace.gap.size + 1)
        _dress(above, title, "", "distance to the solution, normalised")
        _dress(below, "", "iteration", "gap between the projections")
        width = 1.5 if iterations.size < 300 else 0.5
        above.plot(iterations, trace.distance, color=ACCENT, lw=width)
        below.plot(iterations, trace.gap, color=INK, lw=width)
        above.set_ylim(0, 1.05)
        below.set_ylim(bottom=0)
        if np.isnan(trace.distance).all():
            above.text(0.5, 0.5, "no solution is known", ha="center", transform=above.transAxes)
    save(figure, path)


def save(figure: Figure, path: Path) -> None:
    with replacing(path) as file, warnings.catch_warnings(), rc_context({"pdf.fonttype": 42}):
        warnings.filterwarnings("ignore", "Glyph")  # a title may be in a script that the font lacks
        figure.savefig(file, format=path.suffix[1:].lower(), facecolor="white")


def _dress(axes: Axes, title: str, across: str, up: str) -> None:
    axes.set_title(title, loc="left", fontsize=10, parse_math=False)
    axes.set_xlabel(across, fontsize=9)
    axes.set_ylabel(up, fontsize=9)
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.spines[["top", "right"]].set_visible(False)
