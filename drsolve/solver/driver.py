"""Solve one puzzle: presolve, search, check, and then count or explain."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from functools import partial
from itertools import islice

from drsolve.errors import InputError
from drsolve.kernels.toolchain.loader import clock
from drsolve.models.base import Contradiction, Core, Flags, Model, Run
from drsolve.models.cnf import MOST_CLAUSES
from drsolve.puzzles.base import Puzzle, Solution
from drsolve.solver.finding.starts import (
    Attempt,
    Observer,
    Outcome,
    paper_run,
    paper_starts,
    tuned_starts,
    whole_runs,
)
from drsolve.solver.finding.threads import Helpers, Race
from drsolve.solver.finding.turns import Turns
from drsolve.solver.options import Options
from drsolve.solver.result import Decider, Result
from drsolve.wording import counted


def solve(puzzle: Puzzle, options: Options) -> Result:
    with ThreadPoolExecutor(options.threads) as pool:
        return Solver(puzzle, options, Helpers(pool, options.threads - 1)).solve()


class _OutOfTime(Exception):
    pass


class Solver:
    """One replication of one puzzle. Afterwards, `best` is the run that won or came nearest."""

    def __init__(
        self,
        puzzle: Puzzle,
        options: Options,
        helpers: Helpers,
        replication: int = 1,
        observer: Observer | None = None,
    ) -> None:
        self.puzzle, self.options, self.helpers, self.observer = puzzle, options, helpers, observer
        self.result = Result(
            title=puzzle.title, replication=replication, method=options.method, seed=options.seed
        )
        if options.limit:
            self.result.solutions, self.result.exhaustive = 0, False
        self.best = Outcome()
        self.began = clock()

    def solve(self) -> Result:
        result = self.result
        try:
            if conflict := self.puzzle.conflict():
                self._infeasible("presolve", conflict)
            else:
                self._solve(self.puzzle.model())
        except InputError as error:
            result.status, result.message = "invalid", str(error)
            result.solutions = result.exhaustive = None
        except _OutOfTime:
            result.message = "the time ran out during presolve; try a longer --timeout"
        result.seconds = clock() - self.began
        return result

    def _expired(self) -> bool:
        return clock() - self.began > self.options.timeout or self.helpers.halted.is_set()

    def _tick(self) -> None:
        if self._expired():
            raise _OutOfTime

    def _solve(self, model: Model) -> None:
        options, core = self.options, None
        try:
            core = model.presolve(options.presolve, self._tick) if options.tuned else None
        except Contradiction as contradiction:
            self._explain("presolve", model, str(contradiction))
            return
        if core is None:
            outcome = self._race(self._paper_attempts(model))
        elif options.presolve and core.open.size == 0:
            outcome = Outcome("presolve", core.known.astype(bool))
        else:
            outcome = self._search(core)

        if outcome.found_by is None:
            self.result.message = self._shortfall(model)
        elif outcome.values is None:
            self._explain(outcome.found_by, model)
        else:
            self.result.solution = self._checked(outcome.values)
            self.result.status, self.result.found_by = "solved", outcome.found_by
            self.result.iterations = outcome.iterations
            if options.limit:
                self._count(model, core, outcome.values, options.limit)

    def _paper_attempts(self, model: Model) -> Iterator[Attempt]:
        method = self.options.method
        run_from: Callable[..., Run]
        if self.options.model == "integer":
            from drsolve.solver.finding.integer_model import IntegerRun

            run_from = partial(IntegerRun, self.puzzle, method)
        else:
            run_from = partial(paper_run, model, method)
        starts = paper_starts(run_from, model, self.options, self.result.replication)
        return whole_runs(starts, self.observer)

    def _search(self, core: Core) -> Outcome:
        starts = tuned_starts(core, self.options, self.result.replication)
        if self.options.no_sat or core.clauses > MOST_CLAUSES:
            return self._race(whole_runs(starts, self.observer))
        with closing(Turns(core)) as turns:
            return self._race(turns.interleave(starts, self.observer))

    def _race(self, attempts: Iterator[Attempt]) -> Outcome:
        outcome = Outcome()
        for outcome in Race(attempts, self._expired, self.helpers).outcomes():
            self.result.starts += 0 if outcome.resumed_at else outcome.lanes
            self.result.total_iterations += outcome.lanes * (
                outcome.iterations - outcome.resumed_at
            )
            if outcome.found_by == "dr" or outcome.disputed < self.best.disputed:
                self.best = outcome
        return outcome

    def _checked(self, values: Flags) -> Solution:
        solution = self.puzzle.decode(values)
        if not self.puzzle.check(solution):
            raise AssertionError("a solution of the model breaks the puzzle's rules")
        return solution

    def _count(self, model: Model, core: Core | None, first: Flags, limit: int) -> None:
        result = self.result
        result.solutions = 1
        with suppress(_OutOfTime):
            if core is None or self.options.no_presolve:
                core = model.presolve(True, self._tick)
            if core.open.size == 0:
                result.exhaustive = True
                return
            from drsolve.solver.judging.explaining import further_solutions

            with closing(further_solutions(core, first, self._expired)) as others:
                for values in islice(others, min(limit - 1, sys.maxsize)):
                    if values is None:
                        result.exhaustive = True
                        return
                    other = self._checked(values)
                    result.solutions += 1
                    if result.second_solution is None:
                        result.second_solution = other

    def _explain(self, found_by: Decider, model: Model, otherwise: str = "") -> None:
        from drsolve.solver.judging.explaining import clashing_premises

        premises = clashing_premises(model, self._expired)
        if premises is None:
            self._infeasible(found_by, otherwise or self.puzzle.blame(model.premises))
        else:
            self._infeasible(found_by, self.puzzle.blame(premises))

    def _infeasible(self, found_by: Decider, message: str) -> None:
        result = self.result
        result.status, result.found_by, result.message = "infeasible", found_by, message
        if self.options.limit:
            result.exhaustive = True

    def _shortfall(self, model: Model) -> str:
        options, result = self.options, self.result
        spent = counted(result.total_iterations, "iteration"), counted(result.starts, "start")
        facts = ["no solution in {} from {}".format(*spent)]
        if self.best.start:
            facts.append(
                f"at best {self.best.disputed:,} of {model.known.size:,} variables were in dispute"
            )
        advice = ["a longer --timeout" if self._expired() else "more --restarts or --max-iter"]
        if not options.tuned:
            advice.append("--method auto" if options.model == "binary" else "--model binary")
        else:
            advice.append("leaving out --no-sat" if options.no_sat else "another --seed")
        return f"{'; '.join(facts)}; try {', or '.join(advice)}"
