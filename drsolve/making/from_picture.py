"""From a picture to a nonogram, repaired if that is asked for."""

from typing import NamedTuple

import numpy as np

from drsolve.errors import InputError
from drsolve.making.options import LARGEST_REPAIRED, REPAIRS, check_choice
from drsolve.models.base import Flags, Tick
from drsolve.puzzles.base import Solution
from drsolve.puzzles.nonogram import UNKNOWN, Color, Nonogram, nonogram_of


class Design(NamedTuple):
    puzzle: Nonogram
    picture: Solution
    mended: Flags  # the cells that were given or changed
    notes: tuple[str, ...] = ()


def design(
    cells: list[list[int]],
    palette: tuple[Color, ...],
    title: str | None,
    repair: str | None,
    tick: Tick = lambda: None,
) -> Design:
    check_choice("repair", repair, (None, *REPAIRS))
    picture = np.array(cells)
    if repair is None:
        return Design(nonogram_of(cells, palette, title), picture, np.zeros(picture.shape, bool))
    if max(picture.shape) > LARGEST_REPAIRED:
        height, width = picture.shape
        limit = f"a repair takes up to {LARGEST_REPAIRED} cells a side, so give a smaller --size"
        raise InputError(f"the picture is {width}x{height}; {limit}")
    from drsolve.making.repair import least_retouched, needed_givens

    if repair == "pixels":
        changed = least_retouched(picture, len(palette), tick)
        share = np.mean(changed != picture)
        note = f"the repair changed {share:.0%} of the cells; --repair givens keeps the picture"
        puzzle = nonogram_of(changed.tolist(), palette, title)
        return Design(puzzle, changed, changed != picture, (note,) if share > 0.1 else ())
    puzzle, given = nonogram_of(cells, palette, title), needed_givens(picture, len(palette), tick)
    if given.any():
        puzzle.givens = tuple(map(tuple, np.where(given, picture, UNKNOWN).tolist()))
    return Design(puzzle, picture, given)
