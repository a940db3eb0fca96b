"""A puzzle whose rules were guessed, with the account that goes with it."""

from collections import Counter

from drsolve.flags import FLAGS
from drsolve.formats.sudoku.writers import fields_of
from drsolve.puzzles.guess import Guess
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules.base import SudokuRule
from drsolve.puzzles.sudoku.rules.custom import Custom
from drsolve.wording import listed


def _name(rule: SudokuRule) -> str:
    return f"{rule.key} {rule.label}" if isinstance(rule, Custom) and rule.label else rule.key


def guess_of(sudoku: Sudoku, missed: str) -> Guess:
    """The rules are named by their keys, as `convert --to json` would give them."""
    fields = fields_of(sudoku)
    items = (rule for rule in sudoku.rules if rule.key not in ("", "negative"))
    counts = Counter(_name(rule) for rule in items)
    taken = [f"{key} ({count})" for key, count in counts.items()]
    taken += [f"negative {word}" for word in fields.get("negative", ())]
    taken += [key for key in (*FLAGS, "regions", "allowed_values") if key in fields]
    if "boxes" in fields:
        taken.append("no boxes")
    return Guess(listed(taken, len(taken)) if taken else "no further rule", missed)
