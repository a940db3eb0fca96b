"""Kernels on cells that each take one value, under rules beyond groups: Sudoku's variants."""
