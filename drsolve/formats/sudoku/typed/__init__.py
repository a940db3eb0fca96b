"""Variants as people type them: cages and regions in plain text."""
