"""What work may take: how it is told that its time is up, and how much may be in memory."""

import threading
from collections.abc import Callable

Expired = Callable[[], bool]  # true once the work is no longer wanted

SLICE_SECONDS = 0.01  # nominal, between two looks at the clock and at Ctrl-C
WAKE_SECONDS = 0.1  # of a thread that waits for results, to show progress
_MOST_ENTRIES = 8_000_000  # at 60 to 100 bytes each

OUT_OF_TIME = "the time ran out; try a longer --timeout"
OUT_OF_MEMORY = "there is not enough memory for this puzzle"


class OutOfTime(Exception):
    pass


def tick(expired: Expired) -> None:
    if expired():
        raise OutOfTime


class Memory:
    """Limits how much is solved at once, so that memory does not grow with the threads.

    Sizes are in a model's entries. One piece of work is always admitted, whatever its size.
    """

    def __init__(self) -> None:
        self._taken = 0
        self._freed = threading.Condition()

    def take(self, entries: int, wait: bool) -> bool:
        with self._freed:
            fits = self._freed.wait_for(
                lambda: not self._taken or self._taken + entries <= _MOST_ENTRIES,
                timeout=None if wait else 0,
            )
            self._taken += entries * fits
            return fits

    def give_back(self, entries: int) -> None:
        with self._freed:
            self._taken -= entries
            self._freed.notify_all()
