"""Cages, as in Killer Sudoku and KenKen, and extra regions."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from math import prod
from typing import Any, ClassVar, Self

import numpy as np

from drsolve.errors import InputError
from drsolve.models.rules.constraints import Automaton, Constraint, Sum, adding_up
from drsolve.models.rules.derived import balances
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Mark, Outline, Shade
from drsolve.puzzles.sudoku.board import MAX_CELLS, Board, Region
from drsolve.puzzles.sudoku.cues import Cue, Form
from drsolve.puzzles.sudoku.digit_sets import digit_sets, sums_within_reach
from drsolve.puzzles.sudoku.rules.base import Item, SudokuRule

SIGNS = {"sum": "+", "product": "×", "difference": "−", "quotient": "÷"}
SIGN_KEYS = "op", "operator", "operation", "symbol"
_SPELLINGS = {
    "sum": "+ = sum add addition plus none",
    "product": "* x × product multiply multiplication mult mul times",
    "difference": "- − difference subtract subtraction sub minus",
    "quotient": "/ ÷ : quotient divide division div",
}
_MAY_REPEAT = (
    r"cage.{0,40}(may|can) (be )?repeat|(may|can) (be )?repeat.{0,20}cage"
    r"|^(?=.*cage).*repe\w+ (digits )?(is|are) (allowed|permitted)"
)
_NO_REPEATS = r"(\bno|not|without).{0,20}repe|unique|distinct|all different"
_SMALL_ORDER = 16  # up to here no cage has many digit sets


def operation_of(sign: str) -> str | None:
    """No sign means a sum."""
    for operation, spellings in _SPELLINGS.items():
        if not sign or sign.lower() in spellings.split():
            return operation
    return None


class ExtraRegion(SudokuRule):
    meaning = "No value repeats in a shaded region."
    order = "any"
    key, fpuzzles_key, noun, most = "extra_regions", "extraregion", "extra region", MAX_CELLS
    other_keys: ClassVar[tuple[str, ...]] = ("extraregion",)
    cues: ClassVar[tuple[Cue, ...]] = (
        Cue(
            (Form.SHADED_AREA, Form.SQUARES),
            rf"extra region|windoku|{_NO_REPEATS}|1\W+(to|through)?\W*[4-9]",
            unless=r"consecutive|\bsum|magic|\blow\b|\d distinct|cage|line|diagonal"
            r"|rows?\b.*columns?",
        ),
        Cue(
            (Form.DIAGONAL,),
            rf"diagonal(?!ly)|sudoku.x|x.sudoku|({_NO_REPEATS}).*(thin|blue) line",
            unless=r"\bsum|(may|can) repeat|anti|(only|exactly|of) 3|whisper|differ(ence| by)",
        ),
        Cue(
            (Form.NETWORK,),
            rf"^(?=.*line)(?=.*({_NO_REPEATS}))",
            unless=r"consecutive|diagonal|cage|type|other|any|colou?r|segment|adjacent|number of"
            r"|how many|\d (distinct|unique)",
            adds=True,
        ),
        Cue(
            (Form.CIRCLES, Form.DIAMONDS),
            r"complete set|(all|be|contains?) (an? )?(different|distinct|unique)"
            r"|not repeat|extra region",
            unless=r"line|arrow|cage|number of|how many",
            adds=True,
        ),
    )

    def __post_init__(self) -> None:
        object.__setattr__(self, "cells", tuple(sorted(self.cells)))
        super().__post_init__()
        if len(set(self.cells)) < len(self.cells):
            raise InputError(f"{self.name} names a cell twice")

    def meanings(self, places: Sequence[int]) -> Iterable[Hashable]:
        """An extra region is the same whether the board has it, or a rule."""
        if self.key == "extra_regions":
            return [frozenset(places[cell] for cell in self.cells)]
        return super().meanings(places)

    def holds(self, grid: Solution) -> Any:
        rising = np.sort(self.held(grid), axis=0)
        return rising[1:] != rising[:-1]

    def regions(self) -> list[Region]:
        return [Region(self.noun, self.cells)]

    def constraints(self) -> Iterable[Constraint]:
        return self.distinct()

    def marks(self) -> list[Mark]:
        return [Shade(self.places)]


@dataclass(frozen=True)
class Cage(ExtraRegion):
    """A difference or a quotient takes all the other values from the greatest."""

    key, fpuzzles_key, noun = "cages", "killercage", "cage"
    other_keys = "killercage", "killercages"
    cues = (
        Cue(
            (Form.CAGE,),
            rf"killer|sum|add|total|{_NO_REPEATS}",
            unless=r"product|multipl(y|ied)|little killer",
            elsewhere=rf"(?m)\A(?!(?s:.*)({_MAY_REPEAT}))|cage.*not repeat|not repeat.*cage",
            number=r"cages? (?:must |all )?sums? to (\d+)$",
        ),
        Cue(
            (Form.CAGE,),
            r"killer|sum|add|total|repeat",
            unless=r"product|multipl(y|ied)|same (sum|total)|little killer",
            elsewhere=rf"(?m){_MAY_REPEAT}",
            fields=(("repeats", True),),
            doubt=1,
        ),
        Cue(
            (Form.CAGE,),
            r"product|multipl(y|ied)",
            unless=r"sum",
            elsewhere=rf"(?m){_MAY_REPEAT}",
            fields=(("operation", "product"), ("repeats", True)),
        ),
        Cue(
            (Form.CAGE,),
            r"product|multipl(y|ied)",
            unless=r"sum",
            elsewhere=rf"(?m)\A(?!(?s:.*)({_MAY_REPEAT}))",
            fields=(("operation", "product"),),
        ),
    )

    operation: str | None = "sum"
    repeats: bool = False

    @classmethod
    def read(cls, item: Item, board: Board) -> Self:
        target = item.number("sum", "value", "total", "target", "result")
        cage = cls(board, item.cells(), target or 0, "sum", item.flag("repeats"))
        others = {name: item.number(name) for name in SIGNS if name != "sum"}
        numbers = (
            (cage._operation(item.word(*SIGN_KEYS)), target),
            *others.items(),
        )
        stated = [(operation, number) for operation, number in numbers if number is not None]
        if len(stated) > 1:
            raise InputError(f"{cage.name} has both a {stated[0][0]} and a {stated[1][0]}")
        operation, number = stated[0] if stated else (None, 0)
        return cage if operation == "sum" else replace(cage, number=number, operation=operation)

    @classmethod
    def from_mark(cls, cells: list[str], number: int | None, fields: dict[str, Any]) -> Any:
        if not number:
            return None if fields.get("repeats") else {"cells": cells}
        return {"cells": cells, fields.pop("operation", "sum"): number, **fields}

    def item(self) -> Any:
        clue = {self.operation: self.number} if self.operation else {}
        return {"cells": super().item(), **clue} | ({"repeats": True} if self.repeats else {})

    def _operation(self, sign: str) -> str:
        if operation := operation_of(sign):
            return operation
        raise InputError(f"{self.name} has the operation {sign[:20]!r}, expected +, *, - or /")

    @property
    def instruction(self) -> str:
        if self.operation in ("sum", None) and not self.repeats:
            return "The values in a cage add up to its number, and do not repeat."
        what = {
            "sum": "The values in a + cage add up to its number",
            "product": "The values in a × cage multiply to its number",
            "difference": "In a − cage, the greatest value minus the others is its number",
            "quotient": "In a ÷ cage, the greatest value divided by the others is its number",
        }
        ending = "; values may repeat." if self.repeats else "."
        return what[self.operation or "sum"] + ending

    @property
    def is_killer(self) -> bool:
        return self.operation == "sum" and not self.repeats

    def holds(self, grid: Solution) -> Any:
        held = self.held(grid)
        if not (self.repeats or super().holds(grid).all()):
            return False
        if self.operation in ("product", "quotient"):
            *others, greatest = np.sort(held, axis=0).astype(object)  # it may not fit in a word
            if self.operation == "product":
                return greatest * prod(others) == self.number
            return greatest == self.number * prod(others)
        total = held.sum(axis=0)
        found = total if self.operation == "sum" else 2 * held.max(axis=0) - total
        return self.operation is None or found == self.number

    def regions(self) -> list[Region]:
        return [] if self.repeats else super().regions()

    def constraints(self) -> Iterable[Constraint]:
        yield from self.distinct()
        if self.is_killer and self.board.order > _SMALL_ORDER:
            digit_sets(self.board.order, len(self.cells), self.number)  # refuses too many
        if self.operation == "sum":
            yield adding_up(self.cells, total=self.number)
        elif self.operation == "product":
            yield Automaton(self.cells, self.number, _divide_out, lambda left: left == 1)
        elif self.operation:
            numbers = self.number, self.operation == "difference", self.board.order
            yield Automaton(self.cells, (), _set_greatest_aside, _is_taken_from, numbers)

    @property
    def mention(self) -> tuple[str, str]:
        if self.operation != "sum":
            return super().mention
        return "cage sums", f"{self.number} at {self.board.cell_name(self.cells[0])}"

    @property
    def failure(self) -> str:
        if self.operation == "sum":
            return f"{self.name} cannot sum to {self.number}"
        return f"{self.name} cannot have the {self.operation} {self.number}"

    @classmethod
    def conflict(cls, rules: Sequence[Any], givens: bytes) -> str | None:
        """A sum that is out of reach, in a cage or in what the cages leave of some units."""
        board, killers = rules[0].board, [cage for cage in rules if cage.is_killer]
        sums = disjoint_sums(killers)
        for cage in killers:
            given = [givens[cell] for cell in cage.cells if givens[cell]]
            free = [digit for digit in range(1, board.order + 1) if digit not in given]
            if cage.number - sum(given) not in sums_within_reach(
                free, len(cage.cells) - len(given)
            ):
                cause = f"{cage.failure} with its givens" if given else cage.failure
                return cause + _wrong_total(board, sums)
        found = balances(board, sums)
        for area in found.areas[np.minimum(*found.reach(board.order)) < 0][:1]:
            name = list(board.area_names.values())[area]
            return f"the sums of the cages cannot fit {name}{_wrong_total(board, sums)}"
        return None

    @property
    def label(self) -> str:
        if self.operation is None:
            return ""
        return (
            f"{self.number}{'' if self.is_killer or not self.cells[1:] else SIGNS[self.operation]}"
        )

    def marks(self) -> list[Mark]:
        return [Outline(self.places, self.label)]


def _wrong_total(board: Board, sums: Sequence[Sum]) -> str:
    """Where the cages cover the board, their total shows by how much a sum was mistyped."""
    cells, total = int(board.on_board.sum()), sum(one.total for one in sums)
    is_covered = sum(len(one.cells) for one in sums) == cells
    expected = cells * (board.order + 1) // 2
    if not is_covered or total == expected or cells != board.order**2:
        return ""
    return f"; in all they add up to {total}, expected {expected}"


def _divide_out(left: int, _position: int, value: int) -> int | None:
    return None if left % value else left // value


def _set_greatest_aside(
    state: tuple[int, ...], _position: int, value: int, _number: int, adding: bool, order: int
) -> tuple[int, int] | None:
    """The state is the greatest value, and the sum or the product of the others."""
    if not state:
        return value, 0 if adding else 1
    lesser = min(state[0], value)
    others = state[1] + lesser if adding else state[1] * lesser
    return (max(state[0], value), others) if others <= order else None


def _is_taken_from(state: tuple[int, int], number: int, adding: bool, _order: int) -> bool:
    return state[0] == (number + state[1] if adding else number * state[1])


def disjoint_sums(cages: Sequence[Cage]) -> list[Sum]:
    """Those of the cages that overlap none before them."""
    sums, caged = [], set[int]()
    for cage in cages:
        if caged.isdisjoint(cage.cells):
            sums.append(Sum(cage.cells, [1] * len(cage.cells), cage.number))
            caged.update(cage.cells)
    return sums
