"""Make puzzles that are sure to be sound: at random, or from a picture."""
