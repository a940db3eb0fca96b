"""Join squares into a lattice, which gives each point of a page its place among the cells.

A place is an x and a y in cells, so that walls lie at whole numbers and centres at halves.
"""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np
from numpy.typing import NDArray

from drsolve.vision.squares import Squares
from drsolve.vision.tiles import Box, Floats, Grey

Indices = NDArray[np.intp]

LONGEST = 130  # cells a side, with those of a nonogram's clues
_FEWEST_CELLS = 5
_FARTHEST_LEAP = 2  # in cells
_TOLERANCE = 0.22  # in cells: how far a square may lie from where it is expected
_STIFFNESS = 0.9  # in cells: the distance over which the page may bend


@dataclass(frozen=True)
class Lattice:
    """A plane in perspective, and the small shifts by which the page bends away from it."""

    places: Floats  # of the centres of the cells that were found
    points: Floats  # where those are in the picture

    @cached_property
    def _plane(self) -> Floats:
        """From places to points. Few cells tell nothing of the perspective."""
        if len(self.places) >= 9 and np.ptp(self.places, axis=0).min() >= 2:
            plane, _ = cv2.findHomography(self.places, self.points)
            if plane is not None:
                return np.asarray(plane, float)
        terms = np.column_stack([self.places, np.ones(len(self.places))])
        return np.vstack([np.linalg.lstsq(terms, self.points)[0].T, [0, 0, 1]])

    @cached_property
    def _shifts(self) -> Floats:
        """For each cell within the bounds: the mean shift of the cells that were found near it."""
        rows, columns = indices_in(self.places, self.bounds)
        sums = np.zeros((self.bounds.height, self.bounds.width, 3))  # the last is the weight
        sums[rows, columns, :2] = self.flat_places(self.points) - self.places
        sums[rows, columns, 2] = 1
        sums = cv2.GaussianBlur(sums, (9, 9), _STIFFNESS, borderType=cv2.BORDER_CONSTANT)
        return sums[..., :2] / (sums[..., 2:] + 1e-6)

    @cached_property
    def bounds(self) -> Box:
        first, last = self.places.min(axis=0) - 0.5, self.places.max(axis=0) + 0.5
        return Box(*np.round([*first, *last]).astype(int).tolist())

    @property
    def pitch(self) -> float:
        """Pixels a cell, in the middle."""
        points = _through(self._plane, self.places.mean(axis=0) + np.eye(3, 2))
        return float(np.sqrt(abs(np.linalg.det(points[:2] - points[2]))))

    def flat_places(self, points: Floats) -> Floats:
        return _through(np.linalg.pinv(self._plane), points)

    def shifts_at(self, places: Floats) -> Floats:
        """Beyond the bounds, the page is taken to bend no further."""
        return self._shifts[indices_in(places, self.bounds)]

    def points_at(self, places: Floats) -> Floats:
        flat = places.reshape(-1, 2)
        return _through(self._plane, flat + self.shifts_at(flat)).reshape(places.shape)

    def within(self, box: Box) -> "Lattice":
        """With that box's corner as the origin, and no regard for cells outside it."""
        places = self.places - box[:2]
        inside = is_inside(self.places, box)
        if inside.sum() < _FEWEST_CELLS:
            return Lattice(places, self.points)
        return Lattice(places[inside], self.points[inside])

    def upright(self, grey: Grey, box: Box, side: int) -> Grey:
        """That part of the picture, flat and at `side` pixels a cell."""
        # The centres of one more ring of cells are mapped exactly, and the rest interpolated.
        points = self.points_at(centres_of(widened(box, 1)))
        shrink = min(1.0, 1.25 * side / self.pitch)
        if shrink < 0.9:  # or thin lines would fall between the samples
            size = np.maximum(np.multiply(grey.shape[::-1], shrink).round(), 1).astype(int)
            points = (points + 0.5) * size / grey.shape[::-1] - 0.5
            grey = np.asarray(cv2.resize(grey, size.tolist(), interpolation=cv2.INTER_AREA))
        sources = cv2.resize(points.astype(np.float32), None, fx=side, fy=side)
        across, down = cv2.split(sources[side:-side, side:-side])
        method = cv2.INTER_CUBIC if side > 1.5 * self.pitch else cv2.INTER_LINEAR
        return np.asarray(cv2.remap(grey, across, down, method, None, cv2.BORDER_REPLICATE))

    def shows(self, grey: Grey, box: Box, rim: float) -> NDArray[np.bool_]:
        """By row and column: whether a cell's centre is in the picture, by `rim` of a cell."""
        points, least = self.points_at(centres_of(box)), round(rim * self.pitch)
        return is_inside(points, widened(Box(0, 0, *grey.shape[::-1]), -least))


def _through(plane: Floats, points: Floats) -> Floats:
    mapped = points @ plane[:, :2].T + plane[:, 2]
    depth = mapped[:, 2:]
    return mapped[:, :2] / np.where(np.abs(depth) < 1e-9, 1e-9, depth)


def widened(box: Box, by: int) -> Box:
    return Box(box.left - by, box.top - by, box.right + by, box.bottom + by)


def centres_of(box: Box) -> Floats:
    """By row and column."""
    return np.dstack(np.meshgrid(range(box.left, box.right), range(box.top, box.bottom))) + 0.5


def indices_in(places: Floats, box: Box) -> tuple[Indices, Indices]:
    """The row and column, within a box, of the cell that is nearest to each place."""
    last = box.width - 1, box.height - 1
    columns, rows = np.clip(places - box[:2], 0, last).astype(int).T
    return rows, columns


def is_inside(places: Floats, box: Box) -> NDArray[np.bool_]:
    return np.asarray(((places > box[:2]) & (places < box[2:])).all(axis=-1))


def grown(
    squares: Squares, seed: int, is_free: NDArray[np.bool_]
) -> tuple[Lattice, Indices] | None:
    """The lattice of free squares around one, and which squares are in it."""
    lattice = _sprout(squares, seed)
    if lattice is None:
        return None
    shares = squares.sizes / lattice.pitch
    (alike,) = np.nonzero(is_free & (shares > 0.3) & (shares < 2))
    candidates = Squares(*(part[alike] for part in squares))
    members, reach = np.array([seed]), 1
    # A leap over a cell that was not found may go astray, so it waits until all else is done.
    while reach <= _FARTHEST_LEAP and np.ptp(lattice.places, axis=0).max() <= LONGEST:
        fitting, places = _fitting(candidates, lattice, reach)
        members = alike[fitting]
        larger = _through_means(places, candidates.centres[fitting])
        if len(larger.places) > len(lattice.places) and np.ptp(larger.places, axis=0).all():
            lattice, reach = larger, 1
        else:
            reach += 1
    return (lattice, members) if len(lattice.places) >= _FEWEST_CELLS else None


def _through_means(places: Floats, points: Floats) -> Lattice:
    """A cell that was found several times lies at the mean of its points."""
    distinct, owners = np.unique(places.view(complex).ravel(), return_inverse=True)
    sums = np.zeros((len(distinct), 2))
    np.add.at(sums, owners, points)
    return Lattice(distinct.view(float).reshape(-1, 2), sums / np.bincount(owners)[:, None])


def _sprout(squares: Squares, seed: int) -> Lattice | None:
    """Three cells: the seed, one beside it, and one above or below it."""
    inverse = np.linalg.inv(squares.sides[seed])
    offsets = (squares.centres - squares.centres[seed]) @ inverse
    (near,) = np.nonzero(np.abs(offsets[:, 0]) + np.abs(offsets[:, 1]) < 2)
    near = near[np.abs(squares.sides[near] @ inverse - np.eye(2)).max(axis=(1, 2)) < 0.3]
    places, points = [np.full(2, 0.5)], [squares.centres[seed]]
    for axis in range(2):
        along, across = np.abs(offsets[near, axis]), np.abs(offsets[near, 1 - axis])
        beside = near[(along > 1) & (along < 1.8) & (across < 0.2)]
        if not beside.size:
            return None
        nearest = beside[np.abs(offsets[beside, axis]).argmin()]
        places.append(0.5 + np.eye(2)[axis] * np.sign(offsets[nearest, axis]))
        points.append(squares.centres[nearest])
    return Lattice(np.array(places), np.array(points))


def _fitting(squares: Squares, lattice: Lattice, reach: int) -> tuple[Indices, Floats]:
    """The squares within reach of the lattice that have a cell's shape, and their places."""
    flat = lattice.flat_places(squares.centres)
    region = widened(lattice.bounds, reach)
    (near,) = np.nonzero(is_inside(flat, region))
    is_found = np.zeros((region.height, region.width), np.uint8)
    is_found[indices_in(lattice.places, region)] = 1
    is_reached = cv2.dilate(is_found, np.ones((2 * reach + 1,) * 2, np.uint8))
    near = near[is_reached[indices_in(flat[near], region)] > 0]
    flat = flat[near]
    places = flat - lattice.shifts_at(flat)
    cells = np.floor(places) + 0.5
    fits = np.abs(places - cells).max(axis=1) < _TOLERANCE
    for axis in range(2):
        side = np.abs(lattice.flat_places(squares.centres[near] + squares.sides[near, axis]) - flat)
        length = side.max(axis=1)
        fits &= (length > 0.52) & (length < 1.1) & (side.min(axis=1) < 0.2)
    return near[fits], cells[fits]
