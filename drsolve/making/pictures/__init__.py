"""Pictures, as text or as image files, to the cells of a nonogram."""
