"""The public functions that make puzzles."""

import os
import warnings
from collections.abc import Generator, Iterable
from pathlib import Path
from typing import Literal

from drsolve.errors import InputError
from drsolve.formats import picture_doubt, puzzle_text, read_picture
from drsolve.making.from_picture import design
from drsolve.making.nonogram import nonograms
from drsolve.making.options import check_choice, size_from
from drsolve.making.sudoku import sudokus
from drsolve.puzzles.base import Puzzle
from drsolve.puzzles.nonogram import MAX_SIDE, Nonogram
from drsolve.puzzles.sudoku.board import box_board, usual_box
from drsolve.puzzles.sudoku.puzzle import Sudoku

Size = int | str | tuple[int, int]


def generate_sudoku(
    size: int = 9,
    *,
    difficulty: Literal["simple", "easy", "intermediate", "expert"] | None = None,
    symmetry: Literal["none", "rotate180", "rotate90", "mirror", "flip"] = "none",
    seed: int | None = None,
    jobs: int | None = None,
) -> Generator[Sudoku, None, None]:
    """Endless Sudokus that have one solution each. Take them with `next` or `itertools.islice`."""
    return sudokus(size, difficulty, symmetry, seed, jobs)


def generate_nonogram(
    size: Size = 15,
    *,
    density: float | None = None,
    difficulty: Literal["lines", "probing", "search"] = "lines",
    seed: int | None = None,
    jobs: int | None = None,
) -> Generator[Nonogram, None, None]:
    """Endless nonograms that have one solution each. `size` is a side, or (width, height)."""
    return nonograms(size, density, difficulty, seed, jobs)


def nonogram_from_picture(
    picture: str | os.PathLike[str] | bytes,
    *,
    size: Size | None = None,
    threshold: float | None = None,
    invert: bool = False,
    colors: int = False,
    repair: Literal["givens", "pixels"] | None = None,
    title: str | None = None,
) -> Nonogram:
    """As `drsolve clues`, from a path or a file's bytes. `colors` is a number, or True for all."""
    data = picture if isinstance(picture, bytes) else Path(picture).read_bytes()
    grid = None if size is None else size_from(size, MAX_SIDE)
    cells, palette = read_picture(
        data, size=grid, threshold=threshold, invert=invert, colors=colors
    )
    if doubt := picture_doubt(cells, resized=grid is not None):
        warnings.warn(doubt, stacklevel=2)
    return design(cells, palette, title, repair).puzzle


def to_text(puzzle: Puzzle) -> str:
    """A nonogram or a plain Sudoku as one line, which `read` and the commands read back."""
    drawable = _drawable(puzzle)
    if isinstance(drawable, Sudoku):
        usual = box_board(*usual_box(drawable.board.order))
        if drawable.rules or drawable.board is not usual:
            raise InputError("one line cannot hold this Sudoku's further rules")
    return puzzle_text(drawable)


def save_puzzles(puzzles: Puzzle | Iterable[Puzzle], path: str | os.PathLike[str]) -> None:
    """Draw blank Sudokus or nonograms, to print. A PDF takes any number; PNG and SVG, one page."""
    check_choice("the file's ending", Path(path).suffix.lower(), (".pdf", ".png", ".svg"))
    blanks = [_drawable(one) for one in ([puzzles] if isinstance(puzzles, Puzzle) else puzzles)]
    if not blanks:
        raise InputError("there is no puzzle to draw")
    from drsolve.figures.printing import Item, save_book

    if (drawn := save_book(list(map(Item, blanks)), Path(path), "a4", None, "")) < len(blanks):
        warnings.warn(f"only the first {drawn} are drawn; a .pdf takes them all", stacklevel=2)


def _drawable(puzzle: object) -> Sudoku | Nonogram:
    if not isinstance(puzzle, Sudoku | Nonogram):
        raise InputError(f"expected a Sudoku or a nonogram, not a {type(puzzle).__name__}")
    return puzzle
