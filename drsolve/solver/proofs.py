"""What only the prover can tell: how many solutions there are, and why there is none."""

from collections.abc import Generator
from contextlib import closing

from drsolve.models.base import Core, Flags, Model
from drsolve.solver.prover import Prover
from drsolve.solver.race import Expired

_TURN_SECONDS = 2.0  # also bounds the life of a prover whose parent was killed
_EXPLAIN_SECONDS = 4.0
_LARGEST_EXPLAINED = 150_000  # variables


def further_solutions(
    core: Core, first: Flags, expired: Expired
) -> Generator[Flags | None, None, None]:
    """The other solutions, one by one; then None, if it is proved that there are no more."""
    with closing(Prover(core.cnf())) as prover:
        prover.exclude(first[core.open])
        while not (expired() or prover.failed):
            answer = prover.solve(prover.conflicts_in(_TURN_SECONDS), expired)
            if answer.satisfiable:
                prover.exclude(answer.values)
                yield core.expand(answer.values)
            elif answer.satisfiable is False:
                yield None
                return


def clashing_premises(model: Model, expired: Expired) -> list[int]:
    """Narrow down the premises of a model with no solution, by trying to do without each in turn.

    None of those returned can be spared, unless a budget ran out.
    """
    suspects = model.premises
    if len(suspects) <= 1 or model.known.size > _LARGEST_EXPLAINED:
        return suspects
    cnf, guard = model.guarded_cnf()
    with closing(Prover(cnf)) as prover:

        def narrowed(premises: list[int], seconds: float) -> list[int] | None:
            assumptions = [guard[premise] for premise in premises]
            answer = prover.solve(prover.conflicts_in(seconds), expired, assumptions)
            core = set(answer.core)
            clash = answer.satisfiable is False
            return [premise for premise in premises if guard[premise] in core] if clash else None

        kept = narrowed(suspects, _EXPLAIN_SECONDS / 2)
        if kept is None:
            return suspects
        share = _EXPLAIN_SECONDS / 2 / (len(kept) + 1)
        for premise in kept[:500]:
            if premise in kept:
                fewer = narrowed([other for other in kept if other != premise], share)
                kept = kept if fewer is None else fewer
        return kept
