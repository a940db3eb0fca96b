"""A mark with its look, before it is put into a group."""

import re
from typing import NamedTuple

from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.formats.sudoku.drawings.sketch import Cells, Mark, Shape
from drsolve.puzzles.sudoku.cues import Form


class Found(NamedTuple):
    form: Form
    mark: Mark
    color: Color | None = None
    shape: Shape | None = None


def labelled(cells: Cells, text: str) -> Mark:
    label = text.strip()
    number = int(label) if re.fullmatch(r"[0-9]{1,12}", label) else None
    return Mark(cells, number, label=label)
