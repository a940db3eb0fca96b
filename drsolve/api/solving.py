"""The public functions that solve."""

from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing
from copy import copy
from numbers import Integral
from typing import TYPE_CHECKING, Any, Unpack

from drsolve.api.keywords import SolveOptions, hints_from, options_from
from drsolve.api.reading import Reading
from drsolve.api.result import Result
from drsolve.api.values import nonogram_from, sudoku_from
from drsolve.api.vetting import Vetter
from drsolve.errors import InputError
from drsolve.puzzles.base import Many, Puzzle
from drsolve.puzzles.exact_cover import Cover
from drsolve.solver import driver
from drsolve.solver.answers import Answers
from drsolve.solver.pipeline import Pipeline, results_in

if TYPE_CHECKING:
    from drsolve.puzzles.sudoku.rules.own import Rule

Groups = Iterable[Iterable[int]]


def solve(puzzle: Puzzle, **options: Unpack[SolveOptions]) -> Result:
    """Solve one puzzle from `read`, or from a function that makes puzzles."""
    result = driver.solve(_checked(puzzle), options_from(options))
    Vetter().vet(puzzle, result)
    return Result._of(result)


def solve_all(
    puzzles: Iterable[Puzzle], *, repeat: int = 1, **options: Unpack[SolveOptions]
) -> Generator[Result, None, None]:
    """The puzzles' results in order, each as soon as it is ready; `repeat` gives replications.

    Another thread takes puzzles a bounded way ahead. Leaving the loop stops all threads.
    """
    if not (isinstance(repeat, Integral) and repeat >= 1):
        raise InputError("repeat must be a whole number, 1 or more")
    pipeline = Pipeline(options_from(options), repeat)
    if isinstance(puzzles, Reading):
        return _results(pipeline, puzzles.in_stacks())
    every = [puzzles] if isinstance(puzzles, Puzzle) else puzzles
    return _results(pipeline, _numbered(iter(every)))


def _results(pipeline: Pipeline, puzzles: Iterator[object]) -> Generator[Result, None, None]:
    vetter = Vetter()
    try:
        with closing(pipeline.run(puzzles)) as stream:
            for item in stream:
                if isinstance(item, Answers) and isinstance(item.puzzles, Many):
                    yield from item.results(Result)  # a stack has no unread words to vet
                    continue
                for result in results_in(item):
                    vetter.vet(result.puzzle, result)
                    yield Result._of(result)
    finally:
        pipeline.join()


def _numbered(puzzles: Iterator[Puzzle]) -> Iterator[Puzzle]:
    for number, puzzle in enumerate(puzzles, 1):
        if not hasattr(puzzle, "origin"):
            puzzle = copy(_checked(puzzle))
            puzzle.origin = None, number
        yield puzzle


def _checked(puzzle: object) -> Puzzle:
    if not isinstance(puzzle, Puzzle):
        raise InputError(f"expected a puzzle from drsolve.read, not a {type(puzzle).__name__}")
    return puzzle


def solve_groups(
    variables: int,
    exactly_one: Groups = (),
    at_most_one: Groups = (),
    at_least_one: Groups = (),
    **options: Unpack[SolveOptions],
) -> Result:
    """Make each of so many variables, numbered from 0, true or false so that every group holds.

    A group is a list of variables. The result's `solution` has a 0 or 1 for each variable.
    """
    cover = Cover.of(
        variables, exactly_one=exactly_one, at_most_one=at_most_one, at_least_one=at_least_one
    )
    return _solve_or_raise(cover, options)


def solve_sudoku(
    grid: object,
    *,
    box: tuple[int, int] | str | None = None,
    diagonals: bool = False,
    alphabet: str | None = None,
    input_format: str | None = None,
    transpose: bool = False,
    windoku: bool = False,
    disjoint: bool = False,
    anti_knight: bool = False,
    anti_king: bool = False,
    non_consecutive: bool = False,
    no_boxes: bool = False,
    rules: Iterable["Rule"] = (),
    **options: Unpack[SolveOptions],
) -> Result:
    """Solve a Sudoku given as text in any supported format, nested lists or an array; 0 is blank.

    A dict is read as its JSON would be, so it may hold `cages` and other rules.
    `rules` adds rules of your own. Bad input raises `InputError`.
    """
    hints = hints_from(
        {"box": box, "alphabet": alphabet, "input_format": input_format, "transpose": transpose}
        | {"diagonals": diagonals, "windoku": windoku, "disjoint": disjoint}
        | {"anti_knight": anti_knight, "anti_king": anti_king}
        | {"non_consecutive": non_consecutive, "no_boxes": no_boxes}
    )
    return _solve_or_raise(sudoku_from(grid, hints, rules), options)


def solve_nonogram(
    rows: object, columns: object, *, givens: object = None, **options: Unpack[SolveOptions]
) -> Result:
    """Solve a nonogram from its clues, top to bottom and left to right. Options as for Sudoku.

    A colour block is a pair (length, colour). `givens` has a row for each row: a colour, 0 for
    white, or None where the cell is not given.
    """
    return _solve_or_raise(nonogram_from(rows, columns, givens), options)


def _solve_or_raise(puzzle: Puzzle, options: Mapping[str, Any]) -> Result:
    result = solve(puzzle, **options)
    if result.status == "invalid":
        raise InputError(result.message)
    return result
