"""Draw small boards, photograph them badly, and cut them into labelled cells."""

from itertools import product

import cv2
import numpy as np
from numpy.typing import NDArray

from drsolve.vision.tiles import TILE, Floats, cell_tiles
from training.fonts import HANDWRITTEN, PRINTED, any_font, glyph
from training.handwriting import handwritten
from training.wear import blurred, clouds, recorded

SIDE, CELL = 4, 64  # the cells a side, and the pixels a cell
DIGIT, IS_HANDWRITTEN, IS_TURNED, IS_MARKED = range(4)  # the columns of the labels
UNLABELLED = -1
_RIM = 16
_LETTERS = list("ACDEFHKLMNOPRTUVWXY")
_STEPS = np.array([(x, y) for x, y in product((-1, 0, 1), repeat=2) if x or y])


def examples(rng: np.random.Generator) -> tuple[Floats, NDArray[np.int64]]:
    is_photo = rng.random() < 0.68
    board = _Board(rng, is_photo)
    picture = _photographed(rng, board) if is_photo else _on_screen(rng, board)
    return cell_tiles(_straightened(rng, picture, 1 if is_photo else 0.4)), board.labels


class _Board:
    """`ink` has the digits and marks, `walls` the lines, and `tints` what lies behind them."""

    def __init__(self, rng: np.random.Generator, is_photo: bool) -> None:
        self.rng, self.is_photo = rng, is_photo
        size = SIDE * CELL + 2 * _RIM
        self.ink, self.walls, self.tints = np.zeros((3, size, size), np.float32)
        self.labels = np.zeros((SIDE * SIDE, 4), np.int64)
        self.height = rng.triangular(0.32, 0.5, 0.8) * CELL
        self.has_handwriting = is_photo and rng.random() < 0.25
        self.has_pencil_marks = rng.random() < (0.1 if is_photo else 0.6)
        self.has_variant_marks = rng.random() < (0.07 if is_photo else 0.25)
        self.bevel = int(rng.integers(3, 9)) if not is_photo and rng.random() < 0.2 else 0
        self._rule()
        for label, (row, column) in zip(self.labels, np.ndindex(SIDE, SIDE), strict=True):
            self._fill(label, _RIM + CELL * (np.array([column, row]) + 0.5))

    def _rule(self) -> None:
        rng = self.rng
        thin, faintness = int(rng.integers(1, 4)), rng.uniform(0.15, 1)
        for walls, line in product((self.walls, self.walls.T), range(SIDE + 1)):
            is_thick = rng.random() < 0.35
            width = thin + int(rng.integers(1, 6)) * is_thick
            start = _RIM + line * CELL - width // 2
            wall = walls[start : start + width]
            np.maximum(wall, 1 if is_thick else faintness, out=wall)

    def _fill(self, label: NDArray[np.int64], centre: Floats) -> None:
        rng = self.rng
        self._tint(centre)
        if self.has_variant_marks and rng.random() < 0.6:
            label[IS_MARKED] = 1
            self._mark(centre)
        if rng.random() < 0.03:  # as in a crossword
            label[[DIGIT, IS_HANDWRITTEN, IS_TURNED]] = UNLABELLED, 0, 1
            self._stamp(glyph(any_font(rng), rng.choice(_LETTERS)), centre, self.height, 1)
        elif rng.random() < 0.68:
            self._digit(label, centre)
        elif self.has_pencil_marks:
            self._pencil(centre)
        if self.is_photo and rng.random() < 0.15:  # print on the back of the page
            ghost = glyph(any_font(rng), rng.choice(list("2345689aeRSm")))[:, ::-1]
            self._stamp(ghost, centre + rng.normal(0, 12, 2), self.height, rng.uniform(0.03, 0.16))
        if self.is_photo and rng.random() < 0.06:
            self._stain(centre + rng.normal(0, 12, 2))
        if self.is_photo and rng.random() < 0.08:  # a speck
            spot = (centre + rng.uniform(-28, 28, 2)).astype(int).tolist()
            cv2.circle(self.ink, spot, int(rng.integers(1, 4)), rng.uniform(0.2, 1), -1)

    def _stain(self, centre: Floats) -> None:
        rng = self.rng
        blot = np.clip(clouds(rng, (40, 40), int(rng.integers(3, 9))), 0, 1)
        blot *= np.outer(np.hanning(40), np.hanning(40))
        self._stamp(blot, centre, rng.uniform(20, 56), rng.uniform(0.2, 0.8))

    def _digit(self, label: NDArray[np.int64], centre: Floats) -> None:
        rng = self.rng
        label[DIGIT] = digit = int(rng.integers(1, 10))
        if self.has_handwriting and rng.random() < 0.6:
            label[IS_HANDWRITTEN], label[IS_TURNED] = 1, UNLABELLED
            place, height = centre + rng.normal(0, 4, 2), rng.uniform(0.42, 0.85) * CELL
            self._stamp(handwritten(rng, digit), place, height, rng.uniform(0.55, 1))
            return
        shape = glyph(any_font(rng), str(digit))
        shape = cv2.resize(shape, None, fx=rng.uniform(0.8, 1.15), fy=1)
        height = self.height * rng.uniform(0.95, 1.05)
        turns = int(rng.integers(1, 4)) if rng.random() < 0.13 else 0
        if turns and not (turns == 2 and digit in (1, 6, 8, 9)):
            label[[DIGIT, IS_HANDWRITTEN, IS_TURNED]] = UNLABELLED, UNLABELLED, 1
            height *= shape.shape[turns % 2] / shape.shape[0]
            shape = np.rot90(shape, turns)
        strength = 1 if rng.random() < 0.75 else rng.uniform(0.45, 1)
        self._stamp(shape, centre + rng.normal(0, 2, 2), height, strength)

    def _pencil(self, centre: Floats) -> None:
        rng = self.rng
        font = any_font(rng, HANDWRITTEN if self.is_photo else PRINTED)
        strength = rng.uniform(0.4, 1)
        digits = np.sort(rng.permutation(9)[: rng.choice([1, 1, 2, 2, 3, 3, 4, 5, 7, 9])])
        height = min(rng.uniform(0.13, 0.28) * CELL, 0.65 * self.height)
        layout = rng.random()
        if layout < 0.3:  # side by side in the middle
            word = np.hstack([_even(glyph(font, str(digit + 1))) for digit in digits])
            height = min(height, 0.85 * CELL * word.shape[0] / word.shape[1])
            self._stamp(word, centre, height, strength)
            return
        places = digits if layout < 0.8 else range(len(digits))
        pitch = rng.uniform(0.25, 0.33) * CELL
        for digit, place in zip(digits, places, strict=True):
            at = centre + pitch * (np.array([place % 3, place // 3]) - 1)
            self._stamp(glyph(font, str(digit + 1)), at, min(height, 0.9 * pitch), strength)

    def _tint(self, centre: Floats) -> None:
        """A coloured cell, or a program's cursor."""
        rng = self.rng
        first, last = (centre - CELL / 2).astype(int), (centre + CELL / 2).astype(int)
        if self.bevel:  # each cell is drawn as a tile or a button
            inset = (first + self.bevel).tolist(), (last - self.bevel).tolist()
            cv2.rectangle(self.tints, *inset, rng.uniform(0.1, 0.6), int(rng.integers(1, 4)))
        kind = rng.random() * (3 if self.is_photo else 1)
        if kind < 0.25:
            cv2.rectangle(self.tints, first.tolist(), last.tolist(), rng.uniform(0.05, 0.5), -1)
        elif kind < 0.28:
            shade, width = rng.uniform(0.3, 0.9), int(rng.integers(2, 8))
            cv2.rectangle(self.tints, (first + 4).tolist(), (last - 4).tolist(), shade, width)
        elif kind < 0.3:
            corner = first + np.array([[0, 0], [CELL // 2, 0], [0, CELL // 2]])
            cv2.fillConvexPoly(self.tints, corner.astype(np.int32), rng.uniform(0.1, 0.4))

    def _mark(self, centre: Floats) -> None:
        rng, at = self.rng, centre.astype(int)
        kind, shade = rng.random(), rng.uniform(0.18, 0.5)
        if kind < 0.35:
            self._cage(centre)
        elif kind < 0.7:  # a thick grey line, or an arrow's thin one
            width = int(rng.integers(2, 20))
            for step in rng.permutation(_STEPS)[: rng.integers(1, 3)]:
                end = at + step * (CELL // 2 - width // 3)
                cv2.line(self.tints, at.tolist(), end.tolist(), shade + 0.3 * (width < 5), width)
        elif kind < 0.85:
            width = int(rng.choice([-1, 2, 3]))
            radius = int(rng.integers(20, 28))
            cv2.circle(self.tints, at.tolist(), radius, shade + 0.3 * (width > 0), width)
        else:  # a dot on a wall
            step = rng.permutation([0, rng.choice([-1, 1])])
            radius, width = int(rng.integers(7, 11)), int(rng.choice([-1, 2]))
            dot = np.zeros_like(self.ink)
            cv2.circle(dot, (at + step * CELL // 2).tolist(), radius, 1, width)
            own = np.s_[at[1] - 33 : at[1] + 33, at[0] - 33 : at[0] + 33]
            self.ink[own] = np.maximum(self.ink[own], dot[own])

    def _cage(self, centre: Floats) -> None:
        rng = self.rng
        reach, dash = int(rng.integers(24, 29)), int(rng.integers(2, 7))
        shade, width = rng.uniform(0.5, 1), int(rng.integers(1, 3))
        along = np.arange(-reach, reach)
        is_dashed = rng.random() < 0.8
        if is_dashed:
            along = along[along // dash % 2 == 0]
        x, y = centre.astype(int)
        for side in rng.permutation(4)[: rng.integers(2, 4)]:
            across = reach if side % 2 else -reach - 1
            if side < 2:
                self.ink[y + across : y + across + width, x + along] = shade
            else:
                self.ink[y + along, x + across : x + across + width] = shade
        if rng.random() < 0.4 or not is_dashed:
            total = np.hstack([_even(glyph(any_font(rng), n)) for n in str(rng.integers(3, 30))])
            self._stamp(total, centre - 19, rng.uniform(9, 14), 1)

    def _stamp(self, shape: Floats, centre: Floats, height: float, strength: float) -> None:
        width = min(CELL - 6, max(1, round(shape.shape[1] * height / shape.shape[0])))
        size = width, max(1, round(height))
        shape = cv2.resize(np.ascontiguousarray(shape), size, interpolation=cv2.INTER_AREA)
        left, top = np.clip(centre - np.divide(size, 2), 0, len(self.ink) - CELL).astype(int)
        place = self.ink[top : top + size[1], left : left + width]
        np.maximum(place, strength * shape, out=place)

    @property
    def darkness(self) -> Floats:
        return 1 - (1 - np.maximum(self.ink, self.walls)) * (1 - self.tints)


def _even(shape: Floats) -> Floats:
    """At one height and with a margin, to stand beside others."""
    width = max(1, round(40 * shape.shape[1] / shape.shape[0]))
    return np.pad(cv2.resize(shape, (width, 40)), [(0, 0), (2, 2)])


def _shrunk(picture: Floats, cell: float) -> Floats:
    return cv2.resize(picture, None, fx=cell / CELL, fy=cell / CELL, interpolation=cv2.INTER_AREA)


def _photographed(rng: np.random.Generator, board: _Board) -> NDArray[np.uint8]:
    cell = rng.uniform(max(18, 9 * CELL / board.height), 52)
    darkness = _shrunk(board.darkness, cell) ** rng.uniform(0.6, 1.3)  # ink spreads, or is thin
    shape = darkness.shape
    darkness *= np.clip(1 + rng.uniform(0, 0.2) * clouds(rng, shape, 60), 0.3, 1)
    page = 1 - rng.uniform(0.4, 0.95) * darkness
    for _ in range(rng.poisson(0.5)):  # a crease, or the edge of a shadow
        crease = np.zeros(shape, np.float32)
        start, end = rng.integers(0, len(page), (2, 2)).tolist()
        if rng.random() < 0.5:  # a newspaper is folded along its lines
            start, end = [0, start[1]], [len(page), start[1] + int(rng.integers(-8, 9))]
        cv2.line(crease, start, end, rng.uniform(-0.15, 0.3), int(rng.choice([1, 2, 4, 12, 40])))
        crease *= 1 + 0.4 * clouds(rng, shape, 8)
        page *= 1 - cv2.GaussianBlur(
            np.rot90(crease, int(rng.integers(2))), (0, 0), rng.uniform(0.5, 3)
        )
    page *= 1 + rng.uniform(0, 0.1) * clouds(rng, shape, 3) + 0.01 * clouds(rng, shape, 25)
    spread = rng.uniform(0, 0.145) * board.height * cell / CELL
    light = rng.uniform(70, 240)
    return recorded(rng, light * blurred(rng, page, spread), rng.uniform(0.003, 0.02) * light)


def _on_screen(rng: np.random.Generator, board: _Board) -> NDArray[np.uint8]:
    darkness = board.darkness
    for row, column in np.argwhere(rng.random((SIDE, SIDE)) < 0.08):  # selected cells
        cell = darkness[_RIM + row * CELL :, _RIM + column * CELL :][2 : CELL - 2, 2 : CELL - 2]
        is_round = rng.random() < 0.4
        reach = np.hypot(*(np.indices(cell.shape) - len(cell) / 2))
        where = reach < (rng.uniform(0.42, 0.5) if is_round else 1) * len(cell)
        cell[where] = rng.uniform(0.5, 1) * (1 - cell[where])
    paper, ink = rng.uniform(190, 255), rng.uniform(0, 90)
    if rng.random() < 0.3:
        paper, ink = 255 - paper, 255 - ink
    darkness = _shrunk(darkness, rng.uniform(max(14, 7 * CELL / board.height), 60))
    return recorded(rng, paper + (ink - paper) * darkness, 0)


def _straightened(
    rng: np.random.Generator, picture: NDArray[np.uint8], error: float
) -> NDArray[np.uint8]:
    """At TILE pixels a cell, by a lattice that is a little off."""
    scale = len(picture) / (SIDE * CELL + 2 * _RIM)
    rows, columns = (np.indices((SIDE * TILE,) * 2, np.float32) + 0.5) * (CELL / TILE) + _RIM
    rows += error * 2.2 * clouds(rng, rows.shape, 3)
    columns += error * 2.2 * clouds(rng, rows.shape, 3)
    places = scale * columns - 0.5, scale * rows - 0.5
    return np.asarray(cv2.remap(picture, *places, cv2.INTER_LINEAR, None, cv2.BORDER_REPLICATE))
