"""`drsolve.hint`."""

import os
from pathlib import Path

import numpy as np

from drsolve.api.vetting import Vetter
from drsolve.errors import InputError
from drsolve.making.options import PICTURES, check_choice
from drsolve.puzzles.base import Puzzle
from drsolve.solver.steps.hints import Hint, Steps, hint_for

_LARGEST_PLAYED = 1 << 22  # bytes


def hint(
    puzzle: Puzzle,
    *,
    played: object = None,
    steps: Steps = None,
    image: str | os.PathLike[str] | None = None,
    timeout: float = 60.0,
) -> Hint:
    """The mistakes in a Sudoku or nonogram from `read`, and the next steps.

    `played` is a grid as text, a path or rows of numbers. `steps` is a number or "all".
    """
    if image is not None:
        check_choice("the image's ending", Path(image).suffix.lower(), PICTURES)
    found = hint_for(puzzle, played_grid(played), steps, timeout)
    if found.status == "invalid":
        raise InputError(found.message)
    Vetter().vet(puzzle)
    if image is not None:
        save_hint(found, Path(image))
    return found


def played_grid(played: object) -> str | np.ndarray | None:
    if isinstance(played, os.PathLike) or (isinstance(played, str) and os.path.lexists(played)):
        with Path(played).open("rb") as file:
            return file.read(_LARGEST_PLAYED).decode("utf-8-sig", "replace")
    return played if isinstance(played, str | None) else np.array(played, object)


def save_hint(found: Hint, path: Path) -> bool:
    from drsolve.figures.pictures import save_board
    from drsolve.solver.steps.views import first_picture

    if picture := first_picture(found):
        save_board(picture[0], path, picture[1])
    return bool(picture)
