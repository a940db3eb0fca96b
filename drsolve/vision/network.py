"""Two small convolutional networks, run by NumPy. `python -m training` makes their weights."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from drsolve.vision.tiles import Floats

# Each 3x3 convolution's channels, and whether the picture is halved after it.
CONVOLUTIONS = (16, True), (32, True), (48, False), (64, True)
NO_NUMBER = 10  # among a number's units
_BATCH = 64  # tiles at a time, which keeps the memory small


class Cells(NamedTuple):
    """Probabilities for each cell of a Sudoku."""

    digits: Floats  # of no large digit, and then of 1 to 9
    is_handwritten: Floats
    is_turned: Floats  # it has a digit on its side or upside down, or a letter
    is_marked: Floats  # it has a variant's line, cage, circle or dot


class Numbers(NamedTuple):
    """Probabilities for each number of one or two digits."""

    tens: Floats  # of none, and then of 1 to 9
    units: Floats  # of 0 to 9, and then of NO_NUMBER


def recognise_cells(tiles: Floats) -> Cells:
    scores = _scores("cells", tiles)
    flags = 1 / (1 + np.exp(-scores[:, 10:]))
    return Cells(_softmax(scores[:, :10]), *flags.T)


def recognise_numbers(tiles: Floats) -> Numbers:
    scores = _scores("numbers", tiles)
    return Numbers(_softmax(scores[:, :10]), _softmax(scores[:, 10:]))


def _softmax(scores: Floats) -> Floats:
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return odds / odds.sum(axis=1, keepdims=True)


@cache
def _layers(name: str) -> list[tuple[Floats, Floats]]:
    """A matrix and a bias for each convolution, and then for two dense layers."""
    with (files(__package__) / "weights" / f"{name}.npz").open("rb") as file:
        arrays = [array.astype(np.float32) for array in np.load(file).values()]
    return list(zip(arrays[::2], arrays[1::2], strict=True))


def _scores(name: str, tiles: Floats) -> Floats:
    batches = (tiles[at : at + _BATCH] for at in range(0, len(tiles), _BATCH))
    return np.concatenate([_forward(name, batch) for batch in batches]).astype(np.float64)


def _forward(name: str, tiles: Floats) -> Floats:
    *convolutions, hidden, last = _layers(name)
    values: Floats = tiles[..., None].astype(np.float32)  # by tile, row, column and channel
    for (matrix, bias), (_, is_halved) in zip(convolutions, CONVOLUTIONS, strict=True):
        padded = np.pad(values, [(0, 0), (1, 1), (1, 1), (0, 0)])
        windows = np.moveaxis(sliding_window_view(padded, (3, 3), axis=(1, 2)), 3, -1)
        values = (windows.reshape(-1, len(matrix)) @ matrix).reshape(*values.shape[:3], -1)
        if is_halved:
            values = np.maximum(values[:, ::2], values[:, 1::2])
            values = np.maximum(values[:, :, ::2], values[:, :, 1::2])
        values = np.maximum(values + bias, 0)
    values = np.maximum(values.reshape(len(tiles), -1) @ hidden[0] + hidden[1], 0)
    return values @ last[0] + last[1]
