"""Where the grid lies in a SudokuPad drawing, and its givens and regions as drsolve's JSON."""

from collections import defaultdict
from typing import NamedTuple

from drsolve.errors import InputError
from drsolve.formats.items import quote
from drsolve.formats.sudoku.drawings.sketch import Cell, Sketch, name_of
from drsolve.formats.sudoku.sudokupad.values import Fields, cells_of, list_at, text_at
from drsolve.puzzles.sudoku.board import usual_box

_LARGEST_SIDE, _USUAL_ORDER = 25, 9


class Grid(NamedTuple):
    """Some setters put a margin of cells around it, for their clues."""

    top: int
    left: int
    side: int

    def own(self, cells: list[Cell]) -> list[Cell]:
        """Counted from its first cell."""
        return [(row - self.top, column - self.left) for row, column in cells]

    def holds(self, cells: list[Cell]) -> bool:
        return all(0 <= min(cell) <= max(cell) < self.side for cell in self.own(cells))


def _regions(pad: Fields) -> list[list[Cell]]:
    return list(filter(None, map(cells_of, list_at(pad, "regions"))))


def grid_of(pad: Fields) -> Grid:
    widths = set(map(len, pad["cells"]))
    height, width = len(pad["cells"]), max(widths)
    if len(widths) > 1:
        raise InputError(f"SudokuPad's rows have from {min(widths)} to {width} cells")
    grid = _covered_by(_regions(pad))
    if grid is None or grid.top + grid.side > height or grid.left + grid.side > width:
        grid = Grid(0, 0, width) if height == width else None
    if grid is None or not 3 <= grid.side <= _LARGEST_SIDE:
        limit = f"squares from 3x3 to {_LARGEST_SIDE}x{_LARGEST_SIDE}"
        raise InputError(f"SudokuPad's grid is {height}x{width}, and drsolve reads only {limit}")
    return grid


def _covered_by(regions: list[list[Cell]]) -> Grid | None:
    """The square that n regions of n cells fill, if there is one."""
    for side in sorted(set(map(len, regions)), reverse=True):
        cells = list({cell for region in regions if len(region) == side for cell in region})
        top, left = map(min, zip(*cells, strict=True))
        grid = Grid(top, left, side)
        if side > 3 and len(cells) == side**2 and min(top, left) >= 0 and grid.holds(cells):
            return grid
    return None


def boxes_of(pad: Fields, grid: Grid) -> dict[Cell, int]:
    """A number for each cell's box; nothing if the grid is not cut into boxes."""
    regions, side = _regions(pad), grid.side
    high, wide = usual_box(side)
    if not regions and high > 1:
        cells = (divmod(place, side) for place in range(side**2))
        return {(row, column): row // high * high + column // wide for row, column in cells}
    for size in side, _USUAL_ORDER:
        whole = [cells for cells in regions if len(cells) == size >= side and grid.holds(cells)]
        boxes = {cell: number for number, cells in enumerate(whole) for cell in grid.own(cells)}
        if len(whole) * size == len(boxes) == side**2:
            return boxes
    return {}


def board_fields(sketch: Sketch) -> Fields:
    if not sketch.boxes:
        return {"boxes": False}
    if sketch.order == sketch.side:
        return {"regions": [sketch.boxes[cell] for cell in sketch.cells]}
    # As in Quattroquadri: only the boxes hold every value.
    units: dict[int, list[str]] = defaultdict(list)
    for cell in sketch.cells:
        units[sketch.boxes[cell]].append(name_of(cell))
    rows = [sketch.ray((row, -1), 1) for row in range(sketch.side)]
    columns = [sketch.ray((-1, column), 1j) for column in range(sketch.side)]
    lines = [list(map(name_of, cells)) for cells in (*rows, *columns)]
    return {"custom_units": list(units.values()), "extra_regions": lines}


def cell_fields(pad: Fields, grid: Grid, order: int) -> Fields:
    top, left, side = grid
    cells = [cell for row in pad["cells"][top : top + side] for cell in row[left : left + side]]
    values = [str(value) for value in range(1, order + 1)]
    # Where other cells are left empty, a 0 is a digit that the setter gave.
    blanks = ("", "0") if all("value" in cell for cell in cells) else ("",)
    givens, marks = [], []
    for place, cell in enumerate(cells):
        text = "" if cell.get("given") is False else text_at(cell, "value")
        text = text.strip().removesuffix(".0")
        if text not in (*blanks, *values):
            where = name_of(divmod(place, side))
            raise InputError(f"{where} holds {quote(text)}, and not a value from 1 to {order}")
        givens.append(int(text or 0))
        marks.append([int(one) for one in list_at(cell, "pencilMarks") if str(one) in values])
    fields: Fields = {"grid": [givens[first : first + side] for first in range(0, side**2, side)]}
    if any(marks):
        fields["allowed_values"] = [own or None for own in marks]
    return fields
