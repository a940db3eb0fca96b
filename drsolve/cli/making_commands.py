"""The commands that make puzzles: `generate` and `clues`. `run_making` does their work."""

import sys
from pathlib import Path
from typing import Any

import click

from drsolve.cli.options import (
    PICTURES,
    examples,
    file_option,
    flag,
    jobs,
    together,
    variant_options,
)
from drsolve.making.options import (
    LARGEST_GENERATED,
    LARGEST_HARD,
    LARGEST_REPAIRED,
    REPAIRS,
    SUDOKU_SIZES,
    SYMMETRIES,
)
from drsolve.solver.options import NONOGRAM_GRADES, SUDOKU_GRADES

_ALL_COLORS = "all"

_image = file_option("--image", PICTURES, "Draw the blank puzzle, to print")
_generating_options = together(
    click.option(
        "-n",
        "number",
        type=click.IntRange(1),
        default=1,
        metavar="N",
        help="How many; by default 1.",
    ),
    click.option("--seed", type=int, metavar="N", help="Gives the same puzzles each time."),
    jobs,
    click.option(
        "--format",
        "output_format",
        type=click.Choice(["pretty", "line"]),
        help="By default pretty on a terminal, and line elsewhere.",
    ),
    _image,
)


@click.group(
    epilog=examples(
        "drsolve generate sudoku -n 6 --difficulty easy --image page.pdf",
        "drsolve generate nonogram --size 20x15",
    )
)
def generate() -> None:
    """Make random puzzles that have exactly one solution."""


@generate.command(epilog=examples("drsolve generate sudoku -n 100 --symmetry rotate180 > new.txt"))
@click.option("--size", type=click.Choice(SUDOKU_SIZES), help="The side; by default 9.")
@click.option("--difficulty", type=click.Choice(SUDOKU_GRADES), help="By default, any.")
@click.option(
    "--symmetry", type=click.Choice(SYMMETRIES), default="none", help="Of the givens' places."
)
@click.option("--givens", metavar="MIN-MAX", help="How many; by default, as few as will do.")
@click.option("--rating", metavar="MIN-MAX", help="As --rate gives it, such as 2.6-4.4.")
@flag("--killer", "Add cages with sums.")
@click.option(
    "--rules",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A variant with too few givens, to make sound.",
)
@variant_options
@_generating_options
def sudoku(**arguments: Any) -> None:
    """Make Sudokus."""
    from drsolve.cli.run_making import generate_puzzles

    sys.exit(generate_puzzles("sudoku", **arguments))


@generate.command(epilog=examples("drsolve generate nonogram -n 5 | drsolve nonogram --grade"))
@click.option(
    "--size",
    metavar="WxH",
    default="15",
    help=f"By default 15x15. Up to {LARGEST_GENERATED} a side, "
    f"or {LARGEST_HARD} for probing and search.",
)
@click.option(
    "--density",
    type=float,
    metavar="P",
    help="Roughly the share of black cells; by default 0.5, or 0.35 for probing and search.",
)
@click.option(
    "--difficulty", type=click.Choice(NONOGRAM_GRADES), default="lines", help="By default, lines."
)
@_generating_options
def nonogram(**arguments: Any) -> None:
    """Make nonograms of random shapes."""
    from drsolve.cli.run_making import generate_puzzles

    sys.exit(generate_puzzles("nonogram", **arguments))


class _Clues(click.Command):
    """`--colors` may stand alone, even just before the picture, so K is only ever a number."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        def spelled(with_number: bool) -> list[str]:
            return [
                f"--colors={_ALL_COLORS}"
                if word == "--colors"
                and before != "--title"
                and not (with_number and after.isdecimal())
                else word
                for before, word, after in zip(["", *args], args, [*args[1:], ""], strict=False)
            ]

        try:
            return super().parse_args(ctx, spelled(True))
        except click.MissingParameter:  # the number is the picture's name
            return super().parse_args(ctx, spelled(False))


@click.command(
    cls=_Clues,
    epilog=examples(
        "drsolve clues logo.png | drsolve nonogram --unique",
        "drsolve clues logo.png --size 30 --repair pixels --image puzzle.pdf > puzzle.json",
        "drsolve clues photo.jpg --size 40x30 --colors 4 --repair givens",
    ),
)
@click.argument("pictures", nargs=-1, required=True, metavar="PICTURE...")
@click.option("--size", metavar="WxH", help="Reduce to this grid; one number is the longer side.")
@click.option(
    "--threshold",
    type=float,
    metavar="T",
    help="Darker than T, of 255, is black. By default 128, or with --size the best divide.",
)
@flag("--trim", "Cut empty margins.")
@flag("--invert", "Light is black.")
@click.option("--colors", metavar="[K]", help="Keep the picture's colours, or reduce them to K.")
@click.option(
    "--repair",
    type=click.Choice(REPAIRS),
    help="Make it solvable by line logic, and so unique, by giving cells or by changing them. "
    f"Up to {LARGEST_REPAIRED} cells a side.",
)
@click.option("--title", help="The puzzle's title.  [default: the file's name]")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["pretty", "json"]),
    help="By default the drawing on a terminal, and JSON elsewhere.",
)
@_image
def clues(colors: str | None, **arguments: Any) -> None:
    """Turn pictures into nonogram clues.

    PICTURE is PNG, JPEG, GIF, WebP, BMP, PBM, or text drawn with # and dots, perhaps within a
    game's level; - reads standard input.
    """
    from drsolve.cli.run_making import write_clues

    if (
        colors is not None
        and colors != _ALL_COLORS
        and not (colors.isdecimal() and int(colors[:9]) > 0)
    ):
        raise click.BadParameter("K is a number of colours, 1 or more", param_hint="--colors")
    inks = int(colors[:9]) if colors and colors.isdecimal() else bool(colors)
    sys.exit(write_clues(colors=inks, **arguments))
