"""Numbers and lists as they read in a sentence."""

from collections.abc import Sequence


def counted(number: int, noun: str) -> str:
    """'1 cell' or '1,000 cells'."""
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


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
    return f"{noun}s {listed(names)}" if len(names) > 1 else f"{noun} {listed(names)}"


def clauses(parts: Sequence[str], word: str = "and") -> str:
    """'a is 1, and b is 2': with a comma, since the parts may hold lists of their own."""
    *earlier, last = parts
    return ", ".join([*earlier, f"{word} {last}"]) if earlier else last


def sentence(words: str) -> str:
    """A cell's name keeps its small letter."""
    return (words if words[1].isdigit() else words[0].upper() + words[1:]) + "."


def cell_name(row: int, column: int) -> str:
    """From places that count from 0."""
    return f"r{row + 1}c{column + 1}"
