"""Tell puzzles apart that are not the same but for symmetry and relabelling."""

from collections.abc import Hashable, Iterable, Iterator
from copy import copy
from dataclasses import replace
from functools import cache, lru_cache
from hashlib import blake2b
from itertools import chain, permutations, product
from typing import Any

import numpy as np

from drsolve.kernels.layout import Descent, Orders
from drsolve.kernels.toolchain.loader import Kernel
from drsolve.puzzles.nonogram import Nonogram
from drsolve.puzzles.sudoku.board import Board
from drsolve.puzzles.sudoku.puzzle import DIGITS, Sudoku
from drsolve.puzzles.sudoku.stack import Grids, Stack
from drsolve.solver.workers import Workers

_find = Kernel("least_form.find")

_AT_ONCE = 64  # grids; a nearly empty one takes a tenth of a second


def sifted(items: Iterable[Any], distinct: bool, canonical: bool, threads: int) -> Iterator[Any]:
    """Anything but puzzles and stacks passes through. It keeps a short hash of each form."""
    seen: set[bytes] = set()

    def is_new(form: bytes) -> bool:
        if not distinct:
            return True
        if (digest := blake2b(form, digest_size=16).digest()) in seen:
            return False
        seen.add(digest)
        return True

    with Workers(threads) as pool:
        for item in items:
            if isinstance(item, Stack) and item.board.is_usual:
                parts = np.array_split(item.givens, -(-len(item) // _AT_ONCE))
                forms = np.concatenate(list(pool.map(least_forms, parts)))
                kept = [is_new(form.tobytes()) for form in forms]
                if any(kept):
                    yield Stack(item.board, (forms if canonical else item.givens)[kept])
            elif isinstance(item, Stack):
                yield from (one for one in item if is_new(_sudoku_form(one)))
            elif (
                isinstance(item, Sudoku) and item.shape == (9, 9, 9) and not item.has_variant_rules
            ):
                form = least_forms(item.cells[None]).tobytes()
                if canonical:
                    item = copy(item)
                    item.givens, item.notation = form, DIGITS
                if is_new(form):
                    yield item
            elif isinstance(item, Sudoku | Nonogram):
                form_of: Any = _sudoku_form if isinstance(item, Sudoku) else _nonogram_form
                if not distinct or is_new(form_of(item)):
                    yield item
            else:
                yield item


def least_forms(givens: Grids) -> Grids:
    forms = givens.copy()
    best, labels, untried, used = np.empty((4, 10), np.int64)
    work = Descent(
        grid=np.empty(81, np.int64), best=best, labels=labels, untried=untried, used=used
    )
    _find(len(forms), forms.ravel(), _column_orders(), work)
    return forms


@cache
def _column_orders() -> Orders:
    threes = np.array(list(permutations(range(3))))
    ways = threes[np.array(list(product(range(6), repeat=4)))]
    orders = (3 * ways[:, 0, :, None] + ways[:, 1:]).reshape(-1, 9)
    weights = 1 << np.arange(8, -1, -1)
    sets = (np.arange(512)[:, None] & weights > 0)[:, orders] @ weights
    filled, best = np.nonzero(sets == sets.min(axis=1, keepdims=True))
    return Orders(
        columns=orders.astype(np.uint8).ravel(),
        lowest=sets.min(axis=1).astype(np.int32),
        start=filled.searchsorted(np.arange(513)).astype(np.int32),
        best=best.astype(np.int32),
    )


def _relabelled(values: Iterable[int]) -> dict[int, int]:
    """In the order in which they first come."""
    return {value: label for label, value in enumerate(dict.fromkeys(chain([0], values)))}


@lru_cache(maxsize=8)
def _turns(board: Board) -> list[tuple[list[int], list[int], str]]:
    """For each: the cell at each place, each cell's place, and the board's regions there."""
    cells, turns = np.arange(board.on_board.size).reshape(board.height, -1), []
    for turned in (np.rot90(side, n) for side in (cells, cells.T) for n in range(4)):
        places = turned.ravel().argsort().tolist()
        regions = sorted(sorted(places[cell] for cell in cells) for cells in board.cell_sets)
        turns.append((turned.ravel().tolist(), places, repr((turned.shape, regions))))
    return turns


def _sudoku_form(sudoku: Sudoku) -> bytes:
    """Values are relabelled only if no rule tells them apart."""
    is_fixed = any(rule.is_oriented for rule in sudoku.rules)
    has_numbers = any(rule.key != "extra_regions" for rule in sudoku.rules)
    forms = []
    for cells, places, regions in _turns(sudoku.board)[: 1 if is_fixed else 8]:
        values = [sudoku.givens[cell] for cell in cells]
        labels = {} if has_numbers else _relabelled(values)
        rules = sorted(repr(rule.moved(places)) for rule in sudoku.rules)
        forms.append(repr((regions, [labels.get(value, value) for value in values], rules)))
    return min(forms).encode()


def _nonogram_form(puzzle: Nonogram) -> bytes:
    forms: list[Hashable] = []
    for _ in range(8):
        clues = puzzle.rows + puzzle.columns
        labels = {-1: -1} | _relabelled(block.color for clue in clues for block in clue)
        blocks = [[(length, labels[color]) for length, color in clue] for clue in clues]
        givens = [[labels.get(cell, cell) for cell in row] for row in puzzle.givens or ()]
        forms.append(repr((len(puzzle.rows), blocks, givens)))
        upside_down = replace(
            puzzle,
            rows=puzzle.rows[::-1],
            columns=tuple(clue[::-1] for clue in puzzle.columns),
            givens=puzzle.givens and puzzle.givens[::-1],
        )
        puzzle = puzzle.transposed() if len(forms) % 2 else upside_down
    return min(map(str, forms)).encode()
