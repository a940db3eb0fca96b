"""Kernels on a nonogram's rows and columns."""
