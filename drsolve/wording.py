"""Numbers and lists as they read in a sentence."""

from collections.abc import Sequence


def counted(number: int, noun: str) -> str:
    """'1 cell' or '1,000 cells'."""
    return f"{number:,} {noun}{'s' * (number != 1)}"


def duration(seconds: float) -> str:
    """'12.3 ms' or '1.50 s'."""
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:,.2f} s"


def listed(names: Sequence[object], most: int = 40, word: str = "and") -> str:
    """'1, 2 and 3', cut short if it is long."""
    words = [str(name) for name in names[:most]]
    if len(names) > most:
        words.append(f"{len(names) - most} more")
    return f" {word} ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def named(noun: str, names: Sequence[object]) -> str:
    """'row 3' or 'rows 1 and 2'."""
    return f"{noun}{'s' * (len(names) > 1)} {listed(names)}"
