"""Budgets, restarts, threads and the prover. Returns results and prints nothing."""
