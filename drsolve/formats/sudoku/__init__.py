"""Readers of Sudoku: text, JSON and the XML of KSudoku and OpenSudoku."""
