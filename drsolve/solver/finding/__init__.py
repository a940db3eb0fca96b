"""Find a first solution, by DR and, once that stalls, by the prover."""
