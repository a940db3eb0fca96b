"""Sudoku. `puzzle` holds the class, which stands on a `board` and may have `cages`."""
