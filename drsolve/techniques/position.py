"""A Sudoku as far as it is filled in, with its candidates, in the arrays that the kernels read."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from drsolve.bitsets import members
from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.kernels.steps.layout import FACTS, NO_VARIABLE, PLACED, REMOVED, Found, Links
from drsolve.kernels.toolchain.loader import Flat, Kernel
from drsolve.models.base import Flags, Tick
from drsolve.models.rules.model import RulesModel
from drsolve.puzzles.sudoku.board import Region
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.techniques.clues import Clues
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.regions import Regions, plain_regions

MOST_GUARDIANS = 64  # members of the spare group

Kept = TypeVar("Kept")


class Position:
    """The puzzle must have a solution. What a kernel finds waits in `found` until it is applied."""

    def __init__(self, puzzle: Sudoku, is_unique: bool, tick: Tick) -> None:
        self.puzzle, self.is_unique, self.tick = puzzle, is_unique, tick
        board, model = puzzle.board, puzzle.model_in_time(tick)
        compiled = model.rules if isinstance(model, RulesModel) else []
        more = [
            Region(rule.noun, tuple(cells))
            for rule, parts in zip(puzzle.rules, compiled, strict=True)
            for cells in parts.distinct
            if not any(set(cells) <= set(unit) for unit in board.full_regions)
        ]
        self.regions = Regions(board, more) if more else plain_regions(board)
        self.clues = Clues(puzzle, compiled, self.regions)
        self.order = board.order
        self.at_first = model.known  # by variable: what the givens and rules say of it outright
        self.value = _without_beaten(model.known, self.regions)
        self.links = _new_links(self.regions, self.value)
        self.flat_links = Flat(self.links)
        self._recount()
        self.found = _new_found(self.value.size)
        self._withdraw()
        self._calls: dict[object, Callable[[], int]] = {}
        self._rooms: dict[Callable, Any] = {}
        self._findings: dict[Hashable, Any] = {}
        self._findings_for = 0

    # The candidates

    @property
    def candidates(self) -> int:
        return as_set(self.value == OPEN)

    @property
    def placed(self) -> int:
        return as_set(self.value == TRUE)

    @property
    def by_cell(self) -> NDArray[np.uint8]:
        return self.value.reshape(-1, self.order)

    @property
    def remaining(self) -> NDArray[np.int32]:
        """By group: how many candidates it has."""
        return self.links.remaining[:-1]

    def candidates_in(self, group: int) -> list[int]:
        return [one for one in self.regions.members(group) if self.value[one] == OPEN]

    def set_candidates(self, candidates: int) -> None:
        """The placed values stay."""
        is_unplaced = self.value != TRUE
        is_open = as_flags(candidates, self.value.size)
        self.value[is_unplaced] = np.where(is_open, OPEN, FALSE)[is_unplaced]
        self._recount()

    def make(self, deduction: Deduction) -> None:
        if deduction.places is None:
            self.value[members(deduction.rules_out & self.candidates)] = FALSE
        else:
            for group in self.regions.groups_with(deduction.places):
                self.value[self.regions.members(group)] = FALSE
            self.value[deduction.places] = TRUE
        self._recount()

    def _recount(self) -> None:
        is_open = self.value[self.regions.member] == OPEN
        self.remaining[:] = np.add.reduceat(is_open, self.regions.start[:-2], dtype=np.int32)

    # What techniques keep here

    def room(self, new_room: Callable[[Position], Kept]) -> Kept:
        """A technique's buffers, made when they are first needed."""
        if new_room not in self._rooms:
            self._rooms[new_room] = new_room(self)
        return self._rooms[new_room]

    def shared(self, find: Callable[..., Kept], *arguments: Hashable) -> Kept:
        """`find(position, *arguments)`, kept for other techniques until the candidates change."""
        if self._findings_for != (candidates := self.candidates):
            self._findings_for, self._findings = candidates, {}
        key = find, arguments
        if key not in self._findings:
            self._findings[key] = find(self, *arguments)
        return self._findings[key]

    # Calling the kernels

    def call(self, key: object, kernel: Kernel, arguments: Callable[[], Iterable[Any]]) -> int:
        """The arguments are laid out once for each key, since that costs more than most calls."""
        if key not in self._calls:
            self._calls[key] = kernel.prepared(*arguments())
        return self._calls[key]()

    def _withdraw(self) -> None:
        """Leave no step waiting."""
        self.found.facts[PLACED] = NO_VARIABLE
        self.found.facts[REMOVED] = 0

    def each_found(self, find_next: Callable[[], Deduction | None]) -> Iterator[Deduction]:
        """A kernel finds one step at a time. Each is withdrawn and marked, so the next differs."""
        known: list[int] = []
        while True:
            self.tick()
            self.found.is_known[known] = True
            deduction = find_next()
            self.found.is_known[known] = False
            if deduction is None:
                return
            known += self.found.removed[: self.found.facts[REMOVED]].tolist()
            if deduction.places is not None:
                known.append(deduction.places)
            self._withdraw()
            yield deduction

    # Names

    def cell(self, variable: int) -> str:
        return self.puzzle.board.cell_name(variable // self.order)

    def symbol(self, variable: int) -> str:
        return self.puzzle.symbol(variable % self.order + 1)

    def place_of(self, group: int) -> str:
        region = self.regions.region_of(group)
        return self.regions.name(region) if region else self.puzzle.board.cell_name(group)


def as_set(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def as_flags(variables: int, size: int) -> Flags:
    packed = np.frombuffer(variables.to_bytes(size // 8 + 1, "little"), np.uint8)
    return np.unpackbits(packed, count=size, bitorder="little").view(bool)


def _without_beaten(known: NDArray[np.uint8], regions: Regions) -> NDArray[np.uint8]:
    """The rivals of what is true become false."""
    value = known.copy()
    is_met = np.logical_or.reduceat(value[regions.member] == TRUE, regions.start[:-2])
    beaten = regions.member[is_met.repeat(regions.sizes)]
    value[beaten[value[beaten] == OPEN]] = FALSE
    return value


def _new_links(regions: Regions, value: NDArray[np.uint8]) -> Links:
    return Links(
        variables=value.size,
        groups=regions.sizes.size,
        cells=regions.cells,
        order=regions.order,
        start=regions.start.copy(),
        member=np.append(regions.member, np.zeros(MOST_GUARDIANS, np.int32)),
        kind=regions.kind,
        first_group=regions.first_group,
        group=regions.group,
        cell=np.arange(regions.cells, dtype=np.int32).repeat(regions.order),
        differ=regions.differ.view(np.uint8).ravel(),
        value=value,
        remaining=np.zeros(regions.sizes.size + 1, np.int32),
    )


def _new_found(variables: int) -> Found:
    return Found(
        facts=np.zeros(FACTS, np.int64),
        removed=np.empty(variables + MOST_GUARDIANS, np.int32),
        listed=np.empty(variables + MOST_GUARDIANS, np.int32),
        is_known=np.zeros(variables, np.uint8),
    )
