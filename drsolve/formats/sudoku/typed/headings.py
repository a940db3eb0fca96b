"""What may stand above a typed variant."""

from drsolve.formats.items import Hints, Line, pattern
from drsolve.formats.sudoku.rows import row_cells

_MOST_LINES = 20
_WHOLE_PUZZLE = pattern(r"\S{16}|^\S*\d\S*[:#]\S+$")  # its cells, its link or its ID


def is_heading(line: Line, hints: Hints) -> bool:
    """A reader may pass over it. Anything else shows another format, which must not be held up."""
    number, text = line
    if not text.strip() or text.lstrip().startswith("#"):
        return True
    is_puzzle = _WHOLE_PUZZLE.search(text.strip(" -=+*|")) or row_cells(text, hints.alphabet)
    return number <= _MOST_LINES and not is_puzzle
