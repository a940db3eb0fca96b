"""Killer cages as exact cover: a cage chooses one set of digits that has its sum."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.kernels.layout import FALSE, OPEN
from drsolve.models.base import Flags, Tick, Values
from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.models.groups.clauses import encode_groups
from drsolve.models.groups.constraints import Constraints, Family
from drsolve.models.groups.core import GroupsCore
from drsolve.models.groups.model import GroupsModel
from drsolve.puzzles.sudoku.board import Board, Region
from drsolve.puzzles.sudoku.implied_cages import balances

MOST_DIGIT_SETS = 20_000  # of one cage
_MOST_ENTRIES = 5_000_000  # digit sets times symbols, over all cages
_MOST_IMPLIED_SETS = 100  # of a cage that is only implied, and so may be left out


def _sums(digits: Sequence[int], size: int) -> range:
    """The least to the most that so many of these rising digits add up to."""
    return range(sum(digits[:size]), sum(digits[len(digits) - size :]) + 1)


def _subsets(largest: int, size: int, total: int | None) -> Iterator[tuple[int, ...]]:
    """Every sum between the least and the most can be made, so no branch is in vain."""
    if total is not None and total not in _sums(range(1, largest + 1), size):
        return
    if size == 0:
        yield ()
        return
    for top in range(size, largest + 1):
        for others in _subsets(top - 1, size - 1, None if total is None else total - top):
            yield *others, top


@lru_cache(maxsize=256)
def digit_sets(order: int, size: int, total: int | None, most: int = MOST_DIGIT_SETS) -> Flags:
    """A row of flags for each set of so many digits with this sum. Refuses more than `most`."""
    subsets = np.array(list(islice(_subsets(order, size, total), most + 1)), int).reshape(-1, size)
    if len(subsets) > most:
        what = f"{size} cells" + f" that sum to {total}" * (total is not None)
        raise InputError(f"{what} have too many sets of digits; the limit is {most:,}")
    return (subsets[..., None] == np.arange(1, order + 1)).any(axis=1)


def cage_conflict(board: Board, cages: Sequence[Region], givens: bytes) -> str | None:
    """A sum that is out of reach, in a cage or in what the cages leave of some units."""
    for cage in cages:
        given = [givens[cell] for cell in cage.cells if givens[cell]]
        free = [digit for digit in range(1, board.order + 1) if digit not in given]
        reach = _sums(free, len(cage.cells) - len(given))
        if cage.total is not None and cage.total - sum(given) not in reach:
            return f"{board.name(cage)} cannot sum to {cage.total}" + " with its givens" * bool(
                given
            )
    for plus, minus, total, area in balances(board, cages):
        if (
            not len(plus) - board.order * len(minus)
            <= total
            <= board.order * len(plus) - len(minus)
        ):
            return f"the sums of the cages cannot fit {area}"
    return None


class CagedModel(GroupsModel):
    """The board's variables and groups come first. Each cage's follow from its cells'."""

    def __init__(self, board: Board, cages: Sequence[Region], known: Values) -> None:
        self.board, self.cages, self.cells_known = board, cages, known
        cover = self.cover = _Cover(board, cages)
        for cage in cages:
            cover.add(cage)
        cover.add_implied()
        aside = np.full(cover.variables - known.size, OPEN, np.uint8)
        constraints = cover.constraints(cover.by_digit + cover.by_unit)
        super().__init__(constraints, np.concatenate([known, aside]))

    def presolve(self, deduce: bool, tick: Tick) -> GroupsCore:
        return _CagedCore(super().presolve(deduce, tick), self.cover)

    @property
    def premises(self) -> list[int]:
        """The givens, and ~n for the sum of cage n."""
        return super().premises + [~n for n, cage in enumerate(self.cages) if cage.total]

    def guarded_cnf(self) -> tuple[Cnf, dict[int, int]]:
        """Without the implied cages, which would hold only while their causes do."""
        cover = _Cover(self.board, self.cages)
        spans = [cover.add(cage) for cage in self.cages]
        groups, cnf = cover.constraints().groups, Cnf(cover.variables)
        cnf.add(-cnf.own[np.flatnonzero(self.cells_known == FALSE)])
        switches, guards = cnf.fresh(len(spans)), np.full(groups.rule.size, TRUE_LITERAL)
        for span, switch in zip(spans, switches, strict=True):
            guards[span] = switch
        encode_groups(cnf, groups, guards)
        return cnf, {n: int(cnf.own[n] if n >= 0 else switches[~n]) for n in self.premises}


class _CagedCore(GroupsCore):
    prover_share = 3.0  # a Killer that outlasts DR's head start seldom falls to DR later

    def __init__(self, core: GroupsCore, cover: "_Cover") -> None:
        super().__init__(core.known, core.groups)
        self.cover = cover

    def cnf(self) -> Cnf:
        """The groups that speed DR up would halve the prover's speed."""
        lean = self.cover.constraints(at_least_one=self.cover.by_digit)
        return GroupsModel(lean, self.known).presolve(False, lambda: None).cnf()


class _Cover:
    """The groups of a board, to which cages add their own."""

    def __init__(self, board: Board, cages: Sequence[Region]) -> None:
        self.board, self.cages = board, cages
        self.variables, self.entries = board.on_board.size * board.order, 0
        self.cell = np.arange(self.variables).reshape(-1, board.order)
        self.blocks, self.at_most_one = board.groups(c for c in cages if c.total is None)
        self.groups: list[list[int]] = []
        # These follow from the others, but carry a choice to its effects in one step.
        self.by_digit: list[list[int]] = []
        self.by_unit: list[list[int]] = []
        self.units = [set(r.cells) for r in board.all_regions if len(r.cells) == board.order]

    def constraints(self, exactly_one: Family = (), at_least_one: Family = ()) -> Constraints:
        groups: list[Any] = [*self.blocks, *self.groups, *exactly_one]
        return Constraints(self.variables, groups, self.at_most_one, at_least_one)

    def fresh(self, count: int) -> NDArray[np.int64]:
        self.variables += count
        return np.arange(self.variables - count, self.variables)

    def add(self, cage: Region) -> slice:
        """Returns the numbers of its groups."""
        before, first = sum(map(len, self.blocks)), len(self.groups)
        if cage.total is not None:
            try:
                sets = digit_sets(self.board.order, len(cage.cells), cage.total)
            except InputError as error:
                raise InputError(f"{self.board.name(cage)} is too large: {error}") from None
            self.entries += sets.size
            if self.entries > _MOST_ENTRIES:
                most = _MOST_ENTRIES // self.board.order
                raise InputError(f"the cages have too many sets of digits; the limit is {most:,}")
            self.choose(sorted(cage.cells), sets)
        return slice(before + first, before + len(self.groups))

    def choose(self, cells: list[int], sets: Flags) -> None:
        """The cells hold one of the sets."""
        chosen, lacks = self.fresh(len(sets)), self.fresh(self.board.order).tolist()
        rests = [sorted(unit.difference(cells)) for unit in self.units if unit.issuperset(cells)]
        self.groups.append(chosen.tolist())
        for digit, has in enumerate(sets.T):
            holders, having = self.cell[cells, digit].tolist(), chosen[has].tolist()
            self.by_digit.append(holders + chosen[~has].tolist())
            self.groups += [*holders, lacks[digit]], [*having, lacks[digit]]
            if having and len(cells) > 1:
                self.by_unit += [having + self.cell[rest, digit].tolist() for rest in rests]

    def add_implied(self) -> None:
        peers: list[set[int]] = [set() for _ in self.cell]
        for region in *self.board.all_regions, *self.cages:
            for cell in region.cells:
                peers[cell].update(region.cells)
        seen = {(frozenset(cage.cells), cage.total) for cage in self.cages}
        for plus, minus, total, _ in balances(self.board, self.cages):
            if minus or not 0 < len(plus) < self.board.order or (plus, total) in seen:
                continue
            if all(plus <= peers[cell] for cell in plus):
                seen.add((plus, total))
                with suppress(InputError):
                    self.choose(
                        sorted(plus),
                        digit_sets(self.board.order, len(plus), total, _MOST_IMPLIED_SETS),
                    )
