"""Find the patches of a picture that may be cells: small quadrilaterals with a line all round."""

from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np

from drsolve.vision.tiles import Floats, Grey

_SMALLEST, _LARGEST = 6, 80  # pixels a side; a larger cell is found in a reduced picture
_FAINTEST_LINE = 1.2  # its curvature, in 255ths and pixels
_STRONG_LINE = 4  # the same on rough paper, whose grain would pass for faint lines
_MOST_PATCHES = 17_000  # in one mask; more are a texture, or beyond the largest puzzle


class Squares(NamedTuple):
    centres: Floats  # x and y, with a pixel's centre at a whole number
    sides: Floats  # for each square, two vectors: the first points right, and the second down
    sizes: Floats  # in pixels a side


def find_squares(grey: Grey, finest: int = 1) -> Squares:
    """One cell is often found several times: at several scales, and as dark and as light.

    The picture is searched when reduced `finest` times, and at each half of that size.
    """
    centres, sides = [], []
    scale = 1
    while min(grey.shape) >= 4 * _SMALLEST:
        masks = _between_lines(grey) if scale >= finest else ()
        for mask in masks:
            for centre, own_sides in _quadrilaterals(mask):
                centres.append((centre + 0.5) * scale - 0.5)
                sides.append(own_sides * scale)
        height, width = grey.shape[0] // 2, grey.shape[1] // 2
        even = grey[: 2 * height, : 2 * width]
        grey = np.asarray(cv2.resize(even, (width, height), interpolation=cv2.INTER_AREA))
        scale *= 2
    vectors = np.reshape(sides, (-1, 2, 2))
    return Squares(np.reshape(centres, (-1, 2)), vectors, np.sqrt(np.abs(np.linalg.det(vectors))))


def _between_lines(grey: Grey) -> Iterator[Grey]:
    """Masks without the dark lines, and one without the light lines.

    A line is where the grey curves sharply in some direction: an eigenvalue of the Hessian. Unlike
    a comparison with the surroundings, that still finds a faint line where it meets a heavy one.
    """
    smooth = cv2.GaussianBlur(grey.astype(np.float32), (0, 0), 0.8)
    xx, yy, xy = (cv2.Sobel(smooth, -1, *way, scale=1 / 4) for way in [(2, 0), (0, 2), (1, 1)])
    mean, spread = (xx + yy) / 2, cv2.magnitude((xx - yy) / 2, xy)
    yield (spread + mean < _FAINTEST_LINE).view(np.uint8)
    yield (spread + mean < _STRONG_LINE).view(np.uint8)
    yield (spread - mean < _FAINTEST_LINE).view(np.uint8)


def _quadrilaterals(mask: Grey) -> Iterator[tuple[Floats, Floats]]:
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask, connectivity=4)
    width, height, area = stats[:, 2:].T
    shorter, longer = np.minimum(width, height), np.maximum(width, height)
    fits = (shorter >= _SMALLEST) & (longer <= _LARGEST) & (longer < 2 * shorter)
    fits &= area > 0.35 * width * height
    if fits.sum() > _MOST_PATCHES:
        return
    for label in np.flatnonzero(fits).tolist():
        left, top = stats[label, :2]
        patch = labels[top : top + height[label], left : left + width[label]] == label
        corners = _corners(patch.view(np.uint8))
        if corners is not None and (sides := _sides(corners)) is not None:
            yield corners.sum(axis=0) / 4 + (left, top), sides


def _corners(patch: Grey) -> Floats | None:
    """A digit may bite into a cell, so it is the hull that must have four corners."""
    outline = cv2.findContours(patch, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0][0]
    hull = cv2.convexHull(outline)
    area = cv2.contourArea(hull)
    if len(hull) < 4 or cv2.contourArea(outline) < 0.7 * area:
        return None
    corners = cv2.approxPolyN(hull.astype(np.float32), 4).reshape(-1, 2)
    if len(corners) != 4 or cv2.contourArea(corners) > 1.13 * area:
        return None
    return corners.astype(float)


def _sides(corners: Floats) -> Floats | None:
    """Those of the parallelogram that the corners nearly make, if it is nearly a square."""
    a, b, c, d = (complex(*corner) for corner in corners.tolist())
    right, down = (b - a + c - d) / 2, (d - a + c - b) / 2
    if abs(right.real) * abs(down) < abs(down.real) * abs(right):
        right, down = down, right
    area = abs((right.conjugate() * down).imag)
    if area <= 0.55 * max(abs(right), abs(down)) ** 2 or abs(a - b + c - d) > 0.25 * area**0.5:
        return None
    right *= np.sign(right.real)
    down *= np.sign(down.imag)
    return np.array([[right.real, right.imag], [down.real, down.imag]])
