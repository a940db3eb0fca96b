"""Deduction and exhaustive search by the kernels on units: for many puzzles, or for one."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.kernels.groups.layout import LOCKED
from drsolve.kernels.toolchain.loader import Flat, Kernel
from drsolve.kernels.units.layout import HEIGHT, ROUNDS, WIDTH, Nodes, Puzzles, Stack, Units
from drsolve.models.base import Enumeration, Flags, Tick, lane_array

Domains = NDArray[np.uint16]  # by puzzle and cell: a bit for each value that it may take

_advance = Kernel("units.search.advance")

_SECONDS_PER_MEMBER = 6e-9  # in one round
_SECONDS_BETWEEN_TICKS = 0.01
_MOST_STACK_CELLS = 1 << 22
_MOST_FOUND = 1024  # solutions at a time
_ENDLESS = 2**62


class Found(NamedTuple):
    """By puzzle."""

    answer: Domains  # and by answer; those beyond its `answers` are unset
    answers: NDArray[np.int32]
    guesses: NDArray[np.int64]
    is_abandoned: Flags


class Searcher:
    """Room to work on one board."""

    def __init__(self, board: Units) -> None:
        self.board, self.stack = board, _new_stack(board)
        self.arguments = Flat(board, _new_nodes(board, self.stack.stride), self.stack)
        members = board.unit_cell.size + board.side_cell.size + board.region_cell.size
        self.cost = _SECONDS_PER_MEMBER * (members + board.cells)  # of a round

    def deduce(self, domains: Domains, rules: int, tick: Tick) -> Found:
        """A puzzle's one answer is what these rules leave of it. If they refute it, it has none."""
        return self._run(new_puzzles(domains, rules, most_guesses=0, wanted=1), tick)

    def search(self, domains: Domains, wanted: int, seconds: float, tick: Tick) -> Found:
        """Each puzzle's first solutions, within about so many nominal seconds for each."""
        most_guesses = 1 + int(seconds / self.cost * WIDTH / 2)
        return self._run(new_puzzles(domains, LOCKED, most_guesses, wanted), tick)

    def _run(self, puzzles: Puzzles, tick: Tick) -> Found:
        progress, rounds = self.stack.progress, 1 + int(_SECONDS_BETWEEN_TICKS / self.cost)
        progress[:] = 0
        while _advance(self.arguments, puzzles, progress.item(ROUNDS) + rounds):
            tick()
        answer = puzzles.answer.reshape(puzzles.total, puzzles.wanted, self.board.cells)
        return Found(answer, puzzles.answers, puzzles.guesses, puzzles.is_abandoned.view(bool))


class UnitsEnumeration(Enumeration):
    """Its `nodes` are rounds, each of which takes a vector of them."""

    def __init__(self, board: Units, possible: Flags, wanted: Flags) -> None:
        """It starts from the `possible` variables, and gives the values of the `wanted` ones."""
        self._searcher, self._bits = Searcher(board), 1 << np.arange(board.order, dtype=np.uint16)
        self._wanted, self.cost = wanted, self._searcher.cost
        domains = possible.reshape(1, board.cells, board.order) @ self._bits
        self._puzzles = new_puzzles(domains, LOCKED, _ENDLESS, _MOST_FOUND)._replace(pauses=True)

    @property
    def nodes(self) -> int:
        return self._searcher.stack.progress.item(ROUNDS)

    @property
    def exhausted(self) -> bool:
        is_over = self.nodes > 0 and not self._searcher.stack.progress[HEIGHT]
        return is_over and not self.stuck

    @property
    def stuck(self) -> bool:
        return bool(self._puzzles.is_abandoned[0])

    def advance(self, until: int, most: int) -> Flags:
        puzzles = self._puzzles._replace(wanted=min(most, _MOST_FOUND))
        puzzles.answers[0] = 0
        _advance(self._searcher.arguments, puzzles, until)
        found = puzzles.answer[: puzzles.answers[0] * self._searcher.board.cells]
        values = (found[:, None] & self._bits).astype(bool)
        return values.reshape(-1, self._wanted.size)[:, self._wanted]


def new_puzzles(domains: Domains, rules: int, most_guesses: int, wanted: int) -> Puzzles:
    count = len(domains)
    return Puzzles(
        total=count,
        start=domains.ravel(),
        rules=rules,
        most_guesses=most_guesses,
        wanted=wanted,
        pauses=False,
        answer=np.empty(wanted * domains.size, np.uint16),
        answers=np.zeros(count, np.int32),
        guesses=np.zeros(count, np.int64),
        is_abandoned=np.zeros(count, np.uint8),
    )


def _lanes(rows: int) -> NDArray[np.uint16]:
    return lane_array(rows, WIDTH, np.uint16)


def _new_stack(board: Units) -> Stack:
    """A lane's way down has at most a guess for each cell, and each leaves one node behind."""
    vectors = -(-board.cells // WIDTH)
    room = 4 * WIDTH + min(WIDTH * board.places, _MOST_STACK_CELLS // board.cells)
    return Stack(
        progress=np.zeros(3, np.int64),
        room=room,
        stride=vectors * WIDTH,
        node=lane_array(room * vectors, WIDTH, np.uint16, is_set=False).ravel(),
        owner=np.zeros(room, np.int32),
    )


def _new_nodes(board: Units, stride: int) -> Nodes:
    guess = _lanes(1)
    return Nodes(
        domain=_lanes(stride),
        paired=_lanes(board.order),
        narrowed=_lanes(board.order),
        crowd=_lanes(board.units),
        linked=_lanes(board.units),
        guess=guess,
        guess_flat=guess.ravel(),
        swept=_lanes(stride).ravel(),
        owner=np.zeros(WIDTH, np.int32),
    )
