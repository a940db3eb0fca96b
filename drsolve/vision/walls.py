"""Measure the lines between a lattice's cells, to see where its grid ends."""

from typing import NamedTuple

import numpy as np

from drsolve.vision.lattice import Lattice, indices_in, widened
from drsolve.vision.tiles import Box, Floats, Grey, split

_SIDE = 24  # pixels a cell
_SLACK, _FLANK = 3, 3  # pixels: how far off a wall may lie, and how far from it the paper is


class Walls(NamedTuple):
    """A figure for each wall. The level walls have one more row than the cells."""

    level: Floats
    upright: Floats

    def of(self, box: Box) -> "Walls":
        """Those in and around a box of cells."""
        left, top, right, bottom = box
        level = self.level[top : bottom + 1, left:right]
        return Walls(level, self.upright[top:bottom, left : right + 1])

    def rim(self, side: int) -> float:
        """At one side of a Box: the mean of the outer walls or of those that meet them, if less."""
        outer, meeting = (self.level, self.upright) if side % 2 else (self.upright.T, self.level.T)
        at = 0 if side < 2 else -1
        return float(min(outer[at].mean(), meeting[at].mean()))

    def faintest_band(self) -> float:
        """The least mean of the walls that cross one row or column."""
        return float(min(self.upright.mean(axis=1).min(), self.level.mean(axis=0).min()))


def clarity_of_walls(grey: Grey, lattice: Lattice, box: Box) -> Walls:
    """From 0 for no line to 1 for one as clear as a thin line among the cells that were found."""
    level, upright = (_ridges(strips) for strips in _strips(grey, lattice, box))
    rows, columns = indices_in(lattice.places, box)
    known = np.concatenate([level[rows, columns], upright[columns, rows]])
    usual = max(0.8 * float(np.quantile(known, 0.3)), 0.5)
    return Walls(np.minimum(level / usual, 1), np.minimum(upright.T / usual, 1))


def weight_of_walls(grey: Grey, lattice: Lattice, box: Box) -> Walls:
    """Width times darkness, which tells a box's walls from a cell's."""
    level, upright = (_weights(strips) for strips in _strips(grey, lattice, box))
    return Walls(level, upright.T)


def _strips(grey: Grey, lattice: Lattice, box: Box) -> tuple[Floats, Floats]:
    """The greys at each level wall, and at each upright one: by line, cell, along and across."""
    board, half = lattice.upright(grey, widened(box, 1), _SIDE).astype(np.float32), _SIDE // 2

    def strips(board: Floats) -> Floats:
        walls = split(board[half:-half, _SIDE:-_SIDE], _SIDE).swapaxes(2, 3)
        return walls.reshape(*walls.shape[:2], -1, 3, _SIDE).mean(axis=3)[:, :, 1:-1]

    return strips(board), strips(board.T)


def _ridges(strips: Floats) -> Floats:
    """How sharply the grey bends all along the wall: at a line, or at a change of tint.

    Text and digits bend it only here and there.
    """
    near = np.arange(_SIDE // 2 - _SLACK, _SIDE // 2 + _SLACK)
    bends = (strips[..., near - _FLANK] + strips[..., near + _FLANK]) / 2 - strips[..., near]
    bends = np.sort(bends, axis=2)
    return np.maximum(bends[:, :, 1], -bends[:, :, -2]).max(axis=-1).clip(0)


def _weights(strips: Floats) -> Floats:
    """Pencil marks add ink here and there, so a wall weighs what a light stretch of it does."""
    before, inner, after = np.split(strips, [_SIDE // 2 - _SLACK, _SIDE // 2 + _SLACK], axis=-1)
    sides = [np.median(side, axis=(2, 3), keepdims=True) for side in (before, after)]
    paper = np.concatenate(sides, axis=-1)
    darker = np.maximum(paper.min(axis=-1, keepdims=True) - inner, 0).sum(axis=-1)
    lighter = np.maximum(inner - paper.max(axis=-1, keepdims=True), 0).sum(axis=-1)
    return np.quantile(darker if darker.sum() > lighter.sum() else lighter, 0.3, axis=2)
