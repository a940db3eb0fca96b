"""Clues that stand outside the grid, before the first of their cells."""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from typing import Any, ClassVar

import numpy as np

from drsolve.errors import InputError
from drsolve.models.rules.constraints import Automaton, Constraint, adding_up
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Mark, Point, Sign, Spot, Stroke
from drsolve.puzzles.sudoku.cues import CLUES, Cue, Form
from drsolve.puzzles.sudoku.rules.base import GREY, INK, SudokuRule

_MOST_REMEMBERED = 9  # values; with more, the sets of them make too many states


class Outside(SudokuRule):
    number_key = "sum"
    frame: ClassVar[dict[str, Any]] = {}  # of its number, to tell the kinds apart
    brackets = "{}"  # the same in a terminal

    def heading(self) -> Point | None:
        """None unless its cells run straight in from the edge."""
        first, board = self.centres[0], self.board
        steps = {after - before for before, after in pairwise(self.centres)}
        if len(steps) > 1:
            return None
        for step in steps or (1 - 1j, -1 + 1j, 1 + 1j, -1 - 1j):
            before, after = first - step, self.centres[-1] + step
            is_out = [
                not (0 < at.real < board.width and 0 < at.imag < board.height)
                for at in (before, after)
            ]
            if is_out[0] and abs(step) < 2 and (steps or is_out[1]):
                return step
        return None

    def marks(self) -> list[Mark]:
        if (heading := self.heading()) is None:
            return self.line(GREY, 0.03)
        place = self.centres[0] - heading
        clue = Spot(place, 0.74, text=str(self.number), **self.frame)
        return [clue, Sign(place, self.brackets.format(self.number))]

    @property
    def all_differ(self) -> bool:
        return all(self.board.differ[both] for both in combinations(self.cells, 2))

    @property
    def remembered(self) -> int:
        """The set of values whose use a state may keep, to bar repeats: all or none."""
        return -1 if self.all_differ and self.board.order <= _MOST_REMEMBERED else 0


class LittleKiller(Outside):
    meaning = "A clue with an arrow is the sum of the diagonal that it points along."
    order = "any"
    key, fpuzzles_key, noun = "little_killers", "littlekillersum", "little killer"
    cues = (
        Cue(
            (Form.POINTING_CLUE,),
            r"little killer|diagonal.*(sum|total|add)|(sum|total).*(diagonal|direction of.*arrow)",
        ),
    )

    def holds(self, grid: Solution) -> Any:
        return self.held(grid).sum(axis=0) == self.number

    def constraints(self) -> Iterable[Constraint]:
        yield adding_up(self.cells, total=self.number)

    def marks(self) -> list[Mark]:
        if (heading := self.heading()) is None:
            return super().marks()
        place = self.centres[0] - heading
        arrow = "↖↑↗← →↙↓↘"[int(4 + heading.real + 3 * heading.imag)]
        pointer = Stroke([place + 0.22 * heading, place + 0.45 * heading], INK, 0.03, has_head=True)
        clue = Spot(place - 0.04 * heading, 0.62, text=str(self.number))
        return [clue, pointer, Sign(place, f"{self.number}{arrow}")]


class Sandwich(Outside):
    meaning = "A plain clue outside is the sum between its line's least and greatest value."
    order = "reversible"
    key, fpuzzles_key, noun = "sandwiches", "sandwichsum", "sandwich"
    cues = (Cue(CLUES, r"sandwich|(sum|total).*between", unless=r"smallest.*cage"),)

    def among(self, rules: Sequence[SudokuRule]) -> "Sandwich":
        if sorted(self.cells) not in map(sorted, self.board.full_regions):
            raise InputError(f"{self.name} must have the cells of a whole row or column")
        return self

    def holds(self, grid: Solution) -> Any:
        held = self.held(grid)
        places, ends = np.arange(len(held))[:, None], (held.argmin(axis=0), held.argmax(axis=0))
        is_inside = (np.minimum(*ends) < places) & (places < np.maximum(*ends))
        return (held * is_inside).sum(axis=0) == self.number

    def constraints(self) -> Iterable[Constraint]:
        numbers = self.board.order, self.remembered
        yield Automaton(self.cells, (0, self.number, 0), self.step, self.accept, numbers)

    @staticmethod
    def step(state: tuple, _position: int, value: int, order: int, remembered: int) -> tuple | None:
        """The state: the crusts seen, added up; what the filling lacks; the values in it."""
        crusts, left, seen = state
        is_inside = crusts in (1, order)
        if value in (1, order):
            fits = crusts == 0 or (is_inside and value != crusts and left == 0)
            return (crusts + value, left, 0) if fits else None
        if not is_inside:
            return state
        fits = value <= left and not seen >> value & 1
        return (crusts, left - value, seen | 1 << value & remembered) if fits else None

    @staticmethod
    def accept(state: tuple, order: int, _remembered: int) -> bool:
        return state[:2] == (order + 1, 0)


class XSum(Outside):
    meaning = "A ringed clue outside is the sum of its line's first X cells, where X is the first."
    key, fpuzzles_key, noun, brackets = "x_sums", "xsum", "X-sum", "({})"
    frame: ClassVar[dict[str, Any]] = {"edge": GREY}
    cues = (Cue((Form.RINGED_CLUE, *CLUES), r"x-? ?sum|first [xn] (digits|cells|numbers)"),)

    def holds(self, grid: Solution) -> Any:
        held = self.held(grid)
        is_counted = np.arange(len(held))[:, None] < held[0]
        return ((held * is_counted).sum(axis=0) == self.number) & (held[0] <= len(held))

    def constraints(self) -> Iterable[Constraint]:
        start, numbers = (0, self.number, 0), (self.remembered,)
        yield Automaton(self.cells, start, self.step, lambda state, _: not any(state), numbers)

    @staticmethod
    def step(state: tuple, position: int, value: int, remembered: int) -> tuple | None:
        """The state: how many cells are still to be added, their sum, and the values seen."""
        count, left, seen = state if position else (value, *state[1:])
        if count == 0:
            return state
        if value > left or seen >> value & 1:
            return None
        if count == 1:
            return (0, 0, 0) if value == left else None
        return count - 1, left - value, seen | 1 << value & remembered


class Skyscraper(Outside):
    meaning = "A boxed clue outside counts the cells that are greater than all before them."
    key, fpuzzles_key, noun, number_key = "skyscrapers", "skyscraper", "skyscraper clue", "value"
    frame: ClassVar[dict[str, Any]] = {"edge": GREY, "shape": "square"}
    brackets = "[{}]"
    cues = (
        Cue(
            (Form.BOXED_CLUE, *CLUES),
            r"skyscraper|buildings|(how many|number of).*(seen|visible).*(hid|block|obscur)"
            r"|greater than all before",
            unless=r"\bsum|hidden",
        ),
    )

    def holds(self, grid: Solution) -> Any:
        skyline = np.maximum.accumulate(self.held(grid))
        return 1 + (np.diff(skyline, axis=0) > 0).sum(axis=0) == self.number

    def constraints(self) -> Iterable[Constraint]:
        numbers = (self.all_differ,)
        yield Automaton(
            self.cells, (0, self.number), self.step, lambda state, _: not state[1], numbers
        )

    @staticmethod
    def step(state: tuple, position: int, value: int, all_differ: bool) -> tuple | None:
        """The state: the greatest so far, and how many are still to be seen."""
        greatest, left = state
        if all_differ and (value == greatest or max(value, greatest) <= position):
            return None
        if value <= greatest:
            return state
        return (value, left - 1) if left else None


class NumberedRoom(Outside):
    meaning = "A clue in a diamond stands in its line's Xth cell, where X is the first."
    key, noun, number_key, shares_key = "numbered_rooms", "numbered room", "value", True
    frame: ClassVar[dict[str, Any]] = {"edge": GREY, "shape": "diamond"}
    brackets = "<{}>"
    cues = (Cue((Form.DIAMOND_CLUE, *CLUES), r"numbered room|\b[xn]-?th (cell|position|digit)"),)

    def holds(self, grid: Solution) -> Any:
        held = self.held(grid)
        is_named = np.arange(1, len(held) + 1)[:, None] == held[0]
        return (is_named & (held == self.number)).any(axis=0)

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(self.cells, 0, self.step, lambda room, _: room == 0, (self.number,))

    @staticmethod
    def step(room: int, position: int, value: int, number: int) -> int | None:
        """The state is the place of the cell that must hold the number, or 0 once that is past."""
        room = room if position else value
        if room != position + 1:
            return room
        return 0 if value == number else None
