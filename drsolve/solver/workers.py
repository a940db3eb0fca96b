"""Threads that never hold up Python's exit, though a program may leave their results unread."""

import atexit
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future
from functools import partial
from queue import SimpleQueue
from typing import Any, TypeVar
from weakref import WeakSet

Value = TypeVar("Value")


class Workers(Executor):
    """Python waits for a ThreadPoolExecutor before `atexit` can tell its jobs to stop.

    These threads are daemons, which `atexit` halts and joins. A long job must watch `halted`.
    """

    def __init__(self, count: int) -> None:
        self.halted = threading.Event()
        self._count = count
        self._threads: list[threading.Thread] = []
        self._jobs: SimpleQueue[tuple[Future, Callable[[], object]] | None] = SimpleQueue()
        self._lock = threading.RLock()  # the garbage collector may shut it down within `submit`
        _everyone.add(self)

    def submit(self, work: Callable[..., Value], /, *args: Any, **kwargs: Any) -> Future[Value]:
        """After a halt, the job comes back cancelled."""
        job: Future[Value] = Future()
        with self._lock:
            if self.halted.is_set():
                job.cancel()
                return job
            self._jobs.put((job, partial(work, *args, **kwargs)))
            if len(self._threads) < self._count:
                thread = threading.Thread(target=self._serve, daemon=True)
                thread.start()
                self._threads.append(thread)
        return job

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Halt. Jobs that have not begun are always cancelled."""
        with self._lock:
            self.halted.set()
            for _ in self._threads:
                self._jobs.put(None)
        while wait and self._threads:
            if (thread := self._threads.pop()) is not threading.current_thread():
                thread.join()

    def _serve(self) -> None:
        while entry := self._jobs.get():
            job, work = entry
            if self.halted.is_set():
                job.cancel()
            # From here on nobody else can cancel it, as `map` would when it is interrupted.
            if job.set_running_or_notify_cancel():
                try:
                    job.set_result(work())
                except BaseException as error:  # raised again where the result is read
                    job.set_exception(error)
            del entry, job, work  # an idle thread must not keep a large puzzle alive


_everyone: WeakSet[Workers] = WeakSet()


@atexit.register
def _halt_everyone() -> None:
    for wait in False, True:
        for workers in list(_everyone):
            workers.shutdown(wait)
