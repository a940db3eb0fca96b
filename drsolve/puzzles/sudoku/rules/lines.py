"""Rules on the values along a line. Those about its sums are in `sums`."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import Any

import numpy as np

from drsolve.models.rules.constraints import Automaton, Constraint, adding_up
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Mark, Spot
from drsolve.puzzles.sudoku.board import Region
from drsolve.puzzles.sudoku.cues import Cue, Form
from drsolve.puzzles.sudoku.rules.base import GREY, PALE, PAPER, SudokuRule

State = tuple[int, ...]

_SLOW = (
    r"slow|(?<!not )(stay|remain)\w* (the same|constant|equal|level)|never (fall|decrease)"
    r"|no[tn].decreas|or (be )?equal|at least +the previous"
)
_MOST_IN_A_SET = 12  # values; with more, the sets of them make too many states


class Thermometer(SudokuRule):
    meaning = "Values rise along a thermometer, from its bulb."
    key, fpuzzles_key, noun = "thermometers", "thermometer", "thermometer"
    cues = (
        Cue(
            (Form.BULBED_LINE,),
            r"thermo|increas|\brise|ascend|bulb(?!less)|(get|grow|become) (bigg|larg|high)er",
            "grey",
            unless=rf"{_SLOW}|\bsum|differ by",
            doubt=5,
        ),
    )

    def meanings(self, places: Sequence[int]) -> Iterable[Hashable]:
        return (replace(self, cells=both).moved(places) for both in pairwise(self.cells))

    def holds(self, grid: Solution) -> Any:
        return np.diff(self.held(grid), axis=0) > 0

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(self.cells, 0, lambda last, _, value: value if value > last else None)

    def marks(self) -> list[Mark]:
        return [*self.line(PALE, 0.3), Spot(self.centres[0], 0.78, PALE)]


class SlowThermometer(SudokuRule):
    meaning = "Values never fall along a blue thermometer, from its bulb."
    key, fpuzzles_key, noun = "slow_thermometers", "slowthermometer", "slow thermometer"
    shares_key = True
    cues = (Cue((Form.BULBED_LINE,), _SLOW, "grey blue"),)

    def holds(self, grid: Solution) -> Any:
        return np.diff(self.held(grid), axis=0) >= 0

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(self.cells, 0, lambda last, _, value: value if value >= last else None)

    def marks(self) -> list[Mark]:
        return [*self.line("#b5cdf5", 0.3), Spot(self.centres[0], 0.78, "#b5cdf5")]


class ParityLine(SudokuRule):
    meaning = "Odd and even values alternate along a red line."
    order = "reversible"
    key, noun, shares_key = "parity_lines", "parity line", True
    cues = (
        Cue(
            (Form.LINE, Form.DOT),
            r"parity line|alternat.*(odd|even|parity)|(odd|even).*alternat"
            r"|(different|opposite|differ in) parit"
            r"|(an|1) (odd|even).*(an|1) (odd|even)",
            "red",
            unless="same parity",
        ),
    )

    def holds(self, grid: Solution) -> Any:
        return np.diff(self.held(grid), axis=0) % 2 == 1

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(self.cells, -1, self.step)

    @staticmethod
    def step(last_parity: int, _position: int, value: int) -> int | None:
        return None if value % 2 == last_parity else value % 2

    def marks(self) -> list[Mark]:
        return self.line("#f79a9a")


class Nabner(SudokuRule):
    """A cell counts once, as in a closed loop."""

    meaning = "No two values on a yellow line are equal or consecutive."
    order = "any"
    key, fpuzzles_key, noun, shares_key = "nabners", "nabner", "nabner", True
    cues = (
        Cue(
            (Form.NETWORK,),
            r"nabner|\bno (2|pair)(?!( of)?( \w+)? adjacent).*consecutive"
            r"|(not|non).{0,25}consecutive.*(anywhere|regardless|any other)"
            r"|(set|group) of.*non-?consecutive|any 2 digits.*differ by at least 2",
            "yellow gold",
        ),
    )

    def holds(self, grid: Solution) -> Any:
        return np.diff(np.sort(grid[list(set(self.cells))], axis=0), axis=0) > 1

    def regions(self) -> list[Region]:
        return [Region(self.noun, tuple(dict.fromkeys(self.cells)))]

    def constraints(self) -> Iterable[Constraint]:
        ((_, cells),) = self.regions()
        yield from self.distinct()
        if self.board.order <= _MOST_IN_A_SET:
            yield Automaton(cells, 0, self.step)
        else:
            yield from (Automaton(both, 0, self.step) for both in combinations(cells, 2))

    @staticmethod
    def step(barred: int, _position: int, value: int) -> int | None:
        return None if barred >> value & 1 else barred | 0b111 << value - 1

    def marks(self) -> list[Mark]:
        return self.line("#ecd96f")


class Progression(SudokuRule):
    meaning = "Values along a thin dark line rise or fall by one constant step, which may be 0."
    order = "reversible"
    key, noun, shares_key = "sequences", "sequence", True
    cues = (
        Cue(
            (Form.LINE,),
            r"arithmetic|constant (step|difference)|sequence line|equally spaced"
            r"|(increas|decreas)\w* by (the same|a constant)",
            "grey",
        ),
    )

    def holds(self, grid: Solution) -> Any:
        return np.diff(self.held(grid), n=2, axis=0) == 0

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(self.cells, (), self.step)

    @staticmethod
    def step(last: State, position: int, value: int) -> State | None:
        if position >= 2 and value - last[1] != last[1] - last[0]:
            return None
        return *last[-1:], value

    def marks(self) -> list[Mark]:
        return self.line(GREY, 0.11)


class Whisper(SudokuRule):
    meaning = "Neighbours on a green line differ by at least {usual}, or by the line's own number."
    order = "reversible"
    key, fpuzzles_key, noun, number_key = "whispers", "whispers", "whisper", "value"
    cues = (
        Cue(
            (Form.LINE, Form.DOT),
            r"whisper|diff.*(at least|or more|or greater|minimum)|(minimum|at least).*(diff|apart)",
            "green",
            unless=r"diamond|lockout|dutch(?!.*\d)|chinese|at most|or less|maximum|any 2 digits on",
            number=r"at least (?:by |of )?(\d+)|(\d+) or (?:more|greater)|minimum.{0,20}?(\d+)",
        ),
        Cue((Form.LINE,), r"dutch", "orange", unless="flat", fields=(("value", 4),)),
    )

    def usual_number(self) -> int:
        return (self.board.order + 1) // 2

    def meanings(self, places: Sequence[int]) -> Iterable[Hashable]:
        return (replace(self, cells=both).moved(places) for both in pairwise(self.cells))

    def holds(self, grid: Solution) -> Any:
        return abs(np.diff(self.held(grid), axis=0)) >= self.number

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(self.cells, 0, self.step, numbers=(self.number,))

    @staticmethod
    def step(last: int, position: int, value: int, gap: int) -> int | None:
        return None if position and last - gap < value < last + gap else value

    def marks(self) -> list[Mark]:
        return self.line("#7ee08a")


class Renban(SudokuRule):
    """The values differ, and form a run in any order. A cell counts once, as in a closed loop."""

    meaning = "A pink line holds a run of different values, in any order."
    order = "any"
    key, fpuzzles_key, noun = "renbans", "renban", "renban"
    cues = (
        Cue(
            (Form.NETWORK,),
            r"renban|consecutive|\brun of|(unbroken|continuous) (run|sequence)"
            r"|(set|sequence).*any order|(without|no) gaps",
            "pink purple",
            unless=r"nabner|\bno (2|pair)|(non-?|not |not be (the same or )?)consecutive"
            r"|\bdots?\b|\blow\b|modul"
            r"|consecutive (cells|positions)|adjacent digits|multiple of"
            r"|\b(any|each|every) (\w+ of )?[3-6] ",
        ),
    )

    def holds(self, grid: Solution) -> Any:
        return np.diff(np.sort(grid[list(set(self.cells))], axis=0), axis=0) == 1

    def regions(self) -> list[Region]:
        return [Region(self.noun, tuple(dict.fromkeys(self.cells)))]

    def constraints(self) -> Iterable[Constraint]:
        ((_, cells),) = self.regions()
        return [*self.distinct(), Automaton(cells, (), self.step, numbers=(len(cells),))]

    @staticmethod
    def step(extremes: State, _position: int, value: int, length: int) -> State | None:
        low, high = min((*extremes, value)), max((*extremes, value))
        return (low, high) if high - low < length else None

    def marks(self) -> list[Mark]:
        return self.line("#f0a3f0")


class Palindrome(SudokuRule):
    meaning = "A grey line reads the same both ways."
    order = "reversible"
    key, fpuzzles_key, noun = "palindromes", "palindrome", "palindrome"
    cues = (
        Cue(
            (Form.LINE,),
            r"palindrom|reads? (the same|identical)|same.*((forward|both|either) |whichever end)"
            r"|(distan|opposite).*same digit|same.*(in reverse|reversed|backward)",
            "grey",
        ),
    )

    def holds(self, grid: Solution) -> Any:
        return self.held(grid) == self.held(grid)[::-1]

    def constraints(self) -> Iterable[Constraint]:
        return [adding_up([self.cells[n]], [self.cells[~n]]) for n in range(len(self.cells) // 2)]

    def marks(self) -> list[Mark]:
        return self.line(PALE)


class BetweenLine(SudokuRule):
    meaning = "Values on a line between two grey rings lie strictly between those in the rings."
    order = "reversible"
    key, fpuzzles_key, noun, fewest = "between_lines", "betweenline", "between line", 2
    cues = (
        Cue(
            (Form.RINGED_LINE,),
            r"between line|(strictly|numerically|lie|lies|be|are|fall|values?) (in )?between"
            r"|(greater|larger|higher) than.*(circle|\bend).*(less|smaller|lower) than"
            r"|(in|within) the range.*circles",
            "grey",
            unless=r"\bsum|diamond|lockout|not (be|lie|fall) between",
        ),
    )

    def holds(self, grid: Solution) -> Any:
        held = self.held(grid)
        return (held[1:-1] - held[0]) * (held[1:-1] - held[-1]) < 0

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(_ends_first(self.cells), (), self.step)

    @staticmethod
    def step(ends: State, position: int, value: int) -> State | None:
        if position < 2:
            return tuple(sorted((*ends, value)))
        return ends if ends[0] < value < ends[1] else None

    def marks(self) -> list[Mark]:
        ends = (Spot(self.centres[end], 0.8, PAPER, GREY) for end in (0, -1))
        return [*self.line(GREY, 0.06), *ends]


class LockoutLine(SudokuRule):
    meaning = "Joined diamonds differ by at least {usual}, and their line lies outside their range."
    order = "reversible"
    key, fpuzzles_key, noun = "lockout_lines", "lockout", "lockout line"
    fewest, number_key = 2, "value"
    cues = (
        Cue(
            (Form.RINGED_LINE,),
            r"lockout|diamond.*(outside|between|differ)|not (be|lie|fall) between",
            number=r"at least (\d+)",
        ),
    )

    def usual_number(self) -> int:
        return self.board.order // 2

    def holds(self, grid: Solution) -> Any:
        held = self.held(grid)
        are_outside = ((held[1:-1] - held[0]) * (held[1:-1] - held[-1]) > 0).all(axis=0)
        return are_outside & (abs(held[0] - held[-1]) >= self.number)

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(_ends_first(self.cells), (), self.step, numbers=(self.number,))

    @staticmethod
    def step(ends: State, position: int, value: int, gap: int) -> State | None:
        if position >= 2:
            return None if ends[0] <= value <= ends[1] else ends
        ends = tuple(sorted((*ends, value)))
        return None if position and ends[1] < ends[0] + gap else ends

    def marks(self) -> list[Mark]:
        ends = (Spot(self.centres[n], 0.92, "#e7ebff", "#5b73e8", shape="diamond") for n in (0, -1))
        return [*self.line("#aabeef", 0.16), *ends]


def _ends_first(cells: tuple[int, ...]) -> tuple[int, ...]:
    return cells[-1], *cells[:-1]


class EntropicLine(SudokuRule):
    meaning = "Any three cells in turn on an orange line hold a low, a middle and a high value."
    order = "reversible"
    key, fpuzzles_key, noun, color = "entropic_lines", "entropicline", "entropic line", "#ffc9a3"
    cues = (
        Cue(
            (Form.LINE,),
            r"entrop|^(?=.*\b(low|small))(?=.*\b(mid|medium))(?=.*\b(high|large))"
            r"|1\W*2\W*3\b.*4\W*5\W*6\b.*7\W*8\W*9|1-3\b.*4-6\b.*7-9",
            "peach orange",
            unless=r"2x2",
        ),
    )

    @classmethod
    def from_mark(cls, cells: list[str], number: int | None, fields: dict[str, Any]) -> Any:
        """A loop goes on by one more cell, so that every three in turn are on it."""
        return [*cells, cells[1]] if cells[0] == cells[-1] else cells

    def class_of(self, value: Any) -> Any:
        return 3 * (value - 1) // self.board.order

    def holds(self, grid: Solution) -> Any:
        classes = self.class_of(self.held(grid))
        return (classes[1:] != classes[:-1]).all() and (classes[2:] != classes[:-2]).all()

    def constraints(self) -> Iterable[Constraint]:
        yield Automaton(self.cells, (), self.step, numbers=(self.classes(),))

    def classes(self) -> tuple[frozenset[int], ...]:
        order = self.board.order
        bounds = [1 - -third * order // 3 for third in range(4)]
        return tuple(frozenset(range(*bounds[third : third + 2])) for third in range(3))

    @staticmethod
    def step(last: tuple, _position: int, value: int, classes: tuple) -> tuple | None:
        own = next(values for values in classes if value in values)
        return None if own in last else (*last[-1:], own)

    def marks(self) -> list[Mark]:
        return self.line(self.color)


class ModularLine(EntropicLine):
    meaning = "Any three cells in turn on a teal line leave different remainders by 3."
    key, fpuzzles_key, noun, color = "modular_lines", "modularline", "modular line", "#7fd6cf"
    cues = (
        Cue(
            (Form.LINE,),
            r"modul|mod\W?3|remainder|residue|1\W*4\b.*2\W*5\b.*3\W*6|147.*258.*369",
            "teal",
            unless=r"2x2|same (remainder|residue)|unimodular",
        ),
    )

    def class_of(self, value: Any) -> Any:
        return value % 3

    def classes(self) -> tuple[frozenset[int], ...]:
        return tuple(frozenset(range(first, self.board.order + 1, 3)) for first in (1, 2, 3))
