"""The cells that a drawn line visits, and how such paths meet."""

from collections import Counter
from collections.abc import Sequence

from drsolve.formats.sudoku.drawings.sketch import (
    Cell,
    Cells,
    Sketch,
    Trace,
    cell_at,
    cells_around,
    nearest_half,
    off_centre,
)

_LONGEST_PATH = 300  # cells; a longer line is a picture, and no clue
_FEWEST_IN_A_CURVE = 9  # points
# How far a point may lie from the middle of its cell. An arrow starts at the rim of its ring.
_REACH, _REACH_OF_AN_END = 0.3, 0.47


def path_of(trace: Trace, sketch: Sketch) -> Cells:
    """The cells through whose middles it runs; nothing if it is no such line.

    A loop ends with its first cell again.
    """
    is_curve = len(trace.points) >= _FEWEST_IN_A_CURVE
    ends = () if is_curve and trace.is_closed else (0, len(trace.points) - 1)
    if is_curve and min(map(off_centre, trace.points[1:-1])) > _REACH:
        return ()
    cells: list[Cell] = []
    for place, point in enumerate(trace.points):
        if off_centre(point) > (_REACH_OF_AN_END if place in ends else _REACH):
            # A rounded branch leaves its stem in the middle of an edge.
            is_fork = len(cells_around(point)) == 2 and abs(point - nearest_half(point)) < 0.02
            if not is_curve or (place in ends and not is_fork):
                return ()
            continue
        cell = cell_at(point)
        if not sketch.has(cell):
            return ()
        cells += way(cells[-1], cell) if cells else [cell]
    if cells and trace.is_closed:
        cells += way(cells[-1], cells[0])
    return tuple(cells) if 1 < len(cells) <= _LONGEST_PATH else ()


def way(start: Cell, end: Cell) -> list[Cell]:
    """The cells after the start. A line that is neither straight nor diagonal jumps."""
    down, across = end[0] - start[0], end[1] - start[1]
    steps = max(abs(down), abs(across))
    if down and across and abs(down) != abs(across):
        return [end]
    return [
        (start[0] + down * step // steps, start[1] + across * step // steps)
        for step in range(1, steps + 1)
    ]


def ends_of(path: Cells) -> Cells:
    """A loop has none."""
    return () if path[0] == path[-1] else (path[0], path[-1])


def joined(paths: Sequence[Cells]) -> list[Cells]:
    """Two that meet end to end, where no other passes, look like one."""
    paths = list(paths)
    visits = Counter(cell for path in paths for cell in path)
    for cell in [cell for cell, count in visits.items() if count == 2]:
        meeting = [path for path in paths if cell in ends_of(path)]
        if len(meeting) == 2:
            one, other = meeting
            paths = [path for path in paths if path not in meeting]
            head = one if one[-1] == cell else one[::-1]
            tail = other if other[0] == cell else other[::-1]
            paths.append(head + tail[1:])
    return paths


def networks(paths: Sequence[Cells], may_share_ends: bool) -> list[list[Cells]]:
    """A line that ends on another is its branch. Lines that only cross stay apart."""

    def is_branch(path: Cells, stem: Cells) -> bool:
        joints = stem[1:-1] if may_share_ends else stem
        return any(end in joints for end in ends_of(path))

    def touches(path: Cells, network: list[Cells]) -> bool:
        return any(is_branch(path, other) or is_branch(other, path) for other in network)

    found: list[list[Cells]] = []
    for path in paths:
        touching = [network for network in found if touches(path, network)]
        found = [network for network in found if network not in touching]
        found.append([*(other for network in touching for other in network), path])
    return found
