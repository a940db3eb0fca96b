"""The JSON of f-puzzles. Its rules mean here what they mean to dclamage/SudokuSolver."""
