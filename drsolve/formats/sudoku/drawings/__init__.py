"""Guess a variant's rules from a drawing and the setter's prose.

A format gives a `Sketch`. `marks` finds its marks by their geometry, in groups that look alike, and
`prose` cuts its rules into sentences. `matching` then takes these steps.

    meanings, phrases   what a sentence may say: a named rule by its `Cue`, or a custom rule
    costs               how well each meaning fits each group and sentence
    choosing            which of those matches make the reading
    riders              sentences that change other rules, such as "all dots are given"

Nothing here solves, or looks at a stored solution.
"""
