"""Sudoku as plain text. `reader` goes line by line, and leaves the rows of a grid to `grids`."""
