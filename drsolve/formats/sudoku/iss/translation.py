"""A whole constraint string as drsolve's JSON: its board, its givens, and its groups."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from drsolve.errors import InputError
from drsolve.flags import FLAGS
from drsolve.formats.items import quote
from drsolve.formats.sudoku.iss import general, keyed, unkeyed
from drsolve.formats.sudoku.iss.geometry import CELL, Cell, Square, names, number
from drsolve.formats.sudoku.iss.meaning import Keyed
from drsolve.formats.sudoku.iss.syntax import Constraint, set_bits
from drsolve.puzzles.sudoku.board import MAX_CELLS, box_board, usual_box
from drsolve.puzzles.sudoku.language.patterns import SYMBOLS
from drsolve.puzzles.sudoku.variants import cells_of

MEANINGS = keyed.MEANINGS | general.MEANINGS | unkeyed.MEANINGS

_LARGEST_SIDE = 16
_FLAGS = {flag.iss_name: key for key, flag in FLAGS.items() if flag.iss_name}
_FLAGS_OF_BOXES = {flag.iss_name for flag in FLAGS.values() if flag.needs_boxes}
_NEGATIVES = {
    "StrictKropki": ["differences", "ratios"],
    "StrictXV": ["xv"],
    "AntiConsecutive": ["differences"],
}
_OF_THE_BOARD = {"Shape", "NoBoxes", "Jigsaw", "RegionSize", "RegionSameValues", "SearchPriority"}
_NEEDS = {
    "Var": "extra variables",
    "Doppelganger": "extra variables",
    "ChaosConstruction": "unknown regions",
    "ChaosArrow": "unknown regions",
    "ChaosCount": "unknown regions",
    "ConnectedValues": "connectivity",
    "FullRank": "a ranking of all rows and columns",
    "FullRankTies": "a ranking of all rows and columns",
}


def fields_of(constraints: Sequence[Constraint]) -> dict[str, Any]:
    _refuse_by_name(constraints)
    return _Translation(list(_flattened(constraints))).fields()


def _flattened(constraints: Sequence[Constraint]) -> Iterator[Constraint]:
    for constraint in constraints:
        yield from _flattened(constraint.inner) if constraint.name == "And" else [constraint]


def _refuse_by_name(constraints: Sequence[Constraint]) -> None:
    for name, _, inner in constraints:
        if name in _NEEDS:
            raise InputError(f"{name} needs {_NEEDS[name]}, which drsolve does not have")
        _refuse_by_name(inner)


def _square_of(words: Sequence[str]) -> Square:
    shape = "~".join(words) or "9x9"
    sides = re.fullmatch(r"([0-9]{1,2})x([0-9]{1,2})", shape.partition("~")[0])
    if not sides or not 1 <= int(sides[1]) <= _LARGEST_SIDE:
        raise InputError(f"the Shape {quote(shape)} is not one from 1x1 to 16x16")
    side = int(sides[1])
    if int(sides[2]) != side:
        raise InputError(f"the Shape {quote(shape)} is not square")
    if words[1:2] not in ([], [""], [str(side)], [f"1-{side}"]):
        raise InputError(f"the Shape {quote(shape)} has other values than 1 to {side}")
    if words[2:] not in ([], ["Sudoku"]):
        raise InputError(f"the Shape {quote(shape)} is no Sudoku's grid")
    return Square(side)


def _is_rising(diagonal: Sequence[str]) -> bool:
    if diagonal not in (["1"], ["-1"]):
        raise InputError("a Diagonal needs the direction 1 or -1")
    return diagonal == ["1"]


class _Translation:
    def __init__(self, constraints: Sequence[Constraint]) -> None:
        self._constraints = constraints
        self._count = 0  # of the constraints translated, with their copies
        squares = set(map(_square_of, self._words_of("Shape") or [[]]))
        if len(squares) > 1:
            raise InputError("there are two Shapes that differ")
        self._square = squares.pop()
        self._has_boxes = usual_box(self._square.side)[0] > 1 and not self._words_of("NoBoxes")
        self._pieces = [piece for words in self._words_of("Jigsaw") for piece in self._cut(words)]
        self._piece_of = {cell: n for n, piece in enumerate(self._pieces) for cell in piece}
        side = self._square.side
        is_covered = len(self._pieces) == side and len(self._piece_of) == side**2
        self._is_jigsaw = is_covered and not self._has_boxes

    def _words_of(self, name: str) -> list[list[str]]:
        return [one.words for one in self._constraints if one.name == name]

    def _cut(self, words: Sequence[str]) -> list[list[Cell]]:
        """A Jigsaw's pieces. A label with another number of cells marks those that are in none."""
        labels = words[-1] if words else ""
        cells = self._square.everywhere
        if len(labels) != len(cells):
            raise InputError(f"the Jigsaw has {len(labels)} cells, expected {len(cells)}")
        pieces: dict[str, list[Cell]] = {}
        for label, cell in zip(labels, cells, strict=True):
            pieces.setdefault(label, []).append(cell)
        whole = [piece for piece in pieces.values() if len(piece) == self._square.side]
        if len(pieces) - len(whole) > 1:
            raise InputError(f"each piece of the Jigsaw needs {self._square.side} cells")
        return whole

    def fields(self) -> dict[str, Any]:
        fields = self._board()
        items: list[Keyed] = []
        if not self._is_jigsaw:
            items += [("extra_regions", names(piece)) for piece in self._pieces]
        for constraint in self._constraints:
            name, words, _ = constraint
            if name in _FLAGS_OF_BOXES and not self._has_boxes:
                items += self._as_if_with_boxes(_FLAGS[name])
            elif name in _FLAGS:
                fields[_FLAGS[name]] = True
            elif name in _NEGATIVES:
                items += [("negative", word) for word in _NEGATIVES[name]]
            elif name == "Diagonal":
                fields["diagonal+" if _is_rising(words) else "diagonal-"] = True
            elif name == "Given":
                items += self._givens(constraint, fields["grid"])
            elif name not in _OF_THE_BOARD:
                items += self._items(constraint)
        if self._words_of("AntiConsecutive"):  # which no dot lifts, unlike drsolve's own
            dots = [item for key, item in items if key in ("differences", "ratios")]
            items += [("custom", {**dot, "holds": "abs(a - b) != 1"}) for dot in dots]
        return fields | _by_key(items)

    def _board(self) -> dict[str, Any]:
        side = self._square.side
        for words in self._words_of("RegionSize"):
            if words != [str(side)]:
                raise InputError(f"a RegionSize other than {side} is not supported")
        fields: dict[str, Any] = {"grid": [[0] * side for _ in range(side)]}
        if self._has_boxes:
            fields["box_height"], fields["box_width"] = usual_box(side)
        else:
            fields["boxes"] = False
        if self._is_jigsaw:
            fields["regions"] = [self._piece_of[cell] for cell in self._square.everywhere]
        return fields

    def _as_if_with_boxes(self, flag: str) -> Iterator[Keyed]:
        """Its regions are those of the usual boxes, or none if the side is a prime."""
        height, width = usual_box(self._square.side)
        if height == 1:
            return
        board = box_board(height, width)
        for cells in cells_of(FLAGS[flag], board):
            yield "extra_regions", list(map(board.cell_name, cells))

    def _givens(self, constraint: Constraint, grid: list[list[int]]) -> Iterator[Keyed]:
        """A lone value goes into the grid. Any other choice of values is a rule."""
        for word in constraint.words:
            rule = list(self._items(constraint._replace(words=[word])))
            name, *values = word.split("_")
            row, column = self._square.cell(name)
            if any(number(value) not in self._square.values for value in values):
                raise InputError(f"the given {quote(word)} is outside 1 to {self._square.side}")
            if len(values) == 1 and not grid[row - 1][column - 1]:
                grid[row - 1][column - 1] = number(values[0])
            else:
                yield from rule

    def _items(self, constraint: Constraint) -> Iterator[Keyed]:
        name, words, inner = constraint
        self._count += 1
        if self._count > MAX_CELLS:
            raise InputError(f"there are more constraints than the limit, {MAX_CELLS:,}")
        if name == "Or":
            yield "custom", {"any_of": [_by_key(self._items(one)) for one in inner]}
        elif name == "And":
            for one in inner:
                yield from self._items(one)
        elif name == "Replicate":
            for one in self._copies(constraint):
                yield from self._items(one)
        elif name == "Diagonal":
            corner = f"R1C{SYMBOLS[self._square.side - 1]}" if _is_rising(words) else "R1C1"
            yield "extra_regions", names(self._square.diagonal(corner))
        elif name != "SearchPriority":
            yield from self._plain_items(constraint)

    def _plain_items(self, constraint: Constraint) -> list[Keyed]:
        name, words, _ = constraint
        if name in _OF_THE_BOARD or name in _FLAGS or name in _NEGATIVES:
            raise InputError(f"{name} is not supported inside Or or Replicate")
        if name not in MEANINGS:
            raise InputError(f"the constraint {quote(name)} is not known")
        try:
            if name == "RegionSumLine" and self._pieces and not self._has_boxes:
                return list(self._region_sums(self._square.cells(words)))
            return list(MEANINGS[name](self._square, words))
        except InputError as error:
            raise InputError(f"in one {name}, {error}") from None

    def _region_sums(self, cells: list[Cell]) -> Iterator[Keyed]:
        if self._is_jigsaw:
            yield "region_sum_lines", names(cells)
            return
        stretches = [list(stretch) for _, stretch in groupby(cells, self._piece_of.get)]
        yield from unkeyed.equal_sums("region sum line", stretches)

    def _copies(self, replicate: Constraint) -> Iterator[Constraint]:
        """Its words are flags for cells, counted on from an origin, and perhaps that origin."""
        flags, *origins = replicate.words or [""]
        origin = self._square.cell(origins[0] if origins else "R1C1")
        cells = self._square.everywhere
        for offset in set_bits(flags):
            if (place := cells.index(origin) + offset) >= len(cells):
                raise InputError("one Replicate has a target outside the grid")
            step = cells[place].row - origin.row, cells[place].column - origin.column
            yield from (self._shifted(one, step) for one in replicate.inner)

    def _shifted(self, constraint: Constraint, step: tuple[int, int]) -> Constraint:
        def shifted(word: str) -> str:
            name, bar, values = word.partition("_")
            if not CELL.fullmatch(name):
                return word
            row, column = self._square.cell(name)
            cell = Cell(row + step[0], column + step[1])
            if not self._square.has(cell):
                raise InputError(f"one Replicate moves {name} off the grid")
            return f"R{SYMBOLS[cell.row - 1]}C{SYMBOLS[cell.column - 1]}{bar}{values}"

        inner = [self._shifted(one, step) for one in constraint.inner]
        if constraint.name == "Replicate":  # its origin stays, or the two shifts would cancel
            return constraint._replace(inner=inner)
        return Constraint(constraint.name, list(map(shifted, constraint.words)), inner)


def _by_key(items: Iterable[Keyed]) -> dict[str, list[Any]]:
    fields: dict[str, list[Any]] = {}
    for key, item in items:
        fields.setdefault(key, []).append(item)
    return fields
