"""A Sudoku's deductions as moves, in turn or by technique."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from drsolve.bitsets import members
from drsolve.hints.move import Move, Place, as_last_resort, revealed
from drsolve.hints.sudoku.almost_locked import tell_two_sets
from drsolve.hints.sudoku.chains import tell_chain
from drsolve.hints.sudoku.colouring import tell_colouring
from drsolve.hints.sudoku.deadly import tell_escape, tell_hidden_rectangle
from drsolve.hints.sudoku.patterns import tell_finned, tell_subset
from drsolve.hints.sudoku.planning import as_it_stands, easiest_placement, next_deductions
from drsolve.hints.sudoku.rules import tell_clue
from drsolve.hints.sudoku.trials import tell_trial
from drsolve.hints.sudoku.words import Account, looking_at, verdict
from drsolve.kernels.layout import FALSE
from drsolve.models.base import Flags, Tick
from drsolve.puzzles.base import Solution
from drsolve.puzzles.drawing import Candidate, Link, Role
from drsolve.puzzles.sudoku.puzzle import Sudoku
from drsolve.puzzles.sudoku.rules import RULES
from drsolve.puzzles.sudoku.rules.own import OwnRule
from drsolve.techniques.almost_locked import TwoSets
from drsolve.techniques.chains import Chain
from drsolve.techniques.clues import DERIVED
from drsolve.techniques.colouring import Colouring
from drsolve.techniques.deadly import Escape, HiddenRectangle
from drsolve.techniques.deduction import Deduction
from drsolve.techniques.fins import FinnedFish
from drsolve.techniques.ladder import BY_CLUES, TECHNIQUES
from drsolve.techniques.patterns import Subset
from drsolve.techniques.position import Position, as_set
from drsolve.techniques.rating import BEYOND
from drsolve.techniques.rules import ByClue, find_by_clues
from drsolve.techniques.trials import Trial

REVEAL = "reveal"


def _tell_reveal(found: Deduction, position: Position) -> Account:
    where, focus = looking_at(position, position.regions.cells_of(found.uses))
    return Account([revealed(position.is_unique, verdict(position, found))], where, focus, [])


_TELLERS: dict[type[Deduction], Callable[[Any, Position], Account]] = {
    Subset: tell_subset,
    FinnedFish: tell_finned,
    Chain: tell_chain,
    Colouring: tell_colouring,
    TwoSets: tell_two_sets,
    Escape: tell_escape,
    HiddenRectangle: tell_hidden_rectangle,
    Trial: tell_trial,
    ByClue: tell_clue,
    Deduction: _tell_reveal,
}


def technique_names() -> list[str]:
    """A variant's rule is a technique too, under its own name."""
    names = [one.name for one in TECHNIQUES if one.name != BY_CLUES]
    nouns = [*(rule.noun for rule in RULES.values()), OwnRule.noun]
    return list(dict.fromkeys([*names, DERIVED, *nouns, REVEAL]))


class SudokuMoves:
    """The `solution` serves only to reveal a cell."""

    def __init__(
        self, puzzle: Sudoku, marks: Flags, solution: Solution, is_unique: bool, tick: Tick
    ) -> None:
        self._solution = solution
        self._position = position = Position(puzzle, is_unique, tick)
        position.set_candidates(position.candidates & as_set(marks[..., 1:]))

    def possible(self) -> Flags:
        """By row, column and value from 0."""
        position = self._position
        is_possible = position.value.reshape(position.puzzle.shape) != FALSE
        return np.pad(is_possible, [(0, 0), (0, 0), (1, 0)])

    def in_turn(self) -> Iterator[Move]:
        position = self._position
        trials: list[Deduction] = []
        while position.remaining.any():
            for planned in next_deductions(position, trials) or [self._reveal()]:
                deduction = as_it_stands(planned, position.candidates)
                if deduction is None:
                    continue
                move = self._move(deduction)
                yield as_last_resort(move) if move.technique == REVEAL else move
                position.make(deduction)
                if deduction.places is None and easiest_placement(position):
                    break

    def every(self, technique: str) -> Iterator[Move]:
        """All in the position as it stands, each with an outcome of its own."""
        position, outcomes = self._position, set()
        for deduction in self._found_by(technique):
            outcome = deduction.places, deduction.rules_out & position.candidates
            if outcome not in outcomes:
                outcomes.add(outcome)
                yield self._move(deduction)

    def _found_by(self, technique: str) -> Iterator[Deduction]:
        position = self._position
        if technique == REVEAL and position.remaining.any():
            yield self._reveal()
        for one in TECHNIQUES:
            if one.name == technique:
                yield from one.find(position)
        yield from (one for one in find_by_clues(position) if one.technique == technique)

    def _reveal(self) -> Deduction:
        """A cell with the fewest candidates."""
        position = self._position
        counts = position.remaining[: position.regions.cells]
        cell = int(np.where(counts, counts, position.order + 1).argmin())
        true = cell * position.order + self._solution.item(cell) - 1
        return Deduction(technique=REVEAL, rating=BEYOND, scope=0, uses=1 << true, places=true)

    def _move(self, deduction: Deduction) -> Move:
        position = self._position
        account = _TELLERS[type(deduction)](deduction, position)
        placed = 0 if deduction.places is None else 1 << deduction.places
        beaten = position.regions.rivals_of(placed) if placed else deduction.rules_out
        lost = np.array(members(beaten & position.candidates), np.intp)
        roles: dict[Candidate, Role] = dict.fromkeys(self._candidates(account.second), "second")
        roles |= dict.fromkeys(self._candidates(account.first), "first")
        return Move(
            technique=deduction.technique,
            rating=deduction.rating,
            where=f"Look at {account.where}.",
            focus=list(map(self._place, account.focus)),
            sentences=account.sentences,
            placed=self._candidates(placed),
            removed=self._candidates(deduction.rules_out & position.candidates),
            cited=list(map(self._place, account.cited)),
            links=[
                Link(tuple(self._candidates(one)), tuple(self._candidates(other)), is_strong)
                for one, other, is_strong in account.links
            ],
            roles=roles,
            lost=lost + lost // position.order + 1,  # each cell has the value 0 too
        )

    def _place(self, cell: int) -> Place:
        return Place(*divmod(cell, self._position.puzzle.board.width))

    def _candidates(self, variables: int) -> list[Candidate]:
        order, width = self._position.order, self._position.puzzle.board.width
        return [Candidate(*divmod(v // order, width), v % order + 1) for v in members(variables)]
