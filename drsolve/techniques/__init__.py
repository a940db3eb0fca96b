"""What a person can deduce in a Sudoku, as data, and the rating that follows. It has no words.

`deduction.py` says what a technique finds, and `ladder.py` lists the techniques, easiest first.
"""
