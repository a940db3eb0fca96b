"""How long work is told to stop."""

from collections.abc import Callable

Expired = Callable[[], bool]  # true once the work is no longer wanted

SLICE_SECONDS = 0.01  # nominal, between two looks at the clock and at Ctrl-C


class OutOfTime(Exception):
    pass


def tick(expired: Expired) -> None:
    if expired():
        raise OutOfTime
