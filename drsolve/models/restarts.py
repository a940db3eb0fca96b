"""How long each of a sequence of restarts may run."""

from collections.abc import Iterator


def luby() -> Iterator[int]:
    """1 1 2 1 1 2 4 ...: restart lengths that lose little, whichever one a puzzle wants."""
    count, length = 1, 1
    while True:
        yield length
        count, length = (count + 1, 1) if count & -count == length else (count, 2 * length)
