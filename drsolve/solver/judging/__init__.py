"""Say more of a puzzle than its solution: how many it has, why it has none, how hard it is."""
