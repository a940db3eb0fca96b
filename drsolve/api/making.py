"""The public functions that make puzzles."""

import os
import warnings
from collections.abc import Generator
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, Unpack

from drsolve.api.converting import to_text
from drsolve.api.keywords import VariantOptions, hints_from
from drsolve.api.sources import looks_like_file_name
from drsolve.api.values import sudoku_from
from drsolve.errors import InputError
from drsolve.formats.items import Hints, quote
from drsolve.formats.syntax.lines import MAX_DOCUMENT
from drsolve.making.from_picture import design
from drsolve.making.nonogram import nonogram_recipe
from drsolve.making.options import SUDOKU_SIZES, check_choice, size_from, span_from
from drsolve.making.pictures.decoding import read_picture
from drsolve.making.pictures.options import Reduction
from drsolve.making.rounds import Recipe, in_rounds
from drsolve.making.sudoku import Wishes
from drsolve.puzzles.nonogram import MAX_SIDE, Nonogram
from drsolve.puzzles.sudoku.puzzle import DIGITS, NUMBERS, Sudoku

Size = int | str | tuple[int, int]


def generate_sudoku(
    size: int | None = None,
    *,
    difficulty: Literal["simple", "easy", "intermediate", "expert"] | None = None,
    symmetry: Literal["none", "rotate180", "rotate90", "mirror", "flip"] = "none",
    givens: int | str | tuple[int, int] | None = None,
    rating: float | str | tuple[float, float] | None = None,
    killer: bool = False,
    rules: object = None,
    seed: int | None = None,
    jobs: int | None = None,
    **variant: Unpack[VariantOptions],
) -> Generator[Sudoku, None, None]:
    """Different Sudokus that have one solution each, 9x9 by default, for as long as there are any.

    `rules` is a variant with too few givens: a path, text, a dict or a puzzle from `read`.
    """
    recipe = sudoku_recipe(size, difficulty, symmetry, givens, rating, killer, rules, **variant)
    return in_rounds(recipe, seed, jobs)


def sudoku_recipe(
    size: int | None,
    difficulty: str | None,
    symmetry: str,
    givens: object,
    rating: object,
    killer: bool,
    rules: object,
    **flags: Any,
) -> Recipe[Sudoku]:
    check_choice("size", size, (None, *SUDOKU_SIZES))
    if isinstance(rules, os.PathLike) or (isinstance(rules, str) and looks_like_file_name(rules)):
        variant = _variant_in(Path(rules), hints_from(flags))
    elif rules is None:
        variant = sudoku_from([0] * int(size or 9) ** 2, hints_from(flags))
    elif isinstance(rules, Sudoku):
        variant = sudoku_from(to_text(rules), hints_from(flags)) if flags else rules
    else:
        variant = sudoku_from(rules, hints_from(flags))
    if size not in (None, variant.board.order):
        raise InputError(f"the rules are for a size of {variant.board.order}, not {size}")
    notation = DIGITS if variant.board.order <= 9 else NUMBERS
    variant = replace(variant, title=None, notation=notation)
    spans = span_from(givens, "givens"), span_from(rating, "rating")
    return Wishes(variant, difficulty, symmetry, *spans, bool(killer)).recipe()


def _variant_in(path: Path, hints: Hints) -> Sudoku:
    try:
        with path.open("rb") as file:
            variant = sudoku_from(file.read(MAX_DOCUMENT), hints)
    except (InputError, OSError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', None) or error}") from None
    if variant.unread and variant.unread[1] != quote(variant.title, 160):
        warnings.warn(f"{path}: did not use {variant.unread[1]}, which may be a rule", stacklevel=4)
    return variant


def generate_nonogram(
    size: Size = 15,
    *,
    density: float | None = None,
    difficulty: Literal["lines", "probing", "search"] = "lines",
    seed: int | None = None,
    jobs: int | None = None,
) -> Generator[Nonogram, None, None]:
    """Different nonograms that have one solution each. `size` is a side, or (width, height)."""
    return in_rounds(nonogram_recipe(size, density, difficulty), seed, jobs)


def nonogram_from_picture(
    picture: str | os.PathLike[str] | bytes,
    *,
    size: Size | None = None,
    threshold: float | None = None,
    invert: bool = False,
    colors: int = False,
    repair: Literal["givens", "pixels"] | None = None,
    title: str | None = None,
    trim: bool = False,
) -> Nonogram:
    """As `drsolve clues`, from a path or a file's bytes. `colors` is a number, or True for all."""
    data = picture if isinstance(picture, bytes) else Path(picture).read_bytes()
    grid = None if size is None else size_from(size, MAX_SIDE)
    cells, palette, notes = read_picture(data, Reduction(grid, threshold, invert, colors, trim))
    made = design(cells, palette, title, repair)
    for note in *notes, *made.notes:
        warnings.warn(note, stacklevel=2)
    return made.puzzle
