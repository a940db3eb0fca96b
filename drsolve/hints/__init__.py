"""Help for a person who is solving: the mistakes in their grid, and the next steps in words.

`hint.py` is the way in. `sudoku/` and `nonogram/` each give moves, of which `step.py` makes steps
and `views.py` drawings.
"""
