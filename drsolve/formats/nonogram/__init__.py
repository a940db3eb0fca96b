"""Readers of nonograms, a module for each family of formats."""
