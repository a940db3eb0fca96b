"""Puzzles and results as people read them, in a terminal or a notebook."""
