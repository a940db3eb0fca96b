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


def _hint_options(open_cell: str, usual_steps: str) -> Any:
    return together(
        files,
        click.option(
            "--played",
            metavar="GRID_OR_FILE",
            help=f"Your grid, as --format line writes one, with {open_cell} for an open cell.",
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
        "drsolve hint sudoku --steps all 1..4.4.2.1.34.2.",
    )
)
@_hint_options("a dot", "up to the next placed value")
@reading_options("sudoku")
def sudoku(**arguments: Any) -> None:
    """Help with a Sudoku, of any size or variant."""
    _run("sudoku", arguments)


@hint.command(epilog=examples("drsolve hint nonogram clues.json --played '##?/???'"))
@_hint_options("?", "one")
@reading_options("nonogram")
def nonogram(**arguments: Any) -> None:
    """Help with a nonogram."""
    _run("nonogram", arguments)


def _run(kind: str, arguments: dict[str, Any]) -> None:
    from drsolve.cli.run_hints import give_hints

    sys.exit(give_hints(kind, arguments))
