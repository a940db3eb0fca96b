"""The solving commands; `run_solving` does their work. Imports are few, for a quick `--help`."""

import gc
import os
import sys
from io import StringIO
from typing import Any

import click

from drsolve import __version__
from drsolve.cli.hint_commands import hint
from drsolve.cli.library_commands import convert, print_
from drsolve.cli.making_commands import clues, generate
from drsolve.cli.options import examples, files, flag, reading_options, solving_options
from drsolve.solver.options import MAX_GRAPH_COLORS, MAX_QUEENS, MODELS

candidates = flag("--candidates", "Also give each cell's values over all solutions.")
with_puzzle = flag("--with-puzzle", "Also give the puzzle, as one line that is read back.")
grade = flag("--grade", "Also say what reasoning the puzzle needs.")


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog=examples(
        "drsolve sudoku library.txt",
        "drsolve hint sudoku puzzle.txt",
        "drsolve nonogram --unique clues.json",
        "drsolve clues logo.png | drsolve nonogram --watch",
        "drsolve generate sudoku --difficulty easy",
    ),
)
@click.version_option(__version__, prog_name="drsolve")
def main() -> None:
    """Solve Sudoku, nonograms and related puzzles by Douglas-Rachford projections.

    The exit status is 0 if every puzzle was solved, 2 for bad usage or input, and otherwise 1.
    """


@main.command(
    epilog=examples(
        "drsolve sudoku library.txt",
        "drsolve sudoku 1..4.4.2.1.34.2.",
        "drsolve sudoku --unique --format csv < library.txt",
        "drsolve sudoku --method dr --restarts 0 --repeat 10 --stats library.txt",
    )
)
@files
@solving_options(may_search=True)
@grade
@flag("--rate", "Also rate the hardest step, on Sudoku Explainer's scale.")
@candidates
@flag("--needless", "Also list the givens and rules that could each be dropped alone.")
@with_puzzle
@click.option(
    "--model",
    type=click.Choice(MODELS),
    default="binary",
    help="The paper's two formulations. integer works only at 4x4; binary is the default.",
)
@reading_options("sudoku")
def sudoku(**arguments: Any) -> None:
    """Solve Sudokus of any size, and their variants.

    A FILE may be text, a photograph or a screenshot. Reads standard input if FILE is - or absent.
    A puzzle or its link may stand in place of a FILE.
    """
    _solve("sudoku", arguments)


@main.command(
    epilog=examples(
        "drsolve nonogram clues.json",
        "drsolve nonogram --unique --image picture.png puzzle.non",
        'drsolve nonogram \'{"rows": [[3], [1, 1]], "columns": [[2], [1], [2]]}\'',
    )
)
@files
@solving_options()
@grade
@candidates
@with_puzzle
@reading_options("nonogram")
def nonogram(**arguments: Any) -> None:
    """Solve nonograms, in black and white or in colour.

    A FILE may be text, or a screenshot of the clues. Reads standard input if FILE is - or absent.
    A puzzle or its link may stand in place of a FILE.
    """
    _solve("nonogram", arguments)


@main.command(epilog=examples("drsolve queens 8", "drsolve queens --count 1000 8"))
@click.argument("size", metavar="N", type=click.IntRange(1, MAX_QUEENS))
@solving_options()
def queens(size: int, **arguments: Any) -> None:
    """Place N queens so that none attacks another.

    N is at most 500.
    """
    from drsolve.puzzles.queens import Queens

    _solve("queens", {**arguments, "files": [Queens(size, f"{size} queens")]})


@main.command(epilog=examples("drsolve tetravex tiles.txt"))
@files
@solving_options()
@reading_options("tetravex")
def tetravex(**arguments: Any) -> None:
    """Lay TetraVex tiles so that touching edges match.

    FILE has one tile a line: top, right, bottom, left. Boards go up to 16x16.
    """
    _solve("tetravex", arguments)


@main.command(epilog=examples("drsolve color -k 4 graph.col"))
@files
@click.option(
    "-k", "--colors", metavar="K", type=click.IntRange(1, MAX_GRAPH_COLORS), required=True
)
@solving_options()
@reading_options("color")
def color(**arguments: Any) -> None:
    """Colour a graph's vertices with K colours.

    FILE is in DIMACS .col format, with up to 10,000 vertices and 500,000 edges. The model, K
    entries for each vertex of each clique in a cover of the edges, may have 4,000,000.
    """
    _solve("color", arguments)


@main.command(
    epilog=examples("drsolve sat formula.cnf", "drsolve sat --format competition formula.cnf")
)
@files
@solving_options("competition")
@reading_options("sat")
def sat(**arguments: Any) -> None:
    """Satisfy a Boolean formula.

    FILE is in DIMACS .cnf format, with up to 100,000 variables and 1,000,000 literals.
    --format competition prints the SAT competition's s and v lines.
    """
    _solve("sat", arguments)


@main.command("compile")
def compile_() -> None:
    """Compile all machine code now, so that no later run waits.

    It is kept in the folder DRSOLVE_CACHE, by default ~/.cache/drsolve, and serves this kind of
    processor.
    """
    from drsolve.cli.run_compiling import compile_all

    compile_all()


for _command in hint, generate, clues, convert, print_:
    main.add_command(_command)


def _solve(kind: str, arguments: dict[str, Any]) -> None:
    from drsolve.cli.run_solving import solve_all

    sys.exit(solve_all(kind, arguments))


def run() -> None:
    """Run the command line, and exit with its status."""
    # No linear algebra is done, and OpenBLAS's threads would take a third of the start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # imports and batches make many objects, but hardly any cycles
    try:
        status = main.main(prog_name="drsolve", standalone_mode=False)
    except click.ClickException as error:
        from drsolve.display.escaping import printable

        error.show(shown := StringIO())  # it may quote a file's name
        print(*map(printable, shown.getvalue().rstrip("\n").split("\n")), sep="\n", file=sys.stderr)
        status = error.exit_code
    except OSError as error:  # in writing help
        print(f"cannot write the output: {error.strerror}", file=sys.stderr, flush=True)
        os._exit(2)
    except (click.Abort, KeyboardInterrupt):
        status = 130
    gc.freeze()  # spares a last collection of everything
    sys.exit(status)
