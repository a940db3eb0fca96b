"""Cells that each take one value, under groups and under rules that are small automata."""
