"""The commands that pass a library on: `convert` and `print`. `run_libraries` does their work."""

import sys
from typing import Any

import click

from drsolve.cli.options import (
    PICTURES,
    OutputFile,
    examples,
    files,
    flag,
    jobs,
    number,
    reading_options,
    timeout,
    together,
)
from drsolve.formats import format_names
from drsolve.making.options import MOST_ON_A_PAGE, PAPERS


@click.group(
    epilog=examples(
        "drsolve convert sudoku --to line --distinct *.sdk > library.txt",
        "drsolve convert nonogram --to xml clues.json",
    )
)
def convert() -> None:
    """Write puzzles in another format, and drop repeats.

    A puzzle that the format cannot hold is refused by name, and the others are still written.
    """


@click.group(
    "print",
    epilog=examples(
        "drsolve generate sudoku -n 24 | drsolve print sudoku --answers --output book.pdf",
        "drsolve print nonogram *.non --title Pictures --paper letter --output book.pdf",
    ),
)
def print_() -> None:
    """Lay puzzles out as a book, with their grades and answers."""


def _converting(kind: str) -> Any:
    names = click.Choice(format_names(kind, to_write=True))
    options = [
        click.option("--to", type=names, required=True, help="The format to write."),
        flag("--distinct", "Keep the first of puzzles that differ only by symmetry and labels."),
    ]
    if kind == "sudoku":
        options.append(flag("--canonical", "Write each plain 9x9 in its least such form."))
    return together(*options)


_printing = together(
    click.option(
        "--output",
        type=OutputFile(*PICTURES),
        required=True,
        help="A .pdf; a .png or .svg takes one page.",
    ),
    flag("--answers", "Add the solutions at the end."),
    click.option(
        "--paper",
        default="a4",
        metavar="SIZE",
        help=f"{', '.join(PAPERS)}, or any size, as 6x9in or 148x210mm. By default, a4.",
    ),
    click.option(
        "--gutter",
        default="0",
        metavar="LENGTH",
        help="More margin on the bound side of each page, as 0.25in.",
    ),
    click.option(
        "--per-page",
        type=click.IntRange(1, MOST_ON_A_PAGE),
        metavar="N",
        help="By default, as many as stay legible, up to six.",
    ),
    click.option(
        "--answers-per-page",
        type=click.IntRange(1, MOST_ON_A_PAGE),
        metavar="N",
        help="By default, as many as stay legible, up to twelve.",
    ),
    number("--first-number", 1, "The number of the first puzzle; by default 1.", default=1),
    number("--first-page", 1, "The number of the first page; by default 1.", default=1),
    click.option("--title", default="", help="Stands at the top of each page."),
    timeout,
)


def _add(group: click.Group, kind: str, options: Any, summary: str) -> None:
    @group.command(kind, help=summary)
    @together(files, options, jobs, reading_options(kind))
    def command(**arguments: Any) -> None:
        from drsolve.cli import run_libraries

        work = run_libraries.convert_all if group is convert else run_libraries.print_all
        sys.exit(work(kind, arguments))


for _kind, _plural in ("sudoku", "Sudokus"), ("nonogram", "nonograms"):
    _add(convert, _kind, _converting(_kind), f"Convert {_plural}, as they arrive.")
    _add(print_, _kind, _printing, f"Print {_plural}, up to 10,000.")
