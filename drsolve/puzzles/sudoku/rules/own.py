"""A rule that a program defines for itself."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Any

from drsolve.errors import InputError
from drsolve.models.rules.constraints import Automaton, Constraint
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Figure
from drsolve.puzzles.sudoku.rules.base import GREY, SudokuRule


@dataclass(frozen=True)
class Rule:
    """A Sudoku rule of your own, which reads its cells in order.

    `step(state, position, value)` returns the next state, which is hashable, or None to reject.
    Positions count from 0 and values from 1. `accept(state)` judges the last state; by default any
    will do. `name` is what messages call it.
    """

    cells: Iterable[object]
    start: Hashable
    step: Callable[[Any, int, int], Any]
    accept: Callable[[Any], object] = lambda state: True
    name: str = "rule"

    def __post_init__(self) -> None:
        if not (callable(self.step) and callable(self.accept)):
            raise InputError("a rule's step and accept must be functions")
        if isinstance(self.cells, Iterable) and not isinstance(self.cells, str):
            object.__setattr__(self, "cells", list(self.cells))  # it may serve several puzzles


@dataclass(frozen=True, eq=False, kw_only=True)
class OwnRule(SudokuRule):
    is_oriented = True
    noun = "rule"

    rule: Rule

    __eq__, __hash__ = object.__eq__, object.__hash__

    def holds(self, grid: Solution) -> Any:
        return [self._accepts(values) for values in self.held(grid).T.tolist()]

    def _accepts(self, values: list[int]) -> bool:
        state = self.rule.start
        for position, value in enumerate(values):
            if (state := self.rule.step(state, position, value)) is None:
                return False
        return bool(self.rule.accept(state))

    def constraints(self) -> Iterable[Constraint]:
        def step(state: Hashable, position: int, value: int) -> Hashable:
            """A new function each time, lest a graph outlive what the program's own depends on."""
            return _hashable(self.rule.step(state, position, value))

        yield Automaton(self.cells, _hashable(self.rule.start), step, lambda s: self.rule.accept(s))

    @property
    def name(self) -> str:
        return f"the {self.rule.name} at {self.board.cell_name(self.cells[0])}"

    def figure(self) -> Figure:
        return Figure(str(self.rule.name), self.words, self.line(GREY, 0.03))


def _hashable(state: Any) -> Hashable:
    try:
        hash(state)
    except TypeError:
        raise InputError(f"a state must be hashable, and a {type(state).__name__} is not") from None
    return state
