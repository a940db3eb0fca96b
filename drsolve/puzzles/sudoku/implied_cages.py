"""What a Killer's cages imply, since the rows, columns and boxes of an area have a known sum."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from drsolve.puzzles.sudoku.board import Board, Region
from drsolve.wording import listed

_MOST_BOX_AREAS = 9  # boxes on a board, for their unions to be tried

Cells = frozenset[int]


class Balance(NamedTuple):
    """The cells `plus` sum to `total` more than the cells `minus` do."""

    plus: Cells
    minus: Cells
    total: int
    area: str


def balances(board: Board, cages: Sequence[Region]) -> Iterator[Balance]:
    """For each area, what the cages leave of it (its innies), and what they add (its outies)."""
    summed: list[tuple[Cells, int]] = []
    caged: set[int] = set()
    for _, cells, total in cages:
        if total is not None and caged.isdisjoint(cells):
            summed.append((frozenset(cells), total))
            caged.update(cells)
    for area, name in _areas(board):
        whole = len(area) * (board.order + 1) // 2
        touching = [cage for cage in summed if not area.isdisjoint(cage[0])]
        for taken in [cage for cage in touching if cage[0] <= area], touching:
            covered = frozenset().union(*(cells for cells, _ in taken))
            left = whole - sum(total for _, total in taken)
            if area <= covered:
                yield Balance(covered - area, frozenset(), -left, name)
            else:
                yield Balance(area - covered, covered - area, left, name)


@lru_cache(maxsize=8)
def _areas(board: Board) -> list[tuple[Cells, str]]:
    """Each unit, runs of rows and of columns, and up to four boxes, with names for messages."""
    whole = [one for one in board.all_regions if len(one.cells) == board.order]
    areas = {frozenset(one.cells): board.name(one) for one in whole}
    for kind, plural in ("row", "rows"), ("column", "columns"), ("box", "boxes"):
        units = [one.cells for one in whole if one.kind == kind]
        unions: list[Sequence[tuple[int, ...]]]
        if kind == "box" and len(units) <= _MOST_BOX_AREAS:
            unions = [some for count in (2, 3, 4) for some in combinations(units, count)]
        else:
            ends = combinations(range(len(units) + 1), 2)
            unions = [units[a:b] for a, b in ends if b - a <= 4 or a == 0 or b == len(units)]
        for some in unions:
            if len(cells := frozenset().union(*some)) == len(some) * board.order:
                corners = [board.cell_name(min(unit)) for unit in some]
                is_all = len(cells) == board.on_board.size
                areas.setdefault(
                    cells, "the board" if is_all else f"the {plural} at {listed(corners)}"
                )
    return list(areas.items())
