"""What only the prover can tell: how many solutions there are, and why there is none."""

from collections.abc import Generator
from contextlib import closing
from math import inf

from drsolve.models.base import Core, Flags, Model
from drsolve.models.cnf import MOST_CLAUSES
from drsolve.solver.finding.threads import Expired
from drsolve.solver.prover.client import Prover

_EXPLAIN_SECONDS = 4.0
_MOST_TRIALS = 500
_MOST_CLAUSES_COUNTED = 10 * MOST_CLAUSES  # counting was asked for, so it may take more memory


def further_solutions(
    core: Core, first: Flags, expired: Expired
) -> Generator[Flags | None, None, None]:
    """The other solutions, one by one; then None, if it is proved that there are no more."""
    if core.clauses > _MOST_CLAUSES_COUNTED:
        return
    with closing(Prover(core.cnf())) as prover:
        prover.exclude(first[core.open])
        while (answer := prover.solve(inf, expired)).satisfiable:
            prover.exclude(answer.values)
            yield core.expand(answer.values)
        if answer.satisfiable is False:
            yield None


def clashing_premises(model: Model, expired: Expired) -> list[int] | None:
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

        def narrowed(premises: list[int], seconds: float) -> list[int] | None:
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
