"""`drsolve hint`. `run_hints` does the work."""

import sys
from typing import Any

import click

from drsolve.cli.options import (
    PICTURES,
    examples,
    file_option,
    files,
    reading_options,
    timeout,
    together,
)


def _steps(_context: click.Context, _parameter: click.Parameter, text: str | None) -> Any:
    if text in (None, "all"):
        return text
    if not (text and text.isdecimal()):
        raise click.BadParameter("give a whole number, or all")
    return int(text[:9])


def _hint_options(played: str, usual_steps: str, technique: str) -> Any:
    return together(
        files,
        click.option(
            "--played",
            metavar="GRID_OR_FILE",
            help=f"Your grid, as --format line writes one, with {played}.",
        ),
        click.option(
            "--tell",
            type=click.Choice(["where", "how", "all"]),
            default="all",
            help="Only where to look; that and the technique; or, by default, everything.",
        ),
        click.option(
            "--technique",
            metavar="NAME",
            help=f"Only steps of this technique, such as {technique}, in the grid as it stands.",
        ),
        click.option(
            "--interactive",
            is_flag=True,
            help="Play the first puzzle: each key tells more, and you may enter your own moves.",
        ),
        click.option(
            "--steps", metavar="N|all", callback=_steps, help=f"By default, {usual_steps}."
        ),
        click.option(
            "--format", "output_format", type=click.Choice(["pretty", "json"]), default="pretty"
        ),
        file_option("--image", PICTURES, "The first puzzle's mistakes, or else its first step"),
        timeout,
    )


@click.group(epilog=examples("drsolve hint sudoku puzzle.txt", "drsolve hint nonogram clues.json"))
def hint() -> None:
    """Find mistakes, and explain the next step."""


@hint.command(
    epilog=examples(
        "drsolve hint sudoku puzzle.txt --played mine.txt",
        "drsolve hint sudoku puzzle.txt --interactive",
        "drsolve hint sudoku --steps all 1..4.4.2.1.34.2.",
    )
)
@_hint_options(
    "a dot for an open cell; or pencil marks; or a picture", "up to the next value", "skyscraper"
)
@reading_options("sudoku")
def sudoku(**arguments: Any) -> None:
    """Help with a Sudoku, of any size or variant."""
    _run("sudoku", arguments)


@hint.command(epilog=examples("drsolve hint nonogram clues.json --played '##?/???'"))
@_hint_options("? for an open cell", "one", "overlap")
@reading_options("nonogram")
def nonogram(**arguments: Any) -> None:
    """Help with a nonogram."""
    _run("nonogram", arguments)


def _run(kind: str, arguments: dict[str, Any]) -> None:
    from drsolve.cli.run_hints import give_hints

    sys.exit(give_hints(kind, arguments))
