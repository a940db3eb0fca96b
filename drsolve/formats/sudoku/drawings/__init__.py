"""Guess a variant's rules from a drawing and the setter's prose.

A format gives a `Sketch`. `marks` finds its marks by their geometry, in groups that look alike, and
`prose` cuts its rules into sentences. `matching` gives each group the rule that best fits a
sentence that speaks of it. Nothing here solves, or looks at a stored solution.
"""
