"""Sums in words: where a derived one comes from, and which values can make one up."""

from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np

from drsolve.bitsets import members, set_of, union
from drsolve.hints.sudoku.words import named
from drsolve.models.rules.constraints import Sum
from drsolve.models.rules.parts import parts_of
from drsolve.puzzles.sudoku.board import Region
from drsolve.puzzles.sudoku.rules.base import SudokuRule
from drsolve.puzzles.sudoku.rules.cages import Cage
from drsolve.techniques.clues import Clue
from drsolve.techniques.position import Position
from drsolve.wording import listed, sentence

_MOST_WAYS, _MOST_NAMED = 6, 12  # sets of values and cages that are listed
_MOST_SETS_TRIED = 20_000


def rule_name(rule: SudokuRule) -> str:
    """With its number, by which a solver knows it."""
    if isinstance(rule, Cage) and rule.label:
        return rule.name.replace("the ", f"the {rule.label} ", 1)
    if rule.number_key and rule.number != rule.usual_number():
        return rule.name.replace(" at ", f" of {rule.number} at ", 1)
    return rule.name


def units_of(position: Position, area: frozenset[int]) -> list[Region]:
    """Those of one kind that make it up."""
    whole = [one for one in position.puzzle.board.all_regions if len(one.cells) == position.order]
    inside = [one for one in whole if area.issuperset(one.cells)]
    for kind in dict.fromkeys(one.kind for one in inside):
        alike = [one for one in inside if one.kind == kind]
        if len(alike) * position.order == len(area):
            return alike
    return inside


def origin(position: Position, clue: Clue) -> list[str]:
    """Nothing for a stated clue."""
    if clue.rule or not clue.as_sum:
        return []
    units = units_of(position, clue.area)
    unit_total = position.order * (position.order + 1) // 2
    total = unit_total * len(clue.area) // position.order
    verb = "adds" if len(units) == 1 else "add"
    known = f"By the rule of {unit_total}, {named(position, units)} {verb} up to {total}."
    names = listed(list(map(rule_name, clue.taken)), _MOST_NAMED) if clue.taken else ""
    result = _written(position, clue.as_sum)
    if not clue.taken:
        return [known, f"That is, {result}."]
    if not all(isinstance(rule, Cage) for rule in clue.taken):
        return [known, f"With {names}, that gives {result}."]
    if len(clue.taken) == 1:
        return [known, f"Set against {names}, that gives {result}."]
    caged = sum(rule.number for rule in clue.taken)
    return [known, sentence(f"{names} add up to {caged}"), f"The difference gives {result}."]


def equation(position: Position, clue: Clue) -> list[str]:
    """That of a stated sum, and which cells on one side of it must differ."""
    assert clue.as_sum
    sentences = []
    if clue.rule:
        sentences.append(sentence(f"by {rule_name(clue.rule)}, {_written(position, clue.as_sum)}"))
    regions, board = position.regions, position.puzzle.board
    peers = {cell: set_of(np.flatnonzero(regions.differ[cell]).tolist()) for cell in clue.cells}
    by_cell = [peers.get(cell, 0) for cell in range(regions.cells)]
    parts = parts_of(clue.as_sum, position.order, by_cell, list(map(set_of, board.full_regions)))
    open_parts = ([cell for cell in part.cells if position.remaining[cell]] for part in parts)
    names = [listed(list(map(board.cell_name, own)), len(own)) for own in open_parts if own[1:]]
    if names:
        sentences.append(sentence("; so must ".join([f"{names[0]} must differ", *names[1:]])))
    return sentences


def _written(position: Position, one: Sum) -> str:
    """'r1c1 + r1c2 = r1c3 + 4'."""
    left, right = [], []
    for cell, weight in zip(one.cells, one.weights, strict=True):
        name = position.puzzle.board.cell_name(cell)
        term = name if abs(weight) == 1 else f"{abs(weight)} x {name}"
        if weight > 0:
            left.append(term)
        else:
            right.append(term)
    if one.total > 0:
        right.append(str(one.total))
    if one.total < 0:
        left.append(str(-one.total))
    return f"{' + '.join(left) or 0} = {' + '.join(right) or 0}"


def ways_to_add_up(position: Position, clue: Clue, possible: int) -> str | None:
    """The sets of values of a plain sum of different cells, if they are few."""
    assert clue.as_sum
    if set(clue.as_sum.weights) != {1} or not position.regions.all_differ(clue.cells):
        return None
    order = position.order
    domains = [possible >> cell * order & (1 << order) - 1 for cell in clue.cells]
    ways = _sets_that_fit(domains, clue.as_sum.total)
    if not ways or len(ways) > _MOST_WAYS:
        return None
    if len(ways) == 1:
        sets = listed(ways[0], order)
    else:
        sets = listed([" + ".join(map(str, way)) for way in ways], word="or")
    subject = rule_name(clue.rule) if clue.rule else "those cells"
    return f"{subject} must be {sets}"


def _sets_that_fit(domains: list[int], total: int) -> list[list[int]] | None:
    """Their values count from 1. None if there are too many to try."""
    sets = combinations(members(union(domains)), len(domains))
    tried = list(islice(sets, _MOST_SETS_TRIED + 1))
    if len(tried) > _MOST_SETS_TRIED:
        return None
    return [
        [value + 1 for value in one]
        for one in tried
        if sum(one) + len(one) == total and any(_placements(domains, set_of(one)))
    ]


def _placements(domains: list[int], values: int) -> Iterator[bool]:
    """True for each way to give every cell one of these values. The fewest choices go first."""
    if not domains:
        yield True
        return
    narrowest, *others = sorted(domains, key=lambda domain: (domain & values).bit_count())
    if values & ~union(domains):
        return
    for value in members(narrowest & values):
        yield from _placements(others, values ^ 1 << value)
