"""Rows and columns with run-length clues."""
