"""Readers of Sudoku. `objects` gives meaning to plain values; all end in `cells`."""
