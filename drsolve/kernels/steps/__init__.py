"""Kernels that find the steps by which a person solves a Sudoku."""
