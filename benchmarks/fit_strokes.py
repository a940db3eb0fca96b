"""Fit the worth of each 3x3 pattern, and print `WORTH` for drsolve/models/lines/strokes.py.

Each round runs DR briefly on fresh drawings. A pattern gains if it is commoner in the drawings
than in the pictures that DR has reached, and loses if it is rarer. The benchmarks use other seeds.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from benchmarks.pictures import Picture, contours, sketch
from drsolve.models.base import LANES, Plan
from drsolve.models.lines import strokes
from drsolve.models.lines.schedule import LineTuning
from drsolve.puzzles.nonogram import nonogram_of

DRAWINGS = [(contours, 85), (sketch, 85), (sketch, 75)] * 2  # a round's; DR alone solves few
ROUNDS, ITERATIONS = 24, 400
STEP, CAUTION = 30, 40  # thousandths; and occurrences, below which a pattern moves little
DECAY = 0.12  # too firm a preference freezes a run on the wrong strokes


def census(picture: Picture) -> NDArray[np.intp]:
    windows = sliding_window_view(np.pad(picture, 2), (3, 3)).reshape(-1, 9)
    kinds = strokes.pattern_kinds()
    return np.bincount(kinds[windows @ 2 ** np.arange(9)], minlength=kinds.max() + 1)


def reached(picture: Picture, rng: np.random.Generator) -> Picture:
    core = nonogram_of(picture.astype(int).tolist()).model().presolve(True, lambda: None)
    run = core.run(Plan(ITERATIONS, LineTuning(strokes=1.0)), rng.bytes(4 * LANES), LANES)
    lane = run.advance(ITERATIONS) or 0
    return (run.frame(lane).mean > 0.5).reshape(picture.shape)


def main() -> None:
    rng, history = np.random.default_rng(1000), [np.zeros(len(strokes.WORTH))]
    for _ in range(ROUNDS):
        strokes.WORTH = tuple(history[-1])
        pictures = [family(size, rng) for family, size in DRAWINGS]
        true = sum(census(picture) for picture in pictures)
        found = sum(census(reached(picture, rng)) for picture in pictures)
        history.append((1 - DECAY) * history[-1] + STEP * (true - found) / (true + found + CAUTION))
    print(tuple(np.mean(history[ROUNDS // 2 :], axis=0).round().astype(int).tolist()))


if __name__ == "__main__":
    main()
