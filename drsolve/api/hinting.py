"""`drsolve.hint`."""

import os
from pathlib import Path

import numpy as np

from drsolve.api.vetting import Vetter
from drsolve.errors import InputError
from drsolve.hints.hint import Hint, hint_for
from drsolve.hints.move import Tell
from drsolve.hints.played import Played
from drsolve.hints.request import Request, Steps
from drsolve.images import is_picture
from drsolve.making.options import PICTURES, check_choice
from drsolve.puzzles.base import Puzzle

_LARGEST_TEXT, _LARGEST_PICTURE = 1 << 22, 1 << 26  # bytes of a played grid


def hint(
    puzzle: Puzzle,
    *,
    played: object = None,
    steps: Steps = None,
    image: str | os.PathLike[str] | None = None,
    timeout: float = 60.0,
    tell: Tell = "all",
    technique: str | None = None,
    interactive: bool = False,
) -> Hint:
    """The mistakes in a Sudoku or nonogram from `read`, and the next steps.

    `played` is a grid as text or rows of numbers, or the path of a text or a picture.
    `steps` is a number or "all".
    """
    if image is not None:
        check_choice("the image's ending", Path(image).suffix.lower(), PICTURES)
    request = Request(steps, tell, technique, timeout)
    found = give_hint(puzzle, played_grid(played), request, interactive)
    if found.status == "invalid":
        raise InputError(found.message)
    Vetter().vet(puzzle)
    if image is not None:
        save_hint(found, Path(image))
    return found


def give_hint(puzzle: Puzzle, played: Played | None, request: Request, interactive: bool) -> Hint:
    if not interactive:
        return hint_for(puzzle, played, request)
    from drsolve.display.playing import play

    return play(puzzle, played, request)


def played_grid(played: object) -> Played | None:
    if isinstance(played, os.PathLike) or (isinstance(played, str) and os.path.lexists(played)):
        with Path(played).open("rb") as file:
            played = file.read(_LARGEST_PICTURE)
    if isinstance(played, bytes):
        return (
            played if is_picture(played) else played[:_LARGEST_TEXT].decode("utf-8-sig", "replace")
        )
    return played if isinstance(played, str | None) else np.array(played, object)


def save_hint(found: Hint, path: Path) -> bool:
    from drsolve.figures.pictures import save_board
    from drsolve.hints.views import first_picture

    if picture := first_picture(found):
        save_board(picture[0], path, picture[1])
    return bool(picture)
