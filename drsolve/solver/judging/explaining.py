"""Say why a puzzle has no solution, by naming few parts of it that cannot hold together."""

from contextlib import closing, suppress
from functools import partial

from drsolve.models.base import Contradiction, Model, Premise
from drsolve.models.cnf import MOST_CLAUSES
from drsolve.solver.budget import Expired, OutOfTime, tick
from drsolve.solver.finding.searching import first_solution
from drsolve.solver.prover.client import Prover

_EXPLAIN_SECONDS, _SEARCH_SECONDS = 4.0, 0.3  # nominal: for the prover, and for the search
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


def clashing_by_search(model: Model, expired: Expired) -> list[Premise] | None:
    """The same, for a model that the search has refuted, where the prover may be far slower."""
    kept = model.premises
    if model.keeping(kept) is None:
        return clashing_premises(model, expired)
    share = _SEARCH_SECONDS / (len(kept) + 1)
    with suppress(OutOfTime):
        for premise in kept[:_MOST_TRIALS]:
            fewer = [other for other in kept if other != premise]
            if _is_refuted(model.keeping(fewer), share, expired):
                kept = fewer
    return kept


def _is_refuted(model: Model | None, seconds: float, expired: Expired) -> bool:
    assert model
    tick(expired)
    try:
        core = model.presolve(True, partial(tick, expired))
    except Contradiction:
        return True
    search = core.enumeration() if core.open.size else None
    if search is None:
        return False
    outcome = first_solution(core, search, seconds, expired)
    return outcome.found_by is not None and outcome.values is None
