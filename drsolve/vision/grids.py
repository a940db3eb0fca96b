"""Find the grids in a picture, whatever their size and whatever they hold."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from drsolve.vision.lattice import LONGEST, Lattice, grown, indices_in, is_inside, widened
from drsolve.vision.squares import Squares, find_squares
from drsolve.vision.tiles import Box, Floats, Grey
from drsolve.vision.walls import Walls, clarity_of_walls

_MARGIN = 5  # cells around those that were found, in which walls are sought
_ENCLOSED = 0.55  # the clarity of walls from which a cell belongs to the grid
_MOST_SEEDS, _MOST_LATTICES = 1500, 100  # so that a busy picture is refused quickly


@dataclass(frozen=True)
class Grid:
    lattice: Lattice
    box: Box  # its cells

    @property
    def centre(self) -> Floats:
        return self.lattice.points_at(np.add(self.box[:2], self.box[2:]) / 2)

    @property
    def size(self) -> float:
        """In pixels: the side of a square as large as it."""
        return self.lattice.pitch * (self.box.width * self.box.height) ** 0.5

    def turned(self) -> "Grid":
        """By a quarter, so that its right side comes to the top."""
        across, down = (self.lattice.places - self.box[:2]).T
        lattice = Lattice(np.column_stack([down, self.box.width - across]), self.lattice.points)
        return Grid(lattice, Box(0, 0, self.box.height, self.box.width))

    def covers(self, points: Floats) -> np.ndarray:
        return is_inside(self.lattice.flat_places(points.reshape(-1, 2)), self.box)


def find_grids(grey: Grey, finest: int = 1) -> list[Grid]:
    """Those with the most cells come first. The boxes of a grid are not another grid."""
    squares = find_squares(grey, finest)
    found = sorted(_every_grid(grey, squares), key=lambda one: -len(one.lattice.places))
    kept: list[Grid] = []
    for grid in found:
        if not any(other.covers(grid.centre).all() for other in kept):
            kept.append(grid)
    return kept


def in_reading_order(grids: list[Grid]) -> list[int]:
    """Their indices, by rows as the first grid has them, since the page may lie on its side."""
    places = grids[0].lattice.flat_places(np.array([grid.centre for grid in grids]))
    rows: list[list[int]] = []
    for at in np.argsort(places[:, 1]).tolist():
        if rows and places[at, 1] - places[rows[-1][0], 1] < grids[0].box.height / 2:
            rows[-1].append(at)
        else:
            rows.append([at])
    return [at for row in rows for at in sorted(row, key=lambda one: places[one, 0])]


def _every_grid(grey: Grey, squares: Squares) -> Iterator[Grid]:
    is_free = np.ones(len(squares.centres), bool)
    seeds = (at for at in np.argsort(-squares.sizes, kind="stable").tolist() if is_free[at])
    growths = (grown(squares, seed, is_free) for seed in islice(seeds, _MOST_SEEDS))
    for lattice, members in islice(filter(None, growths), _MOST_LATTICES):
        if max(lattice.bounds.width, lattice.bounds.height) > LONGEST:
            return  # a pattern fills the picture
        if grid := _enclosed(grey, lattice):
            # A neighbouring grid may lie in step with this one. Its squares get another turn.
            members = members[grid.covers(squares.centres[members])]
            yield grid
        is_free[members] = False


def _enclosed(grey: Grey, lattice: Lattice) -> Grid | None:
    """The rectangle whose cells have walls. It grows from the middle, a row or column at a time."""
    region = widened(lattice.bounds, _MARGIN)
    walls = clarity_of_walls(grey, lattice, region)
    rows, columns = indices_in(lattice.places, region)
    for step in 0, 1:  # a cell that was found has walls, however faint
        walls.level[rows + step, columns] = 1
        walls.upright[rows, columns + step] = 1
    offsets = np.abs(lattice.places - np.median(lattice.places, axis=0)).sum(axis=1)
    left, top = int(columns[offsets.argmin()]), int(rows[offsets.argmin()])
    box = Box(left, top, left + 1, top + 1)
    while larger := _one_larger(box, walls):
        box = larger
    if min(box.width, box.height) < 3:
        return None
    box = Box(*np.add(box, region[:2] * 2).tolist())
    return Grid(lattice.within(box), Box(0, 0, box.width, box.height))


def _one_larger(box: Box, walls: Walls) -> Box | None:
    limits = 0, 0, walls.level.shape[1], walls.upright.shape[0]
    best, larger = _ENCLOSED, None
    for side, name in enumerate(Box._fields):
        if box[side] != limits[side]:
            other = box._replace(**{name: box[side] + (1 if side > 1 else -1)})
            clarity = walls.of(other).rim(side)
            if clarity > best:
                best, larger = clarity, other
    return larger
