"""Draw a nonogram's clues and other small print, and cut them into labelled tiles."""

import cv2
import numpy as np
from numpy.typing import NDArray

from drsolve.vision.network import NO_NUMBER
from drsolve.vision.tiles import Floats, box_of, number_tile
from training.cells import UNLABELLED
from training.fonts import any_font, drawn, font_at
from training.wear import blurred, recorded

TENS, UNITS = range(2)  # the columns of the labels
_LETTERS = list("acdefhkmnprtuvwxyACEFHKMNPRUVWXY×#+")  # none that looks like a digit


def examples(rng: np.random.Generator) -> tuple[Floats, NDArray[np.int64]]:
    size = int(rng.choice([9, 10, 11, 12, 13, 14, 16, 18, 22, 28, 40]))
    # A screen draws small text on whole pixels, and a scan does not.
    is_hinted = rng.random() < 0.5
    ink, label = _subject(rng, size if is_hinted else 40)
    ink = np.pad(ink, [rng.integers(12, 18, 2), rng.integers(12, 18, 2)])
    if not is_hinted:
        across = size / 40 * rng.uniform(0.7, 1.1)
        ink = cv2.resize(ink, None, fx=across, fy=size / 40, interpolation=cv2.INTER_AREA)
    ink = blurred(rng, ink ** rng.uniform(0.6, 1.4), rng.uniform(0, 0.055) * size)
    page = recorded(rng, 230 - rng.uniform(110, 230) * ink, rng.choice([0, 0, 2, 5]))
    scale = rng.uniform(20, 36) / size
    method = cv2.INTER_CUBIC if scale > 1 else cv2.INTER_AREA
    page = np.asarray(cv2.resize(page, None, fx=scale, fy=scale, interpolation=method))
    ink = np.maximum(230 - page.astype(np.float32), 0)
    box = box_of(ink >= rng.uniform(0.3, 0.55) * ink.max())
    return number_tile(ink, box)[None], np.array([label])


def _subject(rng: np.random.Generator, size: int) -> tuple[Floats, tuple[int, int]]:
    font, kind = font_at(any_font(rng), size), rng.random()
    if kind < 0.86:
        tens = 0 if kind < 0.42 else int(rng.choice([1, 1, 1, 2, 2, 3, *range(1, 10)]))
        units = int(rng.integers(10))
        return drawn(font, str(10 * tens + units), rng.uniform(-0.1, 0.05)), (tens, units)
    if kind < 0.94:
        ink = drawn(font, "".join(rng.choice(_LETTERS, rng.integers(1, 4))))
    elif kind < 0.99:
        turns = int(rng.integers(1, 4))
        ink = np.rot90(drawn(font, rng.choice(list("23457" if turns == 2 else "123456789"))), turns)
    else:
        ink = np.ones((size, size), np.float32)
    return ink, (UNLABELLED, NO_NUMBER)
