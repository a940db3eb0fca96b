"""A puzzle of one line that a mail program or an editor has broken into several."""

from drsolve.formats.items import Line
from drsolve.formats.patterns import pattern
from drsolve.formats.sudoku.cells import ORDERS

_PIECE = pattern(r"[\d.]{1,80}")


class Wrapped:
    """Joins 81 cells that were broken into lines of one width, which is that of no grid."""

    def __init__(self) -> None:
        self.pieces: list[Line] = []

    def add(self, number: int, line: str) -> list[Line]:
        """The lines that are now ready to be read."""
        held, self.pieces = self.pieces, []
        text = line.strip()
        if not _PIECE.fullmatch(text):
            return [*held, (number, line)]
        if held:
            joined = "".join(piece for _, piece in held) + text
            width = len(held[0][1])
            if len(joined) == 81 and len(text) <= width:
                return [(held[0][0], joined)]
            if len(joined) < 81 and len(text) == width:
                self.pieces = [*held, (number, text)]
                return []
        if len(text) < 27 or len(text) in ORDERS:
            return [*held, (number, line)]
        self.pieces = [(number, text)]
        return held
