"""Digits as a hand might write them: from handwriting fonts, or along a pen's path."""

import cv2
import numpy as np

from drsolve.vision.tiles import Floats, box_of
from training.fonts import HANDWRITTEN, any_font, glyph
from training.wear import clouds

# The ways to write each digit. A stroke passes near its points, each an x and a y from 0 to 9.
_PATHS = {
    1: ["50 45 49", "13 50, 50 55 59", "22 50, 50 55 59, 29 89"],
    2: ["12 30 70 73 46 19, 19 48 89", "12 40 72 56 29 07 36 69 88"],
    3: ["11 50 82 44, 44 86 78 49 18", "10 80, 80 34, 34 85 88 49 18"],
    4: ["30 23 06, 06 45 95, 62 66 69", "60 33 06, 06 96, 60 65 69", "10 14, 14 84, 80 75 79"],
    5: ["20 80, 20 14, 14 53 86 69 18", "80 30 13 54 86 69 18"],
    6: ["70 31 15 29 69 86 54 16", "60 23 17 49 77 55 27"],
    7: ["00 41 80, 80 55 39", "10 80, 80 65 49, 25 85"],
    8: ["71 40 11 34 77 59 18 35 72 60", "40 11 24 64 81 40, 44 16 29 69 86 44"],
    9: ["71 40 12 24 63 71, 71 75 69", "71 40 12 34 73 71, 71 86 69 18"],
}


def handwritten(rng: np.random.Generator, digit: int) -> Floats:
    if rng.random() < 0.4:
        ink = np.pad(glyph(any_font(rng, HANDWRITTEN), str(digit)), 12)
    else:
        ink = penned(rng, digit)
    places = np.indices(ink.shape, np.float32)
    rows, columns = np.asarray(places[0]), np.asarray(places[1])
    columns += 2 * clouds(rng, ink.shape, 4) + rng.normal(0.1, 0.12) * (rows - rows.mean())
    rows += 2 * clouds(rng, ink.shape, 4)
    ink = cv2.remap(ink, columns, rows, cv2.INTER_LINEAR)
    box = box_of(ink > 0.1)
    pressure = np.clip(0.9 + 0.15 * clouds(rng, ink.shape, 6), 0.4, 1)
    return (ink * pressure)[box.top : box.bottom, box.left : box.right]


def penned(rng: np.random.Generator, digit: int) -> Floats:
    strokes = rng.choice(_PATHS[digit])
    page = np.zeros((90, 90), np.uint8)
    size, width = np.array([rng.uniform(3, 5.5), 6]), int(rng.integers(2, 6))
    slips = rng.normal(0, 0.45, (10, 10, 2))  # strokes that share a point still meet there
    for stroke in strokes.split(","):
        places = np.array([[int(x), int(y)] for x, y in map(tuple, stroke.split())])
        points = (places + slips[places[:, 0], places[:, 1]]) * size + 18
        for _ in range(3):  # cutting the corners makes a curve
            cuts = [0.8 * points[:-1] + 0.2 * points[1:], 0.2 * points[:-1] + 0.8 * points[1:]]
            points = np.vstack([points[:1], np.stack(cuts, 1).reshape(-1, 2), points[-1:]])
        cv2.polylines(page, [(16 * points).astype(np.int32)], False, 255, width, cv2.LINE_AA, 4)
    return page.astype(np.float32) / 255
