"""Automata that may be in several states at once: given as a table, or made from a pattern."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from drsolve.errors import InputError
from drsolve.models.board import Cells
from drsolve.models.rules.constraints import Automaton
from drsolve.puzzles.sudoku.language.patterns import Piece

MOST_STEPS = 100_000  # in a table

States = frozenset[int]
Step = tuple[int, int, int]  # from a state, by a value, to a state


@dataclass(frozen=True)
class Machine:
    start: tuple[int, ...]
    accept: tuple[int, ...]
    steps: tuple[Step, ...]

    @classmethod
    def read(cls, fields: Any) -> "Machine":
        if not isinstance(fields, dict) or fields.keys() != {"start", "accept", "steps"}:
            raise InputError('it must be an object with "start", "accept" and "steps"')
        start, accept, steps = fields["start"], fields["accept"], fields["steps"]
        if not (_are_numbers(start) and _are_numbers(accept)):
            raise InputError('"start" and "accept" must be lists of states, which are numbers')
        if not (isinstance(steps, list) and all(_are_numbers(s) and len(s) == 3 for s in steps)):
            raise InputError('"steps" must be a list of [state, value, next state]')
        if len(steps) > MOST_STEPS:
            raise InputError(f"it has {len(steps):,} steps, and the limit is {MOST_STEPS:,}")
        return cls(tuple(start), tuple(accept), tuple(map(tuple, steps)))

    def fields(self) -> dict[str, Any]:
        steps = [list(step) for step in self.steps]
        return {"start": list(self.start), "accept": list(self.accept), "steps": steps}

    @cached_property
    def followers(self) -> dict[tuple[int, int], list[int]]:
        """By state and value."""
        followers = defaultdict(list)
        for state, value, follower in self.steps:
            followers[state, value].append(follower)
        return dict(followers)

    def on(self, cells: Cells) -> Automaton:
        is_deterministic = len(self.followers) == len(self.steps)
        cost = 1 if is_deterministic else 2 + len(self.steps) // 200
        return Automaton(cells, frozenset(self.start), _step, _accepts, (self,), cost)


def _are_numbers(values: Any) -> bool:
    return isinstance(values, list) and all(type(value) is int for value in values)


def _step(states: States, _position: int, value: int, machine: Machine) -> States | None:
    followers = machine.followers
    return frozenset(to for state in states for to in followers.get((state, value), ())) or None


def _accepts(states: States, machine: Machine) -> bool:
    return not states.isdisjoint(machine.accept)


@lru_cache(maxsize=64)
def machine_of(pattern: Piece, length: int) -> Machine:
    """For lines of this length. Each state but the start stands for one "value" piece."""
    builder = _Builder(length)
    accept = builder.after(pattern, {0})
    return Machine((0,), tuple(sorted(accept)), tuple(sorted(builder.steps)))


class _Builder:
    def __init__(self, length: int) -> None:
        self.steps: set[Step] = set()
        self._length, self._states, self._work = length, 1, 0

    def after(self, piece: Piece, before: set[int]) -> set[int]:
        """Add the piece behind these states. Returns those in which it may end."""
        self._spend(1)
        if piece.kind == "value":
            state = self._states
            self._states += 1
            self._add((one, value, state) for one in before for value in piece.values)
            return {state}
        if piece.kind == "either":
            return set().union(*(self.after(part, before) for part in piece.parts))
        if piece.kind == "repeat":
            return self._after_repeats(piece, before)
        for part in piece.parts:
            before = self.after(part, before)
        return before

    def _after_repeats(self, piece: Piece, before: set[int]) -> set[int]:
        (part,) = piece.parts
        for _ in range(min(piece.least, self._length + 1)):  # more cannot fit, or must be empty
            before = self.after(part, before)
        if piece.most - piece.least >= self._length:  # as good as endless
            return before | self._after_loop(part, before)
        ends = set(before)
        for _ in range(piece.most - piece.least):
            before = self.after(part, before)
            ends |= before
        return ends

    def _after_loop(self, part: Piece, before: set[int]) -> set[int]:
        """The part is built behind a stand-in, whose steps then leave from both of its ends."""
        stand_in = self._states
        self._states += 1
        ends = self.after(part, {stand_in}) - {stand_in}
        self._spend(len(self.steps) // 20)
        entries = [step for step in self.steps if step[0] == stand_in]
        self.steps.difference_update(entries)
        self._add((one, value, to) for one in before | ends for _, value, to in entries)
        return ends

    def _add(self, steps: Iterable[Step]) -> None:
        for step in steps:
            self._spend(1)
            self.steps.add(step)

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > MOST_STEPS:
            raise InputError(f"its pattern has more steps than the limit, {MOST_STEPS:,}")
