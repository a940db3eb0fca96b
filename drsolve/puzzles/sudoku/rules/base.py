"""What every rule has: its key, its reading, its plain check, its constraints and its drawing."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol, Self

from drsolve.errors import InputError
from drsolve.models.rules.constraints import Constraint, Distinct
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Figure, Mark, Point, Spot, Stroke
from drsolve.puzzles.sudoku.board import Board, Region
from drsolve.puzzles.sudoku.cues import Cue
from drsolve.wording import counted

if TYPE_CHECKING:
    from drsolve.models.base import Tick
    from drsolve.models.rules.model import Compiled

MOST_CELLS = 1000  # that one rule names
INK, GREY, PALE, PAPER = "#1c2024", "#8b919a", "#cfd3d9", "#ffffff"

RULES: dict[str, type[SudokuRule]] = {}  # by key


class Item(Protocol):
    """One entry under a rule's key. Each method raises InputError for a value of another type."""

    def cells(self, name: str = "cells") -> tuple[int, ...]: ...

    def number(self, *names: str) -> int | None: ...

    def numbers(self, name: str) -> tuple[int, ...]: ...

    def flag(self, name: str) -> bool: ...

    def word(self, *names: str) -> str: ...

    def has(self, name: str) -> bool: ...

    def value(self, name: str) -> Any:
        """As it stands in the file."""

    def alternatives(self) -> tuple[tuple[SudokuRule, ...], ...]:
        """The rules of each object under its `any_of`."""


@dataclass(frozen=True)
class SudokuRule:
    key: ClassVar[str] = ""  # in drsolve's JSON
    other_keys: ClassVar[tuple[str, ...]] = ()
    shares_key: ClassVar[bool] = False  # whether files may use its key for something else
    fpuzzles_key: ClassVar[str] = ""
    lists: ClassVar[Literal["items", "cells", "words"]] = "items"  # what the key holds
    noun: ClassVar[str]
    meaning: ClassVar[str] = ""  # printed below a puzzle; it may name {usual}, the usual number
    fewest: ClassVar[int] = 1  # cells
    most: ClassVar[int] = MOST_CELLS
    number_key: ClassVar[str] = ""  # if an item has one number
    order: ClassVar[Literal["kept", "reversible", "any"]] = "kept"  # of its cells, for its meaning
    cues: ClassVar[tuple[Cue, ...]] = ()  # by which it is known in a drawing; the usual one first
    is_oriented: ClassVar[bool] = False  # whether turning the board changes its meaning

    board: Board = field(repr=False, compare=False)
    cells: tuple[int, ...]
    number: int = 0

    def __init_subclass__(cls) -> None:
        if "key" in vars(cls):
            RULES[cls.key] = cls

    def __post_init__(self) -> None:
        if not self.cells and self.fewest:
            raise InputError(f"one {self.noun} has no cells")
        if not self.fewest <= len(self.cells) <= self.most:
            bound = (
                f"at least {self.fewest}"
                if len(self.cells) < self.fewest
                else f"at most {self.most:,}"
            )
            expected = self.most if self.fewest == self.most else bound
            raise InputError(
                f"{self.name} has {counted(len(self.cells), 'cell')}, expected {expected}"
            )

    # Reading and writing

    @classmethod
    def read(cls, item: Item, board: Board) -> Self:
        rule = cls(board, item.cells())
        if not cls.number_key:
            return rule
        number = item.number(cls.number_key)
        if number is None and (number := rule.usual_number()) is None:
            raise InputError(f'{rule.name} has no "{cls.number_key}"')
        if number < 0:
            raise InputError(f'{rule.name} has a "{cls.number_key}" below 0')
        return replace(rule, number=number)

    @classmethod
    def from_mark(cls, cells: list[str], number: int | None, fields: dict[str, Any]) -> Any:
        """The item for a mark that has one of its cues; None if the mark lacks something."""
        if cls.lists == "cells":
            return cells[0]
        if cls.number_key and number is not None:
            fields[cls.number_key] = number
        needs_number = cls.number_key and cls.usual_number is SudokuRule.usual_number
        return None if needs_number and number is None else {"cells": cells, **fields}

    def usual_number(self) -> int | None:
        """What it has if its item names none; None if the item must."""
        return None

    def item(self) -> Any:
        """What `read` would read as this."""
        cells = list(map(self.board.cell_name, self.cells))
        if self.number_key:
            return {"cells": cells, self.number_key: self.number}
        return cells[0] if self.lists == "cells" else cells

    def moved(self, places: Sequence[int]) -> Hashable:
        """What it says once each cell is in its new place. Equal rules give equal values."""
        cells = [places[cell] for cell in self.cells]
        ways = {"kept": cells, "reversible": min(cells, cells[::-1]), "any": sorted(cells)}
        item = self.item() if self.key else repr(self)
        facts = None if self.cells else item
        if isinstance(item, dict):
            facts = {**item, "cells": None}
        return self.key, tuple(ways[self.order]), repr(facts)

    def meanings(self, places: Sequence[int]) -> Iterable[Hashable]:
        """The same, in the smallest pieces that it can be cut into."""
        return [self.moved(places)]

    def among(self, rules: Sequence[SudokuRule]) -> Self:
        """Itself, once it knows the puzzle's other rules."""
        return self

    # What it means, said twice: the check must share no code with the constraints.

    def holds(self, grid: Solution) -> Any:
        """`grid` is by cell and solution. The answer may be an array, of which all must be true."""
        raise NotImplementedError

    def constraints(self) -> Iterable[Constraint]:
        raise NotImplementedError

    def held(self, grid: Solution) -> Solution:
        return grid[list(self.cells)]

    def compiled(self, tick: Tick) -> Compiled:
        from drsolve.models.rules.model import compile_rule

        try:
            return compile_rule(self.board, list(self.constraints()), tick)
        except InputError as error:
            raise InputError(f"{self.name} cannot be used: {error}") from None

    def regions(self) -> list[Region]:
        """Those in which it lets no value repeat."""
        return []

    def distinct(self) -> list[Constraint]:
        return [Distinct(cells) for _, cells in self.regions()]

    # In messages

    @property
    def name(self) -> str:
        return f"the {self.noun} at {self.board.cell_name(self.cells[0])}"

    @property
    def mention(self) -> tuple[str, str]:
        """In a list of what clashes: a word for its like, and its own entry."""
        return "rules", self.name

    @property
    def failure(self) -> str:
        return f"{self.name} cannot hold"

    @classmethod
    def conflict(cls, rules: Sequence[Any], givens: bytes) -> str | None:
        """A sentence, if a glance at these rules of its kind shows that there is no solution."""
        return None

    # Drawing

    def marks(self) -> list[Mark]:
        return []

    def notes(self) -> dict[tuple[int, int], list[int]]:
        """By row and column: the values that it writes small in an open cell."""
        return {}

    @property
    def words(self) -> str:
        cells = " ".join(map(self.board.cell_name, self.cells))
        is_usual = not self.number_key or self.number == self.usual_number()
        return cells if is_usual else f"{cells} ({self.number_key} {self.number})"

    @property
    def instruction(self) -> str:
        return self.meaning.format(usual=self.usual_number())

    def figure(self) -> Figure:
        return Figure(self.key.replace("_", " "), self.words, self.marks())

    @property
    def places(self) -> list[tuple[int, int]]:
        return [divmod(cell, self.board.width) for cell in self.cells]

    @property
    def centres(self) -> list[Point]:
        return [complex(column + 0.5, row + 0.5) for row, column in self.places]

    def line(self, color: str, width: float = 0.24) -> list[Mark]:
        """Through its cells, with its number on the first stretch if that is unusual."""
        is_usual = not self.number_key or self.number == self.usual_number()
        stroke = Stroke(self.centres, color, width)
        if is_usual:
            return [stroke]
        first, text = self.centres[0], str(self.number)
        step = next((centre - first for centre in self.centres if centre != first), -1 - 1j)
        at = first + step / 2 / max(abs(step.real), abs(step.imag))
        return [stroke, Spot(at, max(0.3, 0.12 * len(text)), color, text=text)]


def keyed_items(rules: Iterable[SudokuRule]) -> dict[str, list[Any]]:
    """As drsolve's JSON has them."""
    items: dict[str, list[Any]] = {}
    for rule in rules:
        items.setdefault(rule.key, []).append(rule.item())
    return items


def with_rules(rules: Iterable[SudokuRule]) -> tuple[SudokuRule, ...]:
    """As a Sudoku holds them: each once, and knowing of the others."""
    different = list(dict.fromkeys(rules))
    return tuple(rule.among(different) for rule in different)
