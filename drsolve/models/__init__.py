"""The two models, groups and lines: their presolve, their runs and their clauses."""
