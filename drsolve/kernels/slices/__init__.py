"""Deduction and exhaustive search under any rules, with a search node in each bit of a vector."""
