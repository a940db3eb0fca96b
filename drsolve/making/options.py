"""What can be asked of the generators and of `clues`. It imports nothing heavy, for `--help`."""

import re
from collections.abc import Collection
from contextlib import suppress
from typing import Any

from drsolve.errors import InputError

SUDOKU_SIZES = (4, 6, 9, 12, 16)
SYMMETRIES = ("none", "rotate180", "rotate90", "mirror", "flip")
PICTURES = (".png", ".svg", ".pdf")
PAPERS = {"a4": 595.28 + 841.89j, "letter": 612 + 792j, "a5": 419.53 + 595.28j}  # in points
MOST_ON_A_PAGE = 24
REPAIRS = ("givens", "pixels")
LARGEST_GENERATED, LARGEST_HARD, LARGEST_REPAIRED = 100, 30, 200  # a nonogram's side

_NUMBER = r"[0-9]{1,5}(?:\.[0-9]{0,6})?|\.[0-9]{1,6}"
_POINTS = {"in": 72.0, "mm": 72 / 25.4, "cm": 72 / 2.54, "pt": 1.0}
_SHORTEST_SIDE, _LONGEST_SIDE = 2 * 72, 48 * 72

Size = int | tuple[int, int]  # one side, or the width and the height
Span = tuple[float, float]  # the least and the most


def check_choice(name: str, value: object, choices: Collection[object]) -> None:
    if value not in list(choices):
        listed = ", ".join(str(choice) for choice in choices if choice is not None)
        raise InputError(f"{name} must be one of {listed}")


def length_from(length: Any, name: str) -> float:
    """In points, from a number with a unit, such as "0.25in" or "6mm"."""
    found = re.fullmatch(rf"({_NUMBER}) ?({'|'.join(_POINTS)})", str(length).strip().lower())
    if found:
        return float(found[1]) * _POINTS[found[2]]
    if length in (0, "0"):
        return 0.0
    raise InputError(f"{name} is a number with one of the units in, mm, cm and pt, such as 0.25in")


def paper_from(paper: Any) -> complex:
    """Its width and height in points, from a name, or from a size such as "6x9in"."""
    text = str(paper).strip().lower().replace("×", "x")
    if text in PAPERS:
        return PAPERS[text]
    found = re.fullmatch(rf"({_NUMBER})x({_NUMBER}) ?({'|'.join(_POINTS)})", text)
    if not found:
        names = ", ".join(PAPERS)
        raise InputError(f"paper must be one of {names}, or a size such as 6x9in or 148x210mm")
    width, height = (float(side) * _POINTS[found[3]] for side in found.group(1, 2))
    if not _SHORTEST_SIDE <= min(width, height) <= max(width, height) <= _LONGEST_SIDE:
        raise InputError("each side of the paper must be from 2 to 48 inches")
    return complex(width, height)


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


def span_from(span: Any, name: str) -> Span | None:
    """From "25-30", (25, 30) or 25. An end may be left out, as in "7-"."""
    if span is None:
        return None
    ends = list(span) if isinstance(span, tuple | list) else str(span).split("-")
    with suppress(TypeError, ValueError):
        least, most = ends if len(ends) != 1 else ends * 2
        if least and most in ("", None):  # a range with no upper end
            most = 1e6
        least = float(least or 0)
        most = float(most)
        if 0 <= least <= most <= 1e6:
            return least, most
    raise InputError(
        f"{name} is MIN-MAX, such as {'25-30' if name == 'givens' else '2.6-4.4'}, or one number"
    )
