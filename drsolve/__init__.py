"""Sudoku, nonograms and related puzzles by the Douglas–Rachford projection method."""

__version__ = "0.1.0"
