"""Sudokus whose only rule is that no value repeats, with a search node in each SIMD lane."""
