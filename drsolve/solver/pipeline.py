"""Solve a stream of puzzles on several threads, and give results in order as they are ready."""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from drsolve.puzzles.base import Puzzle
from drsolve.solver.batch import can_batch, solve_batch, suits_batches
from drsolve.solver.budget import WAKE_SECONDS, tick
from drsolve.solver.driver import Solver
from drsolve.solver.finding.starts import Outcome
from drsolve.solver.finding.threads import Helpers
from drsolve.solver.options import Options
from drsolve.solver.result import Result

_LARGEST_BATCH = 256
_JOBS_AHEAD = 16  # for each thread: keeps threads busy and memory flat


class Task(NamedTuple):
    puzzle: Puzzle
    source: str
    number: int


class Done(NamedTuple):
    puzzle: Puzzle
    result: Result
    run: Outcome | None = None  # the one that won or came nearest, if there was one


class Pipeline:
    """Results for the `Task`s of a stream; anything else in it passes through in its place."""

    def __init__(self, options: Options, repeat: int = 1, need_runs: bool = False) -> None:
        self._options, self._repeat = options, repeat
        self._pool = ThreadPoolExecutor(options.threads)
        self._helpers = Helpers(self._pool, options.threads - 1)
        self._queue: queue.Queue[Any] = queue.Queue(_JOBS_AHEAD * options.threads)
        self._batching = repeat == 1 and not need_runs and suits_batches(options)
        self._batch: list[Any] = []

    def run(self, stream: Iterable[object], on_wait: Callable[[], None]) -> Iterator[object]:
        """`on_wait` is called before each wait for a result, and ten times a second during it."""
        threading.Thread(target=self._feed, args=(stream,), daemon=True).start()
        try:
            while (item := self._next(on_wait)) is not None:
                yield from self._resolve([item], on_wait)
        finally:
            self._helpers.halted.set()
            self._pool.shutdown(wait=False, cancel_futures=True)

    def flush(self) -> None:
        """For the stream to call before it may block, so that no puzzle waits for a full batch."""
        batch, self._batch = self._batch, []
        if batch:
            self._queue.put(self._pool.submit(self._solve_batch, batch))

    def _feed(self, stream: Iterable[object]) -> None:
        try:
            for item in stream:
                self._take(item)
            self.flush()
        except BaseException as error:  # raised again in the thread that reads the results
            failure: Future[None] = Future()
            failure.set_exception(error)
            self._queue.put(failure)
        self._queue.put(None)

    def _take(self, item: object) -> None:
        if not isinstance(item, Task):
            self.flush()
            self._queue.put(item)
        elif self._batching and can_batch(item.puzzle):
            if self._batch and self._batch[0].puzzle.board is not item.puzzle.board:
                self.flush()
            self._batch.append(item)
            if len(self._batch) == _LARGEST_BATCH:
                self.flush()
        else:
            self.flush()
            for replication in range(1, self._repeat + 1):
                self._queue.put(self._admit(item, replication))

    def _admit(self, task: Task, replication: int) -> Future[list[Done]]:
        """Waits for memory here, where no puzzle's time runs and no more is read meanwhile."""
        memory, entries = self._helpers.memory, task.puzzle.entries
        memory.take(entries, wait=True)
        job = self._pool.submit(self._solve, task, replication)
        job.add_done_callback(lambda _: memory.give_back(entries))
        return job

    def _solve(self, task: Task, replication: int) -> list[Done]:
        return [solve_task(task, Solver(task.puzzle, self._options, self._helpers, replication))]

    def _solve_batch(self, tasks: list[Any]) -> list[Done | Future[list[Done]]]:
        stop_if_halted = partial(tick, self._helpers.halted.is_set)
        results = solve_batch([task.puzzle for task in tasks], self._options, stop_if_halted)
        return [
            _done(task, result) if result else self._pool.submit(self._solve, task, 1)
            for task, result in zip(tasks, results, strict=True)
        ]

    def _next(self, on_wait: Callable[[], None]) -> object:
        while True:
            if self._queue.empty():
                on_wait()
            with suppress(queue.Empty):
                return self._queue.get(timeout=WAKE_SECONDS)

    def _resolve(self, items: list[object], on_wait: Callable[[], None]) -> Iterator[object]:
        for item in items:
            if isinstance(item, Future):
                while not item.done():
                    on_wait()
                    wait([item], WAKE_SECONDS)
                yield from self._resolve(item.result(), on_wait)
            else:
                yield item


def solve_task(task: Task, solver: Solver) -> Done:
    result = solver.solve()
    return _done(task, result, solver.best if solver.best.start else None)


def _done(task: Task, result: Result, run: Outcome | None = None) -> Done:
    result.source, result.index = task.source, task.number
    return Done(task.puzzle, result, run)
