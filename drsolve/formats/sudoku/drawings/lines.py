"""The marks that a sketch's lines make: plain ones, those with bulbs or rings, and arrows."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from drsolve.formats.sudoku.drawings.colors import Color
from drsolve.formats.sudoku.drawings.sketch import (
    Cell,
    Group,
    Mark,
    Shape,
    Sketch,
    Trace,
    cell_at,
    centre_of,
    off_centre,
)
from drsolve.puzzles.sudoku.cues import Form

Path = tuple[Cell, ...]

# More is a picture, and no clue.
_LONGEST_PATH, _MOST_PATHS, _MOST_LOOKS = 300, 200, 40


def path_of(trace: Trace, sketch: Sketch) -> Path:
    """The cells through whose middles it runs; nothing if it is no such line."""
    last = len(trace.points) - 1
    cells: list[Cell] = []
    for place, point in enumerate(trace.points):
        is_end = place in (0, last)
        if off_centre(point) > (0.47 if is_end else 0.3):
            if is_end or last < 8:  # only a smooth curve may stray
                return ()
            continue
        if not sketch.has(cell := cell_at(point)):
            return ()
        cells += _way(cells[-1], cell) if cells else [cell]
    return tuple(cells) if 1 < len(cells) <= _LONGEST_PATH else ()


def _way(start: Cell, end: Cell) -> list[Cell]:
    """The cells after the start. A line that is neither straight nor diagonal jumps."""
    down, across = end[0] - start[0], end[1] - start[1]
    steps = max(abs(down), abs(across))
    if down and across and abs(down) != abs(across):
        return [end]
    return [
        (start[0] + down * step // steps, start[1] + across * step // steps)
        for step in range(1, steps + 1)
    ]


def line_groups(sketch: Sketch) -> Iterator[Group]:
    lines: dict[tuple[Color, float], list[Path]] = defaultdict(list)
    arrows: dict[tuple[Color, float], list[Path]] = defaultdict(list)
    for trace in sketch.traces:
        # A white line only makes a gap in those below it.
        if trace.color and not trace.color.is_white and (path := path_of(trace, sketch)):
            paths = (arrows if trace.has_head else lines)[trace.color, round(trace.width / 3)]
            if path not in paths and len(paths) < _MOST_PATHS:
                paths.append(path)
    for (color, width), shafts in list(arrows.items())[:_MOST_LOOKS]:
        yield _arrows(sketch, color, shafts, lines.get((color, width), []))
    for (color, _), paths in list(lines.items())[:_MOST_LOOKS]:
        if paths:
            yield _lines(sketch, color, paths)
    yield from _diagonals(sketch)


def _lines(sketch: Sketch, color: Color, paths: list[Path]) -> Group:
    group = Group(color, {})
    are_apart = re.search(r"(?i)share (an )?end ?points?|lines (do not|don't) branch", sketch.prose)
    joined = paths if are_apart else _joined(paths)
    networks = [[path] for path in joined] if are_apart else _networks(joined)
    on_line = {cell for path in paths for cell in path}
    blobs = [
        shape
        for shape in sketch.shapes
        if shape.outline != "square" and shape.is_visible and 0.4 < shape.size.real < 1.1
        if off_centre(shape.centre) < 0.1 and cell_at(shape.centre) in on_line
    ]
    rings = [shape for shape in blobs if shape.edge and shape.edge != shape.fill]
    ends = {path[end] for path in joined for end in (0, -1)}
    bulbs = [shape for shape in blobs if _is_bulb(shape, color, ends)]
    if rising := _from_bulbs(paths, {cell_at(bulb.centre) for bulb in bulbs}):
        group.views[Form.BULBED_LINE] = list(map(Mark, rising))
        group.parts[Form.BULBED_LINE] = bulbs
    ringed = {cell_at(ring.centre) for ring in rings}
    between = [Mark(path, _label_of(path, color, sketch)) for path in _between(joined, ringed)]
    if ends <= ringed:  # then that is its plainest form
        group.views[Form.RINGED_LINE] = between
    group.views[Form.LINE] = [Mark(path, _label_of(path, color, sketch)) for path in joined]
    group.views[Form.RINGED_LINE], group.parts[Form.RINGED_LINE] = between, rings
    group.views[Form.NETWORK] = [Mark(tuple(dict.fromkeys(chain(*some)))) for some in networks]
    group.views[Form.CUT_LINE] = [Mark(path) for some in networks for path in _cut(some, sketch)]
    return group


def _is_bulb(shape: Shape, line: Color, ends: set[Cell]) -> bool:
    if shape.fill is None or shape.fill.is_white:
        return False
    return shape.fill == line or (shape.fill.is_like(line) and cell_at(shape.centre) in ends)


def _cut(network: Sequence[Path], sketch: Sketch) -> list[Path]:
    """A plain line as it is. Of any other, every two neighbouring stretches within boxes."""
    if len(network) == 1 and network[0][0] != network[0][-1]:
        return list(network)
    stretch: dict[Cell, Path] = {cell: (cell,) for path in network for cell in path}
    links = [link for path in network for link in pairwise(path)]
    for one, other in links:
        if sketch.boxes.get(one) == sketch.boxes.get(other) and other not in stretch[one]:
            both = stretch[one] + stretch[other]
            stretch.update(dict.fromkeys(both, both))
    return [stretch[one] + stretch[other] for one, other in links if other not in stretch[one]]


def _label_of(path: Path, color: Color, sketch: Sketch) -> int | None:
    """A number in the line's own colour, on its first stretch."""
    middle = (centre_of(path[0]) + centre_of(path[1])) / 2
    for shape in sketch.shapes:
        if shape.fill == color and shape.text.isdecimal() and abs(shape.centre - middle) < 0.1:
            return int(shape.text[:9])
    return None


def _joined(paths: Sequence[Path]) -> list[Path]:
    """Two that meet end to end, where no other passes, look like one."""
    paths = list(paths)
    visits = Counter(cell for path in paths for cell in path)
    for cell in [cell for cell, count in visits.items() if count == 2]:
        meeting = [path for path in paths if cell in (path[0], path[-1])]
        if len(meeting) == 2:
            one, other = meeting
            paths = [path for path in paths if path not in meeting]
            head = one if one[-1] == cell else one[::-1]
            tail = other if other[0] == cell else other[::-1]
            paths.append(head + tail[1:])
    return paths


def _networks(paths: Sequence[Path]) -> list[list[Path]]:
    """A line that ends on another is its branch. Lines that only cross stay apart."""
    networks: list[list[Path]] = []
    for path in paths:
        touching = [some for some in networks if any(_branches(path, other) for other in some)]
        networks = [some for some in networks if some not in touching]
        networks.append([*(other for some in touching for other in some), path])
    return networks


def _branches(one: Path, other: Path) -> bool:
    return one[0] in other or one[-1] in other or other[0] in one or other[-1] in one


def _from_bulbs(paths: Sequence[Path], bulbs: set[Cell]) -> list[Path]:
    """Each line leads away from a bulb, or else from the line that it branches off."""
    rising: list[Path] = []
    waiting, sources = list(paths), bulbs
    while touching := [path for path in waiting if not sources.isdisjoint(path)]:
        waiting = [path for path in waiting if path not in touching]
        for path in touching:
            places = [place for place, cell in enumerate(path) if cell in sources]
            place = 0 if 0 in places else places[-1]
            rising += [half for half in (path[place::-1], path[place:]) if len(half) > 1]
        sources = {cell for path in rising for cell in path}
    return rising


def _between(paths: Sequence[Path], rings: set[Cell]) -> list[Path]:
    pieces = []
    for path in paths:
        stops = [place for place, cell in enumerate(path) if cell in rings]
        if path[0] == path[-1] and stops and stops[0]:  # a loop may begin anywhere
            path = path[stops[0] :] + path[1 : stops[0] + 1]
            stops = [place for place, cell in enumerate(path) if cell in rings]
        pieces += [path[first : last + 1] for first, last in pairwise(stops)]
    return pieces


def _arrows(sketch: Sketch, color: Color | None, shafts: list[Path], lines: list[Path]) -> Group:
    """An arrow may start on another, or on a line of its colour, which is then used up."""
    pills: dict[Cell, tuple[Path, Shape]] = {}
    for shape in sorted(sketch.shapes, key=lambda shape: abs(shape.size)):
        if shape.outline == "circle" and shape.is_visible and (cells := _cells_under(shape)):
            pills.update(dict.fromkeys(cells, (cells, shape)))
    marks, rings, stems = [], [], [*shafts, *lines, *(line[::-1] for line in lines)]
    for shaft in shafts:
        for _ in range(4):
            if shaft[0] in pills:
                break
            leading = [stem for stem in stems if shaft[0] in stem[1:] and stem[0] not in shaft]
            if stem := min(leading, key=lambda stem: stem[0] not in pills, default=None):
                shaft = stem[: stem.index(shaft[0], 1)] + shaft
                lines[:] = [line for line in lines if line not in (stem, stem[::-1])]
        if shaft[0] in pills:
            pill, ring = pills[shaft[0]]
            while shaft and shaft[0] in pill:
                shaft = shaft[1:]
            if shaft:
                marks.append(Mark(pill + shaft, len(pill)))
                rings.append(ring)
    return Group(color, {Form.ARROW: marks}, {Form.ARROW: rings})


def _cells_under(ring: Shape) -> Path:
    """In reading order, for a circle or a pill of up to four cells."""
    if not 0.5 < min(ring.size.real, ring.size.imag) < 1.1 or abs(ring.size) > 4.3:
        return ()
    reach = complex(round(ring.size.real - 0.8), round(ring.size.imag - 0.8)) / 2
    if off_centre(ring.centre - reach) > 0.15:
        return ()
    first = cell_at(ring.centre - reach)
    return first, *_way(first, cell_at(ring.centre + reach))


def _diagonals(sketch: Sketch) -> Iterator[Group]:
    marks: dict[Color | None, list[Mark]] = defaultdict(list)
    side = sketch.side
    for trace in sketch.traces:
        for rising in False, True:
            corners = (side, side * 1j) if rising else (0, side + side * 1j)
            ends = trace.points[0], trace.points[-1]
            if all(min(abs(end - corner) for end in ends) < 0.3 for corner in corners):
                cells = ((row, side - 1 - row if rising else row) for row in range(side))
                marks[trace.color].append(Mark(tuple(cells)))
    return (Group(color, {Form.DIAGONAL: own}) for color, own in marks.items())
