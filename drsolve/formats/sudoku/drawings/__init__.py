"""Guess a variant's rules from a drawing and the setter's prose.

A format gives a `Sketch`. `lines` and `shapes` find its marks by their geometry, and sort them into
groups that look alike. `matching` gives each group the rule whose `Cue` best fits a sentence that
speaks of it. Nothing here solves, or looks at a stored solution.
"""
