"""A Sudoku's moves: `planning.py` chooses the deductions, and the other modules tell them."""
