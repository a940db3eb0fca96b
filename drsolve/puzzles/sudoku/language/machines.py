"""Automata that may be in several states at once: given as a table, or made from a pattern."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any

from drsolve.errors import InputError
from drsolve.models.board import Cells
from drsolve.models.rules.constraints import Automaton
from drsolve.puzzles.sudoku.language.effort import Effort
from drsolve.puzzles.sudoku.language.patterns import Piece

MOST_STEPS = 100_000  # in a table
BREAK = 0  # the value that is read between two stretches of a line
_STATES_A_STEP = 8  # following this many takes as long as one step of an expression
_MOST_BREAKS = 1000
_NEEDED_KEYS = {"start", "accept", "steps"}

States = frozenset[int]
Step = tuple[int, int, int]  # from a state, by a value, to a state


@dataclass(frozen=True)
class Machine:
    start: tuple[int, ...]
    accept: tuple[int, ...]
    steps: tuple[Step, ...]
    breaks: tuple[int, ...] = ()  # after each of these counts of cells, it reads a BREAK

    @classmethod
    def read(cls, fields: Any, length: int) -> "Machine":
        """For a line of this many cells."""
        if not isinstance(fields, dict) or fields.keys() - {"breaks"} != _NEEDED_KEYS:
            raise InputError('it must be an object with "start", "accept" and "steps"')
        if not (_are_numbers(fields["start"]) and _are_numbers(fields["accept"])):
            raise InputError('"start" and "accept" must be lists of states, which are numbers')
        steps, breaks = fields["steps"], fields.get("breaks", [])
        if not (isinstance(steps, list) and all(_are_numbers(s) and len(s) == 3 for s in steps)):
            raise InputError('"steps" must be a list of [state, value, next state]')
        if len(steps) > MOST_STEPS:
            raise InputError(f"it has {len(steps):,} steps, and the limit is {MOST_STEPS:,}")
        if not (_are_numbers(breaks) and all(0 <= count <= length for count in breaks)):
            raise InputError(f'"breaks" must be a list of numbers from 0 to {length}')
        if len(breaks) > _MOST_BREAKS:
            raise InputError(f"it has {len(breaks):,} breaks, and the limit is {_MOST_BREAKS:,}")
        return cls(
            start=tuple(fields["start"]),
            accept=tuple(fields["accept"]),
            steps=tuple(map(tuple, steps)),
            breaks=tuple(sorted(breaks)),
        )

    def fields(self) -> dict[str, Any]:
        steps = [list(step) for step in self.steps]
        fields = {"start": list(self.start), "accept": list(self.accept), "steps": steps}
        return fields | ({"breaks": list(self.breaks)} if self.breaks else {})

    @cached_property
    def followers(self) -> dict[tuple[int, int], list[int]]:
        """By state and value."""
        followers = defaultdict(list)
        for state, value, follower in self.steps:
            followers[state, value].append(follower)
        return dict(followers)

    def on(self, cells: Cells) -> Automaton:
        numbers = self, _hopeful_states(self, len(cells)), Effort()
        return Automaton(cells, frozenset(self.start), _step, numbers=numbers)


def _are_numbers(values: Any) -> bool:
    return isinstance(values, list) and all(type(value) is int for value in values)


@lru_cache(maxsize=64)
def _hopeful_states(machine: Machine, length: int) -> tuple[States, ...]:
    """By cell: the states after it from which the rest of the line can be accepted.

    Dropping the others keeps the sets of states few, as for the pattern `.*1.{18}`.
    """
    sources = defaultdict(set)
    for state, value, follower in machine.steps:
        sources[follower, value == BREAK].add(state)
    effort = Effort()

    @cache
    def before(states: States, is_break: bool) -> States:
        each = [sources[state, is_break] for state in states]
        effort.spend(len(each) + sum(map(len, each)) // _STATES_A_STEP)
        return frozenset().union(*each)

    hopeful, states = [], frozenset(machine.accept)
    for count in range(length, 0, -1):
        for _ in range(machine.breaks.count(count)):
            states = before(states, True)
        hopeful.append(states)
        states = before(states, False)
    return tuple(reversed(hopeful))


def _step(
    states: States,
    position: int,
    value: int,
    machine: Machine,
    hopeful: tuple[States, ...],
    effort: Effort,
) -> States | None:
    """Only hopeful states are kept, so whatever is left after the last cell is accepted."""
    for read in [BREAK] * machine.breaks.count(position) + [value]:
        reached = [to for state in states for to in machine.followers.get((state, read), ())]
        effort.spend(1 + (len(states) + len(reached)) // _STATES_A_STEP)
        states = frozenset(reached)
    return states & hopeful[position] or None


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
