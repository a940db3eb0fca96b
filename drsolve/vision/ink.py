"""Lift small print off a flat page, without its lines and tints."""

import cv2
import numpy as np

from drsolve.vision.tiles import Floats, Grey


def ink_of(page: Grey, side: int) -> Floats:
    """How much darker than its paper each pixel is, or lighter in a dark theme.

    `side` is the pixels a cell. Whatever is straight for more than a cell is a line.
    """
    excess = cv2.medianBlur(page, side // 2 * 2 + 1).astype(np.float32) - page
    dark, light = (_without_lines(np.maximum(way * excess, 0), side) for way in (1, -1))
    if np.sum(light**3) > np.sum(dark**3):
        page = 255 - page
    stroke = np.ones((side // 4 * 2 + 1,) * 2, np.uint8)  # wider than any digit's
    return _without_lines(cv2.morphologyEx(page, cv2.MORPH_BLACKHAT, stroke), side)


def _without_lines(ink: np.ndarray, side: int) -> Floats:
    length = side // 8 * 10 + 1
    lines = np.zeros_like(ink)
    for shape in (1, length), (length, 1):
        straight = cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones(shape, np.uint8))
        lines = np.maximum(lines, straight)
    lines = cv2.dilate(lines, np.ones((3, 3), np.uint8))  # a line wavers, and has a soft edge
    return np.maximum(ink.astype(np.float32) - lines, 0)
