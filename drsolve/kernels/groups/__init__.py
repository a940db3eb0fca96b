"""Kernels on groups of binary variables: Sudoku, queens, TetraVex, colouring and formulas."""
