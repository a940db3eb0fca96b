"""Rules that a puzzle's file states for itself. `docs/custom.md` is their manual."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from math import comb
from typing import Any

import numpy as np

from drsolve.errors import InputError
from drsolve.models.board import Cells
from drsolve.models.rules.constraints import AnyOf, Constraint
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Figure, Mark
from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.language.checking import is_accepted, is_true, matches
from drsolve.puzzles.sudoku.language.constraining import constraints_of
from drsolve.puzzles.sudoku.language.expressions import Node, parse_expression
from drsolve.puzzles.sudoku.language.machines import Machine, machine_of
from drsolve.puzzles.sudoku.language.patterns import parse_pattern
from drsolve.puzzles.sudoku.rules import unnamed
from drsolve.puzzles.sudoku.rules.base import Item, SudokuRule, keyed_items
from drsolve.wording import counted, listed

MOST_NODES = 100_000  # of an expression, times the places where it applies
_MOST_NAME, _MOST_SAID = 100, 2000  # characters
_DARK = 300  # red, green and blue together


@dataclass(frozen=True)
class Custom(SudokuRule):
    """What the forms below share. Reading an item gives the form whose key it has."""

    key, noun, shares_key = "custom", "custom rule", True

    cues = unnamed.CUES

    label: str = field(default="", compare=False)  # its name
    says: str = field(default="", compare=False)
    color: str = field(default="", compare=False)

    @classmethod
    def read(cls, item: Item, board: Board) -> Any:
        forms = {key: form for key, form in _FORMS.items() if item.has(key)}
        if len(forms) != 1:
            keys = listed([f'"{key}"' for key in _FORMS], word="or")
            raise InputError(f"one custom rule has {len(forms)} of the keys {keys}, expected one")
        ((key, form),) = forms.items()
        if key != "holds" and (item.has("along") or item.flag("pairs")):
            raise InputError(f'"along" and "pairs" go with "holds", and not with "{key}"')
        rule = form.shell(item, board)
        rule = replace(rule, label=item.word("name")[:_MOST_NAME])
        try:
            rule = rule.filled(item)
        except InputError as error:
            raise InputError(f'the "{key}" of {rule.name} is wrong: {error}') from None
        color = _as_hex(item.word("color", "colour"), rule.name)
        return replace(rule, says=item.word("says")[:_MOST_SAID], color=color)

    @classmethod
    def from_mark(cls, cells: list[str], number: int | None, fields: dict[str, Any]) -> Any:
        if "holds" in fields:
            fields["holds"] = fields["holds"].replace("N", str(number))
            try:
                parse_expression(fields["holds"], fields.get("along", len(cells)))
            except InputError:  # the mark lacks its number, or some cells
                return None
        return {"cells": cells, **fields}

    @classmethod
    def shell(cls, item: Item, board: Board) -> "Custom":
        """The rule with only its cells, so that a message about the rest can name it."""
        return cls(board, item.cells())

    def filled(self, item: Item) -> "Custom":
        """The shell with what the keys of its form say."""
        raise NotImplementedError

    def statement(self) -> dict[str, Any]:
        """The keys of its form, as its JSON has them."""
        raise NotImplementedError

    @property
    def summary(self) -> str:
        """Its statement, for a person."""
        raise NotImplementedError

    def item(self) -> Any:
        looks = {"name": self.label, "says": self.says, "color": self.color}
        cells = {"cells": list(map(self.board.cell_name, self.cells))}
        return cells | self.statement() | {key: text for key, text in looks.items() if text}

    def moved(self, places: Sequence[int]) -> Hashable:
        return self.key, tuple(places[cell] for cell in self.cells), repr(self.statement())

    @property
    def name(self) -> str:
        return f"the {self.label or self.noun} at {self.board.cell_name(self.cells[0])}"

    @property
    def instruction(self) -> str:
        return self.says or f"In {self.words}, {self.summary}."

    def marks(self) -> list[Mark]:
        return self.line(self.color, self._width) if self.color else []

    @property
    def _width(self) -> float:
        """A dark line is thin, so that the digits on it can be read."""
        return 0.1 if sum(bytes.fromhex(self.color[1:])) < _DARK else 0.24

    def figure(self) -> Figure:
        words = self.words if self.label else f"{self.words} ({self.summary})"
        return Figure(self.label or self.key, words, self.marks())


@dataclass(frozen=True)
class Holds(Custom):
    text: str = ""
    along: int = 0
    pairs: bool = False

    def filled(self, item: Item) -> Custom:
        along, pairs = item.number("along"), item.flag("pairs")
        if along is not None and (along < 1 or pairs):
            raise InputError('"along" must be 1 or more, and cannot go with "pairs"')
        rule = replace(self, text=item.word("holds"), along=along or 0, pairs=pairs)
        places = comb(len(self.cells), 2) if pairs else len(list(rule._windows()))
        if rule.expression.size * places > MOST_NODES:
            raise InputError(f"in all it has more parts than the limit, {MOST_NODES:,}")
        return rule

    @property
    def expression(self) -> Node:
        width = 2 if self.pairs else self.along or len(self.cells)
        return parse_expression(self.text, min(width, self.most))

    def _windows(self) -> Iterable[Cells]:
        if self.pairs:
            return combinations(self.cells, 2)
        width = self.along or len(self.cells)
        return (self.cells[first : first + width] for first in range(len(self.cells) - width + 1))

    def holds(self, grid: Solution) -> Any:
        expression = self.expression
        return all(
            is_true(expression, values)
            for cells in self._windows()
            for values in grid[list(cells)].T.tolist()
        )

    def constraints(self) -> Iterator[Constraint]:
        for cells in self._windows():
            yield from constraints_of(self.expression, cells, self.board.order)

    def statement(self) -> dict[str, Any]:
        reach = {"along": self.along, "pairs": self.pairs}
        return {key: value for key, value in reach.items() if value} | {"holds": self.text}

    @property
    def summary(self) -> str:
        if self.pairs:
            return f"{self.text} for every two"
        return f"{self.text} for every {self.along} in turn" if self.along else self.text


@dataclass(frozen=True)
class Pattern(Custom):
    text: str = ""

    def filled(self, item: Item) -> Custom:
        text = item.word("pattern")
        parse_pattern(text, self.board.order)
        return replace(self, text=text)

    def holds(self, grid: Solution) -> Any:
        pattern = parse_pattern(self.text, self.board.order)
        return all(matches(pattern, values) for values in self.held(grid).T.tolist())

    def constraints(self) -> Iterator[Constraint]:
        pattern = parse_pattern(self.text, self.board.order)
        yield machine_of(pattern, len(self.cells)).on(self.cells)

    def statement(self) -> dict[str, Any]:
        return {"pattern": self.text}

    @property
    def summary(self) -> str:
        return f"the values match {self.text}"


@dataclass(frozen=True)
class Accepted(Custom):
    machine: Machine = Machine((), (), ())  # noqa: RUF009  # it is frozen

    def filled(self, item: Item) -> Custom:
        return replace(self, machine=Machine.read(item.value("automaton"), len(self.cells)))

    def holds(self, grid: Solution) -> Any:
        return all(is_accepted(self.machine, values) for values in self.held(grid).T.tolist())

    def constraints(self) -> Iterator[Constraint]:
        yield self.machine.on(self.cells)

    def statement(self) -> dict[str, Any]:
        return {"automaton": self.machine.fields()}

    @property
    def summary(self) -> str:
        return f"an automaton of {counted(len(self.machine.steps), 'step')} accepts the values"


@dataclass(frozen=True)
class Alternatives(Custom):
    """Its cells are those that the alternatives name."""

    alternatives: tuple[tuple[SudokuRule, ...], ...] = ()

    @classmethod
    def shell(cls, item: Item, board: Board) -> Custom:
        alternatives = item.alternatives()
        named = (cell for rules in alternatives for rule in rules for cell in rule.cells)
        cells = tuple(dict.fromkeys(named)) or (int(board.on_board.argmax()),)
        return cls(board, cells, alternatives=alternatives)

    def filled(self, item: Item) -> Custom:
        return self

    @property
    def is_oriented(self) -> bool:  # type: ignore[override]
        return any(rule.is_oriented for rules in self.alternatives for rule in rules)

    def holds(self, grid: Solution) -> Any:
        def is_met(rules: Sequence[SudokuRule], solution: Solution) -> bool:
            return all(np.all(rule.holds(solution[:, None])) for rule in rules)

        return all(any(is_met(rules, one) for rules in self.alternatives) for one in grid.T)

    def constraints(self) -> Iterator[Constraint]:
        each = [
            [constraint for rule in rules for constraint in rule.constraints()]
            for rules in self.alternatives
        ]
        yield AnyOf(each, self.cells[0])

    def statement(self) -> dict[str, Any]:
        return {"any_of": [keyed_items(rules) for rules in self.alternatives]}

    def item(self) -> Any:
        return {key: value for key, value in super().item().items() if key != "cells"}

    def moved(self, places: Sequence[int]) -> Hashable:
        each = (sorted(repr(rule.moved(places)) for rule in rules) for rules in self.alternatives)
        return self.key, repr(sorted(each))

    @property
    def summary(self) -> str:
        figures = ([rule.figure() for rule in rules] for rules in self.alternatives)
        each = (" and ".join(f"{one.kind} {one.words}" for one in some) for some in figures)
        return "one of these holds: " + ", or ".join(each)

    def marks(self) -> list[Mark]:
        """Each alternative's line is drawn, but not what would tell one from another."""
        rules = (rule for rules in self.alternatives for rule in rules if rule.cells)
        return [rule.line(self.color, self._width)[0] for rule in rules] if self.color else []


_FORMS: dict[str, type[Custom]] = {
    "holds": Holds,
    "pattern": Pattern,
    "automaton": Accepted,
    "any_of": Alternatives,
}


def _as_hex(color: str, owner: str) -> str:
    if not color or re.fullmatch(r"#[0-9a-fA-F]{6}", color):
        return color.lower()
    from PIL import ImageColor

    try:
        return "#{:02x}{:02x}{:02x}".format(*ImageColor.getrgb(color[:40]))
    except ValueError:
        cause = 'expected a name such as "teal", or a code such as "#7fd6cf"'
        raise InputError(f"{owner} has the colour {color[:20]!r}, {cause}") from None
