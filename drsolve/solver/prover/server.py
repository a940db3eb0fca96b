"""CaDiCaL in a process of its own, answering pickled requests on standard input.

The solver holds the GIL and cannot be interrupted. Here it runs beside the iteration, and a
timeout or Ctrl-C simply kills it. This file is run as a script and imports nothing of drsolve.
"""

import pickle
import sys
from contextlib import suppress

from pysat.solvers import Cadical195


def serve() -> None:
    solver = None
    while True:
        fresh, blocks, assumptions, conflicts, wanted = pickle.load(sys.stdin.buffer)
        if fresh or solver is None:
            solver = Cadical195()
        for width, data in blocks:
            literals = iter(memoryview(data).cast("i"))
            for clause in zip(*[literals] * width, strict=True):
                solver.add_clause(clause)
        solver.conf_budget(conflicts)
        verdict = solver.solve_limited(assumptions)
        detail: object
        if verdict:
            detail = bytes(literal > 0 for literal in solver.get_model()[1 : wanted + 1])
        else:
            detail = (solver.get_core() if assumptions and verdict is False else None) or []
        pickle.dump((verdict, detail), sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):  # the parent has gone
        serve()
