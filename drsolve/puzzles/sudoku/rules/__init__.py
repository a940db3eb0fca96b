"""A Sudoku's further rules: one short class for each, and one table of them all.

A new class in one of these modules joins the table by having a `key`.
"""

from drsolve.puzzles.sudoku.rules import cages, cells, custom, lines, outside, pairs, sums  # noqa: F401
from drsolve.puzzles.sudoku.rules.base import RULES

__all__ = ["RULES"]
