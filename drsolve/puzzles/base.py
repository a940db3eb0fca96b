"""What every kind of puzzle gives the solver and the output."""


class Puzzle:
    __slots__ = ()
    title: str | None
