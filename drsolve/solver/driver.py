"""Solve one puzzle: presolve, search, check, and then count or explain."""

from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from math import inf
from typing import TYPE_CHECKING

from drsolve.errors import InputError
from drsolve.kernels.toolchain.loader import clock
from drsolve.models.base import Contradiction, Core, Enumeration, Model, Run
from drsolve.puzzles.base import Puzzle
from drsolve.solver.accounting import (
    add_run,
    new_result,
    set_infeasible,
    set_invalid,
    set_solved,
)
from drsolve.solver.budget import OUT_OF_MEMORY, OUT_OF_TIME, OutOfTime, tick
from drsolve.solver.finding.searching import first_solution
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
from drsolve.solver.workers import Workers
from drsolve.wording import counted

if TYPE_CHECKING:
    from drsolve.puzzles.guess import Guess


def solve(puzzle: Puzzle, options: Options) -> Result:
    with Workers(options.threads) as pool:
        helpers = Helpers(pool, options.threads - 1, pool.halted)
        helpers.memory.take(puzzle.entries, wait=True)
        return Solver(puzzle, options, helpers).solve()


def _with_account(result: Result, guess: "Guess", flaw: str | None) -> str:
    """The message of a puzzle that was read by a guess: what was read, and then any doubt."""
    if result.status != "solved":
        flaw = "has no solution" if result.status == "infeasible" else "is not solved"
    doubt = f"it {guess.doubt(flaw)}" if flaw else None
    return "; ".join(filter(None, [guess.account, doubt, result.message]))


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
        self.result = new_result(puzzle, options, replication)
        self.best = Outcome()
        self.prover_failure: str | None = None
        self.search: Enumeration | None = None  # as far as it got while a solution was sought
        self.has_others = False  # whether a glance found a second solution
        self._flaw: str | None = None  # of a solved puzzle whose rules were guessed
        self.began = clock()

    def solve(self) -> Result:
        result = self.result
        try:
            simplify = self.options.tuned and self.options.presolve
            self._solve(self.puzzle.for_solving(simplify, self._tick))
        except InputError as error:
            set_invalid(result, str(error))
        except OutOfTime:
            result.message = "the time ran out during presolve; try a longer --timeout"
        except MemoryError:
            result.message = OUT_OF_MEMORY
        if guess := self.puzzle.guess:
            result.message = _with_account(result, guess, self._flaw)
        result.seconds = clock() - self.began
        return result

    def _expired(self) -> bool:
        return clock() - self.began > self.options.timeout or self.helpers.halted.is_set()

    def _tick(self) -> None:
        tick(self._expired)

    def _solve(self, part: Puzzle) -> None:
        if self.options.searches and not part.may_be_searched:
            raise InputError("--method search is only for Sudoku and its variants")
        if conflict := part.conflict():
            set_infeasible(self.result, "presolve", conflict)
            return
        options = self.options
        model = part.model_in_time(self._tick)
        core = None
        self._tick()
        try:
            if options.tuned or options.searches:
                core = model.presolve(options.presolve, self._tick)
        except Contradiction as contradiction:
            self._explain("presolve", model, str(contradiction))
            return
        if core is None:  # the paper's methods take the whole model
            outcome = self._race(self._paper_attempts(model))
        elif options.presolve and core.open.size == 0:
            outcome = Outcome("presolve", core.known.astype(bool))
        elif options.searches:
            outcome = self._search(core)
        else:
            outcome = self._iterate(core)

        if outcome.found_by is None:
            self.result.message = self._shortfall(model)
        elif outcome.values is None:
            self._explain(outcome.found_by, model)
        else:
            (solution,) = self.puzzle.checked(part.decode(outcome.values)[None])
            set_solved(self.result, outcome.found_by, solution, outcome.iterations)
            is_guessed = bool(self.puzzle.guess)
            if options.asks_more or is_guessed:
                from drsolve.solver.judging.judge import Judge

                judge = Judge(self.puzzle, self.result, options, self._expired)
                if part is self.puzzle and options.presolve:
                    judge.core, judge.search = core, self.search
                judge.answer()
                self.has_others = judge.has_others
                self._flaw = judge.flaw() if is_guessed else None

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
        self.search = core.enumeration()
        if self.search is None:
            raise InputError(f"{core.search_limit}; try --method auto")
        return first_solution(core, self.search, inf, self._expired)

    def _iterate(self, core: Core) -> Outcome:
        starts = tuned_starts(core, self.options, self.result.replication)
        if self.options.no_sat:
            return self._race(whole_runs(starts, self.observer))
        with closing(Turns(core, judging=bool(self.options.limit))) as turns:
            outcome = self._race(turns.interleave(starts, self.observer))
        self.prover_failure, self.search = turns.failure, turns.search
        return outcome

    def _race(self, attempts: Iterator[Attempt]) -> Outcome:
        outcome = Outcome()
        for outcome in Race(attempts, self._expired, self.helpers, self.puzzle.entries).outcomes():
            add_run(self.result, outcome.lanes, outcome.iterations, outcome.resumed_at)
            if outcome.found_by == "dr" or outcome.disputed < self.best.disputed:
                self.best = outcome
        return outcome

    def _explain(self, found_by: Decider, model: Model, otherwise: str = "") -> None:
        from drsolve.solver.judging.explaining import clashing_by_search, clashing_premises

        clashing = clashing_by_search if found_by == "search" else clashing_premises
        premises = clashing(model, self._expired) if self.options.explain else None
        if premises is None:
            set_infeasible(self.result, found_by, otherwise or self.puzzle.blame(model.premises))
        else:
            set_infeasible(self.result, found_by, self.puzzle.blame(premises))

    def _shortfall(self, model: Model) -> str:
        options, result = self.options, self.result
        if options.searches:
            cause = OUT_OF_TIME if self._expired() else "it ran out of room"
            return f"the search found no solution: {cause}; or try --method auto"
        spent = counted(result.total_iterations, "iteration"), counted(result.starts, "start")
        facts = ["no solution in {} from {}".format(*spent)]
        if self.best.start:
            facts.append(
                f"at best {self.best.disputed:,} of {model.known.size:,} variables were in dispute"
            )
        if self.prover_failure:
            return "; ".join([*facts, self.prover_failure])
        advice = ["a longer --timeout" if self._expired() else "more --restarts or --max-iter"]
        if not options.tuned:
            advice.append("--method auto" if options.model == "binary" else "--model binary")
        else:
            advice.append("leaving out --no-sat" if options.no_sat else "another --seed")
        return f"{'; '.join(facts)}; try {', or '.join(advice)}"
