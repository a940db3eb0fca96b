"""`--stats`: a summary and a histogram for each input, on standard error."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from rich.console import Console
from rich.table import Table
from rich.text import Text

from drsolve.display.terminal import ascii_only, console_for
from drsolve.solver.options import NONOGRAM_GRADES, SUDOKU_GRADES
from drsolve.solver.statistics import Tally
from drsolve.wording import duration

_BINS, _BAR_WIDTH = 12, 40


def print_stats(tallies: dict[str, Tally]) -> None:
    console = console_for(stderr=True)
    for source, tally in tallies.items():
        others = [
            f"{count:,} {status}" for status, count in tally.statuses.items() if status != "solved"
        ]
        rate = (
            f"{tally.solved:,} of {tally.runs:,} solved ({100 * tally.solved / tally.runs:.2f} %)"
        )
        console.print(Text.assemble("\n", (source, "bold"), ": ", ", ".join([rate, *others])))
        if tally.deciders:
            deciders = (f"{name} {count:,}" for name, count in tally.deciders.most_common())
            console.print(f"decided by {', '.join(deciders)}")
        if tally.verdicts:
            verdicts = (f"{name} {count:,}" for name, count in tally.verdicts.most_common())
            console.print(f"verdicts: {', '.join(verdicts)}")
        if tally.grades:
            scale = [grade for grade in SUDOKU_GRADES + NONOGRAM_GRADES if tally.grades[grade]]
            console.print(f"grades: {', '.join(f'{g} {tally.grades[g]:,}' for g in scale)}")
        table = Table("", box=None, pad_edge=False)
        for heading in "mean", "median", "max":
            table.add_column(heading, justify="right")
        _add_row(table, "iterations (dr)", tally.iterations, "{:,.0f}".format)
        _add_row(table, "time", tally.seconds, duration)
        if table.rows:
            console.print(table)
        if tally.iterations:
            counts, edges = tally.histogram(_BINS)
            bins = (f"{low + 1:,}-{high:,}" for low, high in pairwise(edges))
            _print_histogram("iterations", "runs", dict(zip(bins, counts, strict=True)), console)
        if tally.ratings:
            ratings = {f"{rating:.1f}": count for rating, count in sorted(tally.ratings.items())}
            _print_histogram("rating", "puzzles", ratings, console)


def _add_row(
    table: Table, name: str, values: Sequence[float], show: Callable[[float], str]
) -> None:
    if values:
        table.add_row(name, *(show(float(of(values))) for of in (np.mean, np.median, np.max)))


def _print_histogram(measure: str, things: str, counts: dict[str, int], console: Console) -> None:
    block = "#" if ascii_only(console) else "█"
    width, most = min(_BAR_WIDTH, max(5, console.width - 30)), max(counts.values())
    table = Table(box=None, pad_edge=False)
    table.add_column(measure, justify="right")
    table.add_column(things, justify="right")
    table.add_column("", style="cyan")
    for name, count in counts.items():
        table.add_row(name, f"{count:,}", block * -(-count * width // most))
    console.print(table)
