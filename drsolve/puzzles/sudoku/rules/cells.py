"""Rules on single cells, and on patches of them."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from drsolve.errors import InputError
from drsolve.models.rules.constraints import Allowed, Automaton, Constraint, adding_up, pair
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Figure, Mark, Shade, Spot
from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.cues import Cue, Form
from drsolve.puzzles.sudoku.rules.base import GREY, INK, PALE, PAPER, Item, SudokuRule
from drsolve.puzzles.sudoku.rules.pairs import chevron
from drsolve.wording import counted

_NOT_OF_ONE_CELL = (
    r"alternat|\bsum|line|\bdot|number of|how many|\bcount|adjacent|neighbo|2x2|\brow\b"
)
_BADGE = r"(circle|ring|diamond|square)"
_MOST_IN_A_SET = 9  # values; with more, the sets of them make too many states


@dataclass(frozen=True)
class Pencilmarks(SudokuRule):
    is_oriented = True
    meaning = "A cell with small values holds one of them."
    noun, fewest = "pencilmarks", 0

    allowed: bytes = b""  # a flag for each cell and value

    @property
    def table(self) -> Any:
        return np.frombuffer(self.allowed, np.uint8).reshape(-1, self.board.order)

    def holds(self, grid: Solution) -> Any:
        return np.take_along_axis(self.table, grid - 1, axis=1)

    def constraints(self) -> Iterable[Constraint]:
        rows = enumerate(self.table.tolist())
        return [Allowed(cell, [n + 1 for n, flag in enumerate(row) if flag]) for cell, row in rows]

    name, failure = "the candidates", "the candidates allow no solution"

    @classmethod
    def conflict(cls, rules: Sequence[Any], givens: bytes) -> str | None:
        for cell in np.flatnonzero(~rules[0].table.any(axis=1))[:1]:
            return f"{rules[0].board.cell_name(cell)} has no candidate"
        return None

    def notes(self) -> dict[tuple[int, int], list[int]]:
        rows = enumerate(self.table)
        width = self.board.width
        return {
            divmod(n, width): (own.nonzero()[0] + 1).tolist() for n, own in rows if not own.all()
        }

    def figure(self) -> Figure:
        return Figure("", "", [])


class Even(SudokuRule):
    meaning = "A grey square holds an even value."
    key, fpuzzles_key, lists, noun, parity = "even", "even", "cells", "even cell", 0
    cues = (
        Cue(
            (Form.SQUARE, Form.SHADED_CELL, Form.CIRCLE),
            r"(?<!but )(?<!not )\beven\b(?! (if|though|our|the|when|more)\b|[^:]*:.*\bodd)",
            "grey",
            unless=_NOT_OF_ONE_CELL,
        ),
    )

    def holds(self, grid: Solution) -> Any:
        return self.held(grid) % 2 == self.parity

    def constraints(self) -> Iterable[Constraint]:
        yield Allowed(self.cells[0], range(self.parity, self.board.order + 1, 2))

    def marks(self) -> list[Mark]:
        return [Spot(self.centres[0], 0.74, PALE, shape="circle" if self.parity else "square")]


class Odd(Even):
    meaning = "A grey circle holds an odd value."
    key, fpuzzles_key, noun, parity = "odd", "odd", "odd cell", 1
    cues = (
        Cue(
            (Form.CIRCLE, Form.SHADED_CELL, Form.SQUARE),
            r"\bodd\b(?![^:]*:.*\beven)",
            "grey",
            unless=_NOT_OF_ONE_CELL,
        ),
    )


@dataclass(frozen=True)
class Maximum(SudokuRule):
    """It is greater than its neighbours that are no such cells themselves."""

    meaning = "A grey cell with arrows outward is greater than its white neighbours."
    key, fpuzzles_key, lists, noun, sign = "maximum", "maximum", "cells", "maximum", 1
    cues = (
        Cue(
            (Form.OUTWARD_CELL, Form.SHADED_CELL, Form.SQUARE, Form.CIRCLE),
            r"fortress|maximum|adjacent.*\b(shaded|grey) cell.*(greater|larger|higher|bigger)"
            r"|(greater|larger|higher|bigger)( \w+)? than.*(adjacent|neighbo|surround|orthogonal)",
            "grey",
        ),
    )

    others: tuple[int, ...] = ()

    def among(self, rules: Sequence[SudokuRule]) -> Self:
        alike = {rule.cells[0] for rule in rules if type(rule) is type(self)}
        neighbours = self.board.neighbours(self.cells[0])
        return replace(self, others=tuple(cell for cell in neighbours if cell not in alike))

    def holds(self, grid: Solution) -> Any:
        return np.sign(self.held(grid) - grid[list(self.others)]) == self.sign

    def constraints(self) -> Iterable[Constraint]:
        ordered = ((self.cells[0], other)[:: self.sign] for other in self.others)
        return [pair(high, low, lambda a, b: a > b) for high, low in ordered]

    def marks(self) -> list[Mark]:
        centre, *others = replace(self, cells=(*self.cells, *self.others)).centres
        reach = 0.4 + 0.05 * self.sign
        tips = [
            chevron(centre + reach * (to - centre), self.sign * (to - centre), 0.09)
            for to in others
        ]
        return [Spot(centre, 1, PALE, shape="square"), *tips]


class Minimum(Maximum):
    meaning = "A grey cell with arrows inward is less than its white neighbours."
    key, fpuzzles_key, noun = "minimum", "minimum", "minimum"
    sign = -1
    cues = (
        Cue(
            (Form.INWARD_CELL, Form.SHADED_CELL, Form.SQUARE, Form.CIRCLE),
            r"minimum cell|inward"
            r"|(less|smaller|lower)( \w+)? than.*(adjacent|neighbo|surround|orthogonal)",
            "grey",
        ),
    )


class ColumnIndexer(SudokuRule):
    meaning = "A value v in a red cell of column c says that the row's c is in column v."
    is_oriented = True
    key, fpuzzles_key, lists, noun = "column_indexers", "columnindexer", "cells", "column indexer"
    turn, color = 1, "#f9d3d3"
    cues: ClassVar[tuple[Cue, ...]] = (
        Cue(
            (Form.SHADED_CELL,),
            r"column index|\b159\b|(indicat|says|gives|tell|index).*\b(the|which|in) column"
            r"|column \d.*position of.*in (that|its|the same) row"
            r"|position of.*column number",
            "red",
            unless=r"row index|is in row",
        ),
        Cue(
            (Form.INDEX_COLUMNS,),
            r"columns? 1\W+5\W+(and )?9|^\W*1\W?5\W?9\b",
            unless=r"red|shaded|marked",
            adds=True,
        ),
    )

    def among(self, rules: Sequence[SudokuRule]) -> Self:
        if not self.board.height == self.board.width == self.board.order:
            raise InputError(f"{self.name} needs a square board")
        return self

    def holds(self, grid: Solution) -> Any:
        square = grid.reshape(self.board.order, self.board.order, -1)
        line, place = self.places[0][:: self.turn]
        values = square[line] if self.turn == 1 else square[:, line]
        return np.take_along_axis(values, self.held(grid) - 1, axis=0) == place + 1

    def constraints(self) -> Iterable[Constraint]:
        (cell,), order = self.cells, self.board.order
        stride = 1 if self.turn == 1 else order
        place = cell // stride % order
        others = [cell + (other - place) * stride for other in range(order) if other != place]
        yield Automaton((cell, *others), 0, self.step, numbers=(place + 1,))

    @staticmethod
    def step(index: int, position: int, value: int, own: int) -> int | None:
        """The indexer comes first, and then the rest of its line, in which `own` stands once."""
        if position == 0:
            return value
        return index if (value == own) == (position + (position >= own) == index) else None

    def marks(self) -> list[Mark]:
        return [Spot(self.centres[0], 1, self.color, shape="square")]


class RowIndexer(ColumnIndexer):
    meaning = "A value v in a blue cell of row r says that the column's r is in row v."
    key = "row_indexers"
    fpuzzles_key = "rowindexer"
    noun = "row indexer"
    turn = -1
    color = "#cfe3fb"
    cues = (
        Cue(
            (Form.SHADED_CELL,),
            r"row index|is in row v|(indicat|gives|tell)\w* (the|which|in which) row",
            "blue",
        ),
    )


class CountingCircles(SudokuRule):
    meaning = "A value in a green ring stands in exactly that many of the rings."
    order = "any"
    key, noun, shares_key = "counting_circles", "set of counting circles", True
    cues = (
        Cue(
            (Form.CIRCLES, Form.DIAMONDS, Form.SQUARES),
            rf"counting {_BADGE}|(how many|number of|that many) (\w+ ){{0,2}}{_BADGE}"
            rf"|(how many|number of|that many) times.*{_BADGE}|{_BADGE}.*appears?.*times.*{_BADGE}"
            rf"|{_BADGE}.*exactly [nx] {_BADGE}",
            unless=r"surround|neighbo|adjacent|\bsee|\bline|odd|even",
            adds=True,
        ),
    )

    def holds(self, grid: Solution) -> Any:
        held = grid[list(set(self.cells))]
        return (held[:, None] == held).sum(axis=0) == held

    def constraints(self) -> Iterable[Constraint]:
        cells = sorted(set(self.cells))
        for counted_value in range(1, self.board.order + 1):
            yield Automaton(cells, 0, self.step, self.accept, (counted_value,))
        if self.board.order <= _MOST_IN_A_SET:
            # It follows, but no one value's count shows it.
            yield Automaton(cells, 0, self.add_to_set, self.fills_the_circles, (len(cells),))

    @staticmethod
    def step(count: int, _position: int, value: int, counted_value: int) -> int | None:
        count += value == counted_value
        return count if count <= counted_value else None

    @staticmethod
    def accept(count: int, counted_value: int) -> bool:
        return count in (0, counted_value)

    @staticmethod
    def add_to_set(seen: int, _position: int, value: int, _circles: int) -> int:
        return seen | 1 << value

    @staticmethod
    def fills_the_circles(seen: int, circles: int) -> bool:
        return sum(value for value in range(seen.bit_length()) if seen >> value & 1) == circles

    def marks(self) -> list[Mark]:
        return [Spot(centre, 0.8, PAPER, "#4fa66a") for centre in self.centres]


@dataclass(frozen=True)
class Quadruple(SudokuRule):
    """The cells hold all the values, repeats included."""

    meaning = "The cells round a circle hold all its values."
    order = "any"
    key, fpuzzles_key, noun = "quadruples", "quadruple", "quadruple"
    cues = (
        Cue(
            (Form.CORNER_CIRCLE,),
            r"quad|(4|surrounding|touching|round|adjacent|neighbo).*cells"
            r"|cells.*(round|touch|surround)",
            "white",
            unless=r"\bsum|product|not appear",
        ),
    )

    values: tuple[int, ...] = ()

    @classmethod
    def read(cls, item: Item, board: Board) -> Self:
        rule = cls(board, item.cells(), values=tuple(sorted(item.numbers("values"))))
        if not all(1 <= value <= board.order for value in rule.values):
            raise InputError(f"{rule.name} has a value outside 1 to {board.order}")
        return rule

    @classmethod
    def from_mark(cls, cells: list[str], number: int | None, fields: dict[str, Any]) -> Any:
        return {"cells": cells, **fields} if fields["values"] else None

    def item(self) -> Any:
        return {"cells": super().item(), "values": list(self.values)}

    def holds(self, grid: Solution) -> Any:
        held = grid[list(set(self.cells))]
        return [(held == value).sum(axis=0) >= self.values.count(value) for value in self.values]

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(sorted(set(self.cells)), self.values, self.step, lambda left: not left)

    @staticmethod
    def step(left: tuple[int, ...], _position: int, value: int) -> tuple[int, ...]:
        place = left.index(value) if value in left else len(left)
        return left[:place] + left[place + 1 :]

    @property
    def words(self) -> str:
        return f"{super().words} (values {' '.join(map(str, self.values))})"

    def marks(self) -> list[Mark]:
        words, cut = list(map(str, self.values)), max(2, -(-len(self.values) // 2))
        text = f"{' '.join(words[:cut])}\n{' '.join(words[cut:])}".strip()
        return [Spot(sum(self.centres) / len(self.cells), 0.56, PAPER, INK, text)]


@dataclass(frozen=True)
class Clone(SudokuRule):
    meaning = "Shapes of one shade hold the same values in the same order."
    key, fpuzzles_key, noun = "clones", "clone", "clone"
    cues = (
        Cue(
            (Form.TWIN_AREAS,),
            r"clone|(same digits|exactly).*same \w* ?(order|position|place)"
            r"|identical.*(region|area|shape)|(region|area|shape).*identical",
        ),
    )

    copy: tuple[int, ...] = ()

    @classmethod
    def read(cls, item: Item, board: Board) -> Self:
        rule = cls(board, item.cells(), copy=item.cells("copy"))
        if len(rule.copy) != len(rule.cells):
            size = counted(len(rule.cells), "cell")
            raise InputError(f'{rule.name} has {size}, but its "copy" has {len(rule.copy)}')
        return rule

    def item(self) -> Any:
        return {"cells": super().item(), "copy": list(map(self.board.cell_name, self.copy))}

    def moved(self, places: Sequence[int]) -> Hashable:
        pairs = zip(self.cells, self.copy, strict=True)
        return self.key, *sorted(tuple(sorted([places[a], places[b]])) for a, b in pairs)

    def meanings(self, places: Sequence[int]) -> Iterable[Hashable]:
        return (
            (self.key, *sorted([places[a], places[b]]))
            for a, b in zip(self.cells, self.copy, strict=True)
        )

    def holds(self, grid: Solution) -> Any:
        return self.held(grid) == grid[list(self.copy)]

    def constraints(self) -> Iterable[Constraint]:
        return [adding_up([a], [b]) for a, b in zip(self.cells, self.copy, strict=True)]

    @property
    def words(self) -> str:
        return f"{super().words} = {' '.join(map(self.board.cell_name, self.copy))}"

    def marks(self) -> list[Mark]:
        copy = replace(self, cells=self.copy)
        firsts = (Spot(one.centres[0] - 0.36 - 0.36j, 0.1, GREY) for one in (self, copy))
        return [Shade(self.places + copy.places), *firsts]
