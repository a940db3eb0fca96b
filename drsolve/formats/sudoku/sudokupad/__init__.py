"""SudokuPad's JSON and links, in which a variant is a drawing with its rules in prose."""
