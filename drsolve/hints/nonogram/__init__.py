"""A nonogram's moves, by one line or by a contradiction."""
