"""The constraint strings and links of Interactive-Sudoku-Solver, read as drsolve's JSON."""
