"""Tell 1 2 from 12 in a nonogram's rows.

No one width parts them in every font. So the widths are sorted, each clear jump among them is tried
as the limit, and the one is taken that brings the rows' total nearest to the columns'.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from drsolve.vision.clues import Choices, Word
from drsolve.vision.tiles import Box

Pair = tuple[int, int]  # a row, and the place there of the first of two words
_CLEAR_JUMP = 0.07  # like all widths here, in heights of a digit


class _Measure(NamedTuple):
    width: Callable[[Box, Box], float]
    usual: float  # the limit in most fonts
    least: float
    most: float


_MEASURES = (
    # Between their middles, for digits that all take the same room.
    _Measure(lambda one, two: (two.left + two.right - one.left - one.right) / 2, 1.06, 0.6, 1.4),
    # Between their edges, for a font with a narrow 1.
    _Measure(lambda one, two: two.left - one.right, 0.3, 0.1, 0.7),
)


def numbers_in(rows: list[list[Word]], total: int) -> list[list[Choices]]:
    """The rows' words, with the digits of each number joined."""
    usual, *others = (_joined(rows, pairs) for pairs in _joinings(rows))

    def error(reading: list[list[Choices]]) -> int:
        return abs(total_of(reading) - total)

    # A misread digit also upsets the total, and another spacing should not make up for that.
    best = min(others, key=error)
    return best if 4 * error(best) < error(usual) else usual


def total_of(lines: list[list[Choices]]) -> int:
    return sum(max(choices, key=choices.__getitem__) for line in lines for choices in line)


def _joinings(rows: list[list[Word]]) -> Iterator[list[Pair]]:
    """The usual come first, and each lists its closest pairs first. A 0 is never alone."""
    height = median([word.box.height for row in rows for word in row] or [1])
    boxes = {
        (number, at): (first.box, second.box)
        for number, row in enumerate(rows)
        for at, (first, second) in enumerate(pairwise(row))
        if 0 < first.likeliest < 10 and second.likeliest < 10
    }
    before_zeros = [(row, at) for row, at in boxes if _is_zero(rows[row][at + 1])]
    for measure in _MEASURES:
        widths = {pair: measure.width(*two) / height for pair, two in boxes.items()}
        widths |= dict.fromkeys(before_zeros, 0)
        pairs = sorted(widths, key=widths.__getitem__)
        yield [pair for pair in pairs if widths[pair] < measure.usual]
        steps = pairwise([0, *map(widths.__getitem__, pairs), float("inf")])
        for count, (below, above) in enumerate(steps):
            if above - below > _CLEAR_JUMP and below < measure.most and above > measure.least:
                yield pairs[:count]


def _is_zero(word: Word) -> bool:
    return word.is_number and word.likeliest == 0


def _joined(rows: list[list[Word]], pairs: list[Pair]) -> list[list[Choices]]:
    numbers = [{at: word.choices for at, word in enumerate(row)} for row in rows]
    used: set[Pair] = set()
    for row, at in pairs:
        if used.isdisjoint([(row, at), (row, at + 1)]):
            used.update([(row, at), (row, at + 1)])
            numbers[row][at] = _side_by_side(numbers[row][at], numbers[row].pop(at + 1))
    return [list(row.values()) for row in numbers]


def _side_by_side(tens: Choices, units: Choices) -> Choices:
    return {10 * a + b: p * q for a, p in tens.items() for b, q in units.items() if max(a, b) < 10}
