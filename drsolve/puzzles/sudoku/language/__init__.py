"""The small languages in which a setter states a rule: expressions, patterns and automata.

Each is parsed into plain data, and then given its meaning twice: as constraints for the solver, and
directly for the check. The two share only the parsed data.
"""
