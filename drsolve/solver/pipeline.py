"""Solve a stream of puzzles on several threads, and give results in order as they are ready."""

from __future__ import annotations

import queue
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from drsolve.kernels.toolchain.loader import clock
from drsolve.puzzles.base import Many, Puzzle
from drsolve.solver.answers import Answers
from drsolve.solver.budget import WAKE_SECONDS, tick
from drsolve.solver.driver import Solver
from drsolve.solver.finding.starts import Outcome
from drsolve.solver.finding.threads import Helpers
from drsolve.solver.options import Options
from drsolve.solver.result import Result
from drsolve.solver.workers import Workers

if TYPE_CHECKING:
    from drsolve.puzzles.sudoku.stack import Sudokus

Job = Future[list[object]]  # gives items of the output, and jobs that stand for more

# Setting a batch up costs as much as hundreds of easy puzzles, but hard ones must not keep a reader
# waiting, or a thread idle. No result depends on the size.
_SMALL_BATCH, _LARGE_BATCH = 1024, 4096
_LONGEST_LARGE_BATCH = 0.1  # seconds
_LONGEST_RUN, _SHORTEST_TIMEOUT = 10_000, 0.1  # a batch does not look at the clock during a run
_JOBS_AHEAD = 12  # for each thread: keeps threads busy and memory flat


class Done(NamedTuple):
    puzzle: Puzzle
    result: Result
    run: Outcome | None = None  # the one that won or came nearest, if there was one
    has_others: bool = False  # whether a glance found a second solution

    @classmethod
    def by(cls, solver: Solver) -> Done:
        result = solver.solve()
        run = solver.best if solver.best.start else None
        return cls(solver.puzzle, result, run, solver.has_others)


def results_in(item: object) -> Iterable[Result]:
    """In one of the items that a pipeline gives."""
    if isinstance(item, Answers):
        return item.results(Result)
    return [item.result] if isinstance(item, Done) else []


def _suits_batches(options: Options) -> bool:
    short = (options.max_iter or 0) <= _LONGEST_RUN and options.timeout >= _SHORTEST_TIMEOUT
    is_batched = options.tuned or (options.searches and options.presolve)
    return is_batched and short and options.limit != 1 and not options.asks_each_alone


class _Batch:
    """It fills until it is full or its results are wanted, so no puzzle waits for a slow source.

    Its parts are puzzles on one board, or else stacks that follow one another.
    """

    def __init__(self, first: Any, room: int, submit: Callable[[Sudokus], Job]) -> None:
        self._parts, self._submit = [first], submit
        self._room = room - _size_of(first)
        self._lock = threading.Lock()
        self._job: Job | None = None

    def add(self, part: Any) -> bool:
        with self._lock:
            if self._job or _size_of(part) > self._room or not self._goes_with(part):
                return False
            self._parts.append(part)
            self._room -= _size_of(part)
            return True

    def close(self) -> Job:
        with self._lock:
            if not self._job:
                first, *others = self._parts
                is_stacked = isinstance(first, Many)
                self._job = self._submit(first.joined(others) if is_stacked else self._parts)
            return self._job

    def _goes_with(self, part: Any) -> bool:
        last = self._parts[-1]
        if isinstance(last, Many):
            return last.is_followed_by(part)
        return isinstance(part, Puzzle) and part.batch_key is last.batch_key


def _size_of(part: Any) -> int:
    return len(part) if isinstance(part, Many) else 1


class Pipeline:
    """`Done` or `Answers` for a stream's puzzles; anything else passes through in its place."""

    def __init__(self, options: Options, repeat: int = 1, need_runs: bool = False) -> None:
        self._options, self._repeat = options, repeat
        self._pool = Workers(options.threads)
        self._helpers = Helpers(self._pool, options.threads - 1, self._pool.halted)
        # What passes through is a job that is done. None ends the stream.
        self._queue: queue.Queue[Job | _Batch | None] = queue.Queue(_JOBS_AHEAD * options.threads)
        self._batching = repeat == 1 and not need_runs and _suits_batches(options)
        self._batch: _Batch | None = None
        self._batch_size = _SMALL_BATCH
        self._feeder: threading.Thread | None = None

    def run(
        self, stream: Iterable[object], on_wait: Callable[[], None] = lambda: None
    ) -> Generator[object, None, None]:
        """`on_wait` is called before each wait for a result, and ten times a second during it."""
        self._feeder = threading.Thread(target=self._feed, args=(stream,), daemon=True)
        self._feeder.start()
        try:
            while job := self._next(on_wait):
                yield from _results_of(job.close() if isinstance(job, _Batch) else job, on_wait)
        finally:
            self._pool.shutdown(wait=False)
            while not self._queue.empty():  # so that the feeder gets to see the halt
                self._queue.get()

    def join(self) -> None:
        """Once `run` is closed, wait for the threads; but not long for one that is reading."""
        self._pool.shutdown()
        if self._feeder and not sys.is_finalizing():
            self._feeder.join(WAKE_SECONDS)

    def _feed(self, stream: Iterable[object]) -> None:
        halted = self._helpers.halted
        try:
            for item in stream:
                self._take(item)
                if halted.is_set():
                    return
            self._close_batch()
        except BaseException as error:  # raised again in the thread that reads the results
            failure: Job = Future()
            failure.set_exception(error)
            self._queue.put(failure)
        self._queue.put(None)

    def _take(self, item: Any) -> None:
        is_stack = isinstance(item, Many)
        if self._batching and is_stack:
            size = self._batch_size
            for first in range(0, len(item), size):
                self._add_to_batch(item[first : first + size])
        elif self._batching and isinstance(item, Puzzle) and item.batch_key:
            self._add_to_batch(item)
        elif is_stack or isinstance(item, Puzzle):
            self._close_batch()
            puzzles = item if is_stack else [item]
            for puzzle in puzzles:
                for replication in range(1, self._repeat + 1):
                    if not self._helpers.halted.is_set():
                        self._queue.put(self._admit(puzzle, replication))
        else:
            self._close_batch()
            passing: Job = Future()
            passing.set_result([item])
            self._queue.put(passing)

    def _add_to_batch(self, part: object) -> None:
        if not (self._batch and self._batch.add(part)):
            self._close_batch()
            self._batch = _Batch(part, self._batch_size, self._submit)
            self._queue.put(self._batch)

    def _close_batch(self) -> None:
        if self._batch:
            self._batch.close()
            self._batch = None

    def _admit(self, puzzle: Puzzle, replication: int) -> Job:
        """Waits for memory here, where no puzzle's time runs and no more is read meanwhile."""
        memory, entries = self._helpers.memory, puzzle.entries
        memory.take(entries, wait=True)
        job = self._pool.submit(self._solve, puzzle, replication)
        job.add_done_callback(lambda _: memory.give_back(entries))
        return job

    def _solve(self, puzzle: Puzzle, replication: int) -> list[object]:
        return [Done.by(Solver(puzzle, self._options, self._helpers, replication))]

    def _submit(self, puzzles: Sudokus) -> Job:
        if len(puzzles) == 1:  # a batch would only cost more to set up, and to compile
            return self._pool.submit(self._solve, next(iter(puzzles)), 1)
        return self._pool.submit(self._solve_batch, puzzles)

    def _solve_batch(self, puzzles: Sudokus) -> list[object]:
        from drsolve.solver.batch import solve_batch

        began = clock()
        on_tick = partial(tick, self._helpers.halted.is_set)
        parts = list(solve_batch(puzzles, self._options, on_tick))
        is_quick = (clock() - began) / len(puzzles) * _LARGE_BATCH < _LONGEST_LARGE_BATCH
        self._batch_size = _LARGE_BATCH if is_quick else _SMALL_BATCH
        return [
            part if isinstance(part, Answers) else self._pool.submit(self._solve, part, 1)
            for part in parts
        ]

    def _next(self, on_wait: Callable[[], None]) -> Job | _Batch | None:
        while True:
            if self._queue.empty():
                on_wait()
            with suppress(queue.Empty):
                return self._queue.get(timeout=WAKE_SECONDS)


def _results_of(job: Job, on_wait: Callable[[], None]) -> Iterator[object]:
    while not job.done():
        on_wait()
        wait([job], WAKE_SECONDS)
    for item in job.result():
        yield from _results_of(item, on_wait) if isinstance(item, Future) else [item]
