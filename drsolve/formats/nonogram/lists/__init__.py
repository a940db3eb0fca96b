"""Nonograms as two lists of numbers in any layout, read by the evidence of the clues themselves.

`outline` says what each line is, and `pages` or `one_line` parts the puzzles. For each puzzle,
`candidates` tries every one of the `notations` and every cut into `halves`, and keeps the reading
that fits. `reader` turns that into a nonogram, with warnings of whatever was in doubt.
"""
