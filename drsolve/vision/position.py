"""A Sudoku in play, from a picture: the digits that stand in it, and the pencil marks."""

from typing import NamedTuple

from drsolve.vision import require_extra

_SURE = 0.9


class SeenCell(NamedTuple):
    digit: int  # a given or a placed one, or 0 for none
    marks: tuple[int, ...]  # none where there is a digit, or where some could not be read
    is_sure: bool  # false if the digit is in doubt, or if there is handwriting, which is not read


def see_position(data: bytes) -> list[list[SeenCell]]:
    """The cells of the first Sudoku in an image file, by rows. No rule checks the reading.

    Raises InputError if the picture is damaged or shows no Sudoku, or the extra is not installed.
    """
    require_extra()
    from drsolve.vision.page import grey_of
    from drsolve.vision.pencil import pencil_marks
    from drsolve.vision.sudoku import see_sudokus

    grey = grey_of(data)
    seen = see_sudokus(grey)[0]
    digits = seen.digits.argmax(axis=-1).tolist()
    are_sure = ((seen.digits.max(axis=-1) > _SURE) & ~seen.handwritten).tolist()
    rows = zip(digits, pencil_marks(grey, seen.grid), are_sure, strict=True)
    return [
        [
            SeenCell(digit, () if digit else marks, is_sure)
            for digit, marks, is_sure in zip(*row, strict=True)
        ]
        for row in rows
    ]
