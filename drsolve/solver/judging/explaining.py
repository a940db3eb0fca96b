"""Say why a puzzle has no solution, by naming few parts of it that cannot hold together."""

from contextlib import closing

from drsolve.models.base import Model, Premise
from drsolve.models.cnf import MOST_CLAUSES
from drsolve.solver.budget import Expired
from drsolve.solver.prover.client import Prover

_EXPLAIN_SECONDS = 4.0
_MOST_TRIALS = 500


def clashing_premises(model: Model, expired: Expired) -> list[Premise] | None:
    """Narrow down the premises of a model with no solution, by trying to do without each in turn.

    None of those returned can be spared, unless a budget ran out. None if that left all.
    """
    suspects = model.premises
    if len(suspects) <= 1:
        return suspects
    if model.clauses > MOST_CLAUSES:
        return None
    cnf, guard = model.guarded_cnf()
    with closing(Prover(cnf)) as prover:

        def narrowed(premises: list[Premise], seconds: float) -> list[Premise] | None:
            assumptions = [guard[premise] for premise in premises]
            answer = prover.solve(seconds, expired, assumptions)
            core = set(answer.core)
            clash = answer.satisfiable is False
            return [premise for premise in premises if guard[premise] in core] if clash else None

        kept = narrowed(suspects, _EXPLAIN_SECONDS / 2)
        if kept is None:
            return None
        share = _EXPLAIN_SECONDS / 2 / (len(kept) + 1)
        for premise in kept[:_MOST_TRIALS]:
            if premise in kept:
                fewer = narrowed([other for other in kept if other != premise], share)
                kept = kept if fewer is None else fewer
        return kept
