"""The one misreading that totals cannot show: a list of clues that runs backwards."""

from collections.abc import Sequence

from drsolve.models.base import Contradiction
from drsolve.puzzles.nonogram import Clue, Nonogram

_MOST_CELLS = 40_000  # line logic on these takes milliseconds, so it needs no time limit


class MaybeMirrored(Nonogram):
    """Only a puzzle that proves impossible pays for trying the other directions."""

    def blame(self, premises: Sequence[int]) -> str:
        cause, rows, columns = super().blame(premises), self.rows, self.columns
        if len(rows) * len(columns) > _MOST_CELLS or self._survives_logic(rows, columns):
            return cause
        mirrors = {
            "rows from the bottom": (rows[::-1], columns),
            "columns from the right": (rows, columns[::-1]),
            "rows from the bottom and its columns from the right": (rows[::-1], columns[::-1]),
        }
        for order, clues in mirrors.items():
            if self._survives_logic(*clues):
                return f"{cause}; the file may list its {order}, so try reversing them"
        return cause

    def _survives_logic(self, rows: tuple[Clue, ...], columns: tuple[Clue, ...]) -> bool:
        try:
            Nonogram(rows, columns, palette=self.palette).model().presolve(True, lambda: None)
        except Contradiction:
            return False
        return True
