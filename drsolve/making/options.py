"""What can be asked of the generators and of `clues`. It imports nothing heavy, for `--help`."""

from collections.abc import Collection
from typing import Any

from drsolve.errors import InputError

SUDOKU_SIZES = (4, 6, 9, 12, 16)
SYMMETRIES = ("none", "rotate180", "rotate90", "mirror", "flip")
PICTURES = (".png", ".svg", ".pdf")
REPAIRS = ("givens", "pixels")
LARGEST_GENERATED, LARGEST_HARD, LARGEST_REPAIRED = 100, 30, 200  # a nonogram's side

Size = int | tuple[int, int]  # one side, or the width and the height


def check_choice(name: str, value: object, choices: Collection[object]) -> None:
    if value not in list(choices):
        listed = ", ".join(str(choice) for choice in choices if choice is not None)
        raise InputError(f"{name} must be one of {listed}")


def size_from(size: Any, largest: int) -> Size:
    """From 20, "20", "30x20" or (30, 20)."""
    parts = (
        size if isinstance(size, tuple | list) else str(size).lower().replace("×", "x").split("x")
    )
    words = [str(part).strip() for part in parts]
    if len(words) not in (1, 2) or not all(word.isdecimal() and len(word) < 9 for word in words):
        raise InputError("a size is WIDTHxHEIGHT, such as 30x20, or one number")
    first, *second = map(int, words)
    if not all(1 <= side <= largest for side in (first, *second)):
        raise InputError(f"each side must be from 1 to {largest:,} cells")
    return (first, second[0]) if second else first
