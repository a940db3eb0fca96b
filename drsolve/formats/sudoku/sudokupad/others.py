"""The files of other editors of variants, which are known only so as to be refused by name."""

import re
from typing import Any

_LINK = "link that holds the puzzle, with scl or fpuzzles in it"
_MAKER = f"a Sudoku Maker file is not read; export from there a SudokuPad {_LINK}"
_STUDIO = f"a Sudoku Studio file is not read; export from there an f-puzzles {_LINK}"
_GIVENS, _REGIONS = 0, 1  # types of Sudoku Maker's constraints
_USUAL_BOXES = [cell // 27 * 3 + cell % 9 // 3 for cell in range(81)]


def refusal_of(value: Any) -> str | None:
    if not isinstance(value, dict):
        return None
    elements, puzzle = value.get("elements"), value.get("puzzle")
    if isinstance(elements, dict) and isinstance(value.get("grid"), dict):
        parts = elements.values()
        is_studio = all(isinstance(part, dict) and "type" in part for part in parts)
        return _STUDIO if is_studio and "width" in value["grid"] else None
    if re.fullmatch(r"[0-9.]+", str(value.get("formatVersion"))) and isinstance(puzzle, dict):
        constraints = puzzle.get("constraints")
        if isinstance(constraints, list) and not all(map(_is_of_plain_sudoku, constraints)):
            return _MAKER
    return None


def _is_of_plain_sudoku(constraint: Any) -> bool:
    """A plain Sudoku from Sudoku Maker is read as any other JSON is."""
    if not isinstance(constraint, dict) or constraint.get("type") not in (_GIVENS, _REGIONS):
        return False
    regions = constraint.get("regions")
    return not isinstance(regions, list) or len(regions) != 81 or regions == _USUAL_BOXES
