"""Sudokus whose only rule is that no value repeats, for the kernels that take many at once."""
