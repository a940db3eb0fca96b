"""The options that say what kind of Sudoku the input holds."""

from typing import Any

import click

from drsolve.cli.options import flag, together
from drsolve.errors import InputError
from drsolve.formats import box_shape
from drsolve.solver.options import MODELS


def _box(_context: click.Context, _parameter: click.Parameter, text: str | None) -> Any:
    try:
        return box_shape(text)
    except InputError as error:
        raise click.BadParameter(str(error)) from None


sudoku_options = together(
    click.option(
        "--model",
        type=click.Choice(MODELS),
        default="binary",
        help="The paper's two formulations. integer works only at 4x4; binary is the default.",
    ),
    click.option("--box", metavar="HxW", callback=_box, help="The boxes' shape, such as 3x2."),
    flag("--diagonals", "Both main diagonals hold every symbol too."),
    flag("--windoku", "The box-shaped windows between the boxes hold every symbol too."),
    flag("--disjoint", "Cells at the same place in their boxes differ."),
    flag("--anti-knight", "Cells a knight's move apart differ."),
    flag("--anti-king", "Cells that touch, even at a corner, differ."),
    flag(
        "--non-consecutive", "Cells that share an edge do not differ by 1, unless a dot joins them."
    ),
    flag("--no-boxes", "Only rows and columns hold every symbol: a Latin square."),
    click.option("--alphabet", help="The symbols in order, or 0-F, 1-G, A-P or numbers."),
)
