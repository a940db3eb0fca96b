"""CaDiCaL in a process of its own, answering pickled requests on standard input.

The solver holds the GIL and cannot be interrupted. Here it runs beside the iteration, and a
timeout or Ctrl-C simply kills it. This file is run as a script and imports nothing of drsolve.
Its arguments are further folders in which the parent finds libraries.
"""

import pickle
import sys
from contextlib import suppress


def serve() -> None:
    from pysat.solvers import Cadical195

    solver = None
    while True:
        fresh, blocks, phases, assumptions, conflicts, wanted = pickle.load(sys.stdin.buffer)
        if fresh or solver is None:
            solver = Cadical195()
        for width, data in blocks:
            literals = iter(memoryview(data).cast("i"))
            for clause in zip(*[literals] * width, strict=True):
                solver.add_clause(clause)
        if phases:
            solver.set_phases(phases)
        solver.conf_budget(conflicts)
        before = solver.accum_stats()["conflicts"]
        verdict = solver.solve_limited(assumptions)
        used = solver.accum_stats()["conflicts"] - before
        detail: object
        if verdict:
            detail = bytes(literal > 0 for literal in solver.get_model()[1 : wanted + 1])
        else:
            detail = (solver.get_core() if assumptions and verdict is False else None) or []
        pickle.dump((verdict, detail, used), sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    sys.path += sys.argv[1:]
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):  # the parent has gone
        serve()
