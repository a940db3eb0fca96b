"""Boards with further rules, each of which only says that no symbol repeats in some cells."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from drsolve.errors import InputError
from drsolve.flags import FLAGS, Flag
from drsolve.puzzles.sudoku.board import Board, Region, usual_box
from drsolve.wording import cell_name

Cells = Iterable[Sequence[int]]


def _square(board: Board, rule: str) -> np.ndarray:
    if not board.height == board.width == board.order or not board.on_board.all():
        raise InputError(f"{rule} need a board of {board.order}x{board.order} cells")
    return np.arange(board.order**2).reshape(board.order, -1)


def _boxes(board: Board) -> list[np.ndarray]:
    return [np.argwhere(board.regions == box) for box in np.unique(board.regions) if box > 0]


def _diagonal(step: int, board: Board) -> Cells:
    return [_square(board, "diagonals")[:, ::step].diagonal().tolist()]


def _windows(board: Board) -> Cells:
    """Of the boxes' shape, a cell apart from each other and at least as far from the edge."""
    square, n = _square(board, "Windoku's windows"), board.order
    shapes = {tuple(np.ptp(box, axis=0) + 1) for box in _boxes(board)}
    high, wide = shapes.pop() if len(shapes) == 1 else (0, 0)
    high, wide = (high, wide) if high * wide == n else usual_box(n)
    if wide + 2 > n:
        raise InputError(f"no Windoku window fits a board of {n}x{n} cells")
    return [
        square[top : top + high, left : left + wide].ravel().tolist()
        for top in range(1, n - high, high + 1)
        for left in range(1, n - wide, wide + 1)
    ]


def _disjoint_groups(board: Board) -> Cells:
    """The first cells of all boxes, then their second cells, and so on."""
    _square(board, "disjoint groups")
    if len(boxes := _boxes(board)) != board.order:
        raise InputError(f"disjoint groups need {board.order} boxes")
    return (np.array(boxes) @ (board.width, 1)).T.tolist()


def _moves(steps: Sequence[tuple[int, int]], board: Board) -> Cells:
    cells = {divmod(cell, board.width): cell for cell in np.flatnonzero(board.on_board).tolist()}
    return [
        (cell, cells[row + down, column + across])
        for (row, column), cell in cells.items()
        for down, across in steps
        if (row + down, column + across) in cells
    ]


def cells_of(flag: Flag, board: Board) -> Cells:
    """The regions that a flag adds to a board."""
    match flag.shape:
        case "falling diagonal":
            return _diagonal(1, board)
        case "rising diagonal":
            return _diagonal(-1, board)
        case "windows":
            return _windows(board)
        case "disjoint groups":
            return _disjoint_groups(board)
        case "moves":
            return _moves(flag.moves, board)


@lru_cache(maxsize=32)  # puzzles that share a board share its model, and are solved in batches
def with_flags(board: Board, flags: tuple[str, ...]) -> Board:
    """The board with these `FLAGS` too, less what its units say already."""
    units = [set(unit) for unit in board.units]
    added = [
        Region(FLAGS[key].kind, tuple(cells))
        for key in flags
        for cells in cells_of(FLAGS[key], board)
        if not any(unit.issuperset(cells) for unit in units)
    ]
    return replace(board, extras=(*board.extras, *added)) if added else board


@lru_cache(maxsize=8)
def latin_square(order: int) -> Board:
    return jigsaw(order, ())


def jigsaw(order: int, labels: Sequence[object]) -> Board:
    """A square board whose boxes are the cells with equal labels. None is in no box."""
    square = np.arange(order**2).reshape(order, -1)
    boxes: dict[object, list[int]] = {}
    for cell, label in enumerate(labels):
        if label is not None:
            boxes.setdefault(label, []).append(cell)
    for first, *others in boxes.values():
        if (size := len(others) + 1) != order:
            place = cell_name(*divmod(first, order))
            raise InputError(f"the region at {place} has {size} cells, expected {order}")
    units = [*square.tolist(), *square.T.tolist(), *boxes.values()]
    return Board(order, order, order, tuple(map(tuple, units)))
