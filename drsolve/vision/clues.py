"""Find and recognise the print along one side of a nonogram's grid.

The side is a flat picture with a strip for each line of the puzzle, and SIDE pixels to a strip.
"""

from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from drsolve.vision.network import NO_NUMBER, recognise_numbers
from drsolve.vision.tiles import Box, Floats, number_tile

SIDE = 32
ROWS, COLUMNS = 0, 1  # the coordinate, x or y, along which a clue runs
_FAINTEST = 0.2  # of the usual ink; a program may grey out the clues that are done
_CUT = 0.36
_LEAST_CONTRAST = 20  # in 255ths
_WIDEST_GAP = 1.25 * SIDE
_LEAST_LIKELIHOOD = 1e-4
_STRAY = 0.8  # the likelihood that print which is out of step with the clues is none of them

Choices = dict[int, float]  # the likelihood of each number; 0 stands for none


class Word(NamedTuple):
    """A number, or in a row perhaps one digit of it."""

    box: Box
    choices: Choices
    is_number: bool

    @property
    def likeliest(self) -> int:
        return max(self.choices, key=self.choices.__getitem__)


def inked(ink: Floats, usual: float) -> np.ndarray:
    """Each digit is cut at a share of its own darkness."""
    darkest = cv2.dilate(ink, np.ones((SIDE // 2 + 1,) * 2, np.uint8))
    return ink > np.maximum(_CUT * darkest, max(_FAINTEST * usual, _LEAST_CONTRAST))


def recognised(ink: Floats, boxes: list[Box]) -> list[Word]:
    if not boxes:
        return []
    tens, units = recognise_numbers(np.array([number_tile(ink, box) for box in boxes]))
    values = (tens[:, :, None] * units[:, None, :NO_NUMBER]).reshape(len(boxes), -1)
    values[:, 0] += units[:, NO_NUMBER]
    return [
        Word(box, {n: p for n, p in enumerate(own) if p > _LEAST_LIKELIHOOD}, bool(other < 0.5))
        for box, own, other in zip(boxes, values.tolist(), units[:, NO_NUMBER], strict=True)
    ]


def words_of(ink: Floats, axis: int, cells: int) -> list[list[Word]]:
    """For each line, in the order of reading. A line has `cells`, at the far end of `axis`."""
    edge = ink.shape[1 - axis]
    beside_grid = ink.take(range(max(edge - 2 * SIDE, 0), edge), axis=1 - axis)
    is_inked = inked(ink, float(np.quantile(beside_grid, 0.995)))
    strips = _blots(is_inked, axis)
    nearest = [box.height for strip in strips for box in strip if box[2 + axis] > edge - 2 * SIDE]
    heights = [height for height in nearest if height > SIDE / 5]
    if not heights:
        return [[] for _ in strips]
    height = float(np.quantile(heights, 0.65))
    strips = [_merged(strip, axis, height) for strip in strips]
    words = [recognised(ink, boxes) for boxes in _chains(strips, axis, edge, height)]
    words = [[_within(word, cells) for word in line] for line in words]
    if axis == ROWS:
        return [_without_prose(line, []) for line in words]
    clues = [word.box for line in words for word in line if word.is_number]
    blots = [box for strip in strips for box in strip if box.height > height / 2]
    letters = list(set(blots).difference(clues))
    return _with_strays_doubted([_without_prose(line, letters) for line in words])


def _within(word: Word, cells: int) -> Word:
    """A block cannot be longer than its line."""
    return word._replace(is_number=word.is_number and word.likeliest <= cells)


def _blots(is_inked: np.ndarray, axis: int) -> list[list[Box]]:
    """In each strip, all that is neither a speck nor the remains of a line."""
    mask = is_inked.astype(np.uint8)
    by_strip = mask if axis == ROWS else mask.T
    by_strip[::SIDE] = 0  # wide numbers may touch their neighbours
    strips: list[list[Box]] = [[] for _ in range(len(by_strip) // SIDE)]
    for left, top, width, height, area in cv2.connectedComponentsWithStats(mask)[2][1:].tolist():
        box = Box(left, top, left + width, top + height)
        strip, offset = divmod(_middle(box, 1 - axis), SIDE)
        if area > 2 and height < 0.88 * SIDE and width < 2 * SIDE and 3 < offset < SIDE - 3:
            strips[int(strip)].append(box)
    return strips


def _middle(box: Box, axis: int) -> float:
    return (box[axis] + box[2 + axis]) / 2


def _merged(boxes: list[Box], axis: int, height: float) -> list[Box]:
    """Thin strokes break, so a word is all the blots at one place that fit a digit's height."""
    words: list[Box] = []
    for box in sorted(boxes, key=lambda one: -one.width * one.height):
        for at, word in enumerate(words):
            both = Box(*map(min, word[:2], box[:2]), *map(max, word[2:], box[2:]))
            is_level = axis == COLUMNS or word.left <= _middle(box, ROWS) <= word.right
            if is_level and both.height <= max(1.15 * height, word.height + 1):
                words[at] = both
                break
        else:
            words.append(box)
    return sorted(words, key=lambda word: word[axis])


def _chains(strips: list[list[Box]], axis: int, edge: int, height: float) -> list[list[Box]]:
    """Each strip's words that are as high as a digit, from the grid as far as a wide gap.

    Short clues may begin far from the grid, but not beyond the longest clue.
    """

    def chain(boxes: list[Box], reach: float) -> list[Box]:
        kept: list[Box] = []
        for box in reversed(boxes):
            if box[2 + axis] < reach:
                break
            kept.insert(0, box)
            reach = box[axis] - _WIDEST_GAP
        return kept

    strips = [[box for box in strip if 0.68 < box.height / height < 1.35] for strip in strips]
    reach = edge - 1.5 * SIDE
    close = [chain(strip, reach) for strip in strips]
    reach = min([reach, *(boxes[0][axis] for boxes in close if boxes)])
    return [chain(strip, reach) for strip in strips]


def _without_prose(words: list[Word], letters: list[Box]) -> list[Word]:
    """A title may stand just beyond the clues. An l or an o there is known by its neighbours."""
    while words:
        is_in_a_word = len(words) > 1 and any(_adjoin(words[0].box, box) for box in letters)
        if words[0].is_number and not is_in_a_word:
            break
        words = words[1:]
    return words


def _adjoin(one: Box, other: Box) -> bool:
    gap = max(one.left - other.right, other.left - one.right)
    return gap < one.height and abs(one.bottom - other.bottom) < 0.2 * one.height


def _with_strays_doubted(lines: list[list[Word]]) -> list[list[Word]]:
    """A title may also hold a number. It is unlikely to keep step with a column's clue."""
    pairs = [line[:2] for line in lines if len(line) > 1]
    if len(pairs) < 3:
        return lines
    usual = median(second.box.bottom - first.box.bottom for first, second in pairs)
    for line in lines:
        if len(line) > 1 and abs((line[1].box.bottom - line[0].box.bottom) / usual - 1) > 0.12:
            choices = {n: (1 - _STRAY) * p for n, p in line[0].choices.items()}
            line[0] = line[0]._replace(choices=choices | {0: _STRAY})
    return lines
