"""The rules model: a board's groups, and rules that are each a few constraints on its cells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from drsolve.errors import InputError
from drsolve.kernels.layout import FALSE, OPEN, TRUE
from drsolve.kernels.slices.layout import Network
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.models.base import Contradiction, Premise, Run, Tick, Values
from drsolve.models.board import Board, Cells
from drsolve.models.cell_sets import all_differ, peers_of
from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.models.groups.clauses import encode_groups
from drsolve.models.groups.core import GroupsCore
from drsolve.models.paper_run import PaperRun
from drsolve.models.rules.alternatives import path_of_any
from drsolve.models.rules.clauses import encode_path, path_clause_count
from drsolve.models.rules.constraints import (
    Allowed,
    AnyOf,
    Automaton,
    Constraint,
    Distinct,
    Sum,
)
from drsolve.models.rules.core import RulesCore
from drsolve.models.rules.derived import derived_sums
from drsolve.models.rules.graphs import Path, is_in_reach, path_of, without_repeats
from drsolve.models.rules.network import network_of
from drsolve.models.rules.paths import Layout
from drsolve.models.rules.search import Deducer
from drsolve.models.units.model import SudokuModel

if TYPE_CHECKING:
    from drsolve.sets import Set

_advance_paper = Kernel("rules.paper.advance")

MOST_EDGES = 50_000_000  # of all the rules' graphs: their nodes times the values
_MOST_CELLS_DERIVED = 3  # of a derived sum that DR gets although its values may repeat


class Compiled(NamedTuple):
    """One rule. DR and the prover get all its paths, and deduction gets sums as sums."""

    allowed: list[Allowed]
    distinct: list[Cells]
    paths: list[tuple[Path, Sum | None]]


def compile_rule(board: Board, constraints: Sequence[Constraint], tick: Tick) -> Compiled:
    """Raises InputError for a rule that is too large."""
    rule = Compiled([], [one.cells for one in constraints if isinstance(one, Distinct)], [])
    for one in constraints:
        tick()
        if isinstance(one, Allowed):
            rule.allowed.append(one)
        elif isinstance(one, Sum) and not is_in_reach(one, board.order):
            rule.allowed.append(Allowed(int(board.full_regions[0][0]), ()))
        elif isinstance(one, AnyOf):
            path = path_of_any(one, board.order, tick)
            if all_differ(board.peers, path.cells):
                path = without_repeats(path, board.order)
            rule.paths.append((path, None))
        elif isinstance(one, Sum | Automaton) and one.cells:
            is_own = any(sorted(cells) == sorted(one.cells) for cells in rule.distinct)
            path = path_of(one, board.order, is_own or all_differ(board.peers, one.cells))
            rule.paths.append((path, one if isinstance(one, Sum) else None))
    return rule


class RulesModel(SudokuModel):
    """`given` is what is known before any rule. Its premises are the givens and the rules."""

    def __init__(self, board: Board, given: Values, rules: Sequence[Compiled]) -> None:
        self.given, self.rules = given, rules
        self.paths = [path for rule in rules for path, _ in rule.paths]
        if board.order * sum(path.graph.bounds[-1] for path in self.paths) > MOST_EDGES:
            raise InputError(
                f"the rules unroll to more steps in all than the limit, {MOST_EDGES:,}"
            )
        known = given.copy()
        for rule in rules:
            known[_barred(rule, board.order)] = FALSE
        by_cell = known.reshape(-1, board.order)
        by_cell[np.flatnonzero((given == TRUE) & (known == FALSE)) // board.order] = FALSE
        apart = [
            cells for rule in rules for cells in rule.distinct if not all_differ(board.peers, cells)
        ]
        super().__init__(board, known, apart)

    @cached_property
    def _derived(self) -> list[Sum]:
        return derived_sums(
            self.board, [one for rule in self.rules for _, one in rule.paths if one]
        )

    def _derived_paths(self) -> Iterator[Path]:
        """Those that help DR. Deduction has already found each within reach."""
        peers = peers_of(len(self.board.peers), self.regions, self.board.peers)
        for one in self._derived:
            has_no_repeats = all_differ(peers, one.cells)
            if has_no_repeats or len(one.cells) <= _MOST_CELLS_DERIVED:
                yield path_of(one, self.board.order, has_no_repeats)

    @cached_property
    def network(self) -> Network:
        both = [one for rule in self.rules for one in rule.paths]
        graphs = [path for path, as_sum in both if not as_sum]
        stated = [as_sum for _, as_sum in both if as_sum]
        derived = [one for one in self._derived if one.cells]
        return network_of(self.board, self.regions, graphs, stated + derived)

    def presolve(self, deduce: bool, tick: Tick) -> GroupsCore:
        """The groups and the rules take turns, until the rules have nothing to add."""
        core = super().presolve(deduce, tick)
        if not self.paths:
            return core
        paths = self.paths
        if deduce:
            if not all(one.cells for one in self._derived):  # nothing is left to make up a total
                raise Contradiction
            deducer = Deducer(self.network)
            while (false := deducer.ruled_out(core.known, tick)).any():
                known = np.where(false, FALSE, core.known)
                core = SudokuModel.presolve(self.knowing(known), True, tick)
            is_open = (core.known == OPEN).reshape(-1, self.board.order).any(axis=1).tolist()
            paths = [*paths, *self._derived_paths()] if core.open.size else []
            paths = [path for path in paths if sum(is_open[cell] for cell in path.cells) > 1]
        return RulesCore(core.known, core.groups, paths, self.network) if paths else core

    def paper_run(self, start: NDArray[np.float64], project: bool) -> Run:
        if not self.paths:
            return super().paper_run(start, project)
        layout = Layout(self.groups, self.paths, self.board.order, np.full_like(self.known, OPEN))
        model, members = layout.for_run(1, np.int64, np.int64), layout.everything.member
        return PaperRun(_advance_paper, model, members, self.known, start, project, layout.edges)

    def sets(self) -> list[Set]:
        from drsolve.models.numpy_run import path_sets

        return super().sets() + path_sets(self.paths, self.board.order)

    @property
    def premises(self) -> list[Premise]:
        givens = [Premise("variable", n) for n in np.flatnonzero(self.given == TRUE).tolist()]
        return givens + [Premise("rule", n) for n in range(len(self.rules))]

    def keeping(self, premises: Sequence[Premise]) -> RulesModel:
        given = np.where(self.given == TRUE, OPEN, self.given)
        given[[number for kind, number in premises if kind == "variable"]] = TRUE
        rules = [self.rules[number] for kind, number in premises if kind == "rule"]
        return RulesModel(self.board, given, rules)

    @property
    def clauses(self) -> int:
        return super().clauses + path_clause_count(self.paths, self.board.order)

    def guarded_cnf(self) -> tuple[Cnf, dict[Premise, int]]:
        """Without the derived sums, which hold only while their causes do."""
        cnf, groups = Cnf(self.given.size), self.board.constraints.groups
        cnf.add(-cnf.own[self.given == FALSE])
        encode_groups(cnf, groups, np.full(groups.rule.size, TRUE_LITERAL))
        literals = cnf.own.reshape(-1, self.board.order)
        guards = cnf.fresh(len(self.rules)).tolist()
        for rule, guard in zip(self.rules, guards, strict=True):
            cnf.add(-cnf.own[_barred(rule, self.board.order)], -guard)
            for cells in rule.distinct:
                one, other = literals[np.array(cells)[np.array(np.triu_indices(len(cells), 1))]]
                cnf.add(-one, -other, -guard)
            for path, _ in rule.paths:
                encode_path(cnf, path, literals, guard)
        return cnf, dict(
            zip(self.premises, cnf.own[self.given == TRUE].tolist() + guards, strict=True)
        )


def _barred(rule: Compiled, order: int) -> list[int]:
    return [
        cell * order + value
        for cell, values in rule.allowed
        for value in range(order)
        if value + 1 not in values
    ]
