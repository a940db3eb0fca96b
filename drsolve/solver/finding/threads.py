"""Share a sequence of attempts among threads, with the outcome that one thread would reach."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, field
from typing import Generic, Protocol, TypeVar

from drsolve.kernels.toolchain.loader import clock
from drsolve.solver.budget import Expired, Memory

_SOLO_SECONDS = 0.002  # easy puzzles are over before another thread could wake


class Decisive(Protocol):
    @property
    def decisive(self) -> bool: ...


Verdict = TypeVar("Verdict", bound=Decisive)


@dataclass(frozen=True)
class Helpers:
    """Threads that may help with one puzzle, and the signal to drop everything."""

    pool: Executor | None = None
    spare: int = 0
    halted: threading.Event = field(default_factory=threading.Event)
    memory: Memory = field(default_factory=Memory)


class Race(Generic[Verdict]):
    """Attempts start in order, and the earliest decisive one wins, whichever finishes first."""

    def __init__(
        self,
        attempts: Iterator[Callable[[Expired], Verdict]],
        expired: Expired,
        helpers: Helpers,
        entries: int = 0,
    ) -> None:
        self._attempts = enumerate(attempts)
        self._expired = expired
        self._helpers = helpers
        self._entries = entries  # that each helper would hold in memory
        self._changed = threading.Condition()
        self._finished: dict[int, Verdict] = {}
        self._winner = float("inf")
        self._running = 0
        self._error: BaseException | None = None
        self._help_due = clock() + _SOLO_SECONDS

    def outcomes(self) -> Iterator[Verdict]:
        """The outcome of each attempt in order, up to the winner."""
        number = 0
        try:
            while self._run_next() or self._wait_for_others():
                while number in self._finished and number < self._winner:
                    yield self._finished.pop(number)
                    number += 1
        except BaseException:
            self._winner = -1  # sends the helpers home
            raise
        if self._error:
            raise self._error
        yield from (self._finished[late] for late in sorted(self._finished) if late <= self._winner)

    def _wait_for_others(self) -> bool:
        with self._changed:
            return bool(self._running) and self._changed.wait()

    def _run_next(self) -> bool:
        with self._changed:
            over = self._winner < float("inf") or self._expired()
            if over or (entry := next(self._attempts, None)) is None:
                return False
            self._running += 1
        number, attempt = entry
        try:
            outcome = attempt(lambda: self._abandoned(number))
            with self._changed:
                self._finished[number] = outcome
                if outcome.decisive:
                    self._winner = min(self._winner, number)
        except BaseException as error:  # raised again in the thread that waits for the result
            with self._changed:
                self._error, self._winner = error, -1
        finally:
            with self._changed:
                self._running -= 1
                self._changed.notify_all()
        return True

    def _abandoned(self, number: int) -> bool:
        if self._helpers.pool and clock() > self._help_due:
            self._help_due = float("inf")
            for _ in range(self._helpers.spare):
                self._helpers.pool.submit(self._help)  # waiting puzzles come first
        return self._winner < number or self._expired()

    def _help(self) -> None:
        if self._helpers.memory.take(self._entries, wait=False):
            while self._run_next():
                pass
            self._helpers.memory.give_back(self._entries)
